import { moneyInWords, spendUnitOf, unitOfObjective } from "../model/money";
import { figureOf, summedBy } from "../model/objectives";
import { distinctProjects } from "../model/options";
import type { Measures, Schedule } from "../model/plan";
import type { MoneyUnit, Objective, Portfolio } from "../model/portfolio";
import { figureInWords } from "../model/words";
import { selectedProjects } from "../model/work";
import { sumOf } from "./limits";
import { Spending } from "./spend";
import { figureName } from "./words";

/** A plan in a few figures. Money is in the units in which it was typed. */
export interface Headline {
  /** `NPV`, or the total that the objective adds up. */
  valueName: string;
  value: number;
  valueUnit?: MoneyUnit;
  /** What the investment adds up, such as `Capex`. */
  spendName: string;
  /** Undiscounted. Null where the plan neither uses a budget nor pays out cash. */
  investment: number | null;
  spendUnit?: MoneyUnit;
  /** Over the whole horizon. Null where no budget has a limit. */
  budget: number | null;
  /** A share of `budget`. */
  budgetUsed: number | null;
  funded: number;
  projects: number;
}

/** What a plan and its projects are said to be worth: the first objective where that is a total, else the NPV. */
export function valueObjectiveOf({ objectives: [first] }: Pick<Portfolio, "objectives">): Objective {
  return summedBy(first) === undefined ? "NPV" : first;
}

export function headlineOf(portfolio: Portfolio, plan: Schedule & Measures): Headline {
  const selected = selectedProjects(portfolio, plan);
  const spending = new Spending(portfolio);
  const spend = selected.flatMap((each) => spending.byPeriod(each));
  const funding = spending.funding(selected);
  const objective = valueObjectiveOf(portfolio);
  return {
    valueName: figureName(objective),
    value: figureOf(objective, plan),
    valueUnit: unitOfObjective(portfolio, objective),
    spendName: spending.name,
    investment: funding || spend.length > 0 ? sumOf(spend) : null,
    spendUnit: spendUnitOf(portfolio),
    budget: funding?.amount ?? null,
    budgetUsed: funding && funding.amount > 0 ? funding.used / funding.amount : null,
    funded: selected.length,
    projects: distinctProjects(portfolio.projects).length,
  };
}

/** A whole percentage. A part is never shown as all, or as none. */
export function shareInWords(share: number): string {
  const percent = Math.round(100 * share);
  if (percent === 100 && share < 1 - 1e-9) return `${Math.floor(1000 * share) / 10}%`;
  return percent === 0 && share > 0 ? "under 1%" : `${percent}%`;
}

export interface HeadlineFigure {
  label: string;
  /** `$13.8m`, `94%` or `17 of 30`. */
  text: string;
  /** What stands under it in small type. */
  note?: string;
}

/** Those of the four figures that the portfolio has. */
export function headlineInWords(headline: Headline): HeadlineFigure[] {
  const { valueName, value, valueUnit, spendName, investment, spendUnit, budget, budgetUsed } = headline;
  const funded = `${figureInWords(headline.funded)} of ${figureInWords(headline.projects)}`;
  return [
    { label: valueName, text: moneyInWords(value, valueUnit) },
    ...(investment === null
      ? []
      : [{ label: "Investment", text: moneyInWords(investment, spendUnit), note: spendName }]),
    ...(budgetUsed === null
      ? []
      : [
          {
            label: "Budget used",
            text: shareInWords(budgetUsed),
            note: `of ${moneyInWords(budget!, spendUnit)}`,
          },
        ]),
    { label: "Projects funded", text: funded },
  ];
}
