import { ownCopy, problemOf } from "../compile/compile";
import { plainlyInfeasible } from "../compile/feasibility";
import { isTooLargeToSearch } from "../model/size";
import { measure } from "../model/measures";
import { hasSchedule, type Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import type { Solve, SolveOptions } from "../model/run";
import { withSchedule } from "./better-plan";
import { diagnose } from "./conflict/diagnose";
import { FeasibilityOracle, type Verdict } from "./conflict/feasibility-oracle";
import { toppedUp } from "./left-out/top-up";
import { minimalPerturbation } from "./minimal-perturbation";

/** A timed search that has no plan by this share of its time is joined by a search for a proof. */
const PATIENCE = 0.6;
/** How long the last pass may take after a search that was timed, or stopped. */
const LAST_PASS_MS = 300;

const NO_SEARCH =
  "The search had no plan in the time allowed, so this one was put together without it. Allow more Seconds.";

function adviceOn({ algorithm, stopped }: Plan, verdict: Verdict): string {
  if (stopped) return "The search was stopped before it had a plan. Solve again, and let it run.";
  const more =
    algorithm === "auto" ? "Allow more Seconds" : 'Use the algorithm "auto", or allow more Seconds';
  if (typeof verdict === "object") return `A plan exists, but this search did not reach one. ${more}.`;
  return `There may still be a plan. ${more}; failing that, make some mandatory projects optional, ease deadlines or add capacity.`;
}

/** Aborts with the user's signal, at the time limit, or when told to. */
function haltFor({ signal, seconds }: SolveOptions): AbortController {
  const halt = new AbortController();
  const abort = (): void => halt.abort();
  const timer = seconds === undefined ? undefined : setTimeout(abort, seconds * 1000);
  halt.signal.addEventListener("abort", () => clearTimeout(timer));
  signal?.addEventListener("abort", abort, { signal: halt.signal });
  if (signal?.aborted) abort();
  return halt;
}

/** The search itself, and what is known beside it about whether there is any plan. */
async function search(
  solve: Solve,
  portfolio: Portfolio,
  options: SolveOptions,
  oracle: FeasibilityOracle,
): Promise<[Plan, Verdict]> {
  // A search that is stopped at once still checks its options.
  if (plainlyInfeasible(problemOf(portfolio)))
    return [await solve(portfolio, { ...options, signal: AbortSignal.abort() }), "infeasible"];
  const halt = haltFor({ signal: options.signal });
  let hasPlan = false;
  let verdict: Promise<Verdict> | undefined;
  const probe = (): void => {
    if (hasPlan) return;
    verdict = oracle.verdictOn(portfolio).catch(() => "unknown");
    void verdict.then((found) => found === "infeasible" && halt.abort());
  };
  const timer =
    options.seconds === undefined ? undefined : setTimeout(probe, PATIENCE * options.seconds * 1000);
  try {
    const plan = await solve(portfolio, {
      ...options,
      signal: halt.signal,
      onProgress(progress) {
        hasPlan ||= progress.best !== undefined;
        options.onProgress?.(progress);
      },
    });
    clearTimeout(timer);
    if (plan.status !== "unknown") return [plan, hasSchedule(plan) ? plan : "infeasible"];
    return [plan, await (verdict ?? oracle.verdictOn(portfolio))];
  } finally {
    clearTimeout(timer);
    halt.abort();
  }
}

/** The papers' methods and `exact` are left with what they found, as they are there to be seen at work. */
function finished(portfolio: Portfolio, found: Plan, { warmStart, seconds, signal }: SolveOptions): Plan {
  if (isTooLargeToSearch(portfolio)) return found;
  const steadied = warmStart ? minimalPerturbation(portfolio, found, warmStart) : found;
  const plan = steadied === found ? found : withSchedule(portfolio, found, steadied);
  if (plan.algorithm !== "auto" || plan.status === "optimal" || portfolio.objectives.length > 1) return plan;
  const isHurried = seconds !== undefined || signal?.aborted;
  const full = toppedUp(portfolio, plan, isHurried ? Date.now() + LAST_PASS_MS : Infinity);
  return full === plan ? plan : withSchedule(portfolio, plan, { ...full, ...measure(portfolio, full) });
}

/**
 * The solver that users get, whichever algorithm searches: a plan keeps to its warm start where moving gains
 * nothing, `auto` leaves out nothing that fits and pays, and the lack of one comes with a conflict or with advice.
 */
export function attended(solve: Solve): Solve {
  return async (given, options = {}) => {
    const portfolio = ownCopy(given);
    const began = Date.now();
    const halt = haltFor(options);
    try {
      const oracle = new FeasibilityOracle(solve, halt.signal, began + 1000 * (options.seconds ?? Infinity));
      const [plan, verdict] = await search(solve, portfolio, options, oracle);
      if (hasSchedule(plan)) return plan.front ? plan : finished(portfolio, plan, options);
      if (
        typeof verdict === "object" &&
        !plan.stopped &&
        plan.algorithm === "auto" &&
        portfolio.objectives.length === 1
      ) {
        // The oracle's plan is of the musts alone, and takes no heed of value. It is better than none.
        const bare = withSchedule(portfolio, plan, { ...verdict, ...measure(portfolio, verdict) });
        return { ...finished(portfolio, bare, options), notes: [...(plan.notes ?? []), NO_SEARCH] };
      }
      if (verdict !== "infeasible")
        return { ...plan, notes: [...(plan.notes ?? []), adviceOn(plan, verdict)] };
      const diagnosis = await diagnose(oracle, portfolio);
      const seconds = (Date.now() - began) / 1000;
      return { ...plan, status: "infeasible", bound: null, stopped: undefined, seconds, ...diagnosis };
    } finally {
      halt.abort();
    }
  };
}
