import { between, capacitiesFor, codes, network, networkTables, settings, times, type Family } from "./draws";

const TASKS_PER_PROJECT = [10, 30, 90, 5];

/** The counts of projects, tasks and resources are paper B's. It gives no money, capacities or horizon. */
export const npv: Family = {
  about: "paper B: projects of 5 to 90 tasks, for the most NPV",
  sizes: [5],
  generate(random, size, variant) {
    const tasks = TASKS_PER_PROJECT[variant % TASKS_PER_PROJECT.length];
    const networks = times(size, () => network(random, tasks, 1 + (variant % 3), [1, 10]));
    const horizon = 2 * Math.max(...networks.map(({ length }) => length));
    return {
      Settings: settings({ Horizon: horizon, Period: "week", "Discount rate": 0.2 }),
      Projects: [["Project", "Benefit"], ...codes("P", size).map((id) => [id, between(random, 500, 1500)])],
      ...networkTables(networks, capacitiesFor(networks, 0.9, horizon)),
    };
  },
};
