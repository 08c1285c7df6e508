// What the generators share.
import { below, type Random } from "../../src/model/random";
import type { TableRows } from "../../src/tables/grid/source";

export type Row = (string | number | null)[];

export interface Family {
  about: string;
  /** Projects in each case, or tasks where there is one project. Cases take these in turn. */
  sizes: readonly number[];
  /** How many cases of each size show all of its shapes; 1 where absent. */
  variants?: number;
  /** `variant` counts the times that the sizes have come round, and picks the levels of the other factors. */
  generate(random: Random, size: number, variant: number): TableRows;
}

/** A whole number, with both ends included. */
export function between(random: Random, least: number, most: number): number {
  return least + below(random, most - least + 1);
}

export function times<Item>(count: number, make: (index: number) => Item): Item[] {
  return Array.from({ length: count }, (_, i) => make(i));
}

/** P1, P2… */
export function codes(letter: string, count: number): string[] {
  return times(count, (i) => `${letter}${i + 1}`);
}

export function sum(figures: readonly number[]): number {
  return figures.reduce((total, figure) => total + figure, 0);
}

export function settings(values: Record<string, string | number>): Row[] {
  return [["Setting", "Value"], ...Object.entries(values)];
}

export interface Network {
  tasks: { id: string; duration: number; predecessors: string; demands: number[] }[];
  /** With no resource limits. */
  length: number;
}

const MOST_DEMAND = 10;

/** Each task follows up to two of the six before it, and uses each resource three times in four. */
export function network(
  random: Random,
  size: number,
  resources: number,
  durations: [number, number],
): Network {
  const finishes: number[] = [];
  const tasks = codes("T", size).map((id, i) => {
    const before = [
      ...new Set(times(i === 0 ? 0 : below(random, 3), () => between(random, Math.max(0, i - 6), i - 1))),
    ];
    const duration = between(random, ...durations);
    finishes.push(duration + Math.max(0, ...before.map((each) => finishes[each])));
    return {
      id,
      duration,
      predecessors: before.map((each) => `T${each + 1}`).join(", "),
      demands: times(resources, () => (random() < 0.75 ? between(random, 1, MOST_DEMAND) : 0)),
    };
  });
  return { tasks, length: Math.max(...finishes) };
}

/** The Tasks and Resources tables for projects P1, P2… */
export function networkTables(networks: readonly Network[], capacities: readonly number[]): TableRows {
  const resources = codes("R", capacities.length);
  return {
    Tasks: [
      ["Project", "Task", "Duration", "Predecessors", ...resources],
      ...networks.flatMap(({ tasks }, p) =>
        tasks.map(({ id, duration, predecessors, demands }) => [
          `P${p + 1}`,
          id,
          duration,
          predecessors,
          ...demands,
        ]),
      ),
    ],
    Resources: [["Resource", "Capacity"], ...resources.map((id, r) => [id, capacities[r]])],
  };
}

/** For each resource, the capacity that would do a share of all the work within the horizon, or else the largest task. */
export function capacitiesFor(networks: readonly Network[], share: number, horizon: number): number[] {
  const tasks = networks.flatMap((each) => each.tasks);
  return tasks[0].demands.map((_, r) => {
    const work = sum(tasks.map(({ duration, demands }) => duration * demands[r]));
    return Math.max(MOST_DEMAND, Math.round((share * work) / horizon));
  });
}
