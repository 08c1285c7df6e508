// A source as it would be after some edits, without any formula being worked out again.
import { TABLE_NAMES } from "../model/problem";
import type { CellEdit } from "../report/cell-edit";
import { isBlank } from "../tables/cells/text";
import { areaOfGrid, type Cell, type Grid, type Origin, type Source } from "../tables/grid/grid";
import type { SolverModel } from "../tables/grid/solver-model";
import { addressOf } from "./revision";

const gridsOf = ({ tables, loose = [], others = [] }: Source): Grid[] => [
  ...Object.values(tables),
  ...loose,
  ...others,
];

export const hasSheet = (source: Source, name: string): boolean =>
  gridsOf(source).some(({ sheet }) => sheet.toLowerCase() === name.toLowerCase());

/** Null also where the cell was not read. */
export function cellIn(source: Source, { sheet, row, column }: Origin): Cell {
  const cells = gridsOf(source).map((grid) =>
    grid.sheet === sheet ? grid.rows[row - grid.top]?.[column - grid.left] : undefined,
  );
  return cells.find((cell) => cell !== undefined && cell !== null && cell !== "") ?? null;
}

/** Those of the table or sheet that holds a cell. */
export function filledCells(source: Source, { sheet, row, column }: Origin): Origin[] {
  const grid = gridsOf(source).find(
    (each) => each.sheet === sheet && each.rows[row - each.top]?.[column - each.left] !== undefined,
  );
  return (grid?.rows ?? []).flatMap((cells, i) =>
    cells.flatMap((cell, j) => (isBlank(cell) ? [] : { sheet, row: grid!.top + i, column: grid!.left + j })),
  );
}

function editedGrid(grid: Grid, edits: readonly CellEdit[]): Grid {
  const own = edits.filter(
    ({ sheet, row, column }) => sheet === grid.sheet && row >= grid.top && column >= grid.left,
  );
  if (own.length === 0) return grid;
  const isBounded = /^(?:named range|Excel table) /.test(grid.foundAs);
  const rows = grid.rows.map((cells) => [...cells]);
  let { bottom, right } = areaOfGrid(grid);
  for (const { row, column, value, extends: way } of own) {
    if (way === "right" && column === right + 1 && row <= bottom) right++;
    if (way === "down" && row === bottom + 1 && column <= right) bottom++;
    if (isBounded && (row > bottom || column > right)) continue;
    while (rows.length <= row - grid.top) rows.push([]);
    const cells = rows[row - grid.top];
    while (cells.length < column - grid.left) cells.push(null);
    cells[column - grid.left] = value;
  }
  return { ...grid, rows, ...(rows.length > grid.rows.length && { rowBelow: undefined }) };
}

/** Only a constraint's limit is ever typed. */
function editedModel(model: SolverModel, edits: readonly CellEdit[]): SolverModel {
  if ("refusal" in model) return model;
  const values = new Map(edits.map((edit) => [addressOf(edit), edit.value]));
  const constraints = model.constraints.map((constraint) => {
    const { limitAt, typed } = constraint;
    const limit = limitAt && values.get(`${limitAt.sheet}!${limitAt.cell}`);
    return typeof limit === "number"
      ? { ...constraint, limit, typed: { ...typed, right: limit } }
      : constraint;
  });
  return { ...model, constraints };
}

/** An edit to a sheet that is not there makes the table of that name. */
export function editedSource(source: Source, edits: readonly CellEdit[]): Source {
  const added = TABLE_NAMES.filter(
    (name) => !hasSheet(source, name) && edits.some(({ sheet }) => sheet === name),
  ).map(
    (sheet) => [sheet, { rows: [], sheet, top: 0, left: 0, foundAs: `sheet ${sheet}` }] as [string, Grid],
  );
  const edited = (grid: Grid): Grid => editedGrid(grid, edits);
  return {
    ...source,
    tables: Object.fromEntries(
      [...Object.entries(source.tables), ...added].map(([name, grid]) => [name, edited(grid)]),
    ),
    loose: source.loose?.map(edited),
    others: source.others?.map(edited),
    solverModels: source.solverModels?.map((model) => editedModel(model, edits)),
  };
}
