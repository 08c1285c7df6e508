// Carried budgets. Each is a run of checkpoints, which are a balance, a time and a weight, after one at time 0.
import { at, floatAt, put } from "./words";

/**
 * The address of each mode's spends. One is the address of a budget's last checkpoint, that of an amount, and whether
 * the spend varies. If it does, its running sums are listed from 0.
 */
export let spendsOf: usize = 0;
/** By slot, as floats: changes in the slope of a cost. They are 0 between uses. */
export let bends: usize = 0;

const SPEND_BYTES: usize = 12;
const POINT_BYTES: usize = 16;
const TIME = 8;
const WEIGHT = 12;
/** Keeps costs within 32 bits. */
const MAX_COST: f64 = 1e7;

function spentIn(spend: usize, periods: i32): f64 {
  const amounts = load<usize>(spend, 4);
  return load<i32>(spend, 8) ? floatAt(amounts, periods) : load<f64>(amounts) * periods;
}

/** The first start from `from` on that the budgets allow. Any later one will do as well. */
export function earliestFunded(mode: i32, from: i32, duration: i32): i32 {
  const end = <usize>at(spendsOf, mode + 1);
  for (let spend = <usize>at(spendsOf, mode); spend < end; spend += SPEND_BYTES) {
    const whole = spentIn(spend, duration);
    for (let point = load<usize>(spend); load<i32>(point, TIME) > from; point -= POINT_BYTES) {
      const balance = load<f64>(point);
      if (balance >= whole) continue;
      const time = load<i32>(point, TIME);
      from = max(from, time - duration + 1);
      while (from < time && spentIn(spend, time - from) > balance) from++;
    }
  }
  return from;
}

/** Takes (`sign` 1) or gives back (−1) what a mode spends from a start of at least 0. */
export function bookSpends(mode: i32, start: i32, duration: i32, sign: f64): void {
  const end = <usize>at(spendsOf, mode + 1);
  for (let spend = <usize>at(spendsOf, mode); spend < end; spend += SPEND_BYTES) {
    const whole = sign * spentIn(spend, duration);
    let point = load<usize>(spend);
    for (; load<i32>(point, TIME) >= start + duration; point -= POINT_BYTES)
      store<f64>(point, load<f64>(point) - whole);
    for (; load<i32>(point, TIME) > start; point -= POINT_BYTES)
      store<f64>(point, load<f64>(point) - sign * spentIn(spend, load<i32>(point, TIME) - start));
  }
}

function addCost(costs: usize, start: i32, cost: f64): void {
  put(costs, start, at(costs, start) + <i32>select<f64>(cost, MAX_COST, cost < MAX_COST));
}

/** Has the cost of a start grow by `slope` for each slot that it is before `time`. Gives what that makes it at `last`. */
function bend(time: i32, slope: f64, first: i32, last: i32): f64 {
  const cell = bends + (max(first, min(time, last)) << 3);
  store<f64>(cell, load<f64>(cell) + slope);
  return slope * max(0, time - last);
}

/** Adds the weighted overspend of each start from `first` to `last` to `costs`, but for what all share, which it gives. */
export function costSpends(mode: i32, duration: i32, first: i32, last: i32, costs: usize): i32 {
  let shared: f64 = 0;
  let isBent = false;
  const end = <usize>at(spendsOf, mode + 1);
  for (let spend = <usize>at(spendsOf, mode); spend < end; spend += SPEND_BYTES) {
    const whole = spentIn(spend, duration);
    for (let point = load<usize>(spend); load<i32>(point, TIME) > first; point -= POINT_BYTES) {
      if (load<f64>(point) >= whole) continue;
      const left = max<f64>(load<f64>(point), 0);
      const time = load<i32>(point, TIME);
      const weight = <f64>load<i32>(point, WEIGHT);
      if (time >= last + duration) shared += weight * (whole - left);
      else if (load<i32>(spend, 8))
        for (let start = first; start <= last && start < time; start++)
          addCost(costs, start, weight * max<f64>(0, spentIn(spend, min(duration, time - start)) - left));
      else {
        // A steady spend overspends along a ramp, which begins between two starts and ends a duration before `time`.
        const amount = spentIn(spend, 1);
        const paidFor = <i32>(left / amount);
        const odd = left - amount * paidFor;
        shared += bend(time - paidFor, weight * (amount - odd), first, last);
        shared += bend(time - paidFor - 1, weight * odd, first, last);
        bend(time - duration, -weight * amount, first, last);
        isBent = true;
      }
    }
  }
  for (let start = last, slope: f64 = 0, cost: f64 = 0; isBent && start >= first; start--) {
    addCost(costs, start, cost);
    slope += floatAt(bends, start);
    store<f64>(bends + (start << 3), 0);
    cost += slope;
  }
  return <i32>min<f64>(shared, 50 * MAX_COST);
}

/**
 * Raises the weights of overspent checkpoints and lets the others sink. Sets `flags` in the slot before each that is
 * overspent, where work can still be moved past it, and clears the others'. Gives how many there are.
 */
export function reweighCheckpoints(
  points: usize,
  bytes: usize,
  flags: usize,
  floor: i32,
  rise: i32,
  sink: i32,
): i32 {
  let overspent = 0;
  for (let point = points; point < points + bytes; point += POINT_BYTES)
    put(flags, load<i32>(point, TIME) - 1, 0);
  for (let point = points; point < points + bytes; point += POINT_BYTES) {
    const weight = max(floor, load<i32>(point, WEIGHT));
    const isShort = load<f64>(point) < 0;
    store<i32>(
      point,
      isShort ? min(weight + rise, 8192) : max(floor, weight - ((weight * sink + 16_384) >> 15)),
      WEIGHT,
    );
    if (isShort) put(flags, load<i32>(point, TIME) - 1, 1);
    overspent += <i32>isShort;
  }
  return overspent;
}
