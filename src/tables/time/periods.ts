// Works out the calendar from Settings, the Periods table and, where those are silent, the headers.
import {
  dayOf,
  firstDayOf,
  isoDate,
  partsOf,
  periodOfDay,
  PERIODS_PER_YEAR,
  type Day,
} from "../../model/calendar";
import type { Calendar, PeriodUnit } from "../../model/portfolio";
import { parseWhen } from "../cells/dates";
import { PERIOD_UNITS } from "../cells/durations";
import { fold, quoted } from "../cells/text";
import type { Entry } from "../table/entry";
import { LIMITS } from "../grid/limits";
import type { Layout } from "../layout/layout";
import { cluesIn, inferUnit, LONGEST_FIRST, stepOfDates, type Clue } from "./period-unit";
import type { Table } from "../table/table";
import { complainOfOrder, Timeline, type Dating } from "./timeline";

function readStartDate(entry: Entry): Day | undefined {
  if (entry.read() === undefined) return undefined;
  const { notation } = entry.holder;
  const when = parseWhen(entry.cell, notation.date1904);
  if (when?.kind === "span") return dayOf(when.year, when.offset + 1, 1);
  if (when?.kind !== "date")
    return entry.error(
      "not-a-date",
      `Start date is ${quoted(entry.text)}, which is not a date. Type one such as 2027-01-01.`,
    );
  const days = notation.likelyDays(when.days);
  return days.length === 1 ? days[0] : complainOfOrder(entry, days);
}

/** Without a Start date, the first period that is named is period 1. */
function inferStart(unit: PeriodUnit, clues: Clue[]): Dating {
  const [{ entry, when }] = clues;
  if (when.kind === "span") return { start: dayOf(when.year, when.offset + 1, 1), fiscal: when.fiscal };
  if (when.kind !== "date") return {};
  const days = stepOfDates(clues)?.days ?? entry.holder.notation.likelyDays(when.days).slice(0, 1);
  const endsMonth = PERIODS_PER_YEAR[unit] <= 12 && partsOf(days[0] + 1).date === 1;
  return { start: endsMonth ? firstDayOf(unit, days[0] + 1, 0) : days[0] };
}

/** A year from July 2026 is FY2027 in some firms and FY2026 in others: the first header tells which. */
function nameOfFirst(start: Day, [clue]: Clue[]): Dating["first"] {
  const when = clue?.when;
  if (when?.kind !== "span" || (when.unit !== "year" && !when.fiscal)) return undefined;
  const { year, month } = partsOf(start);
  return when.year === year || ((month > 1 || when.offset > 0) && when.year === year + 1) ? when : undefined;
}

export function readTimeline(layout: Layout): Timeline {
  const { known } = layout.settings;
  const clues = cluesIn(layout);
  const perYear = known["Periods per year"]?.number({ min: 0.01, max: 10_000 });
  const stated =
    known.Period?.choice(PERIOD_UNITS) ?? LONGEST_FIRST.find((unit) => PERIODS_PER_YEAR[unit] === perYear);
  const unit = stated ?? (perYear ? "year" : inferUnit(layout, clues));
  const [periodsPerYear, isRegular] = [perYear ?? PERIODS_PER_YEAR[unit], stated !== undefined || !perYear];
  if (stated && perYear && Math.abs(perYear / PERIODS_PER_YEAR[unit] - 1) > 0.5)
    known["Periods per year"]!.error(
      "wrong-period-unit",
      `A year does not have ${perYear} ${unit}s. Correct Period or Periods per year, or delete one of them.`,
    );

  const startDate = known["Start date"];
  if (startDate && !isRegular)
    startDate.error(
      "wrong-period-unit",
      "A Start date needs a Period of year, quarter, month, week or day. Add that setting, or delete this one.",
    );
  if (startDate && unit === "day" && periodsPerYear >= 360)
    startDate.warn(
      "time-converted",
      "Dates count working days, Monday to Friday, whatever Periods per year says.",
    );
  const { start, fiscal }: Dating = !isRegular
    ? {}
    : startDate
      ? { start: readStartDate(startDate) }
      : clues.length > 0
        ? inferStart(unit, clues)
        : {};
  if (start === undefined)
    return new Timeline(unit, periodsPerYear, isRegular, { faulty: startDate !== undefined });

  const timeline = new Timeline(unit, periodsPerYear, isRegular, {
    start,
    fiscal,
    first: nameOfFirst(start, clues),
    naming: clues[0]?.when.kind === "span" ? clues[0].when.fiscal : undefined,
  });
  const step = stepOfDates(clues);
  const areInStep = step?.unit === unit && periodOfDay(unit, start, step.days[0]) === 1;
  return areInStep ? timeline.withLabels(clues.map(({ entry }, j) => [fold(entry.text), j + 1])) : timeline;
}

export interface PeriodsTable {
  count: number;
  labels?: string[];
  factors?: number[];
  /** Its last discount factor. */
  last?: Entry;
}

/** The Periods table, and the timeline with its labels. */
export function readPeriods(
  table: Table | undefined,
  timeline: Timeline,
): { periods: PeriodsTable; timeline: Timeline } {
  if (!table) return { periods: { count: 0 }, timeline };
  const typed: [string, number][] = [];
  const byPeriod = new Map<number, { label: string; factor: Entry }>();
  const before = table.problems.errorCount;
  const fromZero = table.rows.length > 0 && table.at(table.rows[0], "Period").text === "0";
  table.rows.forEach((row, order) => {
    const [entry, label] = [table.at(row, "Period"), table.at(row, "Label")];
    const when = parseWhen(entry.cell, table.notation.date1904);
    const period =
      when &&
      (when.kind === "count" || !timeline.faulty) &&
      !(when.kind === "span" && when.bare && when.year === order + 1)
        ? timeline.period(entry, "last")
        : order + 1;
    if (period === undefined) return;
    if (period === 0 && fromZero)
      return entry.warn("before-start", "Periods count from 1, so this row is not used.");
    if (period < 1 || period > LIMITS.periods)
      return entry.error(
        "out-of-range",
        `${quoted(entry.text)} is period ${period}. Number the periods 1, 2, 3 and so on.`,
      );
    if (byPeriod.has(period))
      return entry.error("period-twice", `Period ${period} has two rows. Delete or renumber one.`);
    const named = label.empty && when?.kind !== "count" ? entry : label;
    const labelWhen = parseWhen(named.cell, table.notation.date1904);
    const text =
      typeof named.cell === "number" && labelWhen?.kind === "date"
        ? isoDate(labelWhen.days[0])
        : (named.read() ?? "");
    if (text !== "") typed.push([fold(named.text), period]);
    byPeriod.set(period, { label: text, factor: table.at(row, "Discount factor") });
  });
  const rows = Array.from({ length: byPeriod.size }, (_, t) => byPeriod.get(t + 1));
  if (!rows.every((row) => row !== undefined)) {
    if (table.problems.errorCount === before)
      table.corner.error(
        "period-missing",
        `Period ${rows.indexOf(undefined) + 1} has no row. List every period from 1.`,
      );
    return { periods: { count: table.rows.length }, timeline: timeline.withLabels(typed) };
  }
  const labels = rows.some(({ label }) => label !== "") ? rows.map(({ label }) => label) : undefined;
  const discounted = rows.slice(0, rows.findLastIndex(({ factor }) => !factor.empty) + 1);
  const factors = discounted.map(({ factor }) => {
    const value = factor.empty
      ? factor.error("missing-figure", "This period has no Discount factor, though later ones do. Type one.")
      : factor.number({ min: 0, max: 10 });
    return value ?? 1;
  });
  if (factors[0] === 0) discounted[0].factor.error("out-of-range", "The first Discount factor cannot be 0.");
  const periods = {
    count: rows.length,
    labels,
    factors: factors.length > 0 ? factors : undefined,
    last: discounted.at(-1)?.factor,
  };
  return { periods, timeline: timeline.withLabels(typed) };
}

function yearName(year: number, fiscal: Dating["fiscal"]): string {
  return fiscal === "begins" ? `${year}/${String(year + 1).slice(-2)}` : `${fiscal ? "FY" : ""}${year}`;
}

/** Beside a Start date, years keep the names under which they were typed. */
function firstYearOf(timeline: Timeline, start: Day): Calendar["firstYear"] {
  const { unit, naming, first } = timeline;
  const isPlainYear = first && unit === "year" && partsOf(start).month > 1;
  if (!naming && !isPlainYear) return undefined;
  return { name: yearName(timeline.firstYear(naming, start), naming), monthsBefore: first?.offset ?? 0 };
}

/** `periods` is how many need a label, which only matters for fiscal years that have no dates. */
export function calendarOf(timeline: Timeline, typed: string[] | undefined, periods: number): Calendar {
  const { unit, start, fiscal } = timeline;
  const calendar: Calendar = { unit };
  if (typed) calendar.labels = typed;
  if (start === undefined) return calendar;
  if (!fiscal) {
    const firstYear = firstYearOf(timeline, start);
    return { ...calendar, startDate: isoDate(start), ...(firstYear && { firstYear }) };
  }
  calendar.labels = Array.from({ length: Math.max(periods, typed?.length ?? 0) }, (_, t) => {
    const { year, month } = partsOf(firstDayOf(unit, start, t + 1));
    return typed?.[t] || yearName(year, fiscal) + (unit === "year" ? "" : ` Q${Math.ceil(month / 3)}`);
  });
  return calendar;
}
