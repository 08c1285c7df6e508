import { withTolerance } from "../../build/capacity";
import { below, type Random } from "../../random";
import type { Genes, Genome } from "../genes/genome";

const TRIES_FOR_EACH_MODE = 12;

/** Keeps the `total` resources, and repairs modes that would take too much of them. */
export class Totals {
  private readonly limit: Float64Array;
  private readonly used: Float64Array;
  private readonly usedAtMark: Float64Array;

  constructor(
    private readonly genome: Genome,
    private readonly random: Random,
  ) {
    const { modes, portfolio } = genome.flat;
    this.limit = Float64Array.from(modes.totalResources, (k) =>
      withTolerance(portfolio.resources[k].capacity[0]),
    );
    this.used = new Float64Array(this.limit.length);
    this.usedAtMark = this.used.slice();
  }

  clear(): void {
    this.used.fill(0);
  }

  /** Gives back what the last `take` took. */
  undo(): void {
    this.used.set(this.usedAtMark);
  }

  /**
   * Takes what the projects need, changing modes in the genes until it fits. Returns the excess that is left,
   * as a share of the limits: 0 when it fits.
   */
  take(genes: Genes, projects: readonly number[]): number {
    if (this.limit.length === 0) return 0;
    const { flat, modes, modeAt, options } = this.genome;
    const flexible: number[] = [];
    this.usedAtMark.set(this.used);
    for (const project of projects)
      for (let task = flat.tasks.firstOf[project]; task < flat.tasks.firstOf[project + 1]; task++) {
        if (options[modeAt + task] > 1) flexible.push(task);
        else this.add(modes.items[modes.from[task]], 1);
      }
    const fixedExcess = this.excess();
    for (const task of flexible) this.add(modes.items[modes.from[task] + genes.choices[modeAt + task]], 1);
    return fixedExcess > 0 ? this.excess() : this.repair(genes, flexible);
  }

  /** Tries other modes at random. At first it keeps only those that help; then also those that do no harm. */
  private repair({ choices }: Genes, tasks: number[]): number {
    const { modes, modeAt, options } = this.genome;
    const tries = TRIES_FOR_EACH_MODE * tasks.reduce((sum, task) => sum + options[modeAt + task], 0);
    let excess = this.excess();
    for (let tried = 0; excess > 0 && tried < tries; tried++) {
      const task = tasks[below(this.random, tasks.length)];
      const option = below(this.random, options[modeAt + task]);
      const old = modes.items[modes.from[task] + choices[modeAt + task]];
      const other = modes.items[modes.from[task] + option];
      this.exchange(old, other);
      const next = this.excess();
      if (next < excess || (next === excess && tried > tries / 4)) {
        choices[modeAt + task] = option;
        excess = next;
      } else this.exchange(other, old);
    }
    return excess;
  }

  private exchange(old: number, other: number): void {
    this.add(old, -1);
    this.add(other, 1);
  }

  private add(mode: number, sign: number): void {
    const { used } = this;
    const { totalUse } = this.genome.flat.modes;
    for (let i = 0; i < used.length; i++) used[i] += sign * totalUse[mode * used.length + i];
  }

  private excess(): number {
    const { used, limit } = this;
    let excess = 0;
    for (let i = 0; i < used.length; i++) excess += Math.max(0, used[i] - limit[i]) / Math.max(1, limit[i]);
    return excess;
  }
}
