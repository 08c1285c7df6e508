// One contender's runs, summed up.
import {
  bestOf,
  CHECKPOINTS,
  measureOf,
  type FrontScore,
  type Measure,
  type Score,
  type ScoredTrial,
} from "./scores";
import { deviationOf, meanOf, meanWithInterval, type Mean } from "./statistics";
import type { Case } from "./trials";

/** A figure covers the runs that found a plan, and is null where there is none to give. */
export interface Row {
  algorithm: string;
  /** Without those that it refused. */
  runs: number;
  /** The runs that found a plan, and those that proved it best. */
  solved: number;
  proven: number;
  /** What `mean`, `best` and `spread` are of; null where the portfolios differ in that. */
  measure: Measure | null;
  mean: number | null;
  meanInterval: Mean["interval"];
  /** Over several portfolios, these two are the means of each portfolio's. */
  best: number | null;
  spread: number | null;
  rpd: number | null;
  rpdInterval: Mean["interval"];
  /** The runs that matched the best. */
  hits: number;
  hypervolume?: number | null;
  epsilon?: number | null;
  epsilonToBest?: number | null;
  spacing?: number | null;
  frontSize?: number | null;
  epsilonInterval?: Mean["interval"];
  spacingInterval?: Mean["interval"];
  /** Means for a run. */
  seconds: number | null;
  secondsToFirstPlan: number | null;
  evaluations: number | null;
  /** The mean RPD as the budget is spent; null until all those runs have a plan. */
  convergence: { done: number; rpd: number | null }[];
  /** What it refused, and where it found no plan. */
  notes: string[];
}

type Figure = (score: Score) => number | null | undefined;

const present = (figures: readonly (number | null | undefined)[]): number[] =>
  figures.filter((figure) => typeof figure === "number");

function meanOrNull(figures: readonly (number | null | undefined)[]): number | null {
  const sample = present(figures);
  return sample.length > 0 ? meanOf(sample) : null;
}

function byCase(trials: readonly ScoredTrial[]): Map<Case, ScoredTrial[]> {
  const groups = new Map<Case, ScoredTrial[]>(trials.map((trial) => [trial.case, []]));
  for (const trial of trials) groups.get(trial.case)!.push(trial);
  return groups;
}

/** Independent figures: one for each seed of a lone portfolio, else one for each portfolio, whose seeds go together. */
export function sampleOf(trials: readonly ScoredTrial[], figure: Figure): (number | null)[] {
  const groups = [...byCase(trials).values()];
  return (groups.length === 1 ? trials.map((trial) => [trial]) : groups).map((group) =>
    meanOrNull(group.map(({ score }) => score && figure(score))),
  );
}

function notesOn(trials: readonly ScoredTrial[]): string[] {
  const portfolios = byCase(trials).size;
  const refusals = [...byCase(trials.filter(({ status }) => status === "refused")).values()].map(
    ([first]) => first,
  );
  const runs = trials.filter(({ status }) => status !== "refused");
  const notes = refusals.slice(0, 1).map(({ case: { name }, reason }) => {
    const which =
      portfolios === 1 ? "this portfolio" : `${refusals.length} of ${portfolios} portfolios, such as ${name}`;
    return `Refused ${which}. ${reason}`;
  });
  const endings = {
    unknown: "Found no plan",
    infeasible: "Proved that there is no plan",
    failed: "Broke off",
  };
  for (const [ending, words] of Object.entries(endings)) {
    const ended = runs.filter(({ status }) => status === ending);
    const why = ended[0]?.reason ? ` (${ended[0].reason})` : "";
    if (ended.length > 0) notes.push(`${words} in ${ended.length} of ${runs.length} runs${why}.`);
  }
  if (notes.length > 0 && trials.some(({ score }) => score))
    notes.push("Its figures cover only the runs with a plan, which flatters it.");
  return notes;
}

function frontFigures(trials: readonly ScoredTrial[]): Partial<Row> {
  const of = (name: keyof FrontScore): Mean | null =>
    meanWithInterval(present(sampleOf(trials, ({ front }) => front?.[name])));
  const [epsilon, spacing] = [of("epsilon"), of("spacing")];
  return {
    hypervolume: of("hypervolume")?.mean ?? null,
    epsilon: epsilon?.mean ?? null,
    epsilonInterval: epsilon?.interval ?? null,
    epsilonToBest: of("epsilonToBest")?.mean ?? null,
    spacing: spacing?.mean ?? null,
    spacingInterval: spacing?.interval ?? null,
    frontSize: of("plans")?.mean ?? null,
  };
}

export function rowOf(algorithm: string, trials: readonly ScoredTrial[]): Row {
  const measures = new Set(trials.map((trial) => measureOf(trial.case)));
  const measure = measures.size === 1 ? [...measures][0] : null;
  const ran = trials.filter(({ status }) => status !== "refused");
  const scores = trials.flatMap(({ score }) => score ?? []);
  const valuesByCase = [...byCase(trials).values()]
    .map((group) => present(group.map(({ score }) => score?.value)))
    .filter((values) => values.length > 0);
  const value = measure && meanWithInterval(present(sampleOf(trials, (score) => score.value)));
  const rpd = meanWithInterval(present(sampleOf(trials, (score) => score.rpd)));
  return {
    algorithm,
    runs: ran.length,
    solved: scores.length,
    proven: ran.filter(({ status }) => status === "optimal").length,
    measure,
    mean: value?.mean ?? null,
    // Between portfolios it would show how their sizes differ, not how the algorithm does.
    meanInterval: valuesByCase.length > 1 ? null : (value?.interval ?? null),
    best: measure && meanOrNull(valuesByCase.map((values) => bestOf(measure, values))),
    spread: measure && meanOrNull(valuesByCase.map(deviationOf)),
    rpd: rpd?.mean ?? null,
    rpdInterval: rpd?.interval ?? null,
    hits: scores.filter(({ hit }) => hit).length,
    ...(measures.has("Hypervolume") && frontFigures(trials)),
    seconds: meanOrNull(ran.map(({ seconds }) => seconds)),
    secondsToFirstPlan: meanOrNull(ran.map(({ steps }) => steps[0]?.seconds)),
    evaluations: meanOrNull(ran.map(({ evaluations }) => evaluations)),
    convergence: CHECKPOINTS.map((done, i) => ({
      done,
      rpd: scores.some(({ convergence }) => convergence[i] === null)
        ? null
        : meanOrNull(sampleOf(trials, ({ convergence }) => convergence[i])),
    })),
    notes: notesOn(trials),
  };
}
