// The portfolio that is left once a plan has been followed up to a period. Whatever continues the plan before
// continues it after, within the same limits.
import { plainDemand } from "../analysis/differences";
import { growthOf } from "../model/discount";
import { plannedFigure, wholePeriods } from "../model/estimates";
import { earningsOf, usagesOf } from "../model/measures";
import { anchorOf, shortestLength } from "../model/network";
import { keyOf } from "../model/options";
import type { PlannedProject, PlannedTask, Schedule, Span } from "../model/plan";
import type { Demand, Link, Mode, Portfolio, Project, Resource, Risks, Rule, Task } from "../model/portfolio";
import { isShare, membershipOf, totalOf } from "../model/rules";
import { needsOf } from "../model/selectable";
import { plannedProjectOf, selectedProjects, type SelectedProject, type Work } from "../model/work";
import { Problems } from "../tables/claims/problems";
import { withoutDone } from "../tables/records/done";
import { plannedFrom } from "../tables/records/plan-from";

export interface Rolled {
  portfolio: Portfolio;
  /** The rest of the plan. */
  schedule: Schedule;
  done: SelectedProject[];
  underWay: SelectedProject[];
  /** Not begun, but needed by a project that is done, and so mandatory from now on. */
  owed: SelectedProject[];
}

const hasBegun = ({ start }: Span, to: number): boolean => start < to;
const hasEnded = (span: Span, to: number): boolean => hasBegun(span, to) && span.finish < to;

/** An amount for the whole of the work is taken to be spent evenly. */
function demandLeft(demand: Demand, { type }: Resource, duration: number, left: number): Demand {
  const share = duration === 0 ? 0 : left / duration;
  if ("profile" in demand) return { ...demand, profile: demand.profile.slice(duration - left) };
  if ("spread" in demand) return { ...demand, spread: demand.spread * share };
  return type === "total" ? { ...demand, amount: demand.amount * share } : demand;
}

function modeLeft({ resources, estimate }: Portfolio, { mode, periods }: Work, to: number): Mode {
  const duration = periods.filter((period) => period >= to).length;
  const demands = mode.demands.map((each) =>
    demandLeft(each, resources[each.resource], mode.duration, duration),
  );
  if (duration === 0) return { ...mode, duration, demands, cashFlow: 0, estimates: undefined };
  const less = (figure: number): number => Math.max(0, figure - (mode.duration - duration));
  const { duration: typed, cashFlow } = mode.estimates ?? {};
  const range = typed && { low: less(typed.low), likely: less(typed.likely), high: less(typed.high) };
  const holds =
    range && range.low < range.high && wholePeriods(plannedFigure(estimate, "duration", range)) === duration;
  const estimates = holds || cashFlow ? { duration: holds ? range : undefined, cashFlow } : undefined;
  return { ...mode, duration, demands, estimates };
}

/** Work that has ended stands as a milestone. */
function taskLeft({ planned, periods }: Work, to: number): PlannedTask {
  if (!hasBegun(planned, to)) return planned;
  const left = periods.filter((period) => period >= to);
  const span = { start: left[0] ?? to, finish: left.at(-1) ?? to - 1 };
  return { ...planned, ...span, periods: planned.periods && left.length > 0 ? left : undefined };
}

/** A start or finish that is past now stands at the beginning of period `to`, so a lag from it has partly run. */
function linkLeft(link: Link, earlier: Span | undefined, to: number): Link {
  const edge = earlier && (link.kind[0] === "S" ? earlier.start - 1 : earlier.finish);
  if (edge === undefined || edge >= to - 1 || link.lag <= 0) return link;
  return { ...link, lag: Math.max(0, edge + link.lag - (to - 1)) };
}

/** Without the ranges of spend that is all past. */
function risksLeft({ success, spend = [] }: Risks = {}, tasks: Task[]): Risks | undefined {
  const modes = tasks.map(({ modes: [mode] }) => mode).filter(({ duration }) => duration > 0);
  const used = new Set(
    modes.flatMap(({ demands }) => demands.flatMap((each) => plainDemand(each)?.resource ?? [])),
  );
  const left = spend.filter(({ resources }) => resources.some((k) => used.has(k)));
  return left.length > 0 ? { success, spend: left } : success === undefined ? undefined : { success };
}

function moved(amounts: readonly number[], by: number): number[] {
  return by >= 0 ? [...Array<number>(by).fill(0), ...amounts] : amounts.slice(-by);
}

function projectLeft(
  portfolio: Portfolio,
  { project, planned, work, amount }: SelectedProject,
  to: number,
): Project {
  const spans = new Map(work.map((each) => [each.task.id, each.planned]));
  const tasks = work.map((each) => {
    const left = hasBegun(each.planned, to) && modeLeft(portfolio, each, to);
    return {
      ...each.task,
      predecessors: each.task.predecessors.map((link) => linkLeft(link, spans.get(link.from), to)),
      // A row cannot be taken out of the user's table, so each mode becomes what is left of the one in use.
      modes: each.task.modes.map((mode) => (left ? { ...left, id: mode.id, places: mode.places } : mode)),
    };
  });
  const anchorFor = (each: Project): number => anchorOf(planned.finish, shortestLength(each));
  const later = anchorFor({ ...project, tasks }) - anchorFor(project);
  const benefits = moved(project.benefits, later).map((benefit, t) =>
    t + 1 === to || (t + 1 > to && project.hasTasks) ? benefit : (project.benefits[t] ?? 0),
  );
  // A typed NPV goes on bearing the discount for a late start.
  const { rate, factors } = portfolio.discounting;
  const isDiscounted = rate !== 0 || factors !== undefined;
  const npvPeriod = isDiscounted ? Math.min(to, Math.max(1, (project.npvPeriod ?? 1) + later)) : to;
  return {
    ...project,
    ...((project.npv !== 0 || project.estimates?.npv) && { npvPeriod }),
    status: "must",
    underWay: true,
    tasks,
    initialCost: undefined,
    risks: risksLeft(project.risks, tasks),
    cashProfile: moved(project.cashProfile, -later),
    ...(portfolio.benefitsBy === "start" && {
      benefits: benefits.slice(0, Math.max(to, project.benefits.length)),
    }),
    ...(project.amounts && { amounts: { ...project.amounts, min: amount, max: amount } }),
  };
}

/** The reader drops a link to a project that is done, so what is left of its lag becomes an earliest start. */
function withLagsLeft(project: Project, spans: ReadonlyMap<string, PlannedProject>, to: number): Project {
  const after = project.after.map((link) => linkLeft(link, spans.get(link.from), to));
  const waits = after
    .filter(({ from, lag }) => lag > 0 && spans.has(from) && hasEnded(spans.get(from)!, to))
    .map(({ kind, lag }) => to + lag - (kind[1] === "F" ? shortestLength(project) : 0));
  const earliestStart = Math.max(project.earliestStart ?? 1, ...waits);
  return { ...project, after, ...(earliestStart > to && !project.underWay && { earliestStart }) };
}

/** The reader drops the links of a project that is done. Of `A or B`, it is owed the one that the plan has. */
function owedTo(done: SelectedProject[], selected: SelectedProject[], to: number): SelectedProject[] {
  const spans = new Map(selected.map(({ planned }) => [planned.id, planned]));
  const isMet = (id: string): boolean => spans.has(id) && hasBegun(spans.get(id)!, to);
  const needed = new Set(
    done.flatMap(({ project }) => [
      ...needsOf(project),
      ...(project.requiresOneOf ?? []).map((ways) => ways.find(isMet) ?? ways.find((id) => spans.has(id))),
    ]),
  );
  return selected.filter(({ project: { id, status } }) => needed.has(id) && !isMet(id) && status !== "must");
}

interface Stage {
  portfolio: Portfolio;
  selected: SelectedProject[];
}

function resourcesLeft(before: Stage, after: Stage, to: number): Resource[] {
  const [usages, [earned, toEarn]] = [
    usagesOf(before.portfolio, before.selected),
    [before, after].map(({ portfolio, selected }) => earningsOf(portfolio, selected)),
  ];
  return before.portfolio.resources.map((resource, k) => {
    const { id, type, reinvest = 0, unlimited } = resource;
    if (unlimited) return resource;
    const [all, left] = [before, after].map(({ portfolio, selected }) =>
      totalOf(portfolio, selected, { of: id }),
    );
    if (type === "total")
      return { ...resource, capacity: [Math.max(0, resource.capacity[0] - (all - left))] };
    const { used, limit } = usages[k][to - 2];
    const balance =
      type === "carry over"
        ? growthOf(before.portfolio.discounting, resource) * Math.max(0, limit - used)
        : 0;
    const capacity = resource.capacity.map(
      (each, t) => each + reinvest * (earned[t] - toEarn[t]) + (t + 1 === to ? balance : 0),
    );
    return { ...resource, capacity };
  });
}

/** What is past counts towards a rule on a sum or on its share. The reader allows for counts. */
function ruleLeft(rule: Rule, before: Stage, after: Stage): Rule {
  if (rule.of === undefined) return rule;
  const pastOf = (isCounted: (project: Project) => boolean): number => {
    const [all, left] = [before, after].map(({ portfolio, selected }) =>
      totalOf(
        portfolio,
        selected.filter(({ project }) => isCounted(project)),
        rule,
      ),
    );
    return Number((all - left).toPrecision(13));
  };
  const past = pastOf(membershipOf(rule));
  if (!isShare(rule)) return { ...rule, value: rule.value - past };
  const done = { listed: (rule.done?.listed ?? 0) + past, all: (rule.done?.all ?? 0) + pastOf(() => true) };
  return done.listed || done.all ? { ...rule, done } : rule;
}

/** `to` is the first period that is still to come. */
export function rolledForward(portfolio: Portfolio, plan: Schedule, to: number): Rolled {
  const selected = selectedProjects(portfolio, plan);
  const done = selected.filter(({ planned }) => hasEnded(planned, to));
  const underWay = selected.filter(({ planned }) => hasBegun(planned, to) && !hasEnded(planned, to));
  const begun = new Map(underWay.map((each) => [each.project.id, each]));
  const spans = new Map(plan.projects.map((planned) => [planned.id, planned]));
  const owed = owedTo(done, selected, to);
  const owedIds = new Set(owed.map(({ project }) => project.id));
  const records = portfolio.projects.map((project): Project => {
    const own = begun.get(project.id);
    const isOwed = owedIds.has(project.id) && project.status !== "never";
    if (!own) return withLagsLeft(isOwed ? { ...project, status: "must" } : project, spans, to);
    const isChosen = keyOf(own.project) === keyOf(project);
    return withLagsLeft(
      isChosen ? projectLeft(portfolio, own, to) : { ...project, status: "never", underWay: true },
      spans,
      to,
    );
  });
  const schedule = {
    projects: selected
      .filter((each) => !done.includes(each))
      .map(({ project, planned, work }) => ({
        ...planned,
        ...plannedProjectOf(
          project,
          work.map((each) => taskLeft(each, to)),
        ),
      })),
  };
  const left = { ...portfolio, projects: records };
  const [before, after] = [
    { portfolio, selected },
    { portfolio: left, selected: selectedProjects(left, schedule) },
  ];
  const ended = new Set(done.map(({ project }) => project.id));
  const rest = withoutDone(
    records,
    portfolio.rules.map((rule) => ruleLeft(rule, before, after)),
    new Set(records.filter(({ id }) => ended.has(id))),
    new Problems(),
  );
  const rolled = plannedFrom({ ...portfolio, ...rest, resources: resourcesLeft(before, after, to) }, to);
  return { portfolio: rolled, schedule, done, underWay, owed };
}
