import { square } from "../../../model/math";
import type { Search } from "../../engine/search";
import { Lbfgs } from "./lbfgs";
import { blockModel, type BlockModel } from "./model";
import { Relaxation } from "./relaxation";
import { SubBudget } from "../../search/sub-budget";
import { RELAXATION } from "./parameters";

/** What the relaxation knows. A plan is worth at most `bound` less the reduced costs of its patterns. */
export interface Multipliers {
  bound: number;
  /** What a unit more of each row would gain. */
  rows: Float64Array;
  /** How far each pattern falls short of its project's best, at those multipliers. */
  reducedCost: Float64Array;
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

/** Looks for the multipliers that give the least bound, and proves that bound. */
export function relaxBlocks(search: Search): Multipliers {
  const model = blockModel(search.problem);
  const { constraints, typicalValue, rowSpread } = model;
  const relaxation = new Relaxation(model);
  const point = new Float64Array(relaxation.size);
  const best = {
    bound: Infinity,
    rows: new Float64Array(constraints.count),
    gain: model.patterns.value.slice(),
  };

  RELAXATION.temperatures.forEach((share, stage) => {
    if (stage > 0 && (search.spent() || tightened(model, best.bound) === -Infinity)) return;
    const temperature = share * typicalValue;
    const evaluate = (at: Float64Array, slack: Float64Array): number => {
      const smoothed = relaxation.evaluate(at, temperature, slack);
      search.spend(relaxation.effort);
      if (relaxation.bound < best.bound) {
        best.bound = relaxation.bound;
        best.rows.set(at.subarray(0, constraints.count));
        best.gain.set(relaxation.gain);
        search.prove(tightened(model, best.bound) + model.patterns.constant);
      }
      return smoothed;
    };
    const reach = point.map(
      (_, i) =>
        temperature / (i < constraints.count ? square(rowSpread[i]) : RELAXATION.implicationStiffness),
    );
    const minimiser = new Lbfgs(evaluate, point, reach);
    // On a short budget the early stages come first, as the later ones are of no use without them.
    const budget = new SubBudget(search, stage + 1 < RELAXATION.temperatures.length ? 0.45 : 1);
    for (
      let steps = 0, fall = Infinity;
      steps < RELAXATION.maxSteps && fall > RELAXATION.settled * temperature;
      steps += RELAXATION.fewSteps
    ) {
      fall = 0;
      for (let i = 0; i < RELAXATION.fewSteps && !budget.over; i++) fall += minimiser.step();
    }
  });
  return { bound: best.bound, rows: best.rows, reducedCost: reducedCostsOf(model, best.gain) };
}
