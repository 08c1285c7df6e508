// Which of two plans for one portfolio is the better, and how sure a difference between two plans is.
import { isBuiltIn, measuresOf, senseOf, valueOf } from "../model/objectives";
import { hasSchedule, type Measures, type Plan, type Schedule } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { difference, gainOn } from "./changes";
import { BY_ID } from "./voice";
import { valueName } from "./words";

type Aims = Pick<Portfolio, "objectives">;

/** Better on an objective and worse on none. Between equal totals, more NPV is better, as in the solver. */
export function beats({ objectives }: Aims, one: Measures, other: Measures): boolean {
  const gains = objectives.map((objective) => gainOn(objective, other, one));
  if (gains.some((gain) => gain !== 0)) return gains.every((gain) => gain >= 0);
  return objectives.length === 1 && !isBuiltIn(objectives[0]) && gainOn("NPV", other, one) > 0;
}

/** With the tightest of these results' bounds that it does not beat, and proven best if it reaches that. */
function bounded({ objectives: [objective] }: Aims, plan: Plan, results: Plan[]): Plan {
  const value = valueOf(objective, plan);
  const gapTo = (bound: number): number => senseOf(objective) * difference(value, bound);
  const [bound = null] = results
    .map((each) => (each.status === "optimal" ? valueOf(objective, each) : each.bound))
    .filter((each): each is number => each !== null && gapTo(each) >= 0)
    .sort((a, b) => gapTo(a) - gapTo(b));
  const isProven = bound !== null && gapTo(bound) === 0;
  if (plan.status === (isProven ? "optimal" : "feasible") && (isProven || bound === plan.bound)) return plan;
  return isProven
    ? { ...plan, status: "optimal", bound: value, stopped: undefined }
    : { ...plan, status: "feasible", bound };
}

/** The better of two results for one portfolio, or the first where neither is, with all that either has proven. */
export function betterOf(portfolio: Aims, first: Plan, second: Plan): Plan {
  if (!hasSchedule(first)) return hasSchedule(second) || first.status === "unknown" ? second : first;
  if (!hasSchedule(second)) return first;
  if (portfolio.objectives.length > 1) {
    const isProven = [first, second].map(({ status }) => status === "optimal");
    return (isProven[0] === isProven[1] ? beats(portfolio, second, first) : isProven[1]) ? second : first;
  }
  const best = beats(portfolio, second, first) ? second : first;
  return bounded(portfolio, best, [first, second]);
}

/** A search's result with a feasible schedule, found some other way, in place of its own. For one objective. */
export function withSchedule(portfolio: Aims, result: Plan, found: Schedule & Measures): Plan {
  const plan = { ...result, ...measuresOf(found), projects: found.projects };
  // What it said of having no plan no longer holds.
  const unsaid = !hasSchedule(result) && { notes: undefined, conflict: undefined, cure: undefined };
  return bounded(portfolio, { ...plan, ...unsaid }, [result]);
}

/** `12.0 less NPV`, on the first objective on which the plan differs from the other. */
export function differenceInWords(
  portfolio: Portfolio,
  plan: Measures,
  other: Measures,
  voice = BY_ID,
): string {
  const objective = portfolio.objectives.find((each) => gainOn(each, other, plan) !== 0) ?? "NPV";
  const change = valueOf(objective, plan) - valueOf(objective, other);
  const size = voice.figure(Math.abs(change), objective);
  if (objective === "Finish")
    return `a finish ${size} period${size === "1" ? "" : "s"} ${change < 0 ? "sooner" : "later"}`;
  return `${size} ${change < 0 ? "less" : "more"} ${valueName(portfolio, objective)}`;
}

/** What to tell the user where an analysis has come upon a better plan. */
export function betterInWords(portfolio: Portfolio, present: Plan, better: Plan, voice = BY_ID): string {
  const found = hasSchedule(present)
    ? `A better plan than the present one turned up, with ${differenceInWords(portfolio, better, present, voice)}`
    : "A plan turned up at the present limits";
  return `${found}. Differences are measured from it.`;
}

/** How the size of a gain or loss stands to the true one, which is that between the two best plans. */
export type Certainty = "exact" | "at least" | "about";

/** Of the change in the objective. Where just the worse plan is proven best, a longer search could only widen the gap. */
export function certaintyOf({ objectives }: Aims, before: Plan, after: Plan): Certainty {
  if (objectives.length > 1) return "about";
  if (before.status === "optimal" && after.status === "optimal") return "exact";
  const gain = gainOn(objectives[0], before, after);
  return gain !== 0 && (gain > 0 ? before : after).status === "optimal" ? "at least" : "about";
}

/** `147.0`, `at least 147.0` or `about 147.0`. Give the figure's size, and say by a word whether it is a gain or a loss. */
export function hedged(certainty: Certainty, figure: string): string {
  return certainty === "exact" ? figure : `${certainty} ${figure}`;
}
