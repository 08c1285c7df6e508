import { moneyUnitsOf, type MoneyUnits } from "../model/money";
import { distinctProjects } from "../model/options";
import { hasSchedule, type Plan } from "../model/plan";
import type {
  Calendar,
  Discounting,
  Objective,
  Portfolio,
  Project,
  Resource,
  Rule,
} from "../model/portfolio";
import { InputError } from "../model/problem";
import { isCount, isShare } from "../model/rules";
import { listed } from "../model/words";
import { selectedProjects } from "../model/work";
import { questionOf } from "./differences";
import { byYear, Spending } from "./spend";

/** What a project's own row allowed. */
export type Forced = Pick<Project, "id" | "option" | "status" | "earliestStart" | "latestStart" | "underWay">;

/** What it takes, besides the limits, to ask a scenario's question again. */
export interface Terms extends Pick<Portfolio, "planFrom" | "weights" | "compensation" | "estimate"> {
  /** Those that were mandatory, ruled out or bound to a window. */
  projects: Forced[];
  /** The rules on counts of projects. */
  counts: ScenarioRule[];
  /** A digest of the whole portfolio, which tells whether the plan still holds once the rest is restored. */
  question: string;
}

export type ScenarioRule = Pick<Rule, "kind" | "value" | "of" | "periods"> & { label: string };

/** A plan with all that is needed to show it, whatever becomes of the tables that it was made from. */
export interface Scenario {
  name: string;
  /** ISO 8601, in UTC. */
  savedAt: string;
  horizon: number;
  calendar: Calendar;
  discounting: Discounting;
  objectives: Objective[];
  limits: Pick<Resource, "id" | "type" | "capacity" | "interest" | "reinvest">[];
  /** The rules on sums and shares, where there are any. */
  rules?: ScenarioRule[];
  /** Absent from a scenario that was saved before they could be restored. */
  terms?: Terms;
  /** What it spends, year by year. */
  spend?: { name: string; years: { label: string; amount: number }[] };
  units?: MoneyUnits;
  /** How many of the reader's guesses were unconfirmed, if any. */
  guesses?: number;
  /** Every project that there was to choose from. */
  projects: { id: string; name?: string }[];
  plan: Plan;
}

const LONGEST_NAME = 60;

export function scenarioName(typed: string): string {
  const name = typed.trim().replace(/\s+/g, " ");
  if (name !== "" && name.length <= LONGEST_NAME) return name;
  throw new InputError(`Give the scenario a name of 1 to ${LONGEST_NAME} characters.`);
}

/** As a scenario keeps it. Its projects go by the words that named them. */
export function scenarioRule(
  { projects: all }: Portfolio,
  { kind, value, of, periods, projects, label }: Rule,
): ScenarioRule {
  return {
    kind,
    value,
    of,
    periods,
    label: label ?? (projects.length === distinctProjects(all).length ? "all" : listed(projects)),
  };
}

function termsOf(portfolio: Portfolio): Terms {
  const { planFrom, weights, compensation, estimate } = portfolio;
  const projects = portfolio.projects
    .filter((each) => each.status !== "optional" || (each.earliestStart ?? each.latestStart) !== undefined)
    .map(({ id, option, status, earliestStart, latestStart, underWay }) => ({
      id,
      option,
      status,
      earliestStart,
      latestStart,
      underWay,
    }));
  const counts = portfolio.rules.filter(isCount).map((rule) => scenarioRule(portfolio, rule));
  return { planFrom, weights, compensation, estimate, projects, counts, question: questionOf(portfolio) };
}

function spendOf(portfolio: Portfolio, plan: Plan): Scenario["spend"] {
  const spending = new Spending(portfolio);
  const totals = spending.totals(selectedProjects(portfolio, plan), portfolio.horizon);
  const years = spending.years(totals.length);
  const amounts = byYear(totals, years);
  if (!amounts.some(Boolean)) return undefined;
  return { name: spending.name, years: years.map(({ label }, i) => ({ label, amount: amounts[i] })) };
}

/** `guesses` counts those of the reader that are unconfirmed. */
export function scenarioOf(
  name: string,
  portfolio: Portfolio,
  plan: Plan,
  savedAt = new Date(),
  guesses = 0,
): Scenario {
  if (!hasSchedule(plan)) throw new InputError("There is no plan to save as a scenario.");
  const { horizon, calendar, discounting, objectives } = portfolio;
  const offered = distinctProjects(portfolio.projects);
  const rules = portfolio.rules
    .filter((rule) => rule.of !== undefined || isShare(rule))
    .map((rule) => scenarioRule(portfolio, rule));
  return {
    name: scenarioName(name),
    savedAt: savedAt.toISOString(),
    ...{ horizon, calendar, discounting, objectives },
    limits: portfolio.resources.map(({ id, type, capacity, interest, reinvest }) => ({
      id,
      type,
      capacity,
      ...(interest && { interest }),
      ...(reinvest && { reinvest }),
    })),
    ...(rules.length > 0 && { rules }),
    terms: termsOf(portfolio),
    spend: spendOf(portfolio, plan),
    units: moneyUnitsOf(portfolio),
    ...(guesses > 0 && { guesses }),
    projects: offered.map(({ id, name }) => ({ id, name })),
    plan: { ...plan, front: undefined },
  };
}

/** Letter case does not tell two names apart. */
export function scenarioCalled(saved: readonly Scenario[], name: string): Scenario | undefined {
  return saved.find((each) => each.name.toLowerCase() === scenarioName(name).toLowerCase());
}

export function checkNameIsFree(saved: readonly Scenario[], name: string): void {
  const taken = scenarioCalled(saved, name);
  if (taken)
    throw new InputError(
      `There is already a scenario called "${taken.name}". Choose another name, or replace it.`,
    );
}

/** A saved scenario is overwritten only where `replace` says so. */
export function withScenario(saved: readonly Scenario[], scenario: Scenario, replace = false): Scenario[] {
  if (!replace) checkNameIsFree(saved, scenario.name);
  const old = scenarioCalled(saved, scenario.name);
  return old ? saved.with(saved.indexOf(old), scenario) : [...saved, scenario];
}

export function withoutScenario(saved: readonly Scenario[], name: string): Scenario[] {
  const old = savedScenario(saved, name);
  return saved.filter((each) => each !== old);
}

/** Refuses a name that none has. */
export function savedScenario(saved: readonly Scenario[], name: string): Scenario {
  const old = scenarioCalled(saved, name);
  if (old) return old;
  const names = saved.map((each) => `"${each.name}"`);
  throw new InputError(
    `There is no scenario called "${name}". ${names.length > 0 ? `Choose ${listed(names, "or")}.` : "None is saved."}`,
  );
}

/** Both lists, where a different scenario whose name is taken gets a number after it. */
export function mergedScenarios(first: readonly Scenario[], second: readonly Scenario[]): Scenario[] {
  const all = [...first];
  for (const scenario of second) {
    if (
      all.some(
        ({ savedAt, name }) =>
          savedAt === scenario.savedAt && name.startsWith(scenario.name.slice(0, LONGEST_NAME - 6)),
      )
    )
      continue;
    let { name } = scenario;
    for (let copy = 2; scenarioCalled(all, name); copy++)
      name = `${scenario.name.slice(0, LONGEST_NAME - 6)} (${copy})`;
    all.push({ ...scenario, name });
  }
  return all;
}
