import { parseArea, printArea, quoteSheet, splitReference } from "./address";
import { Collection, NULL_OBJECT, refuse } from "./fault";

/** Desktop Excel writes a name's formula as Name Manager shows it. Each of these gives that from English A1 text. */
const NOTATIONS = {
  English: (formula) => formula,
  R1C1: (formula) => inRowsAndColumns(formula, "R", "C"),
  German: (formula) =>
    formula
      .replaceAll(",", ";")
      .replace("#REF!", "#BEZUG!")
      .replace("[#All]", "[#Alle]")
      .replace("OFFSET", "BEREICH.VERSCHIEBEN"),
  "German R1C1": (formula) => inRowsAndColumns(NOTATIONS.German(formula), "Z", "S"),
};

function inRowsAndColumns(formula, rowLetter, columnLetter) {
  return formula.replace(/(?:\$[A-Z]+)?\$\d+|\$[A-Z]+/g, (corner) => {
    const [row, column] = parseArea(corner);
    return (
      (/\d/.test(corner) ? rowLetter + (row + 1) : "") +
      (/[A-Z]/.test(corner) ? columnLetter + (column + 1) : "")
    );
  });
}

/** It holds its range, not the range's address, so it follows a sheet that is renamed. */
class NamedItem {
  Visible = true;
  Comment = "";

  constructor(names, name, reference) {
    Object.assign(this, { names, Name: name, _Id: name, Scope: names.scope });
    if (typeof reference === "string") this.Formula = reference;
    else this.range = reference;
  }

  get broken() {
    return this.range
      ? !this.names.book.Worksheets.Items.includes(this.range.sheet)
      : this.text.includes("#REF!");
  }

  get Type() {
    if (this.broken) return "Error";
    return this.range || this.table ? "Range" : "String";
  }

  /** For `=Table1[#All]`. */
  get table() {
    return this.names.book.Tables.Items.find(({ Name }) => this.text === `=${Name}[#All]`);
  }

  get Formula() {
    const written = NOTATIONS[this.names.book.notation];
    if (!this.range) return written(this.text);
    return written(
      `=${this.broken ? "#REF" : quoteSheet(this.range.sheet.Name)}!${printArea(this.range, "$")}`,
    );
  }

  set Formula(formula) {
    if (this.names.book.notation.endsWith("R1C1") && formula.includes("$"))
      refuse("InvalidArgument", `${formula} is not in R1C1 notation.`);
    this.text = formula;
    this.range = splitReference(formula) ? this.names.book.range(formula) : undefined;
  }

  GetRangeOrNullObject() {
    return this.Type === "Range" ? this.GetRange() : NULL_OBJECT;
  }
  GetRange() {
    return this.Type === "Range"
      ? (this.range ?? this.table.GetRange())
      : refuse("InvalidOperation", `${this.Name} is no range.`);
  }
  Delete() {
    this.names.remove(this);
  }
}

export class Names extends Collection {
  constructor(book, scope) {
    super();
    Object.assign(this, { book, scope });
  }

  Add(name, reference) {
    if (!/^[\p{L}_][\p{L}\d_.]*$/u.test(name) || /^[A-Z]{1,3}\d+$/i.test(name))
      refuse("InvalidArgument", `${name} cannot be a name.`);
    this.checkFree(name);
    this.Items.push(new NamedItem(this, name, reference));
    return this.Items.at(-1);
  }
}
