// Keeps a formula's cell up to date with the workbook, and turns whatever goes wrong into an error that Excel shows.
import { explain } from "../excel/faults";
import { noteFormulaInput } from "../excel/formula-inputs";
import type { Input } from "../excel/input";
import { session } from "../excel/session";
import { InputError } from "../model/problem";
import { OutOfMemory } from "../model/size";
import type { Grid } from "../tables/grid/grid";
import { Feedback } from "./feedback";
import { RangeArgument, type Passed } from "./ranges";
import type { Matrix } from "./results";
import { scenarioInput } from "./scenario";

const LONGEST_MESSAGE = 255;
const PATIENCE_MS = 150_000;
const CIRCLING =
  "The tables change whenever this result arrives. Replace RAND(), NOW() or formulas that use a PPSS result in them with values.";
const WAITING =
  "PPSS is still waiting for Excel, for the pane's solve or for other formulas. The result will replace this.";

/**
 * Gives a function's result. `signal` is aborted once that is no longer wanted. `own` is the function's own range,
 * where it has one and it is not empty.
 */
export type Answer = (input: Input, signal: AbortSignal, own?: Grid) => Promise<Matrix>;

type Invocation = CustomFunctions.StreamingInvocation<Matrix>;

/** #VALUE! for bad input and #N/A for no plan: only these two errors carry a message. */
function errorValue(error: unknown): CustomFunctions.Error {
  const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  const message = explain(error);
  const short = message.length > LONGEST_MESSAGE ? `${message.slice(0, LONGEST_MESSAGE - 1)}…` : message;
  const isBadInput = error instanceof InputError && !(error instanceof OutOfMemory);
  return new CustomFunctions.Error(isBadInput ? invalidValue : notAvailable, short);
}

const isSame = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((each, i) => each === b[i]);

class Call {
  private readonly feedback: { tables: Feedback; own: Feedback };
  private cancelled = false;
  private unsubscribe?: () => void;
  private watchdog?: ReturnType<typeof setTimeout>;
  private asking?: AbortController;
  private ranges?: { edits: number; read: Promise<[Grid | undefined, Grid[]]> };
  /** What the workbook was when it was last looked at, and the question that was last put. */
  private seen: unknown[] = [];
  private asked: unknown[] = [];
  private shown?: string;

  constructor(
    private readonly invocation: Invocation,
    private readonly answer: Answer,
    private readonly tables: RangeArgument[],
    private readonly own?: RangeArgument,
  ) {
    const { address } = invocation;
    this.feedback = { tables: Feedback.of(address), own: Feedback.of(address && `${address} own`) };
  }

  async begin(): Promise<void> {
    this.expectResult();
    // Renaming a sheet or a range raises no event, so a new call reads afresh. Calls that come together share the reading.
    await session.refresh().catch(() => undefined);
    if (this.cancelled) return;
    this.unsubscribe = session.subscribe(() => void this.follow());
    await this.follow();
  }

  cancel(): void {
    this.cancelled = true;
    noteFormulaInput(this);
    this.unsubscribe?.();
    this.asking?.abort();
    clearTimeout(this.watchdog);
  }

  /** Emptying a 0 changes nothing that Excel passes, so the ranges are read again after every edit. */
  private readRanges(): Promise<[Grid | undefined, Grid[]]> {
    const { edits } = session;
    if (this.ranges?.edits !== edits)
      this.ranges = {
        edits,
        read: Promise.all([this.own?.read(), Promise.all(this.tables.map((table) => table.read()))]),
      };
    return this.ranges.read;
  }

  private async follow(): Promise<void> {
    const { input: workbook, plan, failure } = session.get();
    const seen = [workbook, plan, failure, session.edits, session.plans.revision];
    if (isSame(seen, this.seen)) return;
    this.seen = seen;
    const [own, tables] = await this.readRanges();
    if (this.cancelled || this.seen !== seen) return;
    try {
      if (!workbook || failure) throw new Error(failure);
      const input = scenarioInput(workbook, tables);
      if (tables.length > 0) noteFormulaInput(this, input);
      const ownCells = JSON.stringify(own);
      // A function's own range may be another's result, which rightly changes with each better plan.
      if (
        this.feedback.tables.isCircling(input.fingerprint, session.edits) ||
        this.feedback.own.isCircling(ownCells, session.edits, plan)
      )
        throw new InputError(CIRCLING);
      this.ask([input, ownCells, session.plans.known(input.fingerprint), session.plans.revision], (signal) =>
        this.answer(input, signal, own),
      );
    } catch (error) {
      this.ask([error], () => Promise.reject(error));
    }
  }

  private ask(question: unknown[], answer: (signal: AbortSignal) => Promise<Matrix>): void {
    if (isSame(question, this.asked)) return;
    this.asked = question;
    this.asking?.abort();
    const { signal } = (this.asking = new AbortController());
    this.expectResult();
    void answer(signal)
      .catch(errorValue)
      .then((result) => signal.aborted || this.show(result));
  }

  /** However long the answer takes, the cell is left neither on #BUSY! nor on a result that is out of date. */
  private expectResult(): void {
    this.watchdog ??= setTimeout(() => this.show(errorValue(new Error(WAITING))), PATIENCE_MS);
  }

  /** Every result makes Excel recalculate, so one that changes nothing is not sent. */
  private show(result: Matrix | CustomFunctions.Error): void {
    clearTimeout(this.watchdog);
    this.watchdog = undefined;
    const text = JSON.stringify(result);
    if (text === this.shown) return;
    this.shown = text;
    Feedback.delivered();
    this.invocation.setResult(result);
  }
}

/** `tables` stand in for the workbook's own. `own` is a range that the function takes besides, with its name. */
export function stream(
  invocation: Invocation,
  tables: Passed[] | null,
  answer: Answer,
  own?: { name: string; passed: Passed },
): void {
  const addresses = invocation.parameterAddresses;
  const call = new Call(
    invocation,
    answer,
    (tables ?? []).flatMap((passed, i) => RangeArgument.of(passed, `tables${i + 1}`, addresses) ?? []),
    own && RangeArgument.of(own.passed, own.name, addresses),
  );
  invocation.onCanceled = () => call.cancel();
  void call.begin();
}
