import type { Problem } from "../compile/problem";
import { listAt } from "../compile/lists";
import { square } from "../model/math";
import { numbersBelow, seeded } from "../model/random";

/** How many orders of preference among people a search can choose from, for each task. */
export const PREFERENCES = 64;

/**
 * Order 0 takes the cheapest or else the least sought-after people first. Higher orders stray further from it.
 * Laid end to end.
 */
export function preferenceOrders(problem: Problem, byCost: boolean): Int32Array {
  const { count, skills, skillsOf, cost } = problem.people;
  const { seats, duration } = problem.modes;
  const scarcity = skills.map((_, skill) => {
    const work = duration.reduce(
      (sum, periods, mode) => sum + periods * seats[mode * skills.length + skill],
      0,
    );
    return work / Math.max(1, skillsOf.items.filter((each) => each === skill).length);
  });
  const worth = Array.from({ length: count }, (_, person) => {
    const own = listAt(skillsOf, person);
    const demand = own.reduce((sum, skill) => sum + scarcity[skill], 0);
    return byCost
      ? own.reduce((sum, skill) => sum + cost[person * skills.length + skill], 0) / own.length + 1e-9 * demand
      : demand;
  });
  const spread = worth.reduce((most, each) => Math.max(most, each), 0) || 1;
  const random = seeded("crews");
  const orders = new Int32Array(PREFERENCES * count);
  for (let order = 0; order < PREFERENCES; order++) {
    const keys = worth.map((each) => each + 2 * spread * square(order / PREFERENCES) * random());
    orders.set(
      numbersBelow(count).sort((a, b) => keys[a] - keys[b]),
      order * count,
    );
  }
  return orders;
}
