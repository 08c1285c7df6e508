// What could go wrong with a project. No plan depends on it, so a slip here is a warning, and the figure is not used.
import type { Project, Risks } from "../../model/portfolio";
import { amountsOf } from "../../model/work";
import { parseHeader } from "../cells/headers";
import { roughNumber } from "../cells/numbers";
import { quoted } from "../cells/text";
import type { Column } from "../header/column";
import type { Layout } from "../layout/layout";
import { SPEND_RANGE, spendEndOf, SUCCESS } from "../structure/risk-columns";
import type { Entry } from "../table/entry";
import type { Row, Table } from "../table/table";
import type { ResourceRow } from "./resources";

/** On a Solver sheet, where each year is a resource, one pair of columns is of several. */
export interface SpendColumns {
  resources: ResourceRow[];
  low?: Column;
  high?: Column;
}

export function spendColumns(
  table: Table,
  { needs, stated }: NonNullable<Layout["projects"]>,
  all: ResourceRow[],
): SpendColumns[] {
  const namesOf = ({ id }: ResourceRow): string[] => [
    parseHeader(id).words,
    ...stated.flatMap((each) => (each.id === id ? parseHeader(each.quantity.name).words : [])),
    ...needs.uses.flatMap(({ resource, column }) => (resource === id ? column.words : [])),
  ];
  const found = new Map<string, SpendColumns>();
  for (const column of table.columnsOf(SPEND_RANGE)) {
    const { of, end } = spendEndOf(column)!;
    const called = (test: (name: string) => boolean): ResourceRow[] =>
      all.filter((row) => namesOf(row).some(test));
    const resources = [called((name) => name === of), called((name) => ` ${name} `.includes(` ${of} `))].find(
      ({ length }) => length > 0,
    );
    if (resources) found.set(of, { ...found.get(of), resources, [end]: column });
    else
      table
        .heading(column)
        .warn("unused-column", `${quoted(column.header)} is not used, as nothing limits ${of}.`);
  }
  return [...found.values()];
}

/** What a low and a high are typed beside: the figure in the resource's own column, or else all that the project uses. */
export function likelySpend({ tasks, hasTasks }: Project, resources: readonly ResourceRow[]): number {
  let sum = 0;
  for (const { demands, duration } of tasks.map(({ modes }) => modes[0]))
    for (const demand of demands) {
      const row = resources.find(({ index }) => index === demand.resource);
      const amounts = row ? amountsOf(demand, { ...row, capacity: [] }, hasTasks ? duration : 1) : [];
      sum += amounts.reduce((a, b) => a + b, 0);
    }
  return sum;
}

export const isRelative = ({ units, text }: Entry): boolean => Boolean(units.percent) || text.includes("%");

/** Under a header with %, 30 is 30%, and so is a cell that shows 30%. */
function shareIn(entry: Entry): number {
  const figure = roughNumber(entry.text.replace("%", "")) ?? NaN;
  return entry.text.includes("%") || (entry.units.percent && Math.abs(figure) > 1) ? figure / 100 : figure;
}

/** As a multiple of the likely figure. */
function readEnd(entry: Entry | undefined, end: "low" | "high", likely: number): number {
  if (!entry || entry.empty) return 1;
  const change = isRelative(entry) ? Math.abs(shareIn(entry)) * (end === "low" ? -1 : 1) : undefined;
  const multiple = change === undefined ? Math.abs((roughNumber(entry.cell) ?? NaN) / likely) : 1 + change;
  if (end === "low" ? multiple >= 0 && multiple <= 1 + 1e-9 : multiple >= 1 - 1e-9 && multiple < Infinity)
    return multiple;
  entry.warn(
    "unused-column",
    `${entry.label} is ${quoted(entry.text)}, beside a likely figure of ${Number(likely.toPrecision(12))}, so Risk does not use it. Type a ${end}er figure, or a change such as ${end === "low" ? "-10%" : "+30%"} under a header that ends in %.`,
  );
  return 1;
}

function readSuccess(entry: Entry): number {
  const share = entry.empty ? 1 : shareIn(entry);
  if (share >= 0 && share <= 1) return share;
  entry.warn(
    "unused-column",
    `${entry.label} is ${quoted(entry.text)}, so Risk does not use it. Type a chance from 0% to 100%.`,
  );
  return 1;
}

export function readRisks(
  table: Table,
  row: Row,
  project: Project,
  columns: SpendColumns[],
): Risks | undefined {
  const success = table.column(SUCCESS) ? readSuccess(table.at(row, SUCCESS)) : 1;
  const spend = columns.flatMap(({ resources, ...ends }) => {
    const likely = likelySpend(project, resources);
    if (likely <= 0) return [];
    const [low, high] = (["low", "high"] as const).map((end) =>
      readEnd(ends[end] && table.at(row, ends[end]), end, likely),
    );
    return high - low > 1e-9
      ? { resources: resources.map(({ index }) => index), low: Math.min(1, low), high: Math.max(1, high) }
      : [];
  });
  if (success === 1 && spend.length === 0) return undefined;
  return { ...(success < 1 && { success }), ...(spend.length > 0 && { spend }) };
}
