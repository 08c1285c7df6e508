// Tries a range as one of the tables, so that the user can see and correct how its columns would be read.
import { TABLE_NAMES, type Problem, type TableName } from "../model/problem";
import type { Question } from "../model/question";
import { follows, parseWhen } from "./cells/dates";
import { roughNumber } from "./cells/numbers";
import { isBlank, textOf } from "./cells/text";
import type { Grid, Source } from "./grid/grid";
import { IGNORE, LIMITED } from "./header/column";
import { findHeader } from "./header/header-row";
import { upright } from "./locate/sideways";
import { readPortfolio } from "./read";
import type { Reading } from "./reading";
import { FIELDS, isText, keyFieldOf } from "./vocabulary/fields";

/** Headers, each with a field, a resource or skill, a period of either, or "ignore". */
export type Mapping = Record<string, string>;

/** One column, or a run of years that is spoken for as one. */
export interface TrialColumn {
  /** For a run: its first header and its last. */
  header: string;
  headers: string[];
  meaning: string;
  /** What it could be, going by what it holds. Its meaning is among them. */
  choices: string[];
}

export interface Trial {
  columns: TrialColumn[];
  /** What would still be wrong with this table. */
  errors: Problem[];
  /** What would still be asked. */
  questions: Question[];
  /** Other tables that are found now, and would no longer be. */
  lost: TableName[];
}

const ROWS_SEARCHED = 40;
const GOES_WITH: Record<string, string | undefined> = {
  Life: "Annual benefit",
  "Late penalty": "Deadline",
  "Min share": "Divisible",
  "Delay so far": "Status",
  "Change cost": "Baseline start",
};
const BY_PERIOD = " by period";
const A_PERIOD = /^(?:(.+) period|Period) (\d+)$/;

/** Once Projects has a name, the other sheets are only looked through. */
function withTable(source: Source, table: TableName, grid: Grid, mapping: Mapping): Source {
  return {
    ...source,
    tables: { ...source.tables, [table]: { ...grid, mapping } },
    ...(table === "Projects" && { loose: [], others: [...(source.others ?? []), ...(source.loose ?? [])] }),
    problems: [],
    solverModels: undefined,
  };
}

/** Where the reader knows no header, or only a title, the first of the rows with most words is offered. */
function columnsOf(
  table: TableName,
  grid: Grid,
  mapping: Mapping,
  { tables }: Reading,
): { header: string; meaning: string }[] {
  const read =
    tables.find((each) => each.table === table)?.columns ??
    findHeader(table, { ...grid, mapping })?.columns.map(({ header, field = null }) => ({
      header,
      meaning: field,
    })) ??
    [];
  const found = read.filter(({ header }) => header !== "");
  const wordiest = grid.rows
    .slice(0, ROWS_SEARCHED)
    .map((cells) => cells.filter((cell) => textOf(cell) !== ""))
    .map((cells) => ({ cells, words: cells.filter((cell) => typeof cell === "string").length }))
    .reduce((best, row) => (row.words > best.words ? row : best), { cells: [], words: 0 });
  const columns =
    found.length > 1
      ? found
      : wordiest.cells.map((cell) => ({ header: textOf(cell).replace(/\s+/g, " "), meaning: null }));
  return columns.map(({ header, meaning }) => ({
    header,
    meaning: Object.hasOwn(mapping, header) ? mapping[header] : (meaning ?? IGNORE),
  }));
}

/** Whether most of the cells under a header are figures. Undefined where there are none. */
function holdsFigures({ rows }: Grid, header: string): boolean | undefined {
  const row = rows.findIndex((cells) => cells.some((cell) => textOf(cell).replace(/\s+/g, " ") === header));
  const at = rows[row]?.findIndex((cell) => textOf(cell).replace(/\s+/g, " ") === header);
  const cells = rows
    .slice(row + 1, row + ROWS_SEARCHED)
    .map((each) => each[at])
    .filter((cell) => !isBlank(cell));
  return cells.length === 0
    ? undefined
    : cells.filter((cell) => roughNumber(cell) !== undefined).length * 2 > cells.length;
}

/** The names in the first column of Resources, or the skills of People. */
function namesIn(grid: Grid | undefined, table: TableName, field: string): string[] {
  const header = grid && findHeader(table, grid);
  const column = header?.columns.find((each) => each.field === field);
  return [
    ...new Set(column ? grid!.rows.slice(header!.firstRow).map((cells) => textOf(cells[column.index])) : []),
  ].filter(Boolean);
}

/** The fields that suit what a column holds. One that only says more of another is offered once that has a column. */
function fieldsFor(table: TableName, isFigures: boolean | undefined, taken: Set<string>): string[] {
  return Object.keys(FIELDS[table]).filter((field) => {
    if (FIELDS[table][field].own) return false;
    const base = /^(.*) (?:low|high)$/.exec(field)?.[1] ?? GOES_WITH[field];
    if (base) return isFigures !== false && taken.has(base);
    const isEither = field === keyFieldOf(table) || /start|Deadline|Duration|Predecessors|Value/.test(field);
    return isFigures === undefined || isEither || isText(table, field) !== isFigures;
  });
}

export function tryTable(source: Source, table: TableName, grid: Grid, chosen: Mapping): Trial {
  const reading = readPortfolio(withTable(source, table, grid, chosen));
  const read = columnsOf(table, grid, chosen, reading);
  const current = Object.entries(chosen).filter(([header]) => read.some((each) => each.header === header));
  if (current.length < Object.keys(chosen).length)
    return tryTable(source, table, grid, Object.fromEntries(current));

  const hasDemands = table === "Projects" || table === "Tasks";
  const resources = hasDemands ? namesIn(source.tables.Resources, "Resources", "Resource") : [];
  const skills = hasDemands ? namesIn(source.tables.People, "People", "Skill") : [];
  const taken = new Set(read.map(({ meaning }) => meaning));
  const isFree = (name: string): boolean => !taken.has(name) && !taken.has(`${name} (total)`);
  const runs: (typeof read)[] = [];
  for (const [j, column] of read.entries()) {
    const isNext =
      table === "Projects" && j > 0 && follows(parseWhen(read[j - 1].header), parseWhen(column.header));
    if (isNext) runs.at(-1)!.push(column);
    else runs.push([column]);
  }
  const columns = runs.map((run, j): TrialColumn => {
    const [first] = run;
    const headers = run.map(({ header }) => header);
    if (run.length > 1) {
      const item =
        A_PERIOD.exec(first.meaning)?.[1] ??
        (first.meaning.endsWith(` ${first.header}`)
          ? first.meaning.slice(0, -first.header.length - 1)
          : undefined);
      const meaning = item ? item + BY_PERIOD : first.meaning;
      const choices = [
        meaning,
        ...[...resources, "Cash flow"].map((each) => each + BY_PERIOD),
        LIMITED,
        IGNORE,
      ];
      return {
        header: `${first.header} to ${headers.at(-1)}`,
        headers,
        meaning,
        choices: [...new Set(choices)],
      };
    }
    const isFigures = holdsFigures(table === "Projects" ? upright(grid) : grid, first.header);
    // A run under other headers is put together column by column, each taking the period after its neighbour's.
    const [, item, period = 0] = A_PERIOD.exec(runs[j - 1]?.at(-1)!.meaning ?? "") ?? [];
    const periods =
      table === "Projects"
        ? (item ? [item] : [...resources.filter(isFree), "Cash flow"]).map(
            (each) => `${each} period ${Number(period) + 1}`,
          )
        : /^(?:Resources|Profiles|Benefits)$/.test(table)
          ? [`Period ${Number(period) + 1}`]
          : [];
    const uses = [
      ...resources.filter(isFree).flatMap((id) => (taken.has("Duration") ? [id, `${id} (total)`] : id)),
      ...skills.filter(isFree),
      ...(table === "Projects" ? [LIMITED] : []),
      ...periods,
    ];
    const choices = [
      first.meaning,
      ...fieldsFor(table, isFigures, taken),
      ...(isFigures === false ? [] : uses),
      IGNORE,
    ];
    return { ...first, headers, choices: [...new Set(choices)] };
  });
  const has = ({ tables }: Reading, name: TableName): boolean => tables.some((each) => each.table === name);
  const before = readPortfolio(source);
  return {
    columns,
    errors: reading.problems.filter((each) => each.severity === "error" && each.table === table),
    questions: reading.questions,
    lost: TABLE_NAMES.filter((name) => name !== table && has(before, name) && !has(reading, name)),
  };
}

/** `chosen`, with a column or a run given a meaning. No other column keeps a field that it takes. */
export function choose(table: TableName, chosen: Mapping, headers: string[], meaning: string): Mapping {
  const others = Object.entries(chosen).filter(([, each]) => each !== meaning || !(meaning in FIELDS[table]));
  // A year keeps its name, so that spend by calendar year stays in its years.
  const meaningOf = (header: string): string =>
    meaning.endsWith(BY_PERIOD) ? `${meaning.slice(0, -BY_PERIOD.length)} ${header}` : meaning;
  return Object.fromEntries([...others, ...headers.map((header) => [header, meaningOf(header)])]);
}

/**
 * The mapping to keep: the user's choices and the fields that were guessed. Resources, periods and unused columns
 * stay open, as their meaning follows other tables, which may be yet to come.
 */
export function confirmed(table: TableName, { columns }: Trial, chosen: Mapping): Mapping {
  const fields = columns.filter(({ meaning }) => Object.hasOwn(FIELDS[table], meaning));
  return { ...Object.fromEntries(fields.map(({ header, meaning }) => [header, meaning])), ...chosen };
}
