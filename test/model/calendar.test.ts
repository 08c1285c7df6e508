import { expect, test } from "vitest";
import { dayOfIso, firstDayOf, periodLabel, periodOfDay } from "../../src/model/calendar";
import type { Calendar } from "../../src/model/portfolio";

test.each<[Calendar, number, string]>([
  [{ unit: "year" }, 0, "0"],
  [{ unit: "year", labels: ["Now"] }, 1, "Now"],
  [{ unit: "year", labels: ["Now"], startDate: "2027-01-01" }, 2, "2028"],
  [{ unit: "year", startDate: "2027-04-01" }, 1, "2027/28"],
  [{ unit: "quarter", startDate: "2027-01-01" }, 0, "2026 Q4"],
  [{ unit: "month", startDate: "2027-01-31" }, 2, "2027 Feb"],
  [{ unit: "week", startDate: "2027-01-04" }, 3, "2027-01-18"],
  [{ unit: "day", startDate: "2027-01-01" }, 2, "2027-01-04"],
])("%j calls period %i %s", (calendar, period, label) => expect(periodLabel(calendar, period)).toBe(label));

test("each period begins where the one before it ends", () => {
  for (const unit of ["year", "quarter", "month", "week", "day"] as const)
    for (const start of ["2027-01-02", "2027-08-31", "2028-02-29"].map(dayOfIso))
      for (let period = 1; period < 30; period++) {
        const day = firstDayOf(unit, start, period);
        expect([periodOfDay(unit, start, day - 1), periodOfDay(unit, start, day)]).toEqual([
          period - 1,
          period,
        ]);
      }
});
