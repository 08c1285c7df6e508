import { grantsOf, type Account } from "../../../compile/accounts";
import type { Problem } from "../../../compile/problem";
import { skillSets } from "../../../compile/skills";

/** Anything limited that work draws on: a resource, or the time of all who have some skills. */
export interface Supply {
  shape: Account["shape"];
  /** What there is up to each time, with the tolerance of `verify`. A total is all there from time 0. */
  upTo: Float64Array;
  /** For each mode, all that it takes. */
  work: Float64Array;
  /** For each mode, the most that it takes in one period. A total is not tied to periods, so there it is 0. */
  peak: Float64Array;
  /** For the modes whose use varies: entry r is what they take before their last r periods. */
  profiles?: Map<number, Float64Array>;
}

function supplyOf(
  { horizon, modes }: Problem,
  shape: Supply["shape"],
  capacityAt: (slot: number) => number,
): Supply {
  const upTo = new Float64Array(horizon + 1);
  const allowed = (slot: number): number => capacityAt(slot) + 1e-9 * Math.max(1, capacityAt(slot));
  if (shape === "total") upTo.fill(allowed(0));
  else for (let slot = 0; slot < horizon; slot++) upTo[slot + 1] = upTo[slot] + allowed(slot);
  return { shape, upTo, work: new Float64Array(modes.count), peak: new Float64Array(modes.count) };
}

/** A supply that is the same in every period, and that each mode draws on at a steady rate. */
export function steadySupply(problem: Problem, capacity: number, rateOf: (mode: number) => number): Supply {
  const supply = supplyOf(problem, "period", () => capacity);
  problem.modes.duration.forEach((duration, mode) => {
    supply.peak[mode] = duration > 0 ? rateOf(mode) : 0;
    supply.work[mode] = supply.peak[mode] * duration;
  });
  return supply;
}

export function resourceSupplies(problem: Problem): Supply[] {
  const { count, demands, duration, wholeUse } = problem.modes;
  const supplies = problem.resources.map((account, k) => {
    const grants = grantsOf(account);
    return { ...supplyOf(problem, account.shape, (slot) => grants[slot]), work: wholeUse[k] };
  });
  for (let mode = 0; mode < count; mode++) {
    for (let demand = demands.from[mode]; demand < demands.from[mode + 1]; demand++) {
      const supply = supplies[demands.resource[demand]];
      const { peak } = supply;
      const profile = demands.stride[demand] ? new Float64Array(duration[mode]) : undefined;
      if (profile) (supply.profiles ??= new Map()).set(mode, profile);
      for (let at = demands.at[demand], done = 0; at < demands.at[demand + 1]; at++) {
        done += demands.amounts[at];
        peak[mode] = Math.max(peak[mode], demands.amounts[at]);
        if (profile) profile[demands.at[demand + 1] - 1 - at] = done;
      }
    }
  }
  return supplies;
}

export function skillSupplies(problem: Problem): Supply[] {
  return skillSets(problem).map(({ heads, seatsOf }) => steadySupply(problem, heads, seatsOf));
}

/** What a mode takes before its last `periods`, which are fewer than its duration. */
export function workBefore({ work, peak, profiles }: Supply, mode: number, periods: number): number {
  return profiles?.get(mode)?.[periods] ?? work[mode] - peak[mode] * periods;
}

/** The least of a figure over the modes that a task can use. */
export function leastOverModes(
  { tasks, modes }: Problem,
  task: number,
  figure: (mode: number) => number,
): number {
  let least = Infinity;
  for (let mode = tasks.firstMode[task]; mode < tasks.firstMode[task + 1]; mode++)
    if (modes.usable[mode]) least = Math.min(least, figure(mode));
  return least;
}
