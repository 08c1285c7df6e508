// Reading an input, and what else it holds.
import type { Scenario } from "../analysis/scenarios";
import { readKeptPlan, readPlanGrid, readScenarios } from "../files/kept";
import { readSource } from "../files/read";
import { hasSchedule, type Plan, type TypedStart } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { InputError, type Problem } from "../model/problem";
import type { Settled, SummaryLine } from "../model/question";
import type { RunSettings } from "../model/run";
import { verify } from "../model/verify";
import { withAnswers } from "../report/kept-answers";
import { fingerprint } from "../report/kept-plan";
import { refusalOf } from "../report/reading-words";
import type { Source } from "../tables/grid/grid";
import { sourceOf, type TableRows } from "../tables/grid/source";
import { readPortfolio } from "../tables/read";
import type { OwnSchedule, Reading } from "../tables/reading";
import { readTypedPlan } from "../tables/typed-plan";
import { checkedOptions, objectivesCalled, READ, type ReadOptions } from "./options";
import { demandPortfolio } from "./portfolio-schema";
import { noteSolved, stampOf } from "./provenance";
import { demand, text } from "./schema";

/** A path to anything that the command line reads, or tables in the JSON form. */
export type Input = string | TableRows;

/** How an input was understood. */
export interface Understanding {
  warnings: Problem[];
  /** The portfolio in a few plain lines. */
  summary: SummaryLine[];
  /** Guesses that could change the plan. An answer confirms or corrects one. */
  guesses: Settled[];
}

export interface Workbook extends Understanding {
  portfolio: Portfolio;
  /** What its Settings say about how to search. */
  run: RunSettings;
}

/** What a workbook was read from, and how. */
export interface Origin {
  /** For tables given in code, a folder: it holds no kept plan and cannot be written over. */
  path: string;
  source: Source;
  objective?: string;
  reading: Reading;
  /** Its portfolio's, before any edit. */
  stamp?: string;
}

const origins = new WeakMap<object, Origin>();

export function isWorkbook(input: unknown): input is Workbook {
  return typeof input === "object" && input !== null && "portfolio" in input && "run" in input;
}

export function originOf(workbook: Workbook): Origin {
  const origin = origins.get(workbook);
  if (!origin) throw new InputError("The workbook must be the very object that read() gave.");
  return origin;
}

/** Refuses a portfolio that is no longer what the tables say. */
export function checkUnchanged(workbook: Workbook, portfolio?: Portfolio): void {
  const { stamp } = originOf(workbook);
  demandPortfolio(portfolio ?? workbook.portfolio);
  if (stampOf(portfolio ?? workbook.portfolio) !== stamp)
    throw new InputError(
      "The portfolio has changed since it was read, so its results would not match the tables that are copied. Change the tables, or give read() the objective.",
    );
}

/** The dates that an exported task list gives itself. */
export function ownScheduleOf(workbook: Workbook): OwnSchedule | undefined {
  return origins.get(workbook)?.reading.schedule;
}

async function open(input: Input, options: ReadOptions): Promise<Origin> {
  const { answers, encoding, objective: names } = checkedOptions(READ, options);
  const objective = names === undefined ? undefined : objectivesCalled(names).join(", ");
  const [path, source] =
    typeof input === "string" ? [input, await readSource(input, encoding)] : [".", sourceOf(input)];
  const reading = readPortfolio(source, { objective, answers });
  return { path, source: withAnswers(source, answers), objective, reading };
}

/** Says how an input is read, with every problem and open question, where `read` would reject. */
export async function check(input: Input, options: ReadOptions = {}): Promise<Reading> {
  return (await open(input, options)).reading;
}

/** Reads and checks a portfolio. Rejects with an `InputError` that lists every problem and every open question. */
export async function read(input: Input, options: ReadOptions = {}): Promise<Workbook> {
  const origin = await open(input, options);
  const { portfolio, run, problems, summary, guesses } = origin.reading;
  if (!portfolio) throw refusalOf(origin.reading);
  const workbook = { portfolio, run: structuredClone(run), warnings: problems, summary, guesses };
  origins.set(workbook, { ...origin, stamp: stampOf(portfolio) });
  return workbook;
}

/** The plan that is kept in a solved workbook, unless its tables or Settings have changed since. */
export async function keptPlan(workbook: Workbook): Promise<Plan | undefined> {
  const kept = await readKeptPlan(originOf(workbook).path);
  const { portfolio, run } = workbook;
  demandPortfolio(portfolio);
  if (kept?.fingerprint !== fingerprint(portfolio, run)) return undefined;
  if (!hasSchedule(kept.plan) || verify(portfolio, kept.plan).length > 0) return undefined;
  noteSolved(kept.plan, stampOf(portfolio));
  return kept.plan;
}

export async function savedScenarios(workbook: Workbook): Promise<Scenario[]> {
  return readScenarios(originOf(workbook).path);
}

/** The starts that a user typed, for `score`. `where` is a .csv file, or a sheet, table or named range of the workbook. */
export async function typedPlan(workbook: Workbook, where: string): Promise<TypedStart[]> {
  const { path, source } = originOf(workbook);
  demand(text, where, "where");
  demandPortfolio(workbook.portfolio);
  return readTypedPlan(await readPlanGrid(path, where), workbook.portfolio, source.date1904);
}
