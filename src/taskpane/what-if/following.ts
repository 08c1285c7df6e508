// "Follow my edits": each change to the tables is solved for from the plan before it, and written to the sheets.
import { withDrafts } from "../../analysis/drafts";
import { minimalPerturbation } from "../../analysis/minimal-perturbation";
import { writePlan } from "../../excel/commands";
import { explain } from "../../excel/faults";
import { isSound, type SoundInput } from "../../excel/input";
import { session } from "../../excel/session";
import { Store } from "../../excel/store";
import { hasSchedule, type Plan } from "../../model/plan";
import { isSamePlan, latestPlan, type Outcome } from "./outcome";

export interface Following {
  on: boolean;
  /** True while it is solving or writing. */
  busy: boolean;
  /** Of the last edit, for as long as the tables stay so. */
  outcome?: Outcome;
}

export const following = new Store<Following>({ on: false, busy: false });

let solving: AbortController | undefined;
/** The input that has been answered, or is being answered. */
let followed: string | undefined;
/** Changes are shown against the last plan that was finished, however many edits came since. */
let settled: Plan | undefined;

/** Cancels the solve for the workbook that is under way, and gives the signal that will cancel the next. */
export function takeOver(): AbortSignal {
  solving?.abort();
  following.update({ busy: false, outcome: undefined });
  return (solving = new AbortController()).signal;
}

/** Tables that are as they once were get the plan that they had then. */
function planFor(input: SoundInput, outcome: Outcome, signal: AbortSignal): Promise<Plan> | Plan {
  const { fingerprint, portfolio, run } = input;
  const known = session.plans.known(fingerprint);
  if (known && known.status !== "unknown" && !known.stopped)
    return hasSchedule(known) && outcome.before && !known.front
      ? minimalPerturbation(portfolio, known, outcome.before)
      : known;
  const solve = withDrafts(session.solve, portfolio, (draft) =>
    following.update({ outcome: { ...outcome, draft } }),
  );
  // As for formulas, Seconds in Settings is left aside: nobody waits minutes for an edit.
  const work = solve(portfolio, { ...run, seconds: undefined, warmStart: outcome.before, signal }).then(
    (found) => {
      const plan = outcome.before ? { ...found, warmStarted: true } : found;
      if (!signal.aborted && plan.status !== "unknown") session.plans.remember(fingerprint, plan);
      return plan;
    },
  );
  return session.plans.awaitInstead(fingerprint, work);
}

/** Makes the plan for this input from an earlier one, and writes it without taking the user to its sheets. */
export async function followTo(input: SoundInput, before = settled): Promise<void> {
  followed = input.fingerprint;
  const signal = takeOver();
  const outcome: Outcome = { portfolio: input.portfolio, before };
  following.update({ busy: true, outcome });
  try {
    outcome.plan = await planFor(input, outcome, signal);
    if (signal.aborted) return;
    following.update({ outcome: { ...outcome } });
    if (outcome.plan.status !== "unknown")
      await writePlan(input, outcome.plan, { show: false, withPrices: false });
  } catch (error) {
    outcome.failure = explain(error);
  }
  if (!signal.aborted) following.update({ busy: false, outcome: { ...outcome } });
}

function giveUp(): void {
  followed = undefined;
  if (following.get().outcome) takeOver();
}

function notice(): void {
  const { input, plan, echo, remote } = session.get();
  const { on, busy, outcome } = following.get();
  if (input?.fingerprint !== followed) {
    // A co-author's own PPSS follows their edits.
    if (on && !echo && !remote && isSound(input)) void followTo(input);
    else if (!(on && echo && outcome?.plan)) giveUp();
  } else if (!busy && outcome?.plan && plan && !isSamePlan(plan, outcome.plan))
    following.update({ outcome: undefined });
  if (plan && hasSchedule(plan)) settled = plan;
}

session.subscribe(notice);

export function follow(on: boolean): void {
  const { input, kept } = session.get();
  giveUp();
  following.update({ on });
  settled = latestPlan();
  if (!on || !isSound(input)) return;
  if (kept?.fingerprint === input.fingerprint) followed = input.fingerprint;
  else void followTo(input);
}
