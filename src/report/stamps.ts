// What a result sheet was made from.
//
// Format 1, with spaces between: the format number, the input's fingerprint, a digest of the schedule
// for a sheet about one plan (else nothing), and the digest of the input's labels, which earlier releases left out.
import type { Schedule } from "../model/plan";
import type { KeptPlan, Version } from "./kept-plan";
import { markOf } from "./ownership";
import { SCENARIOS_ROLE } from "./scenarios-sheet";
import { digestOf } from "./stored";

const FORMAT = "1";

export const WARNING_COLOR = "#C00000";
const STALE = "STALE:";
/** Scenarios are of the past, and the sheets whose role begins "Kept" hold data where others have the status cell. */
const NEVER_MARKED = [SCENARIOS_ROLE, "Kept"].map(markOf);

export const canGoStale = (mark: string): boolean => !NEVER_MARKED.some((start) => mark.startsWith(start));

/** A status cell that holds anything else, such as the mark of an unfinished write, is left alone. */
export const mayReplace = (status: string): boolean => status === "" || status.startsWith(STALE);

const scheduleDigest = ({ projects }: Schedule): string => digestOf(JSON.stringify(projects));

export function stampOf({ fingerprint, labels }: Version, plan?: Schedule): string {
  return [FORMAT, fingerprint, plan ? scheduleDigest(plan) : "", labels].join(" ").trimEnd();
}

/**
 * What a sheet should say of changes since it was written, or "". One with no stamp that we can read, such as the command
 * line writes, is taken to be as old as the kept plan. `now` has no fingerprint where the tables hold errors.
 */
export function warningFor(
  stamp: string,
  now: Partial<Version> | undefined,
  kept: KeptPlan | undefined,
): string {
  const [format, ...fields] = stamp.split(" ");
  const [madeFor, about, labels] = format === FORMAT ? fields : [kept?.fingerprint, undefined, kept?.labels];
  if (madeFor === undefined) return "";
  if (madeFor !== now?.fingerprint) return `${STALE} the tables have changed since this sheet was written.`;
  if (labels && labels !== now.labels)
    return `${STALE} dates, names or other details have changed since this sheet was written.`;
  return about && kept?.fingerprint === madeFor && about !== scheduleDigest(kept.plan)
    ? `${STALE} this sheet is about an earlier plan.`
    : "";
}
