import { valueName } from "../analysis/words";
import { valueOf } from "../model/objectives";
import type { Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { frontRows, preferenceInWords } from "../report/front-rows";
import { decimalsFor } from "../report/look";
import { counted, figureInWords } from "../report/wording";
import { tableLines } from "./output";

/** The front for a person to read; nothing for a plan that has none. */
export function frontLines(portfolio: Portfolio, plan: Plan): string[] {
  const { objectives } = portfolio;
  const rows = frontRows(portfolio, plan);
  if (rows.length === 0) return [];
  const columns = objectives.map((objective) => {
    const figures = rows.map((row) => valueOf(objective, row.plan));
    const decimals = decimalsFor(figures);
    return figures.map((figure) => figureInWords(figure, decimals));
  });
  const header = [
    "Plan",
    ...objectives.map((objective) => valueName(portfolio, objective)),
    "Projects",
    "Score",
  ];
  const lines = rows.map(({ number, plan, score, note }, i) => [
    String(number),
    ...columns.map((column) => column[i]),
    figureInWords(plan.projects.length),
    `${(100 * score).toFixed(1)}%`,
    note,
  ]);
  return [
    `The efficient frontier has ${counted(rows.length, "plan")}, scored for ${preferenceInWords(objectives, portfolio)}.`,
    ...tableLines([[...header, ""], ...lines], [...header.keys()]),
    "",
  ];
}
