import type { Schedule } from "../../../../model/plan";
import { netCashOf } from "../../../../compile/additive";
import type { Problem } from "../../../../compile/problem";
import type { Trait } from "../../../../compile/traits";

/**
 * Turns priorities into times, placing the tasks of all chosen projects one by one so that projects interleave.
 * A task that overruns is placed late rather than refused. The caller fills the arrays; the passes allocate nothing.
 */
export interface Scheduler {
  /** The tasks to place are the first `count` of these, each after its predecessors. */
  readonly list: Int32Array;
  count: number;
  /** For each task: the lower, the sooner it is placed. At least 0, and no lower than a predecessor's. */
  readonly key: Int32Array;
  readonly mode: Int32Array;
  /** For each task, a time before which it is not started. Empty unless the problem `usesReleases`. */
  readonly release: Int32Array;
  /** For each task, which order of preference picks its crew. Empty where there are no people. */
  readonly preference: Int32Array;
  readonly start: Int32Array;
  readonly finish: Int32Array;
  /** For each project: written by `forward`, and read by `backward` as the time to push its tasks up against. */
  readonly projectFinish: Int32Array;
  /** How many slots there are. */
  readonly length: number;
  /** Orders the list by key, keeping the order of ties. */
  sort(): void;
  /** Places the list as early as it goes. */
  forward(): void;
  /**
   * After `forward`: places the tasks as late as they go, last first, and orders the list by those late starts. The
   * kernel can be told that the list `isInOrder` for that, and then needs no times.
   */
  backward(isInOrder?: boolean): void;
  /** After `forward`: completes the schedule, and gives what project finishes alone do not tell. */
  conclude(): Extras;
  /** Keeps the schedule as it now is, to be written out later. */
  snapshot(chosen: Uint8Array): () => Schedule;
}

export interface Extras {
  /** The present value of tasks' own cash flows and unit costs. */
  taskValue: number;
  variation: number;
  peopleCost: number;
  /** By how many periods, in all, projects miss their latest start or tasks found no room. */
  lateness: number;
  /** How many evaluations the schedule counts as: more than one where its crews took long to find. */
  evaluations: number;
}

/** The start of a project that has no task placed. */
export const NOT_STARTED = 2 ** 30;

/** With any of these, placing a plan's tasks in the order of their starts, each as early as it fits, may give a worse plan. */
const UPSET_BY_HASTE: Trait[] = [
  "delay may pay",
  "generalised links",
  "project links",
  "running accounts",
  "varying use",
];

export function usesReleases({ traits }: Problem): boolean {
  return UPSET_BY_HASTE.some((trait) => traits.has(trait));
}

/** 1 for a mode that pays out more than it brings in, so that it is better done late. None is, where the search `levels` the load. */
export function costlyModes(problem: Problem, levels = false): Uint8Array {
  const { traits, modes } = problem;
  const defers = traits.has("delay may pay") && !levels;
  return Uint8Array.from(modes.duration, (_, mode) =>
    Number(defers && netCashOf(problem.additive, mode) < 0),
  );
}

/** By how many periods, in all, projects miss their latest start. */
export function latenessOf({ projects }: Problem, projectStart: Int32Array): number {
  let lateness = 0;
  for (let p = 0; p < projects.count; p++)
    if (projectStart[p] !== NOT_STARTED) lateness += Math.max(0, projectStart[p] - projects.latestStart[p]);
  return lateness;
}
