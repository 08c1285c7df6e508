/** Something to be typed into one of the user's own cells. Rows and columns count from 0. */
export interface CellEdit {
  /** A sheet that does not exist is added. */
  sheet: string;
  row: number;
  column: number;
  /** A string is always text, and null empties the cell. With a formula, it is that formula's result. */
  value: string | number | boolean | null;
  /** In English, with A1 references and a leading "=". */
  formula?: string;
  numberFormat?: string;
  /**
   * For a cell of a new column or row, which looks like the cell before it. An Excel table, a filter or the name of an
   * input table that ends just before it grows to take it in. The user's other names stay as they are.
   */
  extends?: "right" | "down";
  /** Undoes `extends`. */
  retracts?: "right" | "down";
}
