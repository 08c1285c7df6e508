import { parseHeader, type Header } from "../cells/headers";
import { textOf, type Cell } from "../cells/text";
import { doubtOf, type Claim } from "../claims/claim";
import type { Match } from "../vocabulary/fields";

/** In a `Grid.mapping`: the column is the user's own. */
export const IGNORE = "ignore";
/** In a `Grid.mapping`: a column of spend whose limit is in the table's last row. */
export const LIMITED = "Limited by the last row";

/** The meaning of a column that only a rule or the objective reads. */
export const IN_RULES = "Used by a rule or the objective";

export type ColumnRole =
  | { kind: "field"; field: string }
  /** Use of a resource or skill, or a period's figures. */
  | { kind: "figures"; meaning: string }
  | { kind: "unused" }
  /** Not the table's at all, but of something typed next to it. */
  | { kind: "beside" };

export const UNUSED: ColumnRole = { kind: "unused" };
export const asField = (field: string): ColumnRole => ({ kind: "field", field });
export const asFigures = (meaning: string): ColumnRole => ({ kind: "figures", meaning });

export interface Column extends Readonly<Header> {
  /** Within the grid. It is what identifies a column from one stage to the next. */
  readonly index: number;
  /** As typed. */
  readonly header: string;
  /** What it is read by: the header, or the meaning that the user confirmed for it. */
  readonly says: Cell;
  /** The heading that stands over a run of periods. */
  readonly group?: string;
  readonly confirmed: boolean;
  /** True where it is named after a resource or a skill. */
  readonly reserved: boolean;
  /** The field that its header suggests, whether or not it got it. */
  readonly match?: Match;
  /** Absent until something claims it. */
  readonly claim?: Claim<ColumnRole>;
  readonly field?: string;
}

export function plainColumn(index: number, cell: Cell): Column {
  const header = textOf(cell).replace(/\s+/g, " ");
  return { ...parseHeader(header), index, header, says: cell, confirmed: false, reserved: false };
}

/** A later stage has seen more, so its claim stands, unless the user has confirmed the earlier one. */
export function claimed(column: Column, claim: Claim<ColumnRole>): Column {
  if (column.claim?.certainty === "confirmed" && doubtOf(claim) > 0) return column;
  return { ...column, claim, field: claim.role.kind === "field" ? claim.role.field : undefined };
}

/** How it was understood; null for a column that is not used. */
export function meaningOf({ claim }: Column): string | null {
  return claim?.role.kind === "field"
    ? claim.role.field
    : claim?.role.kind === "figures"
      ? claim.role.meaning
      : null;
}

/** The key of the header as typed. A confirmed column's own `key` is that of its meaning. */
export const typedKey = (column: Column | undefined): string => parseHeader(column?.header ?? "").key;
