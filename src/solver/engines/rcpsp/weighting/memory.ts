// Lays a network out in the weighting kernel's memory.
import type { Problem } from "../../../../compile/problem";
import { below, type Random } from "../../../../model/random";
import { Heap, type Kernels } from "../kernel/kernel";
import type { KernelResources } from "../kernel/resources";
import { WEIGHTING } from "../parameters";
import { arcsOf } from "./arcs";
import { layOutRows, rowBytes, type Rows } from "./rows";

/** How weights move after each sweep. They are stated for tasks that take about `WEIGHTING.typicalDemand` of each resource. */
export interface WeightUpdate {
  slotRise: number;
  linkRise: number;
  totalRise: number;
  /** In 32768ths. */
  sink: number;
}

/** The arrays have an entry for each node: the tasks, then a marker for each project's end. */
export interface WeightingMemory
  extends
    Omit<Rows, "globals">,
    Record<"mode" | "start" | "finish" | "list" | "release" | "deadline" | "pull", Int32Array> {
  kernel: Kernels["weighting"];
  /** For each mode, what taking it costs. */
  price: Int32Array;
}

const SPARE_SLOTS = 8;

export function weightingMemory(
  problem: Problem,
  resources: KernelResources,
  horizon: number,
  update: WeightUpdate,
  random: Random,
): WeightingMemory {
  const { tasks, projects, modes } = problem;
  const nodes = tasks.count + projects.count;
  // Each end marker has a mode of its own, which takes no time and nothing else.
  const modeCount = modes.count + projects.count;
  const arcs = arcsOf(problem);
  const width = 4 * Math.ceil(horizon / 4) + SPARE_SLOTS;
  const heap = new Heap(
    rowBytes(problem, resources, width, modeCount) +
      8 * width +
      44 * nodes +
      44 * arcs.length +
      8 * modeCount,
  );

  const [mode, start, finish, list, release, deadline, pull, strained] = Array.from({ length: 8 }, () =>
    heap.ints(nodes),
  );
  const rows = layOutRows(problem, resources, heap, width, modeCount);
  const linkWeights = heap.ints(arcs.length);
  const [before, after] = [0, 1].map(() => Array.from(mode, (): number[] => []));
  arcs.forEach(({ earlier, later, fromFinish, toFinish, lag }, i) => {
    const weight = linkWeights.byteOffset + 4 * i;
    const timeAt = (node: number, isFinish: number): number =>
      (isFinish ? finish : start).byteOffset + 4 * node;
    before[later].push(timeAt(earlier, fromFinish), lag, -toFinish, weight, earlier);
    after[earlier].push(timeAt(later, toFinish), lag, fromFinish - 1, weight, later);
  });
  const [durationOf, price] = [heap.ints(modeCount), heap.ints(modeCount)];
  durationOf.set(modes.duration);

  const kernel = heap.start("weighting", {
    ...rows.globals,
    ...update,
    durationOf,
    priceOf: price,
    linkFloor: WEIGHTING.minWeight.link,
    list,
    modeOf: mode,
    firstModeOf: heap.ints([...tasks.firstMode, ...projects.length.map((_, p) => modes.count + p + 1)]),
    startOf: start,
    finishOf: finish,
    releaseOf: release,
    deadlineOf: deadline,
    pullOf: pull,
    strained,
    predecessorsOf: heap.lists(before),
    successorsOf: heap.lists(after),
    costs: heap.ints(width),
    noise: heap.ints(Array.from({ length: width + 1024 }, () => below(random, 1 + WEIGHTING.noise))),
    seed: 1 + below(random, 2 ** 30),
  });
  const resetWeights = (): void => {
    rows.resetWeights();
    linkWeights.fill(WEIGHTING.minWeight.link);
  };
  return {
    kernel,
    mode,
    start,
    finish,
    list,
    release,
    deadline,
    pull,
    price,
    unbook: rows.unbook,
    resetWeights,
  };
}
