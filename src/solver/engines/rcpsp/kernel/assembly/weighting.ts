// AssemblyScript, compiled to WebAssembly SIMD by scripts/build-kernels.js. The caller lays out the memory.
//
// Tasks keep their windows, but may overload resources and strain links. Each task in trouble moves to the mode and
// start at which it costs least, and the weight of a slot or link grows for as long as it stays broken.
import {
  book,
  costRareDemands,
  durationOf,
  overloadedUpTo,
  penalties,
  penaliseSlots,
  totalsPenalty,
  reweighSlots,
  reweighTotals,
  sink,
} from "./overload";
import { random } from "./random";
import { at, put } from "./words";

export { seed } from "./random";
export { bends, spendsOf } from "./budgets";
export {
  checkpointBytes,
  checkpoints,
  fineness,
  isPlain,
  overspentAt,
  profilesOf,
  demandsOf,
  durationOf,
  overloadedUpTo,
  penalties,
  room,
  rowCount,
  sink,
  slotFloor,
  slotRise,
  slots,
  totalCount,
  totalFloor,
  totalRise,
  totalRoom,
  totalUse,
  totalWeights,
  weights,
} from "./overload";

export let list: usize = 0;
export let modeOf: usize = 0;
export let firstModeOf: usize = 0;
export let startOf: usize = 0;
export let finishOf: usize = 0;
export let releaseOf: usize = 0;
export let deadlineOf: usize = 0;
/** What each slot of delay costs a task. */
export let pullOf: usize = 0;
/** What each mode costs, wherever it starts. */
export let priceOf: usize = 0;
/** 1 for a task at either end of a broken link. */
export let strained: usize = 0;
/**
 * The address of each task's links. A link is the address of the other task's start or finish, a lag, −1 if it bears on
 * this task's far edge and else 0, the address of its weight, and the other task.
 */
export let predecessorsOf: usize = 0;
export let successorsOf: usize = 0;
export let linkFloor: i32 = 0;
export let linkRise: i32 = 0;
/** By slot: what starting there costs the task in hand. */
export let costs: usize = 0;
/** Small random numbers, 1024 more than there are slots, which break ties between starts. */
export let noise: usize = 0;
export let sweepsDone: i32 = 0;

/** How far past its links a task may look. */
const REACH = 4;
/** In 256ths, the chance that a task in no trouble moves, which lets slack drift to where it is wanted. */
const WANDER = 25;
const MAX_LINK_WEIGHT = 100_000;
const LINK_BYTES: usize = 20;

/** The earliest start that a link from a predecessor allows. */
function freedBy(link: usize, duration: i32): i32 {
  return load<i32>(load<usize>(link)) + load<i32>(link, 4) - (duration & load<i32>(link, 8));
}

/** The latest finish that a link to a successor allows. */
function dueFor(link: usize, duration: i32): i32 {
  return load<i32>(load<usize>(link)) - load<i32>(link, 4) + (duration & load<i32>(link, 8));
}

function weightOf(link: usize): i32 {
  return load<i32>(load<usize>(link, 12));
}

/** Adds max(0, slope × (start − `zeroAt`)) to the costs of the starts `from` to `to`. */
function addSlope(from: i32, to: i32, zeroAt: i32, slope: i32): void {
  const slopes = i32x4.splat(slope);
  let line = i32x4.mul(slopes, i32x4.add(i32x4(0, 1, 2, 3), i32x4.splat((from & ~3) - zeroAt)));
  for (let cell = costs + ((<usize>(from & ~3)) << 2); cell <= costs + ((<usize>to) << 2); cell += 16) {
    v128.store(cell, i32x4.add(v128.load(cell), i32x4.max_s(line, i32x4.splat(0))));
    line = i32x4.add(line, i32x4.shl(slopes, 2));
  }
}

function costStarts(task: i32, first: i32, last: i32, duration: i32): void {
  const jitter = noise + ((<usize>(random() & 1023)) << 2);
  for (let cell = (<usize>(first & ~3)) << 2; cell <= (<usize>last) << 2; cell += 16) {
    const penalty = i32x4.sub(
      v128.load(penalties + cell + ((<usize>duration) << 2)),
      v128.load(penalties + cell),
    );
    v128.store(costs + cell, i32x4.add(penalty, v128.load(jitter + cell)));
  }
  for (
    let link = <usize>at(predecessorsOf, task);
    link < <usize>at(predecessorsOf, task + 1);
    link += LINK_BYTES
  ) {
    const time = freedBy(link, duration);
    if (time > first) addSlope(first, min(time, last), time, -weightOf(link));
  }
  for (
    let link = <usize>at(successorsOf, task);
    link < <usize>at(successorsOf, task + 1);
    link += LINK_BYTES
  ) {
    const time = dueFor(link, duration) - duration;
    if (time < last) addSlope(max(time, first), last, time, weightOf(link));
  }
  const pull = at(pullOf, task);
  if (pull) addSlope(first, last, pull > 0 ? first : last, pull);
}

/** The least cost of a start from `first` to `last` in the high half, and that start less `first` in the low half. */
function cheapestStart(first: i32, last: i32): i64 {
  const span = i32x4.splat(last + 1 - first);
  let offsets = i32x4.sub(i32x4(0, 1, 2, 3), i32x4.splat(first & 3));
  let least = i32x4.splat(i32.MAX_VALUE);
  let where = i32x4.splat(0);
  for (let cell = (<usize>(first & ~3)) << 2; cell <= (<usize>last) << 2; cell += 16) {
    const cost = v128.load(costs + cell);
    const better = v128.and(i32x4.lt_s(cost, least), i32x4.lt_u(offsets, span));
    least = v128.bitselect(cost, least, better);
    where = v128.bitselect(offsets, where, better);
    offsets = i32x4.add(offsets, i32x4.splat(4));
  }
  const low = i32x4.shuffle(where, least, 0, 4, 1, 5);
  const high = i32x4.shuffle(where, least, 2, 6, 3, 7);
  return min(
    min(i64x2.extract_lane(low, 0), i64x2.extract_lane(low, 1)),
    min(i64x2.extract_lane(high, 0), i64x2.extract_lane(high, 1)),
  );
}

function move(task: i32): void {
  const start = at(startOf, task);
  const finish = at(finishOf, task);
  let free = at(releaseOf, task);
  let due = at(deadlineOf, task);
  for (
    let link = <usize>at(predecessorsOf, task);
    link < <usize>at(predecessorsOf, task + 1);
    link += LINK_BYTES
  )
    free = max(free, freedBy(link, finish - start));
  for (let link = <usize>at(successorsOf, task); link < <usize>at(successorsOf, task + 1); link += LINK_BYTES)
    due = min(due, dueFor(link, finish - start));
  const first = max(at(releaseOf, task), min(min(free, start), due - finish + start) - REACH);
  const end = min(at(deadlineOf, task), max(max(due, finish), free + finish - start) + REACH);

  book(at(modeOf, task), start, -1);
  let least = i64.MAX_VALUE;
  for (let mode = at(firstModeOf, task); mode < at(firstModeOf, task + 1); mode++) {
    const duration = at(durationOf, mode);
    if (first + duration > end) continue;
    penaliseSlots(mode, first & ~3, end);
    costStarts(task, first, end - duration, duration);
    const shared =
      costRareDemands(mode, first, end - duration, costs) + totalsPenalty(mode) + at(priceOf, mode);
    const cheapest = cheapestStart(first, end - duration) + ((<i64>shared) << 32);
    if (cheapest >= least) continue;
    least = cheapest;
    put(modeOf, task, mode);
    put(startOf, task, first + <i32>cheapest);
    put(finishOf, task, first + <i32>cheapest + duration);
  }
  book(at(modeOf, task), at(startOf, task), 1);
}

/** Raises the weights of broken links and lets the others sink. Gives how many are broken. */
function reweighLinks(count: i32): i32 {
  let broken = 0;
  for (let i = 0; i < count; i++) {
    const task = at(list, i);
    for (
      let link = <usize>at(predecessorsOf, task);
      link < <usize>at(predecessorsOf, task + 1);
      link += LINK_BYTES
    ) {
      let weight = weightOf(link);
      if (freedBy(link, at(finishOf, task) - at(startOf, task)) > at(startOf, task)) {
        weight = min(MAX_LINK_WEIGHT, weight + linkRise);
        put(strained, task, 1);
        put(strained, load<i32>(link, 16), 1);
        broken++;
      } else weight = max(linkFloor, weight - ((weight * sink) >> 15));
      store<i32>(load<usize>(link, 12), weight);
    }
  }
  return broken;
}

export function bookAll(count: i32): void {
  for (let i = 0; i < count; i++) book(at(modeOf, at(list, i)), at(startOf, at(list, i)), 1);
}

/** Sweeps over the listed tasks in random order until nothing is broken. Gives the least trouble seen. */
export function sweep(count: i32, sweeps: i32): i32 {
  let least = i32.MAX_VALUE;
  for (sweepsDone = 0; sweepsDone < sweeps; sweepsDone++) {
    const trouble = reweighTotals() + reweighSlots() + reweighLinks(count);
    least = min(least, trouble);
    if (trouble == 0 && sweepsDone > 0) break;
    for (let i = 0; i < count; i++) {
      const dice = random();
      const pick = i + <i32>((<u64>dice * <u64>(count - i)) >> 32);
      const task = at(list, pick);
      put(list, pick, at(list, i));
      put(list, i, task);
      const overloaded = at(overloadedUpTo, at(finishOf, task)) - at(overloadedUpTo, at(startOf, task));
      if (overloaded | at(strained, task) | at(pullOf, task) | (<i32>(<i32>(dice & 255) < WANDER)))
        move(task);
      put(strained, task, 0);
    }
  }
  return least;
}
