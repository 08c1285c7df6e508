// A plan for a portfolio of any size: the musts, then the rest by value for what they use, each as early as it fits.
// It needs no table by project and period, and no worker.
import { compileAdditive, netCashOf, type Additive } from "../compile/additive";
import { supplyOf } from "../compile/accounts";
import { leastUse } from "../compile/feasibility";
import { FEATURES } from "../compile/features";
import { listAt } from "../compile/lists";
import type { Problem } from "../compile/problem";
import { Evaluator } from "../evaluate/evaluator";
import { taskValue } from "../evaluate/value";
import { forEachFinishFlow } from "../model/cash-flows";
import { discountFactor } from "../model/discount";
import type { Schedule } from "../model/plan";
import { numbersBelow } from "../model/random";

/** It runs on the caller's thread, which has to answer Stop, and the workers. */
const PAUSE_EVERY_MS = 50;
/** An optional project is passed over if it needs more than this many that are not in yet. */
const MAX_NEEDED = 100;

class FirstFit {
  readonly evaluator: Evaluator;
  /** With the terms of the NPV that do not hang on a finish. */
  private readonly valued: Pick<Problem, "discount" | "horizon"> & { additive: Additive };
  /** Each project's place in an order that keeps the links. */
  private readonly turn: Int32Array;

  constructor(private readonly problem: Problem) {
    const { projects, modes, discount, horizon } = problem;
    const untimed = { ...problem, projects, modes, horizon: 0 };
    const additive = compileAdditive(untimed, (terms) =>
      FEATURES.forEach((each) => each.addValue?.(untimed, terms)),
    );
    this.evaluator = new Evaluator(problem);
    this.valued = { additive, discount, horizon };
    this.turn = new Int32Array(projects.count);
    projects.linkOrder.forEach((p, i) => (this.turn[p] = i));
  }

  /** The projects that may pay, the best value for their share of all resources first. */
  ranked(): number[] {
    const { problem } = this;
    const { tasks, windows, resources, rules, discount, horizon } = problem;
    const supplies = resources.map(supplyOf);
    const ratios = Float64Array.from(numbersBelow(problem.projects.count), (p) => {
      const finish = Math.min(horizon, windows.projects.earliestFinish[p]);
      let [value, share] = [this.finishValue(p, finish), Number.EPSILON];
      for (let task = tasks.firstOf[p]; task < tasks.firstOf[p + 1]; task++) {
        const mode = tasks.firstMode[task];
        value += netCashOf(this.valued.additive, mode) * discount[finish];
        share +=
          (problem.modes.crewSize[mode] * problem.modes.duration[mode]) /
          (horizon * (problem.people.count || 1));
      }
      supplies.forEach(
        (supply, k) => (share += supply > 0 ? Math.max(0, leastUse(problem, p, k)) / supply : 0),
      );
      return value / share;
    });
    return [...ratios.keys()]
      .filter((p) => !rules.never[p] && ratios[p] > 0)
      .sort((a, b) => ratios[b] - ratios[a]);
  }

  /** Adds a project and those that it needs, if all fit and together they pay. */
  tryWithNeeds(project: number): void {
    const { evaluator, turn } = this;
    const group = new Set(evaluator.chosen[project] ? [] : [project]);
    for (const p of group) {
      for (const other of listAt(this.problem.rules.needs, p)) if (!evaluator.chosen[other]) group.add(other);
      if (group.size > MAX_NEEDED) return;
    }
    const members = [...group].sort((a, b) => turn[a] - turn[b]);
    const fits = members.every((p) => this.place(p));
    if (fits && members.reduce((sum, p) => sum + this.valueOf(p), 0) > 0) return;
    for (const p of members) if (evaluator.chosen[p]) evaluator.remove(p);
  }

  place(p: number): boolean {
    const { evaluator } = this;
    if (!evaluator.selection.admits(p)) return false;
    const from = evaluator.windowOf(p).earliestStartFor(this.problem.projects.length[p]);
    if (evaluator.addEarliest(p, from)) return false;
    if (!evaluator.keepsDates(p)) evaluator.remove(p);
    return evaluator.chosen[p] === 1;
  }

  private valueOf(p: number): number {
    const { mode, start, finish } = this.evaluator.timetable;
    return this.evaluator
      .tasksOf(p)
      .reduce(
        (sum, task) => sum + taskValue(this.valued, mode[task], start[task], finish[task]),
        this.finishValue(p, this.evaluator.finish[p]),
      );
  }

  private finishValue(p: number, finish: number): number {
    const { portfolio, projects } = this.problem;
    const v = (period: number): number => discountFactor(portfolio.discounting, period);
    let value = 0;
    forEachFinishFlow(
      portfolio,
      portfolio.projects[p],
      finish,
      projects.length[p],
      v,
      (_source, _period, amount, factor) => {
        value += amount * factor;
      },
    );
    return value;
  }
}

/** The musts, the most urgent first as far as their links allow. */
function mustsInOrder({ projects, rules, windows }: Problem): number[] {
  const musts = Array.from(projects.linkOrder).filter((p) => rules.must[p]);
  const { latestStart } = windows.projects;
  return projects.predecessors.other.length > 0
    ? musts
    : musts.sort((a, b) => latestStart[a] - latestStart[b]);
}

/**
 * Undefined where a must finds no room, or `isOver` comes true before they are all in. It keeps only the classic
 * limits and rules, so its plan has yet to be checked. Under any objective but NPV it adds nothing to the musts.
 */
export async function firstFit(
  problem: Problem,
  isOver: (workedMs: number) => boolean,
): Promise<Schedule | undefined> {
  const pause = (): Promise<void> => new Promise((resume) => setTimeout(resume));
  await pause();
  const builder = new FirstFit(problem);
  const ranked = problem.traits.has("NPV") ? builder.ranked() : [];
  let [pauseAt, worked] = [Date.now() + PAUSE_EVERY_MS, 0];
  const mayGoOn = async (): Promise<boolean> => {
    await pause();
    pauseAt = Date.now() + PAUSE_EVERY_MS;
    return !isOver((worked += PAUSE_EVERY_MS));
  };
  for (const p of mustsInOrder(problem))
    if ((Date.now() >= pauseAt && !(await mayGoOn())) || !builder.place(p)) return undefined;
  for (const p of ranked) {
    if (Date.now() >= pauseAt && !(await mayGoOn())) break;
    builder.tryWithNeeds(p);
  }
  return builder.evaluator.toSchedule();
}
