// The tables of a JSON, CSV or PSPLIB input as sheets, so that the result can be edited and solved again.
import { InputError, TABLE_NAMES } from "../../model/problem";
import { area } from "../../report/areas";
import { SheetBuilder } from "../../report/builder";
import { fingerprint } from "../../report/kept-plan";
import { STYLES } from "../../report/look";
import { sheetNamer } from "../../report/ownership";
import type { Sheet, SheetCell } from "../../report/sheet";
import type { Cell, Grid, Source } from "../../tables/grid/grid";
import { readPortfolio } from "../../tables/read";

type Retype = (text: string) => Cell;

const [NARROWEST, WIDEST] = [10, 40];

/** Ways to turn a text file's figures into numbers, the most thorough first. */
const RETYPINGS: Retype[] = [
  (text) => (/^-?(0|[1-9]\d{0,14})(\.\d+)?$/.test(text) ? Number(text) : text),
  (text) =>
    /^-?(0|[1-9]\d{0,2}(\.\d{3})+|[1-9]\d{0,14})(,\d+)?$/.test(text)
      ? Number(text.replaceAll(".", "").replace(",", "."))
      : text,
  (text) => (/^-?(0|[1-9]\d{0,14})$/.test(text) ? Number(text) : text),
  (text) => text,
];

function mapGrids({ tables, loose, others, answers }: Source, change: (grid: Grid) => Grid): Source {
  const changed = Object.entries(tables).map(([name, grid]) => [name, change(grid)]);
  return {
    tables: Object.fromEntries(changed),
    loose: loose?.map(change),
    others: others?.map(change),
    answers,
  };
}

/** The source as it would be read back from a workbook, which has no separator to tell its decimal mark. */
function retyped(source: Source, retype: Retype): Source {
  return mapGrids(source, ({ separator, ...grid }) => ({
    ...grid,
    rows: grid.rows.map((row) =>
      row.map((cell) => (separator && typeof cell === "string" ? retype(cell) : cell)),
    ),
  }));
}

function meaningOf(source: Source, objective?: string): string | undefined {
  const { portfolio, run } = readPortfolio(source, { objective });
  return portfolio && fingerprint(portfolio, run);
}

/** Among several, a file's name helps to say what it holds. Three characters are left for a number. */
const sheetNameOf = ({ sheet }: Grid): string =>
  sheet
    .replace(/\.\w+$/, "")
    .replace(/[\\/?*:[\]']/g, " ")
    .slice(0, 28)
    .trim() || "Input";

/** An ID such as 1.10 or a decimal comma can change its meaning on the way, so each way is read back and compared. */
function faithfulCopy(source: Source, objective?: string): Source {
  const grids = [...Object.values(source.tables), ...(source.loose ?? [])];
  if (grids.every(({ separator }) => !separator)) return source;
  const meaning = meaningOf(source, objective);
  for (const retype of RETYPINGS) {
    const copy = retyped(source, retype);
    if (meaningOf(copy, objective) === meaning) return copy;
  }
  throw new InputError(
    "These tables would not read the same from a workbook. Open them in Excel, save them as one .xlsx and solve that.",
  );
}

/** The rows above a task list's first task in which its header may stand. */
const HEADER_DEPTH = 20;

/**
 * A task list that names no project is called after its file. Its sheet cannot always have that name, so it gets a
 * Project column that does, in the row where that leaves its meaning as it was.
 */
function withProjectNamed(source: Source, objective?: string): Source {
  const grids = [...Object.values(source.tables), ...(source.loose ?? [])];
  if (grids.every(({ separator }) => !separator)) return source;
  const [only, ...more] = readPortfolio(source, { objective }).portfolio?.projects ?? [];
  const list = more.length === 0 && grids.find(({ sheet }) => sheet === only?.id);
  if (!list) return source;
  const width = list.rows.reduce((most, { length }) => Math.max(most, length), 0);
  const meaning = meaningOf(source, objective);
  for (let header = 0; header < Math.min(HEADER_DEPTH, list.rows.length); header++) {
    const rows = list.rows.map((row, i) =>
      i < header || row.every((cell) => cell === null || cell === "")
        ? row
        : [...row, ...Array<Cell>(width - row.length).fill(null), i === header ? "Project" : only.id],
    );
    const named = (sheet: string): Source =>
      mapGrids(source, (grid) => (grid === list ? { ...grid, rows, sheet } : grid));
    if (meaningOf(named(sheetNameOf(list)), objective) === meaning) return named(list.sheet);
  }
  return source;
}

function sheetCell(cell: Cell): SheetCell {
  if (typeof cell === "boolean") return cell ? "TRUE" : "FALSE";
  return typeof cell === "object" && cell !== null ? cell.error : cell;
}

/** Each cell keeps its address, so that a message about the input holds for the copy too. */
function gridSheet(name: string, { rows, top, left }: Grid, headed: boolean): Sheet {
  const sheet = new SheetBuilder(name, name);
  rows.forEach((row, i) => {
    sheet.put(top + i, left, row.map(sheetCell));
    row.forEach((cell, j) =>
      sheet.widen(
        left + j,
        Math.min(WIDEST, Math.max(NARROWEST, typeof cell === "string" ? cell.length + 2 : 0)),
      ),
    );
  });
  const header = rows[0] ?? [];
  if (!headed || header.filter((cell) => cell !== null && cell !== "").length < 2)
    return { ...sheet.build(), input: true };
  sheet.style(area(top, left, 1, header.length), { ...STYLES.header, align: "center" });
  return { ...sheet.build(), input: true, frozen: { rows: top + 1, columns: 0 } };
}

export interface InputSheets {
  sheets: Sheet[];
  /** The sheet that each file or table has become. */
  sheetNames: Map<string, string>;
}

/** A sheet called after its table needs no named range, and is read however far it grows. */
export function inputSheets(source: Source, objective?: string): InputSheets {
  const { tables, loose = [], others = [] } = faithfulCopy(withProjectNamed(source, objective), objective);
  const sheets = TABLE_NAMES.flatMap((name) => (tables[name] ? [gridSheet(name, tables[name], true)] : []));
  const sheetNames = new Map(Object.entries(tables).map(([name, { sheet }]) => [sheet, name]));
  // A file that gives the plan nothing stays out of the workbook.
  const isNeeded =
    others.length > 0 && meaningOf({ ...source, others: [] }, objective) !== meaningOf(source, objective);
  const unnamed = [...loose, ...(isNeeded ? others : [])];
  for (const grid of unnamed) {
    const { free } = sheetNamer(
      sheets.map(({ name }) => name),
      new Map(),
    );
    const name = free(sheets.length + unnamed.length > 1 ? sheetNameOf(grid) : "Input");
    sheets.push(gridSheet(name, grid, false));
    sheetNames.set(grid.sheet, name);
  }
  return { sheets, sheetNames };
}
