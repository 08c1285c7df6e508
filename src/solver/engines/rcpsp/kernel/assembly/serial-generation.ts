// AssemblyScript, compiled to WebAssembly SIMD by scripts/build-kernels.js. The caller lays out the memory.
//
// Places tasks one by one, as early or as late as they fit. Times, tasks and modes are 32-bit numbers.
import { bookSpends, earliestFunded } from "./budgets";
import { bookExactly, clash } from "./exact";
import { bookLanes, earliestFit, latestFit, length, margin } from "./lanes";
import { at, put } from "./words";

export { spendsOf } from "./budgets";
export { exactDemandsOf } from "./exact";
export { laneShift, length, margin, ramp } from "./lanes";

/** What is left of every resource and budget, and a copy of that with nothing booked. */
export let free: usize = 0;
export let whole: usize = 0;
export let freeBytes: usize = 0;
export let durationOf: usize = 0;
/** The address of each mode's demands on lanes. */
export let demandsOf: usize = 0;
/** 1 for a mode that is better done late. */
export let isCostly: usize = 0;
export let list: usize = 0;
export let spare: usize = 0;
export let buckets: usize = 0;
export let modeOf: usize = 0;
export let projectOf: usize = 0;
export let releaseOf: usize = 0;
export let startOf: usize = 0;
export let finishOf: usize = 0;
/**
 * The address of the links that hold back each task's start, and of those that hurry its finish. A link is the address
 * of a time, and a lag. They come in threes, so that the loop over them seldom turns.
 */
export let beforeStart: usize = 0;
export let afterFinish: usize = 0;
/** The rarer links, singly: those that hold back a task's finish, hurry its start, and hold back a project's finish. */
export let beforeFinish: usize = 0;
export let afterStart: usize = 0;
export let beforeProjectFinish: usize = 0;
export let projectRelease: usize = 0;
export let projectStart: usize = 0;
export let projectFinish: usize = 0;
/** What the tasks of each project must finish by when they are placed late, and how far its start may then move. */
export let projectDue: usize = 0;
export let projectLatestStart: usize = 0;
export let tasksLeft: usize = 0;

function timeOf(link: usize): i32 {
  return load<i32>(load<usize>(link)) + load<i32>(link, 4);
}

function heldUntil(links: usize, item: i32, time: i32): i32 {
  for (let link = <usize>at(links, item); link < <usize>at(links, item + 1); link += 8)
    time = max(time, timeOf(link));
  return time;
}

/** The earliest start that the rarer links and the budgets allow. */
function heldBack(task: i32, project: i32, from: i32, duration: i32): i32 {
  let finish = heldUntil(beforeFinish, task, 0);
  // A link to a project's finish needs only one task to finish that late, and is left to the last.
  put(tasksLeft, project, at(tasksLeft, project) - 1);
  if (at(tasksLeft, project) == 0) {
    const owed = heldUntil(beforeProjectFinish, project, 0);
    if (at(projectFinish, project) < owed) finish = max(finish, owed);
  }
  return earliestFunded(at(modeOf, task), max(max(from, at(releaseOf, task)), finish - duration), duration);
}

function dueOf(task: i32, duration: i32, isPlain: bool): i32 {
  let due = min(length, at(projectDue, at(projectOf, task)));
  const end = <usize>at(afterFinish, task + 1);
  for (let link = <usize>at(afterFinish, task); link < end; link += 24)
    due = min(min(due, timeOf(link)), min(timeOf(link + 8), timeOf(link + 16)));
  if (!isPlain)
    for (let link = <usize>at(afterStart, task); link < <usize>at(afterStart, task + 1); link += 8)
      due = min(due, timeOf(link) + duration);
  return due;
}

/** The latest start at which a mode fits and finishes by `due`, unless that is before `least`. */
function latestStart(mode: i32, due: i32, least: i32, isPlain: bool): i32 {
  const duration = at(durationOf, mode);
  let start = due - duration;
  for (let shift = 1; shift > 0; start -= shift) {
    start = latestFit(at(demandsOf, mode), at(demandsOf, mode + 1), start + duration, duration);
    shift = isPlain || start <= least ? 0 : clash(mode, start, duration, -1);
  }
  return start;
}

function book(mode: i32, start: i32, duration: i32, givesBack: bool, isPlain: bool): void {
  bookLanes(at(demandsOf, mode), at(demandsOf, mode + 1), start, start + duration, givesBack);
  if (!isPlain) bookExactly(mode, start, duration, givesBack ? -1 : 1);
}

function placeEarly(count: i32, isPlain: bool): void {
  memory.copy(free, whole, freeBytes);
  for (let i = 0; i < count; i++) {
    const task = at(list, i);
    const project = at(projectOf, task);
    const mode = at(modeOf, task);
    const duration = at(durationOf, mode);

    let from = at(projectRelease, project);
    const end = <usize>at(beforeStart, task + 1);
    for (let link = <usize>at(beforeStart, task); link < end; link += 24)
      from = max(max(from, timeOf(link)), max(timeOf(link + 8), timeOf(link + 16)));
    if (!isPlain) from = heldBack(task, project, from, duration);

    let start = from;
    for (let shift = 1; shift > 0; start += shift) {
      start = earliestFit(at(demandsOf, mode), at(demandsOf, mode + 1), start, duration);
      shift = isPlain || start + duration >= length ? 0 : clash(mode, start, duration, 1);
    }
    if (start + duration < length) {
      book(mode, start, duration, false, isPlain);
      if (!isPlain) bookSpends(mode, start, duration, 1);
    } else start = max(from, length);
    put(startOf, task, start);
    put(finishOf, task, start + duration);
    put(projectFinish, project, max(at(projectFinish, project), start + duration));
    if (!isPlain) put(projectStart, project, min(at(projectStart, project), start));
  }
}

function placeLate(count: i32, isPlain: bool): void {
  memory.copy(free, whole, freeBytes);
  for (let i = count - 1; i >= 0; i--) {
    const task = at(list, i);
    const mode = at(modeOf, task);
    const duration = at(durationOf, mode);
    const due = dueOf(task, duration, isPlain);
    let start = latestStart(mode, due, -margin, isPlain);
    if (start > -margin) book(mode, start, duration, false, isPlain);
    else start = min(due - duration, -margin);
    put(startOf, task, start);
    put(finishOf, task, start + duration);
    if (!isPlain) put(projectStart, at(projectOf, task), min(at(projectStart, at(projectOf, task)), start));
  }
}

/**
 * Places the listed tasks, each as early as it fits. A task that finds no room is put past the end, unbooked.
 * A plain pass has only lanes and the common links to look at.
 */
export function forward(count: i32, isPlain: bool): void {
  if (isPlain) return placeEarly(count, true);
  for (let i = 0; i < count; i++) {
    const project = at(projectOf, at(list, i));
    put(tasksLeft, project, at(tasksLeft, project) + 1);
  }
  placeEarly(count, false);
}

/** Places them from the last, each as late as it fits. Budgets are left out, as spending later never hurts them. */
export function backward(count: i32, isPlain: bool): void {
  if (isPlain) placeLate(count, true);
  else placeLate(count, false);
}

/** After a forward pass in which all found room: moves each costly task as late as it goes without moving any other. */
export function defer(count: i32): void {
  for (let i = count - 1; i >= 0; i--) {
    const task = at(list, i);
    const mode = at(modeOf, task);
    if (!at(isCostly, mode)) continue;
    const project = at(projectOf, task);
    const duration = at(durationOf, mode);
    const before = at(startOf, task);
    let due = dueOf(task, duration, false);
    if (before == at(projectStart, project)) due = min(due, at(projectLatestStart, project) + duration);
    if (due <= before + duration) continue;
    book(mode, before, duration, true, false);
    const start = max(before, latestStart(mode, due, before, false));
    book(mode, start, duration, false, false);
    put(startOf, task, start);
    put(finishOf, task, start + duration);
  }
}

/** A stable counting sort of the list by `keys`, which are held to `least` … `most`, within −margin … length. */
export function sort(count: i32, keys: usize, least: i32, most: i32): void {
  const first = buckets - (least << 2);
  memory.fill(buckets, 0, (<usize>(most - least + 2)) << 2);
  memory.copy(spare, list, (<usize>count) << 2);
  for (let i = 0; i < count; i++) {
    const bucket = max(least, min(at(keys, at(spare, i)), most)) + 1;
    put(first, bucket, at(first, bucket) + 1);
  }
  for (let bucket = least + 1, sum = 0; bucket <= most; bucket++) {
    sum += at(first, bucket);
    put(first, bucket, sum);
  }
  for (let i = 0; i < count; i++) {
    const task = at(spare, i);
    const bucket = max(least, min(at(keys, task), most));
    const rank = at(first, bucket);
    put(first, bucket, rank + 1);
    put(list, rank, task);
  }
}
