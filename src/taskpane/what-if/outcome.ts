import type { Certainty } from "../../analysis/better-plan";
import { session } from "../../excel/session";
import { hasSchedule, type Measures, type Plan, type Schedule } from "../../model/plan";
import type { Portfolio } from "../../model/portfolio";

/** What came of a change to a portfolio. */
export interface Outcome {
  portfolio: Portfolio;
  /** The plan before the change, where there was one. */
  before?: Plan;
  /** The best plan so far, while the search goes on. */
  draft?: Schedule & Measures;
  plan?: Plan;
  /** Of the difference between the two, where it is put forward as the price of the change. */
  certainty?: Certainty;
  failure?: string;
}

/** The schedule that there is to show so far. */
export function scheduleOf({ plan, draft }: Outcome): (Schedule & Measures) | undefined {
  return plan ? (hasSchedule(plan) ? plan : undefined) : draft;
}

/** The plan for the tables as they stand or, failing that, the one on the result sheets. */
export function latestPlan(): Plan | undefined {
  const { plan, kept } = session.get();
  return [plan, kept?.plan].find((each) => each && hasSchedule(each));
}

/** A plan that is read back from the workbook is a copy. */
export function isSamePlan(a: Schedule, b: Schedule): boolean {
  return a === b || JSON.stringify(a.projects) === JSON.stringify(b.projects);
}
