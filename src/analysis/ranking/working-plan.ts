// A plan that groups of projects join and leave.
import type { Account, Posting } from "../../compile/accounts";
import { compile } from "../../compile/compile";
import type { Problem } from "../../compile/problem";
import { classicRelaxation } from "../../compile/relaxation";
import { fromSchedule } from "../../compile/schedule";
import { Evaluator } from "../../evaluate/evaluator";
import { Ledger, type Entries } from "../../evaluate/ledger";
import { TimeWindow } from "../../evaluate/time-window";
import type { PlannedProject, Schedule } from "../../model/plan";
import type { Portfolio } from "../../model/portfolio";
import { isShare } from "../../model/rules";
import { plannedProjectOf, rangeOf, selectedProjects } from "../../model/work";
import { byId } from "../changes";
import { addedValue } from "./appraisal";

/** Placing tasks is slow, so a project that has them is tried from only this many starts. */
const MAX_LAYOUTS = 12;
/** A share is funded in steps of this much of the most that may be done. */
const SHARE_STEP = 1e-4;

/** Under `caps`, minimums and shares may be left unmet for now, as more projects can still meet them. */
export type Rules = "all" | "caps";

/** A project as it stands in the plan. */
interface Booking {
  amount: number;
  entries: Entries;
}

/** Whether an account only says that one project needs another, which may be met by a later member of a group. */
const isNeed = ({ source }: Account): boolean =>
  source.kind === "requires" || (source.kind === "rule" && source.rule.kind === "all or none");

/** The evaluator proposes dates and crews under the classic limits, and the ledger judges them under all. */
export class WorkingPlan {
  readonly problem: Problem;
  private readonly evaluator: Evaluator;
  private readonly ledger: Ledger;
  private readonly loads: Float64Array;
  private readonly needRows = new Set<number>();
  /** The rows of minimums and shares. A minimum is written negated, and so has the sign −1. */
  private targets = new Map<number, { account: Account; sign: number }>();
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
    problem.accounts.forEach((account, a) => {
      const [caps, floors] = [this.ledger.capRows[a], this.ledger.floorRows[a]];
      const { source } = account;
      if (isNeed(account)) this.needRows.add(caps[0]);
      else if (source.kind === "rule") {
        for (const row of floors) if (row >= 0) this.targets.set(row, { account, sign: -1 });
        for (const row of isShare(source.rule) ? caps : [])
          if (row >= 0) this.targets.set(row, { account, sign: 1 });
      }
    });
    this.starts = new Int32Array(problem.projects.choiceSets.count);
    this.finishes = new Int32Array(problem.projects.choiceSets.count);
    placements.chosen.forEach((isChosen, p) => isChosen && this.book(p, placements.amountOf(p)));
  }

  /** The record by which a project is in the plan. */
  recordOf(id: string): number | undefined {
    return this.problem.projects.numbersOf.get(id)!.find((p) => this.bookings.has(p));
  }

  /** The first minimum or share that the plan does not meet, as a row of the ledger. */
  unmet(): number | undefined {
    return [...this.targets.keys()].find((row) => this.loads[row] > this.ledger.capacity[row]);
  }

  /** Has `unmet` look at this row before all others. */
  putFirst(row: number): void {
    this.targets = new Map([[row, this.targets.get(row)!], ...this.targets]);
  }

  /** The records that count towards a minimum or a share. */
  helpersOf(row: number): Set<number> {
    const { account, sign } = this.targets.get(row)!;
    const helps = (posting: Posting): boolean =>
      ("profile" in posting ? posting.profile : [posting.amount]).some((amount) => sign * amount < 0);
    const recordOf = (posting: Posting): number =>
      "project" in posting ? posting.project : this.problem.modes.project[posting.mode];
    return new Set(account.postings.filter(helps).map(recordOf));
  }

  /** Takes these out, unless the plan would then break a rule. */
  drop(records: readonly number[], rules: Rules): boolean {
    const bookings = records.map((p) => this.bookings.get(p)!);
    for (const { entries } of bookings) this.post(entries, -1);
    const holds = bookings.every(({ entries }) => this.holds(entries, rules));
    for (const { entries } of bookings) this.post(entries, 1);
    if (holds) this.undo(records);
    return holds;
  }

  /**
   * Adds these, in this order, each where it is worth most or, given a row, where it does most for that.
   * Gives the value that they add, or undefined where one finds no room, and then none is added.
   */
  fund(records: readonly number[], rules: Rules, row?: number): number | undefined {
    const added: number[] = [];
    const before = row === undefined ? 0 : this.loads[row];
    let gain = 0;
    for (const p of records) {
      const value = this.place(p, rules, row);
      if (value === undefined) break;
      added.push(p);
      gain += value;
    }
    const isSound =
      added.length === records.length &&
      added.every((p) => this.holds(this.bookings.get(p)!.entries, rules)) &&
      (row === undefined || this.loads[row] < before);
    if (isSound) return gain;
    this.undo(added);
    return undefined;
  }

  undo(records: readonly number[]): void {
    for (const p of records) {
      this.post(this.bookings.get(p)!.entries, -1);
      this.bookings.delete(p);
      this.evaluator.remove(p);
    }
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
  private place(p: number, rules: Rules, row?: number): number | undefined {
    const { evaluator } = this;
    const { benefits, baselineStart = 0, tasks } = this.portfolio.projects[p];
    const window = this.windowOf(p);
    let best: { from: number; amount: number; value: number; relief: number } | undefined;
    let layouts = tasks.length > 1 ? MAX_LAYOUTS : Infinity;
    for (let from = window.earliestStart; from <= window.latestStart && layouts > 0; from++) {
      if (evaluator.addEarliest(p, from)) break;
      const [start, finish] = [evaluator.start[p], evaluator.finish[p]];
      const amount = window.holds(start, finish) ? this.mostThatFits(p, rules) : undefined;
      const found =
        amount === undefined
          ? undefined
          : { from, amount, value: this.valueOf(p, amount), relief: this.reliefOf(p, amount, row) };
      evaluator.remove(p);
      if (found && (!best || (found.relief - best.relief || found.value - best.value) > 0)) best = found;
      // Otherwise, waiting pays only by a Benefits table, or to keep an approved date.
      else if (found && row === undefined && benefits.length === 0 && start >= baselineStart) break;
      if (finish >= window.earliestFinish) layouts--;
      from = start;
    }
    if (!best) return undefined;
    evaluator.addEarliest(p, best.from);
    this.book(p, best.amount);
    return best.value;
  }

  /** Of a project that the evaluator has just placed. */
  private mostThatFits(p: number, rules: Rules): number | undefined {
    const { min, max, whole } = rangeOf(this.portfolio.projects[p]);
    const fits = (amount: number): boolean => {
      const { rows, amounts } = this.entriesOf(p, amount);
      return rows.every(
        (row, j) => this.needRows.has(row) || this.loads[row] + amounts[j] <= this.limitOn(row, rules),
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

  /** How much of a row's shortfall it would make up. */
  private reliefOf(p: number, amount: number, row?: number): number {
    if (row === undefined) return 0;
    const { rows, amounts } = this.entriesOf(p, amount);
    return Math.min(-(amounts[rows.indexOf(row)] ?? 0), this.loads[row] - this.ledger.capacity[row]);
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
    const tasks = this.evaluator.tasksOf(p).map((task) => ({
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

  private post({ rows, amounts }: Entries, sign: number): void {
    rows.forEach((row, j) => (this.loads[row] += sign * amounts[j]));
  }

  private holds({ rows }: Entries, rules: Rules): boolean {
    return rows.every((row) => this.loads[row] <= this.limitOn(row, rules));
  }

  private limitOn(row: number, rules: Rules): number {
    return rules === "caps" && this.targets.has(row) ? Infinity : this.ledger.capacity[row];
  }
}
