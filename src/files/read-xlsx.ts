import { InputError, type TableName } from "../model/problem";
import { KEPT_ANSWERS_ROLE, withKeptAnswers } from "../report/kept-answers";
import { KEPT_COLUMNS_ROLE, withKeptColumns } from "../report/kept-columns";
import { markOf } from "../report/ownership";
import { cellAddress, parseArea, parseReference } from "../tables/grid/address";
import type { Cell, Grid, Source } from "../tables/grid/grid";
import { locateTables, markedSheets, type Catalogue, type Location } from "../tables/locate/catalogue";
import type { Book } from "../tables/solver-model/book";
import { solverModelsIn } from "../tables/solver-model/find";
import { sharedStrings, sheetCells, UNCALCULATED, type SheetCells } from "./xlsx-cells";
import { bookOf } from "./xlsx-formulas";
import { XlsxParts } from "./xlsx-parts";

interface Contents {
  catalogue: Catalogue;
  date1904: boolean;
  /** Each worksheet's part, by its name. */
  paths: Map<string, string>;
  stringsPath?: string;
}

function contentsOf(parts: XlsxParts): Contents {
  const main =
    [...parts.relationsOf("").values()].find(({ kind }) => kind === "officeDocument")?.path ??
    "xl/workbook.xml";
  if (main.endsWith(".bin")) throw parts.damaged("it is a binary workbook");
  const relations = parts.relationsOf(main);
  const catalogue: Catalogue = { sheets: [], names: [], tables: [] };
  const stringsPath = [...relations.values()].find(({ kind }) => kind === "sharedStrings")?.path;
  const contents: Contents = { catalogue, date1904: false, paths: new Map(), stringsPath };
  // A name's scope counts chart sheets too.
  const allSheets: string[] = [];
  let defined = { name: "", scope: undefined as string | undefined };
  parts.walk(main, {
    open: (tag, attributes) => {
      const { name = "", state = "visible", date1904, localSheetId } = attributes;
      if (tag === "workbookPr" && date1904) contents.date1904 = date1904 === "1" || date1904 === "true";
      if (tag === "definedName")
        defined = { name, scope: localSheetId === undefined ? undefined : allSheets[Number(localSheetId)] };
      if (tag !== "sheet") return;
      allSheets.push(name);
      const relation = relations.get(
        Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1] ?? "",
      );
      if (relation?.kind !== "worksheet") return;
      catalogue.sheets.push({ name, hidden: state !== "visible" });
      contents.paths.set(name, relation.path);
    },
    close: (tag, reference) => tag === "definedName" && catalogue.names.push({ ...defined, reference }),
  });
  if (allSheets.length === 0) throw parts.damaged("it has no sheets");
  for (const [sheet, path] of contents.paths)
    for (const relation of parts.relationsOf(path).values())
      if (relation.kind === "table")
        parts.walk(relation.path, {
          open: (tag, { displayName, name = "", ref = "" }) => {
            const area = tag === "table" ? parseArea(ref) : undefined;
            if (area) catalogue.tables.push({ name: displayName ?? name, sheet, area });
          },
        });
  return contents;
}

function gridOf({ rows, sums }: SheetCells, { sheet, area, foundAs, fixed }: Location): Grid {
  if (!area) return { rows, sums, sheet, top: 0, left: 0, foundAs };
  const { top, left, bottom, right } = area;
  const cut = (cells: Cell[]): Cell[] => cells.slice(left, right + 1);
  const grid: Grid = { rows: rows.slice(top, bottom + 1).map(cut), sums, sheet, top, left, foundAs };
  if (fixed && rows[bottom + 1]) grid.rowBelow = cut(rows[bottom + 1]);
  if (fixed && rows[top - 1]) grid.rowAbove = cut(rows[top - 1]);
  return grid;
}

/** Calculating is slow, so past this many formulas without results the user is asked to save the workbook in Excel. */
const MOST_CALCULATED = 2_000;
/** A sheet that holds no table seldom matters, so its formulas are worked out only where that is quick. */
const QUICK = { formulas: 500, bytes: 2 ** 20 };

export function uncalculatedIn(grids: Grid[]): { grid: Grid; row: number; column: number }[] {
  return grids.flatMap((grid) =>
    grid.rows.flatMap((cells, row) =>
      cells.includes(UNCALCULATED)
        ? cells.flatMap((cell, column) => (cell === UNCALCULATED ? { grid, row, column } : []))
        : [],
    ),
  );
}

async function calculateMissing(
  grids: Grid[],
  others: Grid[],
  bytes: Uint8Array,
  name: string,
): Promise<void> {
  const [needed, spare] = [uncalculatedIn(grids), uncalculatedIn(others)];
  const isQuick = spare.length <= QUICK.formulas && bytes.length <= QUICK.bytes;
  const missing = [...needed, ...(isQuick ? spare : [])];
  if (missing.length === 0 || needed.length > MOST_CALCULATED) return;
  const workbook = await (await import("./excelize")).openWorkbook(bytes, name).catch((error: unknown) => {
    if (needed.length > 0 || !(error instanceof InputError)) throw error;
  });
  if (!workbook) return;
  for (const { grid, row, column } of missing) {
    const { value, error } = workbook.CalcCellValue(
      grid.sheet,
      cellAddress(grid.top + row, grid.left + column),
      { RawCellValue: true },
    );
    if (!error)
      grid.rows[row][column] = value !== "" && String(Number(value)) === value ? Number(value) : value;
    else if (error.startsWith("#")) grid.rows[row][column] = { error };
  }
}

export async function readXlsx(bytes: Uint8Array, name: string): Promise<Source> {
  const parts = new XlsxParts(bytes, name);
  const { catalogue, date1904, paths, stringsPath } = contentsOf(parts);
  const located = locateTables(catalogue);
  const strings = stringsPath === undefined ? [] : sharedStrings(parts, stringsPath);
  const sheets = new Map<string, SheetCells>();
  const read = (location: Location): Grid => {
    const { sheet } = location;
    if (!sheets.has(sheet)) sheets.set(sheet, sheetCells(parts, paths.get(sheet)!, sheet, strings));
    return gridOf(sheets.get(sheet)!, location);
  };
  const tables: Source["tables"] = {};
  for (const [table, location] of Object.entries(located.tables)) tables[table as TableName] = read(location);
  const loose = located.loose.map(read);
  const others = located.others.flatMap((location) => {
    const { sheet, area } = location;
    try {
      return gridOf(
        sheets.get(sheet) ?? sheetCells(parts, paths.get(sheet)!, sheet, strings, area!.bottom),
        location,
      );
    } catch (error) {
      // A fault in a sheet that holds no table does not matter.
      if (error instanceof InputError) return [];
      throw error;
    }
  });
  await calculateMissing([...Object.values(tables), ...loose], others, bytes, name);
  const ownSheet = (role: string): Cell[][] => {
    const sheet = markedSheets(catalogue).get(markOf(role));
    return sheet === undefined ? [] : sheetCells(parts, paths.get(sheet)!, sheet, strings).rows;
  };
  const models = await solverModelsIn(catalogue, () => bookOf(parts, catalogue, paths, strings));
  const source = { tables, loose, others, date1904, problems: located.problems, ...models };
  return withKeptAnswers(withKeptColumns(source, ownSheet(KEPT_COLUMNS_ROLE)), ownSheet(KEPT_ANSWERS_ROLE));
}

export function readXlsxFormulas(bytes: Uint8Array, name: string): Book {
  const parts = new XlsxParts(bytes, name);
  const { catalogue, paths, stringsPath } = contentsOf(parts);
  return bookOf(parts, catalogue, paths, stringsPath === undefined ? [] : sharedStrings(parts, stringsPath));
}

/** The cells that go by a name, if any: a named range, else an Excel table, else a sheet. */
export function readXlsxPart(bytes: Uint8Array, file: string, wanted: string): Grid | undefined {
  const parts = new XlsxParts(bytes, file);
  const { catalogue, paths, stringsPath } = contentsOf(parts);
  const isWanted = ({ name }: { name: string }): boolean => name.toLowerCase() === wanted.toLowerCase();
  const named = catalogue.names.find((each) => each.scope === undefined && isWanted(each));
  const found = (named && parseReference(named.reference)) ?? catalogue.tables.find(isWanted);
  const sheet = found?.sheet ?? catalogue.sheets.find(isWanted)?.name;
  if (sheet === undefined || !paths.has(sheet)) return undefined;
  const strings = stringsPath === undefined ? [] : sharedStrings(parts, stringsPath);
  return gridOf(sheetCells(parts, paths.get(sheet)!, sheet, strings), {
    sheet,
    area: found?.area,
    foundAs: wanted,
  });
}
