import type { Search } from "../../engine/search";
import { Domains } from "./domains";
import type { BestSolution } from "./best-solution";
import type { WorkingSolution } from "./working-solution";
import type { BlockModel } from "./model";
import { Simplex } from "./simplex";
import { submodelOf, type Opening } from "./submodel";
import { TREE } from "./parameters";

const WHOLE = 1e-6;
/** So many cells of a tableau take about as long as one move of the annealing. */
const CELLS_PER_EVALUATION = 250;

/** For each pattern, the pseudo-costs: what the bound has lost on average by holding its project to it or earlier, and to later. */
export class PseudoCosts {
  private readonly sum: Float64Array;
  private readonly seen: Float64Array;
  private total = 0;
  private count = 0;

  constructor(private readonly model: BlockModel) {
    this.sum = new Float64Array(2 * model.patterns.count);
    this.seen = new Float64Array(2 * model.patterns.count);
  }

  expected(pattern: number, side: number): number {
    const usual = (this.total + 0.01 * this.model.typicalValue) / (this.count + 1);
    return (this.sum[2 * pattern + side] + TREE.prior * usual) / (this.seen[2 * pattern + side] + TREE.prior);
  }

  record(pattern: number, side: number, loss: number): void {
    this.sum[2 * pattern + side] += loss;
    this.seen[2 * pattern + side]++;
    this.total += loss;
    this.count++;
  }
}

/** Depth-first branch and bound over the openings, with the other projects held as the solution has them. */
export class Tree {
  /** No plan among the openings is worth more, once `explore` has run. */
  bound = Infinity;
  private readonly simplex: Simplex;
  private readonly domains: Domains;
  private readonly base: number;
  private readonly count: number;
  private shouldStop = (): boolean => false;
  private cellsHeld = 0;
  private gaveUp = false;
  /** The share that the relaxation gives to the choices up to the last cut found. */
  private shareBefore = 0;

  constructor(
    model: BlockModel,
    private readonly search: Search,
    private readonly solution: WorkingSolution,
    private readonly incumbent: BestSolution,
    private readonly pseudoCosts: PseudoCosts,
    openings: Opening[],
    /** Only plans that are worth more than this are looked for. */
    private readonly aspiration = -Infinity,
  ) {
    const submodel = submodelOf(model, solution, openings);
    this.base = submodel.base;
    this.count = submodel.program.gain.length + submodel.countRow;
    this.simplex = new Simplex(submodel.program);
    this.domains = new Domains(model, openings, submodel, this.simplex);
  }

  /** Looks for plans better than the incumbent. True if it has ruled out any more. */
  explore(shouldStop: () => boolean): boolean {
    this.shouldStop = shouldStop;
    this.bound = this.base + this.visit(1);
    return !this.gaveUp;
  }

  private get floor(): number {
    return Math.max(this.aspiration, this.incumbent.floor) - this.base;
  }

  /** Gives the node's own bound. */
  private visit(depth: number): number {
    const { simplex, domains, search } = this;
    const bound = domains.closeMisfits() ? simplex.solve(depth, this.floor) : -Infinity;
    search.spend(1 + Math.round(simplex.work / CELLS_PER_EVALUATION));
    simplex.work = 0;
    if (bound > this.floor) {
      const { rows, columns } = simplex.tableau(depth);
      this.cellsHeld += rows * columns;
      this.gaveUp ||= this.cellsHeld > TREE.maxCells || this.shouldStop();
      if (!this.gaveUp) this.divide(depth, bound);
      this.cellsHeld -= rows * columns;
    }
    return bound;
  }

  private divide(depth: number, bound: number): void {
    const { simplex, domains } = this;
    const count = simplex.level[this.count];
    if (depth === 1 && Math.abs(count - Math.round(count)) > WHOLE) return this.branchOnCount(depth, count);
    let cut = this.bestCut();
    if (cut < 0) {
      this.offerPlan();
      if (bound <= this.floor) return;
      // Only rounding or a stall brings a search here.
      const undecided = domains.left.findIndex((left) => left > 1);
      if (undecided < 0) return;
      cut = domains.open.indexOf(1, domains.first[undecided]);
      this.shareBefore = 0.5;
    }
    this.branch(depth, bound, cut, this.shareBefore);
  }

  /** Holds an opening first to the choices on one side of a cut, then to those on the other. */
  private branch(depth: number, bound: number, cut: number, share: number): void {
    const { domains, pseudoCosts } = this;
    const i = domains.opening[cut];
    const firstSide = Number(share < 0.5);
    for (let turn = 0; turn < 2 && !this.gaveUp && bound > this.floor; turn++) {
      const side = turn ^ firstSide;
      const [mark, margin] = [domains.mark, bound - this.floor];
      const isPossible =
        (side
          ? domains.closeAll(domains.first[i], cut + 1)
          : domains.closeAll(cut + 1, domains.first[i + 1])) && this.closeCostly(depth, margin);
      const loss = isPossible ? Math.min(bound - this.visit(depth + 1), margin * 1.5) : margin;
      pseudoCosts.record(domains.pattern[cut], side, loss / Math.max(0.05, side ? share : 1 - share));
      domains.backTo(mark);
    }
  }

  private branchOnCount(depth: number, count: number): void {
    const { lower, upper } = this.simplex;
    const roundsUp = count % 1 > 0.5;
    for (const up of [roundsUp, !roundsUp]) {
      const bounds = up ? lower : upper;
      const before = bounds[this.count];
      bounds[this.count] = up ? Math.ceil(count) : Math.floor(count);
      if (!this.gaveUp) this.visit(depth + 1);
      bounds[this.count] = before;
    }
  }

  /** Fixes each column that would lose the node's whole margin by moving. False where that leaves no plan. */
  private closeCostly(depth: number, margin: number): boolean {
    const { domains } = this;
    const { columns, resting, way, gain } = this.simplex.tableau(depth);
    for (let column = 0; column < columns; column++) {
      const choice = domains.choiceOf[resting[column]];
      if (choice < 0 || way[column] === 0 || Math.abs(gain[column]) < margin) continue;
      const i = domains.opening[choice];
      const isTaken = way[column] < 0 !== domains.isLast(choice);
      if (
        !(isTaken ? domains.closeAll(domains.first[i], domains.first[i + 1], choice) : domains.close(choice))
      )
        return false;
    }
    return true;
  }

  /** The choice after which to cut its opening in two, for the most loss on both sides; −1 if no share is a fraction. */
  private bestCut(): number {
    const { first, left, open, quantity, pattern } = this.domains;
    const { level } = this.simplex;
    let [best, most] = [-1, -1];
    for (let i = 0; i < left.length; i++) {
      if (left[i] === 1) continue;
      for (let choice = first[i], share = 0; choice < first[i + 1] - 1; choice++) {
        if (!open[choice]) continue;
        share += level[quantity[choice]];
        if (share < WHOLE || share > 1 - WHOLE) continue;
        const [early, late] = [
          this.pseudoCosts.expected(pattern[choice], 0),
          this.pseudoCosts.expected(pattern[choice], 1),
        ];
        const merit =
          early * (1 - share) * late * share * (choice === first[i + 1] - 2 ? TREE.selectionFavour : 1);
        if (merit <= most) continue;
        best = choice;
        most = merit;
        this.shareBefore = share;
      }
    }
    return best;
  }

  private offerPlan(): void {
    const { solution } = this;
    const { first, left, quantity, pattern } = this.domains;
    for (let i = 0; i < left.length; i++) {
      let choice = first[i];
      while (choice < first[i + 1] - 1 && this.simplex.level[quantity[choice]] < 0.5) choice++;
      solution.put(pattern[choice]);
    }
    const isSettled = !solution.keepsPrecedences || this.incumbent.offer(solution);
    const plan = !isSettled && left.length === solution.taken.length && solution.taken.slice();
    solution.undo();
    if (!plan) return;
    // A search of all the projects is a proof, which must not turn a plan down for the drift in running totals.
    const held = solution.taken.slice();
    solution.load(plan);
    this.incumbent.offer(solution);
    solution.load(held);
  }
}
