import type { Schedule } from "../../../../model/plan";
import type { Problem } from "../../../../compile/problem";
import { toSchedule } from "../../../../compile/schedule";
import { taskValue } from "../../../../evaluate/value";
import { Heap, type Kernels } from "../kernel/kernel";
import type { KernelResources } from "../kernel/resources";
import { layOutLinks, linkBytes } from "./kernel-links";
import { Rooms } from "./kernel-rooms";
import { LinkSorter } from "./link-sorter";
import { costlyModes, latenessOf, NOT_STARTED, usesReleases, type Extras, type Scheduler } from "./scheduler";

/** For each project, how late deferring may make its start: not at all where a link leaves it. */
function latestStartsOf({ projects: { successors, latestStart } }: Problem): Int32Array {
  return latestStart.map((latest, p) =>
    successors.fromFinish.subarray(successors.from[p], successors.from[p + 1]).includes(0) ? 0 : latest,
  );
}

/** The scheduler for unbroken tasks without crews, in WebAssembly SIMD. */
export class KernelScheduler implements Scheduler {
  readonly list: Int32Array;
  count = 0;
  readonly key: Int32Array;
  readonly mode: Int32Array;
  readonly release: Int32Array;
  readonly preference = new Int32Array(0);
  readonly start: Int32Array;
  readonly finish: Int32Array;
  readonly projectFinish: Int32Array;
  private readonly projectStart: Int32Array;
  private readonly projectDue: Int32Array;
  private readonly kernel: Kernels["serialGeneration"];
  /** How many slots there are before the first, for a backward pass that overruns. */
  private readonly margin: number;
  /** Whether the kernel has only lanes and finish-to-start links to look at. */
  private readonly isPlain: boolean;
  private readonly defers: boolean;
  private readonly hasTaskMoney: boolean;
  /** Present where a task may be due before one that it is linked to. */
  private readonly sorter?: LinkSorter;
  private readonly at: Record<"key" | "start" | "finish", number>;
  private readonly extras: Extras = {
    taskValue: 0,
    variation: 0,
    peopleCost: 0,
    lateness: 0,
    evaluations: 1,
  };

  constructor(
    private readonly problem: Problem,
    readonly length: number,
    resources: KernelResources,
  ) {
    const { tasks, projects, modes, traits } = problem;
    this.margin = Math.ceil(length / 5);
    const rooms = new Rooms(resources, modes.count, this.margin, length);
    const arrayBytes = 32 * tasks.count + 24 * projects.count + 8 * modes.count + 8 * length;
    const heap = new Heap(rooms.bytes + linkBytes(problem) + arrayBytes);
    [this.list, this.key, this.start, this.finish] = Array.from({ length: 4 }, () => heap.ints(tasks.count));
    [this.projectStart, this.projectFinish, this.projectDue] = Array.from({ length: 3 }, () =>
      heap.ints(projects.count),
    );
    this.mode = heap.ints(tasks.firstMode.subarray(0, tasks.count));
    this.at = { key: this.key.byteOffset, start: this.start.byteOffset, finish: this.finish.byteOffset };
    const releaseOf = heap.ints(tasks.count);
    this.release = releaseOf.subarray(0, usesReleases(problem) ? tasks.count : 0);
    this.isPlain = rooms.areLanes && this.release.length === 0 && !traits.has("latest starts");
    if (traits.has("generalised links") || traits.has("project links"))
      this.sorter = new LinkSorter(problem, length);
    const costly = costlyModes(problem);
    this.defers = costly.includes(1);
    this.hasTaskMoney = traits.has("task money");

    this.kernel = heap.start("serialGeneration", {
      ...rooms.layOut(heap),
      ...layOutLinks(problem, heap, [this.start, this.finish], {
        placedEarly: [this.projectStart, this.projectFinish],
        placedLate: [this.projectStart, this.projectDue],
      }),
      length,
      margin: this.margin,
      durationOf: heap.ints(modes.duration),
      isCostly: heap.ints(costly),
      list: this.list,
      spare: heap.ints(tasks.count),
      buckets: heap.ints(this.margin + length + 2),
      modeOf: this.mode,
      projectOf: heap.ints(tasks.project),
      releaseOf,
      startOf: this.start,
      finishOf: this.finish,
      projectRelease: heap.ints(projects.earliestStart),
      projectStart: this.projectStart,
      projectFinish: this.projectFinish,
      projectDue: this.projectDue,
      projectLatestStart: heap.ints(latestStartsOf(problem)),
      tasksLeft: heap.ints(projects.count),
    });
  }

  sort(): void {
    this.sortBy(this.at.key, 0);
  }

  forward(): void {
    this.projectFinish.fill(0);
    if (!this.isPlain) this.projectStart.fill(NOT_STARTED);
    this.kernel.forward(this.count, this.isPlain);
  }

  backward(isInOrder = false): void {
    if (!isInOrder) this.sortBy(this.at.finish, 0);
    this.setDues();
    if (!this.isPlain) this.projectStart.fill(NOT_STARTED);
    this.kernel.backward(this.count, this.isPlain);
    this.sortBy(this.at.start, -this.margin);
  }

  conclude(): Extras {
    const { problem, extras, list, mode, start, finish, count } = this;
    if (!this.isPlain) extras.lateness = latenessOf(problem, this.projectStart);
    if (this.defers && this.projectFinish.every((last) => last < this.length)) {
      this.setDues();
      this.kernel.defer(count);
    }
    let value = 0;
    if (this.hasTaskMoney)
      for (let i = 0; i < count; i++)
        value += taskValue(problem, mode[list[i]], start[list[i]], finish[list[i]]);
    extras.taskValue = value;
    return extras;
  }

  snapshot(chosen: Uint8Array): () => Schedule {
    const placements = { chosen: chosen.slice(), mode: this.mode.slice(), start: this.start.slice() };
    return () => toSchedule(this.problem, placements);
  }

  private sortBy(keys: number, least: number): void {
    this.kernel.sort(this.count, keys, least, this.length);
    this.sorter?.followLinks(this.list, this.count);
  }

  /** A project that is left out hurries no other. */
  private setDues(): void {
    const { projectDue, projectFinish, projectStart } = this;
    for (let p = 0; p < projectDue.length; p++)
      projectDue[p] = projectStart[p] === NOT_STARTED ? NOT_STARTED : projectFinish[p];
  }
}
