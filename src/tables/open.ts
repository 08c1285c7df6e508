// From grids to tables: finds each header and key column, and refuses what is past the limits.
import { TABLE_NAMES, type TableName } from "../model/problem";
import { cellAddress } from "./address";
import { parseWhen } from "./cells/dates";
import type { Header } from "./cells/headers";
import { roughNumber } from "./cells/numbers";
import { fold, isBlank, keyOf, listed, quoted, textOf } from "./cells/text";
import { checkEdges } from "./edges";
import { CODES, keyFieldOf, ROUGH } from "./fields";
import type { Grid } from "./grid";
import { findHeader, IGNORE, type Column, type HeaderRow } from "./header-row";
import { counted, LIMITS } from "./limits";
import { Names } from "./names";
import type { Notation } from "./notation";
import type { Problems } from "./problems";
import { sortRows } from "./rows";
import { periodsAcross, upright } from "./sideways";
import { applyLimitLines, findLimitLines } from "./stated-limits";
import { headerlessSettings } from "./settings";
import { Table } from "./table";

export type Tables = Partial<Record<TableName, Table>>;

const MOST_ROWS: Partial<Record<TableName, number>> = {
  Projects: LIMITS.projects,
  Tasks: LIMITS.tasks,
  Periods: LIMITS.periods,
  Resources: LIMITS.resources,
  People: LIMITS.people,
  Settings: 1_000,
  Rules: LIMITS.rules,
};

const NEEDED: Partial<Record<TableName, string[]>> = {
  Settings: ["Value"],
  Tasks: ["Duration"],
  Profiles: ["Item"],
  Rules: ["Projects"],
  People: ["Skill"],
};

/** The tables that may be typed the other way round. */
const TURNS: Partial<Record<TableName, (grid: Grid) => Grid>> = {
  Projects: upright,
  Resources: periodsAcross,
};

const CODE_KEYS = new Set(CODES.split(",").map(keyOf));
const isCode = ({ key }: Column): boolean =>
  CODE_KEYS.has(key.replace(/^(?:project|proj|task|activity)/, ""));

/** Where `ID` stands beside `Task`, the one is the ID and the other the name. */
function preferCode(table: Table, field: string): void {
  const named = table.column(field);
  if (!named || named.confirmed || table.column("Name") || table.column("Mode")) return;
  const rivals = [named, ...table.spare.filter(({ match }) => match?.field === field)];
  const [code, name] = [rivals.find(isCode), rivals.find((column) => !isCode(column))];
  if (!code || !name) return;
  const rows = table.grid.rows.slice(table.header.firstRow).filter((cells) => !isBlank(cells[name.index]));
  const codes = rows.map((cells) => textOf(cells[code.index])).filter(Boolean);
  // A column headed just Project is the ID by right, so only an ID that says it is the project's displaces it.
  if (field === "Project" && name.key === "project" && !code.key.startsWith("proj")) return;
  if (codes.length * 2 < rows.length || (field === "Project" && new Set(codes).size < codes.length)) return;
  table.assign(code, field);
  table.assign(name, "Name");
}

/** For want of the key's header: the names, or a first column of words. */
function findKey(table: Table): void {
  const field = keyFieldOf(table.name);
  if (table.name === "Projects" || table.name === "Tasks") preferCode(table, field);
  // Primavera lists the same links twice, and only the details have their kinds and lags.
  const details = table.spare.find(({ key, match }) => match && key === "predecessordetails");
  if (details && !table.column("Predecessors")!.confirmed) {
    table.column("Predecessors")!.ignored = true;
    table.assign(table.column("Predecessors")!, undefined);
    table.assign(details, "Predecessors");
  }
  if (table.column(field)) return;
  const named = table.column("Name") ?? table.column("WBS");
  if (named) return table.name === "Tasks" ? undefined : table.assign(named, field);
  if (table.name === "Periods") return;
  const first = table.grid.rows.slice(table.header.firstRow).find((cells) => !cells.every(isBlank)) ?? [];
  const index = first.findIndex((cell) => !isBlank(cell));
  const column = table.columns.find((each) => each.index === index);
  if (index < 0 || (column && (column.field || column.ignored || parseWhen(column.says)))) return;
  if (!column) return table.addColumn(index, field);
  if (table.name !== "Projects" && roughNumber(first[index]) !== undefined) return;
  table.assign(column, field);
  table.heading(column).warn(`No column is headed ${field}, so ${quoted(column.header)} is read as that.`);
}

/** A confirmed column that has been renamed would otherwise go unread without a word. */
function checkMapping(table: Table): void {
  const headers = new Set(table.columns.map(({ header }) => fold(header)));
  for (const [header, meaning] of Object.entries(table.grid.mapping ?? {}))
    if (
      meaning !== IGNORE &&
      !headers.has(fold(header)) &&
      !table.columns.some((each) => each.meaning === meaning)
    )
      table.corner.error(
        `The column ${quoted(header)}, confirmed as ${meaning}, is gone. Put its header back, or press Change under "Use my data" in the PPSS pane.`,
      );
}

function checkColumns(table: Table): void {
  for (const column of table.columns) {
    const { match, field, header } = column;
    const rival =
      match && field === undefined
        ? (table.column(match.field) ?? table.column("NPV") ?? table.column("Benefit"))
        : undefined;
    if (match?.guessed && field !== undefined) {
      const effect = field === "After" ? ": those projects must be selected too, and finish first" : "";
      table
        .heading(column)
        .warn(`${quoted(header)} is read as ${field}${effect}. If it is something else, rename it.`);
    } else if (
      rival &&
      match!.rank === rival.match?.rank &&
      rival.field === match!.field &&
      !rival.confirmed &&
      table.hasEntries(column)
    )
      table
        .heading(column)
        .error(
          `${quoted(header)} and ${quoted(rival.header)} in ${table.heading(rival).place.cell} both mean ${rival.field}. Rename or delete one.`,
        );
    else if (
      rival &&
      match!.rank < ROUGH &&
      match!.field !== "Name" &&
      !isCode(column) &&
      !isCode(rival) &&
      table.hasEntries(column)
    )
      table
        .heading(column)
        .warn(`${quoted(header)} is not used, as ${quoted(rival.header)} gives the ${rival.field}.`);
  }
}

/** A header of periods alone, over a first column that has none. */
function periodsOnlyHeader(name: TableName, grid: Grid): HeaderRow | undefined {
  const row = grid.rows
    .slice(0, 40)
    .findIndex(
      (cells) =>
        cells.filter((cell) => parseWhen(cell)).length > 0 &&
        cells.filter((cell) => !isBlank(cell)).length > 1,
    );
  if (row < 0 || (name !== "Resources" && name !== "Benefits")) return undefined;
  const first = grid.rows[row].findIndex((cell) => parseWhen(cell));
  if (first === 0 || !isBlank(grid.rows[row][first - 1])) return undefined;
  const header = findHeader(name, { ...grid, rows: [grid.rows[row].with(first - 1, keyFieldOf(name))] });
  return header && { ...header, row, firstRow: row + 1 };
}

function openTable(
  name: TableName,
  grid: Grid,
  reserved: Names<true>,
  problems: Problems,
  notation: Notation,
  hasResources: boolean,
): Table | undefined {
  const first = grid.rows.findIndex((cells) => !cells.every(isBlank));
  if (first < 0)
    return problems.warn({ table: name, sheet: grid.sheet, cell: null }, `The ${grid.foundAs} is empty.`);
  const corner = {
    table: name,
    sheet: grid.sheet,
    cell: cellAddress(grid.top + first, grid.left + grid.rows[first].findIndex((cell) => !isBlank(cell))),
  };
  const tooMany = (count: number, what: string, most: number): undefined =>
    problems.error(
      corner,
      `The table has ${counted(count)} ${what}, and the limit is ${counted(most)}. Plan it in parts.`,
    );
  const cellCount = grid.rows.reduce((sum, cells) => sum + cells.length, 0);
  if (cellCount > LIMITS.cells) return tooMany(cellCount, "cells", LIMITS.cells);
  const most = MOST_ROWS[name] ?? Infinity;
  // Titles and totals are not records, but sorting them out of a vast table would take too long.
  const filled = grid.rows.length > 2 * most ? grid.rows.filter((cells) => !cells.every(isBlank)).length : 0;
  if (filled > 2 * most) return tooMany(filled, "rows", most);

  const hasDemands = name === "Projects" || name === "Tasks";
  const isReserved = ({ header, key }: Header & { header: string }): boolean =>
    hasDemands && (reserved.find(header) ?? reserved.find(key)) === true;
  let header = findHeader(name, grid, isReserved);
  if (name === "Settings" && !header?.columns.some(({ field }) => field === "Value"))
    header = headerlessSettings(grid) ?? header;
  if (!header || header.score < 1.5) header = periodsOnlyHeader(name, grid) ?? header;
  const table = header && new Table(name, grid, header, problems, notation);
  if (table) findKey(table);
  const missing = [keyFieldOf(name), ...(NEEDED[name] ?? [])].filter(
    (field) =>
      !table?.column(field) &&
      !(table && (field === "Period" || (field === "Task" && (table.column("Name") ?? table.column("WBS"))))),
  );
  if (!table || missing.length > 0) {
    const other =
      grid.foundAs.startsWith("sheet") && name !== "Projects"
        ? " If the sheet is not meant for PPSS, rename it."
        : "";
    const message = `The ${grid.foundAs} has no column headed ${listed(missing, "or")}. Add that to its header row.${other}`;
    return problems.error(table?.corner.place ?? corner, message);
  }
  // Short rows cost as much to read as full ones.
  const area = grid.rows.length * table.columns.length;
  const mostCells = name === "Resources" ? LIMITS.resourcePeriods : LIMITS.cells;
  if (area > mostCells) return tooMany(area, "cells", mostCells);
  const lines = name === "Projects" ? findLimitLines(table) : [];
  sortRows(table, lines.length > 0 && !hasResources);
  if (table.rows.length > most) return tooMany(table.rows.length, "rows", most);
  checkMapping(table);
  checkColumns(table);
  checkEdges(table, lines);
  applyLimitLines(table, lines, hasResources);
  return table;
}

export function openTables(
  grids: Partial<Record<TableName, Grid>>,
  problems: Problems,
  notation: Notation,
): { tables: Tables; allOpened: boolean } {
  const tables: Tables = {};
  let allOpened = true;
  const reserved = new Names<true>("");
  // Resources and skills come first, as their names are headers in the others.
  for (const name of new Set<TableName>(["Resources", "People", ...TABLE_NAMES])) {
    const before = problems.errorCount;
    const grid = grids[name] && (TURNS[name]?.(grids[name]) ?? grids[name]);
    const hasResources = Boolean(tables.Resources?.rows.length);
    const table = grid && openTable(name, grid, reserved, problems, notation, hasResources);
    if (!table && problems.errorCount > before) allOpened = false;
    if (!table) continue;
    tables[name] = table;
    for (const text of table.texts(table.column("Resource") ?? table.column("Skill")))
      if (text) reserved.addWithVariants(text, true);
  }
  return { tables, allOpened };
}
