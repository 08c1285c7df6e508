// The one test of whether a project can be selected, for the reader's warnings, the solver's presolve and the
// analyses. Each proof is sure; together they do not find every project that can be in no plan.
import { periodLabel } from "./calendar";
import { growthOf } from "./discount";
import { keyOf, optionsById, titleOf } from "./options";
import { isCap, isCount, periodsInWords, ruleInWords } from "./rules";
import { earliestEdges, inLinkOrder, leastLength, type Edges } from "./network";
import type { Mode, Portfolio, Project, Rule } from "./portfolio";
import type { Place, Remark } from "./problem";
import { listed } from "./words";
import { exceeds, isInflow, needOf } from "./work";

export { ruleInWords };

/** Following who needs whom is quadratic at worst, so it stops after this many steps. */
const MAX_STEPS = 2_000_000;

interface Obstacle {
  project: Project;
  reason: string;
  place?: Place;
}

export interface Selectability {
  /** The projects that every plan has: the musts, and all that they need. */
  mandatory: Set<string>;
  /** The projects that no plan has, apart from those marked `never`. Each reason is a clause that follows "because". */
  impossible: Map<string, Obstacle>;
  /** Likewise, the options that no plan has, of projects that have others. */
  impossibleOptions: Obstacle[];
}

/** The projects that must be selected if this one is. */
export function needsOf({ requires, requiresOneOf = [], after }: Project): string[] {
  const sole = requiresOneOf.flatMap((ids) => (new Set(ids).size === 1 ? ids[0] : []));
  return [...requires, ...sole, ...after.map(({ from }) => from)];
}

type Blame = (project: Project, place: Place | undefined, reason: string) => void;

function checkWindows({ projects, horizon, calendar }: Portfolio, blame: Blame): void {
  const when = (period: number): string => periodsInWords({ first: period, last: period }, calendar);
  const label = (period: number): string => periodLabel(calendar, period);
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
    const other = known.get(project.id) ?? { S, F };
    known.set(project.id, { S: Math.min(S, other.S), F: Math.min(F, other.F) });
    if (S + 1 > latestStart)
      blame(
        project,
        places?.latestStart,
        `it cannot start before ${when(S + 1)}, and its latest start is ${label(latestStart)}`,
      );
    else if (F > deadline)
      blame(
        project,
        places?.deadline,
        `it cannot finish before ${when(F)}, and its deadline is ${label(deadline)}`,
      );
    else if (F > horizon)
      blame(
        project,
        hasTasks ? undefined : project.tasks[0].modes[0].places?.duration,
        `it cannot finish before ${when(F)}, and the horizon is ${label(horizon)}`,
      );
  }
}

/** The most that there can be of each resource, in one period or in all. No limit is known where projects bring some in. */
function greatestSupplies({ resources, projects, discounting }: Portfolio): number[] {
  const most = resources.map((resource) => {
    const { type, capacity, reinvest } = resource;
    const growth = Math.max(1, growthOf(discounting, resource));
    return capacity.reduce(
      (sofar, amount) => (type === "carry over" ? growth * sofar + amount : Math.max(sofar, amount)),
      reinvest ? Infinity : 0,
    );
  });
  for (const { tasks } of projects)
    for (const { modes } of tasks)
      for (const { demands } of modes)
        for (const demand of demands) if (isInflow(demand)) most[demand.resource] = Infinity;
  return most;
}

/** Says what a mode of a project needs more of than there ever is, if anything. */
export function modeTest(portfolio: Portfolio): (mode: Mode, project: Project) => string | undefined {
  const { resources, people } = portfolio;
  const most = greatestSupplies(portfolio);
  const skilled = new Map<string, number>();
  for (const { skill } of people.flatMap(({ skills }) => skills))
    skilled.set(skill, (skilled.get(skill) ?? 0) + 1);
  const shown = (amount: number): number => Number(amount.toPrecision(12));
  return ({ demands, crew, duration }, { amounts }) => {
    for (const demand of demands) {
      const resource = resources[demand.resource];
      const perPeriod = resource.type === "per period";
      const need = (amounts?.min ?? 1) * needOf(demand, resource, duration);
      if (exceeds(need, most[demand.resource]))
        return `needs ${shown(need)} of ${resource.id} ${perPeriod ? "in one period" : "in all"}, and there is at most ${shown(most[demand.resource])}`;
    }
    // A milestone takes nobody's time, so one person can fill all its seats.
    const short = crew.find(
      ({ skill, count }) => (duration > 0 ? count : Math.min(1, count)) > (skilled.get(skill) ?? 0),
    );
    return (
      short &&
      `needs ${short.count} people with the skill ${short.skill}, and there are ${skilled.get(short.skill) ?? 0}`
    );
  };
}

function checkNeeds(portfolio: Portfolio, blame: Blame): void {
  const lackOf = modeTest(portfolio);
  for (const project of portfolio.projects) {
    const task = project.tasks.find(({ modes }) => modes.every((mode) => lackOf(mode, project)));
    if (task)
      blame(
        project,
        task.modes[0].places?.row,
        `${project.hasTasks ? `its task ${task.id}` : "it"} ${lackOf(task.modes[0], project)}`,
      );
  }
}

function checkExclusions(
  projects: Map<string, Project>,
  neededBy: Map<string, Project[]>,
  mandatory: Set<string>,
  blame: Blame,
): void {
  let steps = 0;
  const withThoseNeedingIt = (project: Project): Set<Project> => {
    const found = new Set([project]);
    for (const each of found)
      for (const other of neededBy.get(each.id) ?? []) if (steps++ < MAX_STEPS) found.add(other);
    return found;
  };
  for (const first of projects.values())
    for (const second of first.excludes.flatMap((id) => projects.get(id) ?? [])) {
      const place = first.places?.excludes;
      if (second.status === "must") blame(first, place, `it excludes ${second.id}, which is mandatory`);
      else if (first.status === "must") blame(second, place, `${first.id} is mandatory, and excludes it`);
      else if (mandatory.has(second.id))
        blame(first, place, `it excludes ${second.id}, which mandatory work needs`);
      else if (mandatory.has(first.id))
        blame(second, place, `mandatory work needs ${first.id}, which excludes it`);
      if (steps >= MAX_STEPS) continue;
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

function checkCounts(
  rules: Rule[],
  projects: Map<string, Project>,
  mandatory: Set<string>,
  blame: Blame,
): void {
  for (const rule of rules) {
    if (!isCount(rule) || !isCap(rule)) continue;
    const members = rule.projects.filter((id) => !rule.options || !Object.hasOwn(rule.options, id));
    const taken = members.filter((id) => mandatory.has(id)).length;
    if (taken + 1 <= rule.value) continue;
    const reason = `the rule is ${ruleInWords(rule)}${taken > 0 ? ", and mandatory work leaves no room" : ""}`;
    for (const id of members)
      if (!mandatory.has(id) || taken > rule.value) blame(projects.get(id)!, rule.places?.row, reason);
  }
}

/** The record that has the status of the project as a whole. */
function standIn(options: Project[]): Project {
  return (
    options.find(({ status }) => status === "must") ??
    options.find(({ status }) => status !== "never") ??
    options[0]
  );
}

export function selectability(portfolio: Portfolio): Selectability {
  const impossible: Selectability["impossible"] = new Map();
  const blame: Blame = (project, place, reason) => {
    if (project.status !== "never" && !impossible.has(project.id))
      impossible.set(project.id, { project, reason, place });
  };
  const options = optionsById(portfolio.projects);
  const projects = new Map(Array.from(options, ([id, records]) => [id, standIn(records)]));
  const neededBy = new Map<string, Project[]>(portfolio.projects.map(({ id }) => [id, []]));
  for (const project of projects.values()) for (const id of needsOf(project)) neededBy.get(id)?.push(project);
  // The projects of an `all or none` rule form a ring, in which each needs the next.
  const partners = new Map<string, { next: string; rule: Rule }[]>();
  for (const rule of portfolio.rules.filter(({ kind }) => kind === "all or none"))
    rule.projects.forEach((id, i) => {
      const next = rule.projects[(i + 1) % rule.projects.length];
      partners.set(id, [...(partners.get(id) ?? []), { next, rule }]);
    });

  const mandatory = new Set(portfolio.projects.filter(({ status }) => status === "must").map(({ id }) => id));
  for (const id of mandatory) {
    for (const other of needsOf(projects.get(id)!)) if (projects.has(other)) mandatory.add(other);
    for (const { next } of partners.get(id) ?? []) mandatory.add(next);
  }

  const obstacles = new Map<Project, Obstacle>();
  const blameOption: Blame = (project, place, reason) => {
    if (project.status === "never" || obstacles.has(project)) return;
    obstacles.set(project, { project, reason, place });
    const records = options.get(project.id)!;
    if (!records.every((each) => each.status === "never" || obstacles.has(each))) return;
    const words =
      records.length > 1 ? `none of its options can be done (with ${project.option}, ${reason})` : reason;
    blame(projects.get(project.id)!, place, words);
  };
  checkWindows(portfolio, blameOption);
  checkNeeds(portfolio, blameOption);
  checkExclusions(projects, neededBy, mandatory, blame);
  checkCounts(portfolio.rules, projects, mandatory, blame);
  const out = new Set(
    [...projects.values()].filter(({ id, status }) => status === "never" || impossible.has(id)),
  );
  const choosers = [...projects.values()].filter(({ requiresOneOf }) => requiresOneOf);
  for (const { id, status } of out) {
    for (const project of choosers) {
      const others = project.requiresOneOf!.find(
        (ids) => ids.includes(id) && ids.every((each) => out.has(projects.get(each)!)),
      );
      if (!others) continue;
      blame(project, project.places?.requires, `it needs ${listed(others, "or")}, and none can be selected`);
      out.add(project);
    }
    const state = status === "never" ? "is marked never" : "cannot be selected";
    for (const project of neededBy.get(id)!) {
      const place =
        project.requires.includes(id) || project.after.every(({ from }) => from !== id)
          ? project.places?.requires
          : project.places?.after;
      blame(project, place, `it needs ${id}, which ${state}`);
      out.add(project);
    }
    for (const { next, rule } of partners.get(id) ?? []) {
      blame(projects.get(next)!, rule.places?.row, `the rule is ${ruleInWords(rule)}, and ${id} ${state}`);
      out.add(projects.get(next)!);
    }
  }
  const impossibleOptions = [...obstacles.values()].filter(({ project }) => !impossible.has(project.id));
  return { mandatory, impossible, impossibleOptions };
}

/**
 * Why each of these projects, or options, can be in no plan, by `keyOf`. Those marked `never` are not listed; a
 * must that is makes every plan infeasible.
 */
export function neverSelectable(portfolio: Portfolio): Map<string, Remark> {
  const { impossible, impossibleOptions } = selectability(portfolio);
  const remarks = new Map<string, Remark>();
  const remark = (key: string, verdict: string, { project, reason, place }: Obstacle): void => {
    const at = place ?? project.places?.row ?? { table: "Projects", cell: null };
    remarks.set(key, { ...at, message: `${verdict}: ${reason}.` });
  };
  for (const [id, obstacle] of impossible) {
    const isMust = obstacle.project.status === "must";
    remark(id, `${id} ${isMust ? "is mandatory, but cannot be done" : "can never be selected"}`, obstacle);
  }
  for (const obstacle of impossibleOptions)
    remark(keyOf(obstacle.project), `${titleOf(obstacle.project)} can never be selected`, obstacle);
  return remarks;
}
