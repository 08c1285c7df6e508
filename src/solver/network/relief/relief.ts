import { withTolerance } from "../../build/capacity";
import type { Flat } from "../../flat/flat";
import { Heap, type Kernels } from "../../kernel/kernel";
import { below } from "../../random";
import type { Desk } from "../desk";
import type { ByteResource } from "../plain";

/** How weights move after each sweep. They are stated for tasks that take about `TYPICAL_DEMAND` of each resource. */
export interface Temper {
  slotRise: number;
  linkRise: number;
  totalRise: number;
  /** In 32768ths. */
  sink: number;
}

const TYPICAL_DEMAND = 5.5;
const SLOT_FLOOR = 64;
const LINK_FLOOR = 200;
const TOTAL_FLOOR = 100;
const NOISE = 16;
/** Scaled capacities stay well inside 16 bits, to leave room for overload. */
const MOST_CAPACITY = 2000;
const SPARE_SLOTS = 8;

function meanOfPositive(values: Iterable<number>): number {
  const positive = [...values].filter((value) => value > 0);
  return positive.reduce((sum, value) => sum + value, 0) / positive.length || 1;
}

/** Each task's links and each project's end marker's, as the other node, the lag, and the link's number. */
function linksOf({ tasks, projects }: Flat): { before: number[][][]; after: number[][][]; count: number } {
  const nodes = (): number[][][] => Array.from({ length: tasks.count + projects.count }, () => []);
  const links = { before: nodes(), after: nodes(), count: 0 };
  const link = (earlier: number, later: number, lag: number): void => {
    links.before[later].push([earlier, lag, links.count]);
    links.after[earlier].push([later, lag, links.count++]);
  };
  const { from, other, lag } = tasks.successors;
  for (let task = 0; task < tasks.count; task++) {
    for (let i = from[task]; i < from[task + 1]; i++) link(task, other[i], lag[i]);
    if (from[task] === from[task + 1]) link(task, tasks.count + tasks.project[task], 0);
  }
  return links;
}

/**
 * A schedule of a plain network that may overload resources and strain links, and the kernel that relieves it.
 * Its nodes are the tasks, then a marker for each project's end, which can be pulled earlier.
 */
export class Relief {
  readonly chosen: Uint8Array;
  readonly mode: Int32Array;
  readonly start: Int32Array;
  private readonly finish: Int32Array;
  private readonly list: Int32Array;
  private count = 0;
  private readonly release: Int32Array;
  private readonly deadline: Int32Array;
  private readonly pull: Int32Array;
  private readonly kernel: Kernels["relief"];
  /** Each of the kernel's running arrays, with what it holds when nothing is booked or weighted. */
  private readonly rooms: [Int16Array | Float64Array, ArrayLike<number>][];
  private readonly weights: [Int16Array | Int32Array | Float64Array, number][];
  /** A typical demand here, against `TYPICAL_DEMAND`. */
  private readonly unit: number;

  constructor(
    private readonly desk: Desk,
    resources: ByteResource[],
    horizon: number,
    temper: Temper,
  ) {
    const { flat, random } = desk.search;
    const { tasks, projects, modes, portfolio } = flat;
    const nodes = tasks.count + projects.count;
    const links = linksOf(flat);
    const slots = 4 * Math.ceil(horizon / 4);
    const width = slots + SPARE_SLOTS;
    const rowCount = Math.max(1, Math.ceil(resources.length / 2));
    const modeBytes = 16 * modes.count + 8 * modes.demands.resource.length + 8 * modes.totalUse.length;
    const heap = new Heap(
      (8 * rowCount + 16) * width +
        96 * nodes +
        28 * links.count +
        modeBytes +
        64 * modes.totalResources.length,
    );
    this.chosen = new Uint8Array(projects.count);
    [this.mode, this.start, this.finish, this.list, this.release, this.deadline, this.pull] = Array.from(
      { length: 7 },
      () => heap.ints(nodes),
    );

    // Resources are scaled to about the same typical demand, so that one weight suits them all.
    const typical = resources.map(({ amounts }) => meanOfPositive(amounts));
    const greatest = Math.max(1, ...typical);
    const scales = resources.map(({ capacity }, k) => {
      const most = capacity.reduce((a, b) => Math.max(a, b), 1);
      return Math.min(Math.round(greatest / typical[k]), Math.floor(MOST_CAPACITY / most));
    });
    this.unit = greatest / TYPICAL_DEMAND;
    const [room, slotWeights] = [heap.shorts(2 * rowCount * width), heap.shorts(2 * rowCount * width)];
    resources.forEach(({ capacity }, k) => {
      for (let slot = 0; slot < horizon; slot++)
        room[2 * ((k >> 1) * width + slot) + (k & 1)] = capacity[slot] * scales[k];
    });
    const amount = (k: number, mode: number): number => (resources[k]?.amounts[mode] ?? 0) * (scales[k] ?? 0);
    const markers = new Int32Array(projects.count);
    const demands = [...modes.duration, ...markers].map((_, mode) => {
      const rows = Array.from({ length: rowCount }, (_, row) => [
        room.byteOffset + 4 * row * width,
        amount(2 * row, mode) | (amount(2 * row + 1, mode) << 16),
      ]);
      return rows.filter(([, amounts], row) => amounts !== 0 || row === 0).flat();
    });

    const totals = modes.totalResources;
    const totalUnits = Array.from(totals, (_, i) =>
      meanOfPositive(modes.totalUse.filter((_, at) => at % totals.length === i)),
    );
    const totalRoom = heap.floats(
      totalUnits.map((unit, i) => withTolerance(portfolio.resources[totals[i]].capacity[0]) / unit),
    );
    const totalUse = new Float64Array((modes.count + projects.count) * totals.length);
    modes.totalUse.forEach((use, at) => (totalUse[at] = use / totalUnits[at % totals.length]));
    const totalWeights = heap.floats(totalUnits);
    const linkWeights = heap.ints(links.count);
    const linkLists = (lists: number[][][]): Int32Array =>
      heap.lists(
        lists.map((list) =>
          list.flatMap(([other, lag, link]) => [other, lag, linkWeights.byteOffset + 4 * link]),
        ),
      );

    const [linkFloor, totalFloor] = [Math.round(LINK_FLOOR * this.unit), TOTAL_FLOOR * this.unit];
    this.rooms = [
      [room, room.slice()],
      [totalRoom, totalRoom.slice()],
    ];
    this.weights = [
      [slotWeights, SLOT_FLOOR],
      [linkWeights, linkFloor],
      [totalWeights, totalFloor],
    ];
    this.kernel = heap.start("relief", {
      slots,
      rowCount,
      room,
      weights: slotWeights,
      durationOf: heap.ints([...modes.duration, ...markers]),
      demandsOf: heap.lists(demands),
      // The kernel writes from the second entry on, which is the one to align.
      prices: heap.ints(width + 4).subarray(3),
      overloadedUpTo: heap.ints(width),
      totalCount: totals.length,
      totalUse: heap.floats(totalUse),
      totalRoom,
      totalWeights,
      slotFloor: SLOT_FLOOR,
      slotRise: temper.slotRise,
      totalFloor,
      totalRise: temper.totalRise * this.unit,
      linkFloor,
      linkRise: Math.round(temper.linkRise * this.unit),
      sink: temper.sink,
      list: this.list,
      modeOf: this.mode,
      firstModeOf: heap.ints([...tasks.firstMode, ...markers.map((_, p) => modes.count + p + 1)]),
      startOf: this.start,
      finishOf: this.finish,
      releaseOf: this.release,
      deadlineOf: this.deadline,
      pullOf: this.pull,
      strained: heap.ints(nodes),
      predecessorsOf: linkLists(links.before),
      successorsOf: linkLists(links.after),
      costs: heap.ints(width),
      noise: heap.ints(Array.from({ length: width + 1024 }, () => below(random, 1 + NOISE * this.unit))),
      seed: 1 + below(random, 2 ** 30),
    });
  }

  /** Books the chosen projects at `start` in `mode`, each task first moved inside its window. None may be longer than that. */
  book(lastFinish: number): void {
    const { mode, start, finish, list, release, deadline } = this;
    const { flat, workload } = this.desk.draft;
    const { tasks, projects, modes } = flat;
    this.count = 0;
    for (let p = 0; p < projects.count; p++) {
      if (!this.chosen[p]) continue;
      const end = tasks.count + p;
      release[end] = start[end] = projects.earliestStart[p] + projects.length[p];
      deadline[end] = Math.min(lastFinish, projects.deadline[p]);
      for (let task = tasks.firstOf[p]; task < tasks.firstOf[p + 1]; task++) {
        release[task] = projects.earliestStart[p] + workload.head[task];
        deadline[task] = deadline[end] - workload.tail[task];
        if (release[task] + modes.duration[mode[task]] > deadline[task]) mode[task] = workload.quickest[task];
        start[task] = Math.max(
          release[task],
          Math.min(start[task], deadline[task] - modes.duration[mode[task]]),
        );
        finish[task] = start[task] + modes.duration[mode[task]];
        start[end] = Math.max(start[end], finish[task]);
        list[this.count++] = task;
      }
      mode[end] = modes.count + p;
      finish[end] = start[end];
      list[this.count++] = end;
    }
    for (const [room, empty] of this.rooms) room.set(empty);
    this.kernel.bookAll(this.count);
  }

  /** Whether a project's tasks, in their quickest modes, fit between its earliest start and this finish. */
  hasTimeFor(project: number, lastFinish: number): boolean {
    const { flat, workload } = this.desk.draft;
    const { tasks, projects, modes } = flat;
    const time = Math.min(lastFinish, projects.deadline[project]) - projects.earliestStart[project];
    for (let task = tasks.firstOf[project]; task < tasks.firstOf[project + 1]; task++)
      if (workload.head[task] + modes.duration[workload.quickest[task]] + workload.tail[task] > time)
        return false;
    return true;
  }

  /** Forgets where the trouble has been. */
  calm(): void {
    for (const [weights, floor] of this.weights) weights.fill(floor);
  }

  endOf(project: number): number {
    return this.start[this.desk.search.flat.tasks.count + project];
  }

  /** What each period of delay costs a project, in typical demands' worth of overload at the least weight. */
  setPull(project: number, pull: number): void {
    const cost = Math.round(pull * SLOT_FLOOR * this.unit);
    this.pull[this.desk.search.flat.tasks.count + project] = Math.min(cost, 100_000);
  }

  /** Sweeps until nothing is broken, or at most so many times. Gives the least trouble seen, which is 0 for a feasible schedule. */
  relieve(sweeps: number): number {
    const { search } = this.desk;
    const trouble = this.kernel.relieve(this.count, Math.min(sweeps, search.left().evaluations));
    search.spend(this.kernel.sweepsDone.value);
    return trouble;
  }

  /** Builds a true schedule in the order of these starts and has it appraised. It is no worse than a feasible one here. */
  harvest(): void {
    const { draft, appraiser } = this.desk;
    draft.reset(this.chosen, this.start, this.mode);
    draft.build();
    appraiser.appraise();
    draft.justify();
    appraiser.appraise();
  }
}
