import type { Knapsack } from "./knapsack";

const [FREE, TAKEN, LEFT] = [0, 1, 2];
const ROOT_STEPS = 250;
const BRANCH_STEPS = 40;
const MOST_BRANCHES = 300;

/** A part of the knapsack's solutions, with the prices that bound it best. */
interface Branch {
  fixed: Uint8Array;
  prices: Float64Array;
  bound: number;
  step: number;
  /** The item about which the prices were most in two minds, or −1. */
  doubt: number;
}

/** Any prices on the rows give a bound: the limits at those prices, and each item's best profit after paying them. */
class Pricing {
  /** The limits less the use of the options that were last found best. */
  private readonly slack: Float64Array;
  private readonly taken: Uint8Array;
  /** Evens out rows that are measured in different units. */
  private readonly weight: Float64Array;
  /** Every solution is worth more, so a bound below this shows that there is none. */
  private readonly floor: number;
  private readonly row: Int32Array;
  private readonly amount: Float64Array;

  constructor(private readonly knapsack: Knapsack) {
    const { limits, groups, required, firstOption, firstUse } = knapsack;
    [this.row, this.amount] = [Int32Array.from(knapsack.row), Float64Array.from(knapsack.amount)];
    this.floor = 2 * knapsack.worth.reduce((sum, each) => sum + Math.min(0, each), -1);
    this.slack = new Float64Array(limits.length);
    this.taken = new Uint8Array(required.length);
    this.weight = new Float64Array(limits.length);
    for (let item = 0; item < required.length; item++)
      for (let use = firstUse[firstOption[item]]; use < firstUse[firstOption[item + 1]]; use++)
        this.weight[this.row[use]] += this.amount[use] ** 2 / (firstOption[item + 1] - firstOption[item]);
    for (const { first, count } of groups) {
      const squares = this.weight.subarray(first, first + count).reduce((sum, each) => sum + each, 0);
      this.weight.fill(squares > 0 ? count / squares : 0, first, first + count);
    }
  }

  /** Barahona and Anbil's volume algorithm: step from the best prices so far against the running mean of the slack. */
  lower(fixed: Uint8Array, prices: Float64Array, steps: number, step?: number): Branch {
    let bound = this.boundAt(fixed, prices);
    const direction = this.slack.slice();
    const share = Float64Array.from(this.taken);
    const excess = direction.reduce((sum, slack, i) => sum + this.weight[i] * Math.min(0, slack) ** 2, 0);
    step ??= excess > 0 ? (0.2 * Math.max(Math.abs(bound), 1e-9)) / excess : 0;
    const [best, trial] = [prices.slice(), prices.slice()];
    for (let n = 0; n < steps && step > 0 && bound > -Infinity; n++) {
      for (let i = 0; i < trial.length; i++) trial[i] = best[i] - step * this.weight[i] * direction[i];
      for (const { first, count } of this.knapsack.groups) makeFalling(trial, first, first + count);
      const found = this.boundAt(fixed, trial);
      const recent = Math.max(0.05, 1 / (n + 2));
      for (let i = 0; i < trial.length; i++) direction[i] += recent * (this.slack[i] - direction[i]);
      for (let item = 0; item < share.length; item++)
        share[item] += recent * (this.taken[item] - share[item]);
      step *= found < bound ? 1.25 : 0.92;
      if (found < bound) best.set(trial);
      bound = Math.min(bound, found);
    }
    return { fixed, prices: best, bound, step, doubt: this.mostInDoubt(share) };
  }

  private mostInDoubt(share: Float64Array): number {
    const { worth, firstOption } = this.knapsack;
    let [doubt, most] = [-1, 0];
    share.forEach((part, item) => {
      const stake = Math.min(part, 1 - part) * Math.abs(worth[firstOption[item]]);
      if (stake > most) [doubt, most] = [item, stake];
    });
    return doubt;
  }

  private boundAt(fixed: Uint8Array, prices: Float64Array): number {
    const { limits, firstOption, firstUse, worth } = this.knapsack;
    const { row, amount, slack, taken } = this;
    slack.set(limits);
    let paid = 0;
    for (let i = 0; i < limits.length; i++) paid += prices[i] * Math.abs(limits[i]);
    // Allows for rounding in the difference of two large sums.
    let bound = 1e-13 * paid;
    for (let i = 0; i < limits.length; i++) bound += prices[i] * limits[i];
    for (let item = 0; item < taken.length; item++) {
      let [choice, most] = [-1, fixed[item] === TAKEN ? -Infinity : 0];
      for (let option = firstOption[item]; fixed[item] !== LEFT && option < firstOption[item + 1]; option++) {
        let profit = worth[option];
        for (let use = firstUse[option], end = firstUse[option + 1]; use < end; use++)
          profit -= prices[row[use]] * amount[use];
        if (profit <= most) continue;
        choice = option;
        most = profit;
      }
      bound += most;
      taken[item] = Number(choice >= 0);
      if (choice >= 0)
        for (let use = firstUse[choice]; use < firstUse[choice + 1]; use++) slack[row[use]] -= amount[use];
    }
    return bound < this.floor ? -Infinity : bound;
  }
}

/** Moves a run of prices to the nearest that never rise and are not negative, by pooling neighbours. */
function makeFalling(prices: Float64Array, first: number, end: number): void {
  for (let last = first + 1; last < end; last++) {
    let [from, sum] = [last, prices[last]];
    while (from > first && prices[from - 1] * (last - from + 1) < sum) sum += prices[--from];
    if (from < last) prices.fill(sum / (last - from + 1), from, last + 1);
  }
  for (let i = end - 1, floor = 0; i >= first; i--) floor = prices[i] = Math.max(prices[i], floor);
}

/** No solution of the knapsack is worth more. `effort` is about how many uses may be priced. */
export function lagrangianBound(knapsack: Knapsack, effort: number): number {
  const pricing = new Pricing(knapsack);
  const { required, limits, row, worth } = knapsack;
  const fixed = Uint8Array.from(required, (isRequired) => (isRequired ? TAKEN : FREE));
  const open = [pricing.lower(fixed, new Float64Array(limits.length), ROOT_STEPS)];

  // Effort that is left goes on splitting the weakest branch, since no project can be done in part.
  const steps = effort / (row.length + 4 * worth.length + 20 * limits.length + 100) - ROOT_STEPS;
  const branches = Math.min(MOST_BRANCHES, steps / BRANCH_STEPS);
  for (let made = 2; made <= branches && open[0].doubt >= 0; made += 2) {
    const parent = open.shift()!;
    for (const choice of [TAKEN, LEFT]) {
      const child = pricing.lower(
        parent.fixed.with(parent.doubt, choice),
        parent.prices,
        BRANCH_STEPS,
        4 * parent.step,
      );
      open.push({ ...child, bound: Math.min(child.bound, parent.bound) });
    }
    open.sort((a, b) => b.bound - a.bound);
  }
  return open[0].bound;
}
