// The user's answers to the reader's questions.
import type { Answers } from "../model/question";
import { decodeAnswers, KEPT_ANSWERS_ROLE, keptAnswersSheet } from "../report/kept-answers";
import { resultReport, ROLES_WITH_GUESSES } from "../report/result";
import type { Report, SheetNamer } from "../report/sheet";
import { batch } from "./batch";
import { pricesFor, writeSheets } from "./commands";
import { checkWritable, draw } from "./draw";
import { typed } from "./draw-cells";
import { explain } from "./faults";
import { isSound, type SoundInput } from "./input";
import type { Outline } from "./outline";
import { readOwnSheet } from "./read-source";
import { session } from "./session";
import { Store } from "./store";

/** `failure` says why some answers are not in the workbook. */
export const keeping = new Store<{ failure?: string }>({});

/** An existing sheet is changed in one write, so that a failure cannot lose the answers before. */
async function write(outline: Outline): Promise<void> {
  const cells = await readOwnSheet(outline, KEPT_ANSWERS_ROLE);
  const sheet = keptAnswersSheet({ ...decodeAnswers(cells), ...session.unkept }, outline.namer);
  if (cells.length === 0) await draw({ sheets: [sheet] }, outline, { show: false });
  else {
    checkWritable({ sheets: [sheet] }, outline);
    const values = Array.from({ length: Math.max(cells.length, sheet.cells.length) }, (_, i) => [
      typed(sheet.cells[i]?.[0]),
    ]);
    await batch(({ worksheets }) => {
      worksheets.getItem(sheet.name).getRangeByIndexes(0, 0, values.length, 1).values = values;
    });
  }
  session.unkept = {};
}

/** Writes the answers that are not yet in the workbook. Where that fails they still hold, and `keeping` says why. */
export async function keepAnswers(): Promise<void> {
  if (Object.keys(session.unkept).length === 0) return;
  const failure = await session.write(write, { asEdit: true }).then(() => undefined, explain);
  keeping.update({ failure });
}

/** An answer that leaves the plan as it is still changes what its sheets say of guesses. */
async function renewSheets(): Promise<void> {
  const { input, plan, kept } = session.get();
  if (!isSound(input) || !plan || kept?.fingerprint !== input.fingerprint) return;
  const prices = await pricesFor(input, plan);
  const reportOf = (namer: SheetNamer, now: SoundInput): Report => {
    const { sheets } = resultReport(now.portfolio, kept.plan, namer, now.run, { ...now, prices });
    return { sheets: sheets.filter(({ role }) => ROLES_WITH_GUESSES.includes(role)) };
  };
  await writeSheets(input, reportOf, { show: false });
}

export async function giveAnswers(answers: Answers): Promise<void> {
  session.unkept = { ...session.unkept, ...answers };
  await keepAnswers();
  if (keeping.get().failure) return;
  await renewSheets().catch((error) => {
    throw new Error(`Your answer is kept, but the Plan sheet does not show it yet. ${explain(error)}`);
  });
}
