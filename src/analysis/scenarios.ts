import { distinctProjects } from "../model/options";
import { hasSchedule, type Plan } from "../model/plan";
import type { Calendar, Discounting, Objective, Portfolio, Resource, Rule } from "../model/portfolio";
import { InputError } from "../model/problem";
import { isShare } from "../model/rules";
import { listed } from "../model/words";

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
  rules?: (Pick<Rule, "kind" | "value" | "of" | "periods"> & { label: string })[];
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

export function scenarioOf(name: string, portfolio: Portfolio, plan: Plan, savedAt = new Date()): Scenario {
  if (!hasSchedule(plan)) throw new InputError("There is no plan to save as a scenario.");
  const { horizon, calendar, discounting, objectives } = portfolio;
  const offered = distinctProjects(portfolio.projects);
  const rules = portfolio.rules
    .filter((rule) => rule.of !== undefined || isShare(rule))
    .map(
      ({
        kind,
        value,
        of,
        periods,
        projects,
        label = projects.length === offered.length ? "all" : listed(projects),
      }) => ({
        kind,
        value,
        of,
        periods,
        label,
      }),
    );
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
  const old = scenarioCalled(saved, name);
  if (old) return saved.filter((each) => each !== old);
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
