// The plan last made, kept on a hidden sheet so that the pane, the functions and the command line agree.
//
// Format 1, down column A: the heading, the format number, the input's fingerprint, a checksum of the
// plan's JSON, and that JSON in chunks. The first two cells mean the same in every format.
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import type { Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { InputError } from "../model/problem";
import { DEFAULT_SEED, type RunSettings } from "../model/run";
import type { Sheet, SheetNamer } from "./sheet";

export const KEPT_PLAN_ROLE = "Kept plan";

export interface KeptPlan {
  fingerprint: string;
  plan: Plan;
}

const HEADING = "PPSS keeps its last plan here. Do not edit this sheet.";
const FORMAT = 1;
/** A cell holds 32,767 characters. */
const CHUNK_LENGTH = 30_000;
/** Around each chunk, so that Excel neither trims it nor takes it for a number or a formula. */
const FENCE = "|";

/** Where things were typed and what they are called cannot change which plan is best. */
const DESCRIPTIVE = new Set(["places", "capacityPlaces", "name", "calendar"]);

function digestOf(text: string): string {
  return `sha256:${bytesToHex(sha256(utf8ToBytes(text)))}`;
}

function canonical(key: string, value: unknown): unknown {
  if (DESCRIPTIVE.has(key)) return undefined;
  // Excel hands a computed figure to an add-in with fewer digits than it saves in a file.
  if (typeof value === "number") return Number.isInteger(value) ? value : Number(value.toPrecision(13));
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

/** Equal for two inputs that ask the same question. `run` is the workbook's own Settings, without overrides. */
export function fingerprint(portfolio: Portfolio, run: RunSettings): string {
  const { algorithm = "auto", seed = DEFAULT_SEED, seconds, evaluations, parameters = {} } = run;
  return digestOf(
    JSON.stringify([portfolio, { algorithm, seed, seconds, evaluations, parameters }], canonical),
  );
}

export function keptPlanSheet({ fingerprint, plan }: KeptPlan, namer: SheetNamer): Sheet {
  // Plain ASCII survives any split, and without "_" nothing reads as one of Excel's _x000D_ escapes.
  const json = JSON.stringify(plan).replace(
    /[^ -~]|[_ ]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
  const chunks = Array.from(
    { length: Math.ceil(json.length / CHUNK_LENGTH) },
    (_, i) => FENCE + json.slice(i * CHUNK_LENGTH, (i + 1) * CHUNK_LENGTH) + FENCE,
  );
  return {
    role: KEPT_PLAN_ROLE,
    name: namer(KEPT_PLAN_ROLE),
    cells: [HEADING, FORMAT, fingerprint, digestOf(json), ...chunks].map((cell) => [cell]),
    styles: [],
    columnWidths: [],
    charts: [],
    hidden: true,
  };
}

/**
 * Reads the sheet's cells, from A1; undefined where they are damaged. A later format is refused with an
 * `InputError`, so whoever is about to overwrite the sheet calls this first.
 */
export function decodeKeptPlan(cells: readonly (readonly unknown[])[]): KeptPlan | undefined {
  const [heading, format, fingerprint, checksum, ...chunks] = cells.map((row) => String(row[0] ?? ""));
  if (heading !== HEADING) return undefined;
  if (Number(format) > FORMAT)
    throw new InputError(
      `This workbook's plan was saved by a later version of PPSS (format ${format}; this version reads ` +
        `format ${FORMAT}). Update PPSS to use or replace it.`,
    );
  const json = chunks.map((chunk) => chunk.slice(1, -1)).join("");
  if (Number(format) !== FORMAT || checksum !== digestOf(json)) return undefined;
  return { fingerprint, plan: JSON.parse(json) as Plan };
}
