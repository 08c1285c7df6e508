// A plan that the user typed in order to have it scored: a column of projects and a column of starts.
import { dayOf, dayOfIso, periodLabel, periodOfDay } from "../model/calendar";
import { optionsById } from "../model/options";
import type { TypedStart } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { describeRemark, InputError, type Place, type Problem } from "../model/problem";
import { listed } from "../model/words";
import { parseWhen } from "./cells/dates";
import { fold, isBlank, isPlaceholder, keyOf, quoted, textOf } from "./cells/text";
import { cellAddress } from "./grid/address";
import type { Cell, Grid } from "./grid/grid";
import { Names } from "./table/names";

const PROJECT_HEADER = /^(?:projects?|projectid|id)$/;
const NAME_HEADER = /^(?:project)?name$/;
const START_HEADER = /^(?:planned)?start(?:s|period|date|year|quarter|month|week)?$/;
const OPTION_HEADER = /^option$/;
const AMOUNT_HEADER = /^(?:amount|units|share)$/;
const LEFT_OUT = /^(?:no|out|left out|never)$/i;

/** Where the header is; undefined where the grid has none with a project and a start. */
function typedPlanHeader({ rows }: Grid): { row: number; project: number; start: number } | undefined {
  for (const [row, cells] of rows.slice(0, 30).entries()) {
    const keys = Array.from(cells, (cell) => keyOf(textOf(cell)));
    const [id, name, start] = [PROJECT_HEADER, NAME_HEADER, START_HEADER].map((header) =>
      keys.findIndex((key) => header.test(key)),
    );
    if (start >= 0 && Math.max(id, name) >= 0) return { row, project: id >= 0 ? id : name, start };
  }
  return undefined;
}

/** A period's number, its label, or a date that falls in it. */
function periodOf(
  cell: Cell,
  { calendar, horizon }: Portfolio,
  labels: Map<string, number>,
  date1904: boolean,
): number | undefined {
  const text = textOf(cell);
  if (/^\d+$/.test(text) && Number(text) <= horizon + 1) return Number(text);
  if (labels.has(fold(text))) return labels.get(fold(text));
  const when = parseWhen(cell, date1904);
  if (when?.kind === "count") return !when.unit || when.unit === calendar.unit ? when.count : undefined;
  if (!when || !calendar.startDate || (when.kind === "span" && when.fiscal)) return undefined;
  const days = when.kind === "date" ? when.days : [dayOf(when.year, when.offset + 1, 1)];
  const periods = new Set(days.map((day) => periodOfDay(calendar.unit, dayOfIso(calendar.startDate!), day)));
  return periods.size === 1 ? [...periods][0] : undefined;
}

/** `3`, `0.4` or `40%`. */
function amountOf(cell: Cell): number {
  const [, figure, percent] = /^(\d*\.?\d+(?:e-\d+)?) ?(%?)$/.exec(textOf(cell)) ?? [];
  return typeof cell === "number" ? cell : Number(figure) / (percent ? 100 : 1);
}

/** Without a header, the first two columns are read. A project with no start is left out. Throws an `InputError` with every fault. */
export function readTypedPlan(grid: Grid, portfolio: Portfolio, date1904 = false): TypedStart[] {
  const { projects, calendar, horizon } = portfolio;
  const names = new Names<string>("a project");
  for (const { id, name } of projects) {
    names.add(id, id);
    if (name) names.alias(name, id);
  }
  const labels = new Map(
    Array.from({ length: horizon }, (_, t) => [fold(periodLabel(calendar, t + 1)), t + 1]),
  );
  const header = typedPlanHeader(grid) ?? { row: -1, project: 0, start: 1 };
  const [optionColumn, amountColumn] = [OPTION_HEADER, AMOUNT_HEADER].map((pattern) =>
    Array.from(grid.rows[header.row] ?? []).findIndex((cell) => pattern.test(keyOf(textOf(cell)))),
  );
  const options = optionsById(projects);
  const problems: Problem[] = [];
  const typed = new Map<string, TypedStart>();
  const placeOf = (row: number, column: number): Place => ({
    table: "Plan",
    sheet: grid.sheet,
    cell: cellAddress(grid.top + row, grid.left + column),
  });
  const refuse = (row: number, column: number, message: string): void =>
    void problems.push({ severity: "error", code: "bad-typed-plan", ...placeOf(row, column), message });

  grid.rows.forEach((cells, row) => {
    const [name, cell] = [textOf(cells[header.project]), cells[header.start]];
    const text = textOf(cell);
    if (row <= header.row || isBlank(cell) || isPlaceholder(text) || LEFT_OUT.test(text)) return;
    const id = names.find(name);
    // Excel may hand an empty row to a function as zeros.
    if (id === undefined && grid.blanksMayBeZero && name === "0" && text === "0") return;
    if (id === undefined)
      return refuse(
        row,
        header.project,
        name === ""
          ? "This row has a start, but no project."
          : `${quoted(name)} is not a project.${names.suggest(name)}`,
      );
    if (typed.has(id)) return refuse(row, header.project, `${id} is listed twice. Delete one of its rows.`);
    const start = periodOf(cell, portfolio, labels, date1904);
    // A little past the horizon is a broken rule, to be scored; far past it is a slip.
    if (start === undefined || !Number.isInteger(start) || start < 1 || start > 2 * horizon + 1)
      return refuse(
        row,
        header.start,
        `${quoted(text)} is not a period. Type a number from 1 to ${horizon}, or "no" to leave ${id} out.`,
      );
    const records = options.get(id)!;
    const project =
      records.length === 1
        ? records[0]
        : records.find(({ option }) => fold(option!) === fold(textOf(cells[optionColumn])));
    if (!project)
      return refuse(
        row,
        optionColumn < 0 ? header.project : optionColumn,
        `${id} has options. In a column headed Option, type ${listed(
          records.map(({ option }) => option!),
          "or",
        )}.`,
      );
    const size = cells[amountColumn];
    // For any other project, such a column is the user's own.
    const amount =
      !project.amounts || isBlank(size) || (grid.blanksMayBeZero && size === 0) ? 1 : amountOf(size);
    if (!(amount >= 0 && amount < Infinity))
      return refuse(
        row,
        amountColumn,
        `${quoted(textOf(size))} is not an amount. Type the units, or a share such as 40%.`,
      );
    const { option } = project;
    const choice = { ...(option !== undefined && { option }), ...(amount !== 1 && { amount }) };
    typed.set(id, { id, ...choice, start, place: placeOf(row, header.start) });
  });
  if (problems.length === 0 && typed.size === 0 && header.row < 0)
    refuse(
      0,
      0,
      "No plan was found here. Type the headers Project and Start, and a row for each project to be done.",
    );
  if (problems.length > 0)
    throw new InputError(`The typed plan cannot be read. ${describeRemark(problems[0])}`, problems);
  return [...typed.values()];
}
