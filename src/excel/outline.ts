// What a workbook holds, without its cells.
import { sheetNamer } from "../report/ownership";
import type { SheetNamer } from "../report/sheet";
import type { Area } from "../tables/grid/address";
import { markedSheets, type Catalogue } from "../tables/locate/catalogue";
import { batch } from "./batch";
import { countsFrom1904 } from "./date-system";
import { NAME_FIELDS, readNames } from "./names";

export interface Mark {
  name: string;
  sheet: string;
  comment: string;
}

export interface Outline extends Catalogue {
  sheets: { id: string; name: string; hidden: boolean; locked: boolean }[];
  /** The names that make sheets ours. */
  marks: Mark[];
  /** True where sheets cannot be added, hidden or deleted. */
  locked: boolean;
  readOnly: boolean;
  /** "behind" is manual calculation with formulas still to be worked out. */
  calculation: "automatic" | "manual" | "behind";
  /** Undefined where Excel will not say. */
  date1904?: boolean;
  namer: SheetNamer;
}

export const EXTENT = "rowIndex,columnIndex,rowCount,columnCount";

/** Of a range whose `EXTENT` is loaded. */
export function areaOf({ rowIndex, columnIndex, rowCount, columnCount }: Excel.Range): Area {
  return {
    top: rowIndex,
    left: columnIndex,
    bottom: rowIndex + rowCount - 1,
    right: columnIndex + columnCount - 1,
  };
}

function calculationOf({ calculationMode, calculationState }: Excel.Application): Outline["calculation"] {
  if (calculationMode !== "Manual") return "automatic";
  return calculationState === "Done" ? "manual" : "behind";
}

export async function readOutline(): Promise<Outline> {
  const book = await batch((workbook) => ({
    sheets: workbook.worksheets.load("items/id,items/name,items/visibility,items/protection/protected"),
    names: workbook.names.load(NAME_FIELDS),
    tables: workbook.tables.load("items/name,items/showTotals,items/worksheet/name"),
    protection: workbook.protection.load("protected"),
    file: workbook.load("readOnly"),
    application: workbook.application.load("calculationMode,calculationState"),
  }));
  const sheets = book.sheets.items.map(({ id, name, visibility, protection }) => ({
    id,
    name,
    hidden: visibility !== "Visible",
    locked: protection.protected,
  }));
  const { scopedNames, tableRanges } = await batch((workbook) => ({
    scopedNames: sheets.map(({ name }) => workbook.worksheets.getItem(name).names.load(NAME_FIELDS)),
    tableRanges: book.tables.items.map(({ name }) => workbook.tables.getItem(name).getRange().load(EXTENT)),
  }));

  const tables = book.tables.items.map(({ name, worksheet, showTotals }, i) => {
    const area = areaOf(tableRanges[i]);
    return { name, sheet: worksheet.name, area: { ...area, bottom: area.bottom - (showTotals ? 1 : 0) } };
  });
  const names = await readNames(
    [{ items: book.names.items }, ...scopedNames.map(({ items }, i) => ({ items, scope: sheets[i].name }))],
    tables,
  );
  const marked = markedSheets({ sheets, names, tables });
  const marks = book.names.items.flatMap(({ name, comment }) =>
    marked.has(name) ? { name, sheet: marked.get(name)!, comment: comment ?? "" } : [],
  );
  return {
    sheets,
    marks,
    names,
    tables,
    locked: book.protection.protected,
    readOnly: book.file.readOnly,
    calculation: calculationOf(book.application),
    date1904: await countsFrom1904(),
    namer: sheetNamer(
      sheets.map(({ name }) => name),
      marked,
    ),
  };
}
