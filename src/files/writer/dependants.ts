// Excel works out every formula when it opens an edited copy, but other readers trust the results that are saved.
import type { Origin } from "../../tables/grid/grid";
import { Precedents } from "../../tables/solver-model/formulas/precedents";
import { keyOfCell, Workbook } from "../../tables/solver-model/formulas/workbook";
import { readXlsxFormulas } from "../read-xlsx";
import type { Package } from "./package";
import { CellFinder } from "./sheet-part";
import { element } from "./xml";

/** Removes the saved result of each formula that the edited cells can reach. */
export async function forgetDependants(file: Package, edited: readonly Origin[]): Promise<void> {
  const book = readXlsxFormulas(file.pack(0), "The workbook");
  const contents = new Map(book.sheets.map(({ name }) => [name, book.read(name)]));
  const workbook = new Workbook({ ...book, read: (sheet) => contents.get(sheet)! });
  for (const sheet of contents.keys()) await workbook.load(sheet);
  for (const { sheet, row, column } of edited)
    workbook.include({ sheet, top: row, left: column, bottom: row, right: column });
  const keys = new Set(edited.map(keyOfCell));
  const precedents = new Precedents(workbook, (cell) => keys.has(keyOfCell(cell)));
  const formulas: Origin[] = [];
  for (const [sheet, each] of contents)
    (await each).formulas.forEach((line, row) =>
      line.forEach((_, column) => formulas.push({ sheet, row, column })),
    );
  for (const cell of formulas) precedents.explore(cell);
  // A formula that was itself typed comes with its result.
  const stale = formulas.filter((cell) => !keys.has(keyOfCell(cell)) && precedents.depends(cell));

  for (const [sheet, part] of file.sheets()) {
    const own = stale.filter((cell) => cell.sheet === sheet);
    const cells = own.length > 0 && new CellFinder(file.xml(part));
    for (const { row, column } of own) {
      const cell = cells && cells.find(row, column);
      if (!cell) continue;
      cell.set({ t: undefined }).remove(cell.child("v"), cell.child("is"));
      // The later cells of an array formula hold nothing but a result, and would pass for blank.
      if (!cell.child("f")) cell.set({ t: "e" }).append(element("v", {}, "#N/A"));
    }
  }
}
