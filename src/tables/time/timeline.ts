import {
  dayOf,
  firstDayOf,
  isoDate,
  partsOf,
  periodOfDay,
  PERIODS_PER_YEAR,
  type Day,
} from "../../model/calendar";
import type { PeriodUnit } from "../../model/portfolio";
import { parseWhen, type NamedSpan, type When } from "../cells/dates";
import { HOURS_A_DAY, parseDuration, type TimePart, type TimeUnit } from "../cells/durations";
import { parseNumber } from "../cells/numbers";
import { fold, quoted } from "../cells/text";
import type { Entry } from "../table/entry";
import { counted, LIMITS } from "../grid/limits";

/** The periods that a point or a span of time begins and ends in. */
export interface Periods {
  first: number;
  last: number;
}

/** How periods are tied to dates. */
export interface Dating {
  start?: Day;
  /** Set where the years are known by name only, as FY2027 is, so that a date cannot be placed. */
  fiscal?: NamedSpan["fiscal"];
  /** The name of period 1, where headers show how fiscal years are named. */
  first?: NamedSpan;
  /** How the headers name years, where they do. */
  naming?: NamedSpan["fiscal"];
  /** True where the Start date could not be read, so that dates should not be blamed for it. */
  faulty?: boolean;
  /** By folded text. */
  labels?: ReadonlyMap<string, number>;
}

/** Turns dates, labels and lengths of time into periods. */
export class Timeline implements Dating {
  readonly start?: Day;
  readonly fiscal?: NamedSpan["fiscal"];
  readonly first?: NamedSpan;
  readonly naming?: NamedSpan["fiscal"];
  readonly faulty?: boolean;
  readonly labels: ReadonlyMap<string, number>;

  constructor(
    readonly unit: PeriodUnit,
    readonly periodsPerYear: number,
    /** False for periods such as half-years, which `unit` does not describe. */
    readonly regular: boolean,
    dating: Dating = {},
  ) {
    ({ start: this.start, fiscal: this.fiscal, first: this.first, faulty: this.faulty } = dating);
    this.naming = dating.naming;
    this.labels = dating.labels ?? new Map();
  }

  withLabels(labels: Iterable<[string, number]>): Timeline {
    const dating = { ...this, labels: new Map([...this.labels, ...labels]) };
    return new Timeline(this.unit, this.periodsPerYear, this.regular, dating);
  }

  /** How many periods one `unit` lasts. */
  periodsIn(unit: TimeUnit): number {
    if (unit === "hour" || unit === "minute")
      return this.periodsIn("day") / (HOURS_A_DAY * (unit === "hour" ? 1 : 60));
    if (unit === "elapsed day") return this.periodsIn("week") / 7;
    if (unit === "elapsed hour") return this.periodsIn("elapsed day") / 24;
    if (this.regular && unit === this.unit) return 1;
    if (this.unit === "day" && unit === "week") return this.periodsPerYear >= 360 ? 7 : 5;
    // As in Microsoft Project, a month of work is 20 days.
    if (this.unit === "day" && unit === "month" && this.periodsPerYear < 360) return 20;
    return this.periodsPerYear / PERIODS_PER_YEAR[unit];
  }

  /** In periods, not yet rounded. A part without a unit takes the header's. */
  lengthOf(entry: Entry, parts: TimePart[]): number | undefined {
    let length = 0;
    for (const { amount, unit = entry.units.time ?? "period" } of parts) {
      const typed = parseNumber(amount);
      const value = typed
        ? entry.settle(typed)
        : entry.error("not-a-number", `${quoted(amount)} is not a number.`);
      if (value === undefined) return undefined;
      // Microsoft Project's "mon" is four weeks of work.
      const isFourWeeks = unit === "month" && this.unit === "week" && /\d ?mons?\b/i.test(entry.text);
      length += value * (unit === "period" ? 1 : isFourWeeks ? 4 : this.periodsIn(unit));
      if (unit === "elapsed day" || unit === "elapsed hour" || (unit === "month" && this.unit === "day"))
        entry.warn(
          "time-converted",
          `${quoted(entry.text)} is read with ${Number(this.periodsIn(unit).toFixed(2))} periods to the ${unit}.`,
        );
    }
    return length;
  }

  /** A cell that holds a length of time, in periods and not yet rounded. */
  duration(entry: Entry, most: number = LIMITS.periods): number | undefined {
    const text = entry.read();
    if (text === undefined) return undefined;
    const parts = typeof entry.cell === "string" ? parseDuration(text) : undefined;
    const typed = parts || typeof entry.cell === "number" ? undefined : parseNumber(text);
    const isPlain = typed && !typed.percent && !typed.scale && !typed.word && !/\p{Sc}/u.test(text);
    const plain =
      typeof entry.cell === "number" ? entry.cell : isPlain ? (typed.byPoint ?? typed.byComma) : undefined;
    if (plain !== undefined && plain < 0)
      return entry.error("out-of-range", `${entry.label} is ${text}, but cannot be negative.`);
    if (!parts && plain === undefined)
      return entry.error(
        "not-a-duration",
        `${entry.label} is ${quoted(text)}, which is not a length of time. Type a number of periods, or one with its unit, such as "3 months".`,
      );
    const length = parts
      ? this.lengthOf(entry, parts)
      : plain! * (entry.units.time ? this.periodsIn(entry.units.time) : 1);
    if (length === undefined || length <= most) return length;
    return entry.error(
      "past-limit",
      `${entry.label} is ${text}, and the limit is ${counted(LIMITS.periods)} periods. Shorten it, or use longer periods.`,
    );
  }

  /** The number in the name of the year that holds period 1. */
  firstYear(fiscal: NamedSpan["fiscal"], start: Day): number {
    const { year, month } = partsOf(start);
    return this.first?.year ?? year + Number(fiscal === "ends" && month > 1);
  }

  private daysOf({ unit, year, offset, fiscal }: NamedSpan, start: Day): [Day, Day] {
    const begins = partsOf(start);
    const months = 12 / PERIODS_PER_YEAR[unit];
    if (unit !== "year" && !fiscal) return [dayOf(year, offset + 1, 1), dayOf(year, offset + 1 + months, 0)];
    const firstYear = this.firstYear(fiscal, start);
    // A plain 2027 is the calendar's year, unless the periods themselves are years.
    const month = fiscal || this.unit === "year" ? begins.month : 1;
    const first = month + 12 * (year - firstYear) + offset - (fiscal ? (this.first?.offset ?? 0) : 0);
    const date = month === begins.month && this.unit === "year" ? begins.date : 1;
    return [dayOf(begins.year, first, date), dayOf(begins.year, first + months, date - 1)];
  }

  periodsOf(entry: Entry, when: When): Periods | undefined {
    if (when.kind === "count") {
      const length = when.unit ? this.periodsIn(when.unit) : 1;
      return {
        first: Math.floor((when.count - 1) * length + 1e-9) + 1,
        last: Math.ceil(when.count * length - 1e-9),
      };
    }
    const { start, unit } = this;
    if (this.faulty) return undefined;
    if (start === undefined || (this.fiscal && when.kind === "date")) {
      const shown =
        when.kind === "date" && typeof entry.cell === "number" ? isoDate(when.days[0]) : entry.text;
      return entry.error(
        "no-start-date",
        `${quoted(shown)} is a date, so Settings needs a Start date. Add one, or type the period's number.`,
        "no start",
      );
    }
    if (when.kind === "span") {
      const [first, last] = this.daysOf(when, start).map((day) => periodOfDay(unit, start, day));
      return { first, last };
    }
    const days = entry.holder.notation.likelyDays(when.days);
    const [period, other = period] = days.map((day) => periodOfDay(unit, start, day));
    return period === other ? { first: period, last: period } : complainOfOrder(entry, days);
  }

  /** A cell that holds a period. Of a year typed among quarters, `edge` says which end is meant. `warnsWithin` says so of a date too. */
  period(entry: Entry, edge: keyof Periods, warnsWithin = false): number | undefined {
    const text = entry.read();
    if (text === undefined) return undefined;
    const when = parseWhen(entry.cell, entry.holder.notation.date1904);
    const labelled = when?.kind === "count" && /^\d+$/.test(text) ? undefined : this.labels.get(fold(text));
    if (labelled !== undefined) return labelled;
    if (!when)
      return entry.error(
        "not-a-period",
        `${entry.label} is ${quoted(text)}, which is not a period. Type its number, or a date such as 2027-03-31.`,
      );
    if (when.kind === "span" && when.bare && (this.unit === "day" || this.unit === "week")) return when.year;
    if (when.kind === "count" && when.count < 0)
      return entry.error("out-of-range", `${entry.label} is ${text}, but periods count from 1.`);
    const inUnits =
      when.kind === "count" && !when.unit && entry.units.time && entry.units.time in PERIODS_PER_YEAR;
    const period = this.periodsOf(
      entry,
      inUnits ? { ...when, unit: entry.units.time as PeriodUnit } : when,
    )?.[edge];
    if (period === undefined || when.kind !== "date") return period;
    const [day] = entry.holder.notation.likelyDays(when.days);
    const begins = firstDayOf(this.unit, this.start!, period);
    // Nothing starts at a weekend.
    if (this.unit === "day") return edge === "first" && day > begins ? period + 1 : period;
    const isNearEdge =
      edge === "first" ? day - begins <= 4 : firstDayOf(this.unit, this.start!, period + 1) - day <= 4;
    if (!isNearEdge && period >= 1 && warnsWithin)
      entry.warn(
        "date-within-period",
        `${isoDate(day)} falls within period ${period}, so the ${edge === "first" ? "beginning" : "end"} of that ${this.unit} is used.`,
      );
    return period;
  }
}

export function complainOfOrder(entry: Entry, days: Day[]): undefined {
  return entry.error(
    "ambiguous-date",
    `${quoted(entry.text)} could be ${days.map(isoDate).join(" or ")}. Type it in that form.`,
  );
}
