// Sentences about how the input was read, shared by the sheets, the pane and the command line.
import { describeRemark, InputError, type Problem } from "../model/problem";
import type { Cells, Settled } from "../model/question";
import { capitalised, figureInWords } from "../model/words";
import type { Reading } from "../tables/reading";
import type { Report } from "./sheet";

/** `Envelope!B4:F4`. */
export function cellsInWords({ sheet, address }: Cells): string {
  return `${sheet}!${address}`;
}

/** The text of the choice that is in force. */
export function chosenInWords({ choices, chosen }: Settled): string {
  return choices.find(({ id }) => id === chosen)?.text ?? chosen;
}

export function guessesInWords(count: number): string {
  return `${figureInWords(count)} ${count === 1 ? "guess is" : "guesses are"} unconfirmed`;
}

/** A sentence to stand beside any claim of proof; "" where nothing was guessed. */
export function caveatOn(guesses: readonly Settled[]): string {
  return guesses.length > 0 ? `${capitalised(guessesInWords(guesses.length))}.` : "";
}

/** The sheets with a sentence, unless it is empty, added to the line under each title. */
export function withSentence({ sheets }: Report, sentence: string): Report {
  return {
    sheets: sheets.map((sheet) => {
      const [about, ...rest] = sheet.cells[1] ?? [];
      if (sentence === "" || sheet.hidden || typeof about !== "string") return sheet;
      return { ...sheet, cells: sheet.cells.with(1, [`${about} ${sentence}`, ...rest]) };
    }),
  };
}

export function withCaveat(report: Report, guesses: readonly Settled[]): Report {
  return withSentence(report, caveatOn(guesses));
}

export function errorsIn(problems: readonly Problem[]): Problem[] {
  return problems.filter(({ severity }) => severity === "error");
}

/** Why a reading has no portfolio, with a line for each error and each open question. */
export function refusalOf({ problems, questions }: Pick<Reading, "problems" | "questions">): InputError {
  const lines = [
    ...errorsIn(problems).map(describeRemark),
    ...questions.map(({ cell, text }) => `Open question about ${cell}: ${text}`),
  ];
  return new InputError(lines.join("\n"), problems, questions);
}
