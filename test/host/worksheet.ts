import { COLUMNS, parseArea, printArea, ROWS } from "./address";
import { Charts } from "./charts";
import { refuse } from "./fault";
import { Names } from "./names";
import { Range } from "./range";

class AutoFilter {
  constructor(sheet) {
    this.sheet = sheet;
  }

  get Enabled() {
    return this.range !== undefined;
  }

  Apply(range) {
    this.sheet.checkUnprotected();
    if (this.Enabled) refuse("InvalidOperation", "The sheet has a filter already.");
    this.range = range;
  }

  Remove() {
    this.sheet.checkUnprotected();
    this.range = undefined;
    this.sheet.filteredRows.clear();
  }
}

class PageLayout {
  Orientation = "Portrait";
  Zoom = { scale: 100 };

  SetPrintArea(range) {
    this.area = printArea(range);
  }
  SetPrintTitleRows(range) {
    if (range.columns !== COLUMNS) refuse("InvalidArgument", "Title rows are whole rows.");
    this.titleRows = printArea(range);
  }
  SetPrintMargins(unit, margins) {
    this.margins = { unit, ...margins };
  }
}

export class Worksheet {
  Protection = { Protected: false };
  Gridlines = true;
  Charts = new Charts(this);
  FreezePanes = {
    Unfreeze: () => void (this.frozen = undefined),
    FreezeAt: ({ rows, columns }) => void (this.frozen = { rows, columns }),
    FreezeRows: (rows) => void (this.frozen = { rows, columns: 0 }),
    FreezeColumns: (columns) => void (this.frozen = { rows: 0, columns }),
  };
  AutoFilter = new AutoFilter(this);
  /** The rows, from 0, that the sheet's filter hides, that a table's filter hides, and that were hidden by hand. */
  filteredRows = new Set();
  tableFilteredRows = new Set();
  hiddenRows = new Set();
  hiddenColumns = new Set();
  PageLayout = new PageLayout();
  /** `{value, formula?, calculate?, spilled?, uncalculated?}` by position. */
  cells = new Map();
  /** Every format that was set, oldest first. */
  formats = [];
  visibility = "Visible";

  constructor(book, name) {
    Object.assign(this, { book, Name: name, Id: book.newId(), Names: new Names(book, "Worksheet") });
  }

  get Visibility() {
    return this.visibility;
  }

  set Visibility(visibility) {
    this.book.checkUnprotected();
    this.visibility = visibility;
  }

  GetRange(address) {
    return new Range(this, ...(address ? parseArea(address) : [0, 0, ROWS, COLUMNS]));
  }
  GetRangeByIndexes(...indexes) {
    return new Range(this, ...indexes);
  }
  GetUsedRangeOrNullObject() {
    return this.GetRange().GetUsedRangeOrNullObject();
  }

  Activate() {
    if (this.visibility !== "Visible") refuse("InvalidOperation", "A hidden sheet cannot be activated.");
    this.book.active = this;
  }

  Delete() {
    this.book.checkUnprotected();
    this.book.Worksheets.remove(this);
    this.book.raise("deleted", { worksheetId: this.Id });
  }

  Calculate() {
    this.recalculate();
  }

  /** A formula that refers to another sheet is right only once that sheet's are. */
  recalculate() {
    const formulas = [...this.cells.values()].filter(({ formula }) => formula);
    const behind = this.book.Worksheets.Items.filter((sheet) => sheet !== this && sheet.uncalculated > 0);
    for (const cell of formulas) {
      cell.value = cell.calculate?.() ?? cell.value;
      cell.uncalculated &&= behind.some(({ Name }) => cell.formula.includes(`${Name}'!`));
    }
    if (formulas.length > 0) this.book.raise("calculated", { worksheetId: this.Id });
  }

  /** How many formulas were written in manual calculation, and have not been worked out since. */
  get uncalculated() {
    if (this.book.Application.CalculationMode !== "Manual") return 0;
    return [...this.cells.values()].filter(({ uncalculated }) => uncalculated).length;
  }

  /** Filters out rows, counted from 0, as the user would. */
  filterOut(...rows) {
    this.AutoFilter.range ??= this.GetUsedRangeOrNullObject();
    this.filteredRows = new Set(rows);
  }

  isFilteredOut(row) {
    return this.filteredRows.has(row) || this.tableFilteredRows.has(row);
  }

  at(row, column) {
    return this.cells.get(row * COLUMNS + column);
  }

  put(row, column, cell) {
    if (cell) this.cells.set(row * COLUMNS + column, cell);
    else this.cells.delete(row * COLUMNS + column);
  }

  /** Stores values exactly as given, as if the workbook had been saved so. An error is `{error: "#REF!"}`. */
  fill(rows, address = "A1") {
    const [top, left] = parseArea(address);
    for (const [i, values] of rows.entries())
      for (const [j, value] of values.entries())
        this.put(top + i, left + j, value === null || value === "" ? undefined : { value });
    return this;
  }

  /** The values from A1 to the last cell used. */
  get rows() {
    if (this.cells.size === 0) return [];
    const { row, column, rows, columns } = this.GetUsedRangeOrNullObject();
    return new Range(this, 0, 0, row + rows, column + columns).Values;
  }

  formatAt(address) {
    const [row, column] = parseArea(address);
    const formats = this.formats.filter(({ range }) => range.holds(row, column));
    return Object.fromEntries(formats.map(({ name, value }) => [name, value]));
  }

  changed(range) {
    this.book.raise("changed", {
      worksheetId: this.Id,
      address: printArea(range),
      changeType: "RangeEdited",
      source: "Local",
    });
  }

  checkUnprotected() {
    if (this.Protection.Protected) refuse("AccessDenied", "You cannot perform the requested operation.");
  }
}
