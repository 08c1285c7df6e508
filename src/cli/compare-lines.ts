import type { Comparison } from "../analysis/compare/compare";
import type { Row } from "../analysis/compare/rows";
import { hitsInWords, meanInWords, rowNotes, termsInWords, verdictInWords } from "../report/compare-wording";
import { decimalsFor } from "../report/look";
import { tableLines } from "./output";

function rowLines(rows: readonly Row[]): string[] {
  const [first] = rows;
  const decimals = decimalsFor(rows.flatMap(({ mean, best, spread }) => [mean ?? 0, best ?? 0, spread ?? 0]));
  const columns: Record<string, (row: Row) => string> = {
    Algorithm: (row) => row.algorithm,
    ...(first.measure && {
      [`Mean ${first.measure}`]: (row: Row) => meanInWords(row.mean, row.meanInterval, decimals),
    }),
    ...(rows.some(({ spread }) => spread !== null) && {
      Best: (row: Row) => meanInWords(row.best, null, decimals),
      Spread: (row: Row) => meanInWords(row.spread, null, decimals),
    }),
    "RPD %": (row) => meanInWords(row.rpd, row.rpdInterval, 2),
    ...("hypervolume" in first && {
      Epsilon: (row: Row) => meanInWords(row.epsilon, row.epsilonInterval, 3),
      Spacing: (row: Row) => meanInWords(row.spacing, row.spacingInterval, 3),
    }),
    Hits: hitsInWords,
    Proven: (row) => String(row.proven),
    Seconds: (row) => meanInWords(row.seconds, null, 2),
  };
  const cells = Object.values(columns);
  return tableLines(
    [Object.keys(columns), ...rows.map((row) => cells.map((cell) => cell(row)))],
    [...cells.keys()].slice(1),
  );
}

/** Each algorithm's RPD on each of several portfolios. */
function portfolioLines({ cases, rows }: Comparison): string[] {
  if (cases.length < 2) return [];
  const cell = (row?: Row): string =>
    row?.runs === 0 ? "refused" : row?.solved === 0 ? "no plan" : meanInWords(row?.rpd, null, 2);
  const table = [
    ["RPD %", ...rows.map(({ algorithm }) => algorithm)],
    ...cases.map(({ name }, i) => [name, ...rows.map(({ portfolios }) => cell(portfolios?.[i]))]),
  ];
  return [...tableLines(table, [...table[0].keys()].slice(1)), ""];
}

export function comparisonLines(comparison: Comparison): string[] {
  return [
    ...portfolioLines(comparison),
    ...rowLines(comparison.rows),
    "",
    ...rowNotes(comparison),
    termsInWords(comparison),
    verdictInWords(comparison),
  ];
}
