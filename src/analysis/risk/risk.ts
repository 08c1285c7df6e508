import seedrandom from "seedrandom";
import { log10, pow } from "../../model/math";
import { moneyUnitsOf, type MoneyUnits } from "../../model/money";
import { hasSchedule, type Plan } from "../../model/plan";
import type { Portfolio } from "../../model/portfolio";
import { InputError } from "../../model/problem";
import { DEFAULT_SEED } from "../../model/run";
import { listed } from "../../model/words";
import type { SelectedProject } from "../../model/work";
import { hasInflow } from "../as-planned";
import type { AnalysisOptions } from "../inquiry";
import { sumOf } from "../limits";
import { drawRun } from "./draw";
import { Outcomes } from "./outcome";
import { Replay } from "./replay";
import { Drivers, Overspends, type BudgetRisk } from "./tallies";

export const MAX_RUNS = 1_000_000;
const BINS = 20;
/** The runs share the caller's thread, and hand it back this often. */
const TURN_MS = 40;

export interface RiskOptions extends Pick<AnalysisOptions, "seed" | "signal" | "onProgress"> {
  /** From 10,000 for a small plan down to 500 for a large one, by default. */
  runs?: number;
}

export interface Risk {
  mean: number;
  /** One run in ten has an NPV below this. */
  p10: number;
  p50: number;
  p90: number;
  /** The share of runs in which every deadline and the horizon are met. */
  onTime: number;
  runs: number;
  seed: number;
  /** The plan's own NPV, and the share of runs that fall short of it. */
  planned: number;
  belowPlanned: number;
  /** Each bin runs from `from` up to, but not including, `to`. */
  histogram: { from: number; to: number; share: number }[];
  /** The projects that ever miss their deadline or the horizon, the most often late first. */
  late: { id: string; share: number }[];
  /** Year by year, for each resource whose use has a low or a high. */
  budgets: BudgetRisk[];
  /** The projects behind the spread, by their share of the NPV's variance, the largest first. */
  drivers: { id: string; name?: string; share: number }[];
  /** Those of the NPV and of the budgets, where they are known. */
  units?: MoneyUnits;
  notes: string[];
  stopped: boolean;
}

/** As Excel's PERCENTILE.INC. */
function percentile(sorted: readonly number[], share: number): number {
  const at = share * (sorted.length - 1);
  const [below, above] = [sorted[Math.floor(at)], sorted[Math.ceil(at)]];
  return below + (at % 1) * (above - below);
}

/** Bins of a round width. */
function histogramOf(sorted: readonly number[]): Risk["histogram"] {
  const [least, most] = [sorted[0], sorted.at(-1)!];
  if (most - least <= 1e-9 * Math.max(1, Math.abs(most))) return [{ from: least, to: most, share: 1 }];
  const power = pow(10, Math.floor(log10((most - least) / BINS)));
  const width = [1, 2, 5, 10].map((step) => step * power).find((step) => step * BINS * 1.25 >= most - least)!;
  const first = Math.floor(least / width);
  const counts = Array<number>(Math.floor(most / width) - first + 1).fill(0);
  for (const npv of sorted) counts[Math.floor(npv / width) - first]++;
  const edge = (i: number): number => Number(((first + i) * width).toPrecision(14));
  return counts.map((count, i) => ({ from: edge(i), to: edge(i + 1), share: count / sorted.length }));
}

function isUncertain({ project, work }: SelectedProject): boolean {
  const estimates = [project, ...work.map(({ mode }) => mode)].flatMap((each) =>
    Object.values(each.estimates ?? {}),
  );
  return (
    project.risks !== undefined || estimates.some((estimate) => estimate && estimate.low !== estimate.high)
  );
}

/** A draw is almost never the low itself, and rounds up, so work that is planned at its low always overruns. */
function alwaysOverruns({ work }: SelectedProject): boolean {
  return work.some(({ mode: { duration, estimates } }) => {
    const estimate = estimates?.duration;
    return estimate && estimate.low >= duration && estimate.high > duration;
  });
}

/** What a run does not follow when work takes longer than planned. */
function assumptionsOf({ resources, rules }: Portfolio, selected: readonly SelectedProject[]): string[] {
  if (!selected.some(({ work }) => work.some(({ mode }) => mode.estimates?.duration))) return [];
  const hasIncome =
    resources.some(({ interest, reinvest }) => interest || reinvest) ||
    selected.some(({ project }) => hasInflow(project));
  return [
    hasIncome &&
      "Negative use, Interest and Reinvest are taken to come in as planned, even where work runs late. So delays may spread further than is shown.",
    rules.some((rule) => resources.some(({ id }) => id === rule.of)) &&
      "Late work waits for resources, but not for rules on their use, which a run may break.",
  ].filter((note) => note !== false);
}

function defaultRuns(selected: readonly SelectedProject[]): number {
  const size = sumOf(selected.flatMap(({ work }) => work.map(({ periods }) => 3 + periods.length)));
  return [10_000, 5000, 2000, 1000].find((runs) => runs * size <= 2_000_000) ?? 500;
}

/** Monte Carlo over the three-point estimates, each drawn on its own. The same seed gives the same figures. */
export async function risk(portfolio: Portfolio, plan: Plan, options: RiskOptions = {}): Promise<Risk> {
  if (!hasSchedule(plan)) throw new InputError("There is no plan whose risk could be measured.");
  const replay = new Replay(portfolio, plan);
  const { runs = defaultRuns(replay.selected), seed = DEFAULT_SEED, signal, onProgress } = options;
  if (!(Number.isInteger(runs) && runs >= 1 && runs <= MAX_RUNS))
    throw new InputError(`Runs must be a whole number from 1 to ${MAX_RUNS}, not ${runs}.`);
  const uncertain = replay.selected.some(isUncertain);
  const random = seedrandom.alea(`risk ${seed}`);
  const outcomes = new Outcomes(portfolio, replay.selected);
  const [overspends, drivers] = [new Overspends(portfolio, replay.selected), new Drivers()];
  const npvs: number[] = [];
  const lateRuns = new Map<string, number>();
  let [onTime, turnEnds] = [0, Date.now() + TURN_MS];
  do {
    const run = drawRun(replay, random);
    const { values, loads } = outcomes.draw(run, random);
    const npv = sumOf([...values.values()]);
    npvs.push(npv);
    drivers.add(values, npv);
    if (loads) overspends.add(loads);
    const late = run.filter(
      ({ project, planned }) =>
        planned.finish > Math.min(project.deadline ?? project.late?.after ?? Infinity, portfolio.horizon),
    );
    for (const { project } of late) lateRuns.set(project.id, (lateRuns.get(project.id) ?? 0) + 1);
    if (late.length === 0) onTime++;
    if (Date.now() < turnEnds) continue;
    onProgress?.(npvs.length / runs);
    await new Promise((resume) => setTimeout(resume));
    turnEnds = Date.now() + TURN_MS;
  } while (uncertain && npvs.length < runs && !signal?.aborted);
  onProgress?.(1);

  npvs.sort((a, b) => a - b);
  const made = npvs.length;
  const overrunning = replay.selected.filter(alwaysOverruns).map(({ project }) => project.id);
  const names = new Map(replay.selected.map(({ project }) => [project.id, project.name]));
  const stopped = uncertain && made < runs;
  return {
    mean: sumOf(npvs) / made,
    p10: percentile(npvs, 0.1),
    p50: percentile(npvs, 0.5),
    p90: percentile(npvs, 0.9),
    onTime: onTime / made,
    runs: made,
    seed,
    planned: plan.npv,
    belowPlanned: npvs.filter((npv) => npv < plan.npv - 1e-9 * Math.max(1, Math.abs(plan.npv))).length / made,
    histogram: histogramOf(npvs),
    late: [...lateRuns].map(([id, count]) => ({ id, share: count / made })).sort((a, b) => b.share - a.share),
    units: moneyUnitsOf(portfolio),
    budgets: overspends.budgets,
    drivers: drivers.shares.map((each) => ({ ...each, name: names.get(each.id) })),
    notes: [
      !uncertain &&
        "No selected project has a low or high estimate, so there is no spread to show. Add columns such as Benefit low, Duration high, Capex high and Probability of success.",
      overrunning.length > 0 &&
        `Work in ${listed(overrunning)} is planned at its lowest Duration. Durations round up, so it overruns in every run. If it could end on time, type a lower Duration low.`,
      outcomes.hasSpendRanges &&
        "Money that is spent over or under the plan changes the NPV by as much, at its present value. It holds no work up.",
      replay.selected.some(({ project }) => project.risks?.success !== undefined) &&
        "A project that fails spends all that was planned and earns nothing. The planned NPV takes every project to succeed.",
      ...assumptionsOf(portfolio, replay.selected),
      stopped && `Stopped early, after ${made} of ${runs} runs.`,
    ].filter((note) => note !== false),
    stopped,
  };
}
