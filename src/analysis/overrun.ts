import { benefitPeriods, cashFlows, presentValue, type CashFlow } from "../model/cash-flows";
import { discountFactor } from "../model/discount";
import type { Discounting, Portfolio } from "../model/portfolio";
import type { SelectedProject } from "../model/work";

/** Typed discount factors, carried on at the rate between their last two. */
function reaching(discounting: Discounting, period: number): Discounting {
  if (!discounting.factors || discounting.factors.length >= period) return discounting;
  const factors = [...discounting.factors];
  const ratio = Math.min(1, factors.at(-1)! / (factors.at(-2) || factors.at(-1) || 1));
  while (factors.length < period) factors.push(factors.at(-1)! * ratio);
  return { ...discounting, factors };
}

/**
 * The money of work that may end past the horizon, where the tables stop. Late money is discounted further
 * rather than lost, and that goes for the last period's figure in the Benefits table too.
 */
export function flowsWithOverrun(portfolio: Portfolio, selected: readonly SelectedProject[]): CashFlow[] {
  const last = selected.reduce(
    (most, { planned, project }) =>
      Math.max(
        most,
        planned.finish +
          Math.max(project.cashProfile.length, benefitPeriods(portfolio, project, planned.finish)),
      ),
    0,
  );
  const discounting = reaching(portfolio.discounting, last + 1);
  const extended = selected.map((each) => {
    const { project, planned } = each;
    const end = Math.max(portfolio.horizon, project.benefits.length);
    if (planned.finish <= end || project.benefits.length < end) return each;
    const undiscounted = project.benefits[end - 1] / (discountFactor(discounting, end) || 1);
    const benefits = [...project.benefits];
    while (benefits.length < planned.finish)
      benefits.push(undiscounted * discountFactor(discounting, benefits.length + 1));
    return { ...each, project: { ...project, benefits } };
  });
  return cashFlows({ ...portfolio, discounting }, extended);
}

export function npvWithOverrun(portfolio: Portfolio, selected: readonly SelectedProject[]): number {
  return presentValue(flowsWithOverrun(portfolio, selected));
}
