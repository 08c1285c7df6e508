// The setting Plan from. Periods keep their numbers and dates, and money is still valued at the beginning of period 1.
import type { Portfolio, Project, Rule } from "../../model/portfolio";
import type { Place } from "../../model/problem";
import type { Entry } from "../table/entry";

function startingFrom(project: Project, from: number, place?: Place): Project {
  const { underWay, earliestStart = 1, baselineStart, npv, npvPeriod = from, estimates } = project;
  const places = { ...project.places, ...(place && { earliestStart: place }) };
  if (!underWay) return earliestStart >= from ? project : { ...project, earliestStart: from, places };
  return {
    ...project,
    earliestStart: from,
    latestStart: from,
    places,
    ...((npv !== 0 || estimates?.npv) && { npvPeriod }),
    // To carry on is no change to the approved plan.
    ...(baselineStart && { baselineStart: Math.max(baselineStart, from) }),
  };
}

/** A synergy with no project left was earned when the last of them finished. */
function isPast({ kind, projects, periods }: Rule, from: number): boolean {
  return kind === "synergy" ? projects.length === 0 : periods !== undefined && periods.last < from;
}

/** The periods before `from` are past: they have no capacity and no rules, and work that is under way carries on in `from`. */
export function plannedFrom(portfolio: Portfolio, from: number, place?: Place): Portfolio {
  if (from <= 1) return portfolio;
  return {
    ...portfolio,
    planFrom: from,
    projects: portfolio.projects.map((project) => startingFrom(project, from, place)),
    resources: portfolio.resources.map((resource) =>
      resource.type === "total"
        ? resource
        : { ...resource, capacity: resource.capacity.map((amount, t) => (t + 1 < from ? 0 : amount)) },
    ),
    rules: portfolio.rules.filter((rule) => !isPast(rule, from)),
  };
}

/** Why a portfolio cannot be planned from a later period, if it cannot. */
export function whyNotFrom({ horizon, objectives }: Portfolio, from: number): string | undefined {
  if (from > horizon)
    return `the plan ends with period ${horizon}, so nothing would be left of it. Lengthen the Horizon`;
  if (from > 1 && objectives.includes("Variation"))
    return "the objective Variation would count the step up from the empty periods that are past. Choose another Objective";
  return undefined;
}

export function checkPlanFrom(entry: Entry | undefined, portfolio: Portfolio, from: number): void {
  const cause = whyNotFrom(portfolio, from);
  if (cause) entry?.error("out-of-range", `Plan from cannot be ${entry.text}, as ${cause}.`);
}
