// Draws any Report. Each sheet is marked unfinished before anything new is on any of them, and until all their cells are.
import { InputError } from "../model/problem";
import { STATUS_CELL } from "../report/builder";
import { CHART_PREFIX, markOf } from "../report/ownership";
import type { Area, Report, Sheet } from "../report/sheet";
import { WARNING_COLOR } from "../report/stamps";
import { SHEET_COLUMNS, SHEET_ROWS } from "../tables/grid/address";
import { batch, ifAllowed, runSteps, type Step } from "./batch";
import { askDateSystem } from "./date-system";
import { CALL_BYTES, cellSteps, formatSteps, rangeAt, typed } from "./draw-cells";
import { drawCharts } from "./draw-charts";
import { printSteps, resetSteps, settingSteps, viewSteps } from "./draw-page";
import { codeOf, explain } from "./faults";
import { addName, defineNames, type Target } from "./names";
import type { Outline } from "./outline";

const UNFINISHED = "UNFINISHED: PPSS has not finished writing this sheet. Do not use it.";
const READ_ONLY = "Nothing was written, as the workbook is read-only. Save a copy that you can edit.";
/** A mark on a few cells would be lost with their row, or follow them if they were cut and pasted on a user's sheet. */
const WHOLE_SHEET = { row: 0, column: 0, rows: SHEET_ROWS, columns: SHEET_COLUMNS };

const statusOf = ({ cells }: Sheet): string | number => typed(cells[STATUS_CELL.row]?.[STATUS_CELL.column]);

export function warnOn(sheet: Excel.Worksheet, warning: string): void {
  const status = rangeAt(sheet, STATUS_CELL);
  status.values = [[warning]];
  status.format.font.color = WARNING_COLOR;
  status.format.font.bold = true;
}

/** Records what a sheet was made from, in the comment of its mark. */
export function stampStep(sheet: string, mark: string, stamp: string): Step {
  return { sheet, bytes: 2 * CALL_BYTES, queue: (_, { names }) => (names.getItem(mark).comment = stamp) };
}

/** Refuses, before anything is changed, what Excel would refuse halfway or what is not ours to replace. */
export function checkWritable({ sheets }: Report, outline: Outline): void {
  for (const { name, role, input } of sheets) {
    const existing = outline.sheets.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase());
    if (existing && (input || !outline.namer.exists(role) || outline.namer(role) !== name))
      throw new InputError(`The workbook already has a sheet "${name}", and PPSS will not replace it.`);
    if (existing?.locked)
      throw new InputError(
        `Nothing was written, as the sheet "${name}" is protected. Choose Review > Unprotect Sheet on it.`,
      );
    if (!existing && outline.locked)
      throw new InputError(
        "Nothing was written, as no sheet can be added. Turn off Review > Protect Workbook.",
      );
  }
}

function targetOf(sheet: string, name: string, { row, column, rows, columns }: Area): Target {
  return {
    name,
    sheet,
    area: { top: row, left: column, bottom: row + rows - 1, right: column + columns - 1 },
  };
}

/**
 * Adds or empties the sheets, and gives the names of the user's charts on each. Deleting a sheet would break references
 * to it, and empty Excel's undo list.
 */
async function prepare({ sheets }: Report, outline: Outline): Promise<string[][]> {
  const exists = ({ name }: Sheet): boolean => outline.sheets.some((sheet) => sheet.name === name);
  const before = await batch(({ worksheets }) =>
    sheets.map((sheet) => {
      const old = exists(sheet) ? worksheets.getItem(sheet.name) : undefined;
      return old && { charts: old.charts.load("items/name"), filter: old.autoFilter.load("enabled") };
    }),
  );
  const charts = before.map((old) => old?.charts.items.map(({ name }) => name) ?? []);
  await batch((workbook) =>
    sheets.forEach((sheet, i) => {
      const { name, role, input, hidden } = sheet;
      const drawn = exists(sheet) ? workbook.worksheets.getItem(name) : workbook.worksheets.add(name);
      // Rows that a filter hides are not cleared, and values written over them land in other rows.
      if (before[i]?.filter.enabled) drawn.autoFilter.remove();
      for (const table of outline.tables)
        if (table.sheet === name) workbook.tables.getItem(table.name).clearFilters();
      if (exists(sheet)) drawn.getRange().clear();
      else if (!input) addName(workbook, outline, targetOf(name, markOf(role), WHOLE_SHEET)).visible = false;
      if (statusOf(sheet) === "") warnOn(drawn, UNFINISHED);
      else rangeAt(drawn, STATUS_CELL).values = [[UNFINISHED]];
      for (const chart of charts[i]) if (chart.startsWith(CHART_PREFIX)) drawn.charts.getItem(chart).delete();
      if (!exists(sheet) && !input) drawn.showGridlines = false;
      if (!exists(sheet) && hidden) drawn.visibility = "Hidden";
    }),
  ).catch((error) => {
    throw outline.readOnly && codeOf(error) !== undefined ? new InputError(READ_ONLY) : error;
  });
  await ifAllowed(sheets.filter(exists).flatMap(resetSteps));
  return charts.map((names) => names.filter((name) => !name.startsWith(CHART_PREFIX)));
}

/**
 * In manual calculation a formula that was written before its inputs stays wrong. The user's own sheets are left as they
 * are, so ours are calculated one by one, and once more for each that may refer to another.
 */
function calculationSteps(sheets: readonly Sheet[]): Step[] {
  const hasFormula = ({ cells }: Sheet, part: string): boolean =>
    cells.some((line) => line.some((cell) => typeof cell === "object" && cell?.formula.includes(part)));
  const pass = sheets
    .filter((sheet) => hasFormula(sheet, "="))
    .flatMap((sheet) => settingSteps(sheet, [(drawn) => drawn.calculate(true)]));
  return [...pass, ...sheets.flatMap((sheet) => (hasFormula(sheet, "!") ? pass : []))];
}

function finishStep(sheet: Sheet): Step {
  const queue = (drawn: Excel.Worksheet): void => {
    if (statusOf(sheet) === "") rangeAt(drawn, STATUS_CELL).clear();
    else rangeAt(drawn, STATUS_CELL).formulas = [[statusOf(sheet)]];
  };
  return { sheet: sheet.name, bytes: 2 * CALL_BYTES, queue };
}

async function drawCells({ sheets }: Report, outline: Outline, stamp: string): Promise<void> {
  await runSteps(sheets.flatMap((sheet) => [...cellSteps(sheet, STATUS_CELL), ...formatSteps(sheet)]));
  await defineNames(
    sheets.flatMap((sheet) => (sheet.names ?? []).map(({ name, area }) => targetOf(sheet.name, name, area))),
    outline,
  );
  if (outline.calculation !== "automatic") await runSteps(calculationSteps(sheets));
  await ifAllowed(
    sheets.flatMap(({ name, role, input, hidden }) =>
      input || hidden ? [] : stampStep(name, markOf(role), stamp),
    ),
  );
  await runSteps(sheets.map(finishStep));
}

/** `outline` must be fresh, and the report's sheets named by its `namer`. `show` brings the first sheet to the front. */
export async function draw(
  report: Report,
  outline: Outline,
  { show = true, stamp = "" } = {},
): Promise<void> {
  checkWritable(report, outline);
  const visible = report.sheets.filter(({ hidden }) => !hidden);
  let outcome = "Writing stopped part way, so do not use sheets marked UNFINISHED. Try again.";
  try {
    const usersCharts = await prepare(report, outline);
    await drawCells(report, outline, stamp);
    outcome = "The figures are all written, but charts may be missing or incomplete. Try again.";
    await drawCharts(report.sheets, usersCharts, outline.date1904);
    await ifAllowed([
      ...visible.flatMap((sheet) => [...viewSteps(sheet), ...printSteps(sheet)]),
      ...visible
        .slice(0, show ? 1 : 0)
        .flatMap((sheet) => settingSteps(sheet, [(drawn) => drawn.activate()])),
    ]);
    await askDateSystem();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new Error(`${explain(error)} ${outcome}`, { cause: error });
  }
}
