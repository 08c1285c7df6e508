// An XML tree that writes back, character for character, whatever was not changed.
import { SaxesParser } from "saxes";

/** An attribute that is undefined is left out, or removed. */
export type Attributes = Record<string, string | number | undefined>;
/** Text is escaped, and what is false or undefined is left out. */
export type Content = XmlElement | string | number | false | undefined | Content[];

/** What lies deeper is parsed when it is asked for, so a large sheet costs one object for each row. */
const LEVELS_AT_ONCE = 3;

const escaped = (text: string, unsafe: RegExp): string =>
  text.replace(unsafe, (character) => `&#${character.charCodeAt(0)};`);

export class XmlElement {
  /** Without its namespace prefix. */
  readonly name: string;
  /** Child elements, and the markup between them. */
  private nodes: (XmlElement | string)[] = [];
  private characters = "";
  /** Only an element that was read has this. The start tag goes once an attribute changes, and `<a/>` has no end tag. */
  private source?: { start?: string; end?: string; unparsed?: string };

  constructor(
    private readonly tag: string,
    private readonly attributes: Attributes = {},
  ) {
    this.name = tag.slice(tag.indexOf(":") + 1);
  }

  /** A nameless element that holds the whole text. From the first tag called `until`, the text is kept unread. */
  static parse(xml: string, until?: string): XmlElement {
    const top = new XmlElement("");
    top.read(xml, false, until);
    return top;
  }

  private read(xml: string, fragment: boolean, until?: string): void {
    const parser = new SaxesParser({ fragment });
    const path: XmlElement[] = [this];
    let [taken, depth, isDone] = [0, 0, false];
    const take = (end: number): string => xml.slice(taken, (taken = end));
    const keepUpTo = (end: number): unknown => end > taken && path.at(-1)!.nodes.push(take(end));
    const tagStart = (): number => xml.lastIndexOf("<", parser.position - 1);
    parser.on("opentag", ({ name, attributes }) => {
      if (isDone || ++depth > LEVELS_AT_ONCE) return;
      const element = new XmlElement(name, attributes as Attributes);
      if ((isDone = element.name === until)) return;
      keepUpTo(tagStart());
      element.source = { start: take(parser.position) };
      path.at(-1)!.nodes.push(element);
      path.push(element);
    });
    const addText = (text: string): unknown => depth < LEVELS_AT_ONCE && (path.at(-1)!.characters += text);
    parser.on("text", addText);
    parser.on("cdata", addText);
    parser.on("closetag", ({ isSelfClosing }) => {
      if (isDone || depth-- > LEVELS_AT_ONCE) return;
      const source = path.at(-1)!.source!;
      if (!isSelfClosing) {
        if (depth + 1 === LEVELS_AT_ONCE) source.unparsed = take(tagStart());
        keepUpTo(tagStart());
        source.end = take(parser.position);
      }
      path.pop();
    });
    for (let at = 0; at < xml.length && !isDone; at += 2 ** 16) parser.write(xml.slice(at, at + 2 ** 16));
    if (!isDone) parser.close();
    keepUpTo(xml.length);
    // The end tags of the elements that are still open lie in the unread text.
    for (const { source } of path.slice(1)) source!.end = "";
  }

  private get parsed(): (XmlElement | string)[] {
    const { unparsed } = this.source ?? {};
    if (unparsed) {
      this.source!.unparsed = undefined;
      this.read(unparsed, true);
    }
    return this.nodes;
  }

  /** What stands directly in it. */
  get text(): string {
    return this.parsed && this.characters;
  }

  /** `*:id` finds an attribute with any prefix. */
  get(name: string): string | undefined {
    const isWanted = (key: string): boolean => key.endsWith(name.slice(1)) && !key.startsWith("xmlns:");
    const key = name.startsWith("*:") ? Object.keys(this.attributes).find(isWanted) : name;
    return key === undefined ? undefined : this.attributes[key]?.toString();
  }

  isOn(name: string): boolean {
    return ["1", "true"].includes(this.get(name) ?? "");
  }

  set(attributes: Attributes): this {
    for (const [name, value] of Object.entries(attributes))
      if (this.get(name) !== value?.toString()) {
        this.attributes[name] = value;
        if (this.source) this.source.start = undefined;
      }
    return this;
  }

  children(name?: string): XmlElement[] {
    return this.parsed.filter(
      (node): node is XmlElement => typeof node !== "string" && (name === undefined || node.name === name),
    );
  }

  child(name: string): XmlElement | undefined {
    return this.children(name)[0];
  }

  descendants(name: string): XmlElement[] {
    return this.children().flatMap((child) => (child.name === name ? child : child.descendants(name)));
  }

  append(content: Content): this {
    if (Array.isArray(content)) for (const each of content) this.append(each);
    else if (content instanceof XmlElement) this.parsed.push(content);
    else if (content !== undefined && content !== false) {
      this.parsed.push(escaped(String(content), /[&<>\r]/g));
      this.characters += content;
    }
    return this;
  }

  /** At the end, where there is no `next`. */
  insertBefore(next: XmlElement | undefined, element: XmlElement): XmlElement {
    this.parsed.splice(next ? this.parsed.indexOf(next) : this.parsed.length, 0, element);
    return element;
  }

  remove(...children: (XmlElement | undefined)[]): void {
    const gone = new Set<unknown>(children);
    this.nodes = this.parsed.filter((node) => !gone.has(node));
  }

  replaceContent(content: Content): this {
    if (this.source) this.source.unparsed = undefined;
    [this.nodes, this.characters] = [[], ""];
    return this.append(content);
  }

  /** The child of that name. One that is missing is added where `order`, the schema's list of children, has it. */
  ensure(name: string, order: readonly string[]): XmlElement {
    const earlier = order.slice(0, order.indexOf(name));
    const children = this.children();
    const next = children[children.findLastIndex((child) => earlier.includes(child.name)) + 1];
    return this.child(name) ?? this.insertBefore(next, new XmlElement(name));
  }

  /** Equal for elements that differ only in prefixes, the order of attributes or the space between tags. */
  get canonical(): string {
    const attributes = Object.keys(this.attributes).flatMap((name) =>
      this.get(name) === undefined ? [] : `${name}=${this.get(name)}`,
    );
    return `${this.name}(${attributes.sort().join()};${this.children().map((child) => child.canonical)})`;
  }

  /** A new element without a prefix takes its parent's, and so its namespace. */
  toString(parentPrefix = ""): string {
    const { start, end, unparsed } = this.source ?? {};
    const tag = this.source || this.tag.includes(":") ? this.tag : parentPrefix + this.tag;
    const prefix = tag.slice(0, tag.indexOf(":") + 1);
    const inner =
      unparsed ||
      this.nodes.map((node) => (typeof node === "string" ? node : node.toString(prefix))).join("");
    if (tag === "") return inner;
    if (start !== undefined && (end !== undefined || !inner)) return start + inner + (end ?? "");
    let open = `<${tag}`;
    for (const [name, value] of Object.entries(this.attributes))
      if (value !== undefined) open += ` ${name}="${escaped(String(value), /[&<"\t\n\r]/g)}"`;
    return inner ? `${open}>${inner}${end ?? `</${tag}>`}` : `${open}/>`;
  }
}

export function element(tag: string, attributes: Attributes = {}, ...content: Content[]): XmlElement {
  return new XmlElement(tag, attributes).append(content);
}

/** What XML cannot hold is written as _x0007_, so text that looks like that needs escaping too. */
export function storedText(text: string): string {
  return text.replace(
    /_(?=x[\da-fA-F]{4}_)|(?![\t\n])[\p{Cc}\p{Cs}\ufffe\uffff]/gu,
    (character) => `_x${character.charCodeAt(0).toString(16).padStart(4, "0").toUpperCase()}_`,
  );
}
