import type { Search } from "../../engine/search";
import type { Random } from "../../../model/random";
import { BestSolution } from "./best-solution";
import { WorkingSolution } from "./working-solution";
import { blockModel, patternsNear, type BlockModel } from "./model";
import { outPattern } from "./patterns";
import { reducedCostsOf } from "./multipliers";
import { Pool } from "./pool";
import { CONSTRUCTION } from "./parameters";

/** Musts first, and then by value for the share of the limits that they take. Luck decides between near equals. */
function byPriority(
  { problem, patterns, constraints, uses, isSigned, typicalUse }: BlockModel,
  random: Random,
): number[] {
  const sizeOf = (row: number): number =>
    Math.max(constraints.capacity[row], isSigned ? typicalUse[row] : -Infinity);
  const priority = Array.from(problem.rules.mustChoose, (must, p) => {
    const pattern = patterns.first[p];
    let share = 1e-9;
    for (let e = uses.begin(pattern); e < uses.end[pattern]; e++)
      if (uses.amounts[e] > 0) share += uses.amounts[e] / sizeOf(uses.rows[e]);
    return must ? Number.MAX_VALUE : (patterns.value[pattern] / share) * (1 + CONSTRUCTION.luck * random());
  });
  return [...priority.keys()].sort((a, b) => priority[b] - priority[a]);
}

/** Moves a project to the best of some of its patterns. A feasible solution stays so. */
function settle({ patterns }: BlockModel, solution: WorkingSolution, p: number, startsTried: number): void {
  const wasFeasible = solution.feasible;
  const out = outPattern(patterns, p);
  const stride = Math.max(1, Math.ceil((out - patterns.first[p]) / startsTried));
  let [best, bestScore] = [solution.taken[p], solution.score + 1e-9 * Math.abs(solution.score)];
  for (let step = patterns.first[p] + (p % stride); step < out + stride; step += stride) {
    const pattern = Math.min(step, out);
    const gain = patterns.value[pattern] - patterns.value[solution.taken[p]];
    if (gain === -Infinity || (wasFeasible && solution.value + gain <= bestScore)) continue;
    solution.move(pattern);
    if (solution.score > bestScore && (solution.feasible || !wasFeasible))
      [best, bestScore] = [pattern, solution.score];
    solution.undo();
  }
  solution.move(best);
  solution.keep();
}

/** Greedy repair: removes a solution's overloads and fills it up, one project at a time, and offers the incumbent the result. */
export function repair(
  model: BlockModel,
  search: Search,
  solution: WorkingSolution,
  incumbent: BestSolution,
): void {
  const order = byPriority(model, search.random);
  const relieving = order.filter(model.relieves);
  const startsTried = Math.max(CONSTRUCTION.minStartsTried, CONSTRUCTION.startsTried / order.length);
  const offer = (): void => {
    solution.load(solution.taken);
    incumbent.offer(solution);
  };
  for (const penalty of CONSTRUCTION.penalties) {
    solution.penaltyRate.set(
      model.typicalUse.map((use, row) =>
        Math.max(solution.penaltyRate[row], (penalty * model.typicalValue) / use),
      ),
    );
    solution.updatePenalty();
    // The least deserving give way first. Any plan is better than none, so this does not ask if the budget is spent.
    for (const p of order.toReversed())
      if (!solution.feasible && solution.isOnOverloadedRow(solution.taken[p]))
        settle(model, solution, p, 4 * startsTried);
    for (const p of relieving) if (!solution.feasible) settle(model, solution, p, 4 * startsTried);
  }
  offer();
  for (const p of order) {
    search.spend(solution.takeWork());
    if (search.spent()) break;
    settle(model, solution, p, startsTried);
  }
  offer();
}

/** A first plan at once, without multipliers: the warm start repaired, or else a greedy one. */
export function constructBlocks(search: Search): void {
  const model = blockModel(search.problem, new Pool(search.problem).seed(search.start).pack());
  const lacksMust = model.leastValue === Infinity;
  if (model.spansAll) search.prove(lacksMust ? -Infinity : model.greatestValue + model.patterns.constant);
  if (lacksMust) return;
  const solution = new WorkingSolution(model, reducedCostsOf(model, model.patterns.value));
  solution.approach(patternsNear(model, search.start ?? { projects: [] }));
  repair(model, search, solution, new BestSolution(model, search));
}
