// The list of projects: what each row says, and which rows a search and a filter leave.
import { byId, isSameChoice } from "../../analysis/changes";
import { hasSchedule, type Plan, type PlannedProject, type Schedule } from "../../model/plan";
import type { Portfolio, Project } from "../../model/portfolio";
import { outcomeOf } from "../../report/outcome";

export type Change = "Added" | "Dropped" | "Moved" | "Changed";

export interface ProjectRow {
  project: Project;
  /** Absent for a project that is left out. */
  planned?: PlannedProject;
  npv?: number;
  /** Against the plan that this one is compared with, and where the project was in that. */
  change?: Change;
  was?: PlannedProject;
}

function changeOf(was: PlannedProject | undefined, is: PlannedProject | undefined): Change | undefined {
  if (!was || !is) return is ? "Added" : was && "Dropped";
  if (!isSameChoice(was, is)) return "Changed";
  return was.start === is.start && was.finish === is.finish ? undefined : "Moved";
}

/** In the order of the user's table. */
export function rowsOf(portfolio: Portfolio, plan: Plan, before?: Schedule): ProjectRow[] {
  const earlier = before && byId(before.projects);
  return outcomeOf(portfolio, plan).projects.map(({ project, planned, npv }) => {
    const was = earlier?.get(project.id);
    const change = earlier && hasSchedule(plan) ? changeOf(was, planned) : undefined;
    return { project, planned, npv: planned && npv, change, was };
  });
}

/** What the user's table settles about a project. */
export function statusOf({ status, underWay }: Project): string | undefined {
  if (underWay) return "Under way";
  return { must: "Mandatory", never: "Ruled out", optional: undefined }[status];
}

export type Filter = (row: ProjectRow) => boolean;

/** By title. None is offered that would leave no row. */
export function filtersFor(rows: readonly ProjectRow[]): Map<string, { keeps: Filter; count: number }> {
  const filters: Record<string, Filter> = {
    All: () => true,
    Funded: ({ planned }) => planned !== undefined,
    "Left out": ({ planned }) => !planned,
    Mandatory: ({ project }) => project.status === "must",
    Changed: ({ change }) => change !== undefined,
  };
  return new Map(
    Object.entries(filters)
      .map(([title, keeps]) => [title, { keeps, count: rows.filter(keeps).length }] as const)
      .filter(([, { count }]) => count > 0),
  );
}

/** The key of each order; rows without one go last. */
export const ORDERS: Record<string, (row: ProjectRow) => number | undefined> = {
  "As typed": () => 0,
  "By start": ({ planned }) => planned?.start,
  "By NPV": ({ npv }) => npv && -npv,
};

export function inOrder(rows: readonly ProjectRow[], order: string): ProjectRow[] {
  const keyOf = (row: ProjectRow): number => ORDERS[order](row) ?? Number.MAX_VALUE;
  return rows.toSorted((a, b) => keyOf(a) - keyOf(b));
}

const plain = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** The rows whose ID or name holds every word, whatever its case and accents. */
export function matching(rows: readonly ProjectRow[], search: string): ProjectRow[] {
  const words = plain(search).split(/\s+/);
  return rows.filter(({ project: { id, name = "" } }) => {
    const text = plain(`${id} ${name}`);
    return words.every((word) => text.includes(word));
  });
}
