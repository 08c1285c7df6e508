// Keeps a formula's cell up to date with the workbook, and turns whatever goes wrong into an error that Excel shows.
import { explain } from "../excel/faults";
import type { Input } from "../excel/input";
import { session, type SessionState } from "../excel/session";
import { InputError } from "../model/problem";
import { Feedback } from "./feedback";

const LONGEST_MESSAGE = 255;
const CIRCLING =
  "The tables change whenever this result arrives. Replace RAND(), NOW() or formulas that use a PPSS result in them with values.";

/** Gives a function's result for the workbook's input. `signal` is aborted once the result is no longer wanted. */
export type Answer<Result> = (input: Input, signal: AbortSignal) => Promise<Result>;

const feedback = new Feedback();

/** #VALUE! for bad input and #N/A for no plan: only these two errors carry a message. */
function errorValue(error: unknown): CustomFunctions.Error {
  const { invalidValue, notAvailable } = CustomFunctions.ErrorCode;
  const message = explain(error);
  const short = message.length > LONGEST_MESSAGE ? `${message.slice(0, LONGEST_MESSAGE - 1)}…` : message;
  return new CustomFunctions.Error(error instanceof InputError ? invalidValue : notAvailable, short);
}

export function stream<Result>(
  invocation: CustomFunctions.StreamingInvocation<Result>,
  answer: Answer<Result>,
): void {
  let asking: AbortController | undefined;
  let answered: SessionState = {};
  let shown: string | undefined;
  let unsubscribe: (() => void) | undefined;
  let cancelled = false;

  async function ask({ input, failure }: SessionState, signal: AbortSignal): Promise<Result> {
    if (!input || failure) throw new Error(failure);
    if (feedback.isCircling(input.fingerprint, session.edits)) throw new InputError(CIRCLING);
    return answer(input, signal);
  }

  async function follow(): Promise<void> {
    const state = session.get();
    if (state.input === answered.input && state.plan === answered.plan && state.failure === answered.failure)
      return;
    answered = state;
    asking?.abort();
    const { signal } = (asking = new AbortController());
    const result = await ask(state, signal).catch(errorValue);
    // Every result makes Excel recalculate, so one that changes nothing is not sent.
    const text = JSON.stringify(result);
    if (signal.aborted || text === shown) return;
    shown = text;
    feedback.delivered();
    invocation.setResult(result);
  }

  function begin(): void {
    if (cancelled) return;
    unsubscribe = session.subscribe(follow);
    void follow();
  }

  invocation.onCanceled = () => {
    cancelled = true;
    unsubscribe?.();
    asking?.abort();
  };
  // Renaming a sheet or a range raises no event, so a new call reads afresh. Calls that come together share the reading.
  session.refresh().then(begin, begin);
}
