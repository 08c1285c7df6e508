// A Report is data: Office.js and the .xlsx writer each draw the same one.

/** A string is always text, whatever it looks like. Formulas are in English, with A1 references and a leading "=". */
export type SheetCell = string | number | null | { formula: string; value: number | string };

/** A rectangle of cells, counted from 0. */
export interface Area {
  row: number;
  column: number;
  rows: number;
  columns: number;
}

export interface Style {
  bold?: boolean;
  italic?: boolean;
  fontSize?: number;
  /** Colours are #RRGGBB. */
  color?: string;
  fill?: string;
  numberFormat?: string;
  align?: "left" | "center" | "right";
  /** Steps in from the edge that `align` names. */
  indent?: number;
  wrap?: boolean;
  /** The colour of a thin line along the area's top or bottom edge. */
  lineAbove?: string;
  lineBelow?: string;
}

export const POINT_SIZE = 7;

export interface Series {
  name: string;
  values: Area;
  /** X values, in a scatter chart. */
  x?: Area;
  /** null leaves the bars unfilled and the series out of the legend, as a Gantt chart's offset needs. */
  color: string | null;
  /** Drawn as a line over the columns. */
  line?: boolean;
  /** In a scatter chart, the size of its points where that is not `POINT_SIZE`. */
  pointSize?: number;
}

export interface Axis {
  title?: string;
  min?: number;
  max?: number;
  majorUnit?: number;
  numberFormat?: string;
  /**
   * `min` and `max` are date serials counted from 1900, so in a workbook that counts from 1904 each is 1,462 less.
   * The chart's cells need no such care, as they use DATE().
   */
  dates?: boolean;
}

/** A native chart of cells on its own sheet. `gantt` is stacked bars with the first category at the top. */
export interface Chart {
  /** Begins with `CHART_PREFIX`, is unique on its sheet, and is the same from one solve to the next. */
  name: string;
  kind: "gantt" | "columns" | "lines" | "scatter";
  title: string;
  /** The empty cells that it covers. */
  at: Area;
  categories?: Area;
  series: Series[];
  categoryAxis?: Axis;
  valueAxis?: Axis;
  legend: boolean;
}

export interface Sheet {
  /** What the sheet is for, such as `Plan`. It marks the sheet as ours whatever it is called. */
  role: string;
  name: string;
  /** From A1. Rows may be ragged. */
  cells: SheetCell[][];
  /** Applied in order, each adding to those before it. */
  styles: { area: Area; style: Style }[];
  /** In characters, from column A. */
  columnWidths: number[];
  /** In points, for the rows that are not of the usual height. */
  rowHeights?: { row: number; height: number }[];
  frozen?: { rows: number; columns: number };
  /** How many columns are printed, where those beyond them hold only a chart's data. */
  printedColumns?: number;
  /** Every result sheet prints in landscape. This one is shrunk to fit a single page. */
  onePage?: boolean;
  /** A row that is repeated at the top of each printed page. */
  printedHeader?: number;
  /** Columns that are hidden, such as a chart's data. Charts plot them all the same. */
  hiddenColumns?: { column: number; columns: number };
  /** A header and the rows under it, which get filter buttons. No row is filtered out. */
  filter?: Area;
  charts: Chart[];
  /** Workbook-level names for areas of this sheet. */
  names?: { name: string; area: Area }[];
  hidden?: boolean;
  /** A sheet of input tables. It becomes the user's, so it is not marked as ours, and it keeps its gridlines. */
  input?: boolean;
}

export interface Report {
  sheets: Sheet[];
}

export interface SheetNamer {
  /** The sheet name to use for a role: that of our earlier sheet, or one that is free. */
  (role: string): string;
  /** Whether the workbook has an earlier sheet of ours in this role. */
  exists(role: string): boolean;
  /** `name`, with a number after it where a sheet is already called that. */
  free(name: string): string;
}
