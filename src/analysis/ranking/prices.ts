// The main projects that a plan leaves out, and what it would cost to force each in.
import { hasSchedule, type Plan, type Schedule } from "../../model/plan";
import type { Portfolio } from "../../model/portfolio";
import type { Solve } from "../../model/run";
import { isTooLargeToSearch } from "../../model/size";
import { certaintyOf, type Certainty } from "../better-plan";
import { byId, changesBetween, gainOn } from "../changes";
import type { AnalysisOptions } from "../inquiry";
import { solveVariants } from "../variants";
import { forcing } from "../why";
import { Appraisals, isRankable, type Appraisal } from "./appraisal";

export const MAX_PRICED = 6;
/** Prices are an aside to a solve, so they get this share of its work budget, or its time up to these seconds. */
const WORK_SHARE = 0.5;
const MAX_SECONDS = 3;

export interface Price {
  id: string;
  /** How much worse the objective is with the project forced in. Null where no plan has it, or none was found. */
  price: number | null;
  /** `at most` where only the present plan is proven best. `exact` beside a null says that no plan can have it. */
  certainty: Certainty | "at most";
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

/** Whether the projects left out can be given a price, in the units of the one objective. */
export function canBePriced(portfolio: Portfolio): boolean {
  return portfolio.objectives.length === 1 && isRankable(portfolio) && !isTooLargeToSearch(portfolio);
}

export async function pricesOfLeftOut(
  solve: Solve,
  portfolio: Portfolio,
  plan: Plan,
  options: AnalysisOptions = {},
): Promise<Prices> {
  if (!hasSchedule(plan) || !canBePriced(portfolio)) return { prices: [] };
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
      certainty:
        base.status === "optimal" && forced.status !== "optimal"
          ? "at most"
          : certaintyOf(portfolio, base, forced),
      drops: changesBetween(base, forced).dropped,
    };
  });
  return { prices, ...(better && { better }) };
}

/** For the sheets of a solve. Whoever stopped its search wants no more of that. */
export async function pricesBeside(
  solve: Solve,
  portfolio: Portfolio,
  plan: Plan,
  options: AnalysisOptions = {},
): Promise<Prices | undefined> {
  const { signal, findings } = options;
  if (plan.stopped || signal?.aborted) return undefined;
  const { seconds, evaluations } = plan.limit;
  const budget =
    seconds === undefined
      ? { evaluations: evaluations && Math.ceil(evaluations * WORK_SHARE) }
      : { seconds: Math.min(seconds, MAX_SECONDS) };
  const prices = await pricesOfLeftOut(solve, portfolio, plan, {
    ...budget,
    seed: plan.seed,
    signal,
    findings,
  });
  return signal?.aborted ? undefined : prices;
}
