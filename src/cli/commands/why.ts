import type { Command } from "commander";
import { subjectCalled, why } from "../../analysis/why";
import { hasSchedule } from "../../model/plan";
import { describeRemark } from "../../model/problem";
import { whyReport } from "../../report/why-sheet";
import {
  adoptOption,
  ask,
  noPlanAnswer,
  questionCommand,
  type Answer,
  type Question,
  type QuestionFlags,
} from "../question";

async function answer(question: Question, name: string): Promise<Answer> {
  const { solve, portfolio } = question;
  const { title } = subjectCalled(portfolio, name);
  const present = await question.presentPlan();
  if (!hasSchedule(present)) return noPlanAnswer(question, present);
  const found = await why(solve, portfolio, present, title, question.options());
  return {
    json: { ...found, forced: undefined, base: undefined },
    lines: [found.reason, ...(found.conflict ?? []).map((remark) => `  ${describeRemark(remark)}`)],
    better: found.betterPlan,
    report: (namer) => whyReport(portfolio, present, found, namer),
  };
}

export function whyCommand(): Command {
  return questionCommand("why", "say why a project is in or out, and what the opposite would cost")
    .argument("<project>", 'its ID or name, or one of its options as "Roof (repair)"')
    .addOption(adoptOption())
    .action((file: string, name: string, flags: QuestionFlags) =>
      ask(file, flags, 0.5, (question) => answer(question, name)),
    );
}
