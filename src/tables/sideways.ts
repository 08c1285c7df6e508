import { parseHeader } from "./cells/headers";
import { roughNumber } from "./cells/numbers";
import { fold, isBlank, textOf } from "./cells/text";
import { matchesOf } from "./fields";
import type { Cell, Grid } from "./grid";

/** A sheet with projects across it has few rows: one for the value, and one for each limit. */
const MOST_ROWS = 100;

const isWorth = (cell: Cell | undefined): boolean =>
  typeof cell === "string" &&
  matchesOf("Projects", parseHeader(textOf(cell))).some(
    ({ field, guessed }) => !guessed && (field === "NPV" || field === "Benefit"),
  );

/** Textbooks often run projects across the sheet, with NPV and each year down the side. Such a grid is turned upright. */
export function upright(grid: Grid): Grid {
  const { rows } = grid;
  if (rows.length > MOST_ROWS || grid.sideways) return grid;
  const worth = rows.findIndex((cells) => cells.some(isWorth));
  const label = rows[worth]?.findIndex((cell) => !isBlank(cell));
  if (worth < 1 || !isWorth(rows[worth][label])) return grid;
  const across = rows[worth].flatMap((cell, column) => (column > label && !isBlank(cell) ? column : []));
  if (across.length < 2 || !across.every((column) => roughNumber(rows[worth][column]) !== undefined))
    return grid;
  const labels = new Set(rows.map((cells) => fold(textOf(cells[label]))));
  if (!Object.keys(grid.mapping ?? {}).every((header) => labels.has(fold(header)))) return grid;
  // The names are in the first row that runs over all the figures.
  const first = rows.findIndex((cells) => across.every((column) => !isBlank(cells[column])));
  if (first === worth) return grid;
  const width = rows.reduce((most, cells) => Math.max(most, cells.length), 0);
  const turned = Array.from({ length: width }, (_, column) =>
    rows.slice(first).map((cells) => cells[column] ?? null),
  );
  return { ...grid, rows: turned, top: grid.top + first, sideways: true, rowBelow: undefined };
}
