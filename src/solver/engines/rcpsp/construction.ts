import { listAt } from "../../../compile/lists";
import { fromSchedule } from "../../../compile/schedule";
import { rewardsProjects } from "../../../model/objectives";
import { objectivesOf } from "../../engine/goal";
import { numbersBelow } from "../../../model/random";
import type { SearchContext } from "./context";
import { SavedSolution, type WorkingSolution } from "./working-solution";
import { CONSTRUCTION } from "./parameters";

/** The project and all that it needs, less what is chosen already. */
function missingFor({ problem, selection }: WorkingSolution, project: number): number[] {
  const missing = new Set(selection.chosen[project] ? [] : [project]);
  for (const p of missing)
    for (const needed of listAt(problem.rules.needs, p)) if (!selection.chosen[needed]) missing.add(needed);
  return [...missing];
}

/** Adds the musts, what the cardinalities call for, and then the projects worth most for their size, up to a `fill`. */
function fillUp(solution: WorkingSolution, fill: number): void {
  const { problem, workload, selection } = solution;
  const { supplies, share, size, worth } = workload;
  const { must, cardinalities } = problem.rules;
  const used = new Float64Array(supplies);
  let sizeUsed = 0;
  const count = (p: number, sign: number): void => {
    for (let k = 0; k < supplies; k++) used[k] += sign * share[p * supplies + k];
    sizeUsed += sign * size[p];
  };
  const tryAdding = (project: number, limit: number): void => {
    const joined: number[] = [];
    const missing = missingFor(solution, project);
    for (const p of missing) {
      if (!selection.admits(p) && !must[p]) break;
      selection.toggle(p);
      count(p, 1);
      joined.push(p);
    }
    const fits = joined.length === missing.length && used.every((each) => each <= limit);
    for (const p of joined) {
      selection.toggle(p);
      const finish = Math.min(sizeUsed * problem.horizon, problem.projects.deadline[p]);
      if (fits) solution.add(p, finish - problem.projects.length[p], finish);
      else count(p, -1);
    }
  };

  selection.chosen.forEach((chosen, p) => chosen && count(p, 1));
  const ranked = numbersBelow(problem.projects.count).sort((a, b) => worth[b] / size[b] - worth[a] / size[a]);
  for (const p of ranked) if (must[p]) tryAdding(p, Infinity);
  for (const p of ranked)
    if (
      listAt(cardinalities.ofProject, p).some(
        (cardinality) => selection.filled[cardinality] < cardinalities.min[cardinality],
      )
    )
      tryAdding(p, Infinity);
  for (const p of ranked) if (fill > 0 && worth[p] > 0) tryAdding(p, fill);
}

/** Drops half of the optional projects that overrun, the latest first, with those that need them. */
function trim(solution: WorkingSolution, all: boolean): boolean {
  const { problem, selection, scheduler } = solution;
  const overrun = (p: number): number => scheduler.projectFinish[p] - problem.projects.deadline[p];
  const late = numbersBelow(problem.projects.count)
    .filter((p) => selection.chosen[p] && !problem.rules.must[p] && overrun(p) > 0)
    .sort((a, b) => overrun(b) - overrun(a));
  const dropped = new Set(late.subarray(0, all ? late.length : Math.ceil(late.length / 2)));
  for (const p of dropped) for (const other of listAt(problem.rules.neededBy, p)) dropped.add(other);
  solution.reset(
    selection.chosen.map((chosen, p) => (dropped.has(p) ? 0 : chosen)),
    scheduler.start,
    scheduler.mode,
  );
  return dropped.size > 0;
}

function buildAndTrim({ solution, evaluator, search }: SearchContext): void {
  for (let trims = 0; ; trims++) {
    solution.build();
    evaluator.evaluate();
    solution.justify();
    evaluator.evaluate();
    if (
      evaluator.violation === 0 ||
      trims > CONSTRUCTION.maxTrims ||
      !trim(solution, trims >= CONSTRUCTION.maxTrims - 2 || search.spent())
    )
      return;
  }
}

/** Builds a first solution: from the plan that the job starts with, else greedily. It leaves the best one in hand, built. */
export function construct(context: SearchContext): void {
  const { search, solution, evaluator } = context;
  const { problem } = search;
  const { scheduler } = solution;
  const empty = new SavedSolution(solution);
  const wantsProjects = objectivesOf(search.goal).some(rewardsProjects);
  if (search.start) {
    const { chosen, mode, start } = fromSchedule(problem, search.start);
    solution.reset(
      chosen.map((each, p) => each & ~problem.rules.never[p]),
      start,
      mode,
    );
    if (search.startIsFeasible) solution.pin(start, solution.workload.mayWait);
    fillUp(solution, 0);
    buildAndTrim(context);
    if (search.startIsFeasible && scheduler.release.length > 0) {
      solution.reset(chosen, start, mode);
      solution.pin(start);
      solution.build();
      evaluator.evaluate();
    }
  }
  const isBetterAt = (fill: number): boolean => {
    const before = search.bestScore;
    solution.restore(empty);
    fillUp(solution, fill);
    buildAndTrim(context);
    return search.bestScore > before;
  };
  if (!search.startIsFeasible || search.bestScore === -Infinity) {
    isBetterAt(0);
    if (wantsProjects) CONSTRUCTION.fills.every(isBetterAt);
  }
  if (search.bestScore === -Infinity) return;
  solution.resume(evaluator.best);
  evaluator.evaluate();
}
