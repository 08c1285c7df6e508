import { describeLimit, type Limit } from "../analysis/limits";
import { figureName } from "../analysis/words";
import { moneyInWords, moneyUnitInWords, unitOfObjective, unitOfTotal } from "../model/money";
import { valueOf, type Measures } from "../model/objectives";
import type { Objective, Portfolio } from "../model/portfolio";
import { isShare, ruleInWords } from "../model/rules";
import { capitalised, decimalsFor, figureInWords } from "../model/words";
import { lengthInWords, unitInWords } from "../report/finish-words";

export type Words = (figure: number) => string;

/** Puts an objective's figures in words, with their unit. Those without one get the decimals that suit all of `beside`. */
export function wordsFor(portfolio: Portfolio, objective: Objective, beside?: readonly number[]): Words {
  const unit = unitOfObjective(portfolio, objective);
  return (figure) => {
    if (objective === "Finish") return lengthInWords(portfolio.calendar, figure);
    if (unit) return moneyInWords(figure, unit);
    const words = figureInWords(figure, decimalsFor(beside ?? [figure]));
    // A figure too small for those decimals is not shown as 0.
    return /[1-9]/.test(words) ? words : figureInWords(figure);
  };
}

/** `12,000 to 13,000 a year, carried over ($ thousands)`, with periods by their names. */
export function limitInFull(portfolio: Portfolio, limit: Limit): string {
  const { calendar } = portfolio;
  const { resources, rules } = limit;
  const others = rules.length > 1 ? `, and ${rules.length - 1} more like it` : "";
  const words =
    rules.length > 0
      ? capitalised(ruleInWords(rules[0], undefined, calendar)) + others
      : describeLimit(limit).replace(" a period", ` a ${unitInWords(calendar)}`);
  const unit = moneyUnitInWords(
    unitOfTotal(portfolio, resources[0]?.id ?? (isShare(rules[0]) ? undefined : rules[0].of)),
  );
  return unit ? `${words} (${unit})` : words;
}

/** In a list to choose from. A rule's number alone says nothing. */
export function limitOption(portfolio: Portfolio, limit: Limit): string {
  return limit.resource ? limit.name : `${limit.name}: ${limitInFull(portfolio, limit)}`;
}

/** `After change costs of $100k, NPV is $1.67m.` Undefined where there are none to pay. */
export function afterChangeCosts(portfolio: Portfolio, plan: Measures): string | undefined {
  if (!plan.changeCosts?.cost) return undefined;
  const { cost, chargedTo } = plan.changeCosts;
  const inWords = wordsFor(portfolio, chargedTo);
  return `After change costs of ${inWords(cost)}, ${figureName(chargedTo)} is ${inWords(valueOf(chargedTo, plan))}.`;
}
