// Requires, Excludes and After, and the groups of projects that a column labels.
import { shortestLength } from "../../model/network";
import { distinctProjects } from "../../model/options";
import type { Project, Rule } from "../../model/portfolio";
import { splitList } from "../cells/links";
import { fold, quoted, wordFor, YES_OR_NO } from "../cells/text";
import type { Column } from "../header/column";
import type { Layout } from "../layout/layout";
import { BUNDLES, NEEDED_BY, RIVAL_GROUPS } from "../structure/link-columns";
import type { Entry } from "../table/entry";
import type { Row, Table } from "../table/table";
import { shareLinks } from "./options";
import type { ListedProjects } from "./projects";
import { checkCycles, lagOf, type Context } from "./work";

function groupRules(table: Table, column: Column, rows: Map<Project, Row>): Rule[] {
  const groups = new Map<string, Rule>();
  const [kind, value] = column.field === BUNDLES ? (["all or none", 0] as const) : (["at most", 1] as const);
  for (const [{ id }, row] of rows) {
    const { text, empty, place } = table.at(row, column);
    if (empty || wordFor(text, YES_OR_NO) === "no") continue;
    if (!groups.has(fold(text)))
      groups.set(fold(text), { kind, projects: [], value, places: { row: place, value: place } });
    groups.get(fold(text))!.projects.push(id);
  }
  return [...groups.values()].filter(({ projects }) => projects.length > 1);
}

function addTo(project: Project, key: "requires" | "excludes", others: Project[], entry: Entry): void {
  if (others.includes(project) && key === "excludes")
    entry.warn("excludes-itself", `${project.id} is listed as excluding itself, which is ignored.`);
  project[key] = [
    ...new Set([...project[key], ...others.filter((other) => other !== project).map(({ id }) => id)]),
  ];
  if (project[key].length > 0) project.places![key] ??= entry.place;
}

/** A list in which an item may be `A or B`. */
function addRequirements(project: Project, entry: Entry, names: ListedProjects["names"]): void {
  for (const item of splitList(entry.text, (text) => names.find(text) !== undefined)) {
    const ways = (names.find(item) ? [item] : item.replace(/^either /i, "").split(/\s+or\s+/i)).flatMap(
      (text) => names.list(entry.holding(text)),
    );
    if (!/ or /i.test(item) || ways.length === 1) addTo(project, "requires", ways, entry);
    else if (!ways.includes(project) && ways.length > 0)
      (project.requiresOneOf ??= []).push([...new Set(ways.map(({ id }) => id))]);
  }
  project.places!.requires ??= entry.place;
}

type Links = Map<Project, { entry: Entry; links: ReturnType<ListedProjects["names"]["links"]> }>;

/** Whether a column such as `Depends on` means an order as well. With fixed dates that all keep to it, nothing hangs on that. */
function meaningOfLinks(
  table: Table,
  column: Column,
  all: Links,
  { done }: ListedProjects,
  isByCalendar: boolean,
  from: number,
): "after" | "requires" | "unused" {
  const pairs = [...all].flatMap(([project, { links }]) =>
    links.flatMap((link) => (done.has(project) || done.has(link.item) ? [] : { project, link })),
  );
  const isTyped = pairs.some(({ link }) => link.kind !== "FS" || link.lag);
  if (
    column.key === "after" ||
    column.confirmed ||
    column.claim?.rule === "names of projects" ||
    isTyped ||
    pairs.length === 0
  )
    return "after";
  const startOf = ({ earliestStart = 1 }: Project): number => Math.max(from, earliestStart);
  const isBroken = pairs.some(
    ({ project, link: { item } }) => startOf(item) + shortestLength(item) > startOf(project),
  );
  const mayMove = pairs.some(
    ({ link: { item } }) => (item.underWay ? from : item.latestStart) !== startOf(item),
  );
  const isVague = column.match?.guessed ?? false;
  const topic = {
    id: ["order", column.header],
    text: `What must hold for the projects under ${quoted(column.header)}?`,
    cells: [table.cellsUnder(column)],
  };
  // An answer still holds once the dates that raised the question have moved.
  const isPlain = isByCalendar ? !isBroken && !(isVague && mayMove) : !isVague;
  if (isPlain && !table.resolver.hasAnswer(topic)) return "after";
  const after = { id: "after", text: "Selected too, and finished before it starts", role: "after" as const };
  const requires = { id: "requires", text: "Selected too, at any time", role: "requires" as const };
  const options = !isByCalendar
    ? [{ ...after, certainty: "guess" as const }, requires]
    : isBroken
      ? [requires, after]
      : [after, requires];
  return table.resolver.choose<"after" | "requires" | "unused">(topic, [
    ...options,
    { id: "no", text: "Nothing: leave it unused", role: "unused" },
  ]).role;
}

/** Gives the projects their links, and gives back the rules that stand among them. */
export function linkProjects(
  table: Table,
  list: ListedProjects,
  { fixed, links: stated, needs }: NonNullable<Layout["projects"]>,
  { timeline, from }: Context,
): Rule[] {
  const { names } = list;
  const projects = distinctProjects(list.projects);
  const rows = new Map(
    [...list.rows].filter(
      ([project]) => project.option === undefined || names.withId(project.id) === project,
    ),
  );
  const linkEntries = new Map<Project, Entry>();
  const addAfter = (project: Project, links: ReturnType<typeof names.links>, entry: Entry): void => {
    // In a classic Solver sheet nothing can wait, so a link only means that both projects must be selected.
    if (fixed)
      return addTo(
        project,
        "requires",
        links.map(({ item }) => item),
        entry,
      );
    for (const link of links)
      project.after.push({
        from: link.item.id,
        kind: link.kind,
        lag: lagOf(entry, link, timeline, () => shortestLength(link.item)),
      });
    project.places!.after ??= entry.place;
    if (!linkEntries.has(project)) linkEntries.set(project, entry);
  };
  for (const [project, row] of rows)
    for (const column of table.columns) {
      const entry =
        column.field === "Requires" || column.field === "Excludes" || column.field === NEEDED_BY
          ? table.at(row, column)
          : undefined;
      if (entry && column.field === NEEDED_BY)
        for (const other of names.list(entry)) addTo(other, "requires", [project], entry);
      else if (entry && column.field === "Requires" && / or /i.test(entry.text) && !names.find(entry.text))
        addRequirements(project, entry, names);
      else if (entry)
        addTo(project, column.field === "Requires" ? "requires" : "excludes", names.list(entry), entry);
    }
  const isByCalendar =
    table.column("Start") !== undefined ||
    needs.runs.some(({ placement, resource }) => resource && placement === "calendar");
  for (const column of table.columnsOf("After")) {
    const read = [...rows].map(
      ([project, row]) =>
        [project, { entry: table.at(row, column), links: names.links(table.at(row, column)) }] as const,
    );
    const all: Links = new Map(read.filter(([, { links }]) => links.length > 0));
    const meaning = fixed ? "after" : meaningOfLinks(table, column, all, list, isByCalendar, from);
    if (fixed && all.size > 0)
      table
        .heading(column)
        .warn(
          "fixed-years",
          "The years of this sheet are fixed, so a link only means that both projects must be selected.",
        );
    for (const [project, { entry, links }] of meaning === "unused" ? [] : all)
      if (meaning === "after") addAfter(project, links, entry);
      else
        addTo(
          project,
          "requires",
          links.map(({ item }) => item),
          entry,
        );
  }

  const rules = [...table.columnsOf(RIVAL_GROUPS), ...table.columnsOf(BUNDLES)].flatMap((column) =>
    groupRules(table, column, rows),
  );
  const byRow = new Map([...rows].map(([project, row]) => [row.index, project]));
  for (const link of stated) {
    const [first, ...others] = link.rows.flatMap(({ index }) => byRow.get(index) ?? []);
    const { entry } = link;
    if (!first) continue;
    if ("rule" in link)
      rules.push({
        kind: link.rule,
        projects: [first, ...others].map(({ id }) => id),
        value: link.value,
        places: { row: entry.place, value: entry.place },
      });
    else if (link.relation === "After")
      addAfter(
        first,
        others.map((item) => ({ item, from: item.id, kind: "FS" })),
        entry,
      );
    else addTo(first, link.relation === "Requires" ? "requires" : "excludes", others, entry);
  }
  shareLinks(list.projects);
  checkCycles(
    [...projects],
    ({ after }) => after,
    (project) => linkEntries.get(project)!,
  );
  return rules;
}
