import type { Search } from "../../engine/search";
import type { Matrix } from "./matrix-rows";
import type { BlockModel } from "./model";
import { PRICING } from "./parameters";
import type { Pool } from "./pool";
import type { Relaxation } from "./relaxation";
import { Subproblem } from "./subproblem";
import type { Threshold } from "./timing";
import { amountsOf, gainOf, gainsOf, type Gains } from "./ways";

const SET_UP = 20;
const STATES_PER_EVALUATION = 40;

/** What each term gains once the limits that it takes from are paid for at the multipliers. */
export function netGains(
  { problem }: BlockModel,
  matrix: Matrix,
  relaxation: Relaxation,
  point: Float64Array,
): Gains {
  const { projects, horizon } = problem;
  const [gains, prices] = [gainsOf(problem), matrix.pricesAt(point)];
  const byTime = new Map<number, Float64Array>();
  const charge = ({ project, isFinish, time }: Threshold, cost: number): void => {
    const key = 2 * project + isFinish;
    if (!byTime.has(key)) byTime.set(key, new Float64Array(horizon + 1));
    for (let t = Math.min(time, horizon), costs = byTime.get(key)!; t >= 0 && cost !== 0; t--)
      costs[t] += cost;
  };
  matrix.chargeLinks(point, charge);
  relaxation.chargeTiming(point, charge);
  const costAt = (option: number, isFinish: number, time: number): number =>
    byTime.get(2 * projects.choiceSets.of[option] + isFinish)?.[time] ?? 0;
  return {
    constant: gains.constant,
    ofStart: (option, start) =>
      gains.ofStart(option, start) - prices.ofProject(option) - costAt(option, 0, start),
    ofWork: (mode, start) => gains.ofWork(mode, start) - prices.ofWork(mode, start),
    ofFinish: (option, finish, amount) =>
      gains.ofFinish(option, finish, amount) -
      amount * prices.ofFinish(option, finish) -
      costAt(option, 1, finish),
  };
}

/**
 * Prices projects at the multipliers that the relaxation was last evaluated at, and adds to the pool up to `quota`
 * promising ways of each. With a quota of 0 it prices all, and gives how much more than the pool's own bound any
 * unbroken plan can be worth.
 */
export function generateColumns(
  model: BlockModel,
  search: Search,
  relaxation: Relaxation,
  point: Float64Array,
  pool: Pool,
  quota: number,
): number {
  const { problem, patterns, typicalValue } = model;
  const { members, count } = problem.projects.choiceSets;
  const gains = netGains(model, model.matrix!, relaxation, point);
  const temperature = PRICING.temperature * typicalValue;
  let excess = 0;
  for (let p = 0; p < count; p++) {
    const known = relaxation.gain
      .subarray(patterns.first[p], patterns.first[p + 1])
      .reduce((best, gain) => Math.max(best, gain));
    let most = known;
    for (const option of members.items.subarray(members.from[p], members.from[p + 1])) {
      let room = pool.options.has(option) ? quota : 0;
      if (quota > 0 && room === 0) continue;
      for (const amount of problem.windows.possible[option]
        ? amountsOf(problem.portfolio.projects[option])
        : []) {
        const subproblem = new Subproblem(problem, option, amount, gains);
        subproblem.solve(PRICING.slight * typicalValue);
        most = Math.max(most, subproblem.bound);
        const least = known - PRICING.reach * temperature;
        for (
          let draw = 0, misses = 0;
          room > 0 && misses < PRICING.patience && subproblem.bound > least;
          draw++
        ) {
          const way = subproblem.draw(draw === 0 ? 0 : temperature, search.random);
          if (way && gainOf(problem, gains, way) > least && pool.add(way)) room--;
          else misses++;
        }
        search.spend(SET_UP + Math.round(subproblem.work / STATES_PER_EVALUATION));
      }
    }
    excess += most - known;
  }
  // An allowance for rounding in the messages.
  return excess + 1e-9 * count * typicalValue;
}
