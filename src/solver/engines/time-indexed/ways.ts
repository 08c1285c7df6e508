import type { Problem } from "../../../compile/problem";
import { changeCostOf } from "../../../compile/choice-sets";
import { listAt } from "../../../compile/lists";
import { totalsByMode } from "../../../compile/totals";
import { startsOf } from "../../../compile/windows";
import type { PlacedTask } from "../../../evaluate/ledger";
import { finishValue, taskValue } from "../../../evaluate/value";
import { senseOf, summedBy } from "../../../model/objectives";
import type { Project } from "../../../model/portfolio";
import { constantIn } from "../../../model/rules";
import { rangeOf } from "../../../model/work";
import { PATTERNS } from "./parameters";

/** One way to do a whole project. */
export interface Way {
  /** The problem's number for the project, or for the option taken. */
  option: number;
  amount: number;
  start: number;
  finish: number;
  /** Each task's mode and start. Absent where there is one task with one mode. */
  work?: PlacedTask[];
}

export function workOf({ tasks }: Problem, { option, start, work }: Way): PlacedTask[] {
  return work ?? [{ mode: tasks.firstMode[tasks.firstOf[option]], start }];
}

export function wayOf({ modes }: Problem, option: number, amount: number, work: PlacedTask[]): Way {
  let [start, finish] = [Infinity, 0];
  for (const task of work) {
    start = Math.min(start, task.start);
    finish = Math.max(finish, task.start + modes.duration[task.mode]);
  }
  return { option, amount, start, finish, work };
}

/** The times at which a task can start in a mode, after its predecessors among the `work` of its project so far. */
export function startsAfter(
  problem: Problem,
  task: number,
  mode: number,
  work: readonly PlacedTask[],
): [first: number, last: number] {
  const { tasks, modes, windows } = problem;
  const { from, other, fromFinish, toFinish, lag } = tasks.predecessors;
  const starts = startsOf(problem, windows, task, mode);
  for (let i = from[task]; i < from[task + 1]; i++) {
    const earlier = work[other[i] - tasks.firstOf[tasks.project[task]]];
    const time = earlier.start + fromFinish[i] * modes.duration[earlier.mode] + lag[i];
    starts[0] = Math.max(starts[0], time - toFinish[i] * modes.duration[mode]);
  }
  return starts;
}

/** Whether a way keeps its project's window, given that its tasks keep theirs. */
export function keepsWindow({ windows: { projects } }: Problem, { option, start, finish }: Way): boolean {
  return start <= projects.latestStart[option] && finish >= projects.earliestFinish[option];
}

/** Whether the patterns hold every amount of a project. */
export function hasFewAmounts(project: Project): boolean {
  const { min, max, whole } = rangeOf(project);
  return min === max || (whole && max - min < PATTERNS.maxAmounts);
}

/** All of them, or some evenly spaced. Both ends are there, so the relaxation's bound holds for all between. */
export function amountsOf(project: Project): number[] {
  const { min, max, whole } = rangeOf(project);
  const steps = hasFewAmounts(project) ? max - min : PATTERNS.sampledSteps;
  const between = Array.from({ length: steps }, (_, i) => min + (i * (max - min)) / steps);
  return [...(whole ? between.map(Math.round) : between), max];
}

/** Every unbroken way that an option's windows and links leave it, unless there are more than `most`. */
export function allWaysOf(problem: Problem, option: number, most: number): Way[] | undefined {
  const { tasks, modes, windows, portfolio } = problem;
  if (!windows.possible[option]) return [];
  const [first, end] = [tasks.firstOf[option], tasks.firstOf[option + 1]];
  if (end - first > PATTERNS.maxTasksListed) return undefined;
  const isBlock = tasks.firstMode[end] - tasks.firstMode[first] === 1;
  const amounts = amountsOf(portfolio.projects[option]);
  const ways: Way[] = [];
  const work: PlacedTask[] = [];
  let steps = most * (end - first);
  const place = (task: number): boolean => {
    for (let mode = tasks.firstMode[task]; mode < tasks.firstMode[task + 1]; mode++) {
      const [earliest, latest] = startsAfter(problem, task, mode, work);
      for (let start = earliest; start <= latest; start++) {
        work[task - first] = { mode, start };
        if (--steps < 0 || (task + 1 < end && !place(task + 1))) return false;
        for (const amount of task + 1 < end ? [] : amounts) {
          const way = isBlock
            ? { option, amount, start, finish: start + modes.duration[mode] }
            : wayOf(problem, option, amount, [...work]);
          if (keepsWindow(problem, way) && ways.push(way) > most) return false;
        }
      }
    }
    return true;
  };
  return place(first) ? ways : undefined;
}

/** No way of a project, in any of its options, is shorter than the first or longer than the second. */
export function durationsOf(
  { projects, tasks, modes, windows, horizon }: Problem,
  p: number,
): [number, number] {
  let [least, greatest] = [Infinity, 0];
  for (const option of listAt(projects.choiceSets.members, p)) {
    const [first, end] = [tasks.firstOf[option], tasks.firstOf[option + 1]];
    if (end - first === 1) {
      const durations = modes.duration.subarray(tasks.firstMode[first], tasks.firstMode[end]);
      [least, greatest] = [Math.min(least, ...durations), Math.max(greatest, ...durations)];
      continue;
    }
    let length = 0;
    for (let task = first; task < end; task++)
      length = Math.max(length, windows.head[task] + windows.shortest[task] + windows.tail[task]);
    [least, greatest] = [Math.min(least, length), Math.max(greatest, length, horizon + 1)];
  }
  return [least, greatest];
}

/** The objective without synergies, signed so that more is better, by what each term hangs on. */
export interface Gains {
  /** What a plan that leaves out every project scores. */
  constant: number;
  /** Of a project that is selected, whatever its amount. */
  ofStart(option: number, start: number): number;
  /** For one unit. */
  ofWork(mode: number, start: number): number;
  ofFinish(option: number, finish: number, amount: number): number;
}

export function gainsOf(problem: Problem): Gains {
  const { portfolio, projects, modes } = problem;
  const [objective] = portfolio.objectives;
  const [name, sense] = [summedBy(objective), senseOf(objective)];
  const leftOut = Float64Array.from({ length: projects.choiceSets.count }, (_, p) =>
    changeCostOf(problem, p),
  );
  const changeCosts = leftOut.reduce((sum, each) => sum + each, 0);
  const saving = (option: number, start: number): number =>
    leftOut[projects.choiceSets.of[option]] - changeCostOf(problem, projects.choiceSets.of[option], start);
  if (name === undefined) {
    const { constant, bySelection } = problem.additive;
    return {
      constant: constant - changeCosts,
      ofStart: (option, start) => bySelection[option] + saving(option, start),
      ofWork: (mode, start) => taskValue(problem, mode, start, start + modes.duration[mode]),
      ofFinish: (option, finish, amount) => amount * finishValue(problem, option, finish),
    };
  }
  const totals = totalsByMode(problem, name);
  return {
    constant: sense * constantIn(portfolio, name) - changeCosts,
    ofStart: saving,
    ofWork: (mode) => sense * totals[mode],
    ofFinish: () => 0,
  };
}

export function gainOf(problem: Problem, gains: Gains, way: Way): number {
  const { option, amount } = way;
  let perUnit = 0;
  for (const { mode, start } of workOf(problem, way)) perUnit += gains.ofWork(mode, start);
  return amount * perUnit + gains.ofFinish(option, way.finish, amount) + gains.ofStart(option, way.start);
}
