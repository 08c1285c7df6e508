import { COLUMNS, parseArea, printArea, ROWS } from "./address";
import { Charts } from "./charts";
import { refuse } from "./fault";
import { Names } from "./names";
import { Range } from "./range";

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
  /** `{value, formula?, calculate?, spilled?}` by position. */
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
    });
  }

  checkUnprotected() {
    if (this.Protection.Protected) refuse("AccessDenied", "You cannot perform the requested operation.");
  }
}
