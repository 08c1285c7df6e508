// A problem's resources and budgets, in the forms that the kernels read.
import type { Problem } from "../../../../compile/problem";
import type { Trait } from "../../../../compile/traits";
import { withTolerance } from "../../../../evaluate/capacity";
import { GENERAL_TRAITS } from "../../../engine/engine";

const BEYOND_KERNELS: Trait[] = ["Variation", "splits", "crews"];

const KERNEL_SUPPORTS: ReadonlySet<Trait> = new Set(
  [...GENERAL_TRAITS].filter((trait) => !BEYOND_KERNELS.includes(trait)),
);

/** What a mode takes in each period that it works: one amount if that is steady. */
export type Uses = Map<number, Float64Array>;

/** A per-period resource that can run short. */
export interface PeriodResource {
  /** For each slot up to the horizon, with `verify`'s tolerance, and no more than all the work together could take. */
  capacity: Float64Array;
  greatest: number;
  uses: Uses;
  /** The greatest amount of which every use that can fit is a whole number, or 0 if that is too small to count in. */
  unit: number;
}

/** A carried budget. Spending only adds up, so it need be checked only just before its limit rises, and at the end. */
export interface Budget {
  checkpoints: { time: number; limit: number }[];
  uses: Uses;
}

export interface KernelResources {
  periodic: PeriodResource[];
  budgets: Budget[];
}

/** No kernel counts a capacity in more units than this. */
export const MAX_UNITS = 65_534;

const greatestOf = (amounts: Float64Array): number => amounts.reduce((a, b) => Math.max(a, b), 0);

/** Euclid's algorithm, for amounts that were rounded to floats. The result is checked, so rounding cannot mislead it. */
function commonUnit(amounts: number[], capacity: number): number {
  const least = capacity / (MAX_UNITS + 1);
  let unit = amounts[0] ?? (capacity || 1);
  for (const amount of amounts) {
    for (let rest = amount; rest > least / 2;)
      [unit, rest] = [rest, Math.abs(unit - rest * Math.round(unit / rest))];
    unit = amounts[0] / Math.round(amounts[0] / unit);
  }
  const isWhole = (count: number): boolean => Math.abs(count - Math.round(count)) < 1e-12 * count;
  return unit > least && amounts.every((amount) => isWhole(amount / unit)) ? unit : 0;
}

function periodResource(limits: Float64Array, uses: Uses): PeriodResource[] {
  const wanted = [...uses.values()].reduce((sum, amounts) => sum + greatestOf(amounts), 0);
  if (limits.every((limit) => limit >= wanted)) return [];
  const capacity = limits.map((limit) => withTolerance(Math.min(limit, wanted)));
  const greatest = greatestOf(capacity);
  const distinct = new Set([...uses.values()].flatMap((amounts) => [...amounts]));
  const fitting = [...distinct].filter((amount) => amount > 0 && amount <= greatest);
  return [{ capacity, greatest, uses, unit: commonUnit(fitting, greatest) }];
}

function budget(limits: Float64Array, uses: Uses, wholeUse: Float64Array): Budget[] {
  const checkpoints: Budget["checkpoints"] = [];
  let laterLimit = wholeUse.reduce((sum, use) => sum + use, 0);
  for (let time = limits.length; time > 0; time--) {
    if (limits[time - 1] >= laterLimit) continue;
    laterLimit = limits[time - 1];
    checkpoints.push({ time, limit: withTolerance(laterLimit) });
  }
  return checkpoints.length > 0 ? [{ checkpoints: checkpoints.reverse(), uses }] : [];
}

function gather({ resources, modes }: Problem): KernelResources {
  const { from, resource, at, amounts } = modes.demands;
  const uses = resources.map((): Uses => new Map());
  for (let mode = 0; mode < modes.count; mode++)
    for (let demand = from[mode]; demand < from[mode + 1]; demand++) {
      const taken = amounts.subarray(at[demand], at[demand + 1]);
      uses[resource[demand]].set(
        mode,
        taken.every((each) => each === taken[0]) ? taken.subarray(0, 1) : taken,
      );
    }
  return {
    periodic: resources.flatMap(({ shape, max }, k) =>
      shape === "period" ? periodResource(max, uses[k]) : [],
    ),
    budgets: resources.flatMap(({ shape, max }, k) =>
      shape === "running" ? budget(max, uses[k], modes.wholeUse[k]) : [],
    ),
  };
}

const gathered = new WeakMap<Problem, KernelResources>();

/** The resources, where the WebAssembly kernels can take the problem. */
export function kernelResources(problem: Problem): KernelResources | undefined {
  if (!gathered.has(problem) && problem.traits.areWithin(KERNEL_SUPPORTS))
    gathered.set(problem, gather(problem));
  return gathered.get(problem);
}

/** At most what a kernel takes to list every use. */
export function useBytes({ periodic, budgets }: KernelResources): number {
  let bytes = 0;
  for (const { uses } of [...periodic, ...budgets]) uses.forEach(({ length }) => (bytes += 48 + 8 * length));
  return bytes;
}
