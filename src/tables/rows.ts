// Tells a table's records from the blank rows, totals, notes and limits among them.
import { parseHeader } from "./cells/headers";
import { parseNumber } from "./cells/numbers";
import { fold, isBlank, isPlaceholder, quoted, textOf } from "./cells/text";
import type { Cell } from "./grid";
import type { Row, Table } from "./table";

const OF_WHAT =
  "(?:costs?|spend|spent|spending|outlays?|investments?|expenditures?|capex|opex|npv|benefits?|value|budget|funds|capital|resources?|portfolio|projects|all projects|selected|requested|required|demand)";
const LEFT_OR_USED =
  "(?:used|usage|spent|spend|slack|surplus|remaining|unused|unspent|left|left over|balance|headroom|lhs)";
const TOTAL = new RegExp(
  `^(?:(?:grand |sub[- ]?|portfolio )?totals?|sum|average|σ|totals? (?:${OF_WHAT}|${LEFT_OR_USED})|(?:${OF_WHAT} |amount )${LEFT_OR_USED}|${LEFT_OR_USED} ${OF_WHAT})$`,
);
/** Words that may close a Solver sheet, but may also be a project's name. */
const WORKING = new RegExp(`^(?:${LEFT_OR_USED}|objective|constraints?|[<>]?=|≤|≥)$`);
const LIMIT_WORD =
  "(?:budgets?|available|availability|limits?|capacity|cap|ceiling|max|maximum|funds|funding|constraints?|rhs|supply|allowed|allowance|envelope)";
const LIMIT = new RegExp(`(?:^| )${LIMIT_WORD}(?: |$)`);
const PLAIN_LIMIT = new RegExp(
  `^(?:(?:${LIMIT_WORD}|${OF_WHAT}|total|annual|yearly|cash|amount|per|year|period|of|for|each|the)(?: |$))+$`,
);
const NOT_A_LIMIT = new RegExp(`^(?!.*(?:max|limit|cap\\b|available)).*\\b${LEFT_OR_USED}\\b`);
const NOTE =
  /^(?:(?:notes?|nb|sources?) ?\d?:|(?:generated|exported|printed|prepared|created) (?:by|on|from|at|\d)|page \d|(?:all )?(?:figures|amounts|values) (?:are|in)\b|end of (?:report|data|file)|[*†©]|# |\(?\d+ rows?\b)/;

/** What a cell would add to a total. */
export function roughNumber(cell: Cell | undefined): number | undefined {
  if (typeof cell !== "string") return typeof cell === "number" ? cell : undefined;
  const typed = /\d/.test(cell) ? parseNumber(cell.trim()) : undefined;
  return typed?.byPoint ?? typed?.byComma;
}

/** The words that open a row, without units or a closing colon. */
export function labelOf({ cells }: Row): string {
  const first = cells.find((cell) => !isBlank(cell) && cell !== 0);
  return typeof first === "string" && roughNumber(first) === undefined ? parseHeader(first).words : "";
}

/** A row such as Budget or Available, which has figures but no value of its own. */
export function isLimitRow(table: Table, row: Row): boolean {
  if (table.name !== "Projects") return false;
  if (["NPV", "Benefit"].some((field) => roughNumber(table.at(row, field).cell))) return false;
  const label = labelOf(row).replaceAll(".", "");
  if (!LIMIT.test(label) || NOT_A_LIMIT.test(label)) return false;
  // "Budget system" is a project.
  if (!PLAIN_LIMIT.test(label) && !table.at(row, table.key).empty) return false;
  return table.spare.some(({ index }) => /\d/.test(textOf(row.cells[index])));
}

/** Sums of the rows so far: since the last total, and in all. */
class Sums {
  private sums = [new Map<number, number>(), new Map<number, number>()];
  private counted = 0;

  constructor(private readonly table: Table) {}

  /** True where the row's figures are those of the rows above, added up. Rows are only added when this is asked. */
  matchedBy({ cells }: Row): boolean {
    const { rows, columns, key } = this.table;
    for (; this.counted < rows.length; this.counted++)
      for (const { index } of columns)
        for (const sums of this.sums)
          sums.set(index, (sums.get(index) ?? 0) + (roughNumber(rows[this.counted].cells[index]) ?? 0));
    const figures = columns.filter(({ index }) => index !== key.index && roughNumber(cells[index]));
    const matched = this.sums.some((sums) => {
      const agree = figures.filter(
        ({ index }) => Math.abs(roughNumber(cells[index])! / (sums.get(index) ?? 0) - 1) < 1e-3,
      );
      return agree.length > 0 && agree.length * 2 >= figures.length;
    });
    if (matched) this.sums[0] = new Map();
    return matched && rows.length > 1;
  }
}

function isTotalByLabel(table: Table, row: Row): boolean {
  const label = labelOf(row);
  // "Total budget" is a fair name for a resource, and so is "Total" for the only one.
  if (table.name === "Resources") return /^(?:grand )?totals?$/.test(label) && table.rows.length > 0;
  if (TOTAL.test(label)) return true;
  const worth = table.column("NPV") ?? table.column("Benefit");
  return worth !== undefined && WORKING.test(label) && (label === "objective" || table.at(row, worth).empty);
}

export function sortRows(table: Table): void {
  const { grid, header, name, key } = table;
  const isFilled = (cell: Cell): boolean =>
    typeof cell === "string"
      ? !isBlank(cell) && !isPlaceholder(cell.trim())
      : !isBlank(cell) && !(cell === 0 && grid.blanksMayBeZero);
  const headerTexts = Array.from(grid.rows[header.row] ?? [], textOf);
  const sums = new Sums(table);

  const isFooter = (row: Row, id: string, first: string): boolean => {
    if (name === "Settings" || name === "Rules") return false;
    if (id === "" && labelOf(row) === "") return sums.matchedBy(row);
    // A label in another column counts only where the row has no ID.
    if (id !== "" && (fold(id) !== first || /^\S*\d$/.test(first))) return false;
    if (isLimitRow(table, row) || isTotalByLabel(table, row)) return true;
    if (!/\b(?:sub)?totals?\b/.test(first) || !sums.matchedBy(row)) return false;
    table
      .at(row, key)
      .warn(`${quoted(id || first)} adds up the rows above it, so it is read as a total.`, "total");
    return true;
  };

  for (let index = header.firstRow; index < grid.rows.length; index++) {
    const row = { index, cells: grid.rows[index] };
    const filled = row.cells.filter(isFilled);
    if (filled.length === 0) continue;
    const [id, first] = [textOf(row.cells[key.index]), fold(textOf(filled[0]))];
    const repeatsHeader = id === key.header && headerTexts.every((text, j) => text === textOf(row.cells[j]));
    const isNote = filled.length === 1 && table.columns.length > 1 && NOTE.test(first);
    if (!repeatsHeader && !isNote) (isFooter(row, id, first) ? table.footers : table.rows).push(row);
  }
}
