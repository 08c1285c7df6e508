import { printArea, quoteSheet, splitReference } from "./address";
import { Collection, NULL_OBJECT, refuse } from "./fault";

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
    return this.range ? "Range" : "String";
  }

  get Formula() {
    if (!this.range) return this.text;
    return `=${this.broken ? "#REF" : quoteSheet(this.range.sheet.Name)}!${printArea(this.range, "$")}`;
  }

  set Formula(formula) {
    this.text = formula;
    this.range = splitReference(formula) ? this.names.book.range(formula) : undefined;
  }

  GetRangeOrNullObject() {
    return this.Type === "Range" ? this.range : NULL_OBJECT;
  }
  GetRange() {
    return this.Type === "Range" ? this.range : refuse("InvalidOperation", `${this.Name} is no range.`);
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
