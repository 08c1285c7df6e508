import { listsOf, type Lists } from "../../../compile/lists";
import { exp } from "../../../model/math";
import type { BlockModel } from "./model";
import { CORE } from "./parameters";

/** The patterns that good plans are mostly made of: those of little reduced cost. */
export interface Core {
  /** Patterns to draw from evenly. The less a pattern's reduced cost, the more often it is there. */
  draws: Int32Array;
  /** Each project's patterns in the core, by rising reduced cost. */
  ofProject: Lists;
  /** For each row, the core patterns that load it and whose project has another. */
  onRow: Lists;
}

function drawsOf(weights: Float64Array): Int32Array {
  const draws = new Int32Array(Math.min(2 ** 17, 1024 + CORE.drawsPerPattern * weights.length));
  const perWeight = draws.length / weights.reduce((sum, weight) => sum + weight, 0);
  for (let pattern = 0, filled = 0, due = 0; pattern < weights.length; pattern++)
    for (due += weights[pattern] * perWeight; filled + 0.5 < due; filled++) draws[filled] = pattern;
  return draws;
}

/** `reach` is the reduced cost at which a pattern is drawn 1/e as often as one with none. */
export function coreOf(
  { patterns, constraints, uses }: BlockModel,
  reducedCost: Float64Array,
  reach: number,
): Core {
  const { first } = patterns;
  const weights = new Float64Array(patterns.count);
  const ofProject: number[][] = [];
  const onRow = Array.from(constraints.capacity, (): number[] => []);
  for (let p = 0; p + 1 < first.length; p++) {
    const near: number[] = [];
    let total = 0;
    for (let pattern = first[p]; pattern < first[p + 1]; pattern++) {
      if (reducedCost[pattern] === Infinity) continue;
      total += weights[pattern] = CORE.blind / (first[p + 1] - first[p]) + exp(-reducedCost[pattern] / reach);
      if (reducedCost[pattern] <= CORE.reaches * reach) near.push(pattern);
    }
    near.sort((a, b) => reducedCost[a] - reducedCost[b]).splice(CORE.maxPerProject);
    ofProject.push(near);
    // A project needs drawing back to its best pattern only as often as it is drawn away.
    weights[near[0]] = Math.min(1, total - 1);
    for (const pattern of near.length > 1 ? near : [])
      for (let e = uses.begin(pattern); e < uses.end[pattern]; e++)
        if (uses.amounts[e] > 0) onRow[uses.rows[e]].push(pattern);
  }
  return { draws: drawsOf(weights), ofProject: listsOf(ofProject), onRow: listsOf(onRow) };
}
