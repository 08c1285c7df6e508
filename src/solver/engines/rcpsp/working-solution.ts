import { Selection } from "../../../evaluate/selection";
import type { Problem } from "../../../compile/problem";
import type { Scheduler } from "./schedulers/scheduler";
import type { Workload } from "./workload";

/** All the decisions of a solution, put by. */
export class SavedSolution {
  readonly chosen: Uint8Array;
  readonly list: Int32Array;
  count = 0;
  readonly start: Int32Array;
  readonly mode: Int32Array;
  readonly release: Int32Array;
  readonly preference: Int32Array;
  readonly projectFinish: Int32Array;

  constructor({ selection, scheduler }: WorkingSolution) {
    this.chosen = selection.chosen.slice();
    this.list = scheduler.list.slice();
    this.start = scheduler.start.slice();
    this.mode = scheduler.mode.slice();
    this.release = scheduler.release.slice();
    this.preference = scheduler.preference.slice();
    this.projectFinish = scheduler.projectFinish.slice();
    this.count = scheduler.count;
  }

  lastFinish(): number {
    let last = 0;
    for (let p = 0; p < this.projectFinish.length; p++) last = Math.max(last, this.projectFinish[p]);
    return last;
  }
}

/** A plan in the making: the chosen projects, and the priorities and modes from which the scheduler builds it. */
export class WorkingSolution {
  readonly selection: Selection;
  /** For each project and finish, the latest finish that is worth as much and keeps its deadline. */
  private readonly latestAsGood?: Int32Array;

  constructor(
    readonly problem: Problem,
    readonly workload: Workload,
    readonly scheduler: Scheduler,
    /** Whether the score hangs on each project's own finish, and not just on the last. */
    valuesFinishes: boolean,
  ) {
    this.selection = new Selection(problem);
    scheduler.mode.set(workload.quickest);
    if (!valuesFinishes) return;
    const [value, { deadline }] = [problem.additive.byFinish, problem.projects];
    const latest = (this.latestAsGood = new Int32Array(value.length));
    deadline.forEach((last, p) => {
      for (let finish = problem.horizon, i = p * (problem.horizon + 1) + finish; finish >= 0; finish--, i--)
        latest[i] = finish >= last ? last : value[i + 1] === value[i] ? latest[i + 1] : finish;
    });
  }

  /** Adds a project, with priorities that spread its tasks from one time to another. */
  add(project: number, from: number, to: number): void {
    const { scheduler } = this;
    const { firstOf } = this.problem.tasks;
    const stretch = Math.max(1, (to - from) / Math.max(1, this.problem.projects.length[project]));
    this.selection.toggle(project);
    for (let task = firstOf[project]; task < firstOf[project + 1]; task++) {
      scheduler.list[scheduler.count++] = task;
      scheduler.key[task] = Math.max(0, from) + this.problem.windows.head[task] * stretch;
    }
  }

  drop(project: number): void {
    const { scheduler } = this;
    const { list } = scheduler;
    this.selection.toggle(project);
    let kept = 0;
    for (let i = 0; i < scheduler.count; i++)
      if (this.problem.tasks.project[list[i]] !== project) list[kept++] = list[i];
    scheduler.count = kept;
  }

  /** Makes the solution one of exactly these projects, with `keys` as their tasks' priorities. */
  reset(chosen: Uint8Array, keys: Int32Array, modes: Int32Array): void {
    const { scheduler } = this;
    const { project, predecessors } = this.problem.tasks;
    const { key, list } = scheduler;
    this.choose(chosen);
    scheduler.release.fill(0);
    scheduler.count = 0;
    for (let task = 0; task < project.length; task++) {
      if (!chosen[project[task]]) continue;
      list[scheduler.count++] = task;
      scheduler.mode[task] = modes[task];
      key[task] = Math.max(0, keys[task]);
      for (let link = predecessors.from[task]; link < predecessors.from[task + 1]; link++)
        if (predecessors.fromFinish[link] && !predecessors.toFinish[link])
          key[task] = Math.max(key[task], key[predecessors.other[link]]);
    }
  }

  /** Keeps tasks from starting before `times`, where the problem has releases: all, or else just those of these `projects`. */
  pin(times: Int32Array, projects?: Uint8Array): void {
    const { release } = this.scheduler;
    const { project } = this.problem.tasks;
    for (let task = 0; task < release.length; task++)
      release[task] = !projects || projects[project[task]] ? Math.min(times[task], this.problem.horizon) : 0;
  }

  /** Takes up a solution to change it: only the projects that may gain by waiting are still held back. */
  resume(saved: SavedSolution): void {
    this.restore(saved);
    this.pin(saved.release, this.workload.mayWait);
    this.build();
  }

  build(): void {
    this.scheduler.sort();
    this.scheduler.forward();
  }

  /** A backward and a forward pass, which close the gaps that the first forward pass left. */
  justify(): void {
    const { latestAsGood, scheduler } = this;
    const { projectFinish } = scheduler;
    const { horizon, projects } = this.problem;
    let last = 0;
    for (let p = 0; p < projects.count; p++) last = Math.max(last, projectFinish[p]);
    for (let p = 0; p < projects.count; p++)
      projectFinish[p] = latestAsGood
        ? latestAsGood[p * (horizon + 1) + Math.min(projectFinish[p], horizon)]
        : Math.min(last, projects.deadline[p]);
    scheduler.backward();
    scheduler.forward();
  }

  /** Justifies a list that is in the order of finishes, against a last finish, without a forward pass to begin with. */
  buildBackwards(last: number): void {
    const { scheduler } = this;
    const { deadline } = this.problem.projects;
    for (let p = 0; p < deadline.length; p++) scheduler.projectFinish[p] = Math.min(last, deadline[p]);
    scheduler.backward(true);
    scheduler.forward();
  }

  /** Puts by a solution that has been built. */
  save(saved: SavedSolution): void {
    const { scheduler } = this;
    saved.chosen.set(this.selection.chosen);
    saved.list.set(scheduler.list);
    saved.count = scheduler.count;
    saved.start.set(scheduler.start);
    saved.mode.set(scheduler.mode);
    saved.release.set(scheduler.release);
    saved.preference.set(scheduler.preference);
    saved.projectFinish.set(scheduler.projectFinish);
  }

  /** Takes up a solution again, with its starts as priorities. */
  restore(saved: SavedSolution): void {
    const { scheduler } = this;
    this.choose(saved.chosen);
    scheduler.list.set(saved.list);
    scheduler.count = saved.count;
    scheduler.key.set(saved.start);
    scheduler.mode.set(saved.mode);
    scheduler.release.set(saved.release);
    scheduler.preference.set(saved.preference);
  }

  private choose(chosen: Uint8Array): void {
    const { selection } = this;
    for (let p = 0; p < chosen.length; p++) if (selection.chosen[p] !== chosen[p]) selection.toggle(p);
  }
}
