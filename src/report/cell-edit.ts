/** A value to be typed into one of the user's own cells. Rows and columns count from 0. */
export interface CellEdit {
  sheet: string;
  row: number;
  column: number;
  /** A string is always text, and null empties the cell. */
  value: string | number | boolean | null;
  numberFormat?: string;
  /**
   * For a cell of a new column or row. Named ranges and Excel tables that end just before it grow to take it in,
   * and it looks like the cell before it.
   */
  extends?: "right" | "down";
}
