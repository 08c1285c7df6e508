// What a portfolio's types cannot say: that its parts agree with each other. The reader sees to this for all that it reads.
import { inLinkOrder } from "./network";
import { summedBy } from "./objectives";
import { distinctProjects, optionsById } from "./options";
import { isCap, isCount, isFloor, isShare } from "./rules";
import type { Link, Mode, Portfolio, Project, Rule } from "./portfolio";
import { counted, listed } from "./words";

type Faults = Generator<string>;

/** A sentence for each disagreement, in a portfolio whose fields are each of the right kind. */
export function* inconsistencies(portfolio: Portfolio): Faults {
  const { projects, resources, rules, people } = portfolio;
  yield* checkObjectives(portfolio);
  yield* checkCapacities(portfolio);
  yield* repeats("resources", idsOf(resources));
  yield* repeats("people", idsOf(people));
  for (const { id, skills } of people)
    yield* repeats(
      `skills of ${id}`,
      skills.map(({ skill }) => skill),
    );
  const options = optionsById(projects);
  for (const records of options.values()) yield* checkOptions(records);
  yield* checkNetwork("projects", distinctProjects(projects), ({ after }) => after);
  const ids = new Set(idsOf(projects));
  for (const project of projects) {
    yield* unknown(
      `${project.id} requires`,
      [...project.requires, ...(project.requiresOneOf ?? []).flat()],
      ids,
      "projects",
    );
    yield* unknown(`${project.id} excludes`, project.excludes, ids, "projects");
    yield* checkTasks(portfolio, project);
    yield* checkAmounts(project);
  }
  const summable = new Set([
    ...idsOf(resources),
    ...projects.flatMap(({ figures = {} }) => Object.keys(figures)),
  ]);
  const summed = portfolio.objectives.flatMap((objective) => summedBy(objective) ?? []);
  yield* unknown("An objective sums", summed, summable, "resources or the projects' figures");
  for (const [i, rule] of rules.entries()) {
    const name = `Rule ${i + 1}`;
    yield* unknown(`${name} names`, rule.projects, ids, "projects");
    yield* repeats(`projects of rule ${i + 1}`, rule.projects);
    yield* unknown(
      `${name} sums`,
      rule.of === undefined ? [] : [rule.of],
      summable,
      "resources or the projects' figures",
    );
    for (const [id, named] of Object.entries(rule.options ?? {}))
      yield* unknown(
        `${name} names`,
        named,
        new Set(options.get(id)?.flatMap(({ option }) => option ?? [])),
        `options of ${id}`,
      );
    yield* checkRule(portfolio, name, rule);
  }
}

const SHARED_BY_OPTIONS = [
  "requires",
  "requiresOneOf",
  "after",
  "excludes",
  "npvIfNotDone",
  "baselineStart",
  "changeCost",
] as const;

function* checkOptions([first, ...others]: Project[]): Faults {
  const names = [first, ...others].flatMap(({ option }) => option ?? []);
  if (names.length === 0) return;
  if (names.length <= others.length) yield `${first.id} has options, so each of its records needs one.`;
  yield* repeats(`options of ${first.id}`, names);
  for (const field of SHARED_BY_OPTIONS)
    if (others.some((other) => JSON.stringify(other[field]) !== JSON.stringify(first[field])))
      yield `The options of ${first.id} must all have the same ${field}.`;
}

function* checkAmounts({ id, amounts, hasTasks }: Project): Faults {
  if (!amounts) return;
  const { min, max, whole } = amounts;
  if (hasTasks) yield `${id} has tasks, so it cannot have amounts.`;
  if (min > max || (whole && !(Number.isInteger(min) && Number.isInteger(max))))
    yield `The amounts of ${id} must be a range${whole ? " of whole numbers" : ""}, not ${min} to ${max}.`;
}

function* checkRule({ resources, horizon }: Portfolio, name: string, rule: Rule): Faults {
  const { kind, value, of, periods, options, done } = rule;
  const isLimit = isCap(rule) || isFloor(rule);
  if ((isCount(rule) || kind === "all or none") && !(Number.isInteger(value) && value >= 0))
    yield `${name} counts projects, so its value must be a whole number of 0 or more, not ${value}.`;
  if (isShare(rule) && !(value >= 0 && value <= 1))
    yield `${name} is a share, so its value must be from 0 to 1, not ${value}.`;
  if (!isLimit && (of !== undefined || options))
    yield `${name} is "${kind}", so it can have neither "of" nor "options".`;
  if (done && !isShare(rule)) yield `${name} has "done", which is only for a share.`;
  if (!periods) return;
  if (!resources.some(({ id, type }) => id === of && type !== "total"))
    yield `${name} has periods, which are only for a resource that is not a total.`;
  if (periods.first > periods.last || periods.last > horizon)
    yield `The periods of ${name.toLowerCase()} must be a range within 1 to ${horizon}, not ${periods.first} to ${periods.last}.`;
}

function idsOf(items: readonly { id: string }[]): string[] {
  return items.map(({ id }) => id);
}

function* repeats(among: string, names: readonly string[]): Faults {
  const seen = new Set<string>();
  for (const name of names)
    if (seen.has(name)) yield `"${name}" comes twice among the ${among}.`;
    else seen.add(name);
}

function* unknown(subject: string, names: readonly string[], known: Set<string>, among: string): Faults {
  for (const name of names)
    if (!known.has(name)) yield `${subject} "${name}", which is not one of the ${among}.`;
}

function* checkObjectives({ objectives, weights }: Portfolio): Faults {
  yield* repeats("objectives", objectives);
  if (
    objectives.length > 1 &&
    (weights.length !== objectives.length || !weights.some((weight) => weight > 0))
  )
    yield `The weights must be ${objectives.length} numbers, not all 0, one each for ${listed(objectives)}.`;
}

function* checkCapacities({ resources, horizon }: Portfolio): Faults {
  for (const { id, type, capacity, interest, reinvest } of resources)
    if (interest && type !== "carry over") yield `${id} does not carry over, so it cannot earn interest.`;
    else if (reinvest && type === "total") yield `${id} is a total, so nothing can be reinvested in it.`;
    else if (type !== "total" && capacity.some((each) => each < 0))
      yield `The capacity of ${id} must be 0 or more.`;
    else if (type === "total" && capacity.some((each) => each !== capacity[0]))
      yield `${id} is a total, so its capacity must be a single figure.`;
    else if (type !== "total" && capacity.length < horizon)
      yield `${id} has a capacity for ${counted(capacity.length, "period")}, but the horizon is ${horizon}. Give one for each period.`;
}

function* checkNetwork<Item extends { id: string }>(
  among: string,
  items: readonly Item[],
  linksOf: (item: Item) => Link[],
): Faults {
  const ids = new Set(idsOf(items));
  if (ids.size < items.length) return yield* repeats(among, idsOf(items));
  for (const item of items)
    yield* unknown(
      `${item.id} has a link to`,
      linksOf(item).map(({ from }) => from),
      ids,
      among,
    );
  for (const { id } of inLinkOrder(items, linksOf)) ids.delete(id);
  if (ids.size > 0)
    yield `The links of the ${among} are circular, at or before ${listed([...ids].slice(0, 5))}.`;
}

function* checkTasks(portfolio: Portfolio, { id, hasTasks, tasks }: Project): Faults {
  const [{ id: firstId, modes, split }] = tasks;
  if (!hasTasks && (tasks.length > 1 || firstId !== id || modes.length > 1 || split))
    yield `${id} has hasTasks false, so it must hold one task, with the ID "${id}", one mode and no split.`;
  yield* checkNetwork(`tasks of ${id}`, tasks, ({ predecessors }) => predecessors);
  for (const task of tasks) {
    const name = hasTasks ? `task ${task.id} of ${id}` : id;
    yield* repeats(`modes of ${name}`, idsOf(task.modes));
    for (const mode of task.modes) yield* checkMode(portfolio, name, mode);
  }
}

function* checkMode({ resources }: Portfolio, name: string, { demands, duration, crew }: Mode): Faults {
  yield* repeats(
    `skills that ${name} needs`,
    crew.map(({ skill }) => skill),
  );
  yield* repeats(
    `resources that ${name} uses`,
    demands.flatMap(({ resource }) => resources[resource]?.id ?? []),
  );
  for (const demand of demands)
    if (demand.resource >= resources.length)
      yield `A demand of ${name} is for resources[${demand.resource}], which does not exist.`;
    else if ("profile" in demand && demand.profile.length > duration)
      yield `The ${resources[demand.resource].id} profile of ${name} is longer than its duration of ${duration}.`;
}
