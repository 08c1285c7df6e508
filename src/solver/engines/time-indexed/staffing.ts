import { compile } from "../../../compile/compile";
import type { Problem } from "../../../compile/problem";
import type { Placements } from "../../../compile/schedule";
import { Timetable } from "../../../evaluate/timetable";

const peopleOnly = new WeakMap<Problem, Timetable>();

/** Of the roster's steps. */
const STEPS_PER_EVALUATION = 30;

/** The evaluations that finding crews since the last call counts as. */
export function takeStaffingWork(problem: Problem): number {
  const roster = peopleOnly.get(problem)?.roster;
  if (!roster) return 0;
  const steps = roster.effort + 10 * problem.tasks.count;
  roster.effort = 0;
  return Math.ceil(steps / STEPS_PER_EVALUATION);
}

/**
 * The rows only count the people with each skill in each period, so a plan's tasks are given their crews afterwards,
 * in order of start. Gives nothing where one finds none.
 */
export function crewsFor(problem: Problem, { chosen, mode, start }: Placements): Placements["crewOf"] {
  const { tasks, modes, portfolio } = problem;
  if (!peopleOnly.has(problem))
    peopleOnly.set(problem, new Timetable(compile(portfolio, []), { reshuffles: true }));
  const timetable = peopleOnly.get(problem)!;
  timetable.clear();
  const order = [...mode.keys()].filter(
    (task) => chosen[tasks.project[task]] && modes.crewSize[mode[task]] > 0,
  );
  for (const task of order.sort((a, b) => start[a] - start[b])) {
    const finish = start[task] + modes.duration[mode[task]];
    if (!timetable.placeEarliest(task, mode[task], start[task], finish, finish)) return undefined;
  }
  const { person, skill, seatFrom } = timetable.roster;
  return (task) =>
    Array.from({ length: modes.crewSize[mode[task]] }, (_, seat) => ({
      person: person[seatFrom[task] + seat],
      skill: skill[seatFrom[task] + seat],
    }));
}
