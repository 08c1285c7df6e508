// A solve from an earlier plan, shown as it goes.
import { hasSchedule, type Measures, type Schedule } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import type { Solve } from "../model/run";
import { gainOn } from "./changes";
import { greedyRepair } from "./greedy-repair";
import { minimalPerturbation } from "./minimal-perturbation";

/** Steadying a plan holds up the caller, and a list that changes faster cannot be read. */
const SHOW_EVERY_MS = 400;

/** A solver that, whenever it is given this very portfolio, shows each better plan, kept close to the warm start. */
export function withDrafts(
  solve: Solve,
  watched: Portfolio,
  onDraft: (draft: Schedule & Measures) => void,
): Solve {
  return async (portfolio, options = {}) => {
    if (portfolio !== watched) return solve(portfolio, options);
    const { warmStart, signal } = options;
    // Workers take a while to start, and this needs none.
    let shown = warmStart && greedyRepair(portfolio, warmStart);
    if (shown) onDraft(shown);
    let next = Date.now() + (shown ? SHOW_EVERY_MS : 0);
    const plan = await solve(portfolio, {
      ...options,
      onProgress(progress) {
        const { best } = progress;
        options.onProgress?.(progress);
        // The empty plan that a search may start from would show every project as dropped.
        if (!best?.projects.length || Date.now() < next || signal?.aborted) return;
        if (shown && gainOn(portfolio.objectives[0], shown, best) <= 0) return;
        onDraft(warmStart ? minimalPerturbation(portfolio, best, warmStart) : best);
        [shown, next] = [best, Date.now() + SHOW_EVERY_MS];
      },
    });
    if (hasSchedule(plan) && !signal?.aborted) onDraft(plan);
    return plan;
  };
}
