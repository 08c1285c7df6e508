// A plan as a committee sees it: plain data behind the Summary sheet, `ppss summary` and the library's `summary`.
import { daysOf, isoDate } from "../../model/calendar";
import type { PlannedProject } from "../../model/plan";
import { difference } from "../changes";
import { headlineOf, type Headline } from "../headline";
import { sumOf } from "../limits";
import { isMereCopy } from "../ranking/gain";
import { leftOutByValue, MAX_PRICED, type Price } from "../ranking/prices";
import { byYear } from "../spend";
import { bindingLimits, type BindingLimit } from "./binding";
import { groupingOf, type Grouping } from "./groups";
import type { Review } from "./review";

export interface YearSpend {
  year: string;
  spend: number;
  /** Null where spend is not limited year by year. It includes interest and reinvested earnings. */
  budget: number | null;
  /** What is carried into the next year. Null where nothing carries over. */
  balance: number | null;
}

export interface FundedProject extends Pick<PlannedProject, "id" | "option" | "amount" | "start" | "finish"> {
  name: string;
  mandatory: boolean;
  /** yyyy-mm-dd, where there is a Start date. */
  startDate: string | null;
  finishDate: string | null;
  cost: number;
  /** In periods 1, 2… up to the last in which it spends. */
  spend: number[];
}

export interface LeftOutProject extends Partial<Omit<Price, "id">> {
  id: string;
  option?: string;
  name: string;
  cost: number;
  /** What it would add, done alone from its earliest start. */
  value: number;
  /** A clause that follows "because". */
  reason: string;
}

export interface PlanSummary extends Grouping {
  headline: Headline;
  years: YearSpend[];
  /** By start. */
  funded: FundedProject[];
  binding: BindingLimit[];
  /** The main ones: those that would add most. */
  leftOut: LeftOutProject[];
  /** The part of the headline's value that is in no group, such as synergies. */
  ungrouped: number;
  /** On the objective. Null where there is no ranking to compare with. */
  gainOverRanking: number | null;
}

export interface SummaryOptions {
  /** One of the user's descriptive columns, in place of the setting Group by. */
  groupBy?: string;
  prices?: readonly Price[];
}

/** The last period that is shown. A horizon for the earliest finish is only "long enough", and mostly empty. */
export function lastPeriodShown(
  { horizon, objectives }: Pick<Review["portfolio"], "horizon" | "objectives">,
  { finish }: { finish: number },
): number {
  return objectives.length === 1 && objectives[0] === "Finish" ? Math.max(1, finish) : horizon;
}

/** None where nothing is spent and there is no budget. */
export function spendByYear(review: Review): YearSpend[] {
  const spending = review.spending();
  const totals = spending.totals(review.selected(), lastPeriodShown(review.portfolio, review.plan));
  const funding = spending.funding(review.selected());
  if (!funding && totals.every((amount) => amount === 0)) return [];
  const years = spending.years(totals.length);
  const [spend, budgets] = [byYear(totals, years), funding?.byPeriod && byYear(funding.byPeriod, years)];
  return years.map(({ label, last }, y) => ({
    year: label,
    spend: spend[y],
    budget: budgets?.[y] ?? null,
    balance: funding?.balances?.[last - 1] ?? null,
  }));
}

function fundedOf(review: Review): FundedProject[] {
  return review.plan.projects
    .toSorted((a, b) => a.start - b.start || a.finish - b.finish)
    .map((planned) => {
      const { id, option, amount, start, finish } = planned;
      const days = daysOf(review.portfolio.calendar, planned);
      const spend = review.spend().get(id)!;
      return {
        ...{ id, option, amount, name: review.nameOf(id), mandatory: review.isMandatory(id), start, finish },
        startDate: days ? isoDate(days.first) : null,
        finishDate: days ? isoDate(days.last) : null,
        cost: sumOf(spend),
        spend,
      };
    });
}

/** For a plan that has a schedule. It makes no search: prices, if any, are passed in. */
export function summaryOf(review: Review, { groupBy, prices = [] }: SummaryOptions = {}): PlanSummary {
  const { portfolio, plan } = review;
  const gain = review.gain();
  const [headline, grouping] = [headlineOf(portfolio, plan), groupingOf(review, groupBy)];
  return {
    headline,
    years: spendByYear(review),
    ...grouping,
    ungrouped: difference(sumOf(grouping.groups.map(({ value }) => value)), headline.value),
    funded: fundedOf(review),
    binding: bindingLimits(review),
    leftOut: leftOutByValue(plan, review.appraisals())
      .slice(0, MAX_PRICED)
      .map(({ id, option, cost, value }) => ({
        ...{ id, option, name: review.nameOf(id), cost, value, reason: review.reasons().get(id)! },
        ...prices.find((each) => each.id === id),
      })),
    gainOverRanking: gain && !isMereCopy(gain) ? gain.gain : null,
  };
}
