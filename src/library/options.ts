import { closest } from "fastest-levenshtein";
import * as v from "valibot";
import type { AnalysisOptions } from "../analysis/inquiry";
import type { Prices } from "../analysis/ranking/prices";
import { ALGORITHMS } from "../model/algorithms";
import { objectiveCalled } from "../model/objectives";
import { OBJECTIVES, type Objective } from "../model/portfolio";
import { InputError } from "../model/problem";
import type { Answers } from "../model/question";
import type { RunSettings, SolveOptions } from "../model/run";
import { listed } from "../model/words";
import type { SolverOptions } from "../workers/solver";
import { schedule } from "./plan-schema";
import {
  callable,
  demand,
  figure,
  listOf,
  positive,
  record,
  refuse,
  resultWith,
  text,
  whole,
  type Fields,
} from "./schema";

export interface ReadOptions {
  /** In place of the Objective setting: a name, a list of them, or names with commas between. */
  objective?: string | readonly string[];
  /** For each question's ID, a choice's ID. */
  answers?: Answers;
  /** Of text files that are not Unicode, such as `windows-1250`; by default a guess. */
  encoding?: string;
}

const { optional } = v;

export const READ: Fields<ReadOptions> = {
  objective: optional(v.union([text, listOf(text, 1)], "a name or a list of names")),
  answers: optional(v.record(v.string(), text, "an object")),
  encoding: optional(text),
};

export const RUN: Fields<RunSettings> = {
  algorithm: optional(text),
  seconds: optional(positive),
  evaluations: optional(whole(1)),
  seed: optional(figure),
  parameters: optional(v.record(v.string(), v.union([figure, text], "a number or text"), "an object")),
};

export const signal = optional(v.instance(AbortSignal, "an AbortSignal"));

export const WORKERS: Fields<SolverOptions> = { workers: optional(figure) };

export const SOLVE: Fields<SolveOptions & SolverOptions> = {
  ...RUN,
  ...WORKERS,
  warmStart: optional(schedule),
  effort: optional(positive),
  signal,
  onProgress: optional(callable),
};

export const ANALYSIS: Fields<Omit<AnalysisOptions, "findings">> = {
  ...RUN,
  signal,
  onProgress: optional(callable),
};

export interface SummaryOptions {
  /** One of the user's descriptive columns, in place of the setting Group by. */
  groupBy?: string;
  /** What `pricesOfLeftOut` gave for this plan. */
  prices?: Prices;
}

export const SUMMARY: Fields<SummaryOptions> = {
  groupBy: optional(text),
  prices: optional(resultWith<Prices>("prices", "pricesOfLeftOut")),
};

const PARAMETERS = ALGORITHMS.flatMap(({ name, parameters }) =>
  parameters.map((each) => `${name} ${each.name}`),
);

/** The options without those that are null or undefined. One that is unknown or of the wrong kind is refused. */
export function checkedOptions<Options extends object>(
  fields: Fields<Options>,
  given: Options,
  name = "options",
): Options {
  demand(record({}), given, name);
  const options = Object.fromEntries(Object.entries(given).filter(([, value]) => (value ?? null) !== null));
  const known = Object.keys(fields);
  const unknown = Object.keys(options).filter((key) => !known.includes(key));
  refuse(unknown.map((key) => `"${key}" is not one of the ${name} here. They are ${listed(known)}.`));
  demand(record<Options>(fields), options, name);
  const parameters = Object.keys((options as RunSettings).parameters ?? {}).filter(
    (key) => !PARAMETERS.includes(key),
  );
  refuse(
    parameters.map((key) => `There is no parameter "${key}". The nearest is "${closest(key, PARAMETERS)}".`),
  );
  return options;
}

export function objectivesCalled(names: string | readonly string[]): Objective[] {
  return (typeof names === "string" ? names.split(",") : names).map((name) => {
    const objective = objectiveCalled(name);
    if (objective) return objective;
    throw new InputError(
      `"${name.trim()}" is not an objective. Choose from ${listed(OBJECTIVES)}, or Most or Least and a column.`,
    );
  });
}
