// Limits that are typed above or beside the header of a one-table sheet, rather than in a row under it.
import { parseWhen } from "./cells/dates";
import { parseHeader, type Header } from "./cells/headers";
import { roughNumber } from "./cells/numbers";
import { fold, isBlank, listed, quoted, textOf } from "./cells/text";
import { Entry } from "./entry";
import type { Cell } from "./grid";
import type { Column } from "./header-row";
import { namesLimit } from "./rows";
import { isYearColumn } from "./series";
import { areOtherMoney, isPlainMoney, mentionsMoney, spareFigures, wordsOf } from "./spend";
import type { Table } from "./table";

/** A label such as Budget, and the figures that go with it. */
export interface LimitLine {
  label: Entry;
  figures: Entry[];
}

const EACH_YEAR = /\b(?:annual|yearly|(?:per|each|a) year)\b/;
const isFigure = (cell: Cell | undefined): boolean =>
  roughNumber(cell) !== undefined || /^(?:unlimited|no limit)$/i.test(textOf(cell));

/** `Budget: 1,000` in one cell, as its label and its figure. */
function splitLabel(cell: Cell | undefined): [string, string?] {
  const text = typeof cell === "string" && cell.length <= 80 ? textOf(cell) : "";
  const [, label, figure] = /^([^:=]+)[:=](.+)$/.exec(text) ?? [];
  return isFigure(figure) ? [label.trim(), figure.trim()] : [text];
}

/** True for a row that may state a limit, before the table's columns are known. Among settings, "Time limit" does not. */
export function mayStateLimit(cells: Cell[], amongSettings: boolean): boolean {
  return cells.some((cell, j) => {
    const [label, figure] = splitLabel(cell);
    const words = wordsOf(parseHeader(label));
    const isLabel = namesLimit(words) || (!amongSettings && words.some((word) => namesLimit([word])));
    return isLabel && (figure !== undefined || cells.slice(j + 1).some(isFigure));
  });
}

/** The column that a label such as `Capex budget` or `Year 1 limit` names. */
function namedColumn(columns: Column[], label: Header): Column | undefined {
  const text = ` ${wordsOf(label).join(" ")} `;
  return columns
    .filter((column) => text.includes(` ${wordsOf(column).join(" ")} `) && !namesLimit(wordsOf(column)))
    .sort((a, b) => b.key.length - a.key.length)[0];
}

function lineAt(table: Table, row: number, at: number): LimitLine | undefined {
  const cells = table.grid.rows[row];
  const [text, inline] = splitLabel(cells[at]);
  if (text === "") return undefined;
  const header = parseHeader(text);
  const named = namedColumn(table.spare, header);
  if (!namesLimit(wordsOf(header).filter((word) => !named || !wordsOf(named).includes(word))))
    return undefined;
  const entry = (column: number, cell: Cell): Entry =>
    new Entry(table, row, column, cell, text, header.units);
  const figures = inline ? [entry(at, inline)] : [];
  for (let j = at + 1; !inline && j < cells.length; j++) {
    if (isBlank(cells[j]) || (cells[j] === 0 && table.grid.blanksMayBeZero)) continue;
    if (!isFigure(cells[j])) break;
    figures.push(entry(j, cells[j]));
  }
  return figures.length > 0 ? { label: entry(at, text), figures } : undefined;
}

/** Limits in the header row: `Budget | 1,000` past its end, or Budget over a single figure. */
function linesInHeader(table: Table): LimitLine[] {
  const { grid, header } = table;
  const filled = ({ index }: Column): number[] =>
    grid.rows.flatMap((cells, row) => (row >= header.firstRow && !isBlank(cells[index]) ? row : []));
  return table.spare.flatMap((column) => {
    if (column.reserved || column.confirmed) return [];
    const isApart = column.index > table.key.index && isBlank(grid.rows[header.row][column.index - 1]);
    let line = lineAt(table, header.row, column.index);
    const taken = table.columns.filter(
      (each) => each === column || line?.figures.some((figure) => figure.column === each.index),
    );
    // Other notes may stand under a single budget, but figures under "Budget | 1 | 2" are the projects' own.
    const mostUnder = isApart && line?.figures.length === 1 ? filled(table.key).length - 1 : 0;
    if (line && taken.some((each) => filled(each).length > mostUnder)) return [];
    if (!line) {
      const [row, ...others] = namesLimit(wordsOf(column)) ? filled(column) : [];
      const cell = grid.rows[row]?.[column.index];
      if (!isApart || row !== header.firstRow || others.length > 0 || !isFigure(cell)) return [];
      const figure = new Entry(table, row, column.index, cell, column.header, column.units);
      line = { label: table.heading(column), figures: [figure] };
    }
    for (const each of taken) each.ignored = true;
    return line;
  });
}

export function findLimitLines(table: Table): LimitLine[] {
  const lines = linesInHeader(table);
  const last = table.columns.findLast(({ ignored }) => !ignored)?.index ?? Infinity;
  table.grid.rows.forEach((cells, row) => {
    if (row === table.header.row) return;
    for (let at = row < table.header.row ? 0 : last + 1; at < cells.length; at++) {
      const isOwn =
        row > table.header.row && table.columns.some((each) => each.index === at && each.confirmed);
      const line = isOwn ? undefined : lineAt(table, row, at);
      if (line) lines.push(line);
    }
  });
  return lines;
}

/** The columns that a line limits, one for each figure, or all for its one figure. Empty where that is in doubt. */
function columnsOf(table: Table, { label, figures }: LimitLine, columns: Column[]): Column[] {
  const header = parseHeader(label.text);
  const years = columns.filter((column) => isYearColumn(table, column));
  const each = (find: (figure: Entry) => Column | undefined): Column[] => {
    const found = figures.flatMap((figure) => find(figure) ?? []);
    return new Set(found).size === figures.length ? found : [];
  };
  // A small table of limits may have headers of its own.
  const over = ({ row, column }: Entry): Cell | undefined => table.grid.rows[row - 1]?.[column];
  const headed = each((figure) => columns.find(({ header }) => fold(header) === fold(textOf(over(figure)))));
  if (headed.length > 0) return headed;
  const aligned = each((figure) => columns.find(({ index }) => index === figure.column));
  if (figures.length > 1) {
    if (aligned.length > 0) return aligned;
    const hasOtherYears = figures.every((figure) => parseWhen(over(figure))?.kind === "span");
    return years.length === figures.length && !hasOtherYears ? years : [];
  }
  const named = namedColumn(columns, header);
  if (named) return [named];
  if (years.length > 1) return EACH_YEAR.test(header.words) ? years : [];
  const money = columns.filter((column) => mentionsMoney(column) || years.includes(column));
  const fitting = mentionsMoney(header) ? money : columns;
  const isPlaced = figures[0].column > label.column + 1 && fitting.includes(aligned[0]);
  if (isPlaced) return aligned;
  const [only] = fitting;
  const isPlain = fitting.length === 1 && (isPlainMoney(only) || years.includes(only));
  return isPlain && !areOtherMoney(header, only) ? fitting : [];
}

function applyLine(table: Table, line: LimitLine): void {
  const { label, figures } = line;
  const candidates = spareFigures(table);
  const columns = columnsOf(table, line, candidates);
  const remedy = "Move it to a row under the projects, with each figure in the column that it limits.";
  if (candidates.length === 0)
    return label.warn(`${quoted(label.text)} limits nothing, as no column says what each project uses.`);
  if (columns.length === 0)
    return label.error(
      `${quoted(label.text)} looks like a limit, but on which column is not clear. ${remedy}`,
    );
  if (figures.length === 1 && /^20[1-4]\d$/.test(figures[0].text))
    return figures[0].error(`${figures[0].text} may be a year or a limit. If it is a limit: ${remedy}`);
  if (table.hasEntries("Duration") && !columns.some((column) => isYearColumn(table, column)))
    return label.error(
      `${quoted(label.text)} may be for each period or for the whole plan, as projects have a Duration. Put it in a Resources table instead, as ${quoted(columns[0].header)} with a Type of per period or total.`,
    );
  columns.forEach((column, j) => table.statedLimits.push({ column, entry: figures[j] ?? figures[0] }));
  const headers = listed(columns.map(({ header }) => quoted(header)));
  label.warn(
    `${quoted(label.text)} is read as the limit on ${columns.length > 1 ? "each of " : ""}${headers}.`,
  );
}

/** To be called once the rows are sorted. Resources and a row of limits both outrank these. */
export function applyLimitLines(table: Table, lines: LimitLine[], hasResources: boolean): void {
  const where = hasResources ? "Resources" : table.limits.length > 0 ? "the table's own row" : undefined;
  for (const line of lines)
    if (where) line.label.warn(`${quoted(line.label.text)} is not used, as the limits are in ${where}.`);
    else applyLine(table, line);
}
