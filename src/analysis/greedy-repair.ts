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
  const schedule: Schedule = { projects: [] };
  for (const { planned, p } of ranked) {
    if (repaired.add(p, placements)) repaired.remove(p);
    else schedule.projects.push(planned);
  }
  return ifFeasible(portfolio, schedule);
}

/** A plan for one portfolio, made over without any search into a plan for a variant of it. */
export function carriedOver(
  from: Portfolio,
  plan: Schedule,
  to: Portfolio,
): (Schedule & Measures) | undefined {
  const same = new Set(from.projects);
  const changed = new Set(to.projects.filter((project) => !same.has(project)).map(({ id }) => id));
  return greedyRepair(to, { projects: plan.projects.filter(({ id }) => !changed.has(id)) });
}

function ifFeasible(portfolio: Portfolio, schedule: Schedule): (Schedule & Measures) | undefined {
  return verify(portfolio, schedule).length === 0
    ? { ...schedule, ...measure(portfolio, schedule) }
    : undefined;
}

function withoutLimit(resource: Resource): Resource {
  return { ...resource, capacity: resource.capacity.map(() => Number.MAX_VALUE) };
}
