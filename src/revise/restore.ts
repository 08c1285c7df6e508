// A portfolio with a scenario's limits and forced choices in place of its own.
import { scenarioRule, type Scenario, type ScenarioRule } from "../analysis/scenarios";
import { periodLabel } from "../model/calendar";
import { distinctProjects, keyOf } from "../model/options";
import type { Portfolio, Project, Resource, Rule } from "../model/portfolio";
import { isCap, isCount, isFloor, periodsInWords } from "../model/rules";
import { listed } from "../model/words";
import { isSame } from "../analysis/differences";
import { refusal } from "./revision";

/** Refuses a scenario whose periods are not the tables'. */
export function checkRestorable(
  portfolio: Portfolio,
  { name, calendar, terms, discounting }: Scenario,
): void {
  const [then, now] = [terms?.planFrom ?? 1, portfolio.planFrom ?? 1];
  if (then !== now) {
    const [was, is] = [then, now].map((first) => periodsInWords({ first, last: first }, portfolio.calendar));
    throw refusal(
      `"${name}" is planned from ${was}, and the tables from ${is}. Its limits are not for what is left now.`,
    );
  }
  const { unit, startDate } = portfolio.calendar;
  const isMoved = startDate
    ? calendar.startDate !== startDate
    : periodLabel(calendar, 1) !== periodLabel(portfolio.calendar, 1);
  if (
    unit !== calendar.unit ||
    discounting.periodsPerYear !== portfolio.discounting.periodsPerYear ||
    (isMoved && periodLabel(calendar, 1) !== "1")
  )
    throw refusal(
      `"${name}" has other periods than the tables: its first is the ${calendar.unit} ${periodLabel(calendar, 1)}.`,
    );
}

export function withScenarioSettings(portfolio: Portfolio, scenario: Scenario): Portfolio {
  const { horizon, objectives, discounting, terms } = scenario;
  const areSame = isSame(objectives, portfolio.objectives);
  const { weights, compensation, estimate } = terms ?? {
    ...portfolio,
    weights: areSame ? portfolio.weights : objectives.map(() => 1 / objectives.length),
  };
  const { rate, convention } = discounting;
  return {
    ...portfolio,
    ...{ horizon, objectives, weights, compensation, estimate },
    discounting: { ...portfolio.discounting, rate, convention },
  };
}

const keyOfRule = ({ kind, of, periods, label }: ScenarioRule): string =>
  JSON.stringify([kind, of, periods?.first, periods?.last, label]);

/** For a portfolio that has the scenario's settings already. The notes say what cannot be brought back. */
export function withScenarioLimits(
  portfolio: Portfolio,
  scenario: Scenario,
): { portfolio: Portfolio; notes: string[] } {
  const { limits, terms } = scenario;
  const strays = new Set(limits.map(({ id }) => id));
  const resources = portfolio.resources.map((resource): Resource => {
    const saved = limits.find(({ id, type }) => id === resource.id && type === resource.type);
    if (saved) strays.delete(resource.id);
    else strays.add(resource.id);
    return saved && !resource.unlimited ? { ...resource, capacity: saved.capacity } : resource;
  });

  const savedRules = [...(scenario.rules ?? []), ...(terms?.counts ?? [])];
  let unmatched = 0;
  const rules = portfolio.rules.map((rule): Rule => {
    if (!(isCap(rule) || isFloor(rule)) || (isCount(rule) && !terms)) return rule;
    const key = keyOfRule(scenarioRule(portfolio, rule));
    const at = savedRules.findIndex((saved) => keyOfRule(saved) === key);
    if (at < 0) unmatched++;
    return at < 0 ? rule : { ...rule, value: savedRules.splice(at, 1)[0].value };
  });

  const offered = new Set(scenario.projects.map(({ id }) => id));
  const forced = new Map(terms?.projects.map((each) => [keyOf(each), each]));
  const projects = portfolio.projects.map((project): Project => {
    if (!terms || !offered.has(project.id)) return project;
    const { status = "optional", earliestStart, latestStart, underWay } = forced.get(keyOf(project)) ?? {};
    return { ...project, status, earliestStart, latestStart, underWay };
  });
  const ids = distinctProjects(projects).map(({ id }) => id);
  const [added, gone] = [
    ids.filter((id) => !offered.has(id)),
    [...offered].filter((id) => !ids.includes(id)),
  ];

  const notes = [
    !terms &&
      "This scenario was saved without its forced choices and pinned starts, so those stay as they are.",
    strays.size > 0 &&
      `${listed([...strays])}: added, removed or given another Type since, and not restored.`,
    unmatched + savedRules.length > 0 && "Rules that were added, removed or reworded since stay as they are.",
    added.length > 0 && `New since the scenario, and left as typed: ${listed(added)}.`,
    gone.length > 0 && `No longer to be planned: ${listed(gone)}.`,
  ].filter((note) => note !== false);
  return { portfolio: { ...portfolio, resources, rules, projects }, notes };
}
