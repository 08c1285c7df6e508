import type { Search } from "../../../engine/search";
import { below } from "../../../../model/random";
import { anneal } from "../anneal/anneal";
import type { SearchContext } from "../context";
import { setUp } from "../set-up";
import { ConstraintWeighting } from "./constraint-weighting";
import { SubBudget } from "../../../search/sub-budget";
import { SQUEEZING } from "../parameters";

/** Repairs the schedule within a finish. Gives the finish reached, or `undefined` if patience runs out first. */
function fitWithin(
  { search, evaluator, solution }: SearchContext,
  weighting: ConstraintWeighting,
  allowed: number,
  patience: number,
): number | undefined {
  const isInTime = (): boolean => -evaluator.score <= allowed;
  weighting.book(allowed);
  weighting.resetWeights();
  for (const budget = new SubBudget(search, 1, patience); !budget.over;) {
    weighting.sweep(SQUEEZING.sweepsPerDecoding);
    weighting.decode(isInTime);
    if (evaluator.violation > 0 || !isInTime()) continue;
    weighting.start.set(solution.scheduler.start);
    return -evaluator.score;
  }
  return undefined;
}

/** Shortens the schedule of a fixed set of projects by allowing it one period less, and repairing what that breaks. */
export function squeezeFinish(search: Search): void {
  const context = setUp(search);
  const { resources, solution } = context;
  if (!resources || solution.selection.breaches > 0) return anneal(context, 1);
  const { problem, random } = search;
  const { firstMode, count } = problem.tasks;
  const horizon = Math.min(problem.horizon, solution.scheduler.length - 1);
  const weighting = new ConstraintWeighting(context, resources, horizon, SQUEEZING.weightUpdate);
  weighting.chosen.set(solution.selection.chosen);
  weighting.mode.set(solution.scheduler.mode);
  weighting.start.set(solution.scheduler.start);
  const hasTime = (finish: number): boolean =>
    finish >= 0 && weighting.chosen.every((isIn, p) => !isIn || weighting.hasTimeFor(p, finish));

  let allowed = Math.min(horizon, -search.bestScore - 1);
  for (let patience = SQUEEZING.patience.first; hasTime(allowed) && !search.spent();) {
    const finish = fitWithin(context, weighting, allowed, patience);
    if (finish !== undefined) {
      allowed = finish - 1;
      continue;
    }
    patience *= SQUEEZING.patience.growth;
    allowed = Math.min(horizon, Math.ceil(-search.bestScore * SQUEEZING.loosening));
    for (let task = 0; task < count; task++) {
      weighting.mode[task] = firstMode[task] + below(random, firstMode[task + 1] - firstMode[task]);
      weighting.start[task] = below(random, allowed);
    }
  }
}
