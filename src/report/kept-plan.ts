// The plan last made, kept on a hidden sheet so that the pane, the functions and the command line agree.
//
// Format 1, down column A: the heading, the format number, the input's fingerprint, a checksum of the
// plan's JSON, and that JSON in chunks. The first two cells mean the same in every format.
// A front is many times the size of its plan, so the JSON holds it as `packedFront`: its own JSON, deflated, in base 64.
// Beside the plan's own fields it holds `labels`, the digest of that name.
import { deflateSync, inflateSync, strFromU8, strToU8 } from "fflate";
import type { Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { InputError } from "../model/problem";
import { DEFAULT_SEED, type RunSettings } from "../model/run";
import type { Sheet, SheetNamer } from "./sheet";
import { decodeStored, digestOf, encodeStored, hiddenSheet } from "./stored";

export const KEPT_PLAN_ROLE = "Kept plan";

/** What some input was, as far as its result sheets can tell. */
export interface Version {
  fingerprint: string;
  /** A digest of its dates, names, units, descriptive columns and risks. Earlier releases kept none. */
  labels?: string;
}

export interface KeptPlan extends Version {
  plan: Plan;
}

const HEADING = "PPSS keeps its last plan here. Do not edit this sheet.";
const FORMAT = 1;
const LABELS_DIGITS = 16;

/** Where things were typed and what they are called cannot change which plan is best. */
const DESCRIPTIVE = new Set([
  "places",
  "capacityPlaces",
  "cellScales",
  "name",
  "calendar",
  "underWay",
  "label",
  "presentation",
  "risks",
]);
/** Their keys are the user's own words, which may be any of those. */
const KEYED_BY_USER = new Set(["figures", "constants", "options"]);

function canonical(key: string, value: unknown): unknown {
  if (DESCRIPTIVE.has(key)) return undefined;
  // Excel hands a computed figure to an add-in with fewer digits than it saves in a file.
  if (typeof value === "number") return Number.isInteger(value) ? value : Number(value.toPrecision(13));
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  const entries = Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1));
  return KEYED_BY_USER.has(key) ? entries : Object.fromEntries(entries);
}

/** Equal for two inputs that ask the same question. `run` is the workbook's own Settings, without overrides. */
export function fingerprint(portfolio: Portfolio, run: RunSettings): string {
  const { algorithm = "auto", seed = DEFAULT_SEED, seconds, evaluations, parameters = {} } = run;
  return digestOf(
    JSON.stringify([portfolio, { algorithm, seed, seconds, evaluations, parameters }], canonical),
  );
}

/** Of what the sheets show that the fingerprint leaves out. */
function labelsDigest({ calendar, presentation, projects }: Portfolio): string {
  const names = projects.map(({ name, risks, tasks }) => [name, risks, ...tasks.map((task) => task.name)]);
  const shown = [calendar, calendar.firstYear?.name, presentation, names];
  return digestOf(JSON.stringify(shown, canonical)).slice(-LABELS_DIGITS);
}

export function versionOf(portfolio: Portfolio, run: RunSettings): Version {
  return { fingerprint: fingerprint(portfolio, run), labels: labelsDigest(portfolio) };
}

type PackedPlan = Plan & { packedFront?: string; labels?: string };

function packed({ front, ...plan }: Plan): PackedPlan {
  if (!front) return plan;
  return { ...plan, packedFront: btoa(strFromU8(deflateSync(strToU8(JSON.stringify(front))), true)) };
}

function unpacked({ packedFront, ...plan }: PackedPlan): Plan {
  if (!packedFront) return plan;
  return { ...plan, front: JSON.parse(strFromU8(inflateSync(strToU8(atob(packedFront), true)))) as Plan[] };
}

export function keptPlanSheet({ fingerprint, labels, plan }: KeptPlan, namer: SheetNamer): Sheet {
  const column = [HEADING, FORMAT, fingerprint, ...encodeStored({ ...packed(plan), labels })];
  return hiddenSheet(
    KEPT_PLAN_ROLE,
    namer,
    column.map((cell) => [cell]),
  );
}

/**
 * Reads the sheet's cells, from A1; undefined where they are damaged. A later format is refused with an
 * `InputError`, so whoever is about to overwrite the sheet calls this first.
 */
export function decodeKeptPlan(cells: readonly (readonly unknown[])[]): KeptPlan | undefined {
  const [heading, format, fingerprint, ...stored] = cells.map((row) => String(row[0] ?? ""));
  if (heading !== HEADING) return undefined;
  if (Number(format) > FORMAT)
    throw new InputError(
      `This workbook's plan was saved by a later version of PPSS (format ${format}; this version reads ` +
        `format ${FORMAT}). Update PPSS to use or replace it.`,
    );
  const json = Number(format) === FORMAT ? decodeStored<PackedPlan>(stored) : undefined;
  if (!json) return undefined;
  const { labels, ...plan } = json;
  return { fingerprint, ...(labels && { labels }), plan: unpacked(plan) };
}
