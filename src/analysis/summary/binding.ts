// The limits that shape a plan. Whole projects seldom use a limit to the last unit, so one that is nearly used counts too.
import { usagesOf, type Usage } from "../../model/measures";
import { moneyInWords, unitOfTotal } from "../../model/money";
import type { Portfolio, Resource, Rule } from "../../model/portfolio";
import { isCap, isCount, ruleFigures, ruleInWords, type RuleFigure } from "../../model/rules";
import { capitalised, figureInWords, listed } from "../../model/words";
import { exceeds } from "../../model/work";
import { shareInWords } from "../headline";
import { limitsOf, whenInWords } from "../limits";
import { leftOutByValue } from "../ranking/prices";
import type { Review } from "./review";

/** Of a limit: with no more than this left, it is binding. */
const NEARLY = 0.05;
/** How many of the projects left out are tried against each resource. */
const MAX_TRIED = 20;
const MAX_PERIODS_NAMED = 6;

export interface BindingLimit {
  /** As what-if knows it: `Capex`, or `Rule 2`. */
  limit: string;
  /** Where it is tightest: what the plan uses or reaches, and the limit there. */
  figure: number;
  bound: number;
  /** One line. */
  text: string;
}

const shareOf = ({ used, limit }: Usage): number => (limit > 0 ? used / limit : Number(used > 0));

function usageInWords(portfolio: Portfolio, { id, type }: Resource, usage: Usage[], peak: Usage): string {
  const { calendar, horizon } = portfolio;
  const amount = (figure: number): string => moneyInWords(figure, unitOfTotal(portfolio, id));
  const isFull = (each: Usage): boolean => each.used > 0 && !exceeds(each.limit, each.used);
  const state = isFull(peak) ? "fully used" : `${shareInWords(shareOf(peak))} used`;
  if (type === "total" || horizon === 1)
    return `${id}: ${state} (${amount(peak.used)} of ${amount(peak.limit)})`;
  const periods = (isFull(peak) ? usage.filter(isFull) : [peak]).map(({ period }) => period);
  const stretches = periods.filter((period, j) => periods[j - 1] !== period - 1).length;
  const when =
    stretches > MAX_PERIODS_NAMED / 2
      ? `${periods.length} of ${horizon} ${calendar.unit === "year" ? "period" : calendar.unit}s`
      : whenInWords(calendar, periods);
  if (isFull(peak)) return `${id}: ${state} in ${when}`;
  return `${id}: ${state} ${type === "carry over" ? "by the end of" : "in"} ${when}, with ${amount(peak.limit - peak.used)} left`;
}

function bindingResources(review: Review): BindingLimit[] {
  const { portfolio, plan } = review;
  const appraisals = review.appraisals();
  const usages = usagesOf(portfolio, review.selected());
  const needs = leftOutByValue(plan, appraisals)
    .filter(({ value }) => value > 0)
    .slice(0, MAX_TRIED)
    .map((each) => usagesOf(portfolio, [appraisals.alone(each)]));
  const found = portfolio.resources.flatMap((resource, k) => {
    const usage = usages[k];
    // Of equally tight periods, the last.
    const peak = usage.reduce((most, each) => (shareOf(each) >= shareOf(most) ? each : most));
    const isInTheWay = needs.some((need) =>
      usage.some(({ used, limit }, t) => exceeds(used + need[k][t].used, limit)),
    );
    if (resource.unlimited || peak.used <= 0 || (shareOf(peak) < 1 - NEARLY && !isInTheWay)) return [];
    const text = usageInWords(portfolio, resource, usage, peak);
    return { limit: resource.id, figure: peak.used, bound: peak.limit, text };
  });
  const isMoney = ({ limit }: BindingLimit): number =>
    Number(portfolio.presentation?.budgets?.some(({ resource }) => resource === limit) ?? false);
  return found.sort((a, b) => isMoney(b) - isMoney(a) || b.figure * a.bound - a.figure * b.bound);
}

function bindingRules(review: Review): BindingLimit[] {
  const { portfolio, plan } = review;
  const figures = new Map(ruleFigures(portfolio, review.selected()).map((each) => [each.rule, each]));
  const wanted = new Set(
    leftOutByValue(plan, review.appraisals()).flatMap(({ id, value }) => (value > 0 ? id : [])),
  );
  const slackOf = ({ reached, limit }: RuleFigure): number =>
    Math.abs(limit - reached) / (Math.abs(limit) || 1);
  // A cap on a count that keeps out nothing of value is reached, but shapes nothing.
  const matters = (rule: Rule): boolean =>
    !(isCount(rule) && isCap(rule)) || rule.projects.some((id) => wanted.has(id));
  const found = limitsOf(portfolio).flatMap(({ name, rules }) => {
    const [tightest, ...others] = rules
      .map((rule) => figures.get(rule)!)
      .filter((each) => slackOf(each) <= NEARLY && each.whole !== 0 && matters(each.rule))
      .sort((a, b) => slackOf(a) - slackOf(b));
    if (!tightest) return [];
    const { rule, reached, limit, whole } = tightest;
    const unit = unitOfTotal(portfolio, rule.of);
    const names =
      rule.projects.length > 4
        ? `${figureInWords(rule.projects.length)} projects`
        : listed(rule.projects.map((id) => review.nameOf(id)));
    const words = ruleInWords(rule, names, portfolio.calendar, (figure) => moneyInWords(figure, unit));
    const has = whole ? `${Number(((100 * reached) / whole).toFixed(1))}%` : moneyInWords(reached, unit);
    const more =
      others.length > 0 ? `; ${others.length} more like it ${others.length > 1 ? "are" : "is"} close` : "";
    const text = `${capitalised(words)} (${slackOf(tightest) < 1e-9 ? "met exactly" : `the plan has ${has}`}${more})`;
    return { isCount: isCount(rule), binding: { limit: name, figure: reached, bound: limit, text } };
  });
  return found.sort((a, b) => Number(a.isCount) - Number(b.isCount)).map(({ binding }) => binding);
}

/** The budgets first, then other resources, the tightest first, and then the rules. */
export function bindingLimits(review: Review): BindingLimit[] {
  return [...bindingResources(review), ...bindingRules(review)];
}
