// A schedule's finish as a length of time and a date, and how it compares with the file's own.
import { dayInWords, dayOfIso, lastDayOf, periodOfDay } from "../model/calendar";
import { hasSchedule, type Plan } from "../model/plan";
import type { Calendar, Portfolio } from "../model/portfolio";
import type { Remark } from "../model/problem";
import { counted } from "../model/words";
import type { OwnSchedule } from "../tables/reading";

/** A difference is worth a word where it passes both. */
const FAR = { share: 0.05, periods: 2 };

/** Whether the finish is read as a length of time, as a task list's is, and not as the name of a period. */
export function isTimed({ objectives, calendar }: Portfolio): boolean {
  return objectives.includes("Finish") || calendar.unit === "day";
}

/** A year is also the unit of a portfolio that names none, so it is believed only beside a date. */
export function unitInWords({ unit, startDate }: Calendar): string {
  if (unit === "day") return "working day";
  return unit === "year" && !startDate ? "period" : unit;
}

/** `284 working days`. */
export function lengthInWords(calendar: Calendar, periods: number): string {
  return counted(periods, unitInWords(calendar));
}

/** The day on which a period ends, where the calendar has dates. */
export function endInWords({ unit, startDate }: Calendar, period: number): string | undefined {
  return startDate && dayInWords(lastDayOf(unit, dayOfIso(startDate), period));
}

/** `after 284 working days, on 3 Mar 2027`. */
export function finishInWords(calendar: Calendar, finish: number): string {
  const date = endInWords(calendar, finish);
  return `after ${lengthInWords(calendar, finish)}${date ? `, on ${date}` : ""}`;
}

/** Where the plan ends far from the date that the file gives itself: both finishes, and the likely cause. */
export function finishGap(portfolio: Portfolio, plan: Plan, schedule?: OwnSchedule): Remark | undefined {
  if (!schedule || !hasSchedule(plan)) return undefined;
  const { calendar, resources, people } = portfolio;
  const { start, finish, place } = schedule;
  const own = periodOfDay(calendar.unit, start, finish);
  if (Math.abs(plan.finish - own) <= Math.max(FAR.periods, FAR.share * own)) return undefined;
  const isHeldUp = plan.finish > own && (people.length > 0 || resources.some(({ unlimited }) => !unlimited));
  const [likeliest, ...others] = [
    ...schedule.causes.map((cause) => cause.replace(/\.$/, "")),
    ...(isHeldUp ? ["the plan keeps within your limits, which the file's dates may not"] : []),
  ];
  const length = (periods: number): string => lengthInWords(calendar, periods);
  const sentences = [
    `Counted from ${dayInWords(start)}, the plan takes ${length(plan.finish)}, to ${dayInWords(lastDayOf(calendar.unit, start, plan.finish))}.`,
    `The file's own dates take ${length(own)}, to ${dayInWords(finish)}.`,
    ...(likeliest ? [`The likely cause: ${likeliest}.`] : []),
    ...(others.length > 0 ? [`Also possible: ${others.join("; ")}.`] : []),
  ];
  return { ...place, message: sentences.join(" ") };
}
