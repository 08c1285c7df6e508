import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { init, NewFile } from "excelize-wasm";
import { InputError } from "../model/problem";
import { LIMITS } from "../tables/grid/limits";

export type Excelize = Awaited<ReturnType<typeof init>>;
export type Workbook = NewFile;

let loading: Promise<Excelize> | undefined;

/** The package's name is a parameter so that the bundler leaves the look-up for run time. */
function fileOfPackage(name: string, file: string): string {
  return join(dirname(fileURLToPath(import.meta.resolve(name))), file);
}

/** Excelize takes about a second to start, so it is loaded once, and only for formulas that were saved without their results. */
export function loadExcelize(): Promise<Excelize> {
  loading ??= import("excelize-wasm").then(({ init }) =>
    init(fileOfPackage("excelize-wasm", "excelize.wasm.gz")),
  );
  return loading;
}

/** `name` is what the file is called in messages. */
export async function openWorkbook(bytes: Uint8Array, name: string): Promise<Workbook> {
  // With both limits equal, nothing is unpacked to a temporary folder, which WebAssembly does not have.
  const limits = { UnzipSizeLimit: LIMITS.bytes, UnzipXMLSizeLimit: LIMITS.bytes };
  const workbook = (await loadExcelize()).OpenReader(bytes, limits);
  if (!workbook.error) return workbook;
  throw new InputError(
    /size exceeds/.test(workbook.error)
      ? `${name} unpacks to more than ${LIMITS.bytes / 2 ** 20} MB, which is the limit. Copy the input tables to a new workbook.`
      : `${name} cannot be opened as a workbook (${workbook.error}). Save it from Excel as an .xlsx without a password.`,
  );
}
