// Reads and types single cells of the user's own, and lets the tables that gain a row or a column take it in.
import { InputError } from "../model/problem";
import type { CellEdit } from "../report/cell-edit";
import type { Contents } from "../revise/written";
import { parseReference, type Area } from "../tables/grid/address";
import type { Origin } from "../tables/grid/grid";
import { batch, groupsOf, ifAllowed, runSteps, type Step } from "./batch";
import { CALL_BYTES, typed } from "./draw-cells";
import { defineNames, isTableName, type Target } from "./names";
import type { Outline } from "./outline";

const CELLS_A_BATCH = 500;

const cellAt = (sheet: Excel.Worksheet, { row, column }: Omit<Origin, "sheet">): Excel.Range =>
  sheet.getRangeByIndexes(row, column, 1, 1);

const hasSheet = ({ sheets }: Outline, sheet: string): boolean => sheets.some(({ name }) => name === sheet);

/** A sheet that does not exist has empty cells. */
export async function contentsAt(cells: readonly Origin[], outline: Outline): Promise<Contents[]> {
  const contents: Contents[] = [];
  for (const group of groupsOf(cells, () => 1, CELLS_A_BATCH)) {
    const ranges = await batch(({ worksheets }) =>
      group.map((cell) =>
        hasSheet(outline, cell.sheet)
          ? cellAt(worksheets.getItem(cell.sheet), cell).load("values,formulas")
          : undefined,
      ),
    );
    for (const range of ranges) {
      const [value, held] = [range?.values[0][0] ?? "", range?.formulas[0][0] ?? ""];
      contents.push({
        value: value === "" ? null : value,
        ...(held !== value && String(held).startsWith("=") && { formula: held }),
        ...(held === "" && value !== "" && { filled: true }),
      });
    }
  }
  return contents;
}

/** Undefined where it stays as it is. */
function resized(sheet: string, area: Area, edits: readonly CellEdit[]): Area | undefined {
  let { bottom, right } = area;
  for (const { row, column, extends: grows, retracts } of edits.filter((edit) => edit.sheet === sheet)) {
    const [isBeside, isUnder] = [row >= area.top && row <= bottom, column >= area.left && column <= right];
    if (isBeside)
      right +=
        Number(grows === "right" && column === right + 1) - Number(retracts === "right" && column === right);
    if (isUnder)
      bottom +=
        Number(grows === "down" && row === bottom + 1) - Number(retracts === "down" && row === bottom);
  }
  return bottom === area.bottom && right === area.right ? undefined : { ...area, bottom, right };
}

function tablesToResize({ tables }: Outline, edits: readonly CellEdit[]): Target[] {
  return tables.flatMap((table) => {
    const area = resized(table.sheet, table.area, edits);
    return area ? { ...table, area } : [];
  });
}

/** The user's other names stay, as formulas depend on their shape. */
function namesToResize({ names }: Outline, edits: readonly CellEdit[]): Target[] {
  return names.flatMap(({ name, scope, reference }) => {
    const target = scope === undefined && isTableName(name) ? parseReference(reference) : undefined;
    const area = target && resized(target.sheet, target.area, edits);
    return area ? { name, sheet: target.sheet, area } : [];
  });
}

/** Refuses, before anything is changed, what Excel would refuse halfway. */
export function checkTypable(edits: readonly CellEdit[], outline: Outline): void {
  const stop = (cause: string): InputError => new InputError(`No cell was changed, as ${cause}`);
  const barred = outline.sheets.find(
    ({ name, locked }) => locked && edits.some(({ sheet }) => sheet === name),
  );
  if (barred) throw stop(`the sheet "${barred.name}" is protected. Choose Review > Unprotect Sheet on it.`);
  if (outline.locked && edits.some(({ sheet }) => !hasSheet(outline, sheet)))
    throw stop("no sheet can be added. Turn off Review > Protect Workbook.");
  const [table] = tablesToResize(outline, edits);
  if (table && !Office.context.requirements.isSetSupported("ExcelApi", "1.13")) {
    const headers = edits.filter(
      (edit, i) => edit.extends && edits.findIndex(({ column }) => column === edit.column) === i,
    );
    throw stop(
      `this Excel does not let PPSS resize the table ${table.name}. Add to it yourself, and try again: ${headers.map(({ value }) => value).join(", ")}.`,
    );
  }
}

async function resizeTables(targets: readonly Target[], outline: Outline): Promise<void> {
  if (targets.length === 0) return;
  await batch((workbook) => {
    for (const { name, area } of targets) {
      const [table, was] = [
        workbook.tables.getItem(name),
        outline.tables.find((each) => each.name === name)!.area,
      ];
      // From its own range, which has any Total Row.
      table.resize(table.getRange().getResizedRange(area.bottom - was.bottom, area.right - was.right));
    }
  });
}

function lookStep(edit: CellEdit): Step[] {
  const { sheet, row, column, numberFormat, retracts } = edit;
  const queue = (worksheet: Excel.Worksheet): void => {
    const [cell, before] = [
      edit,
      edit.extends === "right" ? { row, column: column - 1 } : { row: row - 1, column },
    ];
    if (edit.extends) cellAt(worksheet, cell).copyFrom(cellAt(worksheet, before), "Formats");
    if (retracts) cellAt(worksheet, cell).clear("Formats");
    if (numberFormat) cellAt(worksheet, cell).numberFormat = [[numberFormat]];
  };
  return edit.extends || retracts || numberFormat ? [{ sheet, bytes: 4 * CALL_BYTES, queue }] : [];
}

export async function typeCells(edits: readonly CellEdit[], outline: Outline): Promise<void> {
  const added = [...new Set(edits.map(({ sheet }) => sheet))].filter((sheet) => !hasSheet(outline, sheet));
  if (added.length > 0) await batch(({ worksheets }) => added.forEach((name) => worksheets.add(name)));
  await resizeTables(tablesToResize(outline, edits), outline);
  // Before the values, as a figure that is typed into a cell formatted as text stays text.
  await ifAllowed(edits.flatMap(lookStep));
  // One by one, as values written over filtered rows land in the wrong cells.
  await runSteps(
    edits.map(({ sheet, value, formula, ...at }) => ({
      sheet,
      bytes: CALL_BYTES,
      queue: (worksheet) =>
        (cellAt(worksheet, at).formulas = [[formula ?? (typeof value === "boolean" ? value : typed(value))]]),
    })),
  );
  await defineNames(namesToResize(outline, edits), outline);
}
