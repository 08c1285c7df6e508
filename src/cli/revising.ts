// What the commands that type into the tables have in common. The input is never changed: the cells are shown, and with
// -o they are typed in a copy, which is read back and planned.
import { resolve } from "node:path";
import type { Command } from "commander";
import { solveSteadily } from "../analysis/steady";
import type { Agreement } from "../files/revised";
import { hasSchedule, type Plan } from "../model/plan";
import { verify } from "../model/verify";
import { counted } from "../model/words";
import { addressOf, changeInWords, type Request, type Revision } from "../revise/revision";
import { earlierPlanIn } from "./earlier-plan";
import { tableLines } from "./output";
import { planJson, planLines } from "./plan-lines";
import type { Answer, Question, QuestionFlags } from "./question";

export type RevisingFlags = QuestionFlags & Agreement;

export function withRevisingFlags(command: Command): Command {
  return command
    .option("--replace-formulas", "agree that figures are typed over formulas")
    .option("--follow-formulas", "agree to what else your formulas change because of the new cells");
}

/** The plan that people have seen, whatever search the flags ask for. */
export async function planInUse(question: Question, file: string): Promise<Plan> {
  const kept = await earlierPlanIn(file, question);
  const holds =
    kept?.isCurrent && hasSchedule(kept.plan) && verify(question.portfolio, kept.plan).length === 0;
  return holds ? kept.plan : question.presentPlan();
}

type Shown = Pick<Revision, "title" | "changes" | "notes">;

function revisionLines({ title, changes, notes }: Shown): string[] {
  const rows = changes.map((change) => [`  ${addressOf(change)}`, change.about, changeInWords(change)]);
  const count = changes.length > 0 ? counted(changes.length, "cell") : "the tables say so already";
  return [`${title}: ${count}.`, ...(rows.length > 0 ? tableLines(rows) : []), ...notes];
}

function revisionJson({ title, changes, notes }: Shown, written: boolean): object {
  const cells = changes.map(({ about, was, wasFormula, value, formula, ...at }) => ({
    ...{ cell: addressOf(at), about, was, wasFormula, value, formula },
  }));
  return { title, cells, notes, written };
}

const FLAGS = { replaceFormulas: "--replace-formulas", followFormulas: "--follow-formulas" };

/** Without a request, it puts back the last. */
export async function carryOut(
  question: Question,
  path: string,
  flags: RevisingFlags,
  request?: Request,
): Promise<Answer> {
  const { openRevised, puttingBack, revisionOf } = await import("../files/revised");
  const { output, objective, replaceFormulas } = flags;
  const file = { path, source: question.source, objective };
  const made = await (request ? revisionOf(file, request) : puttingBack(file));
  if (output === undefined)
    return {
      json: revisionJson(made, false),
      lines: [...revisionLines(made), "Nothing was written. Add -o OUT.xlsx for a copy with these cells."],
    };
  // It is the point of a setting that formulas follow it.
  const followFormulas = flags.followFormulas || request?.kind === "settings";
  const { revision, reading, save } = await openRevised(
    file,
    output,
    made,
    { replaceFormulas, followFormulas },
    (name) => FLAGS[name],
  );
  const from = revision.plan ?? (await earlierPlanIn(path, question))?.plan;
  const { algorithm, seed, parameters, seconds, evaluations } = question.options();
  const plan = revision.isPlanFinal
    ? revision.plan!
    : await solveSteadily(question.solve, reading.portfolio, from && { plan: from, isCurrent: false }, {
        algorithm,
        seed,
        parameters,
        seconds,
        evaluations,
      });
  await save(plan);
  return {
    json: { ...revisionJson(revision, true), plan: planJson(reading, plan) },
    lines: [
      ...revisionLines(revision),
      "",
      ...planLines({ ...reading, guesses: [] }, plan),
      `The result is in ${resolve(output)}`,
    ],
    noPlan: !hasSchedule(plan),
    isSaved: true,
  };
}
