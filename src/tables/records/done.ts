// A project that is done meets every link and counts in every count, but is no part of the plan.
import { distinctProjects } from "../../model/options";
import type { Project, Rule } from "../../model/portfolio";
import { counted } from "../../model/words";
import type { Problems } from "../claims/problems";

/** `done` has the first record of each project that is done, by which it counts. */
function ruleWithout(rule: Rule, done: ReadonlyMap<string, Project>, problems: Problems): Rule[] {
  const projects = rule.projects.filter((id) => !done.has(id));
  const counts = (id: string): boolean =>
    done.has(id) && (rule.options?.[id]?.includes(done.get(id)!.option!) ?? true);
  const count = rule.projects.filter(counts).length;
  const options = Object.entries(rule.options ?? {}).filter(([id]) => !done.has(id));
  const kept = { ...rule, projects, ...(rule.options && { options: Object.fromEntries(options) }) };
  if (rule.of !== undefined || rule.kind === "synergy") return [kept];
  const { listed = 0, all = 0 } = rule.done ?? {};
  if (rule.kind.endsWith("share"))
    return [{ ...kept, done: { listed: listed + count, all: all + done.size } }];
  if (count === 0) return [kept];
  const left = rule.value - count;
  if ((rule.kind === "at most" || rule.kind === "exactly") && left < 0)
    problems.error(
      rule.places!.value!,
      "rule-already-broken",
      `This rule allows ${counted(rule.value, "project")}, but ${count} of its projects are done already. Raise its Value, or take them off its list.`,
    );
  const rest: Rule =
    rule.kind === "all or none"
      ? { ...kept, kind: "at least", value: projects.length }
      : { ...kept, value: Math.max(0, left) };
  const isMet =
    rule.kind === "at least" ? left <= 0 : projects.length === 0 && (rule.kind !== "exactly" || left <= 0);
  return isMet ? [] : [rest];
}

export function withoutDone(
  all: Project[],
  rules: Rule[],
  done: ReadonlySet<Project>,
  problems: Problems,
): { projects: Project[]; rules: Rule[] } {
  if (done.size === 0) return { projects: all, rules };
  const ids = new Map([...done].reverse().map((project) => [project.id, project]));
  const isDone = (id: string): boolean => ids.has(id);
  const shutOut = distinctProjects(all).flatMap((project): Rule[] => {
    const { id, excludes, places } = project;
    const others = done.has(project)
      ? excludes.filter((other) => !isDone(other))
      : excludes.some(isDone)
        ? [id]
        : [];
    return others.length > 0
      ? [
          {
            kind: "at most",
            projects: others,
            value: 0,
            places: { row: places!.excludes, value: places!.excludes },
          },
        ]
      : [];
  });
  const projects = all
    .filter((project) => !done.has(project))
    .map(({ requiresOneOf = [], ...project }) => ({
      ...project,
      ...(requiresOneOf.some((ways) => !ways.some(isDone)) && {
        requiresOneOf: requiresOneOf.filter((ways) => !ways.some(isDone)),
      }),
      requires: project.requires.filter((id) => !isDone(id)),
      excludes: project.excludes.filter((id) => !isDone(id)),
      after: project.after.filter(({ from }) => !isDone(from)),
    }));
  return { projects, rules: [...rules.flatMap((rule) => ruleWithout(rule, ids, problems)), ...shutOut] };
}
