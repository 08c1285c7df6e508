// A result may be overwritten only while it is just as we wrote it. A digest of its parts, kept as a
// document property, shows that: once Excel has saved the file, the parts are different.
import { createHash } from "node:crypto";
import { Package } from "./package";

const PROPERTIES = "docProps/custom.xml";

/** To be set before the workbook is packed; `seal` fills in the digest. */
export const BLANK_SEAL = { Name: "PPSS result", Value: "ppss-seal-1:" };

function sealOf(workbook: Package): string {
  const hash = createHash("sha256");
  for (const part of [...workbook.parts.keys()].sort())
    if (part !== PROPERTIES) hash.update(part).update(workbook.parts.get(part)!);
  return BLANK_SEAL.Value + hash.digest("hex");
}

export function seal(workbook: Package): void {
  workbook.edit(PROPERTIES, (xml) => xml.replace(BLANK_SEAL.Value, sealOf(workbook)));
}

export function isSealed(bytes: Uint8Array): boolean {
  try {
    const workbook = new Package(bytes);
    return workbook.text(PROPERTIES).includes(sealOf(workbook));
  } catch {
    return false; // Not even a zip.
  }
}
