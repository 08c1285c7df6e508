// Stretches of the horizon by the names that people give them: a period, a year, or a range of either.
import { periodLabel, yearNameOf } from "../model/calendar";
import type { Portfolio } from "../model/portfolio";
import { InputError } from "../model/problem";
import { periodsInWords } from "../model/rules";
import { listed } from "../model/words";

export interface Periods {
  first: number;
  last: number;
}

export interface Year extends Periods {
  label: string;
}

type Timed = Pick<Portfolio, "horizon" | "calendar" | "discounting" | "planFrom">;

const YEAR_IN_LABEL = /(?:FY ?)?\d{4}(?:\/\d\d\b)?|FY ?\d\d\b/i;

/** The years that are still to be planned. Shorter periods go by the year in their labels, or else are counted off. */
export function yearsOf({ horizon, calendar, discounting, planFrom = 1 }: Timed): Year[] {
  const perYear = Math.max(1, Math.round(discounting.periodsPerYear));
  const labels = Array.from({ length: horizon }, (_, t) => periodLabel(calendar, t + 1));
  const named = labels.map((label, t) =>
    label === String(t + 1)
      ? undefined
      : perYear === 1
        ? label
        : (yearNameOf(calendar, t + 1) ?? YEAR_IN_LABEL.exec(label)?.[0]),
  );
  const areNamed = named.every(Boolean);
  const years: Year[] = [];
  for (let period = planFrom; period <= horizon; period++) {
    const label = areNamed ? named[period - 1]! : `year ${Math.ceil(period / perYear)}`;
    if (years.at(-1)?.label === label) years.at(-1)!.last = period;
    else years.push({ label, first: period, last: period });
  }
  return years;
}

/** `FY2028`, `2027` for its four quarters, or `periods 2 to 3`. `periodsCalled` reads it back. */
export function spanName(portfolio: Timed, { first, last }: Periods): string {
  const years = yearsOf(portfolio);
  const [from, to] = [years.find((year) => year.first === first), years.find((year) => year.last === last)];
  if (!from || !to) return periodsInWords({ first, last }, portfolio.calendar);
  return from === to ? from.label : `${from.label} to ${to.label}`;
}

const plain = (text: string): string => text.toLowerCase().replace(/\s|^fy/g, "");

function pointCalled(portfolio: Timed, text: string): Periods | undefined {
  const { horizon, calendar, discounting } = portfolio;
  const periods = Array.from({ length: horizon }, (_, t) => t + 1);
  const wanted = plain(text.trim());
  const [, unit, digits] = /^(period|year)?s?(\d+)$/.exec(wanted) ?? [];
  const labelled = periods.find((period) => plain(periodLabel(calendar, period)) === wanted);
  if (labelled) return { first: labelled, last: labelled };
  const year = yearsOf({ ...portfolio, planFrom: 1 }).find(({ label }) => plain(label) === wanted);
  if (year) return { first: year.first, last: year.last };
  const length = unit === "year" ? Math.max(1, Math.round(discounting.periodsPerYear)) : 1;
  const first = (Number(digits) - 1) * length + 1;
  return first >= 1 && first <= horizon ? { first, last: Math.min(horizon, first + length - 1) } : undefined;
}

/** A period by its number or label, a year, or `A to B` of either. */
export function periodsCalled(portfolio: Timed, text: string): Periods {
  const whole = pointCalled(portfolio, text);
  const ends = whole ? [whole] : text.split(/\s+to\s+|\.\.|[-–]/i).map((end) => pointCalled(portfolio, end));
  const [from, to = from] = ends;
  if (from && to && ends.length <= 2 && ends.every(Boolean) && from.first <= to.last)
    return { first: from.first, last: to.last };
  const years = listed(
    yearsOf(portfolio).map(({ label }) => label),
    "or",
  );
  throw new InputError(
    `"${text.trim()}" is not a period of this plan. Give a number from 1 to ${portfolio.horizon}, a year (${years}), or a range such as "1 to ${portfolio.horizon}".`,
  );
}

/** One period. A year stands for its first. */
export function periodCalled(portfolio: Timed, text: string | number): number {
  return periodsCalled(portfolio, String(text)).first;
}
