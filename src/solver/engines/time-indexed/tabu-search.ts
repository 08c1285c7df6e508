import { pow } from "../../../model/math";
import type { Search } from "../../engine/search";
import type { BestSolution } from "./best-solution";
import type { WorkingSolution } from "./working-solution";
import type { BlockModel } from "./model";
import { OUT } from "./patterns";
import type { Multipliers } from "./multipliers";
import type { SubBudget } from "../../search/sub-budget";
import { TABU } from "./parameters";

const HASH_BITS = 23;
const CELLS_PER_EVALUATION = 150;

/** Whether the only decisions are which projects to take, and only rows hold them back. */
export function isKnapsack({ patterns, problem, constraints, implications, bonuses }: BlockModel): boolean {
  const hasOneStart = (p: number): boolean => patterns.first[p + 1] - patterns.first[p] <= 2;
  return (
    constraints.count > 0 &&
    implications.later.length + bonuses.length === 0 &&
    problem.rules.mustChoose.every((_, p) => hasOneStart(p))
  );
}

/**
 * Tabu search for knapsacks, after Vasquez and Hao (2001). It holds the number of projects fixed, and makes the
 * exchange that comes nearest to a plan that beats the best one without overload. It never returns to a plan.
 */
export class TabuSearch {
  /** The start patterns of the projects that are nearest to the line between in and out. The next pattern is `OUT`. */
  private readonly core: number[];
  /** The rows, dearest first, so that a poor exchange shows soon. */
  private readonly rows: number[];
  private readonly weight: Float64Array;
  /** For each of the core: what it adds to the shortfall in value, then to each of the rows, all weighted. */
  private readonly effects: Float64Array;
  private readonly excess: Float64Array;
  private readonly excessWithout: Float64Array;
  private readonly hashes: Int32Array;
  private readonly visited = new Uint8Array(pow(2, HASH_BITS));
  /** Places in the core, the selected ones first. */
  private order = new Int32Array(0);
  private selected = 0;
  private hash = 0;

  constructor(
    private readonly model: BlockModel,
    private readonly search: Search,
    private readonly multipliers: Multipliers,
    private readonly solution: WorkingSolution,
  ) {
    const { patterns, uses, rowSpread } = model;
    const worth = multipliers.rows.map((cost, row) => cost * rowSpread[row]);
    const meanWorth = worth.reduce((sum, each) => sum + each, 1e-3 * model.typicalValue) / worth.length;
    this.rows = [...worth.keys()].sort((a, b) => worth[b] - worth[a]);
    this.weight = worth.map((each, row) => (each + meanWorth) / 2 / rowSpread[row]);
    const binding = worth.filter((each) => each > 0).length;
    this.core = [...patterns.start.keys()]
      .filter((pattern) => patterns.start[pattern] !== OUT && Number.isFinite(this.lean(pattern)))
      .sort((a, b) => Math.abs(this.lean(a)) - Math.abs(this.lean(b)))
      .slice(0, Math.min(TABU.maxCore, TABU.minCore + TABU.corePerRow * binding));

    const width = 1 + worth.length;
    this.effects = new Float64Array(this.core.length * width);
    this.core.forEach((pattern, i) => {
      this.effects[i * width] = -TABU.shortfall * patterns.value[pattern];
      for (let e = uses.begin(pattern); e < uses.end[pattern]; e++)
        this.effects[i * width + 1 + this.rows.indexOf(uses.rows[e])] =
          uses.amounts[e] * this.weight[uses.rows[e]];
    });
    this.excess = new Float64Array(width);
    this.excessWithout = new Float64Array(width);
    this.hashes = Int32Array.from(this.core, () => search.random() * 2 ** 32);
  }

  /** Improves the incumbent, which must have a plan. */
  run(budget: SubBudget, incumbent: BestSolution): void {
    while (this.core.length > 0 && !budget.over) {
      this.restart(incumbent.floor);
      for (let steps = 0; steps < TABU.patience && !budget.over && this.step(incumbent.floor); steps++)
        if (incumbent.offer(this.solution)) steps = 0;
    }
  }

  /** Above 0 where the multipliers favour taking the pattern over leaving its project out. */
  private lean(pattern: number): number {
    return this.multipliers.reducedCost[pattern + 1] - this.multipliers.reducedCost[pattern];
  }

  /** Takes the projects that lean in most, with some luck, until they are worth about the target. */
  private restart(target: number): void {
    const { core, solution } = this;
    const { patterns, typicalValue } = this.model;
    const { random } = this.search;
    const wanted = patterns.first
      .slice(0, -1)
      .map((pattern) => pattern + Number(this.multipliers.reducedCost[pattern] > 0));
    for (const pattern of core) wanted[patterns.project[pattern]] = pattern + 1;
    solution.load(wanted);
    const edge = Math.abs(this.lean(core.at(-1)!));
    const keys = core.map((pattern) => this.lean(pattern) + (edge * (random() - 0.5)) / 2);
    this.order = Int32Array.from(core.keys()).sort((a, b) => keys[b] - keys[a]);
    const aim = target + 1.5 * typicalValue * (random() - 0.5);
    this.selected = this.hash = 0;
    for (const i of this.order) {
      if (solution.value + patterns.value[core[i]] / 2 >= aim) break;
      solution.put(core[i]);
      this.hash ^= this.hashes[i];
      this.selected++;
    }
    solution.keep();
  }

  /** False where every exchange leads to a plan that has been visited. */
  private step(target: number): boolean {
    const { solution, order, selected, excess, excessWithout, effects, hashes, rows, weight } = this;
    const width = excess.length;
    excess[0] = TABU.shortfall * (target - solution.value);
    for (let i = 1; i < width; i++) excess[i] = solution.excess[rows[i - 1]] * weight[rows[i - 1]];
    let [least, leaves, joins, cells] = [Infinity, -1, -1, 0];
    for (let a = 0; a < selected; a++) {
      for (let i = 0; i < width; i++) excessWithout[i] = excess[i] - effects[order[a] * width + i];
      for (let b = selected; b < order.length; b++) {
        const at = order[b] * width;
        let breach = 0;
        let i = 0;
        for (; i < width && breach < least; i++) {
          const over = excessWithout[i] + effects[at + i];
          breach += over + Math.abs(over);
        }
        cells += i + 2;
        if (breach >= least) continue;
        if (this.visited[(this.hash ^ hashes[order[a]] ^ hashes[order[b]]) >>> (32 - HASH_BITS)]) continue;
        least = breach;
        leaves = a;
        joins = b;
      }
    }
    this.search.spend(solution.takeWork() + Math.ceil(cells / CELLS_PER_EVALUATION));
    if (leaves < 0) return false;
    [order[leaves], order[joins]] = [order[joins], order[leaves]];
    this.hash ^= hashes[order[leaves]] ^ hashes[order[joins]];
    this.visited[this.hash >>> (32 - HASH_BITS)] = 1;
    solution.put(this.core[order[joins]] + 1);
    solution.put(this.core[order[leaves]]);
    solution.keep();
    return true;
  }
}
