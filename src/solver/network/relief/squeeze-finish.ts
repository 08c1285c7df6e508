import type { Search } from "../../engine/search";
import { below } from "../../random";
import { anneal } from "../anneal/anneal";
import { deskFor } from "../desk";
import { Relief } from "./relief";

export const SQ = {
  slotRise: 60,
  linkRise: 150,
  totalRise: 25,
  sink: 1200,
  sweeps: 30,
  patience: 3000,
  grow: 1.3,
  loose: 0.1,
  calm: 1,
};

/** Shortens the schedule of a fixed set of projects by allowing it one period less, and relieving what that breaks. */
export function squeezeFinish(search: Search): void {
  const desk = deskFor(search);
  const { resources, appraiser, draft } = desk;
  if (!resources) return anneal(desk, 1);
  const { flat, random } = search;
  const horizon = Math.min(flat.horizon, draft.scheduler.length - 1);
  const relief = new Relief(desk, resources, horizon, SQ);
  const chosen = draft.selection.chosen.slice();
  const hasTime = (finish: number): boolean =>
    chosen.every((isIn, p) => !isIn || relief.hasTimeFor(p, finish));
  if (draft.selection.breaches > 0 || !hasTime(horizon)) return anneal(desk, 1);
  relief.chosen.set(chosen);
  relief.mode.set(draft.scheduler.mode);
  relief.start.set(draft.scheduler.start);

  let allowed = Math.min(horizon, -search.bestScore - 1);
  for (let patience = SQ.patience; !search.spent(); patience *= SQ.grow) {
    for (
      let stuckSince = search.evaluations;
      search.evaluations - stuckSince < patience && !search.spent();
    ) {
      if (stuckSince === search.evaluations) {
        if (!hasTime(allowed)) return;
        relief.book(allowed);
        if (SQ.calm) relief.calm();
      }
      relief.relieve(SQ.sweeps);
      relief.harvest();
      if (appraiser.fault > 0 || -appraiser.score > allowed) continue;
      relief.start.set(draft.scheduler.start);
      allowed = -appraiser.score - 1;
      stuckSince = search.evaluations;
    }
    // Stuck: start again from a looser finish and shaken modes.
    allowed = Math.min(horizon, Math.ceil(-search.bestScore * (1 + SQ.loose)));
    const { firstMode } = flat.tasks;
    for (let task = 0; task < flat.tasks.count; task++) {
      relief.mode[task] = firstMode[task] + below(random, firstMode[task + 1] - firstMode[task]);
      relief.start[task] = below(random, allowed);
    }
  }
}
