// A Gantt chart's axis: in dates where there is a Start date, else in named years, else in periods.
import { yearsOf } from "../analysis/spans";
import {
  dayOf,
  dayOfIso,
  firstDayOf,
  partsOf,
  periodLabel,
  PERIODS_PER_YEAR,
  serialOf,
} from "../model/calendar";
import type { Portfolio } from "../model/portfolio";
import { stepFor } from "./look";
import type { Axis, SheetCell } from "./sheet";
import { hasLabels } from "./wording";

export interface TimeAxis {
  axis: Axis;
  /** Where a period begins. */
  positionOf: (period: number) => number;
  cellOf: (position: number) => SheetCell;
}

const MAX_TICKS = 12;
const DAYS_A_YEAR = 365.25;

/** In periods: a whole number of quarters, half-years or years. */
function tickOf(periods: number, perYear: number): number {
  const parts = [1, perYear / 4, perYear / 2].filter(Number.isInteger);
  return parts.find((step) => periods <= step * MAX_TICKS) ?? perYear * stepFor(periods / perYear, MAX_TICKS);
}

/**
 * An axis has even ticks, but months are uneven. So longer periods are given their mean length, and are counted from
 * the middle of a month, where a tick that drifts by a few days still shows the right month.
 */
function inDates({ calendar: { unit, startDate }, planFrom = 1 }: Portfolio, last: number): TimeAxis {
  const start = dayOfIso(startDate!);
  const { year, month, date } = partsOf(start);
  const isShort = unit === "day" || unit === "week";
  const length = DAYS_A_YEAR / PERIODS_PER_YEAR[unit];
  const origin = serialOf(dayOf(year, month, isShort ? date : 15));
  const positionOf = (period: number): number =>
    isShort ? serialOf(firstDayOf(unit, start, period)) : origin + (period - 1) * length;
  const [min, max] = [positionOf(planFrom), positionOf(last + 1)];
  const majorUnit = isShort
    ? max - min <= MAX_TICKS
      ? 1
      : 7 * stepFor((max - min) / 7, MAX_TICKS - 2)
    : length * tickOf(last + 1 - planFrom, PERIODS_PER_YEAR[unit]);
  return {
    axis: { min, max, majorUnit, numberFormat: isShort ? "d mmm yyyy" : "mmm yyyy", dates: true },
    positionOf,
    cellOf: (value) => ({
      formula: `=DATE(${year},${month},${isShort ? date : 15})+${Number((value - origin).toFixed(4))}`,
      value,
    }),
  };
}

/** Where the labels are whole years that count up, as FY2027 and FY2028 do. */
function inYears(portfolio: Portfolio, last: number): TimeAxis | undefined {
  const years = yearsOf({ ...portfolio, horizon: last, planFrom: 1 });
  const perYear = portfolio.discounting.periodsPerYear;
  const [, prefix, digits, rest] = /^([A-Za-z ]*)(\d{4})(.*)$/.exec(years[0].label) ?? [];
  const first = Number(digits);
  if (
    !years.every(
      (year, y) => year.first === 1 + y * perYear && year.label.startsWith(`${prefix}${first + y}`),
    )
  )
    return undefined;
  const positionOf = (period: number): number => first + (period - 1) / perYear;
  return {
    axis: {
      title: rest ? `Start of year (${first} is ${years[0].label})` : "Start of year",
      min: Math.floor(positionOf(portfolio.planFrom ?? 1)),
      max: positionOf(last + 1),
      majorUnit: stepFor(years.length, MAX_TICKS),
      numberFormat: `${prefix && `"${prefix}"`}0`,
    },
    positionOf,
    cellOf: (position) => position,
  };
}

export function timeAxisOf(portfolio: Portfolio, last: number): TimeAxis {
  const { calendar, planFrom = 1 } = portfolio;
  if (calendar.startDate) return inDates(portfolio, last);
  const title = hasLabels(calendar)
    ? `Start of period (1 is ${periodLabel(calendar, 1)})`
    : "Start of period";
  return (
    inYears(portfolio, last) ?? {
      axis: {
        title,
        min: planFrom,
        max: last + 1,
        majorUnit: stepFor(last, 2 * MAX_TICKS),
        numberFormat: "0",
      },
      positionOf: (period) => period,
      cellOf: (position) => position,
    }
  );
}
