import { yearsOf, type Year } from "../analysis/spans";
import { periodLabel } from "../model/calendar";
import type { Span } from "../model/plan";
import type { Calendar, Portfolio } from "../model/portfolio";
import { runsOf, type Column } from "./builder";
import { COLORS, FORMATS } from "./look";
import { hasLabels, spanInWords } from "./wording";

export { lastPeriodShown } from "../analysis/summary/summary";

export function periodsFrom(first: number, last: number): number[] {
  return Array.from({ length: last - first + 1 }, (_, j) => first + j);
}

/** A period's label, or its number as a number. */
export function periodHeader(calendar: Calendar, period: number): string | number {
  if (period === 0) return "Outset";
  return hasLabels(calendar) ? periodLabel(calendar, period) : period;
}

/** The unbroken stretches among the periods worked. */
export function stretchesOf(periods: readonly number[]): Span[] {
  return runsOf(periods.map((period, j) => period - j)).map(({ start, length }) => ({
    start: periods[start],
    finish: periods[start + length - 1],
  }));
}

/** `2–3, 8–9`. */
export function periodsInWords(periods: readonly number[]): string {
  return stretchesOf(periods)
    .map(({ start, finish }) => (start === finish ? `${start}` : `${start}–${finish}`))
    .join(", ");
}

/** Start and Finish, as period numbers that formulas can use. */
export function spanColumns<Item>(spanOf: (item: Item) => Span | undefined): Column<Item>[] {
  return [
    { header: "Start", cell: (item) => spanOf(item)?.start, format: FORMATS.whole },
    { header: "Finish", cell: (item) => spanOf(item)?.finish, format: FORMATS.whole },
  ];
}

/** The same in words, where periods have labels. */
export function whenColumns<Item>(
  calendar: Calendar,
  spanOf: (item: Item) => Span | undefined,
): Column<Item>[] {
  const cell = (item: Item): string | undefined => {
    const span = spanOf(item);
    return span && spanInWords(calendar, span);
  };
  return hasLabels(calendar) ? [{ header: "When", cell, style: { align: "center" } }] : [];
}

/** The years up to a period, where they have several periods each and so are worth totals of their own. */
export function yearsToTotal(portfolio: Portfolio, last: number): Year[] {
  const years = yearsOf({ ...portfolio, horizon: last });
  return years.length > 1 && years.some((year) => year.last > year.first) ? years : [];
}

/** It stands after the periods' columns, so that those keep their places. */
export function yearColumn<Item>({ label }: Year, cell: Column<Item>["cell"]): Column<Item> {
  return { header: `All ${label}`, cell, format: "amount", style: { bold: true, fill: COLORS.band } };
}
