import type { Search } from "../../engine/search";
import { essentialProjects } from "../../../compile/feasibility";
import { Aspiration } from "./aspiration";
import type { BestSolution } from "./best-solution";
import type { WorkingSolution } from "./working-solution";
import { patternsNear, type BlockModel } from "./model";
import { OUT } from "./patterns";
import { tightened, type Multipliers } from "./multipliers";
import type { SubBudget } from "../../search/sub-budget";
import type { Opening } from "./submodel";
import { PseudoCosts, Tree } from "./tree";
import { ASPIRATION, STAGES, TREE } from "./parameters";

/** Settles by branch and bound what can be settled within the sub-budget. */
export class Prover {
  private readonly pseudoCosts: PseudoCosts;

  constructor(
    private readonly model: BlockModel,
    private readonly search: Search,
    private readonly solution: WorkingSolution,
    private readonly incumbent: BestSolution,
  ) {
    this.pseudoCosts = new PseudoCosts(model);
  }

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
    if (isFinished && !incumbent.exists && !incumbent.hasRefused) this.search.prove(-Infinity);
  }

  /** Lowers the bound, down to the incumbent if the sub-budget allows. */
  findBest(budget: SubBudget, { reducedCost, bound }: Multipliers): void {
    const { model, incumbent, search } = this;
    const slight = 1e-9 * model.typicalValue;
    const firstStep = Math.min((bound - incumbent.floor) / 4, ASPIRATION.firstStep * model.typicalValue);
    const aspiration = new Aspiration(bound, Math.max(slight, firstStep));
    const isSmall = incumbent.taken.length <= STAGES.fewProjects;
    do {
      // In a large portfolio, a bound that will not become a proof is worth only part of the budget.
      const mayProve =
        isSmall || aspiration.workFor(incumbent.floor) <= ASPIRATION.hope * budget.evaluationsUpTo(1);
      const share = mayProve ? 1 : ASPIRATION.trial;
      const level = aspiration.next(incumbent.floor, budget.evaluationsUpTo(share));
      if (level === undefined) return;
      const margin = Math.max(0, bound - level) + slight;
      const before = search.evaluations;
      const tree = this.treeOver(
        (pattern) => reducedCost[pattern] <= margin && reducedCost[pattern] < Infinity,
        level,
      );
      if (!tree) return;
      // The first tree has nothing to go by.
      const upTo = isSmall || aspiration.hasTrend ? share : ASPIRATION.trial;
      const isFinished = tree.explore(() => budget.over || budget.progress > upTo) && !incumbent.hasRefused;
      const isLast = level <= incumbent.floor;
      const open = Math.max(isFinished ? -Infinity : tree.bound, isLast ? -Infinity : level);
      search.prove(Math.max(incumbent.value, tightened(model, open)) + model.patterns.constant);
      if (isLast || !isFinished) return;
      aspiration.record(level, search.evaluations - before);
    } while (!budget.over);
  }

  private treeOver(isOpen: (pattern: number) => boolean, level?: number): Tree | undefined {
    const { model, solution } = this;
    const openings = Array.from(solution.taken, (): Opening => []);
    model.patterns.project.forEach((p, pattern) => isOpen(pattern) && openings[p].push(pattern));
    if (openings.reduce((columns, { length }) => columns + length - 1, 0) > TREE.maxColumns) return undefined;
    solution.approach(patternsNear(model, { projects: [] }));
    return new Tree(model, this.search, solution, this.incumbent, this.pseudoCosts, openings, level);
  }
}
