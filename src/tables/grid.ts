import type { Portfolio } from "../model/portfolio";
import type { Problem, TableName } from "../model/problem";
import type { RunSettings } from "../model/run";

/** A cell's value. A blank is null or ""; a date is its serial number; `#REF!` and the like are errors. */
export type Cell = string | number | boolean | null | { error: string };

/** A rectangle of cells, and where it stands. Rows may be ragged. */
export interface Grid {
  rows: Cell[][];
  /** The sheet or file that holds it. */
  sheet: string;
  /** The row and column of `rows[0][0]` on that sheet, from 0. */
  top: number;
  left: number;
  /** How it was found, for people: `named range PPSS_Projects`. */
  foundAs: string;
  /** What the user confirmed: a header's text to one of `meaningsOf` its table, or to "ignore". */
  mapping?: Record<string, string>;
  /** For a named range: the cells just under it, so that a row typed past its end is noticed. */
  rowBelow?: Cell[];
  /** For a text file: its separator, which hints at its decimal mark. */
  separator?: string;
  /** True for a function's argument in which Excel may have turned blanks into 0. */
  blanksMayBeZero?: boolean;
  /** Set by the reader where `rows` are the columns of the sheet. */
  sideways?: boolean;
}

/** All that the reader is given, whether from Excel or from a file. */
export interface Source {
  tables: Partial<Record<TableName, Grid>>;
  /** Grids that have no table's name, to be recognised by their headers. */
  loose?: Grid[];
  /** True where date serial numbers count from 1904. */
  date1904?: boolean;
  /** What went wrong in finding the tables, such as a name that points at deleted cells. */
  problems?: Problem[];
}

/** How one table was understood. */
export interface TableSummary {
  table: TableName;
  sheet: string;
  /** A1 address of the header and rows. */
  address: string;
  foundAs: string;
  rowCount: number;
  /** `meaning` is null for a column that is the user's own. */
  columns: { header: string; cell: string; meaning: string | null }[];
}

export interface Reading {
  /** Absent where any problem is an error. */
  portfolio?: Portfolio;
  run: RunSettings;
  problems: Problem[];
  tables: TableSummary[];
}
