// Typing in the user's cells: they see what would be typed, agree to it, and may put it back.
import type { Steering } from "../../analysis/steering";
import { writePlan } from "../../excel/commands";
import { isSound, sound, type SoundInput } from "../../excel/input";
import { applyRevision, previewRevision, putBack, type Preview } from "../../excel/revisions";
import { session } from "../../excel/session";
import { Store } from "../../excel/store";
import type { Plan } from "../../model/plan";
import { InputError } from "../../model/problem";
import type { Request } from "../../revise/revision";
import { activity, perform } from "../activity";
import { dropTrial, trial } from "../trial/trial";
import { following, followTo, takeOver } from "../what-if/following";
import { latestPlan } from "../what-if/outcome";

export interface Revising {
  /** What awaits the user's agreement. */
  preview?: Preview;
  /** What was last typed, until the user has done with the notice of it. */
  applied?: { title: string; cells: number; warning?: string };
}

export const revising = new Store<Revising>({});

export function cancel(): void {
  revising.update({ preview: undefined });
}

/** What the pane showed when the preview was made. The user must not agree to one thing while looking at another. */
let shownThen: { plan?: Plan; steering: Steering } | undefined;

function cancelIfOutdated(): void {
  const [{ preview }, { input, plan }] = [revising.get(), session.get()];
  const isCurrent =
    preview?.input.fingerprint === input?.fingerprint &&
    shownThen?.plan === plan &&
    shownThen?.steering === trial.get().steering;
  if (preview && !isCurrent) cancel();
}

session.subscribe(cancelIfOutdated);
trial.subscribe(cancelIfOutdated);

/** Shows what the request would type. `seen` is the input that the user was looking at. */
export function propose(request: Request, seen: SoundInput): Promise<void> {
  return perform("Finding the cells…", async () => {
    const input = sound(await session.refresh());
    if (input.fingerprint !== seen.fingerprint)
      throw new InputError("The tables have just changed. Try again.");
    shownThen = { plan: session.get().plan, steering: trial.get().steering };
    revising.update({ preview: await previewRevision(input, request), applied: undefined });
  });
}

/** Puts on the sheets the plan for the tables as they now are: `plan`, or else one solved for from `start`. */
async function replan(plan: Plan | undefined, start: Plan | undefined): Promise<void> {
  const { input } = session.get();
  if (!isSound(input)) return;
  activity.update({ doing: "Updating the plan…" });
  if (plan) {
    takeOver();
    return writePlan(input, plan, { show: false });
  }
  await followTo(input, start);
  const failure = following.get().outcome?.failure;
  if (failure) throw new Error(failure);
}

export function agree(preview: Preview): Promise<void> {
  return perform("Typing in your cells…", async () => {
    const before = latestPlan();
    const { plan, warning } = await applyRevision(preview).finally(cancel);
    dropTrial();
    revising.update({ applied: { title: preview.title, cells: preview.changes.length, warning } });
    await replan(plan, preview.plan ?? before);
  });
}

export function takeBack(): Promise<void> {
  return perform("Putting your cells back…", async () => {
    const before = latestPlan();
    await putBack();
    revising.update({ applied: undefined });
    await replan(session.get().plan, before);
  });
}
