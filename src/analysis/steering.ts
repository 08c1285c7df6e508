// What a meeting asks to try, as plain data that is applied to a copy of the portfolio.
import { shortestLength } from "../model/network";
import type { Portfolio, Project } from "../model/portfolio";
import { InputError } from "../model/problem";
import { periodsInWords } from "../model/rules";
import { limitCalled, scaled } from "./limits";
import type { Periods } from "./spans";
import { forcing, subjectCalled } from "./why";
import { percentInWords } from "./words";

/** `project` is an ID or a name, or one option as `Roof (repair)`. `limit` is a name that `limitCalled` reads. */
export type Steer =
  /** `free` makes a project optional. Each overrides the project's own Status. */
  | { kind: "in" | "out" | "free"; project: string }
  /** Forces it in, at this start. That overrides its Earliest start, Latest start and Max delay, but not its Deadline. */
  | { kind: "pin"; project: string; start: number }
  | { kind: "limit"; limit: string; scale: number };

export type Steering = readonly Steer[];

const subjectOf = (steer: Steer): string =>
  steer.kind === "limit" ? `limit ${steer.limit}` : `project ${steer.project}`;

/** With this in place of what was said of the same project or limit. A limit at 100% is dropped. */
export function withSteer(steering: Steering, steer: Steer): Steer[] {
  const others = withoutSteer(steering, steer);
  return steer.kind === "limit" && steer.scale === 1 ? others : [...others, steer];
}

function withoutSteer(steering: Steering, steer: Steer): Steer[] {
  return steering.filter((each) => subjectOf(each) !== subjectOf(steer));
}

/** Spend by calendar year never moves earlier than it was typed, and work under way does not move. */
function startsOf({ horizon, planFrom = 1 }: Portfolio, project: Project): Periods {
  if (project.underWay) return { first: planFrom, last: planFrom };
  const last = Math.min(horizon, project.deadline ?? horizon) - shortestLength(project) + 1;
  return { first: Math.max(planFrom, project.npvPeriod ?? 1), last: Math.min(horizon, last) };
}

/** The starts that a project can be pinned to. There are none where `last` is below `first`. */
export function startsFor(portfolio: Portfolio, project: string): Periods {
  const ranges = subjectCalled(portfolio, project).records.map((each) => startsOf(portfolio, each));
  return {
    first: Math.min(...ranges.map(({ first }) => first)),
    last: Math.max(...ranges.map(({ last }) => last)),
  };
}

function pinned(portfolio: Portfolio, name: string, start: number): Portfolio {
  const { title, records } = subjectCalled(portfolio, name);
  const open = startsFor(portfolio, name);
  if (!(Number.isInteger(start) && start >= open.first && start <= open.last))
    throw new InputError(
      open.last < open.first
        ? `${title} cannot be pinned, as it cannot finish in time from any start.`
        : `${title} can start only in ${periodsInWords(open, portfolio.calendar)}.`,
    );
  const forced = forcing(portfolio, records, true);
  const projects = forced.projects.map((project, p) => {
    if (!records.includes(portfolio.projects[p]) || project.underWay) return project;
    const places = { ...project.places, earliestStart: undefined, latestStart: undefined };
    const earliestStart = Math.max(start, startsOf(portfolio, project).first);
    return { ...project, earliestStart, latestStart: start, places };
  });
  return { ...forced, projects };
}

function steeredOnce(portfolio: Portfolio, steer: Steer): Portfolio {
  if (steer.kind === "limit") return scaled(portfolio, steer.limit, steer.scale);
  if (steer.kind === "pin") return pinned(portfolio, steer.project, steer.start);
  const { title, records } = subjectCalled(portfolio, steer.project);
  if (steer.kind !== "free") return forcing(portfolio, records, steer.kind === "in");
  if (records[0].underWay) throw new InputError(`${title} is under way. To stop it, force it out.`);
  return {
    ...portfolio,
    projects: portfolio.projects.map((each) =>
      records.includes(each) ? { ...each, status: "optional" } : each,
    ),
  };
}

/** Limits that overlap multiply. Two words on one project are refused, as the later would silently undo the earlier. */
export function steered(portfolio: Portfolio, steering: Steering): Portfolio {
  const titles = steering.flatMap((steer) =>
    steer.kind === "limit" ? [] : subjectCalled(portfolio, steer.project).title,
  );
  const twice = titles.find((title, i) => titles.indexOf(title) < i);
  if (twice !== undefined)
    throw new InputError(`${twice} is steered twice. Force it in, force it out or pin it.`);
  return steering.reduce(steeredOnce, portfolio);
}

/** `Capex in FY2028 at 85%`, `Depot forced in`, `Fleet pinned to start in FY2029`. */
export function steerInWords(portfolio: Portfolio, steer: Steer): string {
  if (steer.kind === "limit")
    return `${limitCalled(portfolio, steer.limit).name} at ${percentInWords(steer.scale)}`;
  const subject = subjectCalled(portfolio, steer.project);
  const [{ id, name = id }] = subject.records;
  const title = name + subject.title.slice(id.length);
  if (steer.kind !== "pin")
    return `${title} ${steer.kind === "free" ? "made optional" : `forced ${steer.kind}`}`;
  return `${title} pinned to start in ${periodsInWords({ first: steer.start, last: steer.start }, portfolio.calendar)}`;
}
