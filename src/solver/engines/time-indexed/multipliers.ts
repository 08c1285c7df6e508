import { square } from "../../../model/math";
import type { Search } from "../../engine/search";
import { Lbfgs } from "./lbfgs";
import { generateColumns } from "./column-generation";
import { blockModel, type BlockModel } from "./model";
import { Pool, poolSize, type PackedPool } from "./pool";
import { Relaxation } from "./relaxation";
import { SubBudget } from "../../search/sub-budget";
import { PATTERNS, RELAXATION } from "./parameters";

/** In building a model. */
const CELLS_PER_EVALUATION = 2;

/** What the relaxation knows. A plan is worth at most `bound` less the reduced costs of its patterns. */
export interface Multipliers {
  bound: number;
  /** What a unit more of each row would gain. */
  rows: Float64Array;
  /** How far each pattern falls short of its project's best, at those multipliers. */
  reducedCost: Float64Array;
  /** The ways that column generation found, which with the problem make the model. */
  pool: PackedPool;
}

export function reducedCostsOf({ patterns }: BlockModel, gain: Float64Array): Float64Array {
  const reducedCost = new Float64Array(patterns.count);
  for (let p = 0; p + 1 < patterns.first.length; p++) {
    const [begin, end] = [patterns.first[p], patterns.first[p + 1]];
    let best = -Infinity;
    for (let pattern = begin; pattern < end; pattern++) best = Math.max(best, gain[pattern]);
    for (let pattern = begin; pattern < end; pattern++) reducedCost[pattern] = best - gain[pattern];
  }
  return reducedCost;
}

/** The bound as far down as the model allows: to a value that a plan can have, or to −Infinity if none is so low. */
export function tightened({ step, leastValue, typicalValue }: BlockModel, bound: number): number {
  if (bound < leastValue - 1e-6 * (typicalValue + Math.abs(leastValue))) return -Infinity;
  return step > 0 ? Math.min(bound, step * Math.floor(bound / step + 0.01)) : bound;
}

/** The search for the multipliers that give one model its least bound. */
class Dual {
  readonly relaxation: Relaxation;
  readonly point: Float64Array;
  readonly best: { bound: number; rows: Float64Array; gain: Float64Array };

  constructor(
    readonly model: BlockModel,
    private readonly search: Search,
  ) {
    this.relaxation = new Relaxation(model);
    this.point = new Float64Array(this.relaxation.size);
    const rows = new Float64Array(model.constraints.count);
    this.best = { bound: Infinity, rows, gain: model.patterns.value.slice() };
  }

  evaluate(at: Float64Array, temperature: number, slack: Float64Array): number {
    const { model, relaxation, search, best } = this;
    const smoothed = relaxation.evaluate(at, temperature, slack);
    search.spend(relaxation.effort);
    if (relaxation.bound < best.bound) {
      best.bound = relaxation.bound;
      best.rows.set(at.subarray(0, best.rows.length));
      best.gain.set(relaxation.gain);
      if (model.spansAll) search.prove(tightened(model, best.bound) + model.patterns.constant);
    }
    return smoothed;
  }

  minimise(temperature: number, budget: SubBudget): void {
    const { constraints, rowSpread } = this.model;
    const reach = this.point.map(
      (_, i) =>
        temperature / (i < constraints.count ? square(rowSpread[i]) : RELAXATION.implicationStiffness),
    );
    const minimiser = new Lbfgs((at, slack) => this.evaluate(at, temperature, slack), this.point, reach);
    for (
      let steps = 0, fall = Infinity;
      steps < RELAXATION.maxSteps && fall > RELAXATION.settled * temperature;
      steps += RELAXATION.fewSteps
    ) {
      fall = 0;
      for (let i = 0; i < RELAXATION.fewSteps && !budget.over; i++) fall += minimiser.step();
    }
  }

  /** Adds up to `quota` ways for each project to the pool. With none, it proves what holds for all ways instead. */
  price(pool: Pool, quota: number): void {
    const { model, relaxation, search, point } = this;
    this.evaluate(point, model.typicalValue, point.slice());
    const excess = generateColumns(model, search, relaxation, point, pool, quota);
    if (quota === 0 && !model.problem.traits.has("splits"))
      search.prove(relaxation.bound + excess + model.patterns.constant);
  }

  /** For a larger pool, from the same multipliers. */
  on(model: BlockModel): Dual {
    const dual = new Dual(model, this.search);
    model.matrix!.takeFromAllRows(this.model.matrix!.ofAllRows(this.point), dual.point);
    const timing = this.point.subarray(this.model.constraints.count);
    const known = new Map(this.relaxation.timingKeys().map((key, i) => [key, timing[i]]));
    dual.point.set(
      dual.relaxation.timingKeys().map((key) => known.get(key) ?? 0),
      model.constraints.count,
    );
    this.search.spend(Math.ceil(model.pricing.cells / CELLS_PER_EVALUATION));
    return dual;
  }
}

/**
 * Looks for the multipliers that give the least bound, within a share of the budget, and proves that bound. Gives
 * nothing if a must has no pattern.
 */
export function relaxBlocks(search: Search, { upTo = 1 } = {}): Multipliers | undefined {
  const { problem } = search;
  const pool = new Pool(problem).seed(search.start);
  let packed = pool.pack();
  let dual = new Dual(blockModel(problem, packed), search);
  if (dual.model.leastValue === Infinity) {
    if (dual.model.spansAll) search.prove(-Infinity);
    return undefined;
  }
  const isPooled = pool.options.size > 0;
  const temperatures = isPooled ? RELAXATION.pooledTemperatures : RELAXATION.temperatures;
  const quota = isPooled
    ? Math.ceil(((1 - PATTERNS.seededShare) * poolSize(problem)) / (temperatures.length - 1))
    : 0;

  for (const [stage, share] of temperatures.entries()) {
    const left = temperatures.length - stage;
    // On a short budget the early stages come first, as the later ones are of no use without them.
    const part = left === 1 ? 1 : isPooled ? 1 / left : 0.45;
    const budget = SubBudget.upTo(search, search.share() + part * (upTo - search.share()), Infinity);
    dual.minimise(share * dual.model.typicalValue, budget);
    const isLast = left === 1 || search.spent() || search.share() >= upTo;
    const known = pool.ways.length;
    if (isPooled) dual.price(pool, isLast ? 0 : quota);
    if (isLast) break;
    if (pool.ways.length > known) dual = dual.on(blockModel(problem, (packed = pool.pack())));
  }
  const { bound, rows, gain } = dual.best;
  return { bound, rows, reducedCost: reducedCostsOf(dual.model, gain), pool: packed };
}
