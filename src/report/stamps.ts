// What a result sheet was made from.
//
// Format 1, with spaces between: the format number, the input's fingerprint and, for a sheet about
// one plan, a digest of that plan's schedule.
import type { Schedule } from "../model/plan";
import type { KeptPlan } from "../report/kept-plan";
import { digestOf } from "../report/stored";

const FORMAT = "1";

export type Staleness = "tables" | "plan";

const scheduleDigest = ({ projects }: Schedule): string => digestOf(JSON.stringify(projects));

export function stampOf(fingerprint: string, plan?: Schedule): string {
  return [FORMAT, fingerprint, ...(plan ? [scheduleDigest(plan)] : [])].join(" ");
}

/**
 * What has changed since a sheet was written, if anything. One with no stamp that we can read, such as the command
 * line writes, is taken to be as old as the kept plan. `fingerprint` is absent where the tables hold errors.
 */
export function stalenessOf(
  stamp: string,
  fingerprint: string | undefined,
  kept: KeptPlan | undefined,
): Staleness | undefined {
  const [format, ...fields] = stamp.split(" ");
  const [madeFor = kept?.fingerprint, about] = format === FORMAT ? fields : [];
  if (madeFor === undefined) return undefined;
  if (madeFor !== fingerprint) return "tables";
  return about && kept?.fingerprint === madeFor && about !== scheduleDigest(kept.plan) ? "plan" : undefined;
}
