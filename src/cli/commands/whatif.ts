import { Option, type Command } from "commander";
import { describeLimit, limitCalled, limitsOf, limitTitle } from "../../analysis/limits";
import { checkSweep, DEFAULT_SCALES, sweepWithWorth, type Sweep, type Worth } from "../../analysis/sweep";
import { checkWorthByYear, worthByYear } from "../../analysis/worth-by-year";
import { valueOf } from "../../model/objectives";
import { hasSchedule } from "../../model/plan";
import type { Portfolio } from "../../model/portfolio";
import { InputError } from "../../model/problem";
import { decimalsFor, figureInWords, listed } from "../../model/words";
import {
  againstNow,
  alteredAt,
  certaintyInWords,
  bindsInWords,
  gainInWords,
  sweepReport,
} from "../../report/sweep-sheet";
import { worthByYearReport } from "../../report/years-sheet";
import { statusInWords } from "../../report/wording";
import { scale } from "../flags";
import { tableLines } from "../output";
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
  resource?: string;
  rule?: string;
  in?: string;
  byYear?: boolean;
  scale?: readonly number[];
}

/** The limit that the flags name. They need not, where there is only one resource, one run of years, or one rule. */
function wholeLimitIn(portfolio: Portfolio, { resource, rule }: Flags): string {
  const limits = limitsOf(portfolio);
  if (resource !== undefined && rule !== undefined)
    throw new InputError("Give --resource or --rule, not both.");
  const name = resource ?? rule?.replace(/^\d+$/, "Rule $&");
  if (name !== undefined) return limitCalled(portfolio, name).name;
  const only = limits.find(
    ({ resources }) => resources.length > 0 && resources.length === portfolio.resources.length,
  );
  if (only || limits.length === 1) return (only ?? limits[0]).name;
  if (limits.length === 0) throw new InputError("This portfolio has no resource to vary.");
  const flags = limits.every((limit) => limit.resource) ? "--resource" : "--resource or --rule";
  throw new InputError(`Say which limit to vary, with ${flags}: ${listed(limits.map(limitTitle), "or")}.`);
}

function limitIn(portfolio: Portfolio, flags: Flags): string {
  const name = wholeLimitIn(portfolio, flags);
  return flags.in === undefined ? name : limitCalled(portfolio, `${name} in ${flags.in}`).name;
}

function stepLines(portfolio: Portfolio, sweep: Sweep): string[] {
  const { resource, objective, figure, steps, notes } = sweep;
  const limit = limitCalled(portfolio, resource);
  const figures = steps.map(({ plan }) => valueOf(objective, plan));
  const alters = steps.some((step) => alteredAt(step).length > 0);
  const rows = steps.map(({ scale, plan, changes }, i) => [
    `${Number((scale * 100).toPrecision(10))}%`,
    hasSchedule(plan) ? figureInWords(figures[i], decimalsFor(figures)) : "",
    againstNow(sweep, steps[i]),
    statusInWords({ objectives: [objective] }, plan),
    listed(changes?.added ?? []),
    listed(changes?.dropped ?? []),
    ...(alters ? [listed(alteredAt({ changes }))] : []),
  ]);
  const header = [
    resource,
    figure,
    "Against now",
    "How sure",
    "Enter",
    "Leave",
    ...(alters ? ["Change"] : []),
  ];
  const about = limit.resource ? [] : [`${resource} is ${describeLimit(limit)}.`];
  return [...about, ...tableLines([header, ...rows], [0, 1]), ...notes];
}

function worthLines(portfolio: Portfolio, sweep: Sweep, worth: Worth[]): string[] {
  if (worth.length === 0) return [];
  const decimals = decimalsFor(worth.map(({ gain }) => gain));
  const rows = worth.map((each) => [
    each.resource,
    figureInWords(each.gain, decimals),
    certaintyInWords(each),
    bindsInWords(portfolio, each),
  ]);
  return ["", ...tableLines([["10% more of", gainInWords(sweep), "Figure is", "Binding"], ...rows], [1])];
}

async function answerByYear(question: Question, name: string): Promise<Answer> {
  const { solve, portfolio } = question;
  checkWorthByYear(portfolio, name);
  const present = await question.presentPlan();
  if (!hasSchedule(present)) return noPlanAnswer(question, present);
  const { better, ...worth } = await worthByYear(solve, portfolio, present, name, question.options());
  const decimals = decimalsFor(worth.years.map(({ gain }) => gain));
  const rows = worth.years.map((each) => [
    each.year,
    figureInWords(each.extra),
    figureInWords(each.gain, decimals),
    figureInWords(each.gainPerUnit, 2),
    certaintyInWords(each),
    listed(each.changes.added),
    listed(each.changes.dropped),
  ]);
  const header = [worth.limit, "10% more", gainInWords(worth), "For each 1", "Figure is", "Enter", "Leave"];
  return {
    json: worth,
    lines: [...tableLines([header, ...rows], [1, 2, 3]), worth.verdict, ...worth.notes],
    report: (namer) => worthByYearReport(portfolio, worth, namer),
    better,
  };
}

async function answer(question: Question, flags: Flags): Promise<Answer> {
  const { solve, portfolio } = question;
  if (flags.byYear) return answerByYear(question, limitIn(portfolio, flags));
  const [resource, scales] = [limitIn(portfolio, flags), flags.scale ?? DEFAULT_SCALES];
  checkSweep(portfolio, resource, scales);
  const present = await question.presentPlan();
  // The JSON has no use for the worth, but must come from the same solves as the text and the sheet.
  const { sweep: swept, worth } = await sweepWithWorth(
    solve,
    portfolio,
    present,
    resource,
    scales,
    question.options(),
  );
  const steps = scales.map((scale) => swept.steps.find((step) => step.scale === scale)!);
  const noPlan = !steps.some(({ plan }) => hasSchedule(plan));
  return {
    json: steps.map(({ scale, plan, changes, certainty }) => ({ scale, ...plan, changes, certainty })),
    lines: [...stepLines(portfolio, swept), ...worthLines(portfolio, swept, worth)],
    report: noPlan ? undefined : (namer) => sweepReport(portfolio, swept, worth, namer),
    better: swept.better,
    noPlan,
  };
}

export function whatifCommand(): Command {
  return questionCommand("whatif", "plan with more or less of a resource, or another limit on a rule")
    .option("--resource <name>", "the resource whose limit is varied")
    .option(
      "--rule <number>",
      "or the rule: its number on the Loads sheet, or its Value's cell, such as Rules!C4",
    )
    .option("--scale <list>", `what to multiply the limit by (default: ${DEFAULT_SCALES.join()})`, (text) =>
      text.split(",").map(scale),
    )
    .option("--in <periods>", 'vary it only in this period, year or range, such as FY2028 or "2 to 3"')
    .addOption(
      new Option("--by-year", "show in which year 10% more is worth most").conflicts(["in", "scale"]),
    )
    .addOption(adoptOption())
    .action((file: string, flags: Flags) => ask(file, flags, 0.3, (question) => answer(question, flags)));
}
