// Shows what would be typed into the user's tables, types it, and puts it back.
import type { Plan } from "../model/plan";
import type { CellChange, Request, Revision } from "../revise/revision";
import type { SoundInput } from "./input";
import { Store } from "./store";

export interface Preview extends Revision {
  /** What it was worked out from. */
  input: SoundInput;
}

export interface Applied {
  /** The plan for the tables as they now are, where no solve is needed. It is not yet on the sheets. */
  plan?: Plan;
  /** Says what else changed, where the user's formulas carried the new cells further. */
  warning?: string;
}

/** What can be put back, the latest last. The workbook keeps it. */
export const keptRevisions = new Store<{ all: { title: string; changes: CellChange[] }[] }>({ all: [] });

export function loadRevisions(): Promise<void> {
  return Promise.resolve();
}

/** Writes nothing. Rejects with an `InputError` what cannot be written. */
export function previewRevision(input: SoundInput, request: Request): Promise<Preview> {
  return Promise.reject(new Error(`Cannot yet ${request.kind} ${input.fingerprint}.`));
}

/** Calling it is the user's agreement, also to the loss of each `wasFormula`. */
export function applyRevision(preview: Preview): Promise<Applied> {
  return Promise.reject(new Error(`Cannot yet ${preview.title}.`));
}

/** Takes back the latest revision, formulas included, unless one of its cells has changed since. */
export function putBack(): Promise<void> {
  return Promise.reject(new Error("There is nothing to put back."));
}
