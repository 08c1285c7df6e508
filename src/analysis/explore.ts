import { measure } from "../model/measures";
import { hasSchedule, type Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import type { Solve } from "../model/run";
import { betterInWords } from "./better-plan";
import type { AnalysisOptions } from "./inquiry";
import { scaled } from "./limits";
import { solveVariants } from "./variants";
import { hasChangeCosts } from "./words";

export interface Exploration {
  /** The portfolio with one objective. More capacity can make a compromise worse on any one measure. */
  single: Portfolio;
  /** The best plan known at the present limits. What a longer search finds there is not owed to extra capacity. */
  base: Plan;
  /** The same, where it beats the present plan. */
  better?: Plan;
  /** The best of all the plans found that fit a limit. So a looser limit is never worse. */
  bestAt(resource: string, scale: number): Plan;
  notes: string[];
  stopped: boolean;
}

/** A compromise, as a plan to start from for one of its objectives. */
function startFor(single: Portfolio, present: Plan): Plan {
  if (!hasSchedule(present)) return present;
  const own = { status: "feasible", bound: null, front: undefined, preference: undefined } as const;
  return { ...present, ...measure(single, present), ...own };
}

/** Solves at each limit's scales. */
export async function explore(
  solve: Solve,
  portfolio: Portfolio,
  present: Plan,
  limits: ReadonlyMap<string, readonly number[]>,
  options: AnalysisOptions,
): Promise<Exploration> {
  const { objectives } = portfolio;
  // Change costs are in the first objective's units.
  const objective = objectives.includes("NPV") && !hasChangeCosts(portfolio) ? "NPV" : objectives[0];
  const several = objectives.length > 1;
  const single = several ? { ...portfolio, objectives: [objective], weights: [1] } : portfolio;
  const variants = new Map(
    [...limits].flatMap(([resource, scales]) =>
      scales.map((scale) => [`${scale} ${resource}`, scaled(single, resource, scale)] as const),
    ),
  );
  const first = several ? startFor(single, present) : present;
  const { base, plans, stopped, ...found } = await solveVariants(
    solve,
    single,
    first,
    [...variants.values()],
    options,
  );
  const better = several ? undefined : found.better;
  const notes = [
    several && `There are several objectives, and these plans make the best of ${objective} alone.`,
    better !== undefined && betterInWords(portfolio, present, better),
    !stopped &&
      [base, ...plans].some(
        ({ status, evaluations }) => status === "unknown" || (status === "feasible" && evaluations === 0),
      ) &&
      "The limit was too short to search at every step, so more may be gained than is shown. Allow more Seconds.",
    stopped && "Stopped early, so some steps had no search of their own.",
  ].filter((note) => note !== false);
  const byStep = new Map([...variants.keys()].map((step, i) => [step, plans[i]]));
  const bestAt: Exploration["bestAt"] = (resource, scale) => byStep.get(`${scale} ${resource}`)!;
  return { single, base, better, bestAt, notes, stopped };
}
