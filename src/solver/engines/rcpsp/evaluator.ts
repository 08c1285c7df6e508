import type { Measures } from "../../../model/plan";
import { noMeasures } from "../../../model/objectives";
import { Totals } from "../../../evaluate/totals";
import { finishValue, synergyValue } from "../../../evaluate/value";
import type { Search } from "../../engine/search";
import { scoreOf } from "../../engine/goal";
import { SavedSolution, type WorkingSolution } from "./working-solution";

/** Scores solutions that have been built, and hands in each feasible one that is the best so far. */
export class PenalisedEvaluator {
  /** The score, as if what overruns were in time. */
  score = 0;
  /** How far the solution is from feasible, in periods of overrun or the like; 0 where it is feasible. */
  violation = 0;
  /** The best feasible solution, once `search.bestScore` is finite. */
  readonly best: SavedSolution;
  readonly measures: Measures = noMeasures();
  private readonly totals: Totals;
  /** For each total resource, the overspend that counts as one period of overrun: half a typical task's use. */
  private readonly totalUnits: Float64Array;

  constructor(
    private readonly search: Search,
    private readonly solution: WorkingSolution,
  ) {
    const { totalResources, wholeUse } = search.problem.modes;
    this.best = new SavedSolution(solution);
    this.totals = new Totals(search.problem);
    this.totalUnits = Float64Array.from(totalResources, (k) => {
      const uses = wholeUse[k].filter((use) => use > 0);
      return uses.reduce((sum, use) => sum + use, 0) / (2 * uses.length) || 1;
    });
  }

  evaluate(): void {
    const { search, solution, measures } = this;
    const { problem } = search;
    const { projects, horizon } = problem;
    const { scheduler, selection } = solution;
    const { projectFinish } = scheduler;
    const extras = scheduler.conclude();
    let violation = extras.lateness + this.overspend() + selection.breaches * Math.max(4, horizon);
    let [npv, last] = [extras.taskValue + synergyValue(problem, selection.chosen, projectFinish), 0];
    for (let p = 0; p < projects.count; p++) {
      if (!selection.chosen[p]) continue;
      // The last slot is never booked, so a finish there is an overrun even short of the deadline.
      const finish = Math.max(0, Math.min(projectFinish[p], projects.deadline[p], scheduler.length - 1));
      violation += projectFinish[p] - finish;
      npv += finishValue(problem, p, finish);
      last = Math.max(last, projectFinish[p]);
    }
    measures.npv = npv;
    measures.finish = last;
    measures.variation = extras.variation;
    measures.peopleCost = extras.peopleCost;
    this.score = scoreOf(search.goal, measures);
    this.violation = violation;
    search.spend(
      extras.evaluations > 1 ? Math.max(1, Math.min(extras.evaluations, search.left().evaluations)) : 1,
    );
    if (violation > 0 || this.score <= search.bestScore) return;
    solution.save(this.best);
    search.improve(this.score, scheduler.snapshot(selection.chosen));
  }

  private overspend(): number {
    const { totals, totalUnits } = this;
    if (totalUnits.length === 0) return 0;
    const { list, count, mode } = this.solution.scheduler;
    totals.clear();
    for (let i = 0; i < count; i++) totals.book(mode[list[i]], 1);
    let overspend = 0;
    for (let i = 0; i < totalUnits.length; i++) {
      const excess = totals.used[i] - totals.limit[i];
      if (excess > 0) overspend += 0.5 + excess / totalUnits[i];
    }
    return overspend;
  }
}
