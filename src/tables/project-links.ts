import { shortestLength } from "../model/network";
import type { Project } from "../model/portfolio";
import type { ProjectList } from "./projects";
import type { Row, Table } from "./table";
import type { Timeline } from "./timeline";
import { checkCircles, lagOf } from "./work";

/** Reads Requires, Excludes and After. `fixed` is true for a classic Solver sheet, in which nothing can wait. */
export function linkProjects(
  table: Table,
  rows: Map<Project, Row>,
  { projects, names }: ProjectList,
  timeline: Timeline,
  fixed: boolean,
): void {
  const lengths = new Map<Project, number>();
  const lengthOf = (project: Project): number =>
    lengths.get(project) ?? lengths.set(project, shortestLength(project)).get(project)!;
  for (const [project, row] of rows) {
    const places = project.places!;
    for (const [key, field] of [
      ["requires", "Requires"],
      ["excludes", "Excludes"],
    ] as const) {
      const entry = table.at(row, field);
      const others = names.list(entry);
      if (others.includes(project) && key === "excludes")
        entry.warn(`${project.id} is listed as excluding itself, which is passed over.`, "itself");
      project[key] = others.filter((other) => other !== project).map(({ id }) => id);
      if (project[key].length > 0) places[key] = entry.place;
    }
    const entry = table.at(row, "After");
    const links = names.links(entry);
    if (links.length === 0) continue;
    if (fixed) {
      entry.warn(
        "The years of this sheet are fixed, so a link only means that both projects must be selected.",
        "fixed links",
      );
      project.requires = [...new Set([...project.requires, ...links.map(({ item }) => item.id)])];
      places.requires ??= entry.place;
      continue;
    }
    project.after = links.map((link) => ({
      from: link.item.id,
      kind: link.kind,
      lag: lagOf(entry, link, timeline, () => lengthOf(link.item)),
    }));
    places.after = entry.place;
  }

  checkCircles(
    projects,
    ({ after }) => after,
    (project) => table.at(rows.get(project)!, "After"),
  );
}
