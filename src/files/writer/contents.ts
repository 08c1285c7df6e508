// What the user's cells hold, so that an edit can be shown beforehand and put back afterwards.
import { translateFormulaToA1, translateFormulaToR1C1 } from "@borgar/fx";
import { cellAddress, parseArea, SHEET_COLUMNS, SHEET_ROWS, type Area } from "../../tables/grid/address";
import type { Cell, Origin } from "../../tables/grid/grid";
import type { Formula, Position } from "../../tables/solver-model/book";
import { readXlsxFormulas } from "../read-xlsx";
import { Book } from "./book";
import { CellFinder, holds } from "./sheet-part";
import type { XmlElement } from "./xml";

export interface CellContents {
  value: Cell;
  /** With its leading "=". */
  formula?: string;
  /** Part of an array formula or a spill, or hidden by a merge, so nothing can be typed there. */
  filled?: boolean;
}

/** The text of a formula in one of the cells that it was filled to. */
export function formulaAt({ text, origin }: Formula, { row, column }: Position): string {
  if (!origin) return text;
  const relative = translateFormulaToR1C1(text, cellAddress(origin.row, origin.column));
  return translateFormulaToA1(relative, cellAddress(row, column), { mergeRefs: false });
}

export function isFilled(cells: CellFinder): (at: Position) => boolean {
  const areasOf = (list: XmlElement[]): Area[] =>
    list.flatMap((each) => parseArea(each.get("ref") ?? "") ?? []);
  const merged = areasOf(cells.worksheet.child("mergeCells")?.children() ?? []);
  const all = cells.within({ top: 0, left: 0, bottom: SHEET_ROWS, right: SHEET_COLUMNS });
  const formulas = all.flatMap(({ cell }) => cell.child("f") ?? []);
  const arrays = areasOf(formulas.filter((each) => ["array", "dataTable"].includes(each.get("t") ?? "")));
  return (at) =>
    arrays.some((area) => holds(area, at)) ||
    merged.some((area) => holds(area, at) && (at.row > area.top || at.column > area.left));
}

/** A sheet that does not exist has empty cells. */
export async function contentsAt(bytes: Uint8Array, wanted: readonly Origin[]): Promise<CellContents[]> {
  const [book, { read }] = [new Book(bytes), readXlsxFormulas(bytes, "The workbook")];
  const found = wanted.map((): CellContents => ({ value: null }));
  for (const [sheet, part] of book.file.sheets()) {
    const own = [...wanted.entries()].filter(([, at]) => book.sheetCalled(at.sheet) === sheet);
    if (own.length === 0) continue;
    const [{ values, formulas }, filled] = [await read(sheet), isFilled(new CellFinder(book.file.xml(part)))];
    for (const [i, at] of own) {
      const formula = formulas[at.row]?.[at.column];
      found[i] = {
        value: values[at.row]?.[at.column] ?? null,
        ...(formula && { formula: `=${formulaAt(formula, at)}` }),
        ...(filled(at) && { filled: true }),
      };
    }
  }
  return found;
}
