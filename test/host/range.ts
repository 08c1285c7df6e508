import { COLUMNS, printArea, quoteSheet, ROWS } from "./address";
import { coerce } from "./coerce";
import { NULL_OBJECT, refuse } from "./fault";

const TYPES = { string: "String", number: "Double", boolean: "Boolean", object: "Error" };
const [LONGEST_FORMULA, LONGEST_TEXT] = [8192, 32_767];
const shown = (cell) => cell?.value.error ?? cell?.value ?? "";

export class Range {
  constructor(sheet, row, column, rows, columns) {
    const whole = [row, column, rows, columns].every(Number.isInteger);
    if (
      !whole ||
      Math.min(row, column, rows - 1, columns - 1) < 0 ||
      row + rows > ROWS ||
      column + columns > COLUMNS
    )
      refuse("InvalidArgument", `No range has the indexes ${[row, column, rows, columns]}.`);
    Object.assign(this, { sheet, row, column, rows, columns });
  }

  get RowIndex() {
    return this.row;
  }
  get ColumnIndex() {
    return this.column;
  }
  get RowCount() {
    return this.rows;
  }
  get ColumnCount() {
    return this.columns;
  }
  get Worksheet() {
    return this.sheet;
  }
  get Address() {
    return `${quoteSheet(this.sheet.Name)}!${printArea(this)}`;
  }

  get Values() {
    return this.read(shown);
  }
  set Values(matrix) {
    this.write(matrix, (text) => (/^[=+-]/.test(text) ? LONGEST_FORMULA : LONGEST_TEXT + 1));
  }
  get ValueTypes() {
    return this.read((cell) => (cell ? TYPES[typeof cell.value] : "Empty"));
  }
  get Formulas() {
    return this.read((cell) => {
      if (cell?.value.length > LONGEST_FORMULA) refuse("GeneralException", "Too long for a formula.");
      return cell?.formula ?? (cell?.spilled ? "" : shown(cell));
    });
  }
  set Formulas(matrix) {
    this.write(matrix, () => LONGEST_FORMULA);
  }

  set RowHidden(hidden) {
    this.sheet.checkUnprotected();
    const { hiddenRows } = this.sheet;
    if (hidden) for (let i = 0; i < this.rows; i++) hiddenRows.add(this.row + i);
    else for (const row of hiddenRows) if (this.holds(row, this.column)) hiddenRows.delete(row);
  }

  set ColumnHidden(hidden) {
    this.sheet.checkUnprotected();
    for (let j = 0; j < this.columns; j++)
      this.sheet.hiddenColumns[hidden ? "add" : "delete"](this.column + j);
  }

  set NumberFormat(matrix) {
    this.checkWrite(matrix);
    this.format("NumberFormat", matrix[0][0]);
  }

  get Format() {
    const setters = (prefix, names, members = {}) => {
      for (const name of names)
        Object.defineProperty(members, name, { set: (value) => this.format(prefix + name, value) });
      return members;
    };
    const alignment = ["HorizontalAlignment", "VerticalAlignment", "IndentLevel", "WrapText"];
    return setters("", [...alignment, "ColumnWidth", "RowHeight"], {
      Font: setters("Font.", ["Bold", "Italic", "Size", "Color"]),
      Fill: setters("Fill.", ["Color"]),
      AutofitRows: () => {
        const isHeight = ({ range, name }) => name === "RowHeight" && this.holds(range.row, range.column);
        this.sheet.formats = this.sheet.formats.filter((format) => !isHeight(format));
      },
      Borders: { GetItem: (edge) => setters(`${edge}.`, ["Style", "Color", "Weight"]) },
    });
  }

  GetUsedRangeOrNullObject() {
    let [top, left, bottom, right] = [Infinity, Infinity, -1, -1];
    for (const [row, column] of this.filled())
      [top, left, bottom, right] = [
        Math.min(top, row),
        Math.min(left, column),
        Math.max(bottom, row),
        Math.max(right, column),
      ];
    return bottom < 0 ? NULL_OBJECT : new Range(this.sheet, top, left, bottom - top + 1, right - left + 1);
  }

  /** Grows from the first cell until only empty cells touch it. */
  GetSurroundingRegion() {
    let [top, left, bottom, right] = [this.row, this.column, this.row, this.column];
    const touches = ([i, j]) => i >= top - 1 && i <= bottom + 1 && j >= left - 1 && j <= right + 1;
    for (let rest = this.sheet.GetRange().filled(); rest.some(touches);) {
      const [[i, j]] = rest.splice(rest.findIndex(touches), 1);
      [top, left, bottom, right] = [
        Math.min(top, i),
        Math.min(left, j),
        Math.max(bottom, i),
        Math.max(right, j),
      ];
    }
    return new Range(this.sheet, top, left, bottom - top + 1, right - left + 1);
  }

  Clear(what) {
    this.sheet.checkUnprotected();
    const visible = this.filled().filter(([row]) => this.rows === 1 || !this.sheet.isFilteredOut(row));
    if (what !== "Formats") for (const [row, column] of visible) this.sheet.put(row, column, undefined);
    // Widths and heights outlast a clear.
    const outlasts = ({ range, name }) => /Width|Height/.test(name) || !this.holds(range.row, range.column);
    if (what !== "Contents") this.sheet.formats = this.sheet.formats.filter(outlasts);
    this.sheet.changed(this);
  }

  GetResizedRange(rows, columns) {
    return new Range(this.sheet, this.row, this.column, this.rows + rows, this.columns + columns);
  }

  /** Only the formats of one cell. */
  CopyFrom(source, what) {
    if (what !== "Formats") refuse("NotImplemented", `Copying ${what} is not simulated.`);
    for (const [name, value] of Object.entries(source.sheet.formatAt(printArea(source))))
      this.format(name, value);
  }

  Select() {
    this.sheet.Activate();
    this.sheet.book.selection = this;
  }

  _KeepReference() {}

  // office.js writes a large matrix a few rows at a time, with these three.
  _ValidateArraySize(rows, columns) {
    if (rows !== this.rows || columns !== this.columns)
      refuse("InvalidArgument", `The values do not fit ${this.Address}.`);
  }

  GetRow(index) {
    return new Range(this.sheet, this.row + index, this.column, 1, this.columns);
  }

  GetBoundingRect(last) {
    return new Range(this.sheet, this.row, this.column, last.row + last.rows - this.row, this.columns);
  }

  get unbounded() {
    return this.rows === ROWS || this.columns === COLUMNS;
  }

  holds(row, column) {
    return (
      row >= this.row &&
      row < this.row + this.rows &&
      column >= this.column &&
      column < this.column + this.columns
    );
  }

  filled() {
    const places = [...this.sheet.cells.keys()].map((key) => [Math.floor(key / COLUMNS), key % COLUMNS]);
    return places.filter(([row, column]) => this.holds(row, column));
  }

  read(view) {
    if (this.unbounded || this.rows * this.columns > 5_000_000) return null;
    return Array.from({ length: this.rows }, (_, i) =>
      Array.from({ length: this.columns }, (_, j) => view(this.sheet.at(this.row + i, this.column + j))),
    );
  }

  /** Over filtered rows, the visible ones take the first rows of values, and the others keep what they held. */
  write(matrix, longest) {
    this.checkWrite(matrix);
    const { sheet } = this;
    const uncalculated = sheet.book.Application.CalculationMode === "Manual";
    const rows = matrix
      .map((_, i) => this.row + i)
      .filter((row) => this.rows === 1 || !sheet.isFilteredOut(row));
    for (const [i, row] of rows.entries())
      for (const [j, value] of matrix[i].entries()) {
        if (value?.length > longest(value)) refuse("InvalidArgument", "Too long for a cell.");
        if (value === null) continue;
        const cell = value === "" ? undefined : coerce(value);
        sheet.put(row, this.column + j, cell?.formula && uncalculated ? { ...cell, uncalculated } : cell);
      }
    sheet.changed(this);
  }

  checkWrite(matrix) {
    this.sheet.checkUnprotected();
    if (this.unbounded) refuse("InvalidArgument", "A whole row or column cannot be written.");
    for (const row of matrix) this._ValidateArraySize(matrix.length, row.length);
  }

  format(name, value) {
    this.sheet.checkUnprotected();
    const colour = !name.endsWith("Color") || /^#[\dA-F]{6}$/i.test(value);
    if (value == null || !colour || (name === "RowHeight" && value > 409))
      refuse("InvalidArgument", `${name} cannot be ${value}.`);
    this.sheet.formats.push({ range: this, name, value });
  }
}
