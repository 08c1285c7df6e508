// An .xlsx is a zip of XML parts that point at each other through relationships.
import { posix } from "node:path";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";

/** Fixed, so that the same content gives the same bytes. */
const PACKED_AT = "2020-01-01T12:00:00";

const ENTITIES: Record<string, string> = { amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" };

export function escapeXml(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** Matches each whole element of that name, whatever its namespace prefix. It must not nest. */
export function elements(name: string): RegExp {
  const tag = `(?:\\w+:)?(?:${name})`;
  return new RegExp(`<${tag}(?:\\s+[\\w:]+\\s*=\\s*(?:"[^"]*"|'[^']*'))*\\s*(?:/>|>[^]*?</${tag}>)`, "g");
}

/** The value of the first attribute of that name. */
export function attribute(xml: string, name: string): string | undefined {
  return new RegExp(`\\s${name}=(["'])(.*?)\\1`)
    .exec(xml)?.[2]
    .replace(
      /&(#?\w+);/g,
      (_, code: string) => ENTITIES[code] ?? String.fromCodePoint(Number(`0${code.slice(1)}`)),
    );
}

export interface Relationship {
  id: string;
  type: string;
  /** The part's path within the zip. */
  target: string;
}

function relationshipsPath(part: string): string {
  return posix.join(posix.dirname(part), "_rels", `${posix.basename(part)}.rels`);
}

export class Package {
  readonly parts: Map<string, Uint8Array>;

  constructor(bytes: Uint8Array) {
    this.parts = new Map(Object.entries(unzipSync(bytes, { filter: ({ name }) => !name.endsWith("/") })));
  }

  text(part: string): string {
    return strFromU8(this.parts.get(part) ?? new Uint8Array());
  }

  edit(part: string, change: (xml: string) => string): void {
    const xml = this.text(part);
    const changed = change(xml);
    if (changed !== xml) this.parts.set(part, strToU8(changed));
  }

  /** Those of the package itself belong to the part "". */
  relationships(part: string): Relationship[] {
    return (this.text(relationshipsPath(part)).match(elements("Relationship")) ?? []).map((xml) => {
      const target = attribute(xml, "Target")!;
      return {
        id: attribute(xml, "Id")!,
        type: attribute(xml, "Type")!,
        target: target.startsWith("/") ? target.slice(1) : posix.join(posix.dirname(part), target),
      };
    });
  }

  /** The first relationship whose type ends in `/kind`. */
  related(part: string, kind: string): Relationship | undefined {
    return this.relationships(part).find(({ type }) => type.endsWith(`/${kind}`));
  }

  /** Removes a part together with its owner's relationship to it and its content type. */
  remove(owner: string, { id, target }: Relationship): void {
    const without = (name: string, key: string, value: string) => (xml: string) =>
      xml.replace(elements(name), (element) => (attribute(element, key) === value ? "" : element));
    this.edit(relationshipsPath(owner), without("Relationship", "Id", id));
    this.edit("[Content_Types].xml", without("Override", "PartName", `/${target}`));
    this.parts.delete(target);
    this.parts.delete(relationshipsPath(target));
  }

  get workbook(): string {
    return this.related("", "officeDocument")!.target;
  }

  /** Each sheet's name and part, in the order of their tabs. */
  sheets(): Map<string, string> {
    const targets = new Map(this.relationships(this.workbook).map(({ id, target }) => [id, target]));
    const sheets = this.text(this.workbook).match(elements("sheet")) ?? [];
    return new Map(sheets.map((xml) => [attribute(xml, "name")!, targets.get(attribute(xml, "\\w+:id")!)!]));
  }

  pack(level: 0 | 6 = 6): Uint8Array {
    return zipSync(Object.fromEntries([...this.parts].sort(([a], [b]) => (a < b ? -1 : 1))), {
      level,
      mtime: PACKED_AT,
    });
  }
}
