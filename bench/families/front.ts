import { between, codes, settings, sum, times, type Family } from "./draws";

/** Paper C's Tables 6 to 9: low, moderate and high complexity, and large. `room` is about how many projects fit at once. */
const LEVELS = [
  { upTo: 8, durations: [1, 3], resources: [1, 2], room: 4, clash: 0.1, horizon: 1 },
  { upTo: 11, durations: [3, 7], resources: [2, 4], room: 3, clash: 0.2, horizon: 0.8 },
  { upTo: 14, durations: [7, 10], resources: [4, 5], room: 2, clash: 0.3, horizon: 0.5 },
  { upTo: Infinity, durations: [10, 15], resources: [4, 5], room: 2, clash: 0.3, horizon: 0.5 },
];

export const front: Family = {
  about: "paper C: single blocks, for NPV against Variation",
  sizes: [7, 10, 13, 18],
  generate(random, size) {
    const level = LEVELS.find(({ upTo }) => size <= upTo)!;
    const within = ([least, most]: number[]): number => between(random, least, most);
    const [projects, resources] = [codes("P", size), codes("R", within(level.resources))];
    const durations = times(size, () => within(level.durations));
    const [longest, all] = [Math.max(...durations), sum(durations)];
    const drawn = within([level === LEVELS[0] ? Math.ceil(0.8 * all) : longest, all]);
    const horizon = Math.max(longest, Math.round(level.horizon * drawn));
    return {
      Settings: settings({ Horizon: horizon, "Benefits by": "start", Objective: "NPV, Variation" }),
      Projects: [
        ["Project", "Duration", "Excludes", ...resources],
        ...projects.map((id, p) => [
          id,
          durations[p],
          projects
            .slice(0, p)
            .filter(() => random() < level.clash)
            .join(", "),
          ...resources.map(() => within([10, 15])),
        ]),
      ],
      Resources: [["Resource", "Capacity"], ...resources.map((id) => [id, level.room * within([10, 15])])],
      Benefits: [
        ["Project", ...times(horizon, (t) => t + 1)],
        ...projects.map((id) => [id, ...times(horizon, () => within([100, 999])).sort((a, b) => b - a)]),
      ],
    };
  },
};
