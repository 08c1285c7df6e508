import type { Area, Sheet, SheetCell, Style } from "../report/sheet";
import { groupsOf, type Step } from "./batch";

/** What one call adds to a request, with the objects that lead to it. */
export const CALL_BYTES = 700;
const BYTES_A_BAND = 250_000;
/** Excel has refused to give or take a cell's `formulas` where it holds text of about 8,200 characters. */
export const isLongText = (value: unknown): value is string =>
  typeof value === "string" && value.length > 8000;
/** What a cell holds. */
const MAX_CHARACTERS = 32_767;
const ALIGNMENTS = { left: "Left", center: "Center", right: "Right" } as const;

export function rangeAt(sheet: Excel.Worksheet, { row, column, rows, columns }: Area): Excel.Range {
  return sheet.getRangeByIndexes(row, column, rows, columns);
}

/** Excel takes a string as if it were typed, so all but plain words get the apostrophe that keeps them text. */
export function typed(cell: SheetCell | undefined): string | number {
  if (typeof cell === "string") return /^(?!true\s*$|false\s*$)(\p{L}\D*)?$/iu.test(cell) ? cell : `'${cell}`;
  return typeof cell === "number" ? cell : (cell?.formula ?? "");
}

function longTextStep(name: string, row: number, column: number, text: string): Step {
  const fitted = text.length < MAX_CHARACTERS ? text : `${text.slice(0, MAX_CHARACTERS - 2)}…`;
  return {
    sheet: name,
    bytes: CALL_BYTES + 3 * fitted.length,
    queue: (sheet) => (sheet.getRangeByIndexes(row, column, 1, 1).values = [[typed(fitted)]]),
  };
}

/** Writes every cell but `skipped`, in bands of rows. */
export function* cellSteps({ name, cells }: Sheet, skipped: Area): Generator<Step> {
  const columns = cells.reduce((most, { length }) => Math.max(most, length), 1);
  const rows = cells.map((line, i) =>
    Array.from({ length: columns }, (_, j) =>
      (i === skipped.row && j === skipped.column) || isLongText(line[j]) ? null : typed(line[j]),
    ),
  );
  for (const [i, line] of cells.entries())
    for (const [j, cell] of line.entries()) if (isLongText(cell)) yield longTextStep(name, i, j, cell);
  const bytesOf = (value: unknown): number => new TextEncoder().encode(JSON.stringify(value)).length;
  let next = 0;
  for (const band of groupsOf(rows, bytesOf, BYTES_A_BAND)) {
    const area = { row: next, column: 0, rows: band.length, columns };
    next += band.length;
    yield {
      sheet: name,
      bytes: CALL_BYTES + bytesOf(band),
      queue: (sheet) => (rangeAt(sheet, area).formulas = band),
    };
  }
}

function applyStyle({ format }: Excel.Range, style: Omit<Style, "numberFormat">): void {
  const { bold, italic, fontSize, color, fill, align, indent, wrap, lineAbove, lineBelow } = style;
  if (bold !== undefined) format.font.bold = bold;
  if (italic !== undefined) format.font.italic = italic;
  if (fontSize) format.font.size = fontSize;
  if (color) format.font.color = color;
  if (fill) format.fill.color = fill;
  if (align) format.horizontalAlignment = ALIGNMENTS[align];
  if (indent) format.indentLevel = indent;
  if (wrap !== undefined) format.wrapText = wrap;
  for (const [edge, colour] of [
    ["EdgeTop", lineAbove],
    ["EdgeBottom", lineBelow],
  ] as const) {
    if (!colour) continue;
    const border = format.borders.getItem(edge);
    border.style = "Continuous";
    border.color = colour;
  }
}

/** The API takes a format for each cell, so a large area goes in bands. */
function* numberFormatSteps(name: string, area: Area, numberFormat: string): Generator<Step> {
  const line = Array<string>(area.columns).fill(numberFormat);
  const lineBytes = JSON.stringify(line).length;
  const most = Math.ceil(BYTES_A_BAND / lineBytes);
  for (let done = 0; done < area.rows; done += most) {
    const band = { ...area, row: area.row + done, rows: Math.min(most, area.rows - done) };
    yield {
      sheet: name,
      bytes: CALL_BYTES + band.rows * lineBytes,
      queue: (sheet) => (rangeAt(sheet, band).numberFormat = Array<string[]>(band.rows).fill(line)),
    };
  }
}

/** For the default font: 7 pixels a character and 5 of padding, at 3 points to 4 pixels. */
const pointsFor = (characters: number): number => (characters * 7 + 5) * 0.75;

export function* formatSteps({ name, styles, columnWidths, rowHeights = [] }: Sheet): Generator<Step> {
  const step = (calls: number, queue: Step["queue"]): Step => ({
    sheet: name,
    bytes: calls * CALL_BYTES,
    queue,
  });
  for (const { area, style } of styles) {
    const { numberFormat, ...look } = style;
    const calls = Object.keys(look).length;
    if (numberFormat) yield* numberFormatSteps(name, area, numberFormat);
    if (calls > 0) yield step(1 + calls, (sheet) => applyStyle(rangeAt(sheet, area), look));
  }
  for (const [column, width] of columnWidths.entries())
    yield step(
      2,
      (sheet) => (sheet.getRangeByIndexes(0, column, 1, 1).format.columnWidth = pointsFor(width)),
    );
  for (const { row, height } of rowHeights)
    yield step(2, (sheet) => (sheet.getRangeByIndexes(row, 0, 1, 1).format.rowHeight = height));
}
