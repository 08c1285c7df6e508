// What a plan gains over funding down the ranked list, and where the gain comes from.
import { moneyInWords, unitOfObjective } from "../../model/money";
import { valueOf } from "../../model/objectives";
import { distinctProjects } from "../../model/options";
import type { Measures, PlannedProject, Schedule } from "../../model/plan";
import type { Portfolio } from "../../model/portfolio";
import { isTooLargeToSearch } from "../../model/size";
import { counted, listed } from "../../model/words";
import { selectedProjects } from "../../model/work";
import { difference, gainOn, isSameChoice } from "../changes";
import { sumOf } from "../limits";
import { Spending } from "../spend";
import { valueName } from "../words";
import { addedValue, Appraisals, isRankable } from "./appraisal";
import { rankedPlan, type RankedPlan } from "./ranked-plan";

/** A project that the plan and the ranking treat differently. */
export interface Swap {
  id: string;
  /** `added` is in the plan only, and `dropped` in the ranking only. `altered` has another option or amount. */
  change: "added" | "dropped" | "altered" | "moved";
  planned?: PlannedProject;
  ranked?: PlannedProject;
  /** The plan's figure less the ranking's. */
  gain: number;
  cost: number;
}

export interface RankingGain {
  /** What funding down the list gives. */
  ranked: RankedPlan;
  /** On the objective, after any change costs. Below 0 only where the plan is not the best. */
  gain: number;
  /** Of the ranking's value. Null where that is not above 0. */
  share: number | null;
  /** The largest first, within each kind of change. */
  swaps: Swap[];
  /** The part of the gain that belongs to no one project: synergies and change costs. */
  other: number;
}

const ORDER: readonly Swap["change"][] = ["added", "dropped", "altered", "moved"];

function swapsBetween(portfolio: Portfolio, ranked: Schedule, plan: Schedule): Swap[] {
  const spending = new Spending(portfolio);
  const [before, after] = [ranked, plan].map(
    (schedule) => new Map(selectedProjects(portfolio, schedule).map((each) => [each.project.id, each])),
  );
  return distinctProjects(portfolio.projects)
    .flatMap(({ id }): Swap | [] => {
      const [was, is] = [before.get(id), after.get(id)];
      const gain = difference(was ? addedValue(portfolio, was) : 0, is ? addedValue(portfolio, is) : 0);
      const cost = difference(was ? spending.costOf(was) : 0, is ? spending.costOf(is) : 0);
      if (!was && !is) return [];
      const change = !was
        ? "added"
        : !is
          ? "dropped"
          : isSameChoice(was.planned, is.planned)
            ? "moved"
            : "altered";
      return change === "moved" && gain === 0
        ? []
        : { id, change, planned: is?.planned, ranked: was?.planned, gain, cost };
    })
    .sort((a, b) => ORDER.indexOf(a.change) - ORDER.indexOf(b.change) || Math.abs(b.gain) - Math.abs(a.gain));
}

/** Why a portfolio cannot be compared with a ranking, where it cannot. */
export function whyNoRanking(portfolio: Portfolio): string | undefined {
  if (portfolio.objectives.length > 1) return "A list ranks by one objective, and this plan has several.";
  if (isTooLargeToSearch(portfolio))
    return "The portfolio is too large to compare with a ranked list in memory.";
  if (!isRankable(portfolio))
    return "A list ranks by value, so the objective must be NPV, or the most of a total.";
  return portfolio.projects.some(({ status }) => status === "optional")
    ? undefined
    : "No project is optional, so there is nothing to rank.";
}

/** Needs no search. Undefined where there is no ranking to compare with. */
export function gainOverRanking(
  portfolio: Portfolio,
  plan: Schedule & Measures,
  appraisals?: Appraisals,
): RankingGain | undefined {
  if (whyNoRanking(portfolio)) return undefined;
  const ranked = rankedPlan(portfolio, plan, appraisals ?? new Appraisals(portfolio, plan));
  if (!ranked) return undefined;
  const [objective] = portfolio.objectives;
  const [gain, base] = [gainOn(objective, ranked, plan), valueOf(objective, ranked)];
  const swaps = swapsBetween(portfolio, ranked, plan);
  const other = difference(base + sumOf(swaps.map((swap) => swap.gain)), base + gain);
  return { ranked, gain, share: base > 0 ? gain / base : null, swaps, other };
}

/** True where the list could meet the rules only by copying the plan, so that there is nothing to compare. */
export function isMereCopy({ ranked, gain }: Pick<RankingGain, "ranked" | "gain">): boolean {
  return ranked.borrowed && gain === 0;
}

/** One sentence. */
export function gainInWords(portfolio: Portfolio, { gain, share, ranked }: RankingGain): string {
  const [objective] = portfolio.objectives;
  const [name, list] = [valueName(portfolio, objective), "funding down the ranked list under the same rules"];
  if (isMereCopy({ ranked, gain }))
    return "Funding down the ranked list found no way to meet all the rules; this plan meets them.";
  if (gain === 0) return `The plan has the same ${name} as ${list}.`;
  const amount = moneyInWords(Math.abs(gain), unitOfObjective(portfolio, objective));
  const percent = share === null ? "" : ` (${Number(Math.abs(100 * share).toPrecision(2))}%)`;
  return gain > 0
    ? `The plan has ${amount}${percent} more ${name} than ${list}.`
    : `The plan has ${amount}${percent} less ${name} than ${list}, so solve again with more Seconds.`;
}

/** `It adds 3 projects, drops 2 and reschedules 4.` Empty where nothing differs. */
export function swapsInWords({ swaps }: RankingGain): string {
  const verbs = {
    added: "adds",
    dropped: "drops",
    altered: "changes the option or amount of",
    moved: "reschedules",
  };
  const parts = ORDER.map(
    (change) => [verbs[change], swaps.filter((swap) => swap.change === change).length] as const,
  )
    .filter(([, count]) => count > 0)
    .map(([verb, count], i) => `${verb} ${i === 0 ? counted(count, "project") : count}`);
  return parts.length > 0 ? `It ${listed(parts)}.` : "";
}
