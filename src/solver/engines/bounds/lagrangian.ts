import { square } from "../../../model/math";
import type { Knapsack } from "./knapsack";
import { BOUNDS } from "./parameters";

/** A part of the knapsack's solutions: item i keeps to its options `from[i]` to `to[i] − 1`. */
interface Part {
  from: Int32Array;
  to: Int32Array;
}

interface Branch extends Part {
  /** The best multipliers found, and their bound. */
  multipliers: Float64Array;
  bound: number;
  /** The item about which the multipliers were most in two minds, and the option at which to divide it. */
  doubt?: { item: number; option: number };
}

/** Moves a run of multipliers to the nearest that never rise and are not negative, by pooling neighbours. */
function makeFalling(multipliers: Float64Array, first: number, end: number): void {
  for (let last = first + 1; last < end; last++) {
    let from = last;
    let sum = multipliers[last];
    while (from > first && multipliers[from - 1] * (last - from + 1) < sum) sum += multipliers[--from];
    for (let i = from; i <= last; i++) multipliers[i] = sum / (last - from + 1);
  }
  for (let i = end - 1, floor = 0; i >= first; i--) floor = multipliers[i] = Math.max(multipliers[i], floor);
}

/** Any multipliers on the rows give a bound: the limits at those multipliers, and each item's best profit after paying them. */
class Subgradient {
  /** The option of each item that was last found best, and what they leave of the limits. */
  private readonly choice: Int32Array;
  private readonly slack: Float64Array;
  /** Evens out rows that are measured in different units. */
  private readonly weight: Float64Array;
  /** Every solution is worth more, so a bound below this shows that there is none. */
  private readonly floor: number;
  private readonly limits: Float64Array;
  private readonly worth: Float64Array;
  private readonly firstUse: Int32Array;
  private readonly row: Int32Array;
  private readonly amount: Float64Array;

  constructor(private readonly knapsack: Knapsack) {
    const { limits, groups, firstOption, firstUse, worth, row, amount } = knapsack;
    this.limits = new Float64Array(limits);
    this.worth = new Float64Array(worth);
    this.firstUse = new Int32Array(firstUse);
    this.row = new Int32Array(row);
    this.amount = new Float64Array(amount);
    this.floor = 2 * worth.reduce((sum, each) => sum + Math.min(0, each), -1);
    this.choice = new Int32Array(firstOption.length - 1);
    this.slack = new Float64Array(limits.length);
    this.weight = new Float64Array(limits.length);
    for (let item = 0; item < this.choice.length; item++)
      for (let use = firstUse[firstOption[item]]; use < firstUse[firstOption[item + 1]]; use++)
        this.weight[row[use]] += square(amount[use]) / (firstOption[item + 1] - firstOption[item]);
    for (const { first, count } of groups) {
      const squares = this.weight.subarray(first, first + count).reduce((sum, each) => sum + each, 0);
      this.weight.fill(squares > 0 ? count / squares : 0, first, first + count);
    }
  }

  /** A step that would take about a fifth off the bound at no multipliers; 0 where every row holds without them. */
  firstStep(part: Part): number {
    const bound = this.boundAt(part, new Float64Array(this.limits.length));
    const excess = this.slack.reduce((sum, each, i) => sum + this.weight[i] * square(Math.min(0, each)), 0);
    return excess > 0 ? (0.2 * Math.max(Math.abs(bound), 1)) / excess : 0;
  }

  /** Barahona and Anbil's volume algorithm: step from the best multipliers so far against the running mean of the slack. */
  lower(part: Part, multipliers: Float64Array, steps: number, step: number): Branch {
    const { choice, slack, weight, worth } = this;
    let bound = this.boundAt(part, multipliers);
    const direction = slack.slice();
    const meanChoice = new Float64Array(choice);
    const meanWorth = meanChoice.map((option) => worth[option]);
    const spread = new Float64Array(choice.length);
    const [best, trial] = [multipliers.slice(), multipliers.slice()];
    for (let n = 0; n < steps && step > 0 && bound > -Infinity; n++) {
      for (let i = 0; i < trial.length; i++) trial[i] = best[i] - step * weight[i] * direction[i];
      for (const { first, count } of this.knapsack.groups) makeFalling(trial, first, first + count);
      const found = this.boundAt(part, trial);
      const recent = Math.max(0.05, 1 / (n + 2));
      for (let i = 0; i < trial.length; i++) direction[i] += recent * (slack[i] - direction[i]);
      for (let item = 0; item < choice.length; item++) {
        meanChoice[item] += recent * (choice[item] - meanChoice[item]);
        meanWorth[item] += recent * (worth[choice[item]] - meanWorth[item]);
        spread[item] += recent * (Math.abs(worth[choice[item]] - meanWorth[item]) - spread[item]);
      }
      step *= found < bound ? 1.25 : 0.92;
      if (found < bound) best.set(trial);
      bound = Math.min(bound, found);
    }
    const item = spread.reduce((widest, each, i) => (each > spread[widest] ? i : widest), 0);
    const option = Math.min(Math.floor(meanChoice[item]) + 1, part.to[item] - 1);
    return { ...part, multipliers: best, bound, doubt: spread[item] > 0 ? { item, option } : undefined };
  }

  private boundAt({ from, to }: Part, multipliers: Float64Array): number {
    const { limits, firstUse, worth, row, amount, slack, choice } = this;
    let bound = 0;
    for (let i = 0; i < limits.length; i++) {
      slack[i] = limits[i];
      // The second term allows for rounding in the difference of two large sums.
      bound += multipliers[i] * (limits[i] + 1e-13 * Math.abs(limits[i]));
    }
    for (let item = 0; item < choice.length; item++) {
      let most = -Infinity;
      for (let option = from[item]; option < to[item]; option++) {
        let profit = worth[option];
        for (let use = firstUse[option], end = firstUse[option + 1]; use < end; use++)
          profit -= multipliers[row[use]] * amount[use];
        if (profit <= most) continue;
        choice[item] = option;
        most = profit;
      }
      bound += most;
      for (let use = firstUse[choice[item]]; use < firstUse[choice[item] + 1]; use++)
        slack[row[use]] -= amount[use];
    }
    return bound < this.floor ? -Infinity : bound;
  }
}

/** No solution of the knapsack is worth more. `effort` is about how many uses may be read. */
export function lagrangianBound(knapsack: Knapsack, effort: number): number {
  const subgradient = new Subgradient(knapsack);
  const { firstOption, limits, row, worth } = knapsack;
  const whole = { from: new Int32Array(firstOption.slice(0, -1)), to: new Int32Array(firstOption.slice(1)) };
  const step = subgradient.firstStep(whole);
  const open = [subgradient.lower(whole, new Float64Array(limits.length), BOUNDS.rootSteps, step)];

  // Effort that is left goes on dividing the weakest branch, since multipliers alone let a project be done in parts.
  const perStep = row.length + 3 * worth.length + 10 * (limits.length + firstOption.length);
  const branches = Math.min(BOUNDS.maxBranches, (effort / perStep - BOUNDS.rootSteps) / BOUNDS.branchSteps);
  for (let made = 2; made <= branches; made += 2) {
    const { from, to, doubt, multipliers, bound } = open[0];
    if (!doubt) break;
    const { item, option } = doubt;
    const halves = [
      { from, to: to.with(item, option) },
      { from: from.with(item, option), to },
    ].map((part) => subgradient.lower(part, multipliers, BOUNDS.branchSteps, step / 2));
    open.splice(0, 1, ...halves.map((half) => ({ ...half, bound: Math.min(half.bound, bound) })));
    open.sort((a, b) => b.bound - a.bound);
  }
  return open[0].bound;
}
