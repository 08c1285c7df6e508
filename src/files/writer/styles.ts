// Cell formats are added after the user's, whose numbers must not change, and only where the workbook has none alike.
import type { Style } from "../../report/sheet";
import type { Book } from "./book";
import { element, XmlElement } from "./xml";

const ORDER = ["numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs", "cellStyles"];
/** Lower numbers are Excel's own formats. */
const FIRST_CUSTOM_FORMAT = 164;

const colorOf = (tag: string, color: string): XmlElement => element(tag, { rgb: `FF${color.slice(1)}` });

function fontOf({ bold, italic, fontSize = 11, color = "#000000" }: Style): XmlElement {
  return element("font", {}, [
    bold && element("b"),
    italic && element("i"),
    element("sz", { val: fontSize }),
    colorOf("color", color),
    element("name", { val: "Calibri" }),
    element("family", { val: 2 }),
  ]);
}

const fillOf = (patternType: string, color?: string): XmlElement =>
  element("fill", {}, element("patternFill", { patternType }, color && colorOf("fgColor", color)));

function borderOf({ lineAbove, lineBelow }: Style): XmlElement {
  const edge = (tag: string, color?: string): XmlElement =>
    color ? element(tag, { style: "thin" }, colorOf("color", color)) : element(tag);
  return element("border", {}, edge("top", lineAbove), edge("bottom", lineBelow));
}

export class Styles {
  private readonly root: XmlElement;
  /** For each list, the place of each kind of entry. */
  private readonly places = new Map<string, Map<string, number>>();
  private readonly ids = new Map<string, number>();

  constructor(book: Book) {
    const { file } = book;
    const { target } =
      file.related(file.workbook, "styles") ?? file.add(file.workbook, "styles", book.newRoot("styleSheet"));
    this.root = file.xml(target);
    // Excel keeps the first entries of each list for itself.
    const plain = { numFmtId: 0, fontId: 0, fillId: 0, borderId: 0 };
    const first = {
      fonts: [fontOf({})],
      fills: [fillOf("none"), fillOf("gray125")],
      borders: [borderOf({})],
      cellStyleXfs: [element("xf", { ...plain })],
      cellXfs: [element("xf", { ...plain, xfId: 0 })],
      cellStyles: [element("cellStyle", { name: "Normal", xfId: 0, builtinId: 0 })],
    };
    for (const [list, entries] of Object.entries(first))
      for (const entry of entries.slice(this.entries(list).length)) this.add(list, entry);
  }

  private entries(list: string): XmlElement[] {
    return this.root.child(list)?.children() ?? [];
  }

  private add(list: string, entry: XmlElement): number {
    const count = this.entries(list).length + 1;
    this.root.ensure(list, ORDER).append(entry).set({ count });
    return count - 1;
  }

  private placeOf(list: string, entry: XmlElement): number {
    if (!this.places.has(list))
      this.places.set(list, new Map(this.entries(list).map(({ canonical }, i) => [canonical, i])));
    const places = this.places.get(list)!;
    if (!places.has(entry.canonical)) places.set(entry.canonical, this.add(list, entry));
    return places.get(entry.canonical)!;
  }

  private formatId(formatCode: string): number {
    if (formatCode === "General") return 0;
    const idOf = (format: XmlElement): number => Number(format.get("numFmtId"));
    const known = this.entries("numFmts").find((format) => format.get("formatCode") === formatCode);
    if (known) return idOf(known);
    // Conditional formats number theirs from the same series.
    const taken = [...this.entries("numFmts"), ...(this.root.child("dxfs")?.descendants("numFmt") ?? [])];
    const numFmtId = Math.max(FIRST_CUSTOM_FORMAT, ...taken.map((format) => idOf(format) + 1));
    this.add("numFmts", element("numFmt", { numFmtId, formatCode }));
    return numFmtId;
  }

  private cellFormat(style: Style): XmlElement {
    const { fill, numberFormat, align, indent, wrap, lineAbove, lineBelow } = style;
    const alignment =
      (align || wrap) && element("alignment", { horizontal: align, wrapText: wrap ? 1 : undefined, indent });
    const ids = {
      numFmtId: numberFormat ? this.formatId(numberFormat) : 0,
      fontId: this.placeOf("fonts", fontOf(style)),
      fillId: fill ? this.placeOf("fills", fillOf("solid", fill)) : 0,
      borderId: lineAbove || lineBelow ? this.placeOf("borders", borderOf(style)) : 0,
    };
    const applied = { applyNumberFormat: 1, applyFont: 1, applyFill: 1, applyBorder: 1, applyAlignment: 1 };
    return element("xf", { ...ids, xfId: 0, ...applied }, alignment);
  }

  /** The number by which a cell asks for a style. */
  idOf(style: Style): number {
    const key = JSON.stringify(style);
    if (!this.ids.has(key)) this.ids.set(key, this.placeOf("cellXfs", this.cellFormat(style)));
    return this.ids.get(key)!;
  }

  /** Whether protecting a sheet protects a cell with this style. */
  isLocked(id: number): boolean {
    const protection = this.entries("cellXfs").at(id)?.child("protection");
    return protection?.get("locked") === undefined || protection.isOn("locked");
  }

  /** One of the workbook's own styles, with another number format. */
  withNumberFormat(id: number, formatCode: string): number {
    const [copy] = XmlElement.parse(String(this.entries("cellXfs")[id] ?? element("xf"))).children();
    // A checkbox is a format too, and would hide the value.
    copy.remove(copy.child("extLst"));
    return this.placeOf("cellXfs", copy.set({ numFmtId: this.formatId(formatCode), applyNumberFormat: 1 }));
  }
}
