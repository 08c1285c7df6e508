import type { TableName } from "../model/problem";
import { FIELDS } from "./fields";
import { IGNORE, LIMITED } from "./header-row";

/** What a workbook's own columns may refer to. */
export interface Vocabulary {
  resources?: string[];
  skills?: string[];
  /** How many periods to offer. */
  periods?: number;
}

/** What a column of this table can be confirmed as in `Grid.mapping`. `TableSummary` uses the same words. */
export function meaningsOf(
  table: TableName,
  { resources = [], skills = [], periods = 0 }: Vocabulary = {},
): string[] {
  const numbers = Array.from({ length: periods }, (_, t) => t + 1);
  const meanings = Object.keys(FIELDS[table]);
  if (table === "Projects" || table === "Tasks")
    meanings.push(...resources.flatMap((id) => [id, `${id} (total)`]), ...skills);
  const overTime =
    table === "Projects"
      ? [LIMITED, ...["Cash flow", ...resources].flatMap((item) => numbers.map((t) => `${item} period ${t}`))]
      : [];
  const byPeriod =
    table === "Resources" || table === "Profiles" || table === "Benefits"
      ? numbers.map((t) => `Period ${t}`)
      : [];
  return [...meanings, ...overTime, ...byPeriod, IGNORE];
}
