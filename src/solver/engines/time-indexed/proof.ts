import { pow } from "../../../model/math";
import type { Search } from "../../engine/search";
import { essentialProjects } from "../../../compile/feasibility";
import type { BestSolution } from "./best-solution";
import type { WorkingSolution } from "./working-solution";
import { patternsNear, type BlockModel } from "./model";
import { OUT } from "./patterns";
import { tightened, type Multipliers } from "./multipliers";
import type { SubBudget } from "../../search/sub-budget";
import type { Opening } from "./submodel";
import { PseudoCosts, Tree } from "./tree";
import { TREE } from "./parameters";

/** Settles by branch and bound what can be settled within the sub-budget. */
export class Prover {
  constructor(
    private readonly model: BlockModel,
    private readonly search: Search,
    private readonly solution: WorkingSolution,
    private readonly incumbent: BestSolution,
  ) {}

  /** Looks for any feasible plan, or proves that there is none. */
  findAny(budget: SubBudget): void {
    const { model, incumbent } = this;
    const { project, start, value } = model.patterns;
    const needed = new Uint8Array(incumbent.taken.length);
    essentialProjects(model.problem).forEach(
      (isEssential, option) => (needed[model.problem.projects.choiceSets.of[option]] |= isEssential),
    );
    const tree = this.treeOver((pattern) =>
      needed[project[pattern]] ? value[pattern] > -Infinity : start[pattern] === OUT,
    );
    const isFinished = tree?.explore(() => budget.over || incumbent.exists);
    if (isFinished && !incumbent.exists) this.search.prove(-Infinity);
  }

  /** Searches all the patterns that could be in a better plan than the incumbent. */
  findBest(budget: SubBudget, { reducedCost, bound }: Multipliers): void {
    const { model, incumbent } = this;
    const margin = Math.max(0, bound - incumbent.floor) + 1e-9 * model.typicalValue;
    const tree = this.treeOver(
      (pattern) => reducedCost[pattern] <= margin && reducedCost[pattern] < Infinity,
    );
    if (!tree) return;
    // The share done lags at first, as the likelier and larger half of each branch is searched first.
    const isFinished = tree.explore(
      () => budget.over || tree.done < pow(Math.max(0, budget.progress - TREE.trial), 3),
    );
    this.search.prove(
      Math.max(incumbent.value, isFinished ? -Infinity : tightened(model, tree.bound)) +
        model.patterns.constant,
    );
  }

  private treeOver(isOpen: (pattern: number) => boolean): Tree | undefined {
    const { model, solution } = this;
    const openings = Array.from(solution.taken, (): Opening => []);
    model.patterns.project.forEach((p, pattern) => isOpen(pattern) && openings[p].push(pattern));
    if (openings.reduce((columns, { length }) => columns + length - 1, 0) > TREE.maxColumns) return undefined;
    solution.approach(patternsNear(model, { projects: [] }));
    return new Tree(model, this.search, solution, this.incumbent, new PseudoCosts(model), openings);
  }
}
