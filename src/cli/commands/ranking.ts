import type { Command } from "commander";
import { rankingOf } from "../../analysis/summary/ranking";
import { Review } from "../../analysis/summary/review";
import { valueName } from "../../analysis/words";
import { hasSchedule } from "../../model/plan";
import { bridgeOf, rankingColumns, rankingNotes } from "../../report/ranking-sheet";
import { withUnits } from "../../report/wording";
import { columnLines } from "../column-lines";
import {
  ask,
  noPlanAnswer,
  questionCommand,
  type Answer,
  type Question,
  type QuestionFlags,
} from "../question";

async function answer(question: Question): Promise<Answer> {
  const { portfolio } = question;
  const present = await question.presentPlan();
  if (!hasSchedule(present)) return noPlanAnswer(question, present);
  const review = new Review(portfolio, present);
  const ranking = rankingOf(review);
  const { projects, comparison, verdict } = ranking;
  const steps = comparison
    ? [...bridgeOf(review, comparison), { label: "The plan", figure: comparison.value, projects: "" }]
    : [];
  const bridge = columnLines(steps, [
    { header: "From the list to the plan", cell: ({ label }) => label },
    {
      header: valueName(portfolio, portfolio.objectives[0]),
      cell: ({ figure }) => figure,
      format: "rounded",
    },
    { header: "Main projects", cell: (step) => step.projects },
  ]);
  return {
    json: ranking,
    lines: [
      ...columnLines(projects, rankingColumns(review, ranking)),
      "",
      ...rankingNotes(review, ranking),
      "",
      ...(bridge.length > 0 ? [...bridge, ""] : []),
      withUnits(verdict, portfolio),
    ],
    // The plan's own sheets hold it.
    report: () => ({ sheets: [] }),
  };
}

export function rankingCommand(): Command {
  return questionCommand(
    "ranking",
    "rank projects by value for money, and say what the plan gains over that list",
  ).action((file: string, flags: QuestionFlags) => ask(file, flags, 1, answer));
}
