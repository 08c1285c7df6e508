// What the commands that ask a question of a plan have in common.
import { resolve } from "node:path";
import { Command, Option } from "commander";
import type { AnalysisOptions } from "../analysis/inquiry";
import { pricesBeside } from "../analysis/ranking/prices";
import { solveSteadily } from "../analysis/steady";
import type { Copy } from "../files/write";
import { hasSchedule, type Plan } from "../model/plan";
import { InputError } from "../model/problem";
import type { RunSettings, Solve } from "../model/run";
import { verify } from "../model/verify";
import { asAnswer } from "../report/analysis-parts";
import { caveatOn } from "../report/reading-words";
import { resultReport } from "../report/result";
import type { Report, SheetNamer } from "../report/sheet";
import type { SummaryExtras } from "../report/summary/summary-sheet";
import { overridden } from "../model/run";
import { earlierPlanIn } from "./earlier-plan";
import { FILE_HELP, withRunFlags, type RunFlags } from "./flags";
import { readInput, type Input } from "./input";
import { EXIT, print, printJson, warn } from "./output";
import { planJson, planLines } from "./plan-lines";
import { guessLines } from "./reading-lines";
import { showStatus, withSolver } from "./solver";

export interface QuestionFlags extends RunFlags {
  output?: string;
  adopt?: boolean;
}

export interface Question extends Input {
  solve: Solve;
  copy?: Copy;
  /** The workbook's own plan while it is current and no flag asks for another search; else a new one. */
  presentPlan(): Promise<Plan>;
  /** With the time that the present plan leaves. */
  options(): AnalysisOptions;
}

export interface Answer {
  json: unknown;
  lines: string[];
  report?: (namer: SheetNamer) => Report;
  /** A plan that beats the present one, where the question came upon one. */
  better?: Plan;
  /** For the Summary sheet, where the question has found them already. */
  extras?: SummaryExtras;
  /** Gives exit code 1. */
  noPlan?: boolean;
  /** True where the command has written the copy itself. */
  isSaved?: boolean;
}

export function questionCommand(name: string, description: string): Command {
  return withRunFlags(
    new Command(name)
      .description(description)
      .argument("<file>", FILE_HELP)
      .option("-o, --output <file>", "write a copy of the input, with the answer on a sheet, to this .xlsx"),
  );
}

/** For a command that may come upon a better plan than the present one. */
export function adoptOption(): Option {
  return new Option("--adopt", "with -o: if a better plan turns up, keep that in place of the present one");
}

/** The answer to any question about a plan that does not exist. */
export function noPlanAnswer(input: Input, plan: Plan): Answer {
  // `ask` says what was guessed.
  return { json: planJson(input, plan), lines: planLines({ ...input, guesses: [] }, plan), noPlan: true };
}

async function presentPlanOf(
  solve: Solve,
  file: string,
  input: Input,
  flags: RunFlags,
  settings: RunSettings,
): Promise<Plan> {
  const { portfolio } = input;
  const kept = await earlierPlanIn(file, input);
  const asksAnew = [flags.algorithm, flags.seconds, flags.evaluations, flags.seed].some(
    (flag) => flag !== undefined,
  );
  return !asksAnew && kept?.isCurrent && hasSchedule(kept.plan) && verify(portfolio, kept.plan).length === 0
    ? kept.plan
    : solveSteadily(solve, portfolio, kept, settings);
}

/** `presentShare` is how much of a time limit the present plan may take. */
export function ask(
  file: string,
  flags: QuestionFlags,
  presentShare: number,
  answerTo: (question: Question) => Promise<Answer>,
): Promise<void> {
  return withSolver(flags.workers, async (solve, signal, keepOnInterrupt) => {
    const { output, json } = flags;
    if (flags.adopt && output === undefined)
      throw new InputError("--adopt needs -o OUT.xlsx, to keep the plan in.");
    const input = await readInput(file, flags);
    const { source, portfolio, run, guesses } = input;
    warn(guessLines(guesses));
    // Opened before the search, so that a refusal costs no time.
    const copy =
      output === undefined
        ? undefined
        : await (await import("../files/write")).openCopy(file, output, source, flags.objective);
    const { seconds, evaluations, ...settings } = overridden(run, flags);
    let present: Plan | undefined;
    const answer = await answerTo({
      ...input,
      solve,
      copy,
      presentPlan: async () =>
        (present ??= await presentPlanOf(solve, file, input, flags, {
          ...settings,
          evaluations,
          seconds: seconds && seconds * presentShare,
        })),
      options: () => {
        keepOnInterrupt();
        return {
          ...settings,
          seconds: seconds && seconds * (1 - presentShare),
          evaluations,
          signal,
          onProgress: (done) =>
            showStatus(
              done < 1 ? `Working, ${Math.floor(done * 100)}%. Ctrl-C stops and keeps what is known.` : "",
            ),
        };
      },
    });

    const say = json ? warn : print;
    if (json) printJson(answer.json);
    if (!json || answer.noPlan) say([...answer.lines, ...(guesses.length > 0 ? [caveatOn(guesses)] : [])]);
    if (answer.noPlan) process.exitCode = EXIT.noPlan;
    if (answer.better && flags.adopt) present = answer.better;
    else if (answer.better) say([`To keep the better plan, add ${copy ? "" : "-o OUT.xlsx "}--adopt.`]);
    if (!copy || answer.isSaved) return;
    const { report } = answer;
    if (!report) return say([`Nothing was written to ${output}.`]);
    // The plan that the answer is about goes with it.
    const extras = answer.extras ?? {
      prices: present && (await pricesBeside(solve, portfolio, present, { signal })),
    };
    const planSheets = (namer: SheetNamer): Report["sheets"] =>
      present && hasSchedule(present)
        ? resultReport(portfolio, present, namer, run, { ...input, ...extras, sheetNames: copy.sheetNames })
            .sheets
        : [];
    await copy.save((namer) => ({
      sheets: [...asAnswer(report(namer), portfolio, guesses).sheets, ...planSheets(namer)],
    }));
    say([`The result is in ${resolve(output!)}`]);
  });
}
