import type { Search } from "../../engine/search";
import type { WorkingSolution } from "./working-solution";
import { canBeStaffed, scheduleOf, type BlockModel } from "./model";
import { takeStaffingWork } from "./staffing";

/** The best feasible plan that a job knows. */
export class BestSolution {
  readonly taken: Int32Array;
  value = -Infinity;
  /** Whether it has turned a plan down for want of crews, which another way of staffing might have found. */
  hasRefused = false;

  constructor(
    private readonly model: BlockModel,
    private readonly search: Search,
  ) {
    this.taken = new Int32Array(model.problem.projects.choiceSets.count);
  }

  get exists(): boolean {
    return this.value > -Infinity;
  }

  /** A plan must be worth more than this to be better. */
  get floor(): number {
    const { step, leastValue, typicalValue } = this.model;
    if (!this.exists) return leastValue - 1e-6 * (typicalValue + Math.abs(leastValue));
    return this.value + Math.max(0.99 * step, 1e-10 * Math.max(1, Math.abs(this.value)));
  }

  /** Takes the solution's plan if it is feasible and better. */
  offer(solution: WorkingSolution): boolean {
    if (!(solution.value > this.value && solution.value > this.floor && solution.feasible)) return false;
    solution.revalue();
    if (solution.value <= this.value) return false;
    const isStaffed = canBeStaffed(this.model, solution.taken);
    this.search.spend(takeStaffingWork(this.model.problem));
    if (!isStaffed) {
      this.hasRefused = true;
      return false;
    }
    this.taken.set(solution.taken);
    this.value = solution.value;
    this.search.improve(this.value + this.model.patterns.constant, () => scheduleOf(this.model, this.taken));
    return true;
  }
}
