import type { SearchContext } from "../context";
import type { KernelResources } from "../kernel/resources";
import { valueAt } from "../workload";
import { premiumsOf, prospectsOf, slopeAt } from "./prospects";
import { ConstraintWeighting } from "./constraint-weighting";
import { SubBudget } from "../../../search/sub-budget";
import { geometric } from "../../../search/annealing";
import { PACKING } from "../parameters";

/** Tries to fit selections of a network into the horizon, and to finish their projects as soon as it pays. */
export class Packer {
  readonly weighting: ConstraintWeighting;
  private readonly premiums: number[];
  private readonly typicalPremium: number;

  constructor(
    private readonly context: SearchContext,
    resources: KernelResources,
    private readonly isHasty: boolean,
  ) {
    this.premiums = premiumsOf(context.search.problem);
    this.typicalPremium = this.premiums.reduce((sum, each) => sum + each, 0) / this.premiums.length;
    this.weighting = new ConstraintWeighting(
      context,
      resources,
      context.search.problem.horizon,
      isHasty ? PACKING.hastyWeightUpdate : PACKING.plainWeightUpdate,
    );
  }

  /** Spends about `sweeps` on a selection, and says whether it was made to fit. */
  attempt(chosen: Uint8Array, sweeps: number): boolean {
    const { search } = this.context;
    if (!this.isHasty) {
      this.layOut(chosen, false);
      return this.fit(sweeps);
    }
    this.layOut(chosen, search.random() < PACKING.reorder.chance);
    const overrun = this.hasten(sweeps, 1, true);
    return (
      overrun === 0 ||
      (overrun <= PACKING.nearMiss * search.problem.horizon && this.hasten(2 * sweeps, 0.5, true) === 0)
    );
  }

  /** Looks for sooner finishes for the projects of the best plan. */
  refine(sweeps: number): void {
    this.layOut(this.context.evaluator.best.chosen, false);
    this.hasten(sweeps, 1, false);
  }

  /**
   * Projects stay where they were, unless they are to be reordered, and others go where they should finish. Where only
   * fitting matters, the last trial's places and weights are kept, as they took most of its time to find.
   */
  private layOut(chosen: Uint8Array, reorders: boolean): void {
    const { weighting } = this;
    const { solution, evaluator, search } = this.context;
    const { problem, workload } = solution;
    const goesOn = !this.isHasty && weighting.chosen.includes(1);
    const placed = goesOn ? weighting.chosen : evaluator.best.chosen;
    if (!goesOn) {
      weighting.mode.set(evaluator.best.mode);
      weighting.start.set(evaluator.best.start);
    }
    const { finish } = prospectsOf(
      solution,
      chosen,
      () => 1 + Number(reorders) * PACKING.reorder.luck * (2 * search.random() - 1),
    );
    problem.tasks.project.forEach((p, task) => {
      if (!chosen[p] || (placed[p] && !reorders)) return;
      const stretch = this.isHasty ? 1 : finish[p] / Math.max(1, problem.projects.length[p]);
      weighting.mode[task] = workload.quickest[task];
      weighting.start[task] =
        finish[p] - stretch * (problem.windows.tail[task] + problem.modes.duration[weighting.mode[task]]);
    });
    weighting.chosen.set(chosen);
    if (!goesOn) {
      weighting.decode();
      weighting.start.set(solution.scheduler.start);
      weighting.resetWeights();
    }
    weighting.book(problem.horizon);
  }

  private fit(sweeps: number): boolean {
    const { search } = this.context;
    for (const budget = new SubBudget(search, 1, sweeps); !budget.over;) {
      this.weighting.sweep(5 * PACKING.sweepsPerDecoding);
      if (this.weighting.decode(() => true) === 0) return true;
    }
    return false;
  }

  /** Repairs the schedule while the pull on projects' ends slackens. Gives the least overrun that was decoded. */
  private hasten(sweeps: number, strength: number, mayGiveUp: boolean): number {
    const { weighting } = this;
    const { search, solution, evaluator } = this.context;
    const { problem } = search;
    const chosen = [...weighting.chosen.keys()].filter((p) => weighting.chosen[p]);
    const typicalSlope =
      chosen.reduce((sum, p) => sum + Math.abs(slopeAt(solution, p, weighting.endOf(p))), 0) / chosen.length +
        this.typicalPremium / 4 || 1;
    const valueOf = (p: number, finish: number): number => valueAt(problem, solution.workload, p, finish);
    // What the guesses leave out of the best plan, such as synergies.
    const { best } = evaluator;
    const unseen = best.chosen.reduce(
      (rest, isIn, p) => rest - isIn * valueOf(p, best.projectFinish[p]),
      search.bestScore,
    );
    const budget = new SubBudget(search, 1, sweeps);
    let overrun = Infinity;
    for (let done = 0; done < 1 && !search.spent(); done = budget.progress) {
      const pull = (strength * geometric(PACKING.pull.hardest, PACKING.pull.gentlest, done)) / typicalSlope;
      let hoped = unseen;
      if (this.typicalPremium > 0)
        this.premiums.forEach((premium, mode) => weighting.setPrice(mode, pull * premium));
      for (const p of chosen) {
        weighting.setPull(p, pull * slopeAt(solution, p, weighting.endOf(p)));
        hoped += valueOf(p, weighting.endOf(p));
      }
      if (mayGiveUp && done > PACKING.givingUpFrom && hoped < search.bestScore)
        return overrun === 0 ? 0 : Infinity;
      weighting.sweep(PACKING.sweepsPerDecoding);
      overrun = Math.min(overrun, weighting.decode());
    }
    return overrun;
  }
}
