import { hasSchedule, type Plan } from "../model/plan";
import type { Objective, Portfolio } from "../model/portfolio";
import { InputError } from "../model/problem";
import type { Solve } from "../model/run";
import { verify } from "../model/verify";
import { exceeds } from "../model/work";
import { changesBetween, difference, gainOn, type Changes } from "./changes";
import { Inquiry, type AnalysisOptions } from "./inquiry";
import { resourceIndex, scaled, usage } from "./limits";

export const DEFAULT_SCALES: readonly number[] = [0.8, 0.9, 1, 1.1, 1.2];
/** The step whose worth is given for every resource. */
export const MORE = 1.1;
const MOST_STEPS = 100;

export interface Step {
  scale: number;
  plan: Plan;
  /** From the next lower step, where both have a plan. */
  changes?: Changes;
}

export interface Sweep {
  resource: string;
  /** What each step makes the best of. */
  objective: Objective;
  /** The best plan known at the present limits. */
  base: Plan;
  /** From the least capacity to the most, each scale once. */
  steps: Step[];
  notes: string[];
  stopped: boolean;
}

export interface Worth {
  resource: string;
  /** Where it is used to the full, or the plan with 10% more goes past the present limit. Period 0 stands for "in all". */
  binds: number[];
  /** The highest share of the limit that the present plan uses. */
  peak: number;
  /** What 10% more adds to the NPV, and to the objective. */
  npvChange: number;
  gain: number;
  changes: Changes;
  /** True where both plans are proven best. */
  proven: boolean;
}

/** More capacity can make a compromise worse on any one measure, so limits are valued on one objective alone. */
export function leadingObjective({ objectives }: Portfolio): Objective {
  return objectives.includes("NPV") ? "NPV" : objectives[0];
}

/** The portfolio with its leading objective, and a plan for that. It takes a solve where there were several. */
async function singleMinded(
  inquiry: Inquiry,
  portfolio: Portfolio,
  present: Plan,
): Promise<[Portfolio, Plan]> {
  if (portfolio.objectives.length === 1) return [portfolio, present];
  const single = { ...portfolio, objectives: [leadingObjective(portfolio)], weights: [1] };
  return [single, await inquiry.ask(single, hasSchedule(present) ? present : undefined)];
}

/** `own`, or the best of the others that beats it and fits this portfolio. */
function bestFitting(portfolio: Portfolio, own: Plan, others: readonly Plan[]): Plan {
  let best = own;
  for (const other of others.filter(hasSchedule)) {
    if (hasSchedule(best) && gainOn(portfolio.objectives[0], best, other) <= 0) continue;
    if (verify(portfolio, other).length > 0) continue;
    const { npv, finish, variation, peopleCost, projects } = other;
    best = { ...own, status: "feasible", npv, finish, variation, peopleCost, projects, notes: undefined };
  }
  return best;
}

/**
 * Plans for one resource at several limits, solved outwards from the present plan. Every step then takes the
 * best of all the plans found that fit it. A plan that fits a limit fits a higher one, so more never shows less.
 */
export async function sweep(
  solve: Solve,
  portfolio: Portfolio,
  present: Plan,
  resource: string,
  scales: readonly number[] = DEFAULT_SCALES,
  options: AnalysisOptions = {},
): Promise<Sweep> {
  checkSweep(portfolio, resource, scales);
  const { id } = portfolio.resources[resourceIndex(portfolio, resource)];
  const rising = [...new Set(scales)].sort((a, b) => a - b);
  const [above, below] = [rising.filter((scale) => scale > 1), rising.filter((scale) => scale < 1).reverse()];
  const several = portfolio.objectives.length > 1;
  const inquiry = new Inquiry(solve, options, above.length + below.length + Number(several));
  const [single, first] = await singleMinded(inquiry, portfolio, present);
  const found = new Map([[1, first]]);
  for (const side of [below, above]) {
    let from = hasSchedule(first) ? first : undefined;
    for (const scale of side) {
      const plan = await inquiry.ask(scaled(single, id, scale), from);
      found.set(scale, plan);
      if (hasSchedule(plan)) from = plan;
    }
  }

  const bestAt = (scale: number): Plan =>
    bestFitting(scaled(single, id, scale), found.get(scale)!, [...found.values()]);
  const plans = rising.map(bestAt);
  const steps = plans.map((plan, i): Step => {
    const comparable = i > 0 && hasSchedule(plans[i - 1]) && hasSchedule(plan);
    return { scale: rising[i], plan, ...(comparable && { changes: changesBetween(plans[i - 1], plan) }) };
  });
  const [base, [objective]] = [bestAt(1), single.objectives];
  const notes = [
    several && `There are several objectives, and these plans make the best of ${objective} alone.`,
    !several &&
      base !== first &&
      "A better plan than the present one turned up at the present limits. Solve again with more Seconds.",
    inquiry.stopped && "Stopped early, so some steps had no search of their own.",
  ].filter((note) => note !== false);
  return { resource: id, objective, base, steps, notes, stopped: inquiry.stopped };
}

/** Refuses, before any time is spent, what `sweep` would refuse. */
export function checkSweep(portfolio: Portfolio, resource: string, scales: readonly number[]): void {
  if (scales.length === 0 || scales.length > MOST_STEPS)
    throw new InputError(`Give from 1 to ${MOST_STEPS} scales, such as 0.8, 1, 1.2.`);
  for (const scale of scales) scaled(portfolio, resource, scale);
}

/** For each resource, where it binds and what 10% more of it is worth. Empty where there is no present plan. */
export async function worthOfMore(
  solve: Solve,
  portfolio: Portfolio,
  present: Plan,
  options: AnalysisOptions = {},
): Promise<Worth[]> {
  if (!hasSchedule(present)) return [];
  const { resources, objectives } = portfolio;
  const inquiry = new Inquiry(solve, options, resources.length + Number(objectives.length > 1));
  const [single, first] = await singleMinded(inquiry, portfolio, present);
  const found: Plan[] = [];
  for (const { id } of resources) found.push(await inquiry.ask(scaled(single, id, MORE), first));
  // What a longer search finds within the present limits is not owed to the extra capacity.
  const base = bestFitting(single, first, found);
  return resources.map(({ id }, k) => {
    const plan = bestFitting(scaled(single, id, MORE), found[k], [base]);
    const gain = gainOn(single.objectives[0], base, plan);
    const better = gain > 0 ? plan : base;
    const [now, then] = [usage(single, base, k), usage(single, better, k)];
    const binding = now.filter(
      ({ used, limit }, t) => (used > 0 && !exceeds(limit, used)) || exceeds(then[t].used, limit),
    );
    return {
      resource: id,
      binds: binding.map(({ period }) => period),
      peak: now.reduce((most, { used, limit }) => Math.max(most, limit > 0 ? used / limit : 0), 0),
      npvChange: difference(base.npv, better.npv),
      gain,
      changes: changesBetween(base, better),
      proven: base.status === "optimal" && plan.status === "optimal",
    };
  });
}
