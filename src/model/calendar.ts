import type { Calendar, PeriodUnit } from "./portfolio";

/** A date, as days since 1 January 1970. */
export type Day = number;

export const PERIODS_PER_YEAR: Record<PeriodUnit, number> = {
  year: 1,
  quarter: 4,
  month: 12,
  week: 52,
  day: 260,
};

export const MONTH_NAMES = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");

const DAY_MS = 86_400_000;
/** 5 January 1970. */
const A_MONDAY = 4;

/** Months count from 1, and may run past 12. */
export function dayOf(year: number, month: number, date: number): Day {
  return Date.UTC(year, month - 1, date) / DAY_MS;
}

export function partsOf(day: Day): { year: number; month: number; date: number } {
  const time = new Date(day * DAY_MS);
  return { year: time.getUTCFullYear(), month: time.getUTCMonth() + 1, date: time.getUTCDate() };
}

/** yyyy-mm-dd. */
export function isoDate(day: Day): string {
  return new Date(day * DAY_MS).toISOString().split("T")[0];
}

export function dayOfIso(date: string): Day {
  return Date.parse(date) / DAY_MS;
}

/** How many Mondays to Fridays lie between a fixed Monday and this day. */
function workingDaysBefore(day: Day): number {
  const weeks = Math.floor((day - A_MONDAY) / 7);
  return weeks * 5 + Math.min(5, day - A_MONDAY - weeks * 7);
}

/** The day on which a period begins, where period 1 begins on `start`. */
export function firstDayOf(unit: PeriodUnit, start: Day, period: number): Day {
  if (unit === "week") return start + 7 * (period - 1);
  if (unit === "day") {
    const count = workingDaysBefore(start) + period - 1;
    return A_MONDAY + count + 2 * Math.floor(count / 5);
  }
  const { year, month, date } = partsOf(start);
  const later = month + ((period - 1) * 12) / PERIODS_PER_YEAR[unit];
  // From the 31st, a shorter month begins on its last day.
  return Math.min(dayOf(year, later, date), dayOf(year, later + 1, 0));
}

/** The day on which a period ends. Period 0 ends as the first begins. */
export function lastDayOf(unit: PeriodUnit, start: Day, period: number): Day {
  if (period < 1) return start;
  return unit === "day" ? firstDayOf(unit, start, period) : firstDayOf(unit, start, period + 1) - 1;
}

/** The first and last days of some periods, where the calendar has dates. A milestone has just one. */
export function daysOf(
  { unit, startDate }: Calendar,
  { start, finish }: { start: number; finish: number },
): { first: Day; last: Day } | undefined {
  if (!startDate) return undefined;
  const last = lastDayOf(unit, dayOfIso(startDate), finish);
  return { first: finish < start ? last : firstDayOf(unit, dayOfIso(startDate), start), last };
}

/** `3 Mar 2027`, which nobody can take for another date. */
export function dayInWords(day: Day): string {
  const { year, month, date } = partsOf(day);
  return `${date} ${MONTH_NAMES[month - 1]} ${year}`;
}

/** A date as Excel numbers it. */
export function serialOf(day: Day, date1904 = false): number {
  return day - (date1904 ? dayOf(1904, 1, 1) : dayOf(1899, 12, 30));
}

/** The period that holds a day; 0 or less before the start. A weekend belongs to its Friday. */
export function periodOfDay(unit: PeriodUnit, start: Day, day: Day): number {
  if (unit === "week") return Math.floor((day - start) / 7) + 1;
  if (unit === "day") return workingDaysBefore(day + 1) - workingDaysBefore(start);
  const [from, to] = [partsOf(start), partsOf(day)];
  const months = (to.year - from.year) * 12 + to.month - from.month;
  const period = Math.floor((months * PERIODS_PER_YEAR[unit]) / 12) + 1;
  return firstDayOf(unit, start, period) > day ? period - 1 : period;
}

/** `FY2029` or `2028/29`, two years after `FY2027` or `2026/27`. */
function yearAfter(name: string, years: number): string {
  return name.replace(/\d+/g, (digits) =>
    String(Number(digits) + years)
      .padStart(digits.length, "0")
      .slice(-digits.length),
  );
}

/** The named year in which a period begins, and how many whole months of it have passed by then. */
function inNamedYear(
  { unit, startDate, firstYear }: Calendar,
  period: number,
): { name: string; months: number } | undefined {
  if (!firstYear || !startDate) return undefined;
  const start = dayOfIso(startDate);
  const months = firstYear.monthsBefore + periodOfDay("month", start, firstDayOf(unit, start, period)) - 1;
  const years = Math.floor(months / 12);
  return { name: yearAfter(firstYear.name, years), months: months - 12 * years };
}

/** What people call a period: its typed label, else its date, else its number. Period 0 comes just before the first. */
export function periodLabel(calendar: Calendar, period: number): string {
  const { unit, startDate, labels } = calendar;
  const typed = labels?.[period - 1];
  if (typed) return typed;
  if (!startDate) return String(period);
  const named = inNamedYear(calendar, period);
  if (named && unit === "year") return named.name;
  if (named && unit === "quarter") return `${named.name} Q${Math.floor(named.months / 3) + 1}`;
  const day = firstDayOf(unit, dayOfIso(startDate), period);
  const { year, month, date } = partsOf(day);
  if (unit === "year")
    return month === 1 && date === 1 ? String(year) : `${year}/${String(year + 1).slice(-2)}`;
  if (unit === "quarter") return `${year} Q${Math.ceil(month / 3)}`;
  return unit === "month" ? `${year} ${MONTH_NAMES[month - 1]}` : isoDate(day);
}

/** The name of the year in which a period begins, where years were typed by name beside a Start date. */
export function yearNameOf(calendar: Calendar, period: number): string | undefined {
  return inNamedYear(calendar, period)?.name;
}
