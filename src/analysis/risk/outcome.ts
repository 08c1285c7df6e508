// What one run comes to, once its spend and its failures are drawn too.
import type { CashFlow } from "../../model/cash-flows";
import { discountFactor } from "../../model/discount";
import { spendUnitOf, valueUnitOf } from "../../model/money";
import type { Portfolio } from "../../model/portfolio";
import { forEachUse, type SelectedProject } from "../../model/work";
import { flowsWithOverrun } from "../overrun";
import { triangular } from "./draw";

export interface Outcome {
  /** What each project adds to the NPV, by its ID. A synergy goes by its projects' IDs together. */
  values: Map<string, number>;
  /** `loads[resource][period − 1]`, where any project has a range of spend. They may run past the horizon. */
  loads?: number[][];
}

/** What a unit of each resource costs in the NPV's unit, where it is money that the NPV has not deducted itself. */
function undeductedPrices(portfolio: Portfolio): number[] {
  const [spend, value] = [spendUnitOf(portfolio), valueUnitOf(portfolio)];
  const rate = spend?.scale && value?.scale ? spend.scale / value.scale : 1;
  const budgets = new Set(portfolio.presentation?.budgets?.map(({ resource }) => resource));
  return portfolio.resources.map(({ id, unitCost }) => (unitCost === 0 && budgets.has(id) ? rate : 0));
}

export class Outcomes {
  readonly hasSpendRanges: boolean;
  private readonly prices: number[];

  constructor(
    private readonly portfolio: Portfolio,
    selected: readonly SelectedProject[],
  ) {
    this.hasSpendRanges = selected.some(({ project }) => project.risks?.spend);
    this.prices = undeductedPrices(portfolio);
  }

  draw(run: readonly SelectedProject[], random: () => number): Outcome {
    const { portfolio } = this;
    const failed = new Set(
      run.flatMap(({ project: { id, risks } }) =>
        risks?.success !== undefined && random() >= risks.success ? id : [],
      ),
    );
    const lost = new Set(
      portfolio.rules.flatMap(({ kind, projects }) =>
        kind === "synergy" && projects.some((id) => failed.has(id)) ? projects.join(", ") : [],
      ),
    );
    const isEarned = ({ source, project, amount }: CashFlow): boolean =>
      source === "Synergy" ? !lost.has(project) : !failed.has(project) || (amount < 0 && source !== "NPV");
    const values = new Map<string, number>();
    const add = (id: string, amount: number): void => void values.set(id, (values.get(id) ?? 0) + amount);
    for (const flow of flowsWithOverrun(portfolio, run))
      if (isEarned(flow)) add(flow.project, flow.amount * flow.factor);

    const loads = this.hasSpendRanges ? portfolio.resources.map((): number[] => []) : undefined;
    for (const each of run) {
      const { id, risks, npv, npvIfNotDone = 0 } = each.project;
      if (!loads && !failed.has(id)) continue;
      const multiples = portfolio.resources.map(() => 1);
      for (const { resources, low, high } of risks?.spend ?? []) {
        const multiple = triangular({ low, likely: 1, high }, random());
        for (const k of resources) multiples[k] = multiple;
      }
      const { planned, extra } = this.spend(each, multiples, loads);
      add(id, -extra);
      // An NPV is net of the spend, which a failure does not bring back.
      if (failed.has(id)) add(id, npvIfNotDone + (npv === 0 ? 0 : Math.min(-planned, each.amount * npv)));
    }
    return { values, loads };
  }

  /** The present value of the spend that the NPV has not deducted, and of all that is spent beyond the plan. */
  private spend(
    { work }: SelectedProject,
    multiples: number[],
    loads?: number[][],
  ): { planned: number; extra: number } {
    const { portfolio, prices } = this;
    const { discounting, resources } = portfolio;
    const sums = { planned: 0, extra: 0 };
    for (const each of work)
      forEachUse(portfolio, each, (k, period, amount) => {
        if (loads) loads[k][period - 1] = (loads[k][period - 1] ?? 0) + multiples[k] * amount;
        const today =
          amount * discountFactor(discounting, Math.min(period, discounting.factors?.length ?? period));
        sums.planned += prices[k] * today;
        sums.extra += (multiples[k] - 1) * (prices[k] + resources[k].unitCost) * today;
      });
    return sums;
  }
}
