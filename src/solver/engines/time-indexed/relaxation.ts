import { exp, log, log1p } from "../../../model/math";
import type { BlockModel } from "./model";
import type { Threshold } from "./timing";

/** A pattern this many temperatures behind its project's best gets no share. */
const NEGLIGIBLE = 12;
const CELLS_PER_EVALUATION = 200;

/**
 * The Lagrangian relaxation: with a multiplier on each row and each implication, every project picks its pattern alone,
 * and the sum is a bound. Picking by softmax at a temperature makes that sum smooth in the multipliers.
 *
 * The multipliers are those of the rows, then of the implications, then one for each pattern of each positive bonus.
 * Negative bonuses are ignored, which keeps the bound valid.
 */
export class Relaxation {
  readonly size: number;
  /** What one call of `evaluate` counts as, in evaluations. */
  readonly effort: number;
  /** At the multipliers last evaluated: the bound, and each pattern's value net of them. */
  bound = Infinity;
  readonly gain: Float64Array;
  /** by(o) under the softmax. While gains are worked out, it holds the cost put on by(o). */
  private readonly by: Float64Array;
  private readonly bonuses: BlockModel["bonuses"];

  constructor(private readonly model: BlockModel) {
    const { patterns, constraints, implications, bonuses } = model;
    this.bonuses = bonuses.filter(({ value }) => value > 0);
    this.size = this.bonuses.reduce(
      (size, bonus) => size + bonus.patterns.length,
      constraints.count + implications.later.length,
    );
    this.gain = new Float64Array(patterns.count);
    this.by = new Float64Array(patterns.count);
    this.effort = Math.ceil((model.pricing.cells + 40 * this.size) / CELLS_PER_EVALUATION);
  }

  /** Gives the smoothed bound, and writes its gradient: the slack that is left under each multiplier. */
  evaluate(multipliers: Float64Array, temperature: number, slack: Float64Array): number {
    const { count, capacity } = this.model.constraints;
    this.bound = 0;
    for (let row = 0; row < count; row++) this.bound += multipliers[row] * capacity[row];
    // An allowance for rounding, lest very high multipliers give a bound that is too low.
    for (let i = count; i < multipliers.length; i++) this.bound += 1e-13 * multipliers[i];
    slack.set(capacity);
    this.model.pricing.price(multipliers);
    const smoothing = this.costTiming(multipliers, temperature, slack) + this.pickPatterns(temperature);
    this.model.pricing.takeUses(this.by, slack);
    this.takeTiming(slack);
    return this.bound + smoothing;
  }

  /** A name for each multiplier after the rows', by which it is known in the model of a larger pool too. */
  timingKeys(): string[] {
    const { implications, patterns } = this.model;
    const { project, start } = patterns;
    return [
      ...implications.later.map(
        (later, i) => `${project[later]} ${start[later]} ${implications.thresholds[i].project}`,
      ),
      ...this.bonuses.flatMap(({ patterns: needed, time }) => {
        const members = needed.map((pattern) => project[pattern]);
        return members.map((member) => `${member} in ${members.join()} by ${time}`);
      }),
    ];
  }

  /** What the multipliers of implications and bonuses cost any way of a project, whether it is a pattern or not. */
  chargeTiming(multipliers: Float64Array, charge: (threshold: Threshold, cost: number) => void): void {
    const { implications, constraints, patterns } = this.model;
    let next = constraints.count;
    implications.later.forEach((later, i) => {
      charge(
        { project: patterns.project[later], isFinish: 0, time: patterns.start[later] },
        multipliers[next],
      );
      charge(implications.thresholds[i], -multipliers[next++]);
    });
    for (const { patterns: needed, time } of this.bonuses)
      for (const pattern of needed)
        charge({ project: patterns.project[pattern], isFinish: 1, time }, -multipliers[next++]);
  }

  /** Puts a cost on each by(o), and lets each bonus choose whether it is earned. Gives what smoothing adds to the bound. */
  private costTiming(multipliers: Float64Array, temperature: number, slack: Float64Array): number {
    const { by, model } = this;
    const { later, earlier } = model.implications;
    let next = model.constraints.count;
    by.fill(0);
    for (let i = 0; i < later.length; i++, next++) {
      by[later[i]] += multipliers[next];
      by[earlier[i]] -= multipliers[next];
    }
    let smoothing = 0;
    for (const { value, patterns } of this.bonuses) {
      let gain = value;
      for (const pattern of patterns) {
        by[pattern] -= multipliers[next];
        gain -= multipliers[next++];
      }
      const own = temperature * Math.min(1, value / model.typicalValue);
      this.bound += Math.max(0, gain);
      smoothing += own * log1p(exp(-Math.abs(gain) / own));
      slack.fill(-1 / (1 + exp(-gain / own)), next - patterns.length, next);
    }
    return smoothing;
  }

  /** Works out the gains and then by(o). Gives what smoothing adds to the bound. */
  private pickPatterns(temperature: number): number {
    const { gain, by } = this;
    const { first } = this.model.patterns;
    let smoothing = 0;
    for (let p = 0; p + 1 < first.length; p++) {
      const [begin, end] = [first[p], first[p + 1]];
      const best = this.workOutGains(p);
      let sum = 0;
      for (let pattern = begin; pattern < end; pattern++) {
        const behind = (best - gain[pattern]) / temperature;
        if (behind < NEGLIGIBLE) sum += exp(-behind);
        by[pattern] = sum;
      }
      for (let pattern = begin; pattern < end; pattern++) by[pattern] /= sum;
      this.bound += best;
      smoothing += temperature * log(sum);
    }
    return smoothing;
  }

  /** Gives the project's best gain. */
  private workOutGains(p: number): number {
    const { gain, by } = this;
    const { patterns, pricing } = this.model;
    const [begin, out] = [patterns.first[p], patterns.first[p + 1] - 1];
    let cost = pricing.fixedCost(p);
    for (let pattern = out - 1; pattern >= begin; pattern--)
      gain[pattern] = patterns.value[pattern] - (cost += by[pattern]);
    pricing.charge(p, gain);
    let best = (gain[out] = patterns.value[out]);
    for (let pattern = begin; pattern < out; pattern++) if (gain[pattern] > best) best = gain[pattern];
    return best;
  }

  private takeTiming(slack: Float64Array): void {
    const { by, model } = this;
    const { later, earlier } = model.implications;
    let next = model.constraints.count;
    for (let i = 0; i < later.length; i++) slack[next++] = by[earlier[i]] - by[later[i]];
    for (const { patterns } of this.bonuses) for (const pattern of patterns) slack[next++] += by[pattern];
  }
}
