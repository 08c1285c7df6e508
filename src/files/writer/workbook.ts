// Adds a Report to a workbook. Only our own parts and the few lists that they are entered in are changed.
import { decodeKeptPlan, KEPT_PLAN_ROLE } from "../../report/kept-plan";
import { markOf, sheetNamer } from "../../report/ownership";
import type { Report, SheetNamer } from "../../report/sheet";
import { Book } from "./book";
import { seal } from "./seal";
import { markStaleSheets, type Vintage } from "./stale";
import { Styles } from "./styles";
import { drawSheet } from "./worksheet";

/** Names our sheets. It refuses a workbook whose kept plan is of a later format. */
export function namerOf(original: Uint8Array): SheetNamer {
  const book = new Book(original);
  const marked = new Map(book.namedSheets().map(({ name, sheet }) => [name, sheet]));
  const kept = marked.get(markOf(KEPT_PLAN_ROLE));
  if (kept !== undefined) decodeKeptPlan(book.originalRows(kept));
  return sheetNamer([...book.file.sheets().keys()], marked);
}

/** A workbook with the report's sheets added or renewed, or with only those where there is no original. */
export function drawReport(report: Report, original?: Uint8Array, vintage?: Vintage): Uint8Array {
  const book = new Book(original);
  const [styles, earlier] = [new Styles(book), book.file.sheets()];
  if (report.sheets.some(({ name }) => earlier.has(name))) book.recalculateOnOpening();
  for (const sheet of report.sheets) drawSheet(book, styles, sheet);
  if (vintage) markStaleSheets(book, styles, report, vintage);
  const shown = report.sheets.filter(({ hidden }) => !hidden);
  const front = shown.find(({ input }) => !input) ?? shown.at(0);
  if (front) book.openOn(front.name);
  // An example is the user's to edit, and never counts as a result that may be overwritten.
  if (report.sheets.some(({ input }) => !input)) seal(book.file);
  return book.file.pack();
}
