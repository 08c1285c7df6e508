import { below, seeded } from "../../src/model/random";

/** Tables of a plain task network: finish-to-start links and whole amounts of two per-period resources. */
export function networkTables(
  seed,
  { projects = 6, tasks = 5, horizon = 30, longest = 6, rate = 0, modes = 1, objective = "NPV" } = {},
) {
  const random = seeded(`network ${seed}`);
  const between = (least, most) => least + below(random, most - least + 1);
  const several = (count, make) => Array.from({ length: count }, (_, i) => make(i));
  const status = objective === "NPV" ? "" : "must";
  const rows = several(projects, (p) =>
    several(tasks, (j) => {
      const links = new Set(several(j === 0 ? 0 : between(0, 4), () => below(random, j)));
      const predecessors = [...links].map((i) => `T${i}${i % 3 === 2 ? " FS+1" : ""}`).join(", ");
      return several(modes, (mode) => [
        `P${p}`,
        `T${j}`,
        mode + 1,
        between(0, longest),
        predecessors,
        between(0, 6),
        between(0, 12) / 2,
        between(1, 9),
      ]);
    }),
  );
  return {
    Settings: [
      ["Setting", "Value"],
      ["Horizon", horizon],
      ["Discount rate", rate],
      ["Period", "week"],
      ["Objective", objective],
    ],
    Projects: [
      ["Project", "Status", "Benefit"],
      ...several(projects, (p) => [`P${p}`, status, between(10, 30)]),
    ],
    Tasks: [
      ["Project", "Task", "Mode", "Duration", "Predecessors", "Fitters", "Planners", "Steel"],
      ...rows.flat(2),
    ],
    Resources: [
      ["Resource", "Type", "Capacity", 2, 3],
      ["Fitters", "per period", 9, 4, 7],
      ["Planners", "per period", 8.5],
      ["Steel", "total", rows.flat(2).reduce((sum, row) => sum + Number(row.at(-1)), 0) / modes],
    ],
  };
}

/** What amounts are multiplied by, and a little more for each different amount: for lanes of 8 bits, of 16, and for floats. */
export const UNITS = {
  people: { scale: 37.5, odd: 0 },
  "hours and minutes": { scale: 7, odd: 1 / 20 },
  money: { scale: 1000, odd: Math.SQRT2 },
};

/** The same portfolio in other `UNITS`. Unit costs keep the money much as it was. */
export function inOtherUnits(portfolio, units) {
  const { scale, odd } = UNITS[units];
  const convert = (amount) => amount && amount * scale - odd * (Math.round(10 * amount) % 7);
  const demandOf = ({ resource, amount, spread, profile }) =>
    profile
      ? { resource, profile: profile.map(convert) }
      : spread
        ? { resource, spread: convert(spread) }
        : { resource, amount: convert(amount) };
  const taskOf = (task) => ({
    ...task,
    modes: task.modes.map((mode) => ({ ...mode, demands: mode.demands.map(demandOf) })),
  });
  return {
    ...portfolio,
    projects: portfolio.projects.map((project) => ({ ...project, tasks: project.tasks.map(taskOf) })),
    resources: portfolio.resources.map((resource) => ({
      ...resource,
      capacity: resource.capacity.map((each) => each * scale),
      unitCost: resource.unitCost / scale,
    })),
  };
}
