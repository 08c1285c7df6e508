import { Timetable } from "../build/timetable";
import type { Flat } from "../flat/flat";
import type { Links } from "../flat/links";
import type { Scheduler } from "./scheduler";

/** The scheduler for every feature of the model. */
export class GeneralScheduler implements Scheduler {
  readonly timetable: Timetable;
  readonly list: Int32Array;
  count = 0;
  readonly key: Int32Array;
  readonly mode: Int32Array;
  readonly release: Int32Array;
  readonly start: Int32Array;
  readonly finish: Int32Array;
  readonly projectStart: Int32Array;
  readonly projectFinish: Int32Array;
  /** For each project, how many of its tasks are still to come in this pass. */
  private readonly tasksLeft: Int32Array;
  private readonly buckets: Int32Array;
  private readonly sorted: Int32Array;
  private readonly waiting: Int32Array;

  constructor(
    private readonly flat: Flat,
    readonly length: number,
    cheapCrews: boolean,
  ) {
    const perTask = (): Int32Array => new Int32Array(flat.tasks.count);
    const perProject = (): Int32Array => new Int32Array(flat.projects.count);
    this.timetable = new Timetable(flat, { length, cheapCrews });
    ({ mode: this.mode, start: this.start, finish: this.finish } = this.timetable);
    [this.list, this.key, this.release, this.sorted, this.waiting] = Array.from({ length: 5 }, perTask);
    [this.projectStart, this.projectFinish, this.tasksLeft] = Array.from({ length: 3 }, perProject);
    this.buckets = new Int32Array(length + 2);
  }

  sort(): void {
    const { tasks, projects } = this.flat;
    this.sortByKey();
    this.followLinks(tasks.predecessors, tasks.successors, projects.predecessors, projects.successors);
  }

  forward(): void {
    const { list, start, finish, mode, projectStart, projectFinish, tasksLeft, timetable, length } = this;
    const { tasks, projects, modes } = this.flat;
    const [links, afters] = [tasks.predecessors, projects.predecessors];
    this.beginPass();
    projectFinish.fill(0);
    for (let i = 0; i < this.count; i++) {
      const task = list[i];
      const project = tasks.project[task];
      let leastStart = Math.max(projects.earliestStart[project], this.release[task]);
      let leastFinish = 0;
      for (let link = links.from[task]; link < links.from[task + 1]; link++) {
        const time = (links.fromFinish[link] ? finish : start)[links.other[link]] + links.lag[link];
        if (links.toFinish[link]) leastFinish = Math.max(leastFinish, time);
        else leastStart = Math.max(leastStart, time);
      }
      const isLast = --tasksLeft[project] === 0;
      for (let link = afters.from[project]; link < afters.from[project + 1]; link++) {
        const time =
          (afters.fromFinish[link] ? projectFinish : projectStart)[afters.other[link]] + afters.lag[link];
        if (!afters.toFinish[link]) leastStart = Math.max(leastStart, time);
        else if (isLast && projectFinish[project] < time) leastFinish = Math.max(leastFinish, time);
      }
      if (!timetable.placeEarliest(task, mode[task], leastStart, leastFinish, length)) {
        start[task] = Math.max(leastStart, length);
        finish[task] = start[task] + modes.duration[mode[task]] + 1;
      }
      projectStart[project] = Math.min(projectStart[project], start[task]);
      projectFinish[project] = Math.max(projectFinish[project], finish[task]);
    }
  }

  backward(): void {
    const { list, key, start, finish, mode, projectStart, projectFinish, timetable, length } = this;
    const { tasks, projects } = this.flat;
    const [links, afters] = [tasks.successors, projects.successors];
    this.reverseList();
    for (let i = 0; i < this.count; i++) key[list[i]] = Math.max(0, length - finish[list[i]]);
    this.sortByKey();
    this.followLinks(links, tasks.predecessors, afters, projects.predecessors);

    this.beginPass();
    for (let i = 0; i < this.count; i++) {
      const task = list[i];
      const project = tasks.project[task];
      let latestStart = length;
      let deadline = Math.min(length, projectFinish[project]);
      for (let link = links.from[task]; link < links.from[task + 1]; link++) {
        const time = (links.toFinish[link] ? finish : start)[links.other[link]] - links.lag[link];
        if (links.fromFinish[link]) deadline = Math.min(deadline, time);
        else latestStart = Math.min(latestStart, time);
      }
      for (let link = afters.from[project]; link < afters.from[project + 1]; link++)
        if (afters.fromFinish[link] && !afters.toFinish[link] && projectStart[afters.other[link]] <= length)
          deadline = Math.min(deadline, projectStart[afters.other[link]] - afters.lag[link]);
      // This pass only suggests an order, so a task that finds no room simply keeps its times.
      timetable.placeLatest(task, mode[task], 0, latestStart, deadline);
      key[task] = Math.min(start[task], length);
      projectStart[project] = Math.min(projectStart[project], start[task]);
    }
    this.reverseList();
    this.sort();
  }

  private beginPass(): void {
    this.timetable.clear();
    this.projectStart.fill(2 ** 30);
    this.countTasks();
  }

  private countTasks(): void {
    this.tasksLeft.fill(0);
    for (let i = 0; i < this.count; i++) this.tasksLeft[this.flat.tasks.project[this.list[i]]]++;
  }

  private reverseList(): void {
    const { list } = this;
    for (let i = 0, j = this.count - 1; i < j; i++, j--) {
      const task = list[i];
      list[i] = list[j];
      list[j] = task;
    }
  }

  /** A counting sort from `list` into `sorted`. */
  private sortByKey(): void {
    const { list, key, buckets, sorted } = this;
    buckets.fill(0);
    for (let i = 0; i < this.count; i++) buckets[key[list[i]] + 1]++;
    for (let bucket = 1; bucket < buckets.length; bucket++) buckets[bucket] += buckets[bucket - 1];
    for (let i = 0; i < this.count; i++) sorted[buckets[key[list[i]]]++] = list[i];
  }

  /** From `sorted` back into `list`, holding each task until the tasks and projects that lead it are listed. */
  private followLinks(
    leaders: Links,
    followers: Links,
    projectLeaders: Links,
    projectFollowers: Links,
  ): void {
    const { list, sorted, waiting, tasksLeft } = this;
    const { project, firstOf } = this.flat.tasks;
    this.countTasks();
    // A task waits for each link, and for its own turn.
    for (let i = 0; i < this.count; i++) {
      const task = sorted[i];
      waiting[task] = 1 + leaders.from[task + 1] - leaders.from[task];
      for (
        let link = projectLeaders.from[project[task]];
        link < projectLeaders.from[project[task] + 1];
        link++
      )
        if (tasksLeft[projectLeaders.other[link]] > 0) waiting[task]++;
    }
    for (let i = 0, listed = 0, freed = 0; i < this.count; i++) {
      if (--waiting[sorted[i]] === 0) list[listed++] = sorted[i];
      for (; freed < listed; freed++) {
        const task = list[freed];
        for (let link = followers.from[task]; link < followers.from[task + 1]; link++)
          if (--waiting[followers.other[link]] === 0) list[listed++] = followers.other[link];
        if (--tasksLeft[project[task]] > 0) continue;
        for (
          let link = projectFollowers.from[project[task]];
          link < projectFollowers.from[project[task] + 1];
          link++
        ) {
          const other = projectFollowers.other[link];
          for (let held = firstOf[other]; tasksLeft[other] > 0 && held < firstOf[other + 1]; held++)
            if (--waiting[held] === 0) list[listed++] = held;
        }
      }
    }
  }
}
