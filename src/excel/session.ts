// The open workbook as the pane and the functions both see it. They share one page, and so this one object.
import { hasSchedule, type Plan } from "../model/plan";
import type { Answers } from "../model/question";
import type { Solve } from "../model/run";
import { verify } from "../model/verify";
import { withAnswers } from "../report/kept-answers";
import { decodeKeptPlan, KEPT_PLAN_ROLE, type KeptPlan } from "../report/kept-plan";
import { createWebSolver } from "../workers/web";
import { excelReady } from "./batch";
import { listen, type Change } from "./events";
import { explain } from "./faults";
import { inputOf, isSound, type Input } from "./input";
import { readOutline, type Outline } from "./outline";
import { Plans } from "./plans";
import { whileBusy } from "./processor";
import { readOwnSheet, readSource } from "./read-source";
import { Store } from "./store";

/** One edit raises several events, and a paste many. */
const SETTLE_MS = 150;

export interface SessionState {
  /** The tables as last read. The same object until one of their cells changes. */
  input?: Input;
  /** The plan last made for exactly that input. */
  plan?: Plan;
  /** A plan for that input that beats it, where a question has come upon one. `writePlan` adopts it. */
  better?: Plan;
  /** The plan on the result sheets, with the fingerprint of the input that it was made for. */
  kept?: KeptPlan;
  /** The workbook's sheets and names, as last read. */
  outline?: Outline;
  /** True where the input last changed through our own writing, as one does that holds RAND() or uses our results. */
  echo?: boolean;
  /** True where the last edit was a co-author's. */
  remote?: boolean;
  /** True where this reading came straight after a write, or after signing up for events, which counts as one. */
  afterWriting?: boolean;
  /** Why the workbook could not be read, the last time that was tried. */
  failure?: string;
}

export class Session extends Store<SessionState> {
  /** Counts changes to the user's cells, as opposed to recalculations and what we write on our own sheets. */
  edits = 0;
  /** Answers that are not in the workbook, as a protected one takes none. They hold until it is closed. */
  unkept: Answers = {};
  readonly plans: Plans;
  private solver?: ReturnType<typeof createWebSolver>;
  private queue: Promise<unknown> = Promise.resolve();
  private nextReading?: Promise<Input>;
  /** Since the last reading. */
  private readonly changes: Change[] = [];
  private afterWriting = true;
  private written = false;
  private settling?: ReturnType<typeof setTimeout>;
  private seen = { source: "", kept: "" };

  /** In Web Workers, which start with the first solve. */
  readonly solve: Solve = async (portfolio, options) =>
    whileBusy((this.solver ??= createWebSolver()).solve(portfolio, options));

  constructor() {
    super({});
    this.plans = new Plans(
      this.solve,
      () => this.update(this.plansFor(this.get().input)),
      () => this.get().kept,
    );
  }

  private plansFor(input: Input | undefined): Pick<SessionState, "plan" | "better"> {
    const better = isSound(input) ? this.plans.betterFor(input) : undefined;
    return { plan: this.plans.known(input?.fingerprint), better };
  }

  /** Reads the workbook afresh, after any writing. From the first call on, every edit does the same. */
  refresh(): Promise<Input> {
    return (this.nextReading ??= this.lexicographic(async () => {
      this.nextReading = undefined;
      return (await this.read()).input;
    }));
  }

  /** For those who learn the outcome by listening, as a failure too is part of the state. */
  refreshQuietly(): void {
    this.refresh().catch(() => undefined);
  }

  /**
   * Runs a job that changes the workbook, with no other reading or writing under way, on a fresh view of it.
   * `asEdit` is for one that changes the tables at the user's bidding.
   */
  async write<Result>(
    job: (outline: Outline, input: Input) => Promise<Result>,
    { asEdit = false } = {},
  ): Promise<Result> {
    try {
      return await this.lexicographic(async () => {
        const { outline, input } = await this.read();
        this.written = !asEdit;
        if (asEdit) this.edits++;
        const result = await job(outline, input);
        this.afterWriting = true;
        return result;
      });
    } finally {
      await this.refresh().catch(() => undefined);
    }
  }

  /** Runs a job that only reads, with no writing under way. */
  look<Result>(job: (outline: Outline) => Promise<Result>): Promise<Result> {
    return this.lexicographic(async () => {
      await excelReady();
      return job(await readOutline());
    });
  }

  private lexicographic<Result>(job: () => Promise<Result>): Promise<Result> {
    const result = this.queue.then(job);
    this.queue = result.catch(() => undefined);
    return result;
  }

  private async read(): Promise<{ outline: Outline; input: Input }> {
    try {
      await this.watch();
      const outline = await readOutline();
      const edits = this.takeEdits(outline);
      const source = withAnswers(await readSource(outline), this.unkept);
      const keptCells = await readOwnSheet(outline, KEPT_PLAN_ROLE);
      const [before, seen] = [
        this.get(),
        { source: JSON.stringify(source), kept: JSON.stringify(keptCells) },
      ];
      const input = before.input && seen.source === this.seen.source ? before.input : inputOf(source);
      const kept = seen.kept === this.seen.kept ? before.kept : decodeKeptPlan(keptCells);
      this.seen = seen;
      if (kept && (kept !== before.kept || !this.plans.known(kept.fingerprint))) this.recall(kept, input);
      const changed = input.fingerprint !== before.input?.fingerprint;
      const echo = edits.length === 0 && (changed ? this.written : before.echo);
      const remote = edits.length > 0 ? edits.every((edit) => edit.remote) : before.remote;
      const { afterWriting } = this;
      this.written = this.afterWriting = false;
      const plans = this.plansFor(input);
      this.update({ input, kept, ...plans, outline, echo, remote, afterWriting, failure: undefined });
      return { outline, input };
    } catch (error) {
      this.update({ failure: explain(error) });
      throw error;
    }
  }

  /** The changes to the user's own sheets. Only later versions of Excel say who caused an event. */
  private takeEdits({ sheets, marks }: Outline): Change[] {
    const ours = sheets.filter(({ name }) => marks.some(({ sheet }) => sheet === name));
    const edits = this.changes
      .splice(0)
      .filter(({ worksheetId }) => !ours.some(({ id }) => id === worksheetId));
    if (edits.length > 0) this.edits++;
    return edits;
  }

  /** A plan from the workbook is checked like any other. */
  private recall({ fingerprint, plan }: KeptPlan, input: Input): void {
    if (!isSound(input) || input.fingerprint !== fingerprint) return;
    if (!hasSchedule(plan) || verify(input.portfolio, plan).length === 0)
      this.plans.remember(fingerprint, plan);
  }

  private async watch(): Promise<void> {
    await excelReady();
    await listen((change) => {
      if (change) this.changes.push(change);
      clearTimeout(this.settling);
      this.settling = setTimeout(() => this.refreshQuietly(), SETTLE_MS);
    });
  }
}

export const session = new Session();
