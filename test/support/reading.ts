import { expect } from "vitest";
import type { Portfolio } from "../../src/model/portfolio";
import { textOfLine } from "../../src/model/question";
import type { Cell, Grid, Source } from "../../src/tables/grid/grid";
import { readPortfolio, type ReadOptions } from "../../src/tables/read";
import { sourceOf, type TableRows } from "../../src/tables/grid/source";

/** Rows from lines of cells between bars. What looks like a plain number is one; a leading ' keeps it text. */
export function rows(text: string): Cell[][] {
  const cellOf = (typed: string): Cell =>
    /^-?\d+(\.\d+)?$/.test(typed) ? Number(typed) : typed.replace(/^'/, "") || null;
  const lines = text.replace(/^\n|\n\s*$/g, "").split("\n");
  return lines.map((line) => line.split("|").map((cell) => cellOf(cell.trim())));
}

export function gridOf(text: string, more: Partial<Grid> = {}): Grid {
  return { rows: rows(text), sheet: "Sheet1", top: 0, left: 0, foundAs: "sheet Sheet1", ...more };
}

/** A reading, with its problems as lines such as `Projects B3: …`. */
export function readingOf(source: Source, overrides?: ReadOptions) {
  const reading = readPortfolio(source, overrides);
  const lines = (severity: string) =>
    reading.problems
      .filter((problem) => problem.severity === severity)
      .map(({ table, cell, message }) => `${table} ${cell}: ${message}`);
  return {
    ...reading,
    errors: lines("error"),
    warnings: lines("warning"),
    asked: reading.questions.map(({ cell, text }) => `${cell}: ${text}`),
    guessed: reading.guesses.map(({ cell, text }) => `${cell}: ${text}`),
    said: reading.summary.map(textOfLine).join(" "),
    /** Gives these choices to the open questions in turn, and then to the guesses. */
    answering(...choices: string[]) {
      if (choices.length === 0) return this;
      const [{ id }] = [...reading.questions, ...reading.guesses];
      const answers = { ...overrides?.answers, [id]: choices[0] };
      return readingOf(source, { ...overrides, answers }).answering(...choices.slice(1));
    },
    get sound() {
      if (!reading.portfolio) throw new Error([...lines("error"), ...this.asked].join("\n"));
      return reading.portfolio;
    },
  };
}

export type Typed = Partial<Record<keyof TableRows, string>>;

/** Reads tables typed for `rows`. Settings need no header. */
export function read(tables: Typed, overrides?: { objective?: string }) {
  const parsed = Object.entries(tables).map(([name, text]) => [
    name,
    name === "Settings" ? [["Setting", "Value"], ...rows(text)] : rows(text),
  ]);
  return readingOf(sourceOf(Object.fromEntries(parsed)), overrides);
}

/** What a portfolio means, without where it was typed. */
export function meaning(value: unknown): unknown {
  return JSON.parse(
    JSON.stringify(value, (key, each) => (/places$|^presentation$/i.test(key) ? undefined : each)),
  );
}

/** Reads sheets that have no table's name. */
export const loose = (...sheets: string[]) =>
  readingOf({ tables: {}, loose: sheets.map((text) => gridOf(text)) });

/** Reads a workbook whose sheets have no table's name. */
export const workbook = (sheets: Record<string, string>, answers?: Record<string, string>) =>
  readingOf(
    {
      tables: {},
      loose: Object.entries(sheets).map(([sheet, text]) =>
        gridOf(text, { sheet, foundAs: `sheet ${sheet}` }),
      ),
    },
    { answers },
  );

export const limitsOf = ({ resources }: Portfolio) =>
  Object.fromEntries(resources.map(({ id, capacity }) => [id, capacity]));
export const idsOf = ({ projects }: Portfolio) => projects.map(({ id }) => id);
export const saying = (pattern: RegExp) => expect.stringMatching(pattern);
