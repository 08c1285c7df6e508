// Solving where there is a plan already. People have seen that plan, so it changes only for a reason.
import { measure } from "../model/measures";
import { hasSchedule, type Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import type { Solve, SolveOptions } from "../model/run";
import { verify } from "../model/verify";
import { beats, betterOf, differenceInWords } from "./better-plan";
import { byId } from "./changes";

export interface EarlierPlan {
  plan: Plan;
  /** True where it was made for this very input, so that its proof still holds. */
  isCurrent: boolean;
}

export interface SteadyOptions extends SolveOptions {
  /** Searches without the earlier plan. */
  afresh?: boolean;
}

function withNote(plan: Plan, note: string): Plan {
  return { ...plan, notes: [...(plan.notes ?? []), note] };
}

const STAYS = "so the earlier plan stays.";

/** Nobody picks `auto` to see a method at work, so it is always held to the earlier plan. */
function isOtherAlgorithm(algorithm: string, earlier: Plan): boolean {
  return algorithm !== "auto" && algorithm !== earlier.algorithm;
}

function sharesProjects(portfolio: Portfolio, plan: Plan): boolean {
  const offered = byId(portfolio.projects);
  return plan.projects.some(({ id }) => offered.has(id));
}

/** What to keep of a new result. It is worse than a current plan only by another algorithm, and then says so. */
export function planToKeep(portfolio: Portfolio, found: Plan, earlier?: EarlierPlan): Plan {
  if (!earlier || !hasSchedule(earlier.plan)) return found;
  const schedule = { projects: earlier.plan.projects };
  if (verify(portfolio, schedule).length > 0) return found;
  const measures = measure(portfolio, schedule);
  const isWorse = hasSchedule(found) && beats(portfolio, measures, found);
  if (!earlier.isCurrent || isOtherAlgorithm(found.algorithm, earlier.plan)) {
    if (!isWorse) return found;
    const by = differenceInWords(portfolio, found, measures);
    return withNote(
      found,
      `This plan, by ${found.algorithm}, has ${by} than the earlier one, which also meets every limit and rule.`,
    );
  }
  const best = betterOf(portfolio, found, earlier.plan);
  if (hasSchedule(found) && best.projects === found.projects) return best;
  const outcome = isWorse ? `a plan with ${differenceInWords(portfolio, found, measures)}` : "no better plan";
  const notes = best.notes?.filter((note) => !note.endsWith(STAYS));
  return withNote({ ...best, notes }, `A new search found ${outcome}, ${STAYS}`);
}

/** Solves from the earlier plan, unless told to start afresh or given another algorithm, whose own result is wanted. */
export async function solveSteadily(
  solve: Solve,
  portfolio: Portfolio,
  earlier: EarlierPlan | undefined,
  { afresh, ...options }: SteadyOptions = {},
): Promise<Plan> {
  const isWarm =
    earlier !== undefined &&
    !afresh &&
    !isOtherAlgorithm(options.algorithm ?? "auto", earlier.plan) &&
    sharesProjects(portfolio, earlier.plan);
  const found = await solve(portfolio, isWarm ? { warmStart: earlier.plan, ...options } : options);
  return planToKeep(portfolio, isWarm ? { ...found, warmStarted: true } : found, earlier);
}
