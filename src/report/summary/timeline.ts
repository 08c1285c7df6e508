// A timeline of filled cells, which prints and pastes as it stands.
import { lastPeriodShown } from "../../analysis/summary/summary";
import { yearsOf } from "../../analysis/spans";
import { daysOf, dayInWords, MONTH_NAMES, partsOf, periodLabel } from "../../model/calendar";
import type { Plan, Span } from "../../model/plan";
import type { Calendar, Portfolio } from "../../model/portfolio";
import { counted } from "../../model/words";
import { area } from "../areas";
import { runsOf, type Column, type SheetBuilder } from "../builder";
import { clipped, COLORS, STYLES } from "../look";
import { periodsFrom } from "../periods";
import { hasLabels, spanInWords } from "../wording";

export interface TimelineBar extends Span {
  label: string;
  cost: number;
  kind: "mandatory" | "chosen" | "others";
}

/** In characters. */
const WIDTH = { name: 36, bars: 48, cell: 1.25 };
const FILLS = { mandatory: COLORS.mandatory, chosen: COLORS.bar, others: COLORS.faint };

/** `Jul 2026 – Jun 2028`, where there are dates. */
function whenInWords(calendar: Calendar, span: Span): string {
  const days = daysOf(calendar, span);
  if (!days) return spanInWords(calendar, span);
  const isShort = calendar.unit === "day" || calendar.unit === "week";
  const ends = [days.first, days.last].map((day) => dayInWords(day).replace(isShort ? "" : /^\d+ /, ""));
  return [...new Set(ends)].join(" – ");
}

/** The largest, in their order, and one bar for all the rest. */
export function atMost(bars: TimelineBar[], rows: number, noun: string): TimelineBar[] {
  if (bars.length <= rows) return bars;
  const bySize = bars.toSorted((a, b) => b.cost - a.cost || b.finish - b.start - (a.finish - a.start));
  const [largest, rest] = [new Set(bySize.slice(0, rows - 1)), bySize.slice(rows - 1)];
  const others = rest.reduce((sum, { start, finish, cost }) => ({
    ...sum,
    start: Math.min(sum.start, start),
    finish: Math.max(sum.finish, finish),
    cost: sum.cost + cost,
  }));
  const label = counted(rest.length, `other ${noun}`);
  return [...bars.filter((bar) => largest.has(bar)), { ...others, label, kind: "others" }];
}

/** What each cell's first period is called, in the finest terms that have room to be read. */
function scaleOf(portfolio: Portfolio, periods: number[], cellWidth: number): string[] {
  const { calendar } = portfolio;
  const years = yearsOf(portfolio);
  const monthOf = (period: number): string => {
    const { year, month } = partsOf(daysOf(calendar, { start: period, finish: period })!.first);
    return `${MONTH_NAMES[month - 1]} ${year}`;
  };
  const scales = [
    periods.map((period) => periodLabel(calendar, period)),
    ...(calendar.startDate && portfolio.discounting.periodsPerYear >= 12 ? [periods.map(monthOf)] : []),
  ];
  const byYear = periods.map((period) => years.find(({ last }) => period <= last)!.label);
  const fits = (names: string[]): boolean =>
    runsOf(names).length * (names.at(-1)!.length + 0.5) <= periods.length * cellWidth;
  return scales.find(fits) ?? (hasLabels(calendar) && new Set(byYear).size > 2 ? byYear : scales.at(-1)!);
}

function addScale(
  sheet: SheetBuilder,
  row: number,
  left: number,
  rows: number,
  names: string[],
  cellWidth: number,
): void {
  sheet.style(area(row, left, 1, names.length), { ...STYLES.header, fontSize: 10, align: "left" });
  const needs = (name: string): number => Math.ceil((name.length + 0.5) / cellWidth);
  const ticks: number[] = [];
  for (const { start } of runsOf(names)) {
    const isClear = ticks.length === 0 || start >= ticks.at(-1)! + needs(names[ticks.at(-1)!]);
    if (isClear && start + needs(names[start]) <= names.length) ticks.push(start);
  }
  ticks.forEach((start, i) => {
    sheet.put(row, left + start, [names[start]]);
    if (i % 2 === 1)
      sheet.style(area(row + 1, left + start, rows, (ticks[i + 1] ?? names.length) - start), {
        fill: COLORS.band,
      });
  });
}

export interface Timeline {
  bars: TimelineBar[];
  /** What a bar is. */
  noun: string;
  costHeader: string;
  rows: number;
  column: number;
}

/** From the builder's row down. Gives the column after its last. */
export function addTimeline(
  sheet: SheetBuilder,
  portfolio: Portfolio,
  plan: Plan,
  timeline: Timeline,
): number {
  const { calendar, planFrom = 1 } = portfolio;
  const { noun, column } = timeline;
  const bars = atMost(timeline.bars, timeline.rows, noun);
  const cost: Column<TimelineBar> = {
    header: timeline.costHeader,
    cell: (bar) => bar.cost,
    format: "rounded",
    style: { indent: 1 },
    width: 11,
  };
  const { header, body } = sheet.table(
    bars,
    [
      {
        header: noun === "task" ? "Task" : "Project",
        cell: ({ label }) => clipped(label, WIDTH.name),
      },
      {
        header: hasLabels(calendar) ? "When" : "Periods",
        cell: (bar) => whenInWords(calendar, bar),
        style: STYLES.muted,
      },
      ...(bars.some((bar) => bar.cost !== 0) ? [cost] : []),
    ],
    column,
  );
  sheet.narrow(column + 1, 0.9 * sheet.widthOf(column + 1, 1));
  if (header.columns > 2) sheet.style(area(header.row, column + 2), { indent: 1 });
  const left = column + header.columns;
  const all = periodsFrom(planFrom, Math.max(planFrom, lastPeriodShown(portfolio, plan)));
  const step = Math.ceil((all.length * WIDTH.cell) / WIDTH.bars);
  const periods = all.filter((_, t) => t % step === 0);
  const cellWidth = Number((WIDTH.bars / periods.length).toFixed(2));
  periods.forEach((_, j) => sheet.narrow(left + j, cellWidth));
  addScale(sheet, header.row, left, bars.length, scaleOf(portfolio, periods, cellWidth), cellWidth);
  const cellOf = (period: number): number =>
    Math.min(periods.length - 1, Math.max(0, Math.floor((period - planFrom) / step)));
  bars.forEach(({ start, finish, kind }, i) => {
    const [first, last] = [cellOf(Math.min(start, finish)), cellOf(finish)];
    if (finish < start)
      sheet.put(body.row + i, left + last, ["◆"], {
        color: FILLS[kind],
        align: finish < planFrom ? "left" : "right",
      });
    else
      sheet.style(area(body.row + i, left + first, 1, last - first + 1), {
        fill: FILLS[kind],
        lineAbove: "#FFFFFF",
        lineBelow: "#FFFFFF",
      });
  });
  return left + periods.length;
}
