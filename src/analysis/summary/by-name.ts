import { namesIn } from "../../model/names";
import type { Schedule } from "../../model/plan";
import type { Portfolio, Project, Rule } from "../../model/portfolio";
import { reasonsLeftOut } from "../left-out";

function renamedProject(project: Project, nameOf: (id: string) => string): Project {
  const { id, requires, requiresOneOf, excludes, after, hasTasks, tasks } = project;
  return {
    ...project,
    id: nameOf(id),
    requires: requires.map(nameOf),
    requiresOneOf: requiresOneOf?.map((ids) => ids.map(nameOf)),
    excludes: excludes.map(nameOf),
    after: after.map((link) => ({ ...link, from: nameOf(link.from) })),
    tasks: hasTasks ? tasks : [{ ...tasks[0], id: nameOf(id) }],
  };
}

function renamedRule(rule: Rule, nameOf: (id: string) => string): Rule {
  const options =
    rule.options && Object.entries(rule.options).map(([id, some]) => [nameOf(id), some] as const);
  return { ...rule, projects: rule.projects.map(nameOf), options: options && Object.fromEntries(options) };
}

/** By ID: why each project is left out. It is asked of a copy whose IDs are the names, so that reasons name projects. */
export function reasonsByName(portfolio: Portfolio, plan: Schedule): Map<string, string> {
  const nameOf = namesIn(portfolio);
  const ids = new Map(portfolio.projects.map(({ id }) => [nameOf(id), id]));
  if (portfolio.projects.some(({ id }) => ids.get(nameOf(id)) !== id)) return reasonsLeftOut(portfolio, plan);
  const reasons = reasonsLeftOut(
    {
      ...portfolio,
      projects: portfolio.projects.map((project) => renamedProject(project, nameOf)),
      rules: portfolio.rules.map((rule) => renamedRule(rule, nameOf)),
    },
    { projects: plan.projects.map((planned) => ({ ...planned, id: nameOf(planned.id) })) },
  );
  return new Map(Array.from(reasons, ([name, reason]) => [ids.get(name)!, reason]));
}
