import { compile } from "../compile/compile";
import { fromSchedule } from "../compile/schedule";
import { Evaluator } from "../evaluate/evaluator";
import { measure } from "../model/measures";
import { keyOf } from "../model/options";
import type { Measures, Schedule } from "../model/plan";
import type { Portfolio, Resource } from "../model/portfolio";
import { verify } from "../model/verify";
import { suitsEvaluator } from "./as-planned";
import { byId } from "./changes";
import { toppedUp, withMusts } from "./left-out/top-up";

/**
 * A plan for a changed portfolio without any search: the earlier one, less the projects of least value that no longer
 * fit. Undefined where that is not feasible. Where dropping a project may itself break a limit, none is dropped for room.
 */
export function greedyRepair(portfolio: Portfolio, earlier: Schedule): (Schedule & Measures) | undefined {
  const offered = byId(portfolio.projects.filter(({ status }) => status !== "never"));
  const wanted = { projects: earlier.projects.filter(({ id }) => offered.has(id)) };
  const problem = compile(portfolio);
  if (!suitsEvaluator(problem)) return ifFeasible(portfolio, wanted);
  if (verify({ ...portfolio, resources: portfolio.resources.map(withoutLimit) }, wanted).length > 0)
    return undefined;
  const placements = fromSchedule(problem, wanted);
  const whole = new Evaluator(problem).load(placements);
  const ranked = wanted.projects
    .map((planned) => {
      const p = problem.projects.numberOf.get(keyOf(planned))!;
      return { planned, p, worth: problem.rules.must[p] ? Number.MAX_VALUE : whole.valueOf(p) };
    })
    .sort((a, b) => b.worth - a.worth);

  const repaired = new Evaluator(problem);
  const staying = new Set<string>();
  for (const { planned, p } of ranked) {
    if (repaired.add(p, placements)) repaired.remove(p);
    else staying.add(planned.id);
  }
  return ifFeasible(portfolio, { projects: wanted.projects.filter(({ id }) => staying.has(id)) });
}

/**
 * A plan for one portfolio, made over without any search into a plan for a variant of it. The projects whose terms
 * have `changed` are placed anew, what no longer fits goes, and what now fits and pays comes in.
 */
export function carriedOver(
  plan: Schedule,
  to: Portfolio,
  changed: ReadonlySet<string>,
): (Schedule & Measures) | undefined {
  const rest = { projects: plan.projects.filter(({ id }) => !changed.has(id)) };
  const whole = changed.size > 0 ? withMusts(to, rest) : rest;
  const repaired = whole && greedyRepair(to, whole);
  return repaired && ifFeasible(to, toppedUp(to, { projects: repaired.projects }));
}

function ifFeasible(portfolio: Portfolio, schedule: Schedule): (Schedule & Measures) | undefined {
  return verify(portfolio, schedule).length === 0
    ? { ...schedule, ...measure(portfolio, schedule) }
    : undefined;
}

function withoutLimit(resource: Resource): Resource {
  return { ...resource, capacity: resource.capacity.map(() => Number.MAX_VALUE) };
}
