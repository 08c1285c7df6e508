// The functions that give a project's spend and dates, and the ranked list.
import { yearsOf } from "../analysis/spans";
import { rankingOf } from "../analysis/summary/ranking";
import { Review } from "../analysis/summary/review";
import { projectCalled } from "../analysis/why";
import { sound, type Input } from "../excel/input";
import { daysOf, periodLabel, serialOf } from "../model/calendar";
import type { Plan, Span } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { InputError } from "../model/problem";
import { capitalised } from "../model/words";
import { periodsFrom } from "../report/periods";
import { hasLabels } from "../report/wording";
import { nameIn, type PassedCell } from "./ranges";
import type { Matrix, Solved } from "./results";
import { solved } from "./solved";

/** A column of formulas asks about one plan. */
const reviews = new WeakMap<Plan, Review>();

function reviewOf({ portfolio, plan }: Solved): Review {
  if (reviews.get(plan)?.portfolio !== portfolio) reviews.set(plan, new Review(portfolio, plan));
  return reviews.get(plan)!;
}

function yearByPeriod(portfolio: Portfolio, periods: number): string[] {
  return yearsOf({ ...portfolio, horizon: periods, planFrom: 1 }).flatMap(({ label, first, last }) =>
    periodsFrom(first, last).map(() => capitalised(label)),
  );
}

/** Every period of the horizon, so that the rows of all projects line up. A project that is left out spends 0. */
export function spendTable(solution: Solved, id: string): Matrix {
  const { portfolio } = solution;
  const review = reviewOf(solution);
  const spend = review.spend().get(id) ?? [];
  const { ownYears } = review.spending();
  const years = ownYears ?? yearByPeriod(portfolio, Math.max(portfolio.horizon, spend.length));
  return [
    ["Period", "Label", "Year", "Spend"],
    ...years.map((year, t) => [
      t + 1,
      ownYears ? year : periodLabel(portfolio.calendar, t + 1),
      year,
      spend[t] ?? 0,
    ]),
  ];
}

export async function spendOf(project: PassedCell, input: Input, signal: AbortSignal): Promise<Matrix> {
  const { id } = projectCalled(sound(input).portfolio, nameIn(project, "project"));
  return spendTable(await solved(input, signal), id);
}

/** A date as the workbook counts them or, where periods have only labels, the label. */
function dateCell(
  { calendar }: Portfolio,
  span: Span,
  edge: "first" | "last",
  date1904?: boolean,
): string | number {
  const days = daysOf(calendar, span);
  return days
    ? serialOf(days[edge], date1904)
    : periodLabel(calendar, edge === "first" ? span.start : Math.max(1, span.finish));
}

export async function dateOf(
  edge: "first" | "last",
  project: PassedCell,
  input: Input,
  signal: AbortSignal,
): Promise<Matrix> {
  const { portfolio, source } = sound(input);
  const { id } = projectCalled(portfolio, nameIn(project, "project"));
  if (!hasLabels(portfolio.calendar))
    throw new InputError("The periods have no dates. Add a Start date to Settings, such as 2027-01-01.");
  const planned = (await solved(input, signal)).plan.projects.find((each) => each.id === id);
  return [[planned ? dateCell(portfolio, planned, edge, source.date1904) : ""]];
}

/** It needs no plan. */
export function periodsTable(portfolio: Portfolio, date1904?: boolean): Matrix {
  const { calendar, horizon } = portfolio;
  return [
    ["Period", "Label", "Year", "From", "To"],
    ...yearByPeriod(portfolio, horizon).map((year, t) => {
      const days = daysOf(calendar, { start: t + 1, finish: t + 1 });
      const dates = days ? [days.first, days.last].map((day) => serialOf(day, date1904)) : ["", ""];
      return [t + 1, periodLabel(calendar, t + 1), year, ...dates];
    }),
  ];
}

/** Always the same columns, so that formulas can count them. */
export function rankingTable(solution: Solved): Matrix {
  const header = [
    "Project",
    "Option",
    "Name",
    "Rank",
    "Cost",
    "NPV",
    "Profitability index",
    "IRR",
    "Payback",
  ];
  return [
    [...header, "Start", "Start by the list", "Gain"],
    ...rankingOf(reviewOf(solution)).projects.map((each) => {
      const { id, option, name, rank, cost, npv, index, irr, payback, start, rankedStart, swap } = each;
      return [id, option, name, rank, cost, npv, index, irr, payback, start, rankedStart, swap?.gain].map(
        (cell) => cell ?? "",
      );
    }),
  ];
}
