// The resources of the weighting kernel: what is left of them, which may be negative, and what overloading them costs.
// A row holds two resources, as a pair of 16-bit numbers for each slot, so one instruction weighs four slots of both.
import { bookSpends, costSpends, reweighCheckpoints } from "./budgets";
import { at } from "./words";

/** A multiple of 4. Rows and the other arrays by slot have 8 more, which reads may run into. */
export let slots: i32 = 0;
export let rowCount: i32 = 0;
export let room: usize = 0;
/** Laid out like `room`. */
export let weights: usize = 0;
export let durationOf: usize = 0;
/** The address of each mode's demands, of which it has at least one. A demand is a row's address and two amounts. */
export let demandsOf: usize = 0;
/** The address of each mode's varying demands: one for each period, with the address of its cell for a start at 0. */
export let profilesOf: usize = 0;
/** Amounts are counted in 2 ** `fineness` parts of the unit for which weights are stated. */
export let fineness: i32 = 0;
/** Whether there are no budgets and no varying demands. */
export let isPlain: bool = true;
export let checkpoints: usize = 0;
export let checkpointBytes: usize = 0;
/** By slot, from −1: 1 where it ends at an overspent checkpoint. */
export let overspentAt: usize = 0;
/** By slot: running sums of the penalties for the task in hand, and of the count of overloaded slots. */
export let penalties: usize = 0;
export let overloadedUpTo: usize = 0;
/** The `total` resources, as 64-bit floats: each mode's use, what is left, and the weight of overspending. */
export let totalCount: i32 = 0;
export let totalUse: usize = 0;
export let totalRoom: usize = 0;
export let totalWeights: usize = 0;

/** After each sweep a weight rises by a step, or else sinks by `sink` 32768ths towards its floor. */
export let slotFloor: i32 = 0;
export let slotRise: i32 = 0;
export let totalFloor: f64 = 0;
export let totalRise: f64 = 0;
export let sink: i32 = 0;

const MAX_WEIGHT: i16 = 8192;

function runningSum(four: v128, before: v128): v128 {
  const zero = i32x4.splat(0);
  four = i32x4.add(four, i32x4.shuffle(zero, four, 3, 4, 5, 6));
  four = i32x4.add(four, i32x4.shuffle(zero, four, 2, 3, 4, 5));
  return i32x4.add(four, i32x4.shuffle(before, before, 3, 3, 3, 3));
}

function totalUseOf(mode: i32, total: i32): f64 {
  return load<f64>(totalUse + ((<usize>(mode * totalCount + total)) << 3));
}

/** Takes (`sign` 1) or gives back (−1) what a mode uses from a start on. */
export function book(mode: i32, start: i32, sign: i32): void {
  const duration = at(durationOf, mode);
  const end = (<usize>(start + duration)) << 2;
  for (let demand = <usize>at(demandsOf, mode); demand < <usize>at(demandsOf, mode + 1); demand += 8) {
    const row = load<usize>(demand);
    const amounts = i16x8.mul(v128.load32_splat(demand, 4), i16x8.splat(<i16>sign));
    let since = i32x4.sub(i32x4(0, 1, 2, 3), i32x4.splat(start & 3));
    for (let cell = row + ((<usize>(start & ~3)) << 2); cell < row + end; cell += 16) {
      v128.store(
        cell,
        i16x8.sub(v128.load(cell), v128.and(amounts, i32x4.lt_u(since, i32x4.splat(duration)))),
      );
      since = i32x4.add(since, i32x4.splat(4));
    }
  }
  for (let total = 0; total < totalCount; total++) {
    const cell = totalRoom + ((<usize>total) << 3);
    store<f64>(cell, load<f64>(cell) - sign * totalUseOf(mode, total));
  }
  if (isPlain) return;
  bookSpends(mode, start, duration, sign);
  for (let demand = <usize>at(profilesOf, mode); demand < <usize>at(profilesOf, mode + 1); demand += 8) {
    const cell = load<usize>(demand) + ((<usize>start) << 2);
    const amounts = i16x8.mul(v128.load32_zero(demand, 4), i16x8.splat(<i16>sign));
    v128.store32_lane(cell, i16x8.sub(v128.load32_zero(cell), amounts), 0);
  }
}

/** Leaves in `penalties[t]` the weighted overload that a mode would add in the slots `first` to t − 1, up to `end`. */
export function penaliseSlots(mode: i32, first: i32, end: i32): void {
  const zero = i32x4.splat(0);
  const from = (<usize>first) << 2;
  const to = (<usize>end) << 2;
  const out = penalties + 4;
  const toWeight = weights - room;
  let keep = zero;
  for (let demand = <usize>at(demandsOf, mode); demand < <usize>at(demandsOf, mode + 1); demand += 8) {
    const row = load<usize>(demand);
    const amounts = v128.load32_splat(demand, 4);
    for (let cell = from; cell < to; cell += 16) {
      const excess = i16x8.sub_sat_u(amounts, i16x8.max_s(v128.load(row + cell), zero));
      const penalty = i32x4.dot_i16x8_s(excess, v128.load(row + cell + toWeight));
      v128.store(out + cell, i32x4.add(penalty, v128.and(keep, v128.load(out + cell))));
    }
    keep = i32x4.splat(-1);
  }
  store<i32>(penalties + from, 0);
  let sums = zero;
  for (let cell = from; cell < to; cell += 16) {
    sums = runningSum(i32x4.shr_u(v128.load(out + cell), fineness), sums);
    v128.store(out + cell, sums);
  }
}

/** Adds what varying demands and budgets make each start cost, but for what all starts share, which it gives. */
export function costRareDemands(mode: i32, first: i32, last: i32, costs: usize): i32 {
  if (isPlain) return 0;
  const toWeight = weights - room;
  for (let demand = <usize>at(profilesOf, mode); demand < <usize>at(profilesOf, mode + 1); demand += 8) {
    const row = load<usize>(demand);
    const amounts = v128.load32_splat(demand, 4);
    for (let cell = (<usize>(first & ~3)) << 2; cell <= (<usize>last) << 2; cell += 16) {
      const excess = i16x8.sub_sat_u(amounts, i16x8.max_s(v128.load(row + cell), i16x8.splat(0)));
      const penalty = i32x4.shr_u(i32x4.dot_i16x8_s(excess, v128.load(row + cell + toWeight)), fineness);
      v128.store(costs + cell, i32x4.add(v128.load(costs + cell), penalty));
    }
  }
  return costSpends(mode, at(durationOf, mode), first, last, costs);
}

export function totalsPenalty(mode: i32): i32 {
  let penalty: f64 = 0;
  for (let total = 0; total < totalCount; total++) {
    const excess = totalUseOf(mode, total) - load<f64>(totalRoom + ((<usize>total) << 3));
    penalty += load<f64>(totalWeights + ((<usize>total) << 3)) * select<f64>(excess, 0, excess > 0);
  }
  return <i32>select<f64>(penalty, 1e9, penalty < 1e9);
}

/** Raises the weights of overloaded slots and lets the others sink. Gives the overload. */
export function reweighSlots(): i32 {
  const zero = i32x4.splat(0);
  const floor = i16x8.splat(<i16>slotFloor);
  const rise = i16x8.splat(<i16>slotRise);
  const rate = i16x8.splat(<i16>sink);
  const rowBytes = (<usize>(slots + 8)) << 2;
  const end = room + rowBytes * rowCount;
  const toWeight = weights - room;
  let overload = zero;
  let counts = zero;
  for (let offset: usize = 0; offset < (<usize>slots) << 2; offset += 16) {
    let any = v128.load(overspentAt + offset);
    for (let cell = room + offset; cell < end; cell += rowBytes) {
      const short = i16x8.min_s(v128.load(cell), zero);
      const weight = v128.load(cell + toWeight);
      const raised = i16x8.min_s(i16x8.add(weight, rise), i16x8.splat(MAX_WEIGHT));
      const sunk = i16x8.max_s(i16x8.sub(weight, i16x8.q15mulr_sat_s(weight, rate)), floor);
      v128.store(cell + toWeight, v128.bitselect(sunk, raised, i16x8.eq(short, zero)));
      overload = i32x4.sub(overload, i32x4.extadd_pairwise_i16x8_s(short));
      any = v128.or(any, short);
    }
    counts = runningSum(i32x4.min_u(any, i32x4.splat(1)), counts);
    v128.store(overloadedUpTo + offset, counts, 4);
  }
  return i32x4.extract_lane(runningSum(overload, zero), 3);
}

/** Does for budgets and `total` resources what `reweighSlots` does for slots, and goes first. Gives how many are overspent. */
export function reweighTotals(): i32 {
  let overspent = reweighCheckpoints(
    checkpoints,
    checkpointBytes,
    overspentAt,
    slotFloor >> 2,
    slotRise >> 1,
    sink,
  );
  for (let total = 0; total < totalCount; total++) {
    const cell = totalWeights + ((<usize>total) << 3);
    const isShort = load<f64>(totalRoom + ((<usize>total) << 3)) < 0;
    const weight = load<f64>(cell);
    store<f64>(cell, isShort ? weight + totalRise : max(totalFloor, weight - (weight * sink) / 65536));
    overspent += <i32>isShort;
  }
  return overspent;
}
