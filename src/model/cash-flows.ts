import { discountFactor } from "./discount";
import { anchorOf, shortestLength } from "./network";
import type { Portfolio, Project } from "./portfolio";
import { usesOf, type SelectedProject } from "./work";

/** One term of a plan's NPV. */
export interface CashFlow {
  source: "Benefit" | "NPV" | "Benefits table" | "Cash flow" | "Task cash flow" | "Unit cost" | "Synergy";
  /** The project's ID, or for a synergy its projects' IDs, separated by commas. */
  project: string;
  /** The task or the resource, where the source has one. */
  item?: string;
  period: number;
  amount: number;
  /** What the amount is multiplied by: v(period), but v(period) / v(1) for `NPV` and 1 for `Benefits table`. */
  factor: number;
}

export function presentValue(flows: readonly CashFlow[]): number {
  return flows.reduce((sum, { amount, factor }) => sum + amount * factor, 0);
}

/** The money that hangs on a project's finish alone. */
export function finishFlows(portfolio: Portfolio, project: Project, finish: number): CashFlow[] {
  const v = (period: number): number => discountFactor(portfolio.discounting, period);
  const anchor = anchorOf(finish, shortestLength(project));
  const benefitPeriod = portfolio.benefitsBy === "start" ? anchor : finish;
  const flow = (
    source: CashFlow["source"],
    period: number,
    amount: number,
    factor = v(period),
  ): CashFlow => ({
    source,
    project: project.id,
    period,
    amount,
    factor,
  });
  return [
    flow("Benefit", finish, project.benefit),
    flow("NPV", anchor, project.npv, v(anchor) / v(1)),
    flow("Benefits table", benefitPeriod, project.benefits[benefitPeriod - 1] ?? 0, 1),
    ...project.cashProfile.map((amount, j) => flow("Cash flow", anchor + j, amount)),
  ].filter(({ amount }) => amount !== 0);
}

/** Every term of the NPV that is not 0: project by project, then the synergies. */
export function cashFlows(portfolio: Portfolio, selected: readonly SelectedProject[]): CashFlow[] {
  const flows: CashFlow[] = [];
  const add = (flow: Omit<CashFlow, "factor">): void => {
    if (flow.amount !== 0)
      flows.push({ ...flow, factor: discountFactor(portfolio.discounting, flow.period) });
  };
  const hasUnitCosts = portfolio.resources.some(({ unitCost }) => unitCost !== 0);

  for (const { project, planned, work } of selected) {
    flows.push(...finishFlows(portfolio, project, planned.finish));
    for (const each of work) {
      const [item, period] = [each.task.id, each.planned.finish];
      add({ source: "Task cash flow", project: project.id, item, period, amount: each.mode.cashFlow });
      for (const { resource, period, amount } of hasUnitCosts ? usesOf(portfolio, each) : []) {
        const { id, unitCost } = portfolio.resources[resource];
        add({ source: "Unit cost", project: project.id, item: id, period, amount: -unitCost * amount });
      }
    }
  }

  const finishes = new Map(selected.map(({ planned }) => [planned.id, planned.finish]));
  for (const { kind, projects, value } of portfolio.rules) {
    if (kind !== "synergy" || !projects.every((id) => finishes.has(id))) continue;
    const period = projects.reduce((latest, id) => Math.max(latest, finishes.get(id)!), 0);
    add({ source: "Synergy", project: projects.join(", "), period, amount: value });
  }
  return flows;
}
