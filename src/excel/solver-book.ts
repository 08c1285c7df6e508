// The open workbook with its formulas, which are read only to follow a Solver model.
import { InputError } from "../model/problem";
import { areaAddress, cellAddress } from "../tables/grid/address";
import type { Book, Formula, Position, SheetContents } from "../tables/solver-model/book";
import type { Outline } from "./outline";
import { cellCount, readBlocks, usedBlocks, type Contents } from "./read-cells";

/** The sheets that a model refers to are read again after every edit. */
const MAX_CELLS = 2_000_000;

/** Desktop Excel gives a name's formula with the user's own separators, as in `=0,5` or `=Plan!$B$2;Plan!$D$2`. */
function withEnglishSeparators(formula: string): string {
  if (/^=-?\d+,\d+(?:E[-+]?\d+)?%?$/i.test(formula)) return formula.replace(",", ".");
  const parts = formula.split(/("[^"]*"|'[^']*'|\{[^}]*\})/);
  const outside = parts.filter((_, i) => i % 2 === 0).join("");
  // Outside a function's brackets, a comma between two digits can only be a decimal mark.
  if (!outside.includes(";") && (outside.includes("(") || !/\d,\d/.test(outside))) return formula;
  return parts
    .map((part, i) => (i % 2 === 0 ? part.replaceAll(",", ".").replaceAll(";", ",") : part))
    .join("");
}

/** In R1C1 mode, and where Excel gives no range for a name, its cells come as `Plan!R2C3`, or in German `Plan!Z2S3`. */
function inA1Style(formula: string): string {
  return formula.replace(
    /"[^"]*"|'[^']*'|([!:])\p{Lu}(\d+)\p{Lu}(\d+)\b/gu,
    (text, before?: string, row?: string, column?: string) =>
      before ? before + cellAddress(Number(row) - 1, Number(column) - 1, true) : text,
  );
}

/** Any formula may give an array. Its other cells then hold no formula or, if it was entered as an array, the same one. */
function contentsOf({ rows, formulas: typed }: Contents, top: number, left: number): SheetContents {
  const { values, formulas }: SheetContents = { values: [], formulas: [] };
  rows.forEach((cells, i) => {
    const row = top + i;
    [values[row], formulas[row]] = [[], []];
    cells.forEach((value, j) => {
      const [column, text] = [left + j, typed[i][j]];
      const neighbours: [Formula | undefined, unknown][] = [
        [formulas[row - 1]?.[column], typed[i - 1]?.[j]],
        [formulas[row][column - 1], typed[i][j - 1]],
      ];
      const isFormula = typeof text === "string" && text.startsWith("=") && text !== value;
      values[row][column] = value === "" && !isFormula ? null : value;
      if (isFormula) {
        const array: Position = neighbours.find(([, other]) => other === text)?.[0]?.array ?? { row, column };
        formulas[row][column] = { text, array };
      } else if (text === "" && value !== "") {
        // A cell that was spilled into is part of the array beside it, before any formula that merely stands there.
        const [spill] =
          neighbours.find(([each, other]) => each && other === "") ?? neighbours.find(([each]) => each) ?? [];
        formulas[row][column] = spill;
      }
    });
  });
  return { values, formulas };
}

export function bookOf({ sheets, names, tables }: Outline): Book {
  return {
    sheets,
    tables,
    names: names.map((name) => ({ ...name, reference: withEnglishSeparators(inA1Style(name.reference)) })),
    read: async (sheet) => {
      const [block] = await usedBlocks([{ sheet }]);
      if (!block) return { values: [], formulas: [] };
      if (cellCount(block.area) > MAX_CELLS)
        throw new InputError(
          `The Solver model uses the sheet ${sheet}, which spans ${areaAddress(block.area)}: too many cells to read. Delete stray cells far from the model.`,
        );
      const [contents] = await readBlocks([block]);
      return contentsOf(contents, block.area.top, block.area.left);
    },
  };
}
