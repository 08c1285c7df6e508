// Quick guesses at when projects would finish and what they would add, for choosing what to try.
import type { Problem } from "../../../../compile/problem";
import { netCashOf } from "../../../../compile/additive";
import { valueAt } from "../workload";
import type { WorkingSolution } from "../working-solution";
import { PACKING } from "../parameters";

/** What a period's delay costs a project, taken over a few periods so that a step in its value is felt from afar. */
export function slopeAt({ problem, workload }: WorkingSolution, project: number, finish: number): number {
  const from = Math.max(problem.projects.length[project], finish - 4);
  return (valueAt(problem, workload, project, from) - valueAt(problem, workload, project, from + 5)) / 5;
}

/** For each mode, how much less cash it leaves than its task's best. */
export function premiumsOf({ tasks, additive }: Problem): number[] {
  return tasks.records.flatMap(({ modes }, task) => {
    const cash = modes.map((_, i) => netCashOf(additive, tasks.firstMode[task] + i));
    return cash.map((each) => Math.max(...cash) - each);
  });
}

/** Whether the score hangs on how projects are done, and not just on which. */
export function valuesSchedule({ problem, workload }: WorkingSolution): boolean {
  const changes = (length: number, p: number): boolean =>
    valueAt(problem, workload, p, length) > valueAt(problem, workload, p, problem.horizon);
  return (
    problem.projects.length.some(changes) || workload.mayWait.includes(1) || premiumsOf(problem).some(Boolean)
  );
}

export interface Prospects {
  finish: Float64Array;
  /** A project's value at that finish, less what it costs the projects that it holds up. */
  worth: Float64Array;
}

/**
 * Queues the chosen projects by worth for their size, which is the best order on a single resource, and sees where
 * each project, chosen or not, would stand. `luck` multiplies a project's claim to a place.
 */
export function prospectsOf(
  solution: WorkingSolution,
  chosen: Uint8Array,
  luck = (): number => 1,
): Prospects {
  const { problem, workload } = solution;
  const { horizon, projects } = problem;
  const { size } = workload;
  const merit = workload.worth.map((worth, p) => (luck() * worth) / size[p]);
  const queue = [...chosen.keys()].sort((a, b) => merit[b] - merit[a]);
  const pace =
    horizon /
    Math.max(
      PACKING.usualFill,
      chosen.reduce((sum, isIn, p) => sum + isIn * size[p], 0),
    );
  const [finish, worth] = [new Float64Array(projects.count), new Float64Array(projects.count)];
  let sizeAhead = 0;
  for (const p of queue) {
    const soonest = projects.earliestStart[p] + projects.length[p];
    finish[p] = Math.min(projects.deadline[p], Math.max(soonest, (sizeAhead + size[p]) * pace));
    sizeAhead += chosen[p] * size[p];
  }
  let slopeBehind = 0;
  for (const p of queue.reverse()) {
    worth[p] = valueAt(problem, workload, p, finish[p]) - size[p] * pace * slopeBehind;
    slopeBehind += chosen[p] * Math.max(0, slopeAt(solution, p, finish[p]));
  }
  return { finish, worth };
}
