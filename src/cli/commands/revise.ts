// The commands that only type into the tables: set, approve, roll and put-back.
import { InvalidArgumentError, type Command } from "commander";
import { approvedSoFar } from "../../analysis/baseline";
import { rollTargetCalled } from "../../analysis/roll-targets";
import { hasSchedule, type Plan } from "../../model/plan";
import { InputError } from "../../model/problem";
import type { NewSettings, Request } from "../../revise/revision";
import { LIMITS } from "../../tables/grid/limits";
import { wholeNumber } from "../flags";
import { ask, noPlanAnswer, questionCommand, type Answer, type Question } from "../question";
import { carryOut, planInUse, withRevisingFlags, type RevisingFlags } from "../revising";

type Flags = RevisingFlags & NewSettings;

const CHANGE_COST_HELP =
  "what it costs to add, drop or move a project of the approved plan, in the objective's units";

function amount(text: string): number {
  if (/^\s*(\d+\.?\d*|\.\d+)\s*$/.test(text)) return Number(text);
  throw new InvalidArgumentError("Give a number of 0 or more.");
}

function rate(text: string): number {
  const figure = amount(text.replace(/%\s*$/, ""));
  if (text.includes("%")) return Number((figure / 100).toPrecision(15));
  if (figure < 1) return figure;
  throw new InvalidArgumentError(
    `That would be ${100 * figure}% a year. For ${figure} percent, give ${figure}%.`,
  );
}

async function withPlan(
  question: Question,
  file: string,
  flags: Flags,
  requestFor: (plan: Plan) => Request | Promise<Request>,
): Promise<Answer> {
  const plan = await planInUse(question, file);
  return hasSchedule(plan)
    ? carryOut(question, file, flags, await requestFor(plan))
    : noPlanAnswer(question, plan);
}

export function setCommand(): Command {
  return withRevisingFlags(
    questionCommand("set", "type the objective, horizon, discount rate or change cost into Settings")
      .option("--horizon <periods>", "how many periods to plan", wholeNumber(1, LIMITS.periods))
      .option("--discount-rate <rate>", "yearly, such as 8%", rate)
      .option("--change-cost <amount>", CHANGE_COST_HELP, amount),
  ).action((file: string, { objective, horizon, discountRate, changeCost, ...flags }: Flags) => {
    const settings = { objective, horizon, discountRate, changeCost };
    if (Object.values(settings).every((value) => value === undefined))
      throw new InputError("Say what to set, with --objective, --horizon, --discount-rate or --change-cost.");
    return ask(file, flags, 0, (question) =>
      carryOut(question, file, flags, { kind: "settings", ...settings }),
    );
  });
}

export function approveCommand(): Command {
  return withRevisingFlags(
    questionCommand(
      "approve",
      "make the present plan the baseline, against which later plans list their changes",
    ).option(
      "--change-cost <amount>",
      `${CHANGE_COST_HELP} (default: 1% of what the average project adds)`,
      amount,
    ),
  ).action((file: string, flags: Flags) =>
    ask(file, flags, 1, (question) =>
      withPlan(question, file, flags, (plan) => ({ kind: "approve", plan, changeCost: flags.changeCost })),
    ),
  );
}

export function rollCommand(): Command {
  return withRevisingFlags(
    questionCommand(
      "roll",
      "roll forward: mark work as under way or done, leave what remains of it, and plan again",
    ).requiredOption("--to <period>", "the first period that is still to come, such as FY2028 or 5"),
  ).action((file: string, flags: Flags & { to: string }) =>
    ask(file, flags, 0.3, (question) => {
      const to = rollTargetCalled(question.portfolio, flags.to);
      return withPlan(question, file, flags, async (plan) => ({
        kind: "roll",
        to,
        plan: await approvedSoFar(question.solve, question.portfolio, plan, to, {
          ...question.options(),
          onProgress: undefined,
        }),
      }));
    }),
  );
}

export function putBackCommand(): Command {
  return questionCommand("put-back", "take back the cells that PPSS last typed in this workbook").action(
    (file: string, flags: Flags) => ask(file, flags, 0, (question) => carryOut(question, file, flags)),
  );
}
