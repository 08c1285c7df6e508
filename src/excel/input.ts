import type { Portfolio } from "../model/portfolio";
import { describeRemark, InputError, type Problem } from "../model/problem";
import { versionOf } from "../report/kept-plan";
import { errorsIn } from "../report/reading-words";
import type { Source } from "../tables/grid/grid";
import type { Reading } from "../tables/reading";
import { readPortfolio } from "../tables/read";

/** Cells, and what they were understood to mean. `portfolio` and `fingerprint` are absent where they hold errors or leave a question open. */
export interface Input extends Reading {
  source: Source;
  fingerprint?: string;
  labels?: string;
}

export interface SoundInput extends Input {
  portfolio: Portfolio;
  fingerprint: string;
}

/** Where Excel would not say how the workbook counts dates, and it matters. */
function doubtOfDates(source: Source, { portfolio }: Reading): Problem[] {
  if (source.date1904 !== undefined || !portfolio) return [];
  if (JSON.stringify(readPortfolio({ ...source, date1904: true }).portfolio) === JSON.stringify(portfolio))
    return [];
  const message =
    "Excel would not say whether this workbook uses the 1904 date system, so PPSS assumes that it does not. If the plan's dates are four years early, save a copy that you can edit, and open that.";
  return [{ severity: "warning", table: "Settings", cell: null, message }];
}

export function inputOf(source: Source): Input {
  const reading = readPortfolio(source);
  return {
    ...reading,
    problems: [...doubtOfDates(source, reading), ...reading.problems],
    source,
    ...(reading.portfolio && versionOf(reading.portfolio, reading.run)),
  };
}

export function isSound(input: Input | undefined): input is SoundInput {
  return input?.portfolio !== undefined;
}

/** Throws an `InputError` that gives the first open question, or else the first cell to fix. */
export function sound(input: Input): SoundInput {
  if (isSound(input)) return input;
  const [errors, { questions }] = [errorsIn(input.problems), input];
  // An answer may put an end to the errors too.
  if (questions.length > 0)
    throw new InputError(
      `Open the PPSS pane (Home > Plan portfolio) to answer a question about ${questions[0].cell}: ${questions[0].text}`,
      errors,
      questions,
    );
  const more = errors.length > 1 ? ` That is the first of ${errors.length} problems.` : "";
  throw new InputError(describeRemark(errors[0]) + more, errors);
}
