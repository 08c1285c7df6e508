import { square } from "../../model/math";
import type { Portfolio } from "../../model/portfolio";

/** The time that a default budget aims at, on one core, leaving room for a slower machine. */
const NANOSECONDS = 2.5e9;

/** As many plans as can be built in the time, but no more than a small portfolio has use for. */
export function buildsFor({ projects, resources, people, horizon }: Portfolio): number {
  const tasks = projects.flatMap((project) => project.tasks);
  const modes = tasks.reduce((sum, task) => sum + task.modes.length, 0);
  // A carry-over balance is redone to the horizon at each booking, and split work is tried from many periods.
  const rows = resources.reduce((sum, { type }) => sum + (type === "carry over" ? 4 : 1), 0);
  const placements = tasks.reduce((sum, { split }) => sum + (split ? 2 : 1), 0);
  const eachPlacement = 2000 + horizon * (6 * rows + 12 * people.length);
  const eachBuild = 30_000 + 20 * horizon * rows + placements * eachPlacement + 500 * modes;
  return Math.max(2, Math.min(NANOSECONDS / eachBuild, 2000 + 100 * square(modes)));
}

/** As many nodes as branch and bound can visit in the time. */
export function nodesFor({ projects, resources, horizon }: Portfolio): number {
  return Math.max(100, NANOSECONDS / (1500 + projects.length * (60 + 5 * horizon * (resources.length + 1))));
}
