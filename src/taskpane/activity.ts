// The one thing that the pane is doing for the user. It outlives a change of tab.
import { explain } from "../excel/faults";
import { Store } from "../excel/store";
import { InputError, type Place } from "../model/problem";

export interface Activity {
  /** Such as "Solving…"; absent at rest. */
  doing?: string;
  /** The share that is done, where it is known. */
  done?: number;
  /** Present while the work can be stopped. */
  stop?: () => void;
  /** Why the last action failed. */
  failure?: string;
  /** The cell that it failed on. */
  place?: Place;
}

export const activity = new Store<Activity>({});

export function showFailure(error: unknown): void {
  activity.update({
    failure: explain(error),
    place: error instanceof InputError ? error.problems[0] : undefined,
  });
}

/** Runs a button's work, unless other work is under way, and shows what it throws. */
export async function perform(doing: string, work: () => Promise<void>): Promise<void> {
  if (activity.get().doing) return;
  activity.update({ doing, failure: undefined });
  await work().catch(showFailure);
  activity.update({ doing: undefined, done: undefined, stop: undefined });
}

/** Offers Stop for as long as a part of the work runs. `cancel` stops it too. */
export async function stoppable<Result>(
  work: (signal: AbortSignal) => Promise<Result>,
  cancel?: AbortSignal,
): Promise<Result> {
  const stopping = new AbortController();
  cancel?.addEventListener("abort", () => stopping.abort());
  activity.update({ stop: () => stopping.abort() });
  try {
    return await work(stopping.signal);
  } finally {
    activity.update({ stop: undefined, done: undefined });
  }
}
