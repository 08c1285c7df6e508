import { square } from "../../../model/math";
import type { Addition } from "../../../model/paper-algorithms";
import type { Schedule } from "../../../model/plan";
import { rewardsProjects } from "../../../model/objectives";
import { PREFERENCES } from "../../../evaluate/preferences";
import type { Problem } from "../../../compile/problem";
import { listAt, listsOf, type Lists } from "../../../compile/lists";
import { fromSchedule } from "../../../compile/schedule";
import { objectivesOf, weighs, type Goal } from "../../engine/goal";
import { below, numbersBelow, shuffle, type Random } from "../../../model/random";
import { allowsOvertaking } from "./overtaking";
import { canLoseMoney, worthOf } from "./worth";

/** What the papers' methods search over. Any genes can be built; the builder sees to links and rules. */
export interface Genes {
  /** The projects, in the order in which they get their turn. */
  order: Int32Array;
  /** Each project's tasks in order of priority, from `firstOf[project]` on. */
  tasks: Int32Array;
  /** Whole numbers from 0: see `modeAt`, `crewAt`, `delayAt` and `leftOutAt` in `Genome`. */
  choices: Int32Array;
}

/** A method's parameters, as far as they turn additions off. */
export type Switches = Partial<Record<Addition, "yes" | "no">>;

export function copyOf({ order, tasks, choices }: Genes): Genes {
  return { order: order.slice(), tasks: tasks.slice(), choices: choices.slice() };
}

/** Which genes a portfolio has, and which of them can matter to the goal. The others stay at 0. */
export class Genome {
  /** `choices[modeAt + task]` picks one of the task's `modes`. */
  readonly modeAt = 0;
  /** `choices[crewAt + task]` is the roster's order of preference among people. */
  readonly crewAt: number;
  /** `choices[delayAt + task]` is a time before which the task does not start. */
  readonly delayAt: number;
  /** `choices[leftOutAt + project]` is 1 for a project that is taken only if a rule or another project needs it. */
  readonly leftOutAt: number;
  /** How many values each choice can take. */
  readonly options: Int32Array;
  /** The choices with more than one value, by kind. No kind is empty. */
  readonly openByKind: Int32Array[];
  readonly open: Int32Array;
  /** Each task's usable modes, shortest first. */
  readonly modes: Lists;
  /** For each task, the least time from its finish to its project's. */
  readonly tail: Int32Array;
  /** The projects whose order of tasks is searched. */
  readonly networks: Int32Array;
  /** The most that each project can earn by itself. */
  readonly worth: Float64Array;

  constructor(
    readonly problem: Problem,
    readonly goal: Goal,
    private readonly switches: Switches = {},
  ) {
    const { tasks, projects, modes } = problem;
    [this.crewAt, this.delayAt, this.leftOutAt] = [1, 2, 3].map((kinds) => kinds * tasks.count);
    this.modes = listsOf(
      tasks.records.map((record, task) =>
        record.modes
          .map((_, i) => tasks.firstMode[task] + i)
          .filter((mode) => modes.usable[mode])
          .sort((a, b) => modes.duration[a] - modes.duration[b]),
      ),
    );
    this.tail = problem.windows.tail;
    this.networks = numbersBelow(projects.count).filter(
      (p) => tasks.firstOf[p + 1] - tasks.firstOf[p] > 1 && this.adds("task order search"),
    );
    this.worth = worthOf(problem);
    this.options = this.countOptions();
    this.open = numbersBelow(this.options.length).filter((i) => this.options[i] > 1);
    const edges = [this.modeAt, this.crewAt, this.delayAt, this.leftOutAt];
    this.openByKind = edges
      .map((from, kind) => this.open.filter((i) => i >= from && i < (edges[kind + 1] ?? Infinity)))
      .filter(({ length }) => length > 0);
  }

  /** Whether an addition to the paper's method is on. */
  adds(addition: Addition): boolean {
    return this.switches[addition] !== "no";
  }

  /** A project's part of `genes.tasks`, as a view. */
  tasksOf(genes: Genes, project: number): Int32Array {
    const { firstOf } = this.problem.tasks;
    return genes.tasks.subarray(firstOf[project], firstOf[project + 1]);
  }

  projectOfChoice(choice: number): number {
    const { tasks } = this.problem;
    return choice >= this.leftOutAt ? choice - this.leftOutAt : tasks.project[choice % tasks.count];
  }

  /** The given order, with critical tasks first, the shortest modes, no delays, and only projects that earn. */
  plain(order: Int32Array): Genes {
    const genes = this.withTasksBy(order, (task) => -this.shortest(task) - this.tail[task]);
    const earns = objectivesOf(this.goal).some(rewardsProjects);
    this.worth.forEach((worth, p) => this.setLeftOut(genes, p, !earns || worth <= 0));
    return genes;
  }

  /** A random order of projects. The other genes stray from `plain` by an amount that is itself random. */
  random(random: Random): Genes {
    if (!this.adds("greedy start")) return this.uniform(random);
    const stray = square(random());
    const genes = this.plain(shuffle(random, numbersBelow(this.problem.projects.count)));
    const priority = (task: number): number =>
      -(this.shortest(task) + this.tail[task] + 1) * (1 - stray * random());
    genes.tasks = this.withTasksBy(genes.order, priority).tasks;
    for (const kind of this.openByKind) {
      const rate = square(random());
      for (const i of kind) if (random() < rate) genes.choices[i] = below(random, this.options[i]);
    }
    return genes;
  }

  /** Genes that build into much the same plan. */
  resembling(schedule: Schedule): Genes {
    const { projects, tasks, horizon } = this.problem;
    const { chosen, mode, start } = fromSchedule(this.problem, schedule);
    const finish = new Int32Array(projects.count).fill(horizon + 1);
    for (const planned of schedule.projects) {
      const project = projects.numberOf.get(planned.id);
      if (project !== undefined) finish[project] = planned.finish;
    }
    const order = numbersBelow(projects.count).sort((a, b) => finish[a] - finish[b]);
    const genes = this.withTasksBy(order, (task) => start[task]);
    chosen.forEach((isChosen, p) => this.setLeftOut(genes, p, !isChosen));
    for (let task = 0; task < tasks.count; task++) {
      const latest = this.options[this.delayAt + task] - 1;
      genes.choices[this.modeAt + task] = Math.max(0, listAt(this.modes, task).indexOf(mode[task]));
      genes.choices[this.delayAt + task] = Math.max(0, Math.min(start[task], latest));
    }
    return genes;
  }

  /** Sets the flag, if the project has one. */
  setLeftOut(genes: Genes, project: number, leftOut: boolean): void {
    genes.choices[this.leftOutAt + project] = Number(leftOut && this.options[this.leftOutAt + project] > 1);
  }

  private uniform(random: Random): Genes {
    const genes = this.withTasksBy(shuffle(random, numbersBelow(this.problem.projects.count)), random);
    for (const i of this.open) genes.choices[i] = below(random, this.options[i]);
    return genes;
  }

  private withTasksBy(order: Int32Array, keyOf: (task: number) => number): Genes {
    const tasks = numbersBelow(this.problem.tasks.count);
    const genes = { order, tasks, choices: new Int32Array(this.options.length) };
    const keys = Array.from(tasks, keyOf);
    for (const project of this.networks) this.tasksOf(genes, project).sort((a, b) => keys[a] - keys[b]);
    return genes;
  }

  private shortest(task: number): number {
    const { from, items } = this.modes;
    return from[task] < from[task + 1] ? this.problem.modes.duration[items[from[task]]] : 0;
  }

  private countOptions(): Int32Array {
    const { problem, goal } = this;
    const { tasks, projects, rules } = problem;
    const delays =
      allowsOvertaking(problem) || weighs(goal, "People cost") || problem.traits.has("delay may pay");
    const flags = !objectivesOf(goal).every(rewardsProjects) || canLoseMoney(problem);
    const options = new Int32Array(this.leftOutAt + projects.count).fill(1);
    tasks.project.forEach((project, task) => {
      if (rules.never[project]) return;
      const modes = listAt(this.modes, task);
      const latestStart = projects.deadline[project] - this.tail[task] - this.shortest(task);
      options[this.modeAt + task] = modes.length;
      if (modes.some((mode) => problem.modes.crewSize[mode] > 0)) options[this.crewAt + task] = PREFERENCES;
      if (delays) options[this.delayAt + task] = Math.max(0, latestStart) + 1;
      if (flags && !rules.must[project]) options[this.leftOutAt + project] = 2;
    });
    return options;
  }
}
