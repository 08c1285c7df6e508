// Funded against requested, by one of the user's own columns.
import { senseOf } from "../../model/objectives";
import { optionsById } from "../../model/options";
import type { Portfolio } from "../../model/portfolio";
import { InputError } from "../../model/problem";
import { listed } from "../../model/words";
import { rangeOf } from "../../model/work";
import { byId } from "../changes";
import { valueObjectiveOf } from "../headline";
import { sumOf } from "../limits";
import { addedValue } from "../ranking/appraisal";
import type { Review } from "./review";

/** A column with more values than this is not grouped by unless it is asked for. */
const MAX_VALUES = 20;
const BY_STATUS = "Status";

export interface Group {
  name: string;
  /** The cost of all its projects that are not ruled out, each in full. */
  requested: number;
  funded: number;
  projects: number;
  fundedProjects: number;
  /** Its projects' part of the plan's value, with any NPV if not done. */
  value: number;
}

export interface Grouping {
  by: string;
  /** The most requested first. */
  groups: Group[];
}

/** The index of a descriptive column, or −1 for mandatory against optional. */
export function groupingColumn({ presentation = {} }: Portfolio, asked = presentation.groupBy): number {
  const { columns = [], rows = [] } = presentation;
  if (asked === undefined)
    return columns.findIndex((_, j) => {
      const cells = rows.map(({ cells }) => cells[j]).filter((cell) => cell !== "");
      const { size } = new Set(cells);
      return size > 1 && size <= MAX_VALUES && size < cells.length && 2 * cells.length >= rows.length;
    });
  const isAsked = (header: string): boolean => header.toLowerCase() === asked.trim().toLowerCase();
  const column = columns.findIndex(isAsked);
  if (column >= 0 || isAsked(BY_STATUS)) return column;
  throw new InputError(
    `"${asked}" is not a descriptive column of Projects. Choose ${listed([...columns, BY_STATUS], "or")}, or name it under Group by in Settings.`,
  );
}

export function groupingOf(review: Review, asked?: string): Grouping {
  const { portfolio } = review;
  const column = groupingColumn(portfolio, asked);
  const objective = valueObjectiveOf(portfolio);
  const funded = byId(review.selected().map((selected) => ({ id: selected.project.id, selected })));
  const groups = new Map<string, Group>();
  for (const [id, records] of optionsById(portfolio.projects)) {
    if (records.every(({ status }) => status === "never")) continue;
    const selected = funded.get(id)?.selected;
    const appraisal = review.appraisals().of(id);
    const status = records[0].underWay ? "Under way" : review.isMandatory(id) ? "Mandatory" : "Optional";
    const name = column < 0 ? status : String(review.detailOf(appraisal, column)) || "(blank)";
    const key = name.toLowerCase();
    const group = groups.get(key) ?? {
      name,
      requested: 0,
      funded: 0,
      projects: 0,
      fundedProjects: 0,
      value: 0,
    };
    groups.set(key, group);
    group.projects++;
    if (objective === "NPV") group.value += records[0].npvIfNotDone ?? 0;
    if (!selected || selected.amount === 0) {
      group.requested += appraisal.cost;
      continue;
    }
    const cost = sumOf(review.spend().get(id)!);
    group.requested += (cost * rangeOf(selected.project).max) / selected.amount;
    group.funded += cost;
    group.fundedProjects++;
    group.value += senseOf(objective) * addedValue(portfolio, selected);
  }
  return {
    by: portfolio.presentation?.columns?.[column] ?? BY_STATUS,
    groups: [...groups.values()].sort((a, b) => b.requested - a.requested || b.projects - a.projects),
  };
}
