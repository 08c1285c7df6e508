// A revision of a file's tables: shown against its real cells, and typed in a copy that is read back first.
import { hasSchedule, type Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { InputError } from "../model/problem";
import { withAnswers } from "../report/kept-answers";
import { resultReport } from "../report/result";
import { revise } from "../revise/revise";
import { addressOf, refusal, someOf, type Request, type Revision } from "../revise/revision";
import { keptRevisionsSheet, surprisesIn, undoing, withContents, type Written } from "../revise/written";
import type { Source } from "../tables/grid/grid";
import { readPortfolio } from "../tables/read";
import type { Reading } from "../tables/reading";
import { EditableInput } from "./editable";
import { readRevisions } from "./kept";
import { openCopy } from "./write";

/** `source` is what was read from `path`, and `objective` any override that it was read with. */
export interface InputFile {
  path: string;
  source: Source;
  objective?: string;
}

/** Putting back has no `portfolio`, as nobody asked for a particular one. */
export interface FileRevision extends Omit<Revision, "portfolio">, Partial<Pick<Revision, "portfolio">> {
  /** What could be put back before it, and still can be after. */
  earlier: Written[];
}

export interface Agreement {
  /** Lets figures be typed over formulas. */
  replaceFormulas?: boolean;
  /** Lets the user's formulas change more than was asked for. */
  followFormulas?: boolean;
}

export async function revisionOf(
  { path, source, objective }: InputFile,
  request: Request,
): Promise<FileRevision> {
  const revision = revise(source, request, objective);
  const contents = await (await EditableInput.open(path, source, objective)).contentsAt(revision.changes);
  return {
    ...revision,
    changes: withContents(revision.changes, contents),
    earlier: await readRevisions(path),
  };
}

export async function puttingBack({ path, source, objective }: InputFile): Promise<FileRevision> {
  const earlier = await readRevisions(path);
  const last = earlier.pop();
  if (!last) throw new InputError("PPSS has typed nothing in this input that could be put back.");
  const contents = await (await EditableInput.open(path, source, objective)).contentsAt(last.changes);
  const changes = undoing(last, contents, source);
  return { title: `Put back "${last.title}"`, changes, notes: [], answers: {}, isPlanFinal: false, earlier };
}

export interface RevisedCopy {
  /** With its cells on the copy's own sheets, and a note of what the user's formulas made of them. */
  revision: FileRevision;
  reading: Reading & { source: Source; portfolio: Portfolio };
  /** The plan must be for `reading`. Without one, the result sheets are marked stale. */
  save(plan?: Plan): Promise<void>;
}

/** `flagFor` says how the caller's user gives an agreement. */
export async function openRevised(
  { path, source, objective }: InputFile,
  output: string,
  revision: FileRevision,
  agreed: Agreement,
  flagFor: (agreement: keyof Agreement) => string,
): Promise<RevisedCopy> {
  const formulas = revision.changes.flatMap((each) =>
    each.wasFormula ? `${addressOf(each)} (${each.wasFormula})` : [],
  );
  if (formulas.length > 0 && !agreed.replaceFormulas)
    throw refusal(
      `figures would be typed over the formulas in ${someOf(formulas)}. To agree, add ${flagFor("replaceFormulas")}.`,
    );
  const copy = await openCopy(path, output, withAnswers(source, revision.answers), objective);
  const changes = revision.changes.map((each) => ({
    ...each,
    sheet: copy.sheetNames?.get(each.sheet) ?? each.sheet,
  }));
  const edited = await copy.edited(changes);
  const reading = readPortfolio(edited, { objective });
  const { portfolio, run, problems, questions } = reading;
  if (!portfolio)
    throw new InputError("Nothing was written, as the copy could not be planned.", problems, questions);
  const surprises = revision.portfolio && surprisesIn(revision.portfolio, reading);
  if (surprises && !agreed.followFormulas)
    throw refusal(`${surprises} To agree, add ${flagFor("followFormulas")}.`);

  const { title, earlier, notes } = revision;
  const kept = revision.portfolio && changes.length > 0 ? [...earlier, { title, changes }] : earlier;
  return {
    revision: {
      ...revision,
      changes,
      ...(surprises && { notes: [...notes, `In the copy, ${surprises}`], isPlanFinal: false }),
    },
    reading: { ...reading, source: edited, portfolio },
    save: (plan) =>
      copy.save(
        (namer) => ({
          sheets: [
            ...(plan && hasSchedule(plan) ? resultReport(portfolio, plan, namer, run, reading).sheets : []),
            keptRevisionsSheet(kept, namer),
          ],
        }),
        changes,
      ),
  };
}
