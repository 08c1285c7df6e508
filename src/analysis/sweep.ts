import { hasSchedule, type Plan } from "../model/plan";
import type { Objective, Portfolio, Resource } from "../model/portfolio";
import { InputError } from "../model/problem";
import type { Solve } from "../model/run";
import { exceeds } from "../model/work";
import { certaintyOf, type Certainty } from "./better-plan";
import { changesBetween, difference, gainOn, type Changes } from "./changes";
import { explore, type Exploration } from "./explore";
import type { AnalysisOptions } from "./inquiry";
import { limitCalled, scaled, usage } from "./limits";
import { valueName } from "./words";

export const DEFAULT_SCALES: readonly number[] = [0.8, 0.9, 1, 1.1, 1.2];
/** The step whose worth is given for every resource. */
const MORE = 0.1;
const MAX_STEPS = 100;

export interface Step {
  scale: number;
  plan: Plan;
  /** From the next lower step, where both have a plan. */
  changes?: Changes;
  /** Of its difference from `base`, where both have a plan. */
  certainty?: Certainty;
}

export interface Sweep {
  /** The limit that is varied: a resource's ID, or a rule's name. */
  resource: string;
  /** What each step makes the best of. */
  objective: Objective;
  /** What that figure is called, such as `Capex` or `NPV after change costs`. */
  figure: string;
  /** The best plan known at the present limits. */
  base: Plan;
  /** The same, where it beats the present plan. */
  better?: Plan;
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
  /** Of `gain`. */
  certainty: Certainty;
}

/** Refuses, before any time is spent, what `sweep` would refuse. Gives the limit's name. */
export function checkSweep(portfolio: Portfolio, resource: string, scales: readonly number[]): string {
  if (scales.length === 0 || scales.length > MAX_STEPS)
    throw new InputError(`Give from 1 to ${MAX_STEPS} scales, such as 0.8, 1, 1.2.`);
  for (const scale of scales) scaled(portfolio, resource, scale);
  return limitCalled(portfolio, resource).name;
}

function sweepOf(
  { single, base, better, bestAt, notes, stopped }: Exploration,
  resource: string,
  scales: readonly number[],
): Sweep {
  const rising = [...new Set(scales)].sort((a, b) => a - b);
  const plans = rising.map((scale) => bestAt(resource, scale));
  const steps = plans.map((plan, i): Step => {
    const comparable = i > 0 && hasSchedule(plans[i - 1]) && hasSchedule(plan);
    return {
      scale: rising[i],
      plan,
      ...(comparable && { changes: changesBetween(plans[i - 1], plan) }),
      ...(hasSchedule(base) &&
        hasSchedule(plan) && { certainty: plan === base ? "exact" : certaintyOf(single, base, plan) }),
    };
  });
  const [objective] = single.objectives;
  return {
    resource,
    objective,
    figure: valueName(single, objective),
    base,
    ...(better && { better }),
    steps,
    notes,
    stopped,
  };
}

/** More of a total that is below 0 brings it nearer to 0. */
function scaleForMore({ capacity }: Resource): number {
  return capacity[0] < 0 ? 1 - MORE : 1 + MORE;
}

function worthOf({ single, base, bestAt }: Exploration): Worth[] {
  return (hasSchedule(base) ? single.resources : []).map((resource, k) => {
    const { id } = resource;
    const plan = bestAt(id, scaleForMore(resource));
    const gain = gainOn(single.objectives[0], base, plan);
    const better = gain > 0 ? plan : base;
    const [now, then] = [usage(single, base, k), usage(single, better, k)];
    const binding = now.filter(
      ({ used, limit }, t) => (used !== 0 && !exceeds(limit, used)) || exceeds(then[t].used, then[t].limit),
    );
    return {
      resource: id,
      binds: binding.map(({ period }) => period),
      peak: now.reduce((most, { used, limit }) => Math.max(most, limit > 0 ? used / limit : 0), 0),
      npvChange: difference(base.npv, better.npv),
      gain,
      changes: changesBetween(base, better),
      proven: base.status === "optimal" && plan.status === "optimal",
      certainty: certaintyOf(single, base, plan),
    };
  });
}

function moreOfEach({ resources }: Portfolio, present: Plan): Map<string, number[]> {
  return new Map(hasSchedule(present) ? resources.map((each) => [each.id, [scaleForMore(each)]]) : []);
}

/** Plans for one resource or rule at several limits. A looser limit never shows a worse plan. */
export async function sweep(
  solve: Solve,
  portfolio: Portfolio,
  present: Plan,
  resource: string,
  scales = DEFAULT_SCALES,
  options: AnalysisOptions = {},
): Promise<Sweep> {
  const id = checkSweep(portfolio, resource, scales);
  return sweepOf(await explore(solve, portfolio, present, new Map([[id, scales]]), options), id, scales);
}

/** For each resource, where it binds and what 10% more of it is worth. Empty where there is no present plan. */
export async function worthOfMore(
  solve: Solve,
  portfolio: Portfolio,
  present: Plan,
  options: AnalysisOptions = {},
): Promise<Worth[]> {
  if (!hasSchedule(present)) return [];
  return worthOf(await explore(solve, portfolio, present, moreOfEach(portfolio, present), options));
}

/** Both, on one budget and from the same plans, so that figures which are shown together agree. */
export async function sweepWithWorth(
  solve: Solve,
  portfolio: Portfolio,
  present: Plan,
  resource: string,
  scales = DEFAULT_SCALES,
  options: AnalysisOptions = {},
): Promise<{ sweep: Sweep; worth: Worth[] }> {
  const id = checkSweep(portfolio, resource, scales);
  const limits = new Map([[id, []], ...moreOfEach(portfolio, present)]);
  limits.set(id, [...scales, ...limits.get(id)!]);
  const found = await explore(solve, portfolio, present, limits, options);
  return {
    sweep: sweepOf(found, id, scales),
    worth: hasSchedule(present) && !found.stopped ? worthOf(found) : [],
  };
}
