// Types values into the user's own cells, and changes no other cell of their sheets.
import { InputError } from "../../model/problem";
import type { CellEdit } from "../../report/cell-edit";
import { areaAddress, cellAddress, parseArea } from "../../tables/grid/address";
import { Book } from "./book";
import { fillCell } from "./cells";
import { formulaAt, isFilled } from "./contents";
import { forgetDependants } from "./dependants";
import { nameNewColumns, resizeTables } from "./resize";
import { CellFinder, childOfSheet, excelTablesOn, holds } from "./sheet-part";
import { Styles } from "./styles";
import { element, storedText, type XmlElement } from "./xml";

const NARROWEST = 12;

function refuse({ sheet, row, column }: CellEdit, cause: string): never {
  throw new InputError(`${sheet}!${cellAddress(row, column)} cannot be changed, as ${cause}.`);
}

/** The first cell of a formula that was filled holds it for the others, so each gets its own before that one goes. */
function unshare(cells: CellFinder, { row, column }: CellEdit): void {
  const first = cells.find(row, column)?.child("f");
  const area = first?.get("t") === "shared" && parseArea(first.get("ref") ?? "");
  if (!first || !area) return;
  const [formula, group] = [{ text: first.text, origin: { row, column } }, first.get("si")];
  for (const { cell, ...at } of cells.within(area)) {
    const each = cell.child("f");
    if (each?.get("t") === "shared" && each.get("si") === group)
      each.set({ t: undefined, si: undefined, ref: undefined }).replaceContent(formulaAt(formula, at));
  }
}

/** Excel may not look for a cell outside the sheet's stated size. */
function widenDimension(worksheet: XmlElement, { row, column }: CellEdit): void {
  const dimension = worksheet.child("dimension");
  const area = parseArea(dimension?.get("ref") ?? "");
  if (!area || holds(area, { row, column })) return;
  const [top, bottom] = [Math.min(area.top, row), Math.max(area.bottom, row)];
  const [left, right] = [Math.min(area.left, column), Math.max(area.right, column)];
  dimension!.set({ ref: areaAddress({ top, left, bottom, right }) });
}

/** A new column that has no width of its own gets one that shows what is typed. */
function fitColumn(worksheet: XmlElement, column: number, edits: readonly CellEdit[]): void {
  const list = childOfSheet(worksheet, "cols");
  const next = list.children().find((each) => Number(each.get("max")) > column);
  if (next && Number(next.get("min")) <= column + 1) return;
  const width = edits
    .filter((edit) => edit.column === column && typeof edit.value === "string")
    .reduce((most, { value }) => Math.max(most, String(value).length + 2), NARROWEST);
  list.insertBefore(next, element("col", { min: column + 1, max: column + 1, width, customWidth: 1 }));
}

function typeInto(cells: CellFinder, styles: () => Styles, edit: CellEdit): void {
  const { row, column, value, formula, numberFormat, extends: side } = edit;
  unshare(cells, edit);
  if (value === null && formula === undefined && !side && !cells.find(row, column)) return;
  const cell = cells.ensure(row, column);
  // These tell of a spill, or of a picture or a data type in the cell.
  fillCell(cell.set({ cm: undefined, vm: undefined }), formula ? null : value);
  if (formula) {
    const t =
      value === null || typeof value === "number" ? undefined : typeof value === "string" ? "str" : "b";
    const result =
      value !== null && element("v", {}, t === "str" ? storedText(String(value)) : Number(value));
    cell.set({ t }).append([element("f", {}, formula.slice(1)), result]);
  }
  const model = side ? cells.find(row - Number(side === "down"), column - Number(side === "right")) : cell;
  // A neighbour's number format could show a period as a date or a percentage.
  if (numberFormat || (side && model?.get("s")))
    cell.set({ s: styles().withNumberFormat(Number(model?.get("s") ?? 0), numberFormat ?? "General") });
  if (edit.retracts) cell.set({ s: undefined });
  widenDimension(cells.worksheet, edit);
}

function editSheet(book: Book, styles: () => Styles, part: string, edits: readonly CellEdit[]): void {
  const cells = new CellFinder(book.file.xml(part));
  const isProtected = cells.worksheet.child("sheetProtection")?.isOn("sheet");
  const [filled, tables] = [isFilled(cells), excelTablesOn(book.file, part)];
  for (const edit of edits) {
    if (isProtected && styles().isLocked(Number(cells.find(edit.row, edit.column)?.get("s") ?? 0)))
      refuse(edit, "its sheet is protected. In Excel, choose Review > Unprotect Sheet");
    if (filled(edit)) refuse(edit, "it is part of an array formula, a spill or merged cells");
    for (const { table, area } of tables)
      if (holds({ ...area, bottom: area.top }, edit) && table.get("headerRowCount") !== "0" && !edit.retracts)
        refuse(edit, `it names a column of the Excel table ${table.get("displayName")}`);
  }
  for (const edit of edits) typeInto(cells, styles, edit);
  for (const column of new Set(edits.flatMap((edit) => (edit.extends === "right" ? edit.column : []))))
    fitColumn(cells.worksheet, column, edits);
  resizeTables(book, part, edits, refuse);
  nameNewColumns(book, part, cells, edits);
}

/** Formulas that depend on the edits lose their saved results, so that nobody reads one that is out of date. */
export async function withEdits(original: Uint8Array, given: readonly CellEdit[]): Promise<Uint8Array> {
  const book = new Book(original);
  let styles: Styles | undefined;
  const edits = given.map((edit) => ({ ...edit, sheet: book.sheetCalled(edit.sheet) ?? edit.sheet }));
  for (const sheet of new Set(edits.map((edit) => edit.sheet))) {
    const part = book.file.sheets().get(sheet) ?? book.addSheet(sheet);
    const own = edits.filter((edit) => edit.sheet === sheet);
    editSheet(book, () => (styles ??= new Styles(book)), part, own);
  }
  await forgetDependants(book.file, edits);
  book.recalculateOnOpening();
  return book.file.pack(0);
}
