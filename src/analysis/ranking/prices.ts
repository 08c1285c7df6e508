// The main projects that a plan leaves out, and what it would cost to force each in.
import { hasSchedule, type Plan, type Schedule } from "../../model/plan";
import type { Portfolio } from "../../model/portfolio";
import type { Solve } from "../../model/run";
import { certaintyOf, type Certainty } from "../better-plan";
import { byId, changesBetween, gainOn } from "../changes";
import type { AnalysisOptions } from "../inquiry";
import { solveVariants } from "../variants";
import { forcing } from "../why";
import { Appraisals, isRankable, type Appraisal } from "./appraisal";

export const MAX_PRICED = 6;
/** Prices are an aside to a solve, so they get no more time than this, nor more work than it had. */
const MAX_SECONDS = 3;

export interface Price {
  id: string;
  /** How much worse the objective is with the project forced in. Null where no plan has it, or none was found. */
  price: number | null;
  /** `exact` beside a null says that no plan can have it. */
  certainty: Certainty;
  /** The projects that would make way for it. */
  drops: string[];
}

export interface Prices {
  prices: Price[];
  /** A plan that beats the present one, where the searches came upon one. Prices are then measured from it. */
  better?: Plan;
}

/** The optional projects that are left out, those that would add most first. */
export function leftOutByValue(plan: Schedule, appraisals: Appraisals): Appraisal[] {
  const funded = byId(plan.projects);
  return appraisals.all
    .filter((each) => each.rank !== null && !funded.has(each.id) && appraisals.of(each.id) === each)
    .sort((a, b) => b.value - a.value);
}

/** The budget for the prices that go on a plan's Summary. */
export function budgetBeside({ limit, seed }: Plan): AnalysisOptions {
  const { seconds, evaluations } = limit;
  return seconds === undefined ? { seed, evaluations } : { seed, seconds: Math.min(seconds, MAX_SECONDS) };
}

export async function pricesOfLeftOut(
  solve: Solve,
  portfolio: Portfolio,
  plan: Plan,
  options: AnalysisOptions = budgetBeside(plan),
): Promise<Prices> {
  if (!hasSchedule(plan) || portfolio.objectives.length > 1 || !isRankable(portfolio)) return { prices: [] };
  const ids = leftOutByValue(plan, new Appraisals(portfolio, plan))
    .slice(0, MAX_PRICED)
    .map(({ id }) => id);
  if (ids.length === 0) return { prices: [] };
  const variants = ids.map((id) =>
    forcing(
      portfolio,
      portfolio.projects.filter((project) => project.id === id),
      true,
    ),
  );
  const { base, plans, better } = await solveVariants(solve, portfolio, plan, variants, options);
  const prices = plans.map((forced, i): Price => {
    const id = ids[i];
    if (!hasSchedule(forced))
      return { id, price: null, certainty: forced.status === "infeasible" ? "exact" : "about", drops: [] };
    return {
      id,
      price: gainOn(portfolio.objectives[0], forced, base),
      certainty: certaintyOf(portfolio, base, forced),
      drops: changesBetween(base, forced).dropped,
    };
  });
  return { prices, ...(better && { better }) };
}
