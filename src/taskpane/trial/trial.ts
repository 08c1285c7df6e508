// Other limits, forced choices and pinned starts, tried together on a copy of the portfolio.
import { withDrafts } from "../../analysis/drafts";
import { steered, withSteer, type Steer, type Steering } from "../../analysis/steering";
import { solveVariant } from "../../analysis/variants";
import { subjectCalled } from "../../analysis/why";
import { explain } from "../../excel/faults";
import { isSound, type SoundInput } from "../../excel/input";
import { session } from "../../excel/session";
import { Store } from "../../excel/store";
import { pause } from "../../excel/waiting";
import { hasSchedule, type Plan } from "../../model/plan";
import type { Portfolio } from "../../model/portfolio";
import { showFailure } from "../activity";
import type { Outcome } from "../what-if/outcome";

/** A slider that is being dragged passes many values. */
const SETTLE_MS = 150;

export interface Trial {
  /** The tables that are being steered. */
  input?: SoundInput;
  steering: Steering;
  outcome?: Outcome;
  /** The outcome before the last change, while the new one has nothing to show. */
  earlier?: Outcome;
}

export const trial = new Store<Trial>({ steering: [] });

let trying: AbortController | undefined;
/** What was known when the outcome was worked out. */
let known: { revision: number; present?: Plan } | undefined;

export function dropTrial(): void {
  trying?.abort();
  known = undefined;
  trial.update({ input: undefined, steering: [], outcome: undefined, earlier: undefined });
}

/** As for formulas, Seconds in Settings is left aside: nobody waits minutes for a slider. */
async function solveTrial(input: SoundInput, portfolio: Portfolio, settleMs: number): Promise<void> {
  trying?.abort();
  known = undefined;
  const { signal } = (trying = new AbortController());
  const show = (outcome: Partial<Outcome>): void => {
    if (!signal.aborted) trial.update({ outcome: { portfolio, ...outcome }, earlier: undefined });
  };
  const measurable = (plan: Plan): Plan | undefined => (hasSchedule(plan) ? plan : undefined);
  try {
    await pause(settleMs);
    const present = await session.plans.planFor(input, signal);
    const solve = withDrafts(session.solve, portfolio, (draft) =>
      show({ before: measurable(present), draft }),
    );
    const findings = session.plans.findingsOn(input);
    const options = { ...input.run, seconds: undefined, signal, findings };
    const { base, plan, certainty } = await solveVariant(solve, input.portfolio, present, portfolio, options);
    if (!signal.aborted) known = { revision: session.plans.revision, present };
    show({ before: measurable(base), plan, certainty });
  } catch (error) {
    show({ failure: explain(error) });
  }
}

/** Tries these in place of what was being tried. */
function tryOut(steering: Steering): void {
  const { input } = session.get();
  if (!isSound(input) || steering.length === 0) return dropTrial();
  try {
    const portfolio = steered(input.portfolio, steering);
    const { outcome, earlier = outcome } = trial.get();
    trial.update({ input, steering, outcome: { portfolio }, earlier });
    void solveTrial(input, portfolio, SETTLE_MS);
  } catch (error) {
    showFailure(error);
  }
}

/** The ID of the project that is steered, whichever of its options is named. */
export function projectOf(portfolio: Portfolio, steer: Steer): string | undefined {
  return steer.kind === "limit" ? undefined : subjectCalled(portfolio, steer.project).records[0].id;
}

/** Adds to the trial, in place of what it said of the same limit or project. */
export function steer(added: Steer): void {
  const portfolio = session.get().input?.portfolio;
  if (!portfolio) return;
  const id = projectOf(portfolio, added);
  const others = trial.get().steering.filter((each) => !id || projectOf(portfolio, each) !== id);
  tryOut(withSteer(others, added));
}

export function unsteer(dropped: Steer): void {
  tryOut(trial.get().steering.filter((each) => each !== dropped));
}

session.subscribe(() => {
  const [{ input, outcome }, now] = [trial.get(), session.get()];
  if (!input || !outcome) return;
  if (input.fingerprint !== now.input?.fingerprint) dropTrial();
  // Another question or a solve has found something since. Asking again takes no search, and keeps the answers alike.
  else if (known && (known.revision !== session.plans.revision || known.present !== now.plan))
    void solveTrial(input, outcome.portfolio, 0);
});
