// The model's and the analyses' functions, for callers whose arguments have not been through the reader.
import * as v from "valibot";
import * as changes from "../analysis/changes";
import * as comparing from "../analysis/compare/compare";
import { MAX_RUNS, type Case, type Watch } from "../analysis/compare/trials";
import type { AnalysisOptions } from "../analysis/inquiry";
import * as leftOut from "../analysis/left-out";
import * as limits from "../analysis/limits";
import * as simulation from "../analysis/risk/risk";
import * as scoring from "../analysis/score";
import * as sweeping from "../analysis/sweep";
import * as explaining from "../analysis/why";
import { ALGORITHMS } from "../model/algorithms";
import * as measures from "../model/measures";
import type { Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { overridden, type RunSettings, type Solve } from "../model/run";
import * as verification from "../model/verify";
import { ANALYSIS, checkedOptions, READ, RUN, signal, WORKERS, type ReadOptions } from "./options";
import { demandPlanOf, demandStarts, schedule } from "./plan-schema";
import { demandPortfolio } from "./portfolio-schema";
import { standingFor } from "./provenance";
import { callable, demand, figure, listOf, oneOf, record, refuse, text, whole, type Fields } from "./schema";
import { withObjective, workbookOf } from "./solve";
import type { Input, Workbook } from "./workbook";

/** A solver's own option is let through, so that one object can serve for both. */
export const INQUIRY = { ...ANALYSIS, ...WORKERS };

/** Every rule that the plan breaks, and every measure that it misstates. Empty for a sound plan. */
export const verify: typeof verification.verify = (portfolio, plan) => {
  demandPortfolio(portfolio);
  demand(schedule, plan, "plan");
  return verification.verify(portfolio, plan);
};

/** A plan's NPV, finish, variation and people cost, whether or not it is feasible. */
export const measure: typeof measures.measure = (portfolio, plan) => {
  demandPortfolio(portfolio);
  demandPlanOf(portfolio, plan);
  return measures.measure(portfolio, plan);
};

export const reasonsLeftOut: typeof leftOut.reasonsLeftOut = (portfolio, plan, projects) => {
  demandPortfolio(portfolio);
  demandPlanOf(portfolio, plan);
  demand(v.optional(listOf(record({ id: text }))), projects, "projects");
  const ids = new Set(portfolio.projects.map(({ id }) => id));
  refuse((projects ?? []).flatMap(({ id }) => (ids.has(id) ? [] : `${id} is not a project.`)));
  return leftOut.reasonsLeftOut(portfolio, plan, projects);
};

export const changesBetween: typeof changes.changesBetween = (before, after) => {
  for (const [name, plan] of Object.entries({ before, after })) {
    demand(schedule, plan, name);
    demand(figure, plan.npv, `${name}.npv`);
  }
  return changes.changesBetween(before, after);
};

/** The portfolio with one resource's capacity multiplied, in every period. */
export const scaled: typeof limits.scaled = (portfolio, resource, scale) => {
  demandPortfolio(portfolio);
  demand(text, resource, "resource");
  demand(figure, scale, "scale");
  return limits.scaled(portfolio, resource, scale);
};

export const risk: typeof simulation.risk = async (portfolio, plan, options = {}) => {
  const fields: Fields<simulation.RiskOptions> = { ...INQUIRY, runs: v.optional(figure) };
  demandPortfolio(portfolio);
  demandPlanOf(portfolio, plan);
  const valued = { ...plan, ...measures.measure(portfolio, plan) };
  return simulation.risk(portfolio, valued, checkedOptions(fields, options));
};

/** The arguments with which every analysis that solves again begins. */
export function inquiry(solve: Solve, portfolio: Portfolio, present: Plan): [Solve, Portfolio, Plan] {
  demand(callable, solve, "solve");
  demandPortfolio(portfolio);
  return [solve, portfolio, standingFor(portfolio, present)];
}

export function optionsOf(options: AnalysisOptions = {}): AnalysisOptions {
  return checkedOptions<Omit<AnalysisOptions, "findings">>(INQUIRY, options);
}

function scaling(resource: string, scales?: readonly number[]): [string, readonly number[] | undefined] {
  demand(text, resource, "resource");
  demand(v.optional(listOf(figure)), scales, "scales");
  return [resource, scales];
}

export const sweep: typeof sweeping.sweep = async (solve, portfolio, present, resource, scales, options) =>
  sweeping.sweep(...inquiry(solve, portfolio, present), ...scaling(resource, scales), optionsOf(options));

export const sweepWithWorth: typeof sweeping.sweepWithWorth = async (
  solve,
  portfolio,
  present,
  resource,
  scales,
  options,
) =>
  sweeping.sweepWithWorth(
    ...inquiry(solve, portfolio, present),
    ...scaling(resource, scales),
    optionsOf(options),
  );

export const worthOfMore: typeof sweeping.worthOfMore = async (solve, portfolio, present, options) =>
  sweeping.worthOfMore(...inquiry(solve, portfolio, present), optionsOf(options));

export const why: typeof explaining.why = async (solve, portfolio, present, project, options) => {
  demand(text, project, "project");
  return explaining.why(...inquiry(solve, portfolio, present), project, optionsOf(options));
};

export const score: typeof scoring.score = async (solve, portfolio, present, typed, options) => {
  const first = inquiry(solve, portfolio, present);
  demandStarts(portfolio, typed);
  return scoring.score(...first, typed, optionsOf(options));
};

export interface CompareOptions extends Omit<RunSettings, "algorithm">, ReadOptions, Watch {
  /** By default `auto`, and three of the papers' methods. */
  algorithms?: string[];
  /** How many seeds each algorithm gets on each input; 5 by default. */
  runs?: number;
}

const COMPARE: Fields<CompareOptions> = {
  algorithms: v.optional(listOf(oneOf(Object.fromEntries(ALGORITHMS.map(({ name }) => [name, 0]))), 1)),
  runs: v.optional(whole(1, MAX_RUNS)),
  seconds: RUN.seconds,
  evaluations: RUN.evaluations,
  seed: RUN.seed,
  parameters: RUN.parameters,
  signal,
  onProgress: v.optional(callable),
  ...READ,
};

/** Runs algorithms over several seeds on the same inputs, each run with the same limit. */
export async function compare(
  solve: Solve,
  inputs: readonly (Input | Workbook | Portfolio)[],
  options: CompareOptions = {},
): Promise<comparing.Comparison> {
  const { objective, answers, encoding, algorithms, runs, ...others } = checkedOptions(COMPARE, options);
  demand(callable, solve, "solve");
  demand(listOf(v.unknown(), 1), inputs, "inputs");
  const workbooks = await Promise.all(
    inputs.map((input) => workbookOf(input, { objective, answers, encoding })),
  );
  const cases = workbooks.map(({ portfolio, run }, i): Case => ({
    name: typeof inputs[i] === "string" ? inputs[i] : `Portfolio ${i + 1}`,
    portfolio: withObjective(portfolio, objective),
    parameters: overridden(run, others).parameters,
  }));
  const terms = comparing.termsFor(
    algorithms ?? comparing.usualAlgorithms(cases[0].portfolio),
    runs ?? comparing.USUAL_RUNS,
    overridden(workbooks[0].run, others),
  );
  return comparing.compare(solve, cases, terms, others);
}
