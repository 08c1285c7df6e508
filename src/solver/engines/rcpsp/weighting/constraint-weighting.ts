import type { SearchContext } from "../context";
import type { KernelResources } from "../kernel/resources";
import { WEIGHTING } from "../parameters";
import { NOT_STARTED } from "../schedulers/scheduler";
import { openerOf } from "./arcs";
import { weightingMemory, type WeightingMemory, type WeightUpdate } from "./memory";

/** Keeps the kernel's costs within 32 bits. */
const MAX_PULL = 100_000;

/** A schedule of a network that may overload resources and strain links, and the kernel that repairs it by constraint-weighting local search. */
export class ConstraintWeighting {
  readonly chosen: Uint8Array;
  /** For each task. */
  readonly mode: Int32Array;
  readonly start: Int32Array;
  private readonly memory: WeightingMemory;
  private count = 0;
  private isRepaired = false;

  constructor(
    private readonly context: SearchContext,
    resources: KernelResources,
    horizon: number,
    update: WeightUpdate,
  ) {
    const { problem, random } = context.search;
    this.chosen = new Uint8Array(problem.projects.count);
    this.memory = weightingMemory(problem, resources, horizon, update, random);
    ({ mode: this.mode, start: this.start } = this.memory);
  }

  /** Books the chosen projects at `start` in `mode`, each task first moved inside its window. Each must have time for that. */
  book(lastFinish: number): void {
    const { mode, start, finish, list, release, deadline } = this.memory;
    const { problem, workload } = this.context.solution;
    const { tasks, projects, modes, windows } = problem;
    this.count = 0;
    this.isRepaired = false;
    for (let p = 0; p < projects.count; p++) {
      const [first, last, end] = [tasks.firstOf[p], tasks.firstOf[p + 1] - 1, tasks.count + p];
      if (!this.chosen[p]) {
        // So that it hurries no project that it would follow.
        if (projects.predecessors.from[p] < projects.predecessors.from[p + 1])
          for (let task = first; task <= last; task++) start[task] = finish[task] = NOT_STARTED;
        continue;
      }
      deadline[end] = Math.min(lastFinish, windows.projects.latestFinish[p]);
      release[end] = start[end] = Math.max(0, Math.min(deadline[end], windows.projects.earliestFinish[p]));
      const opener = projects.latestStart[p] < problem.horizon ? openerOf(problem, p) : -1;
      for (let task = first; task <= last; task++) {
        release[task] = windows.tasks.earliestStart[task];
        deadline[task] = Math.min(lastFinish, deadline[end] - windows.tail[task]);
        if (release[task] + modes.duration[mode[task]] > deadline[task]) mode[task] = workload.quickest[task];
        const duration = modes.duration[mode[task]];
        if (task === opener) deadline[task] = Math.min(deadline[task], projects.latestStart[p] + duration);
        start[task] = Math.max(release[task], Math.min(start[task], deadline[task] - duration));
        finish[task] = start[task] + duration;
        start[end] = Math.max(start[end], finish[task]);
        list[this.count++] = task;
      }
      mode[end] = modes.count + p;
      finish[end] = start[end];
      list[this.count++] = end;
    }
    this.memory.unbook();
    this.memory.kernel.bookAll(this.count);
  }

  /** Whether a project's tasks, in their quickest modes, can be done by this finish. */
  hasTimeFor(project: number, lastFinish: number): boolean {
    const { problem, workload } = this.context.solution;
    const { tasks, modes, windows } = problem;
    const due = Math.min(lastFinish, windows.projects.latestFinish[project]);
    for (let task = tasks.firstOf[project]; task < tasks.firstOf[project + 1]; task++) {
      const finish = windows.tasks.earliestStart[task] + modes.duration[workload.quickest[task]];
      if (finish + Math.max(0, windows.tail[task]) > due) return false;
    }
    return windows.possible[project] === 1;
  }

  /** Forgets where the trouble has been. */
  resetWeights(): void {
    this.memory.resetWeights();
  }

  endOf(project: number): number {
    return this.start[this.context.search.problem.tasks.count + project];
  }

  /** What each period of delay costs a project, in units of overload. */
  setPull(project: number, pull: number): void {
    const cost = Math.round(pull * WEIGHTING.minWeight.slot);
    this.memory.pull[this.context.search.problem.tasks.count + project] = Math.max(
      -MAX_PULL,
      Math.min(cost, MAX_PULL),
    );
  }

  /** What taking a mode costs, in units of overload. */
  setPrice(mode: number, price: number): void {
    this.memory.price[mode] = Math.min(Math.round(price * WEIGHTING.minWeight.slot), 1000 * MAX_PULL);
  }

  /** Sweeps until nothing is broken, or at most so many times. Gives the least trouble seen, which is 0 for a feasible schedule. */
  sweep(sweeps: number): number {
    const { search } = this.context;
    const trouble = this.memory.kernel.sweep(this.count, Math.min(sweeps, search.left().evaluations));
    search.spend(this.memory.kernel.sweepsDone.value);
    this.isRepaired = trouble === 0;
    return trouble;
  }

  /**
   * Builds true schedules in the order of these starts and has them evaluated, one of them no worse than a feasible
   * schedule here. It stops at one that is feasible and `isEnough`. Gives the least violation.
   */
  decode(isEnough = (): boolean => false): number {
    const { solution, evaluator } = this.context;
    let least = Infinity;
    const isDone = (): boolean => {
      evaluator.evaluate();
      least = Math.min(least, evaluator.violation);
      return evaluator.violation === 0 && isEnough();
    };
    solution.reset(this.chosen, this.start, this.mode);
    solution.pin(this.start, solution.workload.mayWait);
    solution.build();
    isDone();
    solution.justify();
    if (isDone() || !this.isRepaired || solution.scheduler.release.length === 0) return least;
    solution.reset(this.chosen, this.start, this.mode);
    solution.pin(this.start);
    solution.build();
    isDone();
    return least;
  }
}
