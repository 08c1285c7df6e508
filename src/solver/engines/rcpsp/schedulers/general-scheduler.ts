import type { Schedule } from "../../../../model/plan";
import { TimeWindow } from "../../../../evaluate/time-window";
import { Timetable } from "../../../../evaluate/timetable";
import type { Problem } from "../../../../compile/problem";
import { weighs, type Goal } from "../../../engine/goal";
import { crewEffortOf } from "../pace";
import { LinkSorter } from "./link-sorter";
import { costlyModes, latenessOf, NOT_STARTED, usesReleases, type Extras, type Scheduler } from "./scheduler";

/** The scheduler for every feature of the model. */
export class GeneralScheduler implements Scheduler {
  readonly list: Int32Array;
  count = 0;
  readonly key: Int32Array;
  readonly mode: Int32Array;
  readonly release: Int32Array;
  readonly preference: Int32Array;
  readonly start: Int32Array;
  readonly finish: Int32Array;
  readonly projectFinish: Int32Array;
  private readonly projectStart: Int32Array;
  /** For each project, how many of its tasks are still to come in this pass. */
  private readonly tasksLeft: Int32Array;
  private readonly costly: Uint8Array;
  private readonly timetable: Timetable;
  private readonly sorter: LinkSorter;
  private readonly window = new TimeWindow();
  private readonly extras: Extras = {
    taskValue: 0,
    variation: 0,
    peopleCost: 0,
    lateness: 0,
    evaluations: 1,
  };
  private readonly crewEffort: number;
  private unplaced = 0;

  constructor(
    private readonly problem: Problem,
    readonly length: number,
    private readonly goal: Goal,
  ) {
    const { tasks, projects, people } = problem;
    const cheapCrews = weighs(goal, "People cost");
    this.timetable = new Timetable(problem, { length, cheapCrews, reshuffles: !cheapCrews });
    ({ mode: this.mode, start: this.start, finish: this.finish } = this.timetable);
    this.list = new Int32Array(tasks.count);
    this.key = new Int32Array(tasks.count);
    this.release = new Int32Array(usesReleases(problem) ? tasks.count : 0);
    this.preference = people.count > 0 ? this.timetable.roster.preference : new Int32Array(0);
    this.projectStart = new Int32Array(projects.count);
    this.projectFinish = new Int32Array(projects.count);
    this.tasksLeft = new Int32Array(projects.count);
    this.crewEffort = crewEffortOf(problem);
    this.sorter = new LinkSorter(problem, length);
    // Variation hangs on every task's place, so there the search decides the delays.
    this.costly = costlyModes(problem, weighs(goal, "Variation"));
  }

  sort(): void {
    this.sorter.sort(this.list, this.count, this.key, false);
  }

  forward(): void {
    const {
      list,
      start,
      finish,
      mode,
      release,
      projectStart,
      projectFinish,
      tasksLeft,
      timetable,
      window,
      length,
    } = this;
    const { tasks, projects, modes } = this.problem;
    timetable.clear();
    projectStart.fill(NOT_STARTED);
    projectFinish.fill(0);
    this.unplaced = 0;
    for (let i = 0; i < this.count; i++) tasksLeft[tasks.project[list[i]]]++;
    for (let i = 0; i < this.count; i++) {
      const task = list[i];
      const project = tasks.project[task];
      window.open(Math.max(projects.earliestStart[project], release.length > 0 ? release[task] : 0), length);
      window.follow(projects.predecessors, project, projectStart, projectFinish);
      // A link to a project's finish needs only one task to finish that late, and is left to the last.
      if (--tasksLeft[project] > 0 || projectFinish[project] >= window.earliestFinish)
        window.earliestFinish = 0;
      window.follow(tasks.predecessors, task, start, finish);
      if (!timetable.placeEarliest(task, mode[task], window.earliestStart, window.earliestFinish, length)) {
        start[task] = Math.min(Math.max(window.earliestStart, length), 2 * length);
        finish[task] = start[task] + modes.duration[mode[task]];
        this.unplaced++;
      }
      projectStart[project] = Math.min(projectStart[project], start[task]);
      projectFinish[project] = Math.max(projectFinish[project], finish[task]);
    }
  }

  backward(): void {
    const { list, key, start, finish, mode, projectStart, projectFinish, timetable, window, length } = this;
    const { tasks, projects } = this.problem;
    this.reverseList();
    for (let i = 0; i < this.count; i++) key[list[i]] = Math.max(0, length - finish[list[i]]);
    this.sorter.sort(list, this.count, key, true);

    timetable.clear();
    for (let p = 0; p < projects.count; p++)
      if (projectStart[p] === NOT_STARTED) projectFinish[p] = NOT_STARTED;
    projectStart.fill(NOT_STARTED);
    for (let i = 0; i < this.count; i++) {
      const task = list[i];
      const project = tasks.project[task];
      window.open(0, Math.min(length, projectFinish[project]));
      window.precede(projects.successors, project, projectStart, projectFinish);
      window.latestStart = length;
      window.precede(tasks.successors, task, start, finish);
      // This pass only suggests an order, so a task that finds no room simply keeps its times.
      timetable.placeLatest(task, mode[task], 0, window.latestStart, window.deadline);
      key[task] = start[task];
      projectStart[project] = Math.min(projectStart[project], start[task]);
    }
    this.reverseList();
    this.sort();
  }

  conclude(): Extras {
    const { list, timetable, extras, projectStart, goal } = this;
    const { additive, people } = this.problem;
    extras.taskValue = extras.peopleCost = 0;
    extras.lateness = this.unplaced + latenessOf(this.problem, projectStart);
    for (let i = this.count - 1; i >= 0; i--) {
      const task = list[i];
      if (this.costly[this.mode[task]] && this.unplaced === 0) this.defer(task);
      if (additive.cashFlow[this.mode[task]] !== 0 || additive.spend.length > 0)
        extras.taskValue += timetable.valueOf(task);
      if (people.count > 0) extras.peopleCost += timetable.peopleCostOf(task);
    }
    extras.variation = weighs(goal, "Variation") ? timetable.capacity.variation() : 0;
    extras.evaluations = Math.max(1, Math.floor(timetable.roster.effort / this.crewEffort));
    timetable.roster.effort = Math.max(0, timetable.roster.effort - extras.evaluations * this.crewEffort);
    return extras;
  }

  snapshot(chosen: Uint8Array): () => Schedule {
    return this.timetable.snapshot(chosen);
  }

  /** Pays later: moves a task as late as it goes without moving any other, or the finish of its project. */
  private defer(task: number): void {
    const { start, finish, timetable, window } = this;
    const { tasks, projects, horizon } = this.problem;
    const project = tasks.project[task];
    const isLed = projects.successors.from[project + 1] > projects.successors.from[project];
    const holdsStart =
      start[task] === this.projectStart[project] && (isLed || projects.latestStart[project] < horizon);
    if (holdsStart || tasks.split[task]) return;
    window.open(start[task], this.projectFinish[project]);
    window.precede(tasks.successors, task, start, finish);
    if (window.deadline <= finish[task] || window.latestStart <= start[task]) return;
    timetable.remove(task);
    // Its old place is free, so this can fail only by rounding.
    if (!timetable.placeLatest(task, this.mode[task], start[task], window.latestStart, window.deadline))
      this.extras.lateness++;
  }

  private reverseList(): void {
    const { list } = this;
    for (let i = 0, j = this.count - 1; i < j; i++, j--) {
      const task = list[i];
      list[i] = list[j];
      list[j] = task;
    }
  }
}
