// The simulated workbook. Members in PascalCase are those that office.js may ask for; the rest are for tests.
import { splitReference } from "./address";
import { serialOf } from "./coerce";
import { Collection, refuse } from "./fault";
import { Names } from "./names";
import { Worksheet } from "./worksheet";

class Worksheets extends Collection {
  constructor(book) {
    super();
    this.book = book;
  }

  Add(name) {
    this.book.checkUnprotected();
    if (!/^[^\\/?*:[\]]{1,31}$/.test(name) || /^'|'$/.test(name))
      refuse("InvalidArgument", `No sheet can be ${name}.`);
    this.checkFree(name);
    this.Items.push(new Worksheet(this.book, name));
    this.book.raise("added", { worksheetId: this.Items.at(-1).Id });
    return this.Items.at(-1);
  }

  _RegisterDataChangedEvent() {
    this.book.watched.add("changed");
  }
  _RegisterCalculatedEvent() {
    this.book.watched.add("calculated");
  }
  _RegisterAddedEvent() {
    this.book.watched.add("added");
  }
  _RegisterDeletedEvent() {
    this.book.watched.add("deleted");
  }
}

export class Workbook {
  Worksheets = new Worksheets(this);
  Names = new Names(this, "Workbook");
  Tables = new Collection();
  Protection = { Protected: false };
  Functions = {
    Date: (year, month, day) => ({
      Value: serialOf(Date.UTC(year, month - 1, day)) - (this.date1904 ? 1462 : 0),
      _KeepReference() {},
    }),
  };
  Application = {
    CalculationMode: "Automatic",
    CalculationState: "Done",
    Calculate: () => this.recalculate(),
  };
  /** While true, every request that office.js flags as a write is refused. */
  ReadOnly = false;
  date1904 = false;
  /** How the formulas of names are written: see `NOTATIONS` in names.ts. */
  notation = "English";
  /** The kinds of event that the add-in has registered for, and those of them not yet sent. */
  watched = new Set();
  events = [];
  ids = 0;

  /** A sheet for each entry, such as `{Projects: [["Project", "NPV"], ["A", 120]]}`. */
  constructor(sheets = { Sheet1: [] }) {
    for (const [name, rows] of Object.entries(sheets)) this.Worksheets.Add(name).fill(rows);
  }

  GetSelectedRange() {
    return this.selection ?? this.Worksheets.Items[0].GetRange("A1");
  }
  _RemoveReference() {}

  get sheetNames() {
    return this.Worksheets.Items.map(({ Name }) => Name);
  }
  sheet(name) {
    return this.Worksheets.GetItem(name);
  }

  /** From a reference such as `Projects!A1:C9`. */
  range(reference) {
    const [sheet, address] = splitReference(reference);
    return this.sheet(sheet).GetRange(address);
  }

  addTable(name, reference) {
    let range = this.range(reference);
    const table = { Name: name, Id: this.newId(), Worksheet: range.sheet, GetRange: () => range };
    const Resize = (other) => void (range = other);
    const ClearFilters = () => range.sheet.tableFilteredRows.clear();
    this.Tables.Items.push({ ...table, ShowHeaders: true, ShowTotals: false, ClearFilters, Resize });
    return this.Tables.Items.at(-1);
  }

  /** A formula whose value is whatever `calculate` returns at each recalculation. */
  addFormula(reference, formula, calculate) {
    const { sheet, row, column } = this.range(reference);
    sheet.put(row, column, { formula, calculate, value: calculate() });
  }

  recalculate() {
    for (const sheet of this.Worksheets.Items) sheet.recalculate();
    this.Application.CalculationState = "Done";
  }

  recalculateIfAutomatic() {
    if (this.Application.CalculationMode === "Manual") this.Application.CalculationState = "Pending";
    else this.recalculate();
  }

  raise(kind, details) {
    if (this.watched.has(kind)) this.events.push({ kind, details });
  }

  newId() {
    return `{00000000-${++this.ids}}`;
  }

  checkUnprotected() {
    if (this.Protection.Protected) refuse("AccessDenied", "You cannot perform the requested operation.");
  }
}
