// A feasible plan that projects join and leave, each with what it cannot do without.
import type { Account } from "../../compile/accounts";
import { compile } from "../../compile/compile";
import type { Problem } from "../../compile/problem";
import { classicRelaxation } from "../../compile/relaxation";
import { fromSchedule } from "../../compile/schedule";
import { Evaluator } from "../../evaluate/evaluator";
import { Ledger, type Entries } from "../../evaluate/ledger";
import { TimeWindow } from "../../evaluate/time-window";
import type { PlannedProject, Schedule } from "../../model/plan";
import type { Portfolio } from "../../model/portfolio";
import { plannedProjectOf, rangeOf, selectedProjects } from "../../model/work";
import { byId } from "../changes";
import { addedValue } from "./appraisal";

/** Placing tasks is slow, so a project that has them is tried from only this many starts. */
const MAX_LAYOUTS = 12;
/** A share is funded in steps of this much of the most that may be done. */
const SHARE_STEP = 1e-4;

/** A project as it stands in the plan. */
interface Booking {
  amount: number;
  entries: Entries;
}

/** Whether an account only says that one project needs another, which may be mended by a later member of a group. */
const isNeed = ({ source }: Account): boolean =>
  source.kind === "requires" || (source.kind === "rule" && source.rule.kind === "all or none");

/** The evaluator proposes dates and crews under the classic limits, and the ledger judges them under all. */
export class WorkingPlan {
  readonly problem: Problem;
  private readonly evaluator: Evaluator;
  private readonly ledger: Ledger;
  private readonly loads: Float64Array;
  private readonly needRows = new Set<number>();
  private readonly bookings = new Map<number, Booking>();
  /** By choice set, as links between projects are. */
  private readonly starts: Int32Array;
  private readonly finishes: Int32Array;

  constructor(
    private readonly portfolio: Portfolio,
    plan: Schedule,
  ) {
    const problem = (this.problem = compile(portfolio));
    const placements = fromSchedule(problem, plan);
    this.evaluator = new Evaluator(classicRelaxation(problem)).load(placements);
    this.ledger = new Ledger(problem, problem.accounts);
    this.loads = new Float64Array(this.ledger.capacity.length);
    problem.accounts.forEach((account, a) => isNeed(account) && this.needRows.add(this.ledger.capRows[a][0]));
    this.starts = new Int32Array(problem.projects.choiceSets.count);
    this.finishes = new Int32Array(problem.projects.choiceSets.count);
    placements.chosen.forEach((isChosen, p) => isChosen && this.book(p, placements.amountOf(p)));
  }

  /** The record by which a project is in the plan. */
  recordOf(id: string): number | undefined {
    return this.problem.projects.numbersOf.get(id)!.find((p) => this.bookings.has(p));
  }

  /** Takes these out, unless the plan would then break a rule. */
  drop(records: readonly number[]): boolean {
    const bookings = records.map((p) => this.bookings.get(p)!);
    for (const { entries } of bookings) this.post(entries, -1);
    const holds = bookings.every(({ entries }) => this.holds(entries));
    for (const { entries } of bookings) this.post(entries, 1);
    if (holds) for (const p of records) this.remove(p);
    return holds;
  }

  /** Adds these, in this order, each where it is worth most, unless one finds no room or together they add no value. */
  fund(records: readonly number[]): boolean {
    const added: number[] = [];
    let gain = 0;
    for (const p of records) {
      const value = this.place(p);
      if (value === undefined) break;
      added.push(p);
      gain += value;
    }
    const isKept =
      added.length === records.length &&
      gain > 0 &&
      added.every((p) => this.holds(this.bookings.get(p)!.entries));
    if (!isKept) for (const p of added) this.remove(p);
    return isKept;
  }

  toSchedule(): Schedule {
    const placed = byId(this.evaluator.toSchedule().projects);
    return {
      projects: [...this.bookings]
        .sort(([a], [b]) => a - b)
        .map(([p, { amount }]) => ({
          ...placed.get(this.portfolio.projects[p].id)!,
          ...(amount !== 1 && { amount }),
        })),
    };
  }

  private windowOf(p: number): TimeWindow {
    const { projects } = this.problem;
    const window = new TimeWindow();
    window.open(projects.earliestStart[p], projects.deadline[p]);
    window.latestStart = projects.latestStart[p];
    window.follow(projects.setLinks.predecessors, projects.choiceSets.of[p], this.starts, this.finishes);
    return window;
  }

  /** Books a project at the best start that has room, and gives what it adds. */
  private place(p: number): number | undefined {
    const { evaluator } = this;
    const { benefits, baselineStart = 0, tasks } = this.portfolio.projects[p];
    const window = this.windowOf(p);
    let best: { from: number; amount: number; value: number } | undefined;
    let layouts = tasks.length > 1 ? MAX_LAYOUTS : Infinity;
    for (let from = window.earliestStart; from <= window.latestStart && layouts > 0; from++) {
      if (evaluator.addEarliest(p, from)) break;
      const [start, finish] = [evaluator.start[p], evaluator.finish[p]];
      const amount = window.holds(start, finish) ? this.mostThatFits(p) : undefined;
      const value = amount === undefined ? undefined : this.valueOf(p, amount);
      evaluator.remove(p);
      if (value !== undefined) {
        const isBetter = !best || value > best.value;
        if (isBetter) best = { from, amount: amount!, value };
        // Waiting pays only by a Benefits table, or to keep an approved date.
        else if (benefits.length === 0 && start >= baselineStart) break;
      }
      if (finish >= window.earliestFinish) layouts--;
      from = start;
    }
    if (!best) return undefined;
    evaluator.addEarliest(p, best.from);
    this.book(p, best.amount);
    return best.value;
  }

  /** Of a project that the evaluator has just placed. */
  private mostThatFits(p: number): number | undefined {
    const { min, max, whole } = rangeOf(this.portfolio.projects[p]);
    const fits = (amount: number): boolean => {
      const { rows, amounts } = this.entriesOf(p, amount);
      return rows.every(
        (row, j) => this.needRows.has(row) || this.loads[row] + amounts[j] <= this.ledger.capacity[row],
      );
    };
    if (fits(max)) return max;
    const step = whole ? 1 : SHARE_STEP * max;
    const least = min || step;
    if (least >= max || !fits(least)) return undefined;
    let [low, high] = [0, Math.ceil((max - least) / step)];
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (fits(least + middle * step)) low = middle;
      else high = middle;
    }
    return least + low * step;
  }

  /** After what it costs, or saves, in change costs. */
  private valueOf(p: number, amount: number): number {
    const { portfolio, problem, evaluator } = this;
    const project = portfolio.projects[p];
    const { timetable } = evaluator;
    const tasks = evaluator.tasksOf(p).map((task) => ({
      id: problem.tasks.records[task].id,
      mode: problem.modes.records[timetable.mode[task]].id,
      start: timetable.start[task] + 1,
      finish: timetable.finish[task],
      periods: Array.from(timetable.slotsOf(task), (slot) => slot + 1),
    }));
    const planned: PlannedProject = { ...plannedProjectOf(project, tasks), amount };
    const [selected] = selectedProjects({ ...portfolio, projects: [project] }, { projects: [planned] });
    const { baselineStart, changeCost = 0 } = project;
    const charge =
      baselineStart === undefined ? changeCost : baselineStart === planned.start ? -changeCost : 0;
    return addedValue(portfolio, selected) - charge;
  }

  private entriesOf(p: number, amount: number): Entries {
    const { timetable, finish } = this.evaluator;
    const tasks = this.evaluator
      .tasksOf(p)
      .map((task) => ({
        mode: timetable.mode[task],
        start: timetable.start[task],
        slots: timetable.slotsOf(task),
      }));
    return this.ledger.entriesOf(p, amount, finish[p], tasks);
  }

  private book(p: number, amount: number): void {
    const entries = this.entriesOf(p, amount);
    const set = this.problem.projects.choiceSets.of[p];
    this.bookings.set(p, { amount, entries });
    this.post(entries, 1);
    this.starts[set] = this.evaluator.start[p];
    this.finishes[set] = this.evaluator.finish[p];
  }

  private remove(p: number): void {
    this.post(this.bookings.get(p)!.entries, -1);
    this.bookings.delete(p);
    this.evaluator.remove(p);
  }

  private post({ rows, amounts }: Entries, sign: number): void {
    rows.forEach((row, j) => (this.loads[row] += sign * amounts[j]));
  }

  private holds({ rows }: Entries): boolean {
    return rows.every((row) => this.loads[row] <= this.ledger.capacity[row]);
  }
}
