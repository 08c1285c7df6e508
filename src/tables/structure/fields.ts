// Settles the headers that only perhaps mean a field, or that clash.
import { roughNumber } from "../cells/numbers";
import { fold, quoted } from "../cells/text";
import type { Option } from "../claims/claim";
import { asField, IGNORE, meaningOf, UNUSED, type Column, type ColumnRole } from "../header/column";
import type { ColumnProposal, Table } from "../table/table";
import { isCode, ROUGH } from "../vocabulary/fields";
import { EACH_PERIOD } from "../vocabulary/labels";

/** A confirmed column that has been renamed would otherwise go unread without a word. */
export function checkMapping(table: Table): void {
  const headers = new Set(table.columns.map(({ header }) => fold(header)));
  for (const [header, meaning] of Object.entries(table.grid.mapping ?? {}))
    if (
      meaning !== IGNORE &&
      !headers.has(fold(header)) &&
      !table.columns.some((each) => meaningOf(each) === meaning)
    )
      table.corner.error(
        "confirmed-column-gone",
        `The column ${quoted(header)}, confirmed as ${meaning}, is gone. Put its header back, or press Change under "Use my data" in the PPSS pane.`,
      );
}

export const LEAVE_UNUSED: Option<ColumnRole> = { id: "no", text: "No, leave it unused", role: UNUSED };

/** Proposes that a column gives a field, or else nothing. */
function asGuess(
  table: Table,
  column: Column,
  field: string,
  certainty: "guess" | "possible" = "guess",
): ColumnProposal {
  return {
    rule: "header",
    subjects: [column],
    topic: {
      id: ["column", column.header],
      text: `Does ${quoted(column.header)} give the ${field}?`,
      cells: [table.cellsUnder(column)],
    },
    options: [{ id: "yes", text: "Yes", role: asField(field), certainty }, LEAVE_UNUSED],
  };
}

/** Several columns may give these, and later rules see to them. */
const SETTLED_LATER = /^(?:Status|Requires|After|Excludes)$/;
const isValue = (field: string | undefined): boolean => field === "NPV" || field === "Benefit";

/** The columns with as good a claim to a field as the one that has it. */
function equalsOf(table: Table, holder: Column): Column[] {
  const { match, field } = holder;
  const isEqual = (other: Column): boolean =>
    (other.match!.field === field && other.match!.rank === match!.rank) ||
    (isValue(field) &&
      match!.guessed &&
      isValue(other.match!.field) &&
      table.holdsFigures(other) &&
      Math.floor(other.match!.rank / ROUGH) === Math.floor(match!.rank / ROUGH));
  if (!match || match.field !== field || holder.confirmed || SETTLED_LATER.test(field)) return [];
  return table.spare.filter((other) => other.match && isEqual(other) && table.hasEntries(other));
}

function withOneOf(table: Table, rivals: Column[]): Table {
  const field = rivals[0].field!;
  const { role: chosen } = table.resolver.choose(
    {
      id: ["field", table.name, field],
      text: `Which column gives ${isValue(field) ? "the value to plan for" : `the ${field}`}?`,
      cells: rivals.map((column) => table.cellsUnder(column)),
    },
    rivals.map((column) => ({
      id: column.header,
      text: `${quoted(column.header)}, in ${table.heading(column).place.cell}`,
      role: column,
    })),
  );
  const roleOf = (column: Column): ColumnRole => (column === chosen ? asField(column.match!.field) : UNUSED);
  return table.withRoles(
    "rival headers",
    rivals.map((column) => [column, roleOf(column)]),
  );
}

/** `Years` straight after a yearly income is how long that lasts, and not how long the work takes. */
function isLifeOfIncome(table: Table, column: Column): boolean {
  const words = table.columns.find(({ index }) => index === column.index - 1)?.words ?? "";
  return (
    table.name === "Projects" &&
    column.words === "years" &&
    !table.column("Life") &&
    EACH_PERIOD.test(words) &&
    /saving|benefit|uplift|income|revenue|return|cash|profit|ebit/.test(words)
  );
}

export function withSettledFields(opened: Table): Table {
  // "NPV status" mentions the NPV, but holds none.
  const wordy = opened.columns.filter(
    (column) =>
      column.claim?.certainty === "guess" &&
      column.match!.rank > 2 * ROUGH &&
      column.field === "NPV" &&
      !opened.rows.some(({ cells }) => roughNumber(cells[column.index])),
  );
  let table = opened.withRoles(
    "no figures",
    wordy.map((column) => [column, UNUSED]),
  );
  for (const holder of table.columns.filter(({ field }) => field)) {
    const equals = equalsOf(table, holder);
    if (equals.length > 0) table = withOneOf(table, [holder, ...equals]);
  }
  for (const column of table.spare) {
    const { match, header } = column;
    const rival = match && match.rank < ROUGH && (table.column(match.field) ?? table.value);
    const isPlain =
      rival && match.field !== "Name" && column.key !== "resourceid" && !isCode(column) && !isCode(rival);
    if (isPlain && !SETTLED_LATER.test(match.field) && table.hasEntries(column))
      table
        .heading(column)
        .warn(
          "unused-column",
          `${quoted(header)} is not used, as ${quoted(rival.header)} gives the ${rival.field}.`,
        );
  }
  const guessed = table.columns.filter(
    (column) =>
      column.claim?.certainty === "guess" &&
      !isValue(column.field) &&
      !(table.name === "Projects" && column.field === "After") &&
      table.hasEntries(column),
  );
  const proposalFor = (column: Column): ColumnProposal =>
    asGuess(table, column, isLifeOfIncome(table, column) ? "Life" : column.field!);
  return table.withColumns(guessed.map(proposalFor));
}
