// What the sheets that answer a question about a plan have in common.
import { byId, isSameChoice } from "../analysis/changes";
import { furtherObjectives } from "../analysis/score";
import { valueName, withChoice } from "../analysis/words";
import { valueOf } from "../model/objectives";
import { distinctProjects } from "../model/options";
import type { Measures, Schedule } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import type { Remark } from "../model/problem";
import type { Settled } from "../model/question";
import { area } from "./areas";
import type { Column, SheetBuilder } from "./builder";
import { COLORS, STYLES } from "./look";
import { withCaveat, withSentence } from "./reading-words";
import type { Report } from "./sheet";
import { spanInWords, unitsInWords } from "./wording";

const LINE_LENGTH = 110;

/** Sentences below what is there, broken into lines, since wrapped text would stay within one narrow column. */
export function addSentences(
  sheet: SheetBuilder,
  sentences: readonly string[],
  style: object = STYLES.muted,
): void {
  const pattern = new RegExp(`\\S.{0,${LINE_LENGTH}}(?=\\s|$)|\\S+`, "g");
  const lines = sentences.flatMap((sentence) => sentence.match(pattern) ?? []);
  lines.forEach((line, i) => sheet.put(sheet.row + i, 0, [line]));
  sheet.style(area(sheet.row, 0, lines.length), style);
  sheet.row += lines.length;
}

/** The sheets that answer a question, with what each must say: the units of money, and any unconfirmed guesses. */
export function asAnswer(report: Report, portfolio: Portfolio, guesses: readonly Settled[]): Report {
  return withCaveat(withSentence(report, unitsInWords(portfolio)), guesses);
}

/** `P1 Roof; P2 Depot`, or just the IDs where there are no names. */
export function idsWithNames({ projects }: Portfolio, ids: readonly string[] = []): string {
  const names = new Map(projects.map(({ id, name }) => [id, name]));
  const named = ids.map((id) => [id, names.get(id)].filter(Boolean).join(" "));
  return named.join(ids.some((id) => names.get(id)) ? "; " : ", ");
}

export function addWarnings(sheet: SheetBuilder, notes: readonly string[]): void {
  addSentences(sheet, notes, { bold: true, color: COLORS.limit });
}

/** The message comes last, where it can run on to the right. */
export function addRemarks(sheet: SheetBuilder, heading: string, remarks: readonly Remark[]): void {
  if (remarks.length === 0) return;
  sheet.heading(heading);
  const { body } = sheet.table(remarks, [
    { header: "Where", cell: ({ sheet, table }) => sheet ?? table },
    { header: "Cell", cell: ({ cell }) => cell },
    ...["What", "", ""].map((header) => ({ header, cell: () => null })),
  ]);
  remarks.forEach(({ message }, i) => sheet.put(body.row + i, 2, [message]));
}

/** For a table of plans that shows their NPV: the objectives that this leaves unsaid. */
export function furtherColumns(portfolio: Portfolio): Column<Measures>[] {
  return furtherObjectives(portfolio).map((objective) => ({
    header: valueName(portfolio, objective),
    cell: (plan) => valueOf(objective, plan),
    format: "amount",
  }));
}

/** The projects on which two plans differ. */
export function addDifferences(
  sheet: SheetBuilder,
  portfolio: Portfolio,
  plans: [Schedule, Schedule],
  headers: [string, string],
): void {
  const spans = plans.map(({ projects }) => byId(projects));
  const lines = distinctProjects(portfolio.projects)
    .flatMap(({ id, name }) => {
      const [was, is] = spans.map((each) => each.get(id));
      const when = [was, is].map(
        (planned) => planned && withChoice(spanInWords(portfolio.calendar, planned), planned),
      );
      const change = !was ? "Added" : !is ? "Dropped" : isSameChoice(was, is) ? "Moved" : "Changed";
      return when[0] === when[1] ? [] : { id, name, when, change };
    })
    .sort((a, b) => a.change.localeCompare(b.change, "en"));
  sheet.heading(
    lines.length > 0 ? "Where the two plans differ" : "The two plans do the same projects at the same times.",
  );
  if (lines.length === 0) return;
  sheet.table(lines, [
    { header: "Project", cell: ({ id }) => id },
    { header: "Name", cell: ({ name }) => name },
    { header: "Change", cell: ({ change }) => change },
    ...headers.map((header, j) => ({ header, cell: ({ when }: (typeof lines)[0]) => when[j] ?? "Left out" })),
  ]);
}
