import { between, capacitiesFor, codes, network, networkTables, settings, times, type Family } from "./draws";

const HORIZON = 200;

/** The sizes, durations and benefits are paper A's. It gives no tasks per project, demands, capacities or horizon. */
export const tasks: Family = {
  about: "paper A: projects of 5 to 10 tasks, for the most benefit",
  sizes: [10, 30, 50, 100],
  generate(random, size, variant) {
    const networks = times(size, () => network(random, between(random, 5, 10), [2, 4][variant % 2], [5, 30]));
    return {
      Settings: settings({ Horizon: HORIZON }),
      Projects: [["Project", "Benefit"], ...codes("P", size).map((id) => [id, between(random, 10, 30)])],
      ...networkTables(networks, capacitiesFor(networks, 0.5, HORIZON)),
    };
  },
};
