// AssemblyScript, compiled to WebAssembly SIMD by scripts/build-kernels.js. The caller lays out the memory.
//
// Anneals a list of tasks in which none starts before the one ahead of it. What follows a place in the list then hangs
// only on the tasks running there, so a move is followed just until the schedule is the old one again, shifted.
import { below, random } from "./random";
import { at, put } from "./words";

export { seed } from "./random";

export let count: i32 = 0;
export let durationOf: usize = 0;
/** Eight 16-bit amounts for each task, and the same for the capacity. */
export let demandOf: usize = 0;
export let capacity: usize = 0;
/** A bit for each task that a task is linked to, either way, in rows of `rowBytes`. */
export let linked: usize = 0;
export let rowBytes: i32 = 0;
export let finishOf: usize = 0;
/** By place: the task, its start, and the last finish of all before it. The last two have an entry for place −1. */
export let list: usize = 0;
export let startAt: usize = 0;
export let reachAt: usize = 0;
/** By place: the same of the move in hand. */
export let newList: usize = 0;
export let newStartAt: usize = 0;
/** The tasks running, each as its finish in the high half and its number in the low, latest first. Before them is the greatest number. */
export let running: usize = 0;
/** 256 draws of how many periods a move may lose. */
export let allowances: usize = 0;
/** How many places a move may cross, and how many tasks it may take along. */
export let maxDistance: i32 = 0;
export let maxBlock: i32 = 0;
/** In 256ths. */
export let blockChance: i32 = 0;
export let swapChance: i32 = 0;

let steps = 0;

function areLinked(one: i32, other: i32): i32 {
  return ((<i32>load<u8>(linked + one * rowBytes + (other >> 3))) >> (other & 7)) & 1;
}

function demand(task: i32): v128 {
  return v128.load(demandOf + (task << 4));
}

function insertRunning(end: usize, task: i32, finish: i32): void {
  const entry = ((<i64>finish) << 32) | (<i64>task);
  for (; load<i64>(end - 8) < entry; end -= 8) store<i64>(end, load<i64>(end - 8));
  store<i64>(end, entry);
}

/** Takes up the new list from `first` to `last`, and the new starts up to `upTo`. The rest is shifted. */
function accept(first: i32, last: i32, upTo: i32, shift: i32): void {
  for (let place = first; place <= upTo; place++) {
    const task = at(place <= last ? newList : list, place);
    const finish = at(newStartAt, place) + at(durationOf, task);
    put(list, place, task);
    put(startAt, place, at(newStartAt, place));
    put(finishOf, task, finish);
    put(reachAt, place + 1, max(at(reachAt, place), finish));
  }
  if (shift == 0) return;
  steps += (count - upTo) >> 3;
  for (let place = upTo + 1; place < count; place++) {
    put(startAt, place, at(startAt, place) + shift);
    put(finishOf, at(list, place), at(finishOf, at(list, place)) + shift);
    put(reachAt, place + 1, at(reachAt, place + 1) + shift);
  }
}

/** Tries the list that differs from `first` to `last`, and keeps it unless it ends later by more than `allowance`. */
function attempt(first: i32, last: i32, allowance: i32): void {
  let time = at(startAt, first - 1);
  let free = v128.load(capacity);
  let end = running;
  for (let place = first - 1; at(reachAt, place + 1) > time; place--) {
    const task = at(list, place);
    if (at(finishOf, task) <= time) continue;
    insertRunning(end, task, at(finishOf, task));
    end += 8;
    free = i16x8.sub(free, demand(task));
  }
  // Last finishes, new and old: of all tasks so far, and of those before the run that has moved by `shift`.
  let reach = at(reachAt, first);
  let oldReach = reach;
  let unlike = reach;
  let oldUnlike = reach;
  let shift = i32.MAX_VALUE;
  // The last old finish of a task that is not too late. While one runs, the rest may catch up.
  let hope = reach;
  for (let place = first; place < count; place++) {
    const task = at(select(newList, list, place <= last), place);
    const needs = demand(task);
    for (let entry = running; entry < end; entry += 8)
      time = max(time, load<i32>(entry, 4) & -areLinked(task, load<i32>(entry)));
    while (
      end > running &&
      (<i32>(load<i32>(end - 4) <= time)) | (<i32>v128.any_true(i16x8.sub_sat_u(needs, free)))
    ) {
      end -= 8;
      time = max(time, load<i32>(end, 4));
      free = i16x8.add(free, demand(load<i32>(end)));
    }
    const finish = time + at(durationOf, task);
    insertRunning(end, task, finish);
    end += 8;
    free = i16x8.sub(free, needs);
    put(newStartAt, place, time);
    steps++;

    const oldFinish = at(finishOf, task);
    const isAlike = finish - oldFinish == shift;
    shift = finish - oldFinish;
    unlike = select(unlike, reach, isAlike);
    oldUnlike = select(oldUnlike, oldReach, isAlike);
    reach = max(reach, finish);
    oldReach = max(oldReach, oldFinish);
    hope = max(hope, select(oldFinish, 0, shift <= allowance));
    if (place < last) continue;
    const delay = time - at(startAt, place);
    if ((<i32>(delay > allowance)) & (<i32>(hope < time - allowance))) return;
    if ((<i32>(delay == shift)) & (<i32>(unlike <= time)) & (<i32>(oldUnlike <= time - delay))) {
      if (shift <= allowance) accept(first, last, place, shift);
      return;
    }
  }
  if (reach - oldReach <= allowance) accept(first, last, count - 1, 0);
}

/** Whether a task is linked to any at the places from `from`, going one `way`, up to but not including `to`. */
function isLinkedTo(task: i32, from: i32, to: i32, way: i32): bool {
  let any = 0;
  for (let place = from; place != to; place += way) any |= areLinked(task, at(list, place));
  return any != 0;
}

/** Copies such places to the new list from `into` on. Gives where the next go. */
function copy(from: i32, to: i32, way: i32, into: i32): i32 {
  for (let place = from; place != to; place += way, into += way) put(newList, into, at(list, place));
  return into;
}

function blockSize(dice: u32): i32 {
  return <i32>(dice & 255) < blockChance ? 2 + ((<i32>((dice >> 8) & 15) * (maxBlock - 1)) >> 4) : 1;
}

/** Moves a block of tasks along the list as far as links allow, or swaps it with the last block that it passes. */
function move(): void {
  const dice = random();
  const way = <i32>(dice & 2) - 1;
  const from = below(count);
  const passed = from + way * blockSize(dice >> 4);
  const draw = random();
  const spread = <i32>(draw & 255);
  let to = passed;
  for (let left = 1 + ((spread * spread * maxDistance) >> 16); left > 0; left--, to += way)
    if (<u32>to >= <u32>count || isLinkedTo(at(list, to), from, passed, way)) break;
  if (to == passed) return;
  let swapped = to;
  if (<i32>(dice >> 24) < swapChance) {
    swapped -= way * min(blockSize(draw >> 8), way * (to - passed));
    for (let place = swapped; place != to; place += way)
      if (isLinkedTo(at(list, place), passed, swapped, way)) swapped = place + way;
  }
  copy(from, passed, way, copy(passed, swapped, way, copy(swapped, to, way, from)));
  attempt(min(from, to - way), max(from, to - way), at(allowances, draw >> 24));
}

/** Schedules `newList`, and makes it the list. */
export function adopt(): void {
  attempt(0, count - 1, 1 << 30);
}

/** Makes moves for so many steps, or fewer if the schedule comes to end before `target`. Gives how many. */
export function anneal(allowed: i32, target: i32): i32 {
  for (steps = 0; steps < allowed && at(reachAt, count) >= target; steps += 3) move();
  return min(steps, allowed);
}
