// Quick proofs that a project can be in no plan. Each is sure; together they do not find every such project.
import { inLinkOrder, shortestDuration } from "./network";
import type { Demand, Link, Mode, Portfolio, Project, Resource } from "./portfolio";
import type { Place, Remark } from "./problem";
import { exceeds } from "./work";

/** The least S = start − 1 and the least F = finish. */
interface Edges {
  S: number;
  F: number;
}

/** Following who needs whom is quadratic at worst, so it stops after this many steps. */
const MOST_STEPS = 2_000_000;

/** The earliest that work can lie, which lasts from `shortest` to `longest` periods and starts after `first`. */
function earliestEdges(
  first: number,
  shortest: number,
  longest: number,
  links: Link[],
  known: Map<string, Edges>,
): Edges {
  const edges = { S: first, F: -Infinity };
  for (const { from, kind, lag } of links) {
    const [earlier, own] = [kind[0], kind[1]] as (keyof Edges)[];
    edges[own] = Math.max(edges[own], (known.get(from)?.[earlier] ?? -Infinity) + lag);
  }
  return { S: Math.max(edges.S, edges.F - longest), F: Math.max(edges.F, edges.S + shortest) };
}

/** Less than `shortestLength` where a slower mode or a split lets a task with a link on its finish start sooner. */
export function leastLength({ tasks }: Project): number {
  const known = new Map<string, Edges>();
  let length = 0;
  for (const task of inLinkOrder(tasks, ({ predecessors }) => predecessors)) {
    const longest = task.split
      ? Infinity
      : task.modes.reduce((most, { duration }) => Math.max(most, duration), 0);
    known.set(task.id, earliestEdges(0, shortestDuration(task), longest, task.predecessors, known));
    length = Math.max(length, known.get(task.id)!.F);
  }
  return length;
}

type Blame = (project: Project, place: Place | undefined, reason: string) => void;

function checkWindows({ projects, horizon }: Portfolio, blame: Blame): void {
  const known = new Map<string, Edges>();
  for (const project of inLinkOrder(projects, ({ after }) => after)) {
    const { earliestStart = 1, latestStart = Infinity, deadline = Infinity, hasTasks, places } = project;
    const length = leastLength(project);
    const { S, F } = earliestEdges(
      Math.max(0, earliestStart - 1),
      length,
      hasTasks ? Infinity : length,
      project.after,
      known,
    );
    known.set(project.id, { S, F });
    if (S + 1 > latestStart)
      blame(
        project,
        places?.latestStart,
        `it cannot start before period ${S + 1}, and its latest start is ${latestStart}`,
      );
    else if (F > deadline)
      blame(
        project,
        places?.deadline,
        `it cannot finish before period ${F}, and its deadline is ${deadline}`,
      );
    else if (F > horizon)
      blame(
        project,
        hasTasks ? undefined : project.tasks[0].modes[0].places?.duration,
        `it cannot finish before period ${F}, and the horizon is ${horizon}`,
      );
  }
}

/** The most that is taken in one period or, of a resource that lasts, in all. */
export function needOf(demand: Demand, { type }: Resource, duration: number): number {
  const perPeriod = type === "per period";
  if ("profile" in demand)
    return demand.profile.reduce(
      (sofar, amount) => (perPeriod ? Math.max(sofar, amount) : sofar + amount),
      0,
    );
  if (type === "total") return "spread" in demand ? demand.spread : demand.amount;
  if (duration === 0) return 0;
  return ("spread" in demand ? demand.spread / duration : demand.amount) * (perPeriod ? 1 : duration);
}

function checkNeeds({ projects, resources, people }: Portfolio, blame: Blame): void {
  const most = resources.map(({ type, capacity }) =>
    capacity.reduce((sofar, amount) => (type === "carry over" ? sofar + amount : Math.max(sofar, amount)), 0),
  );
  const skilled = new Map<string, number>();
  for (const { skill } of people.flatMap(({ skills }) => skills))
    skilled.set(skill, (skilled.get(skill) ?? 0) + 1);
  const shown = (amount: number): number => Number(amount.toPrecision(12));
  const lackOf = ({ demands, crew, duration }: Mode): string | undefined => {
    for (const demand of demands) {
      const resource = resources[demand.resource];
      const perPeriod = resource.type === "per period";
      const need = needOf(demand, resource, duration);
      if (exceeds(need, most[demand.resource]))
        return `needs ${shown(need)} of ${resource.id} ${perPeriod ? "in one period" : "in all"}, and there is at most ${shown(most[demand.resource])}`;
    }
    const short =
      duration > 0 ? crew.find(({ skill, count }) => count > (skilled.get(skill) ?? 0)) : undefined;
    return (
      short &&
      `needs ${short.count} people with the skill ${short.skill}, and there are ${skilled.get(short.skill) ?? 0}`
    );
  };
  for (const project of projects) {
    const task = project.tasks.find(({ modes }) => modes.every(lackOf));
    if (task)
      blame(
        project,
        task.modes[0].places?.row,
        `${project.hasTasks ? `its task ${task.id}` : "it"} ${lackOf(task.modes[0])}`,
      );
  }
}

function checkExclusions(
  projects: Map<string, Project>,
  neededBy: Map<string, Project[]>,
  blame: Blame,
): void {
  let steps = 0;
  const withThoseNeedingIt = (project: Project): Set<Project> => {
    const found = new Set([project]);
    for (const each of found)
      for (const other of neededBy.get(each.id) ?? []) if (steps++ < MOST_STEPS) found.add(other);
    return found;
  };
  for (const first of projects.values())
    for (const second of first.excludes.flatMap((id) => projects.get(id) ?? [])) {
      const place = first.places?.excludes;
      if (second.status === "must") blame(first, place, `it excludes ${second.id}, which is a must`);
      else if (first.status === "must") blame(second, place, `${first.id} is a must, and excludes it`);
      if (steps >= MOST_STEPS) continue;
      const needFirst = withThoseNeedingIt(first);
      for (const project of withThoseNeedingIt(second)) {
        if (!needFirst.has(project)) continue;
        const other = project === first ? second : project === second ? first : undefined;
        blame(
          project,
          place,
          other
            ? `it needs ${other.id}, and the two exclude each other`
            : `it needs both ${first.id} and ${second.id}, which exclude each other`,
        );
      }
    }
}

/** Why each of these projects can be in no plan. Those marked `never` are not listed; a must that is makes every plan infeasible. */
export function neverSelectable(portfolio: Portfolio): Map<string, Remark> {
  const reasons = new Map<string, Remark>();
  const blame: Blame = ({ id, status, places }, place, reason) => {
    if (status === "never" || reasons.has(id)) return;
    const message = `${id} ${status === "must" ? "is a must, but cannot be done" : "can never be selected"}: ${reason}.`;
    reasons.set(id, { ...(place ?? places?.row ?? { table: "Projects", cell: null }), message });
  };
  const projects = new Map(portfolio.projects.map((project) => [project.id, project]));
  const neededBy = new Map<string, Project[]>(portfolio.projects.map(({ id }) => [id, []]));
  for (const project of portfolio.projects)
    for (const id of [...project.requires, ...project.after.map(({ from }) => from)])
      neededBy.get(id)?.push(project);

  checkWindows(portfolio, blame);
  checkNeeds(portfolio, blame);
  checkExclusions(projects, neededBy, blame);
  const out = new Set(portfolio.projects.filter(({ id, status }) => status === "never" || reasons.has(id)));
  for (const { id, status } of out)
    for (const project of neededBy.get(id)!) {
      const place = project.requires.includes(id) ? project.places?.requires : project.places?.after;
      blame(
        project,
        place,
        `it needs ${id}, which ${status === "never" ? "is marked never" : "cannot be selected"}`,
      );
      out.add(project);
    }
  return reasons;
}
