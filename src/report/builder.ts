import { addressOf, area, valueOf } from "./areas";
import { amountFormat, decimalsFor, FORMATS, rounded, STYLES } from "./look";
import { CHART_PREFIX } from "./ownership";
import type { Area, Chart, Sheet, SheetCell, Style } from "./sheet";

/** Left empty on every result sheet, for a line saying that it no longer matches the inputs. */
export const STATUS_CELL = area(2, 0);

const USUAL_WIDTH = 9;
const WIDEST = 44;
const MOST_CHARACTERS = 32_767;

export interface Column<Item> {
  header: string | number;
  /** `row` is the sheet's row, from 0, for formulas. */
  cell: (item: Item, row: number) => SheetCell | undefined;
  /** A number format; `amount` chooses one for all such columns of the table, and `rounded` one with fewer decimals. A column without one is text. */
  format?: string;
  /** Adds the column up, with a formula, in a Total row. */
  total?: boolean;
  style?: Style;
  /** The least width. Columns widen to fit what they hold. */
  width?: number;
}

export interface Table {
  header: Area;
  /** Has no rows where there are no items. */
  body: Area;
  /** The body's cells in one column of the table. */
  column(index: number): Area;
  /** The number format of the `amount` columns. */
  amounts: string;
}

/**
 * Lays out one sheet from the top down: headings, tables and charts each go at `row` and move it on.
 * Styles are applied to whole areas, since each is a call to Excel.
 */
export class SheetBuilder {
  /** The next free row, from 0. */
  row = 0;
  private readonly sheet: Sheet;

  constructor(role: string, name: string) {
    this.sheet = { role, name, cells: [], styles: [], columnWidths: [], charts: [] };
  }

  /** The top of a result sheet: its title, a line about it, and the status line. */
  title(title: string, about: string, aboutStyle: Style = STYLES.muted): this {
    this.put(0, 0, [title], STYLES.title);
    this.put(1, 0, [about], aboutStyle);
    this.sheet.rowHeights = [{ row: 0, height: 24 }];
    this.row = STATUS_CELL.row + 1;
    return this;
  }

  /** A line of text of its own, after an empty row. */
  heading(text: string, style: Style = STYLES.heading): void {
    this.put(this.row + 1, 0, [text], style);
    this.row += 2;
  }

  /** Writes cells along a row, wherever it is. */
  put(row: number, column: number, cells: readonly (SheetCell | undefined)[], style?: Style): Area {
    while (this.sheet.cells.length <= row) this.sheet.cells.push([]);
    const line = this.sheet.cells[row];
    cells.forEach((cell, j) => {
      if (cell === undefined || cell === null || cell === "") return;
      while (line.length < column + j) line.push(null);
      line[column + j] =
        typeof cell === "string" && cell.length > MOST_CHARACTERS
          ? `${cell.slice(0, MOST_CHARACTERS - 1)}…`
          : cell;
    });
    const written = area(row, column, 1, cells.length);
    if (style) this.style(written, style);
    return written;
  }

  style(cells: Area, style: Style): void {
    if (cells.rows > 0 && cells.columns > 0) this.sheet.styles.push({ area: cells, style });
  }

  /** Makes a column at least this many characters wide. */
  widen(column: number, width: number): void {
    const widths = this.sheet.columnWidths;
    while (widths.length <= column) widths.push(USUAL_WIDTH);
    widths[column] = Math.max(widths[column], width);
  }

  /** Makes a column narrow, as a gap between two blocks is. */
  narrow(column: number, width = 3): void {
    this.widen(column, 0);
    this.sheet.columnWidths[column] = width;
  }

  /** A header, a row for each item and, where a column asks for it, a Total row. */
  table<Item>(items: readonly Item[], columns: readonly Column<Item>[], left = 0): Table {
    const top = this.row + 1;
    const header = this.put(
      top - 1,
      left,
      columns.map((column) => column.header),
      STYLES.header,
    );
    const rows = items.map((item, i) => columns.map((column) => column.cell(item, top + i)));
    const columnAt = (j: number): Area => area(top, left + j, items.length);
    const shown = columns.map((_, j) => rows.map((row) => valueOf(row[j])));
    const figures = shown.map((values) => values.filter((value) => typeof value === "number"));
    if (columns.some(({ total }) => total)) {
      const sums = columns.map(({ total }, j) => {
        if (!total) return j === 0 ? "Total" : null;
        const value = figures[j].reduce((sum, figure) => sum + figure, 0);
        figures[j].push(value);
        return items.length > 0 ? { formula: `=SUM(${addressOf(columnAt(j))})`, value } : 0;
      });
      rows.push(sums);
      this.style(area(top + items.length, left, 1, columns.length), STYLES.total);
    }
    rows.forEach((cells, i) => this.put(top + i, left, cells));
    this.row = top + rows.length;

    const figuresIn = (format: string): number[] =>
      figures.filter((_, j) => columns[j].format === format).flat();
    const allAmounts = [...figuresIn("amount"), ...rounded(figuresIn("rounded"))];
    const [amounts, decimals] = [amountFormat(allAmounts), decimalsFor(allAmounts)];
    columns.forEach(({ header, width = 0 }, j) => {
      const text = shown[j].reduce<number>((most, value) => Math.max(most, textWidth(value)), 0);
      const digits = figures[j].reduce((most, figure) => Math.max(most, figureWidth(figure, decimals)), 0);
      this.widen(left + j, Math.max(width, textWidth(String(header)), text, digits));
    });
    this.styleColumns(columns, area(top, left, rows.length, columns.length), amounts);
    return { header, body: area(top, left, items.length, columns.length), column: columnAt, amounts };
  }

  /** Neighbouring columns that look alike share one area. */
  private styleColumns<Item>(columns: readonly Column<Item>[], body: Area, amounts: string): void {
    const looks = columns.map(({ format, style }) => ({
      ...(format && {
        numberFormat: format === "amount" || format === "rounded" ? amounts : format,
        align: "right" as const,
      }),
      ...style,
    }));
    for (const { start, length } of runsOf(looks.map((look) => JSON.stringify(look))))
      if (Object.keys(looks[start]).length > 0)
        this.style(area(body.row, body.column + start, body.rows, length), looks[start]);
    for (const { start, length } of runsOf(looks.map(({ align }) => align)))
      if (looks[start].align)
        this.style(area(body.row - 1, body.column + start, 1, length), {
          align: looks[start].align,
          ...(looks[start].align === "right" && { numberFormat: FORMATS.header }),
        });
    // Text that follows figures would touch them.
    looks.forEach(({ align = "left" }, j) => {
      if (align === "left" && looks[j - 1]?.align === "right")
        this.style(area(body.row - 1, body.column + j, body.rows + 1), { align, indent: 1 });
    });
  }

  /** Keeps everything down to a table's header, and its first columns, in view. */
  freeze({ header }: Table, columns = 0): void {
    this.sheet.frozen = { rows: header.row + 1, columns };
  }

  /** Leaves this column, and those to its right, off the printed page. */
  endPrintAt(column: number): void {
    this.sheet.printedColumns = column;
  }

  /** Prints these columns on a single page. */
  onePage(columns: number): void {
    this.sheet.onePage = true;
    this.endPrintAt(columns);
  }

  /** In points. */
  setHeight(row: number, height: number): void {
    (this.sheet.rowHeights ??= []).push({ row, height });
  }

  /** Of so many columns, in characters. */
  widthOf(column: number, columns: number): number {
    this.widen(column + columns - 1, 0);
    return this.sheet.columnWidths.slice(column, column + columns).reduce((sum, width) => sum + width, 0);
  }

  /** Puts a chart's data out of sight. They must be the sheet's last columns. */
  hide(column: number, columns: number): void {
    this.sheet.hiddenColumns = { column, columns };
    this.endPrintAt(column);
  }

  /** Gives a table filter buttons, and repeats its header on each printed page. */
  filter({ header, body }: Table): void {
    if (body.rows > 0) this.sheet.filter = { ...header, rows: 1 + body.rows };
    this.sheet.printedHeader = header.row;
  }

  /** Gives an area a workbook-level name. */
  name(name: string, cells: Area): void {
    (this.sheet.names ??= []).push({ name, area: cells });
  }

  /** The cells from `row` down that a chart needs to be `width` characters wide. Call it once the widths are set. */
  room(column: number, width: number, rows: number): Area {
    let columns = 0;
    for (let spanned = 0; spanned < width; columns++) {
      this.widen(column + columns, 0);
      spanned += this.sheet.columnWidths[column + columns];
    }
    return area(this.row, column, rows, columns);
  }

  chart(chart: Chart): void {
    this.sheet.charts.push({ ...chart, name: CHART_PREFIX + chart.name });
    this.row = Math.max(this.row, chart.at.row + chart.at.rows + 1);
  }

  build(): Sheet {
    return this.sheet;
  }
}

function textWidth(value: string | number | null): number {
  return typeof value === "string" ? Math.min(WIDEST, value.length + 2) : 0;
}

/** With room for separators, brackets and bold type, since a figure that does not fit shows as ####. */
export function figureWidth(figure: number, decimals: number): number {
  return Math.ceil((Math.abs(figure).toFixed(0).length * 4) / 3) + decimals + 4;
}

/** The stretches of equal neighbours. */
export function runsOf(values: readonly unknown[]): { start: number; length: number }[] {
  const runs: { start: number; length: number }[] = [];
  values.forEach((value, i) => {
    if (i > 0 && value === values[i - 1]) runs[runs.length - 1].length++;
    else runs.push({ start: i, length: 1 });
  });
  return runs;
}
