import type { Day } from "../../model/calendar";
import { dateOrderOf } from "../cells/dates";
import { parseNumber } from "../cells/numbers";
import type { Grid } from "../grid/grid";

export type DecimalMark = "point" | "comma";

/** A table's cells. Its titles, and its columns of words and lists, say nothing of how numbers are written. */
export interface Sample {
  grid: Grid;
  firstRow: number;
  figureColumns: number[];
}

/** Settles `1,200` and `01/02/2027` by the cells of the same input that can be read in only one way. */
export class Notation {
  private readonly marks = new Map<Sample, DecimalMark[]>();
  private orders?: Set<string>;
  /** The first that was typed in a cell with a figure. */
  currency?: string;

  constructor(
    readonly date1904: boolean,
    private readonly samples: readonly Sample[] = [],
  ) {}

  private marksIn(sample: Sample): DecimalMark[] {
    if (this.marks.has(sample)) return this.marks.get(sample)!;
    const marks = new Set<DecimalMark>();
    for (const cells of sample.grid.rows.slice(sample.firstRow))
      for (const index of sample.figureColumns) {
        const cell = cells[index];
        const typed = typeof cell === "string" && /[.,]/.test(cell) ? parseNumber(cell.trim()) : undefined;
        if (typed && typed.byComma === undefined) marks.add("point");
        if (typed && typed.byPoint === undefined) marks.add("comma");
      }
    this.marks.set(sample, [...marks]);
    return [...marks];
  }

  /** The marks that a table is seen to use, or failing that the tables that were saved like it. */
  decimalMarks(grid: Grid): DecimalMark[] {
    const own = this.samples.filter((each) => each.grid === grid).flatMap((each) => this.marksIn(each));
    if (own.length > 0) return own;
    const alike = this.samples.filter((each) => each.grid.separator === grid.separator);
    return [...new Set(alike.flatMap((other) => this.marksIn(other)))];
  }

  /** The first currency that was typed in a cell, once `currency` has been met too. */
  firstCurrency(currency: string): string {
    return (this.currency ??= currency);
  }

  /** Narrows a date's two readings to one, where other dates show the order of day and month. */
  likelyDays(days: Day[]): Day[] {
    if (days.length < 2) return days;
    if (!this.orders) {
      this.orders = new Set();
      for (const { grid } of this.samples)
        for (const cells of grid.rows)
          for (const cell of cells) {
            const order = typeof cell === "string" && /\d[-/]\d/.test(cell) && dateOrderOf(cell);
            if (order) this.orders.add(order);
          }
    }
    return this.orders.size === 1 ? [days[this.orders.has("day first") ? 0 : 1]] : days;
  }
}
