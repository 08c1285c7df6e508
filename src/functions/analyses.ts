// The solves behind PPSS.WHY, WHATIF and SCORE. A column of such formulas takes turns, and equal ones share a run.
import type { AnalysisOptions } from "../analysis/inquiry";
import type { SoundInput } from "../excel/input";
import { GRACE_MS, SECONDS_FOR_A_FORMULA } from "../excel/plans";
import { session } from "../excel/session";
import { withDeadline } from "../excel/waiting";
import type { Plan } from "../model/plan";
import type { Matrix } from "./results";

const TOO_SLOW = `No answer came within ${SECONDS_FOR_A_FORMULA} seconds. Ask in the PPSS pane, or set fewer Evaluations in Settings.`;

interface Run {
  done: Promise<Matrix>;
  stop: AbortController;
  askers: number;
  /** Of the input's findings, when it was done. */
  revision?: number;
}

type Work = (options: AnalysisOptions) => Promise<Matrix>;

const runs = new WeakMap<Plan, Map<string, Run>>();
let queue: Promise<unknown> = Promise.resolve();

function begin(input: SoundInput, work: Work, forget: () => void): Run {
  const findings = session.plans.findingsOn(input);
  const stop = new AbortController();
  const { signal } = stop;
  signal.addEventListener("abort", forget);
  const done = queue.then(async () => {
    signal.throwIfAborted();
    const result = await withDeadline(
      work({ ...input.run, seconds: undefined, findings, signal }),
      SECONDS_FOR_A_FORMULA,
      TOO_SLOW,
    );
    signal.removeEventListener("abort", forget);
    run.revision = findings.revision;
    return result;
  });
  queue = done.catch(() => stop.abort());
  const run: Run = { done, stop, askers: 0 };
  return run;
}

/**
 * Answers a question about a plan once, with a repeatable work budget, and again where other questions have since
 * found more. `signal` withdraws the request.
 */
export async function analysed(
  input: SoundInput,
  plan: Plan,
  question: unknown[],
  signal: AbortSignal,
  work: Work,
): Promise<Matrix> {
  signal.throwIfAborted();
  const known = runs.get(plan) ?? new Map<string, Run>();
  runs.set(plan, known);
  // Answers name cells and periods, which can change while the plan stays.
  const key = JSON.stringify([question, input.tables, input.portfolio.calendar]);
  const last = known.get(key);
  const isOutdated =
    last?.revision !== undefined && last.revision !== session.plans.findingsOn(input).revision;
  const run = last && !isOutdated ? last : begin(input, work, () => known.delete(key));
  known.set(key, run);
  run.askers++;
  signal.addEventListener("abort", () => setTimeout(() => --run.askers === 0 && run.stop.abort(), GRACE_MS));
  return run.done;
}
