// Types what is decided about each project: its status, its dates and its amount.
import { nameOf } from "../model/names";
import { keyOf, optionsById } from "../model/options";
import type { Portfolio, Project } from "../model/portfolio";
import { fold } from "../tables/cells/text";
import type { Stages } from "../tables/read";
import { yesOrNo } from "../tables/structure/statuses";
import type { Row, Table } from "../tables/table/table";
import type { Status } from "../tables/vocabulary/statuses";
import { isSame } from "../analysis/differences";
import type { Draft, Value } from "./draft";
import { refusal } from "./revision";

export interface ProjectRow {
  table: Table;
  row: Row;
  stages: Stages;
}

/** `what` is the thing that needs a row. */
export function rowOf(draft: Draft, project: Project, what: string): ProjectRow {
  const stages = draft.tables(`the ${what} of ${nameOf(project)}`);
  const table = stages.time.tables.Projects;
  const row = draft.rowAt(table, project.places?.row);
  if (table && row) return { table, row, stages };
  throw refusal(
    `there is no Projects table in which to type the ${what} of ${nameOf(project)}. Add a sheet Projects, with a row for each project under the header Project.`,
  );
}

/** Each record that the tables give now, beside what it should be. Those that are to be done are left out. */
export function pairs(wanted: Portfolio, now: Portfolio): [wanted: Project, now: Project][] {
  const records = new Map(wanted.projects.map((project) => [keyOf(project), project]));
  return now.projects.flatMap((project) => {
    const other = records.get(keyOf(project));
    return other ? [[other, project] as [Project, Project]] : [];
  });
}

/** The status of a project as a whole, and the option that it is typed beside. */
function statusOf(records: Project[] | undefined): { status: Status; option?: string } {
  if (!records) return { status: "done" };
  const open = records.filter(({ status }) => status !== "never");
  if (open.length === 0) return { status: "never" };
  if (!open[0].underWay) return { status: open[0].status };
  return { status: "under way", option: open.length < records.length ? open[0].option : undefined };
}

function opposite(cell: unknown, text: string): Value {
  if (typeof cell === "boolean") return !cell;
  if (typeof cell === "number") return Number(!cell);
  const word = yesOrNo(text) === "yes" ? "No" : "Yes";
  return /^[yn]$/i.test(text) ? word[0] : word;
}

/** The user's own column of stages or flags stays as it is, unless what it says outranks the Status. */
function writeStatus(draft: Draft, project: Project, status: Status): void {
  const { table, row, stages } = rowOf(draft, project, "Status");
  const about = `Status of ${nameOf(project)}`;
  const column = table.column("Status");
  const own = column && /status/i.test(column.header) ? table.at(row, column) : undefined;
  const sources = stages.layout.projects!.statuses;
  const saidBy = (source: (typeof sources)[number]): Status =>
    source.statuses.get(fold(source.entryOf(row)?.text ?? "")) ?? "optional";
  const said = sources.filter((source) => own && source.column?.index === own.column).map(saidBy)[0];
  if ((said ?? "optional") !== status) {
    if (own) draft.set(own, status === "optional" ? null : status, about);
    else draft.setNew(table, row, "Status", status, about);
    return;
  }
  for (const source of sources.filter(
    (each) => each.column && ![status, "optional"].includes(saidBy(each)),
  )) {
    const { cell, text, label } = source.entryOf(row)!;
    const value = source.isFlag ? opposite(cell, text) : status;
    draft.set(source.entryOf(row)!, value, `${label} of ${nameOf(project)}`);
  }
}

export function writeStatuses(draft: Draft, wanted: Portfolio, now: Portfolio): void {
  const records = optionsById(wanted.projects);
  for (const [id, options] of optionsById(now.projects)) {
    const [{ status, option }, present] = [statusOf(records.get(id)), statusOf(options)];
    const isRuledOut = (each: Project): boolean => each.status === "never";
    if (status !== "under way" && status !== "never" && records.get(id)?.some(isRuledOut))
      throw refusal(
        `a Status is for a whole project, and not for one option of ${id}. To settle on one, delete the rows of the others.`,
      );
    if (status === present.status && option === present.option) continue;
    writeStatus(
      draft,
      options.find((each) => option !== undefined && each.option === option) ?? options[0],
      status,
    );
  }
}

/** In a column of period numbers, another number; elsewhere the period's label. */
function writePeriod(draft: Draft, project: Project, field: string, period: number | undefined): void {
  const { table, row } = rowOf(draft, project, field);
  const texts = table.texts(table.column(field)).filter(Boolean);
  const isNumbered = texts.length > 0 && texts.every((text) => /^\d{1,3}$/.test(text));
  const value = period === undefined ? null : isNumbered ? period : draft.periodValue(period);
  draft.setField(table, row, field, value, nameOf(project), { shownAs: "period" });
}

export function writeDates(draft: Draft, wanted: Portfolio, now: Portfolio): void {
  const firsts = new Set(Array.from(optionsById(now.projects).values(), ([first]) => first));
  for (const [project, present] of pairs(wanted, now)) {
    if (project.baselineStart !== present.baselineStart && firsts.has(present))
      writePeriod(draft, present, "Baseline start", project.baselineStart);
    if (project.status === "never") continue;
    const { amounts, earliestStart, latestStart } = project;
    if (amounts && amounts.min === amounts.max && !isSame(amounts, present.amounts)) {
      const { table, row } = rowOf(draft, present, "Fixed amount");
      draft.setField(table, row, "Fixed amount", amounts.max, nameOf(present));
    }
    if (project.underWay) {
      if (present.underWay && project.npvPeriod && project.npvPeriod !== present.npvPeriod) {
        const { table, row } = rowOf(draft, present, "Delay so far");
        const delay = (wanted.planFrom ?? 1) - project.npvPeriod;
        draft.setField(table, row, "Delay so far", delay || null, nameOf(present));
      }
      continue;
    }
    for (const [field, period, read] of [
      ["Earliest start", earliestStart ?? 1, present.earliestStart ?? 1],
      ["Latest start", latestStart, present.latestStart],
    ] as const) {
      if (period === read) continue;
      const { table, row } = rowOf(draft, present, field);
      // Where a window widens, an empty cell may be enough, and leaves the dates to the typed years and Max delay.
      const widens = field === "Earliest start" ? period! < read! : (period ?? Infinity) > (read ?? Infinity);
      const clears = widens && earliestStart !== latestStart && !table.at(row, field).empty;
      writePeriod(draft, present, field, clears ? undefined : period);
    }
  }
}
