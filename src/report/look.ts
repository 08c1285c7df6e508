// The colours, styles and number formats that all our sheets share.
import { currencyPrefix, scaleSuffix } from "../model/money";
import type { MoneyUnit } from "../model/portfolio";
import { decimalsFor } from "../model/words";
import type { Style } from "./sheet";

export { decimalsFor };

export const COLORS = {
  dark: "#1F3864",
  bar: "#2F6DB5",
  mandatory: "#7F7F7F",
  faint: "#B4C7E7",
  limit: "#C55A11",
  muted: "#666666",
  rule: "#BFBFBF",
  band: "#EAF0F8",
  highlight: "#FCE9D9",
  link: "#0563C1",
  typed: "#0000FF",
} as const;

export const STYLES = {
  title: { bold: true, fontSize: 16, color: COLORS.dark },
  heading: { bold: true, color: COLORS.dark },
  caution: { bold: true, color: COLORS.limit },
  muted: { color: COLORS.muted },
  header: { bold: true, color: "#FFFFFF", fill: COLORS.dark },
  total: { bold: true, lineAbove: COLORS.dark },
  headline: { bold: true, fontSize: 13, color: COLORS.dark, fill: COLORS.band },
} satisfies Record<string, Style>;

/** Every format leaves room for a closing bracket, so that digits line up from column to column. */
export const FORMATS = {
  whole: "0_)",
  percent: "0.0%_)",
  rate: "0.00%_)",
  factor: "0.0000_)",
  index: "0.00_);(0.00)",
  years: "0.0_)",
  /** For a figure that formulas may point at, but that means nothing in this plan. */
  unseen: ";;;",
  header: "General_);-General_);0_);@_)",
} as const;

/** An accountant's format for figures that are read together: brackets for negatives and a dash for nothing. */
export function amountFormat(figures: readonly number[]): string {
  const decimals = decimalsFor(figures);
  const digits = decimals > 0 ? `#,##0.${"0".repeat(decimals)}` : "#,##0";
  return `${digits}_);(${digits});"–"_)`;
}

/** Whole numbers, where the largest has three digits without its decimals. */
export function rounded(figures: readonly number[]): readonly number[] {
  return figures.some((figure) => Math.abs(figure) >= 100) ? figures.map(Math.round) : figures;
}

/** `amountFormat` with the currency and scale, for a figure that stands alone. */
export function moneyFormat(figure: number, unit?: MoneyUnit): string {
  const [prefix, suffix] = [currencyPrefix(unit), scaleSuffix(unit)].map((text) => text && `"${text}"`);
  return amountFormat([figure]).replace(/#,##0(?:\.0+)?/g, (digits) => prefix + digits + suffix);
}

/** Text that would run into the next cell, cut short. */
export function clipped(text: string, most: number): string {
  return text.length > most ? `${text.slice(0, most - 1).trimEnd()}…` : text;
}

/** The least of 1, 2, 5, 10, 20… that divides a span into no more than `ticks` steps. */
export function stepFor(span: number, ticks: number): number {
  for (let power = 1; ; power *= 10)
    for (const step of [power, 2 * power, 5 * power]) if (span <= step * ticks) return step;
}
