// Shows what would be typed into the user's tables, types it, and puts it back.
import { approvedSoFar } from "../analysis/baseline";
import type { Plan } from "../model/plan";
import { InputError } from "../model/problem";
import { addressOf, refusal, type Request, type Revision } from "../revise/revision";
import {
  decodeRevisions,
  KEPT_REVISIONS_ROLE,
  keptRevisionsSheet,
  surprisesIn,
  undoing,
  withContents,
  type Written,
} from "../revise/written";
import { keepAnswers } from "./answers";
import { checkWritable, draw } from "./draw";
import { explain } from "./faults";
import { isSound, type SoundInput } from "./input";
import type { Outline } from "./outline";
import { readOwnSheet } from "./read-source";
import { session } from "./session";
import { Store } from "./store";
import { checkTypable, contentsAt, typeCells } from "./type-cells";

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
export const keptRevisions = new Store<{ all: Written[] }>({ all: [] });

async function readKept(outline: Outline): Promise<Written[]> {
  return decodeRevisions(await readOwnSheet(outline, KEPT_REVISIONS_ROLE));
}

async function keep(all: Written[], outline: Outline): Promise<void> {
  await draw({ sheets: [keptRevisionsSheet(all, outline.namer)] }, outline, { show: false });
}

export async function loadRevisions(): Promise<void> {
  keptRevisions.update({ all: await session.look(readKept).catch(() => []) });
}

/** Writes nothing. Rejects with an `InputError` what cannot be written. */
export async function previewRevision(input: SoundInput, asked: Request): Promise<Preview> {
  const options = { ...input.run, seconds: undefined };
  const request =
    asked.kind === "roll"
      ? { ...asked, plan: await approvedSoFar(session.solve, input.portfolio, asked.plan, asked.to, options) }
      : asked;
  const revision = (await import("../revise/revise")).revise(input.source, request);
  return session.look(async (outline) => {
    const changes = withContents(revision.changes, await contentsAt(revision.changes, outline));
    checkTypable(changes, outline);
    return { ...revision, changes, input };
  });
}

async function write({ title, changes, answers, input }: Preview, outline: Outline): Promise<void> {
  const contents = await contentsAt(changes, outline);
  const edited = changes.find(
    ({ was, wasFormula }, i) => contents[i].formula !== wasFormula || contents[i].value !== was,
  );
  if (edited) throw refusal(`${addressOf(edited)} has been edited since this was shown.`);
  // Rows that were sorted or inserted leave the portfolio as it was, but not its cells.
  if (JSON.stringify(session.get().input?.portfolio) !== JSON.stringify(input.portfolio))
    throw refusal("the tables have been edited since this was shown.");
  checkTypable(changes, outline);
  // The record goes first, so that a write which stops part way can be put back.
  await keep([...(await readKept(outline)), { title, changes }], outline);
  session.unkept = { ...session.unkept, ...answers };
  await typeCells(changes, outline).catch((error) => {
    throw new Error(`${explain(error)} Some cells may have been changed: choose Put back.`, { cause: error });
  });
}

/** Calling it is the user's agreement, also to the loss of each `wasFormula`. */
export async function applyRevision(preview: Preview): Promise<Applied> {
  if (preview.changes.length > 0)
    await session.write((outline) => write(preview, outline), { asEdit: true }).finally(loadRevisions);
  await keepAnswers();
  const now = await session.refresh();
  const surprises = surprisesIn(preview.portfolio, now);
  if (surprises)
    return { warning: `The cells are typed, but ${surprises} Put them back if that is not what you meant.` };
  const { plan, isPlanFinal } = preview;
  if (!plan || !isPlanFinal || !isSound(now)) return {};
  session.plans.remember(now.fingerprint, plan);
  return { plan };
}

/** Takes back the latest revision, formulas included, unless one of its cells has changed since. */
export function putBack(): Promise<void> {
  const job = async (outline: Outline, { source }: Pick<SoundInput, "source">): Promise<void> => {
    const all = await readKept(outline);
    const last = all.pop();
    if (!last) throw new InputError("There is nothing to put back.");
    const edits = undoing(last, await contentsAt(last.changes, outline), source);
    checkTypable(edits, outline);
    checkWritable({ sheets: [keptRevisionsSheet(all, outline.namer)] }, outline);
    await typeCells(edits, outline);
    await keep(all, outline);
  };
  return session.write(job, { asEdit: true }).finally(loadRevisions);
}
