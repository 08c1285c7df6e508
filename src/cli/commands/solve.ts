import { resolve } from "node:path";
import { Command } from "commander";
import { pricesBeside } from "../../analysis/ranking/prices";
import { planToKeep, solveSteadily, type EarlierPlan } from "../../analysis/steady";
import { hasSchedule } from "../../model/plan";
import { InputError } from "../../model/problem";
import type { Solve } from "../../model/run";
import { overridden } from "../../model/run";
import { finishGap } from "../../report/finish-words";
import { earlierPlanIn } from "../earlier-plan";
import { FILE_HELP, withRunFlags, type RunFlags } from "../flags";
import { readInput, type Input } from "../input";
import { EXIT, print, printJson, problemLines, warn } from "../output";
import { planJson, planLines } from "../plan-lines";
import { guessLines } from "../reading-lines";
import { withSolver } from "../solver";

interface Flags extends RunFlags {
  output?: string;
  afresh?: boolean;
}

/** A plan that cannot be read is no reason not to solve. It is for `-o` to refuse to overwrite it. */
function readablePlanIn(file: string, input: Input): Promise<EarlierPlan | undefined> {
  return earlierPlanIn(file, input).catch((error: unknown) => {
    if (error instanceof InputError) return undefined;
    throw error;
  });
}

async function solveFile(solve: Solve, signal: AbortSignal, file: string, flags: Flags): Promise<void> {
  const { output, json } = flags;
  const input = await readInput(file, flags);
  const { source, portfolio, run, guesses, schedule } = input;
  // Opened before the search, so that a refusal costs no time.
  const copy =
    output === undefined
      ? undefined
      : await (await import("../../files/write")).openCopy(file, output, source, flags.objective);
  const options = { ...overridden(run, flags), afresh: flags.afresh };
  const found = await solveSteadily(solve, portfolio, await readablePlanIn(file, input), options);
  // The search does not start from the plan that it would overwrite, so that one command gives one plan.
  const replaced = output === undefined ? undefined : await readablePlanIn(output, input);
  const plan = replaced?.isCurrent ? planToKeep(portfolio, found, replaced) : found;
  if (json) printJson(planJson(input, plan));
  else print(planLines(input, plan));
  const gap = finishGap(portfolio, plan, schedule);
  if (gap) warn(problemLines([{ ...gap, severity: "warning" }]));
  if (json) warn(hasSchedule(plan) ? guessLines(guesses) : planLines(input, plan));

  const say = json ? warn : print;
  if (!hasSchedule(plan)) {
    process.exitCode = EXIT.noPlan;
    if (copy) say([`Nothing was written to ${output}.`]);
  } else if (copy) {
    const { resultReport } = await import("../../report/result");
    const prices = await pricesBeside(solve, portfolio, plan, { signal });
    await copy.save((namer) =>
      resultReport(portfolio, plan, namer, run, { ...input, prices, sheetNames: copy.sheetNames }),
    );
    say([`The result is in ${resolve(output!)}`]);
  } else if (!json)
    say(["Add -o OUT.xlsx for a workbook with a one-page summary, the schedule and the cash flow."]);
}

export function solveCommand(): Command {
  const command = new Command("solve")
    .description("select and schedule the projects")
    .argument("<file>", FILE_HELP)
    .option("-o, --output <file>", "write a copy of the input, with the result sheets, to this .xlsx")
    .option("--afresh", "do not start from the plan that the workbook keeps");
  return withRunFlags(command).action((file: string, flags: Flags) =>
    withSolver(flags.workers, (solve, signal) => solveFile(solve, signal, file, flags)),
  );
}
