// Sheets that answered earlier questions are copied with the workbook, and must not pass for current.
import { STATUS_CELL } from "../../report/builder";
import { decodeKeptPlan, KEPT_PLAN_ROLE, type KeptPlan, type Version } from "../../report/kept-plan";
import { MARK_PREFIX, markOf } from "../../report/ownership";
import type { Report } from "../../report/sheet";
import { canGoStale, mayReplace, stampOf, WARNING_COLOR, warningFor } from "../../report/stamps";
import type { Book } from "./book";
import { fillCell } from "./cells";
import { CellFinder } from "./sheet-part";
import type { Styles } from "./styles";

export interface Vintage {
  /** The plan that the original workbook keeps. */
  kept: KeptPlan | undefined;
  /** Of the tables as they are now. */
  now(): Version;
}

function showWarning(book: Book, styles: Styles, sheet: string, warning: string): void {
  const { row, column } = STATUS_CELL;
  const shown = String(book.originalRows(sheet, row)[row]?.[column] ?? "");
  if (shown === warning || !mayReplace(shown)) return;
  const cell = new CellFinder(book.file.xml(book.file.sheets().get(sheet)!)).ensure(row, column);
  fillCell(cell, warning || null).set({ s: styles.idOf({ bold: true, color: WARNING_COLOR }) });
}

/** Marks our sheets that the report does not renew, and stamps any that a reader could not date by the kept plan. */
export function markStaleSheets(book: Book, styles: Styles, { sheets }: Report, vintage: Vintage): void {
  const renewed = decodeKeptPlan(sheets.find(({ role }) => role === KEPT_PLAN_ROLE)?.cells ?? []);
  let now: Version | undefined = renewed;
  const drawn = new Set(sheets.map(({ role }) => markOf(role)));
  for (const { name, sheet, definition } of book.namedSheets()) {
    if (!name.startsWith(MARK_PREFIX) || !canGoStale(name) || (renewed && drawn.has(name))) continue;
    now ??= vintage.now();
    const { kept } = vintage;
    const stamp = drawn.has(name)
      ? stampOf(now)
      : definition.get("comment") || (kept && stampOf(kept, kept.plan));
    if (!stamp) continue;
    if (renewed || drawn.has(name)) definition.set({ comment: stamp });
    if (!drawn.has(name) && book.isVisible(sheet))
      showWarning(book, styles, sheet, warningFor(stamp, now, renewed ?? kept));
  }
}
