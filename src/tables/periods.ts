// Works out the calendar from Settings, the Periods table and, where those are silent, the headers.
import {
  dayOf,
  firstDayOf,
  isoDate,
  partsOf,
  periodOfDay,
  PERIODS_PER_YEAR,
  type Day,
} from "../model/calendar";
import type { Calendar, PeriodUnit } from "../model/portfolio";
import { parseWhen, type When } from "./cells/dates";
import { parseDuration, timeUnitOf, type TimeUnit } from "./cells/durations";
import { fold, quoted, type Spellings } from "./cells/text";
import type { Entry } from "./entry";
import { LIMITS } from "./limits";
import type { Tables } from "./open";
import { datedColumns } from "./series";
import type { SettingEntries } from "./settings";
import type { Table } from "./table";
import { complainOfOrder, Timeline } from "./timeline";

const UNITS: Spellings<PeriodUnit> = {
  year: "years, yearly, annual, annually, yr, y, fiscal year, financial year",
  quarter: "quarters, quarterly, qtr, q",
  month: "months, monthly, m",
  week: "weeks, weekly, wk, w",
  day: "days, daily, d, working day, working days, business day",
};
const LONGEST_FIRST = Object.keys(UNITS) as PeriodUnit[];

interface Clue {
  entry: Entry;
  when: When;
}

/** The first run of periods that the input spells out: in Periods, or over the columns of Resources or Benefits. */
function cluesIn({ Periods, Resources, Benefits }: Tables): Clue[] {
  const down = ["Period", "Label"].map((field) =>
    (Periods?.rows ?? []).flatMap((row) => {
      const entry = Periods!.at(row, field);
      const when = parseWhen(entry.cell, Periods!.notation.date1904);
      return when ? { entry, when } : [];
    }),
  );
  const across = [Resources, Benefits].map((table) =>
    table ? datedColumns(table).map(({ column, when }) => ({ entry: table.heading(column), when })) : [],
  );
  const runs = [down[0], ...across, down[1]].filter((run) => run.length > 0);
  const says = ([{ when }]: Clue[]): boolean => when.kind !== "count" || when.unit !== undefined;
  return runs.find(([{ when }]) => when.kind !== "count") ?? runs.find(says) ?? [];
}

/** The unit whose consecutive periods these dates fall in, and the dates as they must then be read. */
function stepOfDates(clues: Clue[]): { unit: PeriodUnit; days: Day[] } | undefined {
  const readings = clues.flatMap(({ entry, when }) =>
    when.kind === "date" ? [entry.table.notation.likelyDays(when.days)] : [],
  );
  const ways = [readings.map((days) => days[0]), readings.map((days) => days.at(-1)!)];
  // The longer unit goes first: 1/1, 1/2 and 1/3 are far likelier to be months than days.
  for (const unit of readings.length > 1 ? LONGEST_FIRST : [])
    for (const days of ways) {
      const slack = unit === "day" || unit === "week" ? 0 : 3;
      if (days.every((day, j) => Math.abs(day - firstDayOf(unit, days[0], j + 1)) <= slack))
        return { unit, days };
    }
  return undefined;
}

/** The shortest unit that durations are typed in. */
function unitOfDurations(tables: Tables): { entry: Entry; unit: PeriodUnit } | undefined {
  const found = new Map<PeriodUnit, Entry>();
  const note = (unit: TimeUnit | "period" | undefined, entry: Entry): void => {
    const period = unit === "hour" || unit === "minute" || unit === "elapsed day" ? "day" : unit;
    if (period && period !== "period" && !found.has(period)) found.set(period, entry);
  };
  for (const table of [tables.Tasks, tables.Projects]) {
    const column = table?.column("Duration");
    if (!table || !column) continue;
    note(column.units.time, table.heading(column));
    for (const row of table.rows) {
      const cell = row.cells[column.index];
      if (typeof cell === "string")
        for (const { unit } of parseDuration(cell.trim()) ?? []) note(unit, table.at(row, column));
    }
  }
  // Plain durations beside lags such as "3FS+2 days" are in the same unit.
  for (const row of found.size === 0 && tables.Tasks?.column("Predecessors") ? tables.Tasks.rows : []) {
    const entry = tables.Tasks!.at(row, "Predecessors");
    const word = /(?:FS|SS|FF|SF) ?[+-] ?[\d.]+ ?([a-z]+)/i.exec(entry.text)?.[1];
    if (word) note(timeUnitOf(word), entry);
  }
  const unit = LONGEST_FIRST.findLast((each) => found.has(each));
  return unit && { entry: found.get(unit)!, unit };
}

function inferUnit(tables: Tables, horizon: Entry | undefined, clues: Clue[]): PeriodUnit {
  const [first] = clues;
  const ofHeaders = first && (first.when.kind === "date" ? stepOfDates(clues)?.unit : first.when.unit);
  const ofHorizon = horizon && (parseDuration(horizon.text)?.[0].unit ?? horizon.units.time);
  const ofProfiles =
    tables.Profiles &&
    datedColumns(tables.Profiles).map(({ column, when }) => ({
      entry: tables.Profiles!.heading(column),
      unit: when.kind === "date" ? undefined : when.unit,
    }))[0];
  const found = [
    { entry: first?.entry, unit: ofHeaders },
    ofProfiles,
    { entry: horizon, unit: ofHorizon },
    unitOfDurations(tables),
  ].find((each) => each?.unit && each.unit in UNITS);
  if (found && found.unit !== "year")
    found.entry!.warn(
      `Settings has no Period, so from ${quoted(found.entry!.text)} each period is taken to be a ${found.unit}. Set Period if it is not.`,
    );
  return (found?.unit as PeriodUnit | undefined) ?? "year";
}

function readStartDate(entry: Entry): Day | undefined {
  if (entry.read() === undefined) return undefined;
  const { notation } = entry.table;
  const when = parseWhen(entry.cell, notation.date1904);
  if (when?.kind === "span") return dayOf(when.year, when.offset + 1, 1);
  if (when?.kind !== "date")
    return entry.error(
      `Start date is ${quoted(entry.text)}, which is not a date. Type one such as 2027-01-01.`,
    );
  const days = notation.likelyDays(when.days);
  return days.length === 1 ? days[0] : complainOfOrder(entry, days);
}

/** Without a Start date, the first period that is named is period 1. */
function inferStart(timeline: Timeline, clues: Clue[]): void {
  const [{ entry, when }] = clues;
  if (when.kind === "span") {
    timeline.start = dayOf(when.year, when.offset + 1, 1);
    timeline.fiscal = when.fiscal;
  } else if (when.kind === "date") {
    const days = stepOfDates(clues)?.days ?? entry.table.notation.likelyDays(when.days).slice(0, 1);
    const endsMonth = PERIODS_PER_YEAR[timeline.unit] <= 12 && partsOf(days[0] + 1).date === 1;
    timeline.start = endsMonth ? firstDayOf(timeline.unit, days[0] + 1, 0) : days[0];
  }
}

export function readTimeline(tables: Tables, { known }: SettingEntries): Timeline {
  const clues = cluesIn(tables);
  const perYear = known["Periods per year"]?.number({ min: 0.01, max: 10_000 });
  const stated =
    known.Period?.choice(UNITS) ?? LONGEST_FIRST.find((unit) => PERIODS_PER_YEAR[unit] === perYear);
  const unit = stated ?? (perYear ? "year" : inferUnit(tables, known.Horizon, clues));
  const timeline = new Timeline(unit, perYear ?? PERIODS_PER_YEAR[unit], stated !== undefined || !perYear);
  if (stated && perYear && Math.abs(perYear / PERIODS_PER_YEAR[unit] - 1) > 0.5)
    known["Periods per year"]!.error(
      `A year does not have ${perYear} ${unit}s. Correct Period or Periods per year, or delete one of them.`,
    );

  const startDate = known["Start date"];
  if (startDate && !timeline.regular)
    startDate.error(
      "A Start date needs a Period of year, quarter, month, week or day. Add that setting, or delete this one.",
    );
  else if (startDate) timeline.start = readStartDate(startDate);
  else if (clues.length > 0 && timeline.regular) inferStart(timeline, clues);
  timeline.faulty = startDate !== undefined && timeline.start === undefined;

  const { start } = timeline;
  const [first] = clues;
  if (
    start !== undefined &&
    first?.when.kind === "span" &&
    (first.when.unit === "year" || first.when.fiscal)
  ) {
    // A year from July 2026 is FY2027 in some firms and FY2026 in others: the first header tells which.
    const { year, month } = partsOf(start);
    if (first.when.year === year || (month > 1 && first.when.year === year + 1))
      timeline.firstYear = first.when.year;
  }
  const step = start === undefined ? undefined : stepOfDates(clues);
  if (step?.unit === unit && periodOfDay(unit, start!, step.days[0]) === 1)
    clues.forEach(({ entry }, j) => timeline.labels.set(fold(entry.text), j + 1));
  return timeline;
}

export interface PeriodsTable {
  count: number;
  labels?: string[];
  factors?: number[];
  /** Its last discount factor. */
  last?: Entry;
}

export function readPeriods(table: Table | undefined, timeline: Timeline): PeriodsTable {
  if (!table) return { count: 0 };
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
    if (period === 0 && fromZero) return entry.warn("Periods count from 1, so this row is not used.");
    if (period < 1 || period > LIMITS.periods)
      return entry.error(`${quoted(entry.text)} is period ${period}. Number the periods 1, 2, 3 and so on.`);
    if (byPeriod.has(period)) return entry.error(`Period ${period} has two rows. Delete or renumber one.`);
    const named = label.empty && when?.kind !== "count" ? entry : label;
    const labelWhen = parseWhen(named.cell, table.notation.date1904);
    const text =
      typeof named.cell === "number" && labelWhen?.kind === "date"
        ? isoDate(labelWhen.days[0])
        : (named.read() ?? "");
    if (text !== "") timeline.labels.set(fold(named.text), period);
    byPeriod.set(period, { label: text, factor: table.at(row, "Discount factor") });
  });
  const rows = Array.from({ length: byPeriod.size }, (_, t) => byPeriod.get(t + 1));
  if (!rows.every((row) => row !== undefined)) {
    if (table.problems.errorCount === before)
      table.corner.error(`Period ${rows.indexOf(undefined) + 1} has no row. List every period from 1.`);
    return { count: table.rows.length };
  }
  const labels = rows.some(({ label }) => label !== "") ? rows.map(({ label }) => label) : undefined;
  const discounted = rows.slice(0, rows.findLastIndex(({ factor }) => !factor.empty) + 1);
  const factors = discounted.map(({ factor }) => {
    const value = factor.empty
      ? factor.error("This period has no Discount factor, though later ones do. Type one.")
      : factor.number({ min: 0, max: 10 });
    return value ?? 1;
  });
  if (factors[0] === 0) discounted[0].factor.error("The first Discount factor cannot be 0.");
  return {
    count: rows.length,
    labels,
    factors: factors.length > 0 ? factors : undefined,
    last: discounted.at(-1)?.factor,
  };
}

/** `periods` is how many need a label, which only matters for fiscal years that have no dates. */
export function calendarOf(timeline: Timeline, typed: string[] | undefined, periods: number): Calendar {
  const { unit, start, fiscal } = timeline;
  const calendar: Calendar = { unit };
  if (typed) calendar.labels = typed;
  if (start === undefined) return calendar;
  if (!fiscal) return { ...calendar, startDate: isoDate(start) };
  calendar.labels = Array.from({ length: Math.max(periods, typed?.length ?? 0) }, (_, t) => {
    const { year, month } = partsOf(firstDayOf(unit, start, t + 1));
    const name = fiscal === "begins" ? `${year}/${String(year + 1).slice(-2)}` : `FY${year}`;
    return typed?.[t] || name + (unit === "year" ? "" : ` Q${Math.ceil(month / 3)}`);
  });
  return calendar;
}
