// Draws one sheet of a Report, into a new part or over our earlier one.
import { InputError } from "../../model/problem";
import { addressOf, area, referenceOf, valueOf } from "../../report/areas";
import { runsOf } from "../../report/builder";
import { markOf } from "../../report/ownership";
import { ONE_PAGE_MARGIN as MARGIN, pagesAcross } from "../../report/page";
import type { Axis, Sheet, SheetCell } from "../../report/sheet";
import { cellAddress, columnLetters, quoteSheet, SHEET_COLUMNS, SHEET_ROWS } from "../../tables/grid/address";
import type { Book } from "./book";
import { rowsOf } from "./cells";
import { drawCharts } from "./drawing";
import { childOfSheet, excelTablesOn } from "./sheet-part";
import type { Styles } from "./styles";
import { element, storedText, type XmlElement } from "./xml";

const USUAL_WIDTH = 9;
const DAYS_FROM_1900_TO_1904 = 1462;
const NARROW_MARGINS = {
  left: MARGIN,
  right: MARGIN,
  top: MARGIN,
  bottom: MARGIN,
  header: MARGIN / 2,
  footer: MARGIN / 2,
};
/** Whatever else the user has put on the sheet stays, such as notes, a page header or the tab's colour. */
const REDRAWN = ["dimension", "sheetViews", "cols", "autoFilter", "sortState", "mergeCells", "ignoredErrors"];

function countedFrom1904(sheet: Sheet): Sheet {
  const earlier = (date?: number): number | undefined => date && date - DAYS_FROM_1900_TO_1904;
  const axis = (each?: Axis): Axis | undefined =>
    each?.dates ? { ...each, min: earlier(each.min), max: earlier(each.max) } : each;
  const cell = (each: SheetCell): SheetCell =>
    typeof each === "object" && each && /^=DATE\([^()]*\)(?:[+-]+[\d.]+)?$/.test(each.formula)
      ? { ...each, value: earlier(Number(each.value))! }
      : each;
  return {
    ...sheet,
    cells: sheet.cells.map((row) => row.map(cell)),
    charts: sheet.charts.map((chart) => ({
      ...chart,
      categoryAxis: axis(chart.categoryAxis),
      valueAxis: axis(chart.valueAxis),
    })),
  };
}

function viewOf({ frozen, input }: Sheet): XmlElement {
  const view = element("sheetView", { showGridLines: input ? undefined : 0, workbookViewId: 0 });
  const { rows = 0, columns = 0 } = frozen ?? {};
  if (rows + columns === 0) return view;
  const activePane = columns === 0 ? "bottomLeft" : rows === 0 ? "topRight" : "bottomRight";
  const split = { xSplit: columns || undefined, ySplit: rows || undefined };
  return view.append([
    element("pane", { ...split, topLeftCell: cellAddress(rows, columns), activePane, state: "frozen" }),
    element("selection", { pane: activePane }),
  ]);
}

function columnsOf({
  columnWidths,
  hiddenColumns: { column, columns } = { column: 0, columns: 0 },
}: Sheet): XmlElement[] {
  const all = Array.from({ length: Math.max(columnWidths.length, column + columns) }, (_, i) => ({
    width: columnWidths[i] ?? USUAL_WIDTH,
    hidden: i >= column && i < column + columns ? 1 : undefined,
  }));
  return runsOf(all.map((each) => JSON.stringify(each))).map(({ start, length }) =>
    element("col", { min: start + 1, max: start + length, ...all[start], customWidth: 1 }),
  );
}

function setUpPage(book: Book, worksheet: XmlElement, sheet: Sheet): void {
  const { name: scope, printedColumns, printedHeader, onePage } = sheet;
  const here = (address: string): string => `${quoteSheet(scope)}!${address}`;
  // Whole columns, as the pane may draw more rows later.
  const printed = printedColumns ? here(`$A:$${columnLetters(printedColumns - 1)}`) : undefined;
  book.define("_xlnm.Print_Area", printed, { scope });
  const header =
    printedHeader === undefined ? undefined : here(`$${printedHeader + 1}:$${printedHeader + 1}`);
  book.define("_xlnm.Print_Titles", header, { scope });
  childOfSheet(worksheet, "sheetPr")
    .set({ filterMode: undefined })
    .ensure("pageSetUpPr", ["tabColor", "outlinePr", "pageSetUpPr"])
    .set({ fitToPage: 1 });
  if (onePage) childOfSheet(worksheet, "pageMargins").set(NARROW_MARGINS);
  childOfSheet(worksheet, "pageSetup").set({
    orientation: "landscape",
    fitToWidth: pagesAcross(sheet),
    fitToHeight: onePage ? 1 : 0,
  });
}

/** Excel repairs a table whose columns are not those of its header, and formulas may refer to it, so it cannot just go. */
function checkTable({ name, cells }: Sheet, { table, area }: ReturnType<typeof excelTablesOn>[number]): void {
  const headers = table.descendants("tableColumn").map((column) => column.get("name"));
  const isAsBefore = (header: string | undefined, i: number): boolean =>
    header === storedText(String(valueOf(cells[area.top]?.[area.left + i])));
  if (table.get("headerRowCount") !== "0" && !headers.every(isAsBefore))
    throw new InputError(
      `The Excel table ${table.get("displayName")} on ${name} would no longer fit that sheet, which each solve draws again. In Excel, click in the table and choose Table Design > Convert to Range.`,
    );
}

/** An earlier sheet stays where it is, so references to it hold. */
export function drawSheet(book: Book, styles: Styles, given: Sheet): void {
  const sheet = book.countsFrom1904 ? countedFrom1904(given) : given;
  const { name, cells, input } = sheet;
  const part = book.file.sheets().get(name) ?? book.addSheet(name);
  const worksheet = book.file.xml(part);
  const child = (tag: string): XmlElement => childOfSheet(worksheet, tag);
  const tables = excelTablesOn(book.file, part);
  for (const table of tables) checkTable(sheet, table);
  worksheet.remove(...REDRAWN.map((tag) => worksheet.child(tag)));

  const width = cells.reduce((most, { length }) => Math.max(most, length), 1);
  const used = addressOf(area(0, 0, Math.max(1, cells.length), width));
  child("dimension").set({ ref: used });
  child("sheetViews").append(viewOf(sheet));
  const columns = columnsOf(sheet);
  if (columns.length > 0) child("cols").append(columns);
  child("sheetData").replaceContent(rowsOf(sheet, styles));
  // An Excel table has filter buttons of its own, and the two must not overlap.
  const filter = tables.length === 0 ? sheet.filter : undefined;
  if (filter) child("autoFilter").set({ ref: addressOf(filter) });
  book.define("_xlnm._FilterDatabase", filter && referenceOf(name, filter), { scope: name, hidden: true });
  for (const each of sheet.names ?? []) book.define(each.name, referenceOf(name, each.area));
  if (!input) {
    // The whole sheet, so that deleting a row or a column cannot break the mark. Hidden, or a tidy user would delete it.
    book.define(markOf(sheet.role), referenceOf(name, area(0, 0, SHEET_ROWS, SHEET_COLUMNS)), {
      hidden: true,
    });
    // IDs such as 007 are text on purpose.
    child("ignoredErrors").append(element("ignoredError", { sqref: used, numberStoredAsText: 1 }));
  }
  if (sheet.hidden) book.hide(name);
  setUpPage(book, worksheet, sheet);
  drawCharts(book, part, sheet);
}
