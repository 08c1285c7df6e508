// What projects cost, and when: their use of the budgets or, where no resource is money, the cash that they pay out.
import { cashFlows, type CashFlow } from "../model/cash-flows";
import type { Budget, Portfolio } from "../model/portfolio";
import { listed } from "../model/words";
import { forEachUse, type SelectedProject } from "../model/work";
import { balancesOf } from "./balances";
import { sumOf } from "./limits";
import { yearsOf, type Year } from "./spans";

const PAID_OUT: readonly CashFlow["source"][] = ["Initial cost", "Cash flow", "Task cash flow", "Unit cost"];

/** The terms of one project's own NPV. */
export function flowsOf(portfolio: Portfolio, selected: SelectedProject): CashFlow[] {
  return cashFlows({ ...portfolio, projects: [], rules: [] }, [selected]);
}

/** Adds up figures for periods 1, 2… year by year. */
export function byYear(figures: readonly number[], years: readonly Year[]): number[] {
  return years.map(({ first, last }) => sumOf(figures.slice(first - 1, last)));
}

/** The budgets' own figures, beside a plan. */
export interface Funding {
  /** Over the whole horizon, with what the plan reinvests or earns as interest. */
  amount: number;
  /** What the plan uses of it. Spend that has no limit is left out. */
  used: number;
  /** Only where all spend is limited period by period. */
  byPeriod?: number[];
  /** What is left at the end of each period, where all that is unspent carries over. */
  balances?: number[];
}

export class Spending {
  /** `Capex`, `Capex and Opex` or `Cash paid out`. */
  readonly name: string;
  /** On a Solver sheet, whose years are resources, they stand in for periods. */
  readonly ownYears?: string[];
  private readonly budgets = new Map<number, Budget>();

  constructor(private readonly portfolio: Portfolio) {
    const { resources, presentation } = portfolio;
    const named: Budget[] =
      presentation?.budgets ??
      resources.flatMap(({ id, unitCost }) => (unitCost === 1 ? { resource: id } : []));
    const yearly = named.filter(({ year }) => year !== undefined);
    for (const budget of yearly.length > 0 ? yearly : named) {
      const k = resources.findIndex(({ id }) => id === budget.resource);
      if (k >= 0) this.budgets.set(k, budget);
    }
    const budgets = [...this.budgets.values()];
    if (budgets.some(({ year }) => year)) this.ownYears = [...new Set(budgets.map(({ year }) => year!))];
    const names = new Set(budgets.map(({ resource, year, of }) => of ?? (year ? "Spend" : resource)));
    this.name = names.size === 0 ? "Cash paid out" : names.size > 3 ? "Spend" : listed([...names]);
  }

  /** From period 1 to the last in which it spends, net of what it brings in to a budget. */
  byPeriod(selected: SelectedProject): number[] {
    const { portfolio, budgets } = this;
    const spend: number[] = [];
    const add = (period: number, amount: number): void => {
      while (spend.length < Math.max(1, period)) spend.push(0);
      spend[Math.max(1, period) - 1] += amount;
    };
    if (budgets.size === 0) {
      for (const { source, period, amount } of flowsOf(portfolio, selected))
        if (amount < 0 && PAID_OUT.includes(source)) add(period, -amount);
    } else
      for (const work of selected.work)
        forEachUse(portfolio, work, (k, period, amount) => {
          if (budgets.has(k) && amount !== 0) add(this.periodOf(k, period), amount);
        });
    return spend;
  }

  costOf(selected: SelectedProject): number {
    return sumOf(this.byPeriod(selected));
  }

  /** Of several projects together, up to period `last` at least. */
  totals(selected: readonly SelectedProject[], last: number): number[] {
    const totals = Array<number>(this.ownYears?.length ?? last).fill(0);
    for (const each of selected)
      this.byPeriod(each).forEach((amount, t) => (totals[t] = (totals[t] ?? 0) + amount));
    return totals;
  }

  years(periods: number): Year[] {
    return (
      this.ownYears?.map((label, t) => ({ label, first: t + 1, last: t + 1 })) ??
      yearsOf({ ...this.portfolio, horizon: periods })
    );
  }

  /** Undefined where no budget has a limit. */
  funding(selected: readonly SelectedProject[]): Funding | undefined {
    const { resources } = this.portfolio;
    const limited = [...this.budgets.keys()].filter((k) => !resources[k].unlimited);
    if (limited.length === 0) return undefined;
    const all = balancesOf(this.portfolio, selected);
    const summed = (figuresOf: (k: number) => number[]): number[] => {
      const sums: number[] = [];
      for (const k of limited)
        figuresOf(k).forEach((figure, t) => {
          const at = this.periodOf(k, t + 1) - 1;
          sums[at] = (sums[at] ?? 0) + figure;
        });
      return Array.from(sums, (sum = 0) => sum);
    };
    const granted = summed((k) =>
      all[k].capacity.map((own, t) => own + all[k].interest[t] + all[k].reinvested[t]),
    );
    const types = new Set(limited.map((k) => resources[k].type));
    const isDated =
      limited.length === this.budgets.size && (this.ownYears || granted.length === 1 || !types.has("total"));
    const carriesOver = isDated && types.size === 1 && types.has("carry over");
    return {
      amount: sumOf(granted),
      used: sumOf(limited.map((k) => sumOf(all[k].load))),
      ...(isDated && { byPeriod: granted }),
      ...(carriesOver && { balances: summed((k) => all[k].left) }),
    };
  }

  private periodOf(resource: number, period: number): number {
    const { year } = this.budgets.get(resource)!;
    return year === undefined ? Math.min(period, this.portfolio.horizon) : this.ownYears!.indexOf(year) + 1;
  }
}
