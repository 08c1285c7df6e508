// Tells a table's records from the blank rows, totals, notes and limits among them.
import { parseHeader } from "./cells/headers";
import { roughNumber } from "./cells/numbers";
import { fold, isBlank, isPlaceholder, quoted, textOf } from "./cells/text";
import type { Cell } from "./grid";
import type { Row, Table } from "./table";

const wordSet = (words: string): Set<string> => new Set(words.split(" "));

const TOTALS = wordSet("total totals subtotal subtotals sum sums average σ");
const USE = wordSet(
  "used usage spent slack surplus remaining unused unspent left balance headroom lhs objective invested",
);
const LIMITS = wordSet(
  "budget budgets budgeted available availability avail limit limits capacity cap ceiling max maximum funds funding constraint constraints rhs supply allowed allowance envelope",
);
/** Words that come with those, and do not make a project's name of them. */
const FILLERS = wordSet(
  "grand sub portfolio cost costs spend spending outlay outlays investment investments expenditure expenditures capex opex npv benefit benefits value capital resource resources project projects all selected requested required demand annual yearly cash amount per by year years period of for each the to in over",
);
/** Labels of a limit that could as well be a project's name, so they count only in a row without a value. */
const MORE_LIMITS =
  /^(?:(?:total|annual|yearly|capital|capex|approved) )*(?:(?:cash|money|capital) (?:on hand|in hand|at bank|to spend|to invest)|cash|money|fund|allocations?|allotments?|appropriations?|affordable|affordability|caps|ceilings|allowances|envelopes|upper bound|not to exceed)$/;
/** Words that leave a label the limit on all spend, as those of "Max projects" and "Funding required" do not. */
const OF_A_LIMIT = wordSet(
  "total overall approved our portfolio cost costs spend spending outlay investment expenditure capex opex capital cash money amount annual yearly per each a year for the to",
);

/** True where the words can only be the label of a limit. */
export function namesLimit(words: string[]): boolean {
  return (
    MORE_LIMITS.test(words.join(" ")) ||
    (words.some((word) => LIMITS.has(word)) &&
      words.every((word) => LIMITS.has(word) || OF_A_LIMIT.has(word)))
  );
}

const NOTE =
  /^(?:(?:notes?|nb|sources?) ?\d?:|(?:generated|exported|printed|prepared|created) (?:by|on|from|at|\d)|page \d|(?:all )?(?:figures|amounts|values) (?:are|in)\b|end of (?:report|data|file)|[*†©]|```|# |\(?\d+ rows?\b)/;

/** Solver sheets set a row of these between what is used and what is available. */
const SIGN = /^\s*(?:<=?|≤)\s*$/;

const PLAIN_TOTAL = /^(?:grand |sub[- ]?)?totals?:?$/i;

type Label = "total" | "use" | "limit";

const hasWorth = (table: Table, row: Row): boolean =>
  ["NPV", "Benefit"].some((field) => roughNumber(table.at(row, field).cell));

/** What the words that open a row say it is, where they could not be a record's name. */
function labelOf(table: Table, row: Row): Label | undefined {
  const id = textOf(row.cells[table.key.index]);
  // A label in another column counts only where the row has no ID.
  const hasId = id !== "" && !(id === "0" && table.grid.blanksMayBeZero);
  const text = hasId ? id : textOf(row.cells.find((cell) => typeof cell === "string" && /\p{L}/u.test(cell)));
  if (text.length > 60 || !/^\p{L}/u.test(text) || /^\S*\d$/.test(text)) return undefined;
  // Elsewhere, Budget or Total cost may well be an item or a task.
  if (table.name !== "Projects") return PLAIN_TOTAL.test(text) ? "total" : undefined;
  const words =
    parseHeader(text)
      .words.replace(/\(.*?\)/g, "")
      .match(/[\p{L}\d]+/gu) ?? [];
  if (MORE_LIMITS.test(words.join(" ")) && !hasWorth(table, row)) return "limit";
  const has = (set: Set<string>): boolean => words.some((word) => set.has(word));
  const label =
    has(USE) && !/^(?:max|limit)/.test(words[0]!)
      ? "use"
      : has(LIMITS)
        ? "limit"
        : has(TOTALS)
          ? "total"
          : undefined;
  if (
    !label ||
    words.every((word) => TOTALS.has(word) || USE.has(word) || LIMITS.has(word) || FILLERS.has(word))
  )
    return label;
  // "Board budget" may be a project, but not in a Solver sheet that gives it no value.
  const isSolverSheet =
    (table.column("NPV") ?? table.column("Benefit")) && !table.columns.some(({ reserved }) => reserved);
  return isSolverSheet && table.at(row, "NPV").empty && table.at(row, "Benefit").empty ? label : undefined;
}

/** A row such as Budget or Available, with figures under columns that nothing else limits. */
function isLimitRow(table: Table, row: Row): boolean {
  if (table.name !== "Projects" || labelOf(table, row) !== "limit") return false;
  if (!table.at(row, "Status").empty || !table.at(row, "Duration").empty) return false;
  // Solver's objective often shares the row, but beside a Resources table "Capacity" may be a project.
  if (hasWorth(table, row) && table.columns.some(({ reserved }) => reserved)) return false;
  return table.spare.some(({ index, reserved }) => !reserved && /\d/.test(textOf(row.cells[index])));
}

/** Sums of the records so far: since the last total, and in all. */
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
      return agree.length * 2 > figures.length;
    });
    if (matched) this.sums[0] = new Map();
    return matched;
  }
}

/** The rows that have something in them, and are neither a note nor the header again. */
function filledRows({ grid, header, key, columns }: Table): Row[] {
  const isFilled = (cell: Cell): boolean =>
    typeof cell === "string"
      ? !isBlank(cell) && !isPlaceholder(cell.trim()) && !SIGN.test(cell)
      : !isBlank(cell) && !(cell === 0 && grid.blanksMayBeZero);
  const headerTexts = Array.from(grid.rows[header.row] ?? [], textOf);
  const rows: Row[] = [];
  for (let index = header.firstRow; index < grid.rows.length; index++) {
    const cells = grid.rows[index];
    const first = cells.findIndex(isFilled);
    if (first < 0) continue;
    const repeatsHeader =
      textOf(cells[key.index]) === key.header && headerTexts.every((text, j) => text === textOf(cells[j]));
    const isNote =
      columns.length > 1 && NOTE.test(fold(textOf(cells[first]))) && cells.findLastIndex(isFilled) === first;
    if (!repeatsHeader && !isNote) rows.push({ index, cells });
  }
  return rows;
}

function isTotal(table: Table, row: Row, sums: Sums, hasLimits: boolean): boolean {
  const entry = table.at(row, table.key);
  const label = labelOf(table, row);
  // "Total budget" is a fair name for a resource, and so is "Total" for the only one.
  if (table.name === "Resources") return label === "total" && table.rows.length > 0;
  if (label === "use" && hasLimits) return true;
  const saysTotal = /\b(?:sub)?totals?\b/i.test(entry.text);
  if (label === "total" || (label && saysTotal) || (label === "use" && entry.text === "")) {
    if (
      !sums.matchedBy(row) &&
      row.cells.some((cell) => roughNumber(cell)) &&
      !hasLimits &&
      entry.text !== "" &&
      !/sub/i.test(entry.text)
    )
      entry.warn(`${quoted(entry.text)} is read as a row of totals, so it is not planned.`, "total");
    return true;
  }
  if (entry.text === "")
    return (
      row.cells.every((cell) => isBlank(cell) || roughNumber(cell) !== undefined) &&
      table.rows.length > 1 &&
      sums.matchedBy(row)
    );
  if (!saysTotal) return false;
  const adds = sums.matchedBy(row);
  if (adds) entry.warn(`${quoted(entry.text)} adds up the rows above it, so it is read as a total.`, "sum");
  else if (table.name === "Projects")
    entry.warn(
      `${quoted(entry.text)} is read as a project. If it is a row of totals, call it just Total.`,
      "no sum",
    );
  return adds;
}

/** A limit that was typed in the wrong place would pass for a project that is worth the whole budget. */
function isStrayLimit(table: Table, row: Row): boolean {
  if (table.name !== "Projects" || labelOf(table, row) !== "limit") return false;
  const entry = table.at(row, table.key);
  const filled = table.columns.filter(
    (column) => column !== table.key && /\d/.test(table.at(row, column).text),
  );
  if (
    filled.length > 0 &&
    filled.every(({ reserved }) => reserved) &&
    (table.column("NPV") ?? table.column("Benefit"))
  ) {
    entry.warn(`${quoted(entry.text)} is not used, as the limits on these columns are in Resources.`);
    return true;
  }
  if (filled.length !== 1 || !hasWorth(table, row) || !/budget|available|limit/i.test(entry.text))
    return false;
  table
    .at(row, filled[0])
    .error(
      `${quoted(entry.text)} looks like a limit, but its figure is under ${filled[0].header}. Move it under the column that it limits.`,
    );
  return true;
}

/** A least spend would pass for a project that is worth nothing, and so would never be met. */
function isFloor(table: Table, row: Row): boolean {
  if (table.name !== "Projects" || hasWorth(table, row)) return false;
  const entry = table.at(row, table.key);
  const [first, ...rest] = parseHeader(entry.text).words.split(" ");
  const isPlain = rest.every((word) => FILLERS.has(word) || LIMITS.has(word));
  if (!/^(?:min\.?|minimum|floor)$/.test(first) || !isPlain) return false;
  if (!table.spare.some(({ index }) => roughNumber(row.cells[index]))) return false;
  entry.error(
    `${quoted(entry.text)} looks like a lower limit, and only upper limits can be planned with. Clear the row. To force projects in, use a Status of must or an "at least" rule.`,
  );
  return true;
}

/** `limitedAbove` is true where limits are typed above or beside the header. */
export function sortRows(table: Table, limitedAbove: boolean): void {
  const rows = filledRows(table);
  if (table.name === "Settings" || table.name === "Rules") {
    table.rows = rows;
    return;
  }
  table.limits = rows.filter((row) => isLimitRow(table, row));
  const hasLimits = limitedAbove || table.limits.length > 0;
  const floors = new Set(rows.filter((row) => hasLimits && isFloor(table, row)));
  table.limits = table.limits.filter((row) => !floors.has(row));
  const limits = new Set(table.limits);
  const sums = new Sums(table);
  let closed = false;
  for (const row of rows) {
    if (floors.has(row)) continue;
    if (limits.has(row)) closed ||= table.rows.length > 0;
    else if (isTotal(table, row, sums, hasLimits) || isStrayLimit(table, row)) continue;
    else if (!closed) table.rows.push(row);
    else if (row.cells.some((cell) => roughNumber(cell)))
      table
        .at(row, table.key)
        .warn("This row is under the row of limits, so it is not read as a project.", "under limits");
  }
}
