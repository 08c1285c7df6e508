// A result may be overwritten only while it is just as we wrote it. A digest of its parts, kept as a
// document property, shows that: once Excel has saved the file, the parts are different.
import { createHash } from "node:crypto";
import { Package } from "./package";
import { element } from "./xml";

const KIND = "custom-properties";
const NAME = "PPSS result";
/** The standard's ID for properties that users define. Their numbers begin at 2. */
const USER_DEFINED = "{D5CDD505-2E9C-101B-9397-08002B2CF9AE}";

function sealOf({ parts }: Package, properties: string): string {
  const hash = createHash("sha256");
  for (const part of [...parts.keys()].sort())
    if (part.toLowerCase() !== properties.toLowerCase()) hash.update(part).update(parts.get(part)!);
  return `ppss-seal-1:${hash.digest("hex")}`;
}

/** The last change to be made. */
export function seal(file: Package): void {
  const { target } =
    file.related("", KIND) ??
    file.add("", KIND, element("Properties", { xmlns: file.uri(`officeDocument/${KIND}`) }));
  const properties = file.xml(target);
  properties.remove(...properties.children().filter((each) => each.get("name") === NAME));
  const pid = 1 + Math.max(1, ...properties.children().map((each) => Number(each.get("pid"))));
  const types = { "xmlns:vt": file.uri("officeDocument/docPropsVTypes") };
  const value = element("vt:lpwstr", types, sealOf(file, target));
  properties.append(element("property", { fmtid: USER_DEFINED, pid, name: NAME }, value));
}

export function isSealed(bytes: Uint8Array): boolean {
  try {
    const file = new Package(bytes);
    const properties = file.related("", KIND)?.target;
    return properties !== undefined && file.text(properties).includes(sealOf(file, properties));
  } catch {
    return false; // Not even a zip.
  }
}
