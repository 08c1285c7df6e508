// The Projects table, read in two steps, since a project's own work depends on its tasks and profiles.
import { keyOf, optionsById } from "../../model/options";
import type { Project } from "../../model/portfolio";
import { roughNumber } from "../cells/numbers";
import { fold, quoted } from "../cells/text";
import { meaningOf } from "../header/column";
import type { Layout } from "../layout/layout";
import { OTHER_ID } from "../structure/keys";
import type { StatusSource } from "../structure/statuses";
import type { Entry } from "../table/entry";
import { Names } from "../table/names";
import type { Row, Table } from "../table/table";
import type { TimedRun } from "../time/time";
import { demandColumns } from "./demands";
import { readOwnWork } from "./own-work";
import { addProfile, rangeOf, readSeries, type Item, type Profiles } from "./profiles";
import { newProject, type ProjectList } from "./project-list";
import { readRisks, spendColumns } from "./risks";
import { statusOf } from "./status";
import { termsReader } from "./terms";
import { bringForward, valueReader } from "./value";
import { placeProject } from "./windows";
import type { Context } from "./work";

export interface ListedProjects extends ProjectList {
  rows: Map<Project, Row>;
  /** Each with the cell that says so. */
  done: Map<Project, Entry>;
  underWay: Map<Project, Entry>;
}

/** Once periods are past, work that is under way is of one option: the last in whose row it is marked so. */
function settleOptions(list: ListedProjects, statuses: StatusSource[]): void {
  for (const options of optionsById(list.projects).values()) {
    if (options.length === 1 || options[0].status === "never") continue;
    const said = options.map((option) => statusOf(statuses, list.rows.get(option)!));
    const begun = said.findLastIndex(({ status }) => status === "under way");
    for (const [i, option] of begun < 0 ? [] : options.entries()) {
      const entry = said[begun].entry!;
      option.status = i === begun ? "must" : "never";
      option.places!.status = entry.place;
      list.underWay.set(Object.assign(option, { underWay: true }), entry);
    }
  }
}

/** The projects by their IDs and statuses alone. */
export function listProjects(
  table: Table,
  { statuses }: NonNullable<Layout["projects"]>,
  from: number,
): ListedProjects {
  const list: ListedProjects = {
    projects: [],
    names: new Names("a project"),
    rows: new Map(),
    done: new Map(),
    underWay: new Map(),
  };
  const aliases = table.columnsOf(OTHER_ID);
  const keys = new Set<string>();
  let above: Entry | undefined;
  for (const row of table.rows.filter((each) => !table.isAside(each))) {
    const [own, name, option] = ["Project", "Name", "Option"].map((field) => table.at(row, field));
    // Under a merged cell, a later option has no ID of its own.
    const entry = (above = own.text === "" && !option.empty && above ? above : own);
    // NA or None may be a project's ID, though elsewhere they mean a blank.
    const id =
      entry.text === ""
        ? entry.error("missing-id", "This row has figures but no Project. Type its ID, or clear the row.")
        : entry.empty
          ? entry.text
          : entry.read();
    const first = id === undefined ? undefined : list.names.withId(id);
    const { status, entry: said } = statusOf(statuses, first ? list.rows.get(first)! : row);
    const project = newProject(
      first?.id ?? id ?? "",
      status === "under way" ? "must" : status === "done" ? "never" : status,
      own,
    );
    if (!option.empty) project.option = option.text;
    if (said && (table.column("Status") || status !== "optional")) project.places!.status = said.place;
    if (status === "done") list.done.set(project, said!);
    if (status === "under way") list.underWay.set(Object.assign(project, { underWay: true }), said!);
    list.rows.set(project, row);
    const key = fold(keyOf(project));
    if (first && (option.empty || first.option === undefined || keys.has(key))) {
      const remedy = table.column("Option")
        ? "Give each of its rows its own Option."
        : "Give each project its own ID or, for alternatives, add a column headed Option.";
      own.error("id-twice", `${quoted(id!)} is also the project in ${first.places!.row!.cell}. ${remedy}`);
      continue;
    }
    if (id === undefined) continue;
    keys.add(key);
    list.projects.push(project);
    if (first) {
      if (!name.empty || first.name) project.name = name.empty ? first.name : name.text;
      continue;
    }
    list.names.add(id, project);
    if (!name.empty && typeof name.cell !== "object") list.names.alias((project.name = name.text), project);
    for (const column of aliases)
      if (!table.at(row, column).empty) list.names.alias(table.at(row, column).text, project);
  }
  if (from > 1) settleOptions(list, statuses);
  if (table.rows.length === 0)
    table.corner.error("no-projects", "There are no projects under the header. Add a row for each.");
  return list;
}

/** The profiles that stand in columns of Projects. */
export function readRuns(
  table: Table,
  runs: TimedRun[],
  { rows, done, underWay }: ListedProjects,
  { resources, from }: Context,
): Profiles {
  const profiles: Profiles = new Map();
  for (const { resource, columns, placement, negated } of runs) {
    const item: Item | undefined = resource === undefined ? "Cash flow" : resources.names.withId(resource);
    for (const [project, row] of item && columns.length > 0 ? rows : []) {
      if (done.has(project)) continue;
      const typed = readSeries(table, row, columns, rangeOf(item!));
      const first = columns.find(({ period }) => typed[period - 1]) ?? columns[0];
      const profile = {
        amounts: negated ? typed.map((amount) => 0 - amount) : typed,
        entry: table.at(row, first.column),
        isByCalendar: placement === "calendar" || (placement === "held" && from > 1 && underWay.has(project)),
      };
      addProfile(profiles, project, item!, profile);
    }
  }
  return profiles;
}

/** Speaks of the projects of which too little is said. */
function checkBare(table: Table, { rows, done }: ListedProjects, profiles: Profiles, fixed: boolean): void {
  const figures = table.columns.filter(
    (column) => meaningOf(column) !== null && column.field !== "Project" && column.field !== "Name",
  );
  const isBare = ([project, row]: [Project, Row]): boolean =>
    !project.hasTasks &&
    project.benefits.length === 0 &&
    !profiles.has(project) &&
    figures.every((column) => table.at(row, column).empty);
  const bare = [...rows].filter(isBare);
  for (const [project, row] of bare.length < rows.size ? bare : []) {
    const where = table.spare.some(({ index }) => roughNumber(row.cells[index]))
      ? " in the columns that are used"
      : "";
    table
      .at(row, table.key)
      .warn(
        "no-value",
        `${quoted(project.id)} has no figures${where}, and is read as a project that is worth nothing and needs nothing.`,
      );
  }
  const { value } = table;
  for (const [project, row] of fixed && value ? rows : []) {
    const spends = project.tasks[0]?.modes[0].demands.length > 0;
    if (
      project.status === "optional" &&
      !done.has(project) &&
      spends &&
      table.at(row, value!).text === "" &&
      !project.benefit &&
      !project.annualBenefit
    )
      table
        .at(row, table.key)
        .warn(
          "no-value",
          `${quoted(project.id)} has no ${value!.header}, and is read as a project that is worth nothing. If it is a reserve, take it off the limits.`,
        );
  }
}

/** Gives each project its value, its window and, where it has no tasks, its own work. */
export function completeProjects(
  layout: Layout,
  table: Table,
  runs: TimedRun[],
  list: ListedProjects,
  profiles: Profiles,
  context: Context,
): void {
  const { needs, outlay, fixed, earnsAtOnce } = layout.projects!;
  const columns = demandColumns(table, needs, context);
  const valueOf = valueReader(table, outlay, context, () => layout.setting("Life"));
  const termsOf = termsReader(table, context.timeline, layout.settings.known["Change cost"]);
  const ranges = spendColumns(table, layout.projects!, context.resources.rows);
  const held = runs.filter(({ placement }) => placement !== "slides");
  const hasDates = held.length > 0 || table.column("Max delay") || table.column("Start");
  const circumstances = {
    timeline: context.timeline,
    from: context.from,
    fixed,
    defaultDelay: () => (hasDates ? layout.setting("Max delay") : layout.settings.known["Max delay"]),
  };
  for (const [project, row] of list.rows) {
    if (list.done.has(project)) {
      project.tasks = [
        {
          id: project.id,
          predecessors: [],
          split: false,
          modes: [{ id: "1", duration: 1, cashFlow: 0, demands: [], crew: [] }],
        },
      ];
      continue;
    }
    const typed = profiles.get(project) ?? new Map();
    const isHeld = held.some(({ resource }) =>
      typed.has(resource === undefined ? "Cash flow" : context.resources.names.withId(resource)),
    );
    const placed = placeProject(
      table,
      row,
      typed,
      { underWay: list.underWay.get(project), isHeld },
      circumstances,
    );
    const { places, npvPeriod, ...window } = placed.window;
    const value = valueOf(row, typed.has("Cash flow"));
    Object.assign(
      project,
      value,
      window,
      npvPeriod && (value.npv !== 0 || value.estimates?.npv) ? { npvPeriod } : {},
    );
    Object.assign(project.places!, places);
    readOwnWork(table, row, project, columns, placed.profiles, context);
    Object.assign(project, termsOf(project, row, list.rows.get(list.names.withId(project.id) ?? project)!));
    const risks = readRisks(table, row, project, ranges);
    if (risks) project.risks = risks;
    if (project.late) delete project.deadline;
    if (earnsAtOnce) bringForward(project, context.timeline.periodsPerYear);
  }
  checkBare(table, list, profiles, fixed);
}
