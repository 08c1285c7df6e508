// An .xlsx as a zip of XML parts. Each is streamed, as a sheet can be large.
import { posix } from "node:path";
import { unzipSync } from "fflate";
import { SaxesParser } from "saxes";
import { InputError } from "../model/problem";
import { LIMITS } from "../tables/grid/limits";

export type Attributes = Record<string, string | undefined>;

/** Tags come without their namespace prefix. `text` is what stood directly before the closing tag. */
export interface XmlHandlers {
  open?: (tag: string, attributes: Attributes) => void;
  close?: (tag: string, text: string) => void;
  /** Asked now and then whether the rest can be left unread. */
  isDone?: () => boolean;
}

export interface Relation {
  /** The last word of its type, such as `worksheet`. */
  kind: string;
  path: string;
}

const CHUNK = 1 << 16;

export class XlsxParts {
  /** Each part's name in the zip, by its name in lower case. */
  private readonly names = new Map<string, string>();

  constructor(
    private readonly bytes: Uint8Array,
    private readonly name: string,
  ) {
    if (bytes[0] === 0xd0 && bytes[1] === 0xcf)
      throw new InputError(
        `${name} has a password, or is an old .xls. Save it from Excel as an .xlsx without a password.`,
      );
    let size = 0;
    this.unzip(({ name: part, originalSize }) => {
      this.names.set(part.replaceAll("\\", "/").toLowerCase(), part);
      size += originalSize;
      return false;
    });
    // A part is never unpacked past the size that it declares, so this bound holds for a zip that lies too.
    if (size > LIMITS.bytes)
      throw new InputError(
        `${name} unpacks to more than ${LIMITS.bytes / 2 ** 20} MB, which is the limit. Copy the input tables to a new workbook.`,
      );
  }

  damaged(cause: string): InputError {
    return new InputError(
      `${this.name} cannot be read as a workbook (${cause}). Open it in Excel and save it as an .xlsx.`,
    );
  }

  private unzip(
    filter: (file: { name: string; originalSize: number }) => boolean,
  ): Record<string, Uint8Array> {
    try {
      return unzipSync(this.bytes, { filter });
    } catch (error) {
      throw this.damaged((error as Error).message);
    }
  }

  /** Gives false where there is no such part. */
  walk(path: string, { open, close, isDone }: XmlHandlers): boolean {
    const part = this.names.get(path.toLowerCase());
    if (part === undefined) return false;
    const xml = this.unzip(({ name }) => name === part)[part];
    const local = (tag: string): string => (tag.includes(":") ? tag.slice(tag.indexOf(":") + 1) : tag);
    const parser = new SaxesParser({ position: false });
    let text = "";
    parser.on("opentag", ({ name, attributes }) => {
      text = "";
      open?.(local(name), attributes as Attributes);
    });
    parser.on("text", (more) => (text += more));
    parser.on("cdata", (more) => (text += more));
    parser.on("closetag", ({ name }) => close?.(local(name), text));
    parser.on("error", ({ message }) => {
      throw this.damaged(`${path}: ${message}`);
    });
    const decoder = new TextDecoder(xml[0] === 0xff ? "utf-16le" : "utf-8");
    for (let at = 0; at < xml.length; at += CHUNK) {
      if (isDone?.()) return true;
      parser.write(decoder.decode(xml.subarray(at, at + CHUNK), { stream: true }));
    }
    parser.close();
    return true;
  }

  /** What a part points to, by relationship ID. The package itself is the part "". */
  relationsOf(path: string): Map<string, Relation> {
    const folder = posix.dirname(path);
    const relations = new Map<string, Relation>();
    this.walk(posix.join(folder, "_rels", `${posix.basename(path)}.rels`), {
      open: (tag, { Id = "", Type = "", Target = "" }) => {
        const target = Target.startsWith("/") ? Target.slice(1) : posix.join(folder, Target);
        if (tag === "Relationship") relations.set(Id, { kind: posix.basename(Type), path: target });
      },
    });
    return relations;
  }
}
