// Which rows of the list a search and a filter leave, and in what order.
import type { Support } from "../../analysis/ranking/alternatives";
import type { ProjectRow } from "./rows";

/** A column with more values than this names projects, and does not group them. */
const MAX_GROUPS = 30;

export interface Filter {
  /** Tells it from all others. */
  key: string;
  title: string;
  /** The heading that it is listed under, such as the user's own column. */
  group?: string;
  keeps: (row: ProjectRow) => boolean;
  count: number;
}

type Test = Omit<Filter, "key" | "count">;

export const ALL = "All";

export const SUPPORT: Record<Support, string> = {
  all: "In all plans",
  some: "In some plans",
  none: "In no plan",
};

function groupsIn(rows: readonly ProjectRow[], column: string, j: number): Test[] {
  const values = [...new Set(rows.map(({ details }) => details[j] ?? ""))].filter((value) => value !== "");
  const isGrouping = values.length > 1 && values.length <= MAX_GROUPS && values.length < rows.length;
  if (!isGrouping || values.every((value) => typeof value === "number")) return [];
  return values.map((value) => ({
    title: String(value),
    group: column,
    keeps: ({ details }) => details[j] === value,
  }));
}

/** None is offered that would leave no row. */
export function filtersFor(rows: readonly ProjectRow[], columns: readonly string[] = []): Filter[] {
  const hasPlan = rows.some(({ planned }) => planned);
  const tests: Test[] = [
    { title: ALL, keeps: () => true },
    { title: "Funded", keeps: ({ planned }) => planned !== undefined },
    { title: "Left out", keeps: ({ planned }) => hasPlan && !planned },
    { title: "Mandatory", keeps: ({ status }) => status === "Mandatory" || status === "Under way" },
    { title: "Changed", keeps: ({ change }) => change !== undefined },
    ...Object.entries(SUPPORT).map(([kind, title]): Test => ({
      title,
      group: "Alternatives",
      keeps: ({ support }) => support === kind,
    })),
    ...columns.flatMap((column, j) => groupsIn(rows, column, j)),
  ];
  return tests
    .map((test) => ({
      ...test,
      key: test.group ? `${test.group}: ${test.title}` : test.title,
      count: rows.filter(test.keeps).length,
    }))
    .filter(({ key, count }) => count > 0 || key === ALL);
}

/** The key of each order; rows without one go last. */
export const ORDERS: Record<string, (row: ProjectRow) => number | null | undefined> = {
  "As typed": () => 0,
  "By start": ({ planned }) => planned?.start,
  "By value": ({ value }) => -value,
  "By cost": ({ appraisal }) => -appraisal.cost,
  "By rank": ({ appraisal }) => appraisal.rank,
};

export function inOrder(rows: readonly ProjectRow[], order: string): ProjectRow[] {
  const keyOf = (row: ProjectRow): number => ORDERS[order](row) ?? Number.MAX_VALUE;
  return rows.toSorted((a, b) => keyOf(a) - keyOf(b));
}

const plain = (text: string): string => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** The rows whose ID, name and descriptive text hold every word, whatever its case and accents. */
export function matching(rows: readonly ProjectRow[], search: string): readonly ProjectRow[] {
  const words = plain(search).split(/\s+/).filter(Boolean);
  if (words.length === 0) return rows;
  return rows.filter(({ id, name, details }) => {
    const text = plain([id, name, ...details.filter((cell) => typeof cell === "string")].join(" "));
    return words.every((word) => text.includes(word));
  });
}
