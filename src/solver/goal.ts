import { MEASURE_OF, senseOf } from "../model/measures";
import type { Measures } from "../model/plan";
import type { Objective } from "../model/portfolio";

/** What a search maximises. It is plain data, since it travels to the workers. */
export type Goal = { kind: "single"; objective: Objective };

/** More is better, whatever the objective. */
export function scoreOf(goal: Goal, measures: Measures): number {
  return senseOf(goal.objective) * measures[MEASURE_OF[goal.objective]];
}

/** Whether the score depends on a measure; a builder need not work out the others. */
export function weighs(goal: Goal, objective: Objective): boolean {
  return goal.objective === objective;
}

/** Whether a score is as good as another, but for rounding. */
export function reaches(score: number, other: number): boolean {
  return score >= other || (Number.isFinite(other) && score >= other - 1e-9 * Math.max(1, Math.abs(other)));
}
