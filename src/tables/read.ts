// The one reader: grids in, and a portfolio, or every question and problem, out.
import { TABLE_NAMES } from "../model/problem";
import type { Answers } from "../model/question";
import { listed, quoted } from "./cells/text";
import { accountFor } from "./checks/accounts";
import { checkRecords } from "./checks/checks";
import { checkOwnSchedule } from "./checks/schedule";
import { summaryOf } from "./checks/summary";
import { Problems } from "./claims/problems";
import { Resolver } from "./claims/resolver";
import type { Source } from "./grid/grid";
import { layOut, type Layout } from "./layout/layout";
import type { Reading } from "./reading";
import { readRecords, type Records } from "./records/portfolio";
import { readRunSettings } from "./records/run-settings";
import { withSolverModel } from "./solver-model/choose";
import { readTime, type Time } from "./time/time";

export interface ReadOptions {
  /** Stands in for the Objective setting, on which the default horizon depends. */
  objective?: string;
  /** These outrank the answers that the source keeps. */
  answers?: Answers;
}

/** A kept answer may outlast its question. One that is given now and fits nothing is a slip. */
function checkAnswers(answers: Answers, { open, guessed, answered }: Resolver, problems: Problems): void {
  const place = { table: "Settings", cell: null } as const;
  for (const [id, choice] of Object.entries(answers)) {
    const question = [...open, ...guessed].find((each) => each.id === id);
    if (question) {
      const choices = listed(
        question.choices.map((each) => each.id),
        "or",
      );
      problems.error(
        place,
        "unknown-answer",
        `${quoted(choice)} is not an answer to ${id}. Give ${choices}.`,
      );
    } else if (open.length === 0 && problems.errorCount === 0 && !answered.some((each) => each.id === id))
      problems.error(
        place,
        "unknown-answer",
        `No question is called ${quoted(id)}. Correct that answer, or leave it out.`,
      );
  }
}

/** The reader's workings, for whoever must know which cell holds what. */
export interface Stages {
  layout: Layout;
  time: Time;
  records: Records;
}

export function readPortfolio(source: Source, options?: ReadOptions): Reading {
  return readInStages(source, options).reading;
}

/** `stages` are absent where the tables cannot be made out, or a Solver model is read in their place. */
export function readInStages(
  source: Source,
  { objective, answers = {} }: ReadOptions = {},
): { reading: Reading; stages?: Stages } {
  const problems = new Problems(source.problems);
  const resolver = new Resolver({ ...source.answers, ...answers });
  const layout = layOut(source, problems, resolver, objective);
  const run = readRunSettings(layout.settings);
  const time = layout.isWhole ? readTime(layout) : undefined;
  const records = time && readRecords(layout, time, objective);
  const { tables } = time ?? layout;
  if (records) checkRecords(records, tables, problems, resolver.open.length === 0);
  const schedule = records && tables.Tasks && checkOwnSchedule(tables.Tasks);
  const isSound = records && problems.errorCount === 0 && resolver.open.length === 0;
  const asTables = {
    ...(isSound && { portfolio: records.portfolio }),
    run,
    problems,
    summary: isSound ? summaryOf(records, layout, tables) : [],
    tables: TABLE_NAMES.flatMap((name) => (tables[name] ? accountFor(tables[name]) : [])),
    ...(schedule && { schedule }),
  };
  const { portfolio, summary, ...chosen } = withSolverModel(asTables, source, resolver, objective);
  checkAnswers(answers, resolver, chosen.problems);
  const isSettled = chosen.problems.errorCount === 0 && resolver.open.length === 0;
  const reading = {
    ...(isSettled && portfolio && { portfolio }),
    ...chosen,
    problems: chosen.problems.list(),
    questions: resolver.open,
    guesses: resolver.guessed,
    answered: resolver.answered,
    summary: isSettled ? summary : [],
  };
  const areTables = records && chosen.tables === asTables.tables;
  return { reading, stages: areTables ? { layout, time, records } : undefined };
}
