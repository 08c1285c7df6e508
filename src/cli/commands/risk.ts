import type { Command } from "commander";
import { MAX_RUNS, risk, type Risk } from "../../analysis/risk/risk";
import { hasSchedule } from "../../model/plan";
import { counted, decimalsFor, figureInWords } from "../../model/words";
import { binsAround, budgetInWords, MOST_DRIVERS, riskFigures, riskReport } from "../../report/risk-sheet";
import { wholeNumber } from "../flags";
import { tableLines } from "../output";
import {
  ask,
  noPlanAnswer,
  questionCommand,
  type Answer,
  type Question,
  type QuestionFlags,
} from "../question";

const LONGEST_BAR = 40;

function riskLines(found: Risk): string[] {
  const { histogram, planned, mean, budgets, drivers, runs, seed, notes } = found;
  const percent = (share: number): string => `${figureInWords(100 * share, 1)}%`;
  const shown = (npv: number): string => figureInWords(npv, decimalsFor([planned, mean]));
  const tallest = Math.max(...histogram.map(({ share }) => share));
  const bars = binsAround(found).map(({ from, to, share }) => [
    `from ${shown(from)}`,
    "#".repeat(Math.round((LONGEST_BAR * share) / tallest)),
    from <= planned && planned < to ? "< planned" : "",
  ]);
  const rows = riskFigures(found).map(({ label, value, isShare, meaning }) => [
    label,
    isShare ? percent(value) : shown(value),
    meaning,
  ]);
  const decimals = decimalsFor(budgets.flatMap((each) => [each.planned, each.limit]));
  const over = budgets.map((each) => [
    budgetInWords(each),
    figureInWords(each.planned, decimals),
    figureInWords(each.limit, decimals),
    percent(each.chance),
  ]);
  const driving = drivers
    .slice(0, MOST_DRIVERS)
    .map(({ id, name, share }) => [name ? `${id}: ${name}` : id, percent(share)]);
  return [
    ...(bars.length > 1 ? [...tableLines(bars, [0]), ""] : []),
    ...tableLines(rows, [1]),
    ...(over.length > 0
      ? ["", ...tableLines([["Budget", "Planned", "Limit", "Goes over"], ...over], [1, 2, 3])]
      : []),
    ...(driving.length > 0
      ? ["", ...tableLines([["Drives the spread", "Share of variance"], ...driving], [1]), ""]
      : []),
    `${counted(runs, "run")}, seed ${seed}.`,
    ...notes,
  ];
}

async function answer(question: Question, runs: number | undefined): Promise<Answer> {
  const present = await question.presentPlan();
  if (!hasSchedule(present)) return noPlanAnswer(question, present);
  const found = await risk(question.portfolio, present, { ...question.options(), runs });
  return { json: found, lines: riskLines(found), report: (namer) => riskReport(found, namer) };
}

export function riskCommand(): Command {
  return questionCommand("risk", "simulate the plan over its low and high estimates")
    .option(
      "--runs <count>",
      "how many runs (default: 500 to 10,000, by the plan's size)",
      wholeNumber(1, MAX_RUNS),
    )
    .action((file: string, flags: QuestionFlags & { runs?: number }) =>
      ask(file, flags, 1, (question) => answer(question, flags.runs)),
    );
}
