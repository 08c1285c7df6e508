import type { Command } from "commander";
import { changesInWords } from "../../analysis/changes";
import { score } from "../../analysis/score";
import { readPlanGrid } from "../../files/kept";
import { describeRemark } from "../../model/problem";
import { scoreReport } from "../../report/score-sheet";
import { readTypedPlan } from "../../tables/typed-plan";
import { ask, questionCommand, type Answer, type Question, type QuestionFlags } from "../question";

async function answer(question: Question, file: string, where: string): Promise<Answer> {
  const { solve, portfolio, source } = question;
  const typed = readTypedPlan(await readPlanGrid(file, where), portfolio, source.date1904);
  const present = await question.presentPlan();
  const found = await score(solve, portfolio, present, typed, question.options());
  return {
    json: found,
    lines: [
      found.verdict,
      ...found.violations.map((remark) => `  ${describeRemark(remark)}`),
      ...(found.changes ? [`From your plan to the solver's: ${changesInWords(found.changes)}`] : []),
      ...found.notes,
    ],
    report: (namer) => scoreReport(portfolio, present, found, namer),
  };
}

export function scoreCommand(): Command {
  return questionCommand("score", "value a plan that you typed, and say what it breaks")
    .argument(
      "<plan>",
      "a .csv, or a sheet, table or named range of the workbook, with the columns Project and Start",
    )
    .action((file: string, where: string, flags: QuestionFlags) =>
      ask(file, flags, 0.7, (question) => answer(question, file, where)),
    );
}
