// The approved plan, and how another departs from it.
import { periodLabel } from "../model/calendar";
import { log10, pow } from "../model/math";
import { changedProjects, measure } from "../model/measures";
import { moneyInWords, unitOfObjective } from "../model/money";
import { namesIn, namesListed } from "../model/names";
import { figureOf, rewardsProjects } from "../model/objectives";
import { hasSchedule, type Plan, type Schedule } from "../model/plan";
import type { Portfolio, Project } from "../model/portfolio";
import { InputError } from "../model/problem";
import { periodsInWords } from "../model/rules";
import type { Solve, SolveOptions } from "../model/run";
import { counted } from "../model/words";

export interface BaselineChange {
  id: string;
  name?: string;
  kind: "added" | "dropped" | "moved";
  /** Its approved start, and its start now. */
  from?: number;
  to?: number;
  cost: number;
}

/** A change cost alone shows a baseline whose projects are all done. */
export function hasBaseline({ projects }: Pick<Portfolio, "projects">): boolean {
  return projects.some(({ baselineStart, changeCost }) => baselineStart !== undefined || changeCost);
}

export function checkBaseline(portfolio: Portfolio): void {
  if (!hasBaseline(portfolio))
    throw new InputError("No plan has been approved, so there are no changes to weigh.");
}

/** Empty where no plan has been approved. */
export function changesFromBaseline(portfolio: Portfolio, schedule: Schedule): BaselineChange[] {
  if (!hasBaseline(portfolio)) return [];
  const starts = new Map(schedule.projects.map(({ id, start }) => [id, start]));
  return changedProjects(portfolio, schedule).map(
    ({ id, name, baselineStart: from, changeCost: cost = 0 }) => {
      const to = starts.get(id);
      const kind = from === undefined ? "added" : to === undefined ? "dropped" : "moved";
      return { id, name, kind, from, to, cost };
    },
  );
}

/** `Added, to start in FY2028`, `Dropped`, `Moved from FY2027 to FY2028`. */
export function baselineChangeInWords({ calendar }: Portfolio, { kind, from, to }: BaselineChange): string {
  const when = (period: number): string => periodsInWords({ first: period, last: period }, calendar);
  if (kind === "dropped") return "Dropped";
  return kind === "added"
    ? `Added, to start in ${when(to!)}`
    : `Moved from ${when(from!)} to ${periodLabel(calendar, to!)}`;
}

/** `3 changes to the approved plan, at a cost of 30: adds A; moves B and C.` Undefined without a baseline. */
export function baselineInWords(portfolio: Portfolio, schedule: Schedule): string | undefined {
  if (!hasBaseline(portfolio)) return undefined;
  const changes = changesFromBaseline(portfolio, schedule);
  if (changes.length === 0) return "No change to the approved plan.";
  const cost = changes.reduce((sum, each) => sum + each.cost, 0);
  const nameOf = namesIn(portfolio);
  const lists = Object.entries({ adds: "added", drops: "dropped", moves: "moved" }).flatMap(
    ([verb, kind]) => {
      const ids = changes.filter((each) => each.kind === kind).map(({ id }) => nameOf(id));
      return ids.length > 0 ? `${verb} ${namesListed(ids)}` : [];
    },
  );
  const price =
    cost > 0
      ? `, at a change cost of ${moneyInWords(cost, unitOfObjective(portfolio, portfolio.objectives[0]))}`
      : "";
  return `${counted(changes.length, "change")} to the approved plan${price}: ${lists.join("; ")}.`;
}

/**
 * 1% of what the plan's average project adds, to one digit: enough to stop changes that gain next to nothing.
 * It is 0 where the objective is not something that projects add up to.
 */
export function suggestedChangeCost({ objectives: [objective] }: Portfolio, plan: Plan): number {
  const share = Math.abs(figureOf(objective, plan)) / plan.projects.length / 100;
  if (!rewardsProjects(objective) || !(share > 0 && share < Infinity)) return 0;
  const unit = pow(10, Math.floor(log10(share)));
  return Number((Math.round(share / unit) * unit).toPrecision(1));
}

/** The changes that fall before a period. */
export function changesBefore(portfolio: Portfolio, schedule: Schedule, period: number): BaselineChange[] {
  return changesFromBaseline(portfolio, schedule).filter(
    ({ from = period, to = period }) => Math.min(from, to) < period,
  );
}

/**
 * A plan that begins, before a period, just what was approved. It is the one given where that does, or where no other is found.
 * What was approved is what has happened, whatever a solve has made of the tables since.
 */
export async function approvedSoFar(
  solve: Solve,
  portfolio: Portfolio,
  plan: Plan,
  period: number,
  options: SolveOptions,
): Promise<Plan> {
  if (!hasSchedule(plan) || changesBefore(portfolio, plan, period).length === 0) return plan;
  const projects = portfolio.projects.map((project): Project => {
    const { baselineStart = period, status, earliestStart = 1, latestStart = Infinity } = project;
    const later = { ...project, earliestStart: Math.max(earliestStart, Math.min(baselineStart, period)) };
    if (baselineStart >= period || status === "never") return later;
    return { ...later, status: "must", latestStart: Math.min(latestStart, baselineStart) };
  });
  const found = await solve({ ...portfolio, projects }, { ...options, warmStart: plan });
  return hasSchedule(found) ? remeasured(portfolio, found) : plan;
}

/** The same decisions, with the figures that they have in another portfolio. It claims no proof there. */
export function remeasured(portfolio: Portfolio, plan: Plan): Plan {
  const dropped = { totals: undefined, changeCosts: undefined, front: undefined, notes: undefined };
  return { ...plan, ...dropped, ...measure(portfolio, plan), status: "feasible", bound: null };
}
