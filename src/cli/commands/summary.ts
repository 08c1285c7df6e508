import type { Command } from "commander";
import { baselineInWords } from "../../analysis/baseline";
import { betterInWords } from "../../analysis/better-plan";
import { gainInWords } from "../../analysis/ranking/gain";
import { pricesOfLeftOut } from "../../analysis/ranking/prices";
import { groupingColumn } from "../../analysis/summary/groups";
import { summaryOf, type LeftOutProject, type PlanSummary } from "../../analysis/summary/summary";
import { withChoice } from "../../analysis/words";
import { hasSchedule } from "../../model/plan";
import { capitalised, figureInWords } from "../../model/words";
import type { Column } from "../../report/builder";
import { outcomeOf, type Outcome } from "../../report/outcome";
import { leftOutInWords, priceInWords } from "../../report/summary/tables";
import { objectiveInWords, spanInWords, statusInWords, withUnits } from "../../report/wording";
import { columnLines } from "../column-lines";
import { headlineLine } from "../plan-lines";
import {
  ask,
  noPlanAnswer,
  questionCommand,
  type Answer,
  type Question,
  type QuestionFlags,
} from "../question";

interface Flags extends QuestionFlags {
  groupBy?: string;
}

function section(title: string, lines: string[]): string[] {
  return lines.length > 0 ? [title, ...lines.map((line) => `  ${line}`), ""] : [];
}

function summaryLines(outcome: Outcome, summary: PlanSummary): string[] {
  const { portfolio, plan, review } = outcome;
  const { years, by, groups, funded, binding, leftOut, headline } = summary;
  const gain = review.gain();
  const money = <Item>(header: string, cell: (item: Item) => number | null): Column<Item> => ({
    header,
    cell,
    format: "rounded",
  });
  return [
    ...section(
      "Funded projects",
      columnLines(funded, [
        { header: "Project", cell: ({ id }) => id },
        {
          header: "Name",
          cell: (project) => withChoice(project.name === project.id ? "" : project.name, project),
        },
        { header: "When", cell: (project) => spanInWords(portfolio.calendar, project) },
        { header: "From", cell: ({ startDate }) => startDate },
        { header: "To", cell: ({ finishDate }) => finishDate },
        money("Cost", ({ cost }) => cost),
        { header: "Status", cell: ({ mandatory }) => (mandatory ? "Mandatory" : null) },
      ]),
    ),
    ...section(
      `${headline.spendName} by year`,
      columnLines(years, [
        { header: "Year", cell: ({ year }) => capitalised(year) },
        money("Budget", ({ budget }) => budget),
        money("Spend", ({ spend }) => spend),
        money("Carried on", ({ balance }) => balance),
      ]),
    ),
    ...section(
      "Funded against requested",
      columnLines(groups, [
        { header: by, cell: ({ name }) => name },
        money("Requested", ({ requested }) => requested),
        money("Funded", (group) => group.funded),
        {
          header: "Projects",
          cell: (group) => `${figureInWords(group.fundedProjects)} of ${figureInWords(group.projects)}`,
        },
        money(headline.valueName, ({ value }) => value),
      ]),
    ),
    ...section(
      "Binding limits",
      binding.map(({ text }) => text),
    ),
    ...section(
      "Main projects left out, and what the plan loses by forcing each in",
      columnLines<LeftOutProject>(leftOut, [
        { header: "Project", cell: ({ name, option }) => withChoice(name, { option }) },
        money("Cost", ({ cost }) => cost),
        money(headline.valueName, ({ value }) => value),
        { header: "Price", cell: priceInWords, format: "@" },
        { header: "Why it is left out", cell: (project) => leftOutInWords(review, project) },
      ]),
    ),
    headlineLine(outcome),
    ...[gain && gainInWords(portfolio, gain), baselineInWords(portfolio, plan)].flatMap((line) => line ?? []),
    withUnits(`${objectiveInWords(portfolio, plan)}: ${statusInWords(portfolio, plan)}.`, portfolio),
  ];
}

async function answer(question: Question, { groupBy }: Flags): Promise<Answer> {
  const { solve, portfolio } = question;
  groupingColumn(portfolio, groupBy);
  const present = await question.presentPlan();
  if (!hasSchedule(present)) return noPlanAnswer(question, present);
  const prices = await pricesOfLeftOut(solve, portfolio, present, question.options());
  const outcome = outcomeOf(portfolio, present);
  const summary = summaryOf(outcome.review, { groupBy, prices: prices.prices });
  return {
    json: { status: present.status, ...summary },
    lines: [
      ...summaryLines(outcome, summary),
      ...(prices.better ? [betterInWords(portfolio, present, prices.better)] : []),
    ],
    report: () => ({ sheets: [] }),
    extras: { prices, groupBy },
  };
}

export function summaryCommand(): Command {
  return questionCommand(
    "summary",
    "sum the plan up for a committee, with the price of each main project left out",
  )
    .option("--group-by <column>", "a descriptive column of Projects, such as Division")
    .action((file: string, flags: Flags) => ask(file, flags, 0.5, (question) => answer(question, flags)));
}
