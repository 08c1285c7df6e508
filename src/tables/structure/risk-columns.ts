// The columns that only Risk reads: a probability of success, and the low and high of a project's spend.
import { asField, type Column } from "../header/column";
import type { Table } from "../table/table";

export const SUCCESS = "Probability of success";
export const SPEND_RANGE = "Low or high spend";

const CHANCE =
  /^(?:(?:probability|prob\.?|chance|likelihood) of (?:technical )?success|success (?:probability|chance)|p ?\(success\))(?: ?\(?%\)?)?$/;
const END = "(low|high|best case|worst case)";

/** `Capex low` or `High capex`, as what it is of and which end it is. */
export function spendEndOf({ words }: Column): { of: string; end: "low" | "high" } | undefined {
  const text = words.replace(/ ?\(?%\)?$/, "").replace(/[()]/g, "");
  const [after, before] = [`^(.+) ${END}$`, `^${END} (.+)$`].map((pattern) => new RegExp(pattern).exec(text));
  const [of, end] = after ? [after[1], after[2]] : before ? [before[2], before[1]] : [];
  return of === undefined
    ? undefined
    : { of: of.replace(/^total | total$/, ""), end: /low|best/.test(end!) ? "low" : "high" };
}

/** `referred` are the columns that rules add up, and `resources` the names in Resources. */
export function withRiskColumns(
  table: Table,
  referred: ReadonlySet<number>,
  resources: readonly string[],
): Table {
  const limits = table.rowsAs("limit");
  const free = table.spare.filter(
    (column) =>
      !column.reserved && !referred.has(column.index) && limits.every((row) => table.at(row, column).empty),
  );
  const names = [
    ...resources,
    ...table.spare.filter((column) => !spendEndOf(column)).map(({ words }) => words),
  ];
  const isSpent = (of: string): boolean =>
    names.some((name) => ` ${name.toLowerCase()} `.includes(` ${of} `));
  const roles = free.flatMap((column) => {
    const of = spendEndOf(column)?.of;
    const field = CHANCE.test(column.words)
      ? SUCCESS
      : of !== undefined && isSpent(of)
        ? SPEND_RANGE
        : undefined;
    return field ? [[column, asField(field)] as const] : [];
  });
  return table.withRoles("risk", roles);
}
