// A revision against the workbook's real cells, and the way back from it. Excel and the command line share this.
import { differences } from "../analysis/differences";
import type { Portfolio } from "../model/portfolio";
import { InputError } from "../model/problem";
import type { Sheet, SheetNamer } from "../report/sheet";
import { decodeStored, encodeStored, hiddenSheet } from "../report/stored";
import { errorsIn } from "../report/reading-words";
import { isBlank } from "../tables/cells/text";
import type { Cell, Source } from "../tables/grid/grid";
import type { Reading } from "../tables/reading";
import { filledCells } from "./edited-source";
import { addressOf, refusal, someOf, type CellChange, type Revision } from "./revision";

export const KEPT_REVISIONS_ROLE = "Kept edits";

const HEADING =
  "PPSS keeps here what it typed in your tables, so that you can put it back. Do not edit this sheet.";
const FORMAT = 1;
const MOST_KEPT = 20;

export type Written = Pick<Revision, "title" | "changes">;

export interface Contents {
  value: Cell;
  formula?: string;
  /** By a formula in another cell, or hidden by a merge. */
  filled?: boolean;
}

/** With the formulas that would be lost. `contents` has an entry for each change. */
export function withContents(changes: readonly CellChange[], contents: readonly Contents[]): CellChange[] {
  return changes.flatMap((change, i) => {
    const { value, formula, filled } = contents[i];
    if (change.unlessFormula && (formula || filled)) return [];
    if (filled)
      throw refusal(
        `${addressOf(change)} is filled from another cell. Change that cell's formula, or unmerge it.`,
      );
    if (change.extends && (formula || !isBlank(value)))
      throw refusal(
        `${addressOf(change)}, which is needed for ${change.about}, is in use. Insert an empty row or column there.`,
      );
    return { ...change, was: value, wasFormula: formula };
  });
}

/** Says how the tables differ from what was asked, once the user's formulas have been worked out again. */
export function surprisesIn(
  wanted: Portfolio,
  { portfolio, problems, questions }: Reading,
): string | undefined {
  if (!portfolio) return `the tables have a fault: ${errorsIn(problems)[0]?.message ?? questions[0].text}`;
  const differing = differences(wanted, portfolio);
  return differing.length > 0 ? `your formulas also change ${someOf(differing)}.` : undefined;
}

const isBlankOrSame = (a: Cell, b: Cell): boolean => (isBlank(a) ? isBlank(b) : String(a) === String(b));

/** The changes that take back `written`. A cell that holds what it did before needs none. */
export function undoing(
  { changes }: Pick<Written, "changes">,
  contents: readonly Contents[],
  source: Source,
): CellChange[] {
  const stop = (cause: string): InputError => new InputError(`Nothing was put back, as ${cause}`);
  const own = new Set(changes.map(addressOf));
  for (const header of changes.filter(({ isHeader, extends: way }) => isHeader && way)) {
    const [along, across] =
      header.extends === "right" ? (["row", "column"] as const) : (["column", "row"] as const);
    const orphan = filledCells(source, header).find(
      (cell) => cell[across] === header[across] && cell[along] > header[along] && !own.has(addressOf(cell)),
    );
    if (orphan)
      throw stop(`${addressOf(orphan)} has been filled in since, and would lose its header ${header.value}.`);
  }
  const undone = changes.flatMap((change, i): CellChange | [] => {
    const { sheet, row, column, about, value, was, wasFormula, isHeader, extends: retracts } = change;
    const now = contents[i];
    // A sheet that was added keeps its headers, as formulas may refer to it by now.
    if (isHeader && !retracts) return [];
    if (now.formula ? now.formula === wasFormula : !wasFormula && isBlankOrSame(now.value, was)) return [];
    if (now.formula || !isBlankOrSame(now.value, value))
      throw stop(`${addressOf(change)} has changed since PPSS typed in it.`);
    const plain = typeof was === "object" ? null : was;
    return {
      sheet,
      row,
      column,
      about,
      value: plain,
      formula: wasFormula,
      was: value,
      retracts,
      shownAs: change.shownAs,
    };
  });
  return undone.reverse();
}

/** Format 1, down column A: the heading, the format number, a checksum of the JSON, and that JSON in chunks. The latest is last. */
export function keptRevisionsSheet(all: readonly Written[], namer: SheetNamer): Sheet {
  const kept = all.slice(-MOST_KEPT).map(({ title, changes }) => ({ title, changes }));
  const column = [HEADING, FORMAT, ...encodeStored(kept)];
  return hiddenSheet(
    KEPT_REVISIONS_ROLE,
    namer,
    column.map((cell) => [cell]),
  );
}

/** None where the sheet is damaged. A later format is refused, so that it is not overwritten. */
export function decodeRevisions(cells: readonly (readonly unknown[])[]): Written[] {
  const [heading, format, ...stored] = Array.from(cells, (row) => String(row?.[0] ?? ""));
  if (heading !== HEADING) return [];
  if (Number(format) > FORMAT)
    throw new InputError(
      `This workbook's edits were recorded by a later version of PPSS (format ${format}; this version reads format ${FORMAT}). Update PPSS to make or put back another.`,
    );
  return decodeStored<Written[]>(stored) ?? [];
}
