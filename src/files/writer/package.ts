// An .xlsx is a zip of XML parts that point at each other through relationships. A part that is not changed keeps its bytes.
import { posix } from "node:path";
import { unzipSync, zipSync } from "fflate";
import { InputError } from "../../model/problem";
import { element, XmlElement } from "./xml";

/** Fixed, so that the same content gives the same bytes. */
const PACKED_AT = "2020-01-01T12:00:00";
const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const CONTENT_TYPES = "[Content_Types].xml";
const TRANSITIONAL = "http://schemas.openxmlformats.org/";
const STRICT = "http://purl.oclc.org/ooxml/";
const OFFICE = "application/vnd.openxmlformats-officedocument.";

/** The parts that we add, by the last word of their relationship's type: where each goes, and its content type. */
const KINDS = {
  officeDocument: ["xl/workbook.xml", "spreadsheetml.sheet.main"],
  worksheet: ["xl/worksheets/sheet#.xml", "spreadsheetml.worksheet"],
  styles: ["xl/styles.xml", "spreadsheetml.styles"],
  drawing: ["xl/drawings/drawing#.xml", "drawing"],
  chart: ["xl/charts/chart#.xml", "drawingml.chart"],
  "custom-properties": ["docProps/custom.xml", "custom-properties"],
} as const;

export interface Relationship {
  id: string;
  /** The last word of its type, such as `worksheet`. */
  kind: string;
  /** The part's path within the zip. */
  target: string;
}

function relationshipsPath(part: string): string {
  return posix.join(posix.dirname(part), "_rels", `${posix.basename(part)}.rels`);
}

/** A part's name is the same in any case. */
const keyOf = (part: string): string => part.replaceAll("\\", "/").toLowerCase();

const encodingOf = (bytes?: Uint8Array): BufferEncoding => (bytes?.[0] === 0xff ? "utf16le" : "utf8");

export class Package {
  private readonly stored = new Map<string, { name: string; bytes: Uint8Array; tree?: XmlElement }>();
  /** A Strict Open XML workbook has namespaces of its own, and Excel refuses a mixture. */
  readonly isStrict: boolean;

  /** Without bytes, it is a package that holds nothing yet. */
  constructor(bytes?: Uint8Array) {
    const parts = bytes ? unzipSync(bytes, { filter: ({ name }) => !name.endsWith("/") }) : {};
    for (const [name, part] of Object.entries(parts)) this.stored.set(keyOf(name), { name, bytes: part });
    if (!bytes) {
      const types = { rels: "vnd.openxmlformats-package.relationships+xml", xml: "xml" };
      const defaults = Object.entries(types).map(([Extension, type]) =>
        element("Default", { Extension, ContentType: `application/${type}` }),
      );
      this.put(
        CONTENT_TYPES,
        element("Types", { xmlns: `${TRANSITIONAL}package/2006/content-types` }, defaults),
      );
    }
    this.isStrict = this.links("").some((link) => link.get("Type")?.startsWith(STRICT));
  }

  /** A namespace or a relationship's type, from a path such as `drawingml/chart`. */
  uri(path: string): string {
    return this.isStrict
      ? STRICT + path.replace("custom-properties", "customProperties")
      : TRANSITIONAL + path.replace("/", "/2006/");
  }

  has(part: string): boolean {
    return this.stored.has(keyOf(part));
  }

  /** As it was read, or last packed. */
  text(part: string): string {
    const { bytes = new Uint8Array() } = this.stored.get(keyOf(part)) ?? {};
    return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString(encodingOf(bytes));
  }

  private parse(part: string, until?: string): XmlElement {
    try {
      return XmlElement.parse(this.text(part), until);
    } catch (error) {
      const cause = this.has(part) ? (error as Error).message : "it is missing";
      throw new InputError(
        `The workbook cannot be copied, as its part ${part} is damaged (${cause}). Open it in Excel and save it again.`,
      );
    }
  }

  /** A part's root element. Changes to it are saved. */
  xml(part: string): XmlElement {
    const stored = this.stored.get(keyOf(part));
    const tree = stored?.tree ?? this.parse(part);
    stored!.tree = tree;
    return tree.children()[0];
  }

  /** Changes what stands before a sheet's cells, without the time that parsing those would take. */
  editSheetHead(part: string, change: (root: XmlElement) => void): void {
    const tree = this.stored.get(keyOf(part))?.tree ?? this.parse(part, "sheetData");
    change(tree.children()[0]);
    this.save(part, tree);
  }

  private save(part: string, tree: XmlElement): void {
    const [stored, xml] = [this.stored.get(keyOf(part))!, tree.toString()];
    if (xml !== this.text(part)) stored.bytes = Buffer.from(xml, encodingOf(stored.bytes));
  }

  private put(name: string, root: XmlElement): void {
    const tree = XmlElement.parse(`${DECLARATION}<root/>`);
    tree.remove(...tree.children());
    this.stored.set(keyOf(name), { name, bytes: new Uint8Array(), tree: tree.append(root) });
  }

  private links(part: string): XmlElement[] {
    return this.has(relationshipsPath(part)) ? this.xml(relationshipsPath(part)).children() : [];
  }

  /** Those of the package itself belong to the part "". Links that leave the package are not listed. */
  relationships(part: string): Relationship[] {
    return this.links(part)
      .filter((link) => link.get("TargetMode") !== "External")
      .map((link) => ({
        id: link.get("Id") ?? "",
        kind: posix.basename(link.get("Type") ?? "").replace("customProperties", "custom-properties"),
        target: posix.resolve("/", posix.dirname(part), link.get("Target") ?? "").slice(1),
      }));
  }

  related(part: string, kind: string): Relationship | undefined {
    return this.relationships(part).find((each) => each.kind === kind && this.has(each.target));
  }

  /** Adds a part under a name that is free, with its content type and its owner's relationship to it. */
  add(owner: string, kind: keyof typeof KINDS, root: XmlElement): Relationship {
    const [pattern, type] = KINDS[kind];
    let target: string = pattern.replace("#", "1");
    for (let number = 2; this.has(target); number++) target = pattern.replace(/#?\./, `${number}.`);
    this.put(target, root);
    this.forgetType(target);
    const ContentType = `${OFFICE}${type}+xml`;
    this.xml(CONTENT_TYPES).append(element("Override", { PartName: `/${target}`, ContentType }));

    const path = relationshipsPath(owner);
    if (!this.has(path))
      this.put(path, element("Relationships", { xmlns: `${TRANSITIONAL}package/2006/relationships` }));
    const taken = new Set(this.links(owner).map((link) => link.get("Id")));
    let id = "rId1";
    for (let number = 2; taken.has(id); number++) id = `rId${number}`;
    const Target = posix.relative(posix.join("/", posix.dirname(owner)), `/${target}`);
    const Type = this.uri(`officeDocument/relationships/${kind}`);
    this.xml(path).append(element("Relationship", { Id: id, Type, Target }));
    return { id, kind, target };
  }

  /** The attributes by which an element of `owner` points to a part. */
  pointer(owner: string, { id }: Relationship): Record<string, string> {
    const uri = this.uri("officeDocument/relationships");
    return { ...(this.xml(owner).get("xmlns:r") !== uri && { "xmlns:r": uri }), "r:id": id };
  }

  private forgetType(part: string): void {
    const types = this.xml(CONTENT_TYPES);
    types.remove(
      ...types.children().filter((type) => keyOf(type.get("PartName") ?? "") === keyOf(`/${part}`)),
    );
  }

  /** Removes a relationship, and then the parts that nothing points to any more. */
  remove(owner: string, { id, target }: Relationship): void {
    const path = relationshipsPath(owner);
    this.xml(path).remove(this.links(owner).find((link) => link.get("Id") === id));
    if (this.links(owner).length === 0) this.stored.delete(keyOf(path));
    const isUsedBy = (part: string): boolean =>
      this.relationships(part).some((each) => keyOf(each.target) === keyOf(target));
    if ([...this.stored.keys()].some(isUsedBy)) return;
    for (const each of this.relationships(target)) this.remove(target, each);
    this.forgetType(target);
    this.stored.delete(keyOf(target));
    this.stored.delete(keyOf(relationshipsPath(target)));
  }

  get workbook(): string {
    return this.related("", "officeDocument")?.target ?? KINDS.officeDocument[0];
  }

  /** Each sheet's name and part, in the order of their tabs. */
  sheets(): Map<string, string> {
    const targets = new Map(this.relationships(this.workbook).map(({ id, target }) => [id, target]));
    const tabs = this.xml(this.workbook).child("sheets")?.children() ?? [];
    return new Map(tabs.map((tab) => [tab.get("name")!, targets.get(tab.get("*:id")!) ?? ""]));
  }

  /** Each part's name and bytes, with all changes so far. */
  get parts(): Map<string, Uint8Array> {
    for (const { name, tree } of this.stored.values()) if (tree) this.save(name, tree);
    return new Map([...this.stored.values()].map(({ name, bytes }) => [name, bytes]));
  }

  pack(level: 0 | 6 = 6): Uint8Array {
    return zipSync(Object.fromEntries(this.parts), { level, mtime: PACKED_AT });
  }
}
