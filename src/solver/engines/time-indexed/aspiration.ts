import { exp, log } from "../../../model/math";
import { ASPIRATION } from "./parameters";

/**
 * Iterative deepening on the objective (Korf, 1985). A tree that only looks for plans above an aspiration level is
 * small, proves that level a bound if it finds none, and trains the pseudo-costs. The work grows about exponentially
 * as the level falls, so the last two trees say what the next will take.
 */
export class Aspiration {
  private level: number;
  private work = ASPIRATION.leastWork;
  /** Of the logarithm of the work, for each unit that the level falls. */
  private slope = 0;

  constructor(
    private readonly bound: number,
    private readonly firstStep: number,
  ) {
    this.level = bound;
  }

  get hasTrend(): boolean {
    return this.slope > 0;
  }

  record(level: number, work: number): void {
    const counted = Math.max(work, ASPIRATION.leastWork);
    this.slope = Math.max(0, log(counted / this.work) / (this.level - level));
    [this.level, this.work] = [level, counted];
  }

  workFor(level: number): number {
    return this.work * exp(Math.min(100, this.slope * (this.level - level)));
  }

  /** The next level, which is `floor` itself once that is near. It falls no further than `work` is likely to allow. */
  next(floor: number, work: number): number | undefined {
    const longest = Math.max(this.firstStep, this.bound - this.level);
    if (!this.hasTrend) return Math.max(floor, this.level - longest);
    const growth = Math.min(ASPIRATION.growth, work / this.work);
    if (growth < ASPIRATION.leastGrowth) return undefined;
    const step = Math.min(longest, log(growth) / this.slope);
    const isNear = this.level - floor <= ASPIRATION.lastSteps * step && this.workFor(floor) <= work;
    return isNear ? floor : Math.max(floor, this.level - step);
  }
}
