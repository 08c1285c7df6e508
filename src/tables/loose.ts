// Grids that have no table's name are known by their headers.
import { TABLE_NAMES, type TableName } from "../model/problem";
import { cellAddress, overlapOf, type Area } from "./address";
import { LIKE_A_RESOURCE } from "./advice";
import { parseWhen } from "./cells/dates";
import { isBlank, keyOf, textOf } from "./cells/text";
import type { Grid, Source } from "./grid";
import { findHeader } from "./header-row";
import { Notation } from "./notation";
import { openTables } from "./open";
import { Problems } from "./problems";
import { headerlessSettings } from "./settings";
import { periodsAcross, upright } from "./sideways";
import { mayStateLimit } from "./stated-limits";

interface Recognised {
  table: TableName;
  /** False where the headers would suit much else, such as a list of projects and their owners. */
  sure: boolean;
}

function recognise(grid: Grid): Recognised | undefined {
  const look = (
    table: TableName,
  ): {
    has: (...fields: string[]) => boolean;
    plainly: (field: string) => boolean;
    periods: number;
    count: number;
  } => {
    const columns = findHeader(table, grid)?.columns ?? [];
    return {
      has: (...fields) => columns.some(({ field }) => field !== undefined && fields.includes(field)),
      plainly: (field) =>
        columns.some(
          (column) =>
            column.field === field && (column.confirmed || column.key.startsWith(field.toLowerCase())),
        ),
      periods: columns.filter(({ says, words }) => parseWhen(says) ?? parseWhen(words)).length,
      count: columns.length,
    };
  };
  const [projects, tasks] = [look("Projects"), look("Tasks")];
  const isWorth = projects.has("NPV", "Benefit");
  const isTaskList = tasks.has("Duration") && tasks.has("Task", "Name", "WBS");
  const namesTasks = findHeader("Tasks", grid)?.columns.some(
    ({ field, key }) => field && /^(?:task|activity)/.test(key),
  );
  const sure = (table: TableName): Recognised => ({ table, sure: true });

  if (
    isTaskList &&
    (namesTasks ||
      (!isWorth &&
        !projects.plainly("Project") &&
        tasks.has("Predecessors", "Successors", "Outline level", "WBS", "Resource names")))
  )
    return { table: "Tasks", sure: tasks.has("Predecessors", "Successors") };
  const rules = look("Rules");
  if (rules.plainly("Rule") && rules.has("Projects")) return sure("Rules");
  const profiles = look("Profiles");
  if (!isWorth && profiles.plainly("Project") && profiles.has("Item") && profiles.periods > 0)
    return sure("Profiles");
  const settings = look("Settings");
  if (
    (settings.plainly("Setting") && settings.has("Value")) ||
    (settings.count <= 3 && !projects.plainly("Project") && headerlessSettings(grid))
  )
    return sure("Settings");
  const resources = look("Resources");
  if (
    !isWorth &&
    !projects.plainly("Project") &&
    resources.has("Resource") &&
    (resources.has("Capacity") || (resources.plainly("Resource") && resources.periods > 0))
  )
    return sure("Resources");
  const people = look("People");
  if (people.has("Person") && people.plainly("Skill")) return sure("People");
  const periods = look("Periods");
  if (
    periods.has("Discount factor")
      ? !projects.plainly("Project")
      : periods.plainly("Period") && periods.has("Label")
  )
    return sure("Periods");
  const across = periodsAcross(grid);
  if (!isWorth && across !== grid && across.rows.some(([name]) => LIKE_A_RESOURCE.test(keyOf(textOf(name)))))
    return sure("Resources");
  if (isWorth && projects.count > 1)
    return {
      table: "Projects",
      sure:
        projects.plainly("Project") ||
        projects.plainly("NPV") ||
        projects.plainly("Benefit") ||
        projects.periods > 0,
    };
  if (!projects.has("Project", "Name")) return undefined;
  if (projects.periods > 0 && projects.periods === projects.count - 1)
    return { table: "Benefits", sure: false };
  return projects.plainly("Project") ? { table: "Projects", sure: false } : undefined;
}

/** Which table a grid is, going by its headers. */
export function tableOf(grid: Grid): TableName | undefined {
  return recognise(upright(grid))?.table;
}

/** Blocks past this many are taken to belong to the table above. */
const MOST_BLOCKS = 60;

/** The tables on a sheet, where several stand one under another with blank rows between. */
function tablesIn(grid: Grid): (Recognised & { grid: Grid })[] {
  if (upright(grid) !== grid) return [{ table: "Projects", sure: true, grid }];
  const isGap = (row: number): boolean => row < 0 || grid.rows[row].every(isBlank);
  const starts = grid.rows
    .flatMap((_, row) => (!isGap(row) && isGap(row - 1) ? row : []))
    .slice(0, MOST_BLOCKS);
  const part = (from: number, to?: number): Grid => ({
    ...grid,
    top: grid.top + from,
    rows: grid.rows.slice(from, to),
  });
  const found = starts.flatMap((start, j) => {
    const recognised = recognise(part(start, Math.min(starts[j + 1] ?? Infinity, start + 40)));
    return recognised ? { ...recognised, start } : [];
  });
  const heads = found.filter(
    (each, j) =>
      j === 0 || (each.sure && each.table !== found[j - 1].table) || (each.sure && !found[j - 1].sure),
  );
  const tables = heads.map(({ start, ...recognised }, j) => ({
    ...recognised,
    grid: part(start, heads[j + 1]?.start),
  }));
  // A budget among the titles or settings over the projects goes with them, and so do its own headers.
  const at = heads.findIndex(({ table }) => table !== "Settings");
  if (heads[at]?.table !== "Projects") return tables;
  const above = grid.rows.slice(0, heads[at].start);
  const limits = above.map((cells, row) => mayStateLimit(cells, at > 0 && row >= heads[0].start));
  if (above.length > 40 || !limits.includes(true)) return tables;
  const kept = above.map((cells, row) => (limits[row] || (at === 0 && limits[row + 1]) ? cells : []));
  tables[at].grid = { ...grid, rows: [...kept, ...tables[at].grid.rows] };
  for (const { grid: settings } of tables.slice(0, at))
    settings.rows = settings.rows.map((cells, row) => (limits[settings.top - grid.top + row] ? [] : cells));
  return tables;
}

function holdsOwnLimits(projects: Grid | undefined): boolean {
  const { tables } = openTables({ Projects: projects }, new Problems(), new Notation(false));
  return tables.Projects?.hasLimits ?? false;
}

/** The source's tables, with loose grids standing in for those that it lacks. */
export function gatherTables({ tables, loose = [] }: Source, problems: Problems): Source["tables"] {
  const gathered = { ...tables };
  let found = loose.flatMap(tablesIn);
  // Projects against periods may as well be spend as benefits, so unnamed they are read as a list of projects.
  for (const each of found) if (each.table === "Benefits") each.table = "Projects";
  // Figures by year may as well be a summary of spend, so they are limits only for want of others.
  const byYear = found.filter(({ table, grid }) => table === "Resources" && periodsAcross(grid) !== grid);
  if (byYear.length > 0) {
    const others = found.filter((each) => !byYear.includes(each));
    const gridOf = (name: TableName): Grid | undefined =>
      tables[name] ?? others.find(({ table }) => table === name)?.grid;
    const [{ grid }] = byYear;
    if (gridOf("Resources") || holdsOwnLimits(gridOf("Projects"))) found = others;
    else
      problems.warn(
        { table: "Resources", sheet: grid.sheet, cell: cellAddress(grid.top, grid.left) },
        "These figures by period are read as limits. If they are not, put the limits on a sheet called Resources.",
      );
  }
  for (const table of new Set(found.map((each) => each.table))) {
    if (tables[table]) continue;
    const all = found.filter((each) => each.table === table);
    const [first, second] = all.some(({ sure }) => sure) ? all.filter(({ sure }) => sure) : all;
    gathered[table] = first.grid;
    if (second)
      problems.error(
        { table, sheet: second.grid.sheet, cell: cellAddress(second.grid.top, second.grid.left) },
        `Both the ${first.grid.foundAs} and the ${second.grid.foundAs} look like the ${table} table. Call the right sheet ${table}, or name its cells PPSS_${table}.`,
      );
  }
  return gathered;
}

/** The table whose confirmed headers a grid has all of, as a copy of that table has. */
export function mappedTableOf(grid: Grid, { tables }: Source): TableName | undefined {
  return TABLE_NAMES.find((table) => {
    const mapping = tables[table]?.mapping ?? {};
    const count = Object.keys(mapping).length;
    if (count < 2) return false;
    const columns = findHeader(table, upright({ ...grid, mapping }))?.columns ?? [];
    return columns.filter(({ confirmed }) => confirmed).length >= count;
  });
}

/** A function's arguments, each in place of the workbook's own table of its kind. */
export function withArguments(source: Source, grids: Grid[]): Source {
  const tables = { ...source.tables };
  const given = new Map<TableName, Grid>();
  const problems: NonNullable<Source["problems"]> = [];
  for (const passed of grids) {
    const hasBlanks = passed.rows.some((cells) => cells.some(isBlank));
    const mapped = mappedTableOf(passed, source);
    const grid = {
      ...passed,
      blanksMayBeZero: passed.blanksMayBeZero ?? !hasBlanks,
      ...(mapped && { mapping: source.tables[mapped]!.mapping }),
    };
    const recognised = mapped ?? tableOf(grid);
    const table = recognised === "Benefits" && !tables.Projects ? "Projects" : recognised;
    const place = { table: table ?? "Projects", sheet: grid.sheet, cell: cellAddress(grid.top, grid.left) };
    if (!table)
      problems.push({
        severity: "error",
        ...place,
        message: `The ${grid.foundAs} is not known by its headers. Include the header row, such as Project, NPV, Year 1.`,
      });
    else if (given.has(table))
      problems.push({
        severity: "error",
        ...place,
        message: `Two ranges look like the ${table} table. Pass only one.`,
      });
    else given.set(table, (tables[table] = grid));
  }
  // A Solver sheet is a whole model, so tables that belong with the workbook's own projects are kept out of it.
  const projects = given.get("Projects");
  const isClassic = projects && holdsOwnLimits(projects);
  const own = source.tables.Projects;
  if (isClassic && own && !given.has("Resources") && !coverSameCells(own, projects))
    return { tables: Object.fromEntries(given), date1904: source.date1904, problems };
  const inherited = (source.problems ?? []).filter(({ table }) => table === "Plan" || !given.has(table));
  return { ...source, tables, problems: [...inherited, ...problems] };
}

function coverSameCells(a: Grid, b: Grid): boolean {
  const areaOf = ({ top, left, rows }: Grid): Area => ({
    top,
    left,
    bottom: top + rows.length - 1,
    right: left + rows.reduce((most, cells) => Math.max(most, cells.length), 0) - 1,
  });
  return a.sheet === b.sheet && overlapOf(areaOf(a), areaOf(b)) !== undefined;
}
