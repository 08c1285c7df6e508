// Clearly different plans that are nearly as good, and the projects that they agree on.
import { valueOf } from "../../model/objectives";
import { distinctProjects } from "../../model/options";
import { hasSchedule, type Plan } from "../../model/plan";
import type { Portfolio, Rule } from "../../model/portfolio";
import { InputError } from "../../model/problem";
import type { Solve } from "../../model/run";
import { selectability } from "../../model/selectable";
import { counted, figureInWords } from "../../model/words";
import { changesBetween, gainOn, type Changes } from "../changes";
import { Findings } from "../findings";
import type { AnalysisOptions } from "../inquiry";
import { solveVariant } from "../variants";
import { percentInWords, valueName } from "../words";

const MAX_ALTERNATIVES = 5;
/** How far short of the best an alternative may fall. */
const DEFAULT_WITHIN = 0.01;
/** A clearly different plan leaves out this share of the optional projects of each plan before it, and at least one. */
const DIFFERENT_SHARE = 0.1;

export interface AlternativesOptions extends AnalysisOptions {
  /** A share of the best plan's value; 0.01 by default. */
  within?: number;
}

export interface Alternative {
  plan: Plan;
  /** How far it falls short of the best plan known, on the objective. */
  shortfall: number;
  /** From the present plan. */
  changes: Changes;
}

export type Support = "all" | "some" | "none";

export interface Alternatives {
  /** The best first. The present plan is not among them. */
  plans: Alternative[];
  within: number;
  /** By ID: whether a project is in all, some or none of these plans and the present one. */
  support: Record<string, Support>;
  /** True where it is proven that no further such plan exists. */
  exhausted: boolean;
  /** A plan that beats the present one, where the searches came upon one. */
  better?: Plan;
  stopped: boolean;
}

function differentFrom({ projects }: Plan, mandatory: ReadonlySet<string>): Rule | undefined {
  const ids = projects.map(({ id }) => id).filter((id) => !mandatory.has(id));
  const leftOut = Math.max(1, Math.floor(DIFFERENT_SHARE * ids.length));
  return ids.length > 0 ? { kind: "at most", projects: ids, value: ids.length - leftOut } : undefined;
}

function supportIn({ projects }: Portfolio, plans: readonly Plan[]): Record<string, Support> {
  const counts = new Map<string, number>();
  for (const { id } of plans.flatMap((plan) => plan.projects)) counts.set(id, (counts.get(id) ?? 0) + 1);
  const supportOf = (count = 0): Support => (count === 0 ? "none" : count === plans.length ? "all" : "some");
  return Object.fromEntries(distinctProjects(projects).map(({ id }) => [id, supportOf(counts.get(id))]));
}

/** Solves again and again, each time under one more rule: to leave out part of the plan last found. */
export async function alternatives(
  solve: Solve,
  portfolio: Portfolio,
  present: Plan,
  { within = DEFAULT_WITHIN, ...options }: AlternativesOptions = {},
): Promise<Alternatives> {
  if (!hasSchedule(present)) throw new InputError("There is no plan, so there are no alternatives to it.");
  if (portfolio.objectives.length > 1)
    throw new InputError(
      "With several objectives, the alternatives are the plans of the efficient frontier.",
    );
  if (!(within >= 0 && within <= 1))
    throw new InputError(`"Within" must be a share from 0 to 1, such as 0.01 for 1%, not ${within}.`);
  const { seconds, evaluations, findings = new Findings(), onProgress } = options;
  const [objective] = portfolio.objectives;
  const { mandatory } = selectability(portfolio);
  const found: Plan[] = [];
  let [best, variant, exhausted, stopped] = [present, portfolio, false, false];
  const shortfallOf = (plan: Plan): number => gainOn(objective, plan, best);
  const isClose = (plan: Plan): boolean => shortfallOf(plan) <= within * Math.abs(valueOf(objective, best));

  while (found.length < MAX_ALTERNATIVES && !stopped) {
    const rule = differentFrom(found.at(-1) ?? present, mandatory);
    exhausted = !rule;
    if (!rule) break;
    variant = { ...variant, rules: [...variant.rules, rule] };
    const answer = await solveVariant(solve, portfolio, present, variant, {
      ...options,
      findings,
      seconds: seconds && seconds / MAX_ALTERNATIVES,
      evaluations: evaluations && Math.ceil(evaluations / MAX_ALTERNATIVES),
      onProgress: (done) => onProgress?.((found.length + done) / MAX_ALTERNATIVES),
    });
    ({ base: best, stopped } = answer);
    if (!hasSchedule(answer.plan) || !isClose(answer.plan)) {
      exhausted = answer.plan.status === "optimal" || answer.plan.status === "infeasible";
      break;
    }
    // What was proven held only under the added rules.
    found.push({ ...answer.plan, status: "feasible", bound: present.bound, notes: undefined });
  }
  onProgress?.(1);
  const close = found.filter(isClose).sort((a, b) => gainOn(objective, a, b));
  return {
    plans: close.map((plan) => ({
      plan,
      shortfall: shortfallOf(plan),
      changes: changesBetween(present, plan),
    })),
    within,
    support: supportIn(portfolio, [present, ...close]),
    exhausted,
    better: findings.betterThan(portfolio, present),
    stopped,
  };
}

/** One or two sentences. */
export function alternativesInWords(portfolio: Portfolio, found: Alternatives): string {
  const { plans, within, support, exhausted, stopped } = found;
  const near = `within ${percentInWords(within)} of the best ${valueName(portfolio, portfolio.objectives[0])}`;
  if (plans.length === 0)
    return `No clearly different plan ${exhausted ? "is" : "was found"} ${near}${stopped ? " before the search was stopped" : ""}.`;
  const count = (kind: Support): number => Object.values(support).filter((each) => each === kind).length;
  return (
    `${counted(plans.length, "clearly different plan")} ${plans.length > 1 ? "were" : "was"} found ${near}. ` +
    `Counting the present plan, ${counted(count("all"), "project")} ${count("all") === 1 ? "is" : "are"} in all of them, ` +
    `${figureInWords(count("some"))} in some and ${figureInWords(count("none"))} in none.`
  );
}
