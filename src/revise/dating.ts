// A Solver sheet has no periods: each of its years is a resource. To roll it forward, its years must become periods, which the
// setting Plan from makes them.
import { remeasured } from "../analysis/baseline";
import { isSame } from "../analysis/differences";
import { Spending } from "../analysis/spend";
import { shortestLength } from "../model/network";
import { keyOf } from "../model/options";
import type { Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { verify } from "../model/verify";
import type { Draft } from "./draft";
import { refusal } from "./revision";
import { writeSettings } from "./setting-cells";

/** The same projects, each in its own years. */
function inOwnYears(dated: Portfolio, plan: Plan): Plan {
  const records = new Map(dated.projects.map((project) => [keyOf(project), project]));
  const projects = plan.projects.map((planned) => {
    const project = records.get(keyOf(planned))!;
    const start = project.earliestStart ?? 1;
    return { ...planned, start, finish: start + shortestLength(project) - 1 };
  });
  return { ...plan, projects };
}

/** What a portfolio with periods says that the one without did not. */
function departures(before: Portfolio, dated: Portfolio, plan: Plan): string[] {
  if (!isSame(before.projects.map(keyOf), dated.projects.map(keyOf)))
    return ["Its projects would be others."];
  const years = new Set(
    before.presentation?.budgets?.flatMap(({ resource, year }) => (year ? resource : [])),
  );
  const limits = before.resources.filter(({ id, type }) => {
    const other = dated.resources.find((each) => each.id === id);
    return other ? other.type !== type : !years.has(id);
  });
  const { projects } = inOwnYears(dated, plan);
  return [
    ...limits.map(({ id }) => `The limit on ${id} would change its meaning.`),
    ...verify(dated, { projects, npv: plan.npv }).map(({ message }) => message),
  ];
}

/** Gives what the tables should say, with each Baseline start in its project's own year, and the plan for that. */
export function withYearsAsPeriods(draft: Draft, plan: Plan): { portfolio: Portfolio; plan: Plan } {
  const before = draft.first;
  if (!new Spending(before).ownYears) throw refusal("this sheet has no years or periods to roll through.");
  writeSettings(draft, { "Plan from": 1 });
  draft.reread((got) => departures(before, got, plan).length);
  const dated = draft.sound;
  const [fault] = departures(before, dated, plan);
  if (fault) throw refusal(`the plan would not stay the same with the sheet's years as periods. ${fault}`);
  const projects = dated.projects.map((each) =>
    each.baselineStart ? { ...each, baselineStart: each.earliestStart ?? 1 } : each,
  );
  const portfolio = { ...dated, projects };
  return { portfolio, plan: remeasured(portfolio, inOwnYears(dated, plan)) };
}
