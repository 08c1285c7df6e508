import type { Command } from "commander";
import {
  baselineChangeInWords,
  baselineInWords,
  changesFromBaseline,
  checkBaseline,
} from "../../analysis/baseline";
import { changeTrade } from "../../analysis/change-trade";
import { hasSchedule } from "../../model/plan";
import { decimalsFor, figureInWords } from "../../model/words";
import { changesReport } from "../../report/changes-sheet";
import { tableLines } from "../output";
import {
  ask,
  noPlanAnswer,
  questionCommand,
  type Answer,
  type Question,
  type QuestionFlags,
} from "../question";

async function answer(question: Question): Promise<Answer> {
  const { solve, portfolio } = question;
  checkBaseline(portfolio);
  const present = await question.presentPlan();
  if (!hasSchedule(present)) return noPlanAnswer(question, present);
  const changes = changesFromBaseline(portfolio, present);
  const trade = await changeTrade(solve, portfolio, present, question.options());
  const { figure, points, verdict, notes } = trade;
  const decimals = decimalsFor(points.map(({ value }) => value));
  const listedChanges = changes.map((each) => [
    `  ${each.id}`,
    each.name ?? "",
    baselineChangeInWords(portfolio, each),
  ]);
  const rows = points.map(({ changes: count, value, gain, changeCost, isPresent }) => [
    String(count),
    figureInWords(value, decimals),
    figureInWords(gain, decimals),
    isPresent ? "the present plan" : `at a Change cost of ${figureInWords(changeCost!)}`,
  ]);
  return {
    json: { changes, ...trade },
    lines: [
      baselineInWords(portfolio, present)!,
      ...(changes.length > 0 ? tableLines(listedChanges) : []),
      "",
      ...tableLines([["Changes", figure, "Gain", "Found"], ...rows], [0, 1, 2]),
      verdict,
      ...notes,
    ],
    report: (namer) => changesReport(portfolio, present, trade, namer),
  };
}

export function changesCommand(): Command {
  return questionCommand(
    "changes",
    "list the changes to the approved plan, and what fewer or more would gain",
  ).action((file: string, flags: QuestionFlags) => ask(file, flags, 0.3, answer));
}
