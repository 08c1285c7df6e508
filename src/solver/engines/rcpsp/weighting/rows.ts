// Lays resources and budgets out in the weighting kernel's memory, all scaled to one typical demand so that one weight suits all.
import type { Problem } from "../../../../compile/problem";
import { Totals } from "../../../../evaluate/totals";
import { checkpointBytes, layOutCheckpoints, layOutSpends } from "../kernel/budgets";
import type { Heap } from "../kernel/kernel";
import { useBytes, type KernelResources, type PeriodResource, type Uses } from "../kernel/resources";
import { WEIGHTING } from "../parameters";

/** Scaled capacities stay well inside 16 bits, to leave room for overload. */
const MAX_CAPACITY = 12_000;
/** Demands are counted in up to 2⁵ parts of the unit for which weights are stated. */
const MAX_FINENESS = 5;

export interface Rows {
  globals: Record<string, number | ArrayBufferView>;
  /** Makes every resource whole again. */
  unbook(): void;
  /** Puts every weight back to its floor. */
  resetWeights(): void;
}

function meanOfPositive(values: Iterable<number>): number {
  const positive = [...values].filter((value) => value > 0);
  return positive.reduce((sum, value) => sum + value, 0) / positive.length || 1;
}

function typicalOf(uses: Uses): number {
  return meanOfPositive([...uses.values()].flatMap((amounts) => [...amounts]));
}

/**
 * A whole multiple of the resource's unit where that is near what is wanted, which loses nothing. Otherwise demands
 * are rounded up, by about a 350th of a typical one, so that what fits here does fit. Decoding is always exact.
 */
function scaleOf({ unit, greatest, uses }: PeriodResource, typicalDemand: number): number {
  const most = MAX_CAPACITY / greatest;
  const wanted = Math.min(most, typicalDemand / typicalOf(uses));
  const multiple = Math.min(Math.round(wanted * unit), Math.floor(most * unit));
  return multiple > 0 ? multiple / unit : wanted;
}

/** What each mode takes, as pairs of a cell's address and two amounts. One that varies has a pair for each period. */
function demandsOf(
  periodic: PeriodResource[],
  scales: number[],
  rowAt: (row: number) => number,
  modeCount: number,
): { steady: number[][]; varying: number[][] } {
  const lists = (): number[][] => Array.from({ length: modeCount }, () => []);
  const [steady, varying] = [lists(), lists()];
  for (let mode = 0; mode < modeCount; mode++)
    for (let k = 0; k === 0 || k < periodic.length; k += 2) {
      const pair = [k, k + 1].map((each) => periodic[each]?.uses.get(mode) ?? [0]);
      const scaled = (side: number, j: number): number =>
        Math.min(
          MAX_CAPACITY + 1,
          Math.ceil((pair[side][j] ?? pair[side][0]) * (scales[k + side] ?? 0) - 1e-7),
        );
      const amountsIn = (j: number): number => scaled(0, j) | (scaled(1, j) << 16);
      const periods = Math.max(pair[0].length, pair[1].length);
      // The kernel wants at least one steady demand.
      if (k === 0 || (periods === 1 && amountsIn(0) !== 0))
        steady[mode].push(rowAt(k / 2), periods === 1 ? amountsIn(0) : 0);
      for (let j = 0; periods > 1 && j < periods; j++) varying[mode].push(rowAt(k / 2) + 4 * j, amountsIn(j));
    }
  return { steady, varying };
}

/** The `total` resources, each counted in what a typical mode takes of it. */
function totalsOf(problem: Problem, modeCount: number): { use: Float64Array; limits: number[] } {
  const { totalResources, totalUse, wholeUse } = problem.modes;
  const units = Array.from(totalResources, (k) => meanOfPositive(wholeUse[k]));
  const use = new Float64Array(modeCount * units.length);
  totalUse.forEach((each, at) => (use[at] = each / units[at % units.length]));
  return { use, limits: Array.from(new Totals(problem).limit, (limit, i) => limit / units[i]) };
}

/** At most what `layOutRows` takes. */
export function rowBytes(
  problem: Problem,
  resources: KernelResources,
  width: number,
  modeCount: number,
): number {
  const totals = problem.modes.totalResources.length;
  return (
    (4 * resources.periodic.length + 32) * width +
    checkpointBytes(resources.budgets) +
    useBytes(resources) +
    (20 + 8 * totals) * (modeCount + 2)
  );
}

/** `width` is the number of slots, and 8 more. */
export function layOutRows(
  problem: Problem,
  resources: KernelResources,
  heap: Heap,
  width: number,
  modeCount: number,
): Rows {
  const { periodic } = resources;
  const { typicalDemand, minWeight } = WEIGHTING;
  const roomiest = periodic.reduce(
    (most, { greatest, uses }) => Math.max(most, greatest / typicalOf(uses)),
    1,
  );
  let fineness = MAX_FINENESS;
  while (fineness > 0 && (1 << fineness) * typicalDemand * roomiest > MAX_CAPACITY) fineness--;
  const scales = periodic.map((resource) => scaleOf(resource, (1 << fineness) * typicalDemand));

  const rowCount = Math.max(1, Math.ceil(periodic.length / 2));
  const [room, weights] = [heap.shorts(2 * rowCount * width), heap.shorts(2 * rowCount * width)];
  periodic.forEach(({ capacity }, k) =>
    capacity
      .subarray(0, width)
      .forEach((each, slot) => (room[2 * ((k >> 1) * width + slot) + (k & 1)] = each * scales[k])),
  );
  const demands = demandsOf(periodic, scales, (row) => room.byteOffset + 4 * row * width, modeCount);

  // All that falls after the last slot is checked there.
  const budgets = resources.budgets.map(({ checkpoints, uses }) => ({
    checkpoints: checkpoints
      .filter((_, i) => i === 0 || checkpoints[i - 1].time < width - 8)
      .map(({ time, limit }) => ({ time: Math.min(time, width - 8), limit })),
    uses,
  }));
  const budgetScales = budgets.map(({ uses }) => typicalDemand / typicalOf(uses));
  const checkpoints = layOutCheckpoints(heap, budgets, budgetScales);
  const totals = totalsOf(problem, modeCount);
  const [totalRoom, totalWeights] = [heap.floats(totals.limits), heap.floats(totals.limits)];
  const [wholeRoom, wholeCheckpoints] = [room.slice(), checkpoints.slice()];
  const isWeight = (word: number): boolean => word % 4 === 3;

  return {
    globals: {
      slots: width - 8,
      rowCount,
      room,
      weights,
      fineness,
      demandsOf: heap.lists(demands.steady),
      profilesOf: heap.lists(demands.varying),
      isPlain: Number(budgets.length === 0 && demands.varying.every(({ length }) => length === 0)),
      checkpoints,
      checkpointBytes: checkpoints.byteLength,
      spendsOf: layOutSpends(heap, budgets, budgetScales, checkpoints, modeCount),
      bends: heap.ints(2 * width),
      overspentAt: heap.ints(width + 4).subarray(4),
      // The kernel writes from the second entry on, which is the one to align.
      penalties: heap.ints(width + 4).subarray(3),
      overloadedUpTo: heap.ints(width),
      totalCount: totals.limits.length,
      totalUse: heap.floats(totals.use),
      totalRoom,
      totalWeights,
      slotFloor: minWeight.slot,
      totalFloor: minWeight.total,
    },
    unbook(): void {
      room.set(wholeRoom);
      totalRoom.set(totals.limits);
      wholeCheckpoints.forEach((word, i) => isWeight(i) || (checkpoints[i] = word));
    },
    resetWeights(): void {
      weights.fill(minWeight.slot);
      totalWeights.fill(minWeight.total);
      checkpoints.forEach((_, i) => isWeight(i) && (checkpoints[i] = 0));
    },
  };
}
