// Paper E's two kinds of case.
import { between, codes, network, networkTables, settings, times, type Family, type Row } from "./draws";

const THE_PROJECT: Row[] = [
  ["Project", "Status"],
  ["P1", "must"],
];

/** Like the three on which it compares its methods (section 4.2). */
export const finish: Family = {
  about: "paper E: one project in one mode, for the earliest Finish",
  sizes: [20, 25, 37],
  generate: (random, size, variant) => {
    const capacities = times([1, 3][variant % 2], () => between(random, 12, 18));
    return {
      Settings: settings({ Objective: "Finish" }),
      Projects: THE_PROJECT,
      ...networkTables([network(random, size, capacities.length, [1, 10])], capacities),
    };
  },
};

const SKILLS = codes("S", 3);
const PEOPLE = codes("W", 6);

/** Its full model. A faster mode takes more of the resource, and more people. */
export const crews: Family = {
  about: "paper E: one project with modes, splits and skilled people, for the earliest Finish",
  sizes: [15, 30, 50],
  generate(random, size) {
    const tasks = network(random, size, 1, [4, 12]).tasks.flatMap(
      ({ id, duration, predecessors, demands }) => {
        const [skill, cash] = [between(random, 0, SKILLS.length - 1), between(random, 100, 300)];
        const split = random() < 0.3 ? "yes" : "no";
        return times(between(random, 1, 3), (faster) => [
          ...["P1", id, `M${faster + 1}`, Math.ceil(duration / (1 + faster / 2))],
          ...(faster === 0 ? [predecessors, split] : [null, null]),
          ...[cash, demands[0] + 2 * faster],
          ...SKILLS.map((_, s) => (s === skill ? 1 + Math.min(1, faster) : 0)),
        ]);
      },
    );
    return {
      Settings: settings({
        Objective: "Finish",
        Horizon: 12 * size,
        Period: "week",
        "Discount rate": 0.25,
        Discounting: "continuous",
      }),
      Projects: THE_PROJECT,
      Tasks: [
        ["Project", "Task", "Mode", "Duration", "Predecessors", "Split", "Cash flow", "R1", ...SKILLS],
        ...tasks,
      ],
      Resources: [
        ["Resource", "Capacity"],
        ["R1", between(random, 16, 22)],
      ],
      People: [
        ["Person", "Skill", "Cost"],
        ...PEOPLE.flatMap((person, w) =>
          SKILLS.filter((_, s) => s === w % SKILLS.length || random() < 0.3).map((skill) => [
            person,
            skill,
            between(random, 40, 70),
          ]),
        ),
      ],
    };
  },
};
