// The one check that every plan passes. It is meant to be plainly right rather than fast. It reads the
// Portfolio, not the compiled Problem, but shares model/'s definitions of money, rules and tolerance with the compiler.
import { measure, usagesOf } from "./measures";
import { MEASURE_OF } from "./objectives";
import { keyOf, titleOf } from "./options";
import { ruleFigures, ruleInWords } from "./rules";
import { listed } from "./words";
import type { Measures, PlannedProject, Schedule, Span } from "./plan";
import type { Link, Portfolio } from "./portfolio";
import type { Place } from "./problem";
import {
  exceeds,
  modeOf,
  plannedTasksOf,
  rangeOf,
  selectedProjects,
  type SelectedProject,
  type Work,
} from "./work";

export interface Violation {
  message: string;
  /** The cell that sets the broken rule, where one is known. */
  place?: Place;
}

type Violations = Generator<Violation>;

/** Every rule that the plan breaks, and every measure that it misstates. Empty for a sound plan. */
export function verify(portfolio: Portfolio, plan: Schedule & Partial<Measures>): Violation[] {
  const unknown = [...checkIds(portfolio, plan)];
  if (unknown.length > 0) return unknown;
  const selected = selectedProjects(portfolio, plan);
  const misshapen = selected.flatMap((each) => [...checkPeriods(portfolio, each)]);
  if (misshapen.length > 0) return misshapen;
  const spans = new Map(plan.projects.map((planned) => [planned.id, planned]));
  return [
    ...selected.flatMap((each) => [...checkDates(each), ...checkAmount(each)]),
    ...checkSelection(portfolio, spans),
    ...checkRules(portfolio, selected),
    ...checkResources(portfolio, selected),
    ...checkCrews(portfolio, selected),
    ...checkMeasures(portfolio, plan),
  ];
}

function nameOf({ project }: SelectedProject, { task }: Work): string {
  return project.hasTasks ? `Task ${task.id} of ${project.id}` : project.id;
}

function holds({ kind, lag }: Link, earlier: Span, later: Span): boolean {
  const edge = (letter: string, span: Span): number => (letter === "S" ? span.start - 1 : span.finish);
  return edge(kind[1], later) >= edge(kind[0], earlier) + lag;
}

export function* checkIds(portfolio: Portfolio, plan: Schedule): Violations {
  const known = new Map(portfolio.projects.map((project) => [keyOf(project), project]));
  const seen = new Set<string>();
  for (const planned of plan.projects) {
    const project = known.get(keyOf(planned));
    if (!project && portfolio.projects.some(({ id }) => id === planned.id)) {
      const fault =
        planned.option === undefined ? "needs one of its options" : `has no option ${planned.option}`;
      yield { message: `${planned.id} ${fault}.` };
      continue;
    }
    if (!project || seen.has(planned.id)) {
      yield { message: `${planned.id} is not a project, or is planned twice.` };
      continue;
    }
    seen.add(planned.id);
    const tasks = plannedTasksOf(planned);
    const byId = new Map(tasks.map((task) => [task.id, task]));
    const isKnown = project.tasks.every((task) => byId.has(task.id) && modeOf(task, byId.get(task.id)!));
    if (!isKnown || tasks.length !== project.tasks.length)
      yield { message: `${project.id} must have each of its tasks planned once, in one of its modes.` };
  }
}

function* checkPeriods({ horizon, places }: Portfolio, selected: SelectedProject): Violations {
  for (const work of selected.work) {
    const { task, mode, periods } = work;
    const { start, finish } = work.planned;
    const sound =
      [start, finish, ...periods].every(Number.isInteger) &&
      periods.length === mode.duration &&
      periods.every((period, j) => j === 0 || period > periods[j - 1]) &&
      (mode.duration === 0 || (periods[0] === start && periods.at(-1) === finish)) &&
      ((task.split && mode.duration > 0) || finish === start + mode.duration - 1);
    const running = `${nameOf(selected, work)} runs from period ${start} to ${finish}`;
    if (!sound)
      yield { message: `${running}, which does not fit its duration.`, place: mode.places?.duration };
    else if (start < 1 || finish > horizon)
      yield { message: `${running}, outside periods 1 to ${horizon}.`, place: places?.horizon };
  }
}

function* checkDates(selected: SelectedProject): Violations {
  const { project, planned, work } = selected;
  const { id, earliestStart = -Infinity, latestStart = Infinity, deadline = Infinity, places } = project;
  const spans = new Map(work.map((each) => [each.task.id, each.planned]));
  for (const each of work)
    for (const link of each.task.predecessors)
      if (!holds(link, spans.get(link.from)!, each.planned))
        yield {
          message: `${nameOf(selected, each)} breaks its link to ${link.from}.`,
          place: each.mode.places?.row,
        };

  const start = work.reduce((first, each) => Math.min(first, each.planned.start), Infinity);
  const finish = work.reduce((last, each) => Math.max(last, each.planned.finish), 0);
  if (start !== planned.start || finish !== planned.finish)
    yield { message: `The dates of ${id} are not those of its tasks.` };
  if (start < earliestStart)
    yield {
      message: `${id} starts in period ${start}, before its earliest start.`,
      place: places?.earliestStart,
    };
  if (start > latestStart)
    yield { message: `${id} starts in period ${start}, after its latest start.`, place: places?.latestStart };
  if (finish > deadline)
    yield { message: `${id} finishes in period ${finish}, after its deadline.`, place: places?.deadline };
}

function* checkAmount({ project, amount }: SelectedProject): Violations {
  const { min, max, whole } = rangeOf(project);
  if (!exceeds(min, amount) && !exceeds(amount, max) && (whole ? Number.isInteger(amount) : amount >= 0))
    return;
  const allowed = min === max ? min : `${whole ? "a whole number " : ""}from ${min} to ${max}`;
  yield {
    message: `The amount of ${titleOf(project)} is ${amount}, but must be ${allowed}.`,
    place: project.places?.row,
  };
}

function* checkSelection(portfolio: Portfolio, spans: Map<string, PlannedProject>): Violations {
  const missed = new Set<string>();
  for (const project of portfolio.projects) {
    const { id, option, status, requires, requiresOneOf = [], excludes, after, places } = project;
    const span = spans.get(id);
    if (status === "must" && !span && !missed.has(id)) {
      missed.add(id);
      yield { message: `${id} is mandatory, but is left out.`, place: places?.status };
    }
    if (!span || span.option !== option) continue;
    if (status === "never")
      yield { message: `${titleOf(project)} is marked never, but is selected.`, place: places?.status };
    for (const other of requires)
      if (!spans.has(other))
        yield { message: `${id} requires ${other}, which is left out.`, place: places?.requires };
    for (const others of requiresOneOf)
      if (!others.some((other) => spans.has(other)))
        yield {
          message: `${id} requires ${listed(others, "or")}, and none is selected.`,
          place: places?.requires,
        };
    for (const other of excludes)
      if (spans.has(other))
        yield { message: `${id} excludes ${other}, which is selected.`, place: places?.excludes };
    for (const link of after) {
      const earlier = spans.get(link.from);
      if (!earlier)
        yield { message: `${id} comes after ${link.from}, which is left out.`, place: places?.after };
      else if (!holds(link, earlier, span))
        yield { message: `${id} is too early for its link to ${link.from}.`, place: places?.after };
    }
  }
}

const shown = (amount: number): number => Number(amount.toPrecision(12));

function* checkRules(portfolio: Portfolio, selected: SelectedProject[]): Violations {
  for (const { rule, reached, whole, holds } of ruleFigures(portfolio, selected)) {
    if (holds) continue;
    const words = ruleInWords(rule, rule.projects.length > 12 ? undefined : rule.projects.join(", "));
    const figure = `${shown(reached)}${whole === undefined ? "" : ` of ${shown(whole)}`}`;
    yield { message: `The rule is ${words}, but the plan has ${figure}.`, place: rule.places?.row };
  }
}

function* checkResources(portfolio: Portfolio, selected: SelectedProject[]): Violations {
  const usages = usagesOf(portfolio, selected);
  for (const [k, resource] of portfolio.resources.entries())
    for (const [t, { period, used, limit }] of usages[k].entries()) {
      const when = {
        total: "in all",
        "carry over": `up to period ${period}`,
        "per period": `in period ${period}`,
      }[resource.type];
      if (exceeds(used, limit))
        yield {
          message: `${resource.id}: ${shown(used)} is used ${when}, of ${shown(limit)}.`,
          place: resource.capacityPlaces?.[t],
        };
    }
}

function* checkCrews(portfolio: Portfolio, selected: SelectedProject[]): Violations {
  const people = new Map(portfolio.people.map((person) => [person.id, { person, busy: new Set<number>() }]));
  for (const each of selected)
    for (const work of each.work) {
      const seats = work.planned.crew ?? [];
      const full =
        seats.length === work.mode.crew.reduce((sum, { count }) => sum + count, 0) &&
        work.mode.crew.every(
          ({ skill, count }) => seats.filter((seat) => seat.skill === skill).length === count,
        );
      if (!full)
        yield { message: `${nameOf(each, work)} has not the crew it needs.`, place: work.mode.places?.row };
      for (const seat of seats) {
        const { person, busy } = people.get(seat.person) ?? {};
        if (!busy || !person?.skills.some(({ skill }) => skill === seat.skill)) {
          yield { message: `${seat.person} lacks the skill ${seat.skill}.`, place: person?.places?.row };
          continue;
        }
        for (const period of work.periods) {
          if (busy.has(period))
            yield {
              message: `${seat.person} is booked twice in period ${period}.`,
              place: person.places?.row,
            };
          busy.add(period);
        }
      }
    }
}

function* checkMeasures(portfolio: Portfolio, plan: Schedule & Partial<Measures>): Violations {
  if (Object.values(MEASURE_OF).every((name) => plan[name] === undefined)) return;
  const measured = measure(portfolio, plan);
  const figures = [
    ...Object.values(MEASURE_OF).map((name) => ({ name, stated: plan[name], value: measured[name] })),
    ...Object.entries(measured.totals ?? {}).map(([name, value]) => ({
      name,
      stated: plan.totals?.[name],
      value,
    })),
    { name: "change cost", stated: plan.changeCosts?.cost, value: measured.changeCosts?.cost ?? 0 },
  ];
  for (const { name, stated, value } of figures)
    if (stated !== undefined && !(Math.abs(stated - value) <= 1e-7 * Math.max(1, Math.abs(value))))
      yield { message: `The plan's ${name} is stated as ${stated}, but is ${value}.` };
}
