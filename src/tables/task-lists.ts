// What a task list from Microsoft Project or Primavera leaves out or adds: its project, its IDs, its constraints.
import type { Project } from "../model/portfolio";
import { splitList } from "./cells/links";
import { listed, quoted } from "./cells/text";
import type { Entry } from "./entry";
import type { OutlineRow } from "./outline";
import { newProject, type ProjectList } from "./projects";
import type { Row, Table } from "./table";
import type { Context } from "./work";

/** Says what the export holds that the plan will not honour. */
export function checkExport(table: Table, { resources, skills }: Context): void {
  for (const row of table.column("Constraint type") ? table.rows : []) {
    const entry = table.at(row, "Constraint type");
    if (!entry.empty && !/^as soon as possible$|^asap$/i.test(entry.text))
      entry.warn(
        `${quoted(entry.text)} is not applied: a task has no dates of its own. To hold it back, link it to an earlier task with a lag.`,
        "constraint",
      );
  }
  const column = table.column("Resource names");
  if (!column || resources.rows.length > 0) return;
  const names = [
    ...new Set(
      table.texts(column).flatMap((text) => splitList(text).map((item) => item.replace(/\s*\[.*$/, ""))),
    ),
  ];
  if (names.length === 0 || names.some((name) => skills.findVariant(name))) return;
  table
    .heading(column)
    .warn(
      `No resource has a limit, so only the links shape the plan. To set limits, add a sheet called Resources, with the columns Resource and Capacity and a row each for ${listed(names)}.`,
    );
  table.assign(column, undefined);
  column.ignored = true;
}

/** An export keeps its blank lines, each with a number, and people put a heading over each phase. */
export function isEmptyLine(table: Table, row: Row): boolean {
  if (!table.at(row, "Duration").empty) return false;
  const filled = table.columns
    .filter((column) => column.meaning !== null && !table.at(row, column).empty)
    .map(({ field }) => field);
  if (filled.length !== 1) return filled.length === 0;
  const hasBoth = table.column("Task") !== undefined && table.column("Name") !== undefined;

  return (
    hasBoth && (filled[0] === "Name" || (filled[0] === "Task" && /^\d+$/.test(table.at(row, "Task").text)))
  );
}

/** Gives each row's task ID, for rows in order. */
export function idReader(table: Table): (row: OutlineRow) => string | undefined {
  const links = table.texts(table.column("Predecessors")).filter(Boolean);
  // Copied from Microsoft Project, a list has no ID column, and its links count rows.
  const byPosition =
    !table.column("Task") && links.length > 0 && links.every((text) => /^\d+(?![\d.])/.test(text));
  if (byPosition) {
    table
      .heading(table.key)
      .warn(
        "There is no ID column, so the rows are numbered from 1 for the links. Check that this matches the schedule, or add its ID column.",
      );
    return ({ row }) => String(row.index - table.header.firstRow + 1);
  }
  const byCode =
    !table.column("Task") &&
    table.column("WBS") &&
    (!table.column("Name") || (links.length > 0 && links.every((text) => /^\d/.test(text))));
  const column = byCode ? table.column("WBS")! : table.key;
  return ({ row, summary }) => {
    const entry = table.at(row, column);
    if (entry.text !== "") return entry.empty ? entry.text : entry.read();
    if (summary) return `row ${table.grid.top + row.index + 1}`;
    return entry.error("This row has no Task. Type its ID, or clear the row.");
  };
}

/** Gives each row's project, for rows in order. Where none is listed elsewhere, each one met is added as a must. */
export function ownerReader(
  table: Table,
  outline: OutlineRow[],
  { projects, names }: ProjectList,
  listedElsewhere: boolean,
): (row: OutlineRow) => Project | undefined {
  const add = (id: string, entry: Entry): Project => {
    const project = newProject(id, "must", entry);
    projects.push(project);
    names.add(id, project);
    return project;
  };
  if (table.hasEntries("Project"))
    return ({ row }) => {
      const entry = table.readRepeated(row, "Project");
      return (
        entry && (listedElsewhere ? names.one(entry) : (names.withId(entry.text) ?? add(entry.text, entry)))
      );
    };

  const titleOf = ({ row }: OutlineRow): Entry =>
    table.at(row, table.at(row, "Name").empty ? table.key : "Name");
  if (!listedElsewhere && outline.length > 0) {
    const tops = outline.filter(({ parent }) => !parent);
    const title = tops.length === 1 && tops[0].summary ? titleOf(tops[0]) : undefined;
    add(title?.text || table.grid.sheet || "Project", title ?? table.corner);
  }
  if (projects.length <= 1) return () => projects[0];

  // Several projects in one list: each is a summary row.
  const owners = new Map<OutlineRow | undefined, Project | undefined>();
  return (outlined) => {
    const owner =
      owners.get(outlined.parent) ?? (outlined.summary ? names.find(titleOf(outlined).text) : undefined);
    owners.set(outlined, owner);
    if (!owner && !outlined.summary)
      titleOf(outlined).error(
        "It is not clear which project this task belongs to. Add a Project column, or put it under a summary row with its project's name.",
        "no project",
      );
    return owner;
  };
}
