// The one way to ask "what if": a variant is the input with other limits, forced choices or dates.
import { hasSchedule, type Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import type { Solve } from "../model/run";
import { certaintyOf, type Certainty } from "./better-plan";
import { Findings, type VariantPlans } from "./findings";
import { Inquiry, type AnalysisOptions } from "./inquiry";

/**
 * Solves each variant from the present plan, so that its answer does not hang on what else is asked. An unproven
 * present plan gets as much further search, or a variant would be credited with what more search alone can find.
 */
export async function solveVariants(
  solve: Solve,
  portfolio: Portfolio,
  present: Plan,
  variants: readonly Portfolio[],
  options: AnalysisOptions = {},
): Promise<VariantPlans & { stopped: boolean }> {
  const { findings = new Findings() } = options;
  const isOpen = ["feasible", "unknown"].includes(present.status) && portfolio.objectives.length === 1;
  const asked = [...new Set(variants)].filter((variant) => variant !== portfolio);
  if (isOpen) asked.push(portfolio);
  const inquiry = new Inquiry(solve, options, asked.length);
  const start = hasSchedule(present) ? present : undefined;
  findings.addPresent(portfolio, present);
  for (const each of asked) {
    if (findings.isAnswered(each, inquiry.effort) || (inquiry.stopped && findings.planFor(each))) {
      inquiry.skip();
      continue;
    }
    const plan = await inquiry.ask(each, start);
    findings.add(
      each,
      start ? { ...plan, warmStarted: true } : plan,
      plan.stopped || inquiry.stopped ? undefined : inquiry.effort,
    );
  }
  return { ...findings.answers(portfolio, present, variants), stopped: inquiry.stopped };
}

export interface VariantPlan extends Omit<VariantPlans, "plans"> {
  plan: Plan;
  /** Of the change in the objective from `base` to `plan`. */
  certainty: Certainty;
  stopped: boolean;
}

/** The same for one variant, as a slider or a forced choice makes. */
export async function solveVariant(
  solve: Solve,
  portfolio: Portfolio,
  present: Plan,
  variant: Portfolio,
  options: AnalysisOptions = {},
): Promise<VariantPlan> {
  const { plans, ...found } = await solveVariants(solve, portfolio, present, [variant], options);
  return { ...found, plan: plans[0], certainty: certaintyOf(portfolio, found.base, plans[0]) };
}
