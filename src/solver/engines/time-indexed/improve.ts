import type { Search } from "../../engine/search";
import { Annealer } from "./anneal";
import { repair } from "./construction";
import { TabuSearch, isKnapsack } from "./tabu-search";
import { BestSolution } from "./best-solution";
import { WorkingSolution } from "./working-solution";
import { blockModel, patternsNear, type BlockModel } from "./model";
import { relaxBlocks, type Multipliers } from "./multipliers";
import { Prover } from "./proof";
import { LargeNeighbourhoodSearch } from "./lns";
import { SubBudget } from "../../search/sub-budget";
import { STAGES, ANNEALING } from "./parameters";

/** One thing for a worker to do, with at most so many evaluations. */
export interface Step {
  /** `cycle` builds a new plan, `cycles` does so until the budget is spent, and `lns` improves the best plan. */
  kind: "cycle" | "cycles" | "lns" | "proof";
  evaluations: number;
  /** For a proof: the most that it may take of what is left of the job. */
  share?: number;
}

/** One worker's turn at finding a better plan, or proving that there is none. */
class Improver {
  private readonly model: BlockModel;
  private readonly solution: WorkingSolution;
  private readonly best: BestSolution;
  private readonly neighbourhoods: LargeNeighbourhoodSearch;
  private annealer?: Annealer;

  constructor(
    private readonly search: Search,
    private readonly multipliers: Multipliers,
  ) {
    const model = (this.model = blockModel(search.problem, multipliers.pool));
    this.solution = new WorkingSolution(model, multipliers.reducedCost);
    this.best = new BestSolution(model, search);
    this.neighbourhoods = new LargeNeighbourhoodSearch(model, search, multipliers, this.solution);
    this.solution.approach(patternsNear(model, search.start ?? { projects: [] }));
    this.best.offer(this.solution);
  }

  cycle(evaluations: number): void {
    const { model, search, multipliers, solution, best } = this;
    if (best.exists && isKnapsack(model))
      return new TabuSearch(model, search, multipliers, solution).run(
        new SubBudget(search, 1, evaluations),
        best,
      );
    const found = new BestSolution(model, search);
    this.annealer ??= new Annealer(model, search, multipliers, solution, this.heat());
    this.annealer.run(
      new SubBudget(search, STAGES.annealingShare, STAGES.annealingShare * evaluations),
      found,
    );
    if (!solution.feasible) repair(model, search, solution, found);
    if (!found.exists) return;
    const budget = new SubBudget(search, 1, (1 - STAGES.annealingShare) * evaluations);
    this.neighbourhoods.run(budget, found, best.exists ? best.taken : undefined);
    solution.load(found.taken);
    best.offer(solution);
  }

  cycles(evaluations: number): void {
    const { search } = this;
    while (!search.spent()) {
      const before = search.share();
      this.cycle(evaluations);
      search.spend();
      // A cycle much shorter than the last would not beat it.
      if (this.best.exists && 1 - search.share() < (search.share() - before) / 2) this.lns(Infinity);
    }
  }

  lns(evaluations: number): void {
    if (this.best.exists) this.neighbourhoods.run(new SubBudget(this.search, 1, evaluations), this.best);
    else this.cycle(evaluations);
  }

  proof(evaluations: number, share: number = STAGES.proofShare): void {
    const { search, best } = this;
    if (!this.model.isComplete) return;
    const prover = new Prover(this.model, search, this.solution, best);
    if (!best.exists) prover.findAny(new SubBudget(search, share / 2, evaluations));
    if (!search.spent()) prover.findBest(new SubBudget(search, share, evaluations), this.multipliers);
  }

  private heat(): number {
    const { bound, rows } = this.multipliers;
    const gapPerRow = (bound - this.best.value) / (1 + rows.filter((cost) => cost > 0).length);
    const { typicalValue } = this.model;
    return Math.max(
      ANNEALING.minHeat * typicalValue,
      Math.min(ANNEALING.maxHeat * typicalValue, ANNEALING.heatPerGap * gapPerRow),
    );
  }
}

/** What a short search made of a problem. */
export interface Trial {
  multipliers: Multipliers;
  score: number;
  isComplete: boolean;
  patterns: number;
}

/** A plan and a first try at a proof. Without multipliers it finds them first, and searches on to the end of its budget. */
export function tryBlocks(search: Search, known?: Multipliers): Trial | undefined {
  const multipliers = known ?? relaxBlocks(search, { upTo: STAGES.trialRelaxation });
  if (!multipliers) return undefined;
  const count = search.problem.projects.choiceSets.count;
  const steps = openingSteps(count);
  if (!known) steps.push({ kind: "cycles", evaluations: STAGES.fullCycle * count });
  improveBlocks(search, { multipliers, steps });
  const { isComplete, patterns } = blockModel(search.problem, multipliers.pool);
  return { multipliers, score: search.bestScore, isComplete, patterns: patterns.count };
}

/** A short cycle, and for few projects a first try at a proof. */
function openingSteps(projects: number): Step[] {
  const cycle: Step = {
    kind: "cycle",
    evaluations: Math.min(STAGES.maxQuickCycle, STAGES.quickCycle * projects),
  };
  return projects > STAGES.fewProjects
    ? [cycle]
    : [
        cycle,
        {
          kind: "proof",
          evaluations: STAGES.quickProof,
          share: Math.min(STAGES.proofShare, STAGES.quickProofProjects / projects),
        },
      ];
}

export function improveBlocks(
  search: Search,
  { multipliers, steps }: { multipliers: Multipliers; steps: Step[] },
): void {
  const improver = new Improver(search, multipliers);
  for (const { kind, evaluations, share } of steps) if (!search.spent()) improver[kind](evaluations, share);
}
