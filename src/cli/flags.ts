import { InvalidArgumentError, Option, type Command } from "commander";
import { ALGORITHMS } from "../model/algorithms";
import { objectiveCalled } from "../model/objectives";
import { OBJECTIVES } from "../model/portfolio";
import type { Answers } from "../model/question";
import type { RunSettings } from "../model/run";

/** What `withRunFlags` gives a command. */
export interface RunFlags extends Omit<RunSettings, "parameters"> {
  objective?: string;
  workers?: number;
  json?: boolean;
  encoding?: string;
  answer?: Answers;
}

export const FILE_HELP = "an .xlsx, a .csv, a folder of .csv files, a .json, or a PSPLIB .sm or .mm";

const MOST_WORKERS = 64;
const SECONDS_A_WEEK = 604_800;

export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? NaN : Number(text);
    if (Number.isInteger(value) && value >= least && value <= most) return value;
    const range = most === Number.MAX_SAFE_INTEGER ? `of ${least} or more` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };
}

export function seconds(text: string): number {
  const value = Number(text);
  if (value > 0 && value <= SECONDS_A_WEEK) return value;
  throw new InvalidArgumentError(
    `Give a number of seconds above 0 and up to ${SECONDS_A_WEEK}, such as 2.5.`,
  );
}

/** Above this, a plain figure is more likely a percentage that lacks its sign. */
const MOST_PLAIN_SCALE = 10;

/** `0.85` or `85%`. */
export function scale(text: string): number {
  const [, figure, percent] = /^\s*(\d+\.?\d*|\.\d+)\s*(%?)\s*$/.exec(text) ?? [];
  if (figure === undefined)
    throw new InvalidArgumentError("Give numbers of 0 or more, such as 0.8,1,1.2 or 85%.");
  const value = Number(figure);
  if (percent || value <= MOST_PLAIN_SCALE) return value / (percent ? 100 : 1);
  throw new InvalidArgumentError(
    `Did you mean ${value}%? Give that, or ${value / 100}. For ${value} times the limit, give ${100 * value}%.`,
  );
}

function oneOf(names: readonly string[], text: string): string {
  const plain = (name: string): string => name.toLowerCase().replace(/[\s_-]/g, "");
  const name = names.find((each) => plain(each) === plain(text));
  if (name === undefined) throw new InvalidArgumentError(`Choose from: ${names.join(", ")}.`);
  return name;
}

export function algorithmName(text: string): string {
  return oneOf(
    ALGORITHMS.map(({ name }) => name),
    text,
  );
}

export function algorithmNames(text: string): string[] {
  return text.split(",").map(algorithmName);
}

export function objectiveOption(): Option {
  return new Option(
    "--objective <names>",
    `${OBJECTIVES.join(", ")}, Most or Least and a column, or several with commas between`,
  ).argParser((text) =>
    text
      .split(",")
      .map((name) => objectiveCalled(name) ?? oneOf([...OBJECTIVES, "Most <column>", "Least <column>"], name))
      .join(", "),
  );
}

export function encodingOption(): Option {
  return new Option(
    "--encoding <name>",
    "of text files that are not Unicode, such as windows-1250 (default: a guess)",
  );
}

export function answerOption(): Option {
  return new Option(
    "--answer <id=choice>",
    "answer a question about the input, or confirm or change a guess; once for each",
  ).argParser((text, earlier?: Answers): Answers => {
    const [, id, choice] = /^(.+)=([^=]+)$/s.exec(text) ?? [];
    if (id === undefined) throw new InvalidArgumentError("Give ID=CHOICE, as ppss check lists them.");
    return { ...earlier, [id]: choice };
  });
}

/** The flags of every command that solves. */
export function withRunFlags(command: Command): Command {
  return command
    .option("--json", "print one JSON value and nothing else")
    .option("--algorithm <name>", ALGORITHMS.map(({ name }) => name).join(", "), algorithmName)
    .addOption(objectiveOption())
    .addOption(encodingOption())
    .addOption(answerOption())
    .option("--seconds <time>", "wall time for the whole solve", seconds)
    .option(
      "--evaluations <count>",
      "a work budget: the same input and seed give the same plan",
      wholeNumber(1),
    )
    .option("--seed <number>", "for the random numbers (default: 1)", wholeNumber(0))
    .option(
      "--workers <count>",
      "threads to search on (default: by the machine's cores)",
      wholeNumber(1, MOST_WORKERS),
    );
}
