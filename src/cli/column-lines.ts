import { figureInWords } from "../model/words";
import { valueOf } from "../report/areas";
import type { Column } from "../report/builder";
import { decimalsFor, FORMATS, rounded } from "../report/look";
import { tableLines } from "./output";

const DECIMALS: Record<string, number> = { [FORMATS.index]: 2, [FORMATS.years]: 1, [FORMATS.whole]: 0 };

/** A sheet's table as lines of text, without the columns that are empty. */
export function columnLines<Item>(items: readonly Item[], columns: readonly Column<Item>[]): string[] {
  const filled = columns
    .map((column) => ({ ...column, values: items.map((item, row) => valueOf(column.cell(item, row)) ?? "") }))
    .filter(({ values }) => values.some((value) => value !== ""));
  if (filled.length === 0) return [];
  const figures = filled.flatMap(({ format, values }) =>
    format === "rounded" ? values.filter((value) => typeof value === "number") : [],
  );
  const usual = decimalsFor(rounded(figures));
  const inWords = (value: string | number, format?: string): string => {
    if (typeof value === "string" || !format) return String(value);
    return format === FORMATS.percent
      ? `${figureInWords(100 * value, 1)}%`
      : figureInWords(value, DECIMALS[format] ?? usual);
  };
  return tableLines(
    [
      filled.map(({ header }) => String(header)),
      ...items.map((_, i) => filled.map(({ values, format }) => inWords(values[i], format))),
    ],
    filled.flatMap(({ format }, j) => (format ? j : [])),
  );
}
