// Choosing a plan from a front. The pane shows it at once; the sheets and formulas follow when the choosing pauses.
import { writePlan } from "../../excel/commands";
import type { SoundInput } from "../../excel/input";
import { session } from "../../excel/session";
import { Store } from "../../excel/store";
import type { Plan } from "../../model/plan";
import { activity, perform } from "../activity";

/** A slider or an arrow key passes many plans on its way. */
const PAUSE_MS = 350;

export const WRITING = "Writing the chosen plan…";

export interface Picking {
  /** The plan picked, until it is on the sheets. */
  pending?: { input: SoundInput; plan: Plan };
  /** The plan that the sheets held before the last choosing began. */
  before?: { fingerprint: string; plan: Plan };
}

export const picking = new Store<Picking>({});
let timer: ReturnType<typeof setTimeout> | undefined;

async function write(): Promise<void> {
  const { pending } = picking.get();
  if (!pending) return;
  if (activity.get().doing) return writeSoon();
  await perform(WRITING, () => writePlan(pending.input, pending.plan, { show: false }));
  if (picking.get().pending === pending) picking.update({ pending: undefined });
}

function writeSoon(): void {
  clearTimeout(timer);
  timer = setTimeout(() => void write(), PAUSE_MS);
}

export function pick(input: SoundInput, plan: Plan): void {
  const present = session.get().plan;
  if (!picking.get().pending && present)
    picking.update({ before: { fingerprint: input.fingerprint, plan: present } });
  picking.update({ pending: { input, plan } });
  writeSoon();
}

/** A new solve outdates any choice. */
export function forgetPicks(): void {
  picking.update({ pending: undefined, before: undefined });
}
