import { InvalidArgumentError, type Command } from "commander";
import { betterInWords } from "../../analysis/better-plan";
import { alternatives, alternativesInWords } from "../../analysis/ranking/alternatives";
import { valueName } from "../../analysis/words";
import { namesIn, namesListed } from "../../model/names";
import { valueOf } from "../../model/objectives";
import { hasSchedule } from "../../model/plan";
import { alternativeName, alternativesReport } from "../../report/alternatives-sheet";
import { withUnits } from "../../report/wording";
import { columnLines } from "../column-lines";
import {
  adoptOption,
  ask,
  noPlanAnswer,
  questionCommand,
  type Answer,
  type Question,
  type QuestionFlags,
} from "../question";

interface Flags extends QuestionFlags {
  within?: number;
}

/** A bare 1 could be 1% or 100%, so the sign is asked for. */
function percentage(text: string): number {
  const share = /^\s*\d*\.?\d+\s*%\s*$/.test(text) ? parseFloat(text) / 100 : NaN;
  if (share <= 1) return share;
  throw new InvalidArgumentError("Give a percentage up to 100%, with its sign, such as 2%.");
}

async function answer(question: Question, { within }: Flags): Promise<Answer> {
  const { solve, portfolio } = question;
  const present = await question.presentPlan();
  if (!hasSchedule(present)) return noPlanAnswer(question, present);
  const found = await alternatives(solve, portfolio, present, { ...question.options(), within });
  const { plans, support, better } = found;
  const [objective] = portfolio.objectives;
  const nameOf = namesIn(portfolio);
  const named = (ids: string[]): string => namesListed(ids.map(nameOf));
  const table = columnLines(plans, [
    { header: "Plan", cell: (_, row) => alternativeName(row + 1) },
    {
      header: valueName(portfolio, objective),
      cell: ({ plan }) => valueOf(objective, plan),
      format: "rounded",
    },
    { header: "Short by", cell: ({ shortfall }) => shortfall, format: "rounded" },
    { header: "Adds", cell: ({ changes }) => named(changes.added) },
    { header: "Drops", cell: ({ changes }) => named(changes.dropped) },
  ]);
  const lists = (["all", "some", "none"] as const).flatMap((kind) => {
    const ids = Object.keys(support).filter((id) => support[id] === kind);
    return ids.length > 0 ? `In ${kind}: ${named(ids)}` : [];
  });
  const verdict = alternativesInWords(portfolio, found);
  return {
    json: { ...found, verdict },
    lines: [
      ...(plans.length > 0 ? [...table, "", ...lists, "", withUnits(verdict, portfolio)] : [verdict]),
      ...(better ? [betterInWords(portfolio, present, better)] : []),
    ],
    report: (namer) => alternativesReport(portfolio, present, found, namer),
    better,
  };
}

export function alternativesCommand(): Command {
  return questionCommand("alternatives", "find up to five clearly different plans that are nearly as good")
    .option("--within <percent>", "how far short of the best they may fall (default: 1%)", percentage)
    .addOption(adoptOption())
    .action((file: string, flags: Flags) => ask(file, flags, 0.25, (question) => answer(question, flags)));
}
