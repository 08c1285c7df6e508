// What a committee asks of a plan, for callers whose arguments have not been through the reader.
import * as v from "valibot";
import type { AnalysisOptions } from "../analysis/inquiry";
import * as varying from "../analysis/ranking/alternatives";
import * as pricing from "../analysis/ranking/prices";
import { rankingOf, type Ranking } from "../analysis/summary/ranking";
import { Review } from "../analysis/summary/review";
import { summaryOf, type PlanSummary } from "../analysis/summary/summary";
import { hasSchedule, type Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { InputError } from "../model/problem";
import type { Solve } from "../model/run";
import { INQUIRY, inquiry, optionsOf } from "./analyses";
import { checkedOptions, SUMMARY, type SummaryOptions } from "./options";
import { demandPortfolio } from "./portfolio-schema";
import { standingFor } from "./provenance";
import { figure, type Fields } from "./schema";

function reviewOf(portfolio: Portfolio, given: Plan): Review {
  demandPortfolio(portfolio);
  const plan = standingFor(portfolio, given);
  if (!hasSchedule(plan)) throw new InputError(`There is no plan to look at: its status is ${plan.status}.`);
  return new Review(portfolio, plan);
}

/** The figures of the Summary sheet, with each funded project's dates and spend by period. It makes no search. */
export function summary(portfolio: Portfolio, plan: Plan, options: SummaryOptions = {}): PlanSummary {
  const { groupBy, prices } = checkedOptions(SUMMARY, options);
  return summaryOf(reviewOf(portfolio, plan), { groupBy, prices: prices?.prices });
}

/** Each project's value for money and rank, and what the plan gains over funding down that list. It makes no search. */
export function ranking(portfolio: Portfolio, plan: Plan): Ranking {
  return rankingOf(reviewOf(portfolio, plan));
}

/** What the plan loses by forcing in each of the main projects that it leaves out. */
export async function pricesOfLeftOut(
  solve: Solve,
  portfolio: Portfolio,
  present: Plan,
  options?: AnalysisOptions,
): Promise<pricing.Prices> {
  return pricing.pricesOfLeftOut(...inquiry(solve, portfolio, present), optionsOf(options));
}

/** Up to five clearly different plans that are nearly as good, and the projects that they agree on. */
export async function alternatives(
  solve: Solve,
  portfolio: Portfolio,
  present: Plan,
  options: varying.AlternativesOptions = {},
): Promise<varying.Alternatives> {
  const fields: Fields<Omit<varying.AlternativesOptions, "findings">> = {
    ...INQUIRY,
    within: v.optional(figure),
  };
  return varying.alternatives(...inquiry(solve, portfolio, present), checkedOptions(fields, options));
}
