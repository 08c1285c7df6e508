import type { Scheduler } from "../schedulers/scheduler";

/** A schedule of the population, in the form that breeding reads. */
export class Member {
  cost = Infinity;
  /** The tasks in the order of their `time`, as far as links allow. */
  readonly list: Int32Array;
  /** By place in the list: the work of all the tasks before it. */
  readonly workUpTo: Float32Array;
  /** For each task: its place in the list, and its start, or its finish where children are built backwards. */
  readonly place: Int32Array;
  readonly time: Int32Array;
  readonly mode: Int32Array;
  readonly preference: Int32Array;

  constructor({ count, mode, preference }: Scheduler) {
    this.list = new Int32Array(count);
    this.workUpTo = new Float32Array(count + 1);
    this.place = new Int32Array(mode.length);
    this.time = new Int32Array(mode.length);
    this.mode = mode.slice();
    this.preference = preference.slice();
  }

  /** Becomes the schedule that has just been built. `work` is for each mode. */
  become(scheduler: Scheduler, times: Int32Array, work: Float64Array, cost: number): void {
    const { list, workUpTo, place, mode } = this;
    this.cost = cost;
    this.time.set(times);
    mode.set(scheduler.mode);
    this.preference.set(scheduler.preference);
    scheduler.key.set(times);
    scheduler.sort();
    for (let i = 0, sum = 0; i < list.length; i++) {
      const task = (list[i] = scheduler.list[i]);
      place[task] = i;
      workUpTo[i + 1] = sum += work[mode[task]];
    }
  }
}
