// Lays carried budgets out as assembly/budgets.ts reads them.
import type { Heap } from "./kernel";
import type { Budget } from "./resources";

/** A checkpoint is a balance, as a 64-bit float, then a time and a weight. */
const CHECKPOINT_BYTES = 16;

export function checkpointBytes(budgets: Budget[]): number {
  return budgets.reduce((sum, { checkpoints }) => sum + CHECKPOINT_BYTES * (checkpoints.length + 1), 0);
}

/** Every budget's checkpoints, each after one at time 0. A budget's figures are multiplied by its scale. */
export function layOutCheckpoints(heap: Heap, budgets: Budget[], scales: number[]): Int32Array {
  const words = heap.ints(checkpointBytes(budgets) / 4);
  const floats = new Float64Array(words.buffer, words.byteOffset, words.length / 2);
  budgets
    .flatMap(({ checkpoints }, k) => [
      { time: 0, limit: 0 },
      ...checkpoints.map(({ time, limit }) => ({ time, limit: limit * scales[k] })),
    ])
    .forEach(({ time, limit }, i) => ([floats[2 * i], words[4 * i + 2]] = [limit, time]));
  return words;
}

/** Gives the address of each mode's spends. */
export function layOutSpends(
  heap: Heap,
  budgets: Budget[],
  scales: number[],
  checkpoints: Int32Array,
  modeCount: number,
): Int32Array {
  const spends = Array.from({ length: modeCount }, (): number[] => []);
  budgets.forEach(({ uses }, k) => {
    const last = checkpoints.byteOffset + checkpointBytes(budgets.slice(0, k + 1)) - CHECKPOINT_BYTES;
    uses.forEach((amounts, mode) => {
      let sum = 0;
      const sums = amounts.map((amount) => (sum += amount * scales[k]));
      const varies = amounts.length > 1;
      spends[mode].push(last, heap.floats(varies ? [0, ...sums] : sums).byteOffset, Number(varies));
    });
  });
  return heap.lists(spends);
}
