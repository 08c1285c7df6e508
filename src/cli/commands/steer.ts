import { InvalidArgumentError, type Command } from "commander";
import { betterInWords, differenceInWords } from "../../analysis/better-plan";
import { changesBetween, changesInWords } from "../../analysis/changes";
import { periodCalled } from "../../analysis/spans";
import { steered, steerInWords, type Steer } from "../../analysis/steering";
import { solveVariant } from "../../analysis/variants";
import { hasSchedule } from "../../model/plan";
import type { Portfolio } from "../../model/portfolio";
import { InputError } from "../../model/problem";
import { listed } from "../../model/words";
import { scale } from "../flags";
import { planJson, planLines } from "../plan-lines";
import { ask, questionCommand, type Answer, type Question } from "../question";
import { carryOut, withRevisingFlags, type RevisingFlags } from "../revising";

interface Flags extends RevisingFlags {
  in?: string[];
  out?: string[];
  free?: string[];
  pin?: [project: string, period: string][];
  limit?: [limit: string, scale: number][];
  apply?: boolean;
}

const collect = (text: string, earlier: string[] = []): string[] => [...earlier, text];

function pairs<Value>(
  example: string,
  valueOf: (text: string) => Value,
): (text: string, earlier?: [string, Value][]) => [string, Value][] {
  return (text, earlier = []) => {
    const [, name, value] = /^(.+)=([^=]+)$/s.exec(text) ?? [];
    if (name === undefined) throw new InvalidArgumentError(`Give it as in ${example}.`);
    return [...earlier, [name.trim(), valueOf(value)]];
  };
}

function steeringOf(portfolio: Portfolio, flags: Flags): Steer[] {
  const steering: Steer[] = [
    ...(flags.limit ?? []).map(([limit, scale]) => ({ kind: "limit" as const, limit, scale })),
    ...(["in", "out", "free"] as const).flatMap((kind) =>
      (flags[kind] ?? []).map((project) => ({ kind, project })),
    ),
    ...(flags.pin ?? []).map(([project, when]) => ({
      kind: "pin" as const,
      project,
      start: periodCalled(portfolio, when),
    })),
  ];
  if (steering.length > 0) return steering;
  throw new InputError("Say what to try, with --in, --out, --free, --pin or --limit.");
}

async function answer(question: Question, file: string, flags: Flags): Promise<Answer> {
  const { solve, portfolio } = question;
  if (flags.output !== undefined && !flags.apply)
    throw new InputError(
      "A plan that is only tried is not kept. Add --apply to type it into the copy's tables.",
    );
  const steering = steeringOf(portfolio, flags);
  const variant = steered(portfolio, steering);
  const present = await question.presentPlan();
  const { base, plan, better, certainty } = await solveVariant(
    solve,
    portfolio,
    present,
    variant,
    question.options(),
  );
  const tried = { ...question, portfolio: variant, guesses: [] };
  const changes = hasSchedule(base) && hasSchedule(plan) ? changesBetween(base, plan) : undefined;
  const hedge = {
    exact: "",
    "at least": " The difference is at least that.",
    about: " The difference is from a search, and is not proven.",
  };
  const effect = [
    `With ${listed(steering.map((steer) => steerInWords(portfolio, steer)))}:`,
    ...(changes ? [changesInWords(changes) + hedge[certainty]] : []),
    ...(changes && plan.value !== plan.npv && plan.value !== base.value
      ? [`That is ${differenceInWords(portfolio, plan, base)}.`]
      : []),
    ...(better ? [betterInWords(portfolio, present, better)] : []),
    "",
  ];
  const json = { steering, changes, certainty, plan: planJson(tried, plan) };
  if (!flags.apply || !hasSchedule(plan)) {
    const advice = hasSchedule(plan)
      ? ["Your cells are as they were. Add --apply to see what would be typed in them."]
      : [];
    return { json, lines: [...effect, ...planLines(tried, plan), ...advice], noPlan: !hasSchedule(plan) };
  }
  const applied = await carryOut(question, file, flags, { kind: "steer", steering, plan });
  return { ...applied, json: { ...json, ...(applied.json as object) }, lines: [...effect, ...applied.lines] };
}

export function steerCommand(): Command {
  return withRevisingFlags(
    questionCommand("steer", "force projects in or out, pin starts or change limits, and see what that costs")
      .option("--in <project>", "force this project in; once for each", collect)
      .option("--out <project>", "force it out", collect)
      .option("--free <project>", "make it optional", collect)
      .option(
        "--pin <project=period>",
        "force it in at this start, such as Depot=FY2028",
        pairs("Depot=FY2028", String),
      )
      .option(
        "--limit <limit=scale>",
        'multiply a limit, such as "Capex in FY2028=85%"',
        pairs('"Capex in FY2028=85%"', scale),
      )
      .option("--apply", "list the cells that would say so, and with -o type them in the copy"),
  ).action((file: string, flags: Flags) =>
    ask(file, flags, 0.4, (question) => answer(question, file, flags)),
  );
}
