// The things that the user asked for, one by one, so that a portfolio can be tried with only some of them.
import { optionsById, titleOf } from "../../model/options";
import type { Portfolio, Project, Resource } from "../../model/portfolio";
import type { Place, Remark, TableName } from "../../model/problem";
import { ruleInWords } from "../../model/selectable";
import { listed } from "../../model/words";
import { amountsOf } from "../../model/work";
import { limitInWords, sumOf, whenInWords } from "../limits";

const DATES = {
  earliestStart: "cannot start before",
  latestStart: "must start by",
  deadline: "must finish by",
} as const;

export interface Condition {
  kind:
    | "status"
    | "option"
    | "requires"
    | "requiresOneOf"
    | "after"
    | "excludes"
    | keyof typeof DATES
    | "rule"
    | "resource"
    | "skill";
  /** The index of the project, rule or resource, or the skill. What options share belongs to the first. */
  of: number | string;
  /** Which entry of a project's list. */
  entry?: number;
  remark: Remark;
}

export function statusClause({ id, status, underWay }: Project, name = id): string {
  if (underWay && status === "must") return `${name} is under way`;
  return `${name} is ${status === "must" ? "mandatory" : "marked never"}`;
}

export function remarkAt(place: Place | undefined, table: TableName, clause: string): Remark {
  return { ...(place ?? { table, cell: null }), message: `${clause}.` };
}

/** The record that has the status of a project as a whole, where that is not `optional`. */
function decidedBy(options: readonly Project[]): Project | undefined {
  return options.every(({ status }) => status === "never")
    ? options[0]
    : options.find(({ status }) => status === "must");
}

function conditionsOfProject(
  { calendar }: Portfolio,
  project: Project,
  of: number,
  options: Project[],
): Condition[] {
  const { id, places } = project;
  const found: Condition[] = [];
  const add = (kind: Condition["kind"], place: Place | undefined, clause: string, entry?: number): number =>
    found.push({ kind, of, entry, remark: remarkAt(place ?? places?.row, "Projects", clause) });
  const decider = decidedBy(options);
  if (project === options[0]) {
    if (decider) add("status", decider.places?.status, statusClause(decider));
    project.requires.forEach((other, entry) =>
      add("requires", places?.requires, `${id} requires ${other}`, entry),
    );
    project.requiresOneOf?.forEach((others, entry) =>
      add("requiresOneOf", places?.requires, `${id} requires ${listed(others, "or")}`, entry),
    );
    project.after.forEach(({ from }, entry) =>
      add("after", places?.after, `${id} comes after ${from}`, entry),
    );
    project.excludes.forEach((other, entry) =>
      add("excludes", places?.excludes, `${id} excludes ${other}`, entry),
    );
  }
  if (project.status === "never" && decider?.status !== "never")
    add("option", places?.status, statusClause(project, titleOf(project)));
  for (const kind of Object.keys(DATES) as (keyof typeof DATES)[]) {
    const period = project[kind];
    if (period !== undefined)
      add(kind, places?.[kind], `${titleOf(project)} ${DATES[kind]} ${whenInWords(calendar, [period])}`);
  }
  return found;
}

function conditionsOfSkills({ projects, people }: Portfolio): Condition[] {
  const seats = projects.flatMap(({ tasks }) =>
    tasks.flatMap(({ modes }) => modes.flatMap(({ crew }) => crew)),
  );
  return [...new Set(seats.map(({ skill }) => skill))].map((skill) => {
    const able = people.filter(({ skills }) => skills.some((each) => each.skill === skill));
    const who =
      able.length === 0
        ? "Nobody has"
        : `Only ${listed(able.map(({ id }) => id))} ${able.length > 1 ? "have" : "has"}`;
    return {
      kind: "skill",
      of: skill,
      remark: remarkAt(able[0]?.places?.row, "People", `${who} the skill ${skill}`),
    };
  });
}

export function conditionsOf(portfolio: Portfolio): Condition[] {
  const options = optionsById(portfolio.projects);
  return [
    ...portfolio.projects.flatMap((project, of) =>
      conditionsOfProject(portfolio, project, of, options.get(project.id)!),
    ),
    ...portfolio.rules.flatMap((rule, of): Condition[] =>
      rule.kind === "synergy"
        ? []
        : [
            {
              kind: "rule",
              of,
              remark: remarkAt(rule.places?.row, "Rules", `The rule is ${ruleInWords(rule)}`),
            },
          ],
    ),
    ...portfolio.resources.map((resource, of): Condition => {
      const past = resource.type === "total" ? 0 : (portfolio.planFrom ?? 1) - 1;
      const place = resource.capacityPlaces?.[past] ?? resource.places?.capacity ?? resource.places?.row;
      const limit = limitInWords({ ...resource, capacity: resource.capacity.slice(past) });
      return {
        kind: "resource",
        of,
        remark: remarkAt(place, "Resources", `${resource.id} is limited to ${limit}`),
      };
    }),
    ...conditionsOfSkills(portfolio),
  ];
}

/** More of a resource than any plan can use. */
function ample({ projects, resources }: Portfolio, k: number): number {
  const uses = projects.flatMap(({ tasks, amounts }) =>
    tasks
      .flatMap(({ modes }) => modes)
      .flatMap(({ demands, duration }) =>
        demands.flatMap((demand) => (demand.resource === k ? amountsOf(demand, resources[k], duration) : [])),
      )
      .map((amount) => (amounts?.max ?? 1) * Math.max(0, amount)),
  );
  return Math.ceil(sumOf(uses));
}

/** The portfolio with every other condition lifted. The horizon and the tasks themselves always stay. */
export function withOnly(portfolio: Portfolio, conditions: readonly Condition[]): Portfolio {
  const keys = new Set(conditions.map(({ kind, of, entry = 0 }) => `${kind} ${entry} ${of}`));
  const holds = (kind: Condition["kind"], of: Condition["of"], entry = 0): boolean =>
    keys.has(`${kind} ${entry} ${of}`);
  const rules = portfolio.rules.filter((_, of) => holds("rule", of));
  // A rule may still count the use of a resource whose own limit is lifted.
  const limited = portfolio.resources.map(
    ({ id }, k) => holds("resource", k) || rules.some(({ of }) => of === id),
  );
  const resources = portfolio.resources.map((resource, k): Resource => {
    if (holds("resource", k)) return resource;
    const most = limited[k] ? ample(portfolio, k) : 0;
    const capacity = resource.capacity.map((own) => Math.max(own, most));
    return { ...resource, capacity, interest: undefined, reinvest: undefined };
  });
  const options = optionsById(portfolio.projects);
  const firsts = new Map<string, number>();
  portfolio.projects.forEach(({ id }, p) => firsts.set(id, firsts.get(id) ?? p));
  const shares = (kind: Condition["kind"], { id }: Project, entry = 0): boolean =>
    holds(kind, firsts.get(id)!, entry);
  const statusOf = (project: Project, of: number): Project["status"] => {
    if (holds("option", of)) return "never";
    return shares("status", project) ? decidedBy(options.get(project.id)!)!.status : "optional";
  };
  return {
    ...portfolio,
    resources,
    rules,
    projects: portfolio.projects.map((project, of) => ({
      ...project,
      status: statusOf(project, of),
      requires: project.requires.filter((_, entry) => shares("requires", project, entry)),
      requiresOneOf: project.requiresOneOf?.filter((_, entry) => shares("requiresOneOf", project, entry)),
      after: project.after.filter((_, entry) => shares("after", project, entry)),
      excludes: project.excludes.filter((_, entry) => shares("excludes", project, entry)),
      earliestStart: holds("earliestStart", of) ? project.earliestStart : undefined,
      latestStart: holds("latestStart", of) ? project.latestStart : undefined,
      deadline: holds("deadline", of) ? project.deadline : undefined,
      tasks: project.tasks.map((task) => ({
        ...task,
        modes: task.modes.map((mode) => ({
          ...mode,
          demands: mode.demands.filter(({ resource }) => limited[resource]),
          crew: mode.crew.filter(({ skill }) => holds("skill", skill)),
        })),
      })),
    })),
  };
}
