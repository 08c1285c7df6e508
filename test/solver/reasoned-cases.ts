// Portfolios small enough to see why the optimum is what it is.
// `needsSearch` marks those on which one greedy pass need not find it.

const settings = (values) => [["Setting", "Value"], ...Object.entries(values)];
const resource = (Type, Capacity) => [
  ["Resource", "Type", "Capacity"],
  ["Team", Type, Capacity],
];
const rule = (...row) => [["Rule", "Projects", "Value"], row];

/** There is room for A alone, or for two of B, C and D. */
const knapsack = ({ A = {}, B = {}, D = {} } = {}) => ({
  Projects: [
    ["Project", "NPV", "Team", "Status", "Requires", "Excludes"],
    ...[
      ["A", 14, 6, A],
      ["B", 10, 5, B],
      ["C", 9, 5, {}],
      ["D", -2, 5, D],
    ].map(([id, npv, use, { status = "", requires = "", excludes = "" }]) => [
      id,
      npv,
      use,
      status,
      requires,
      excludes,
    ]),
  ],
  Resources: resource("total", 10),
});

const selection = [
  {
    title: "prefers B and C, 19, to the best single project",
    tables: knapsack(),
    optimum: 19,
    needsSearch: true,
  },
  { title: "takes A, 14, once B excludes C", tables: knapsack({ B: { excludes: "C" } }), optimum: 14 },
  {
    title: "takes a must that loses 2, and B with it",
    tables: knapsack({ D: { status: "must" } }),
    optimum: 8,
  },
  {
    title: "does without A when what it requires leaves it no room",
    tables: knapsack({ A: { requires: "D" } }),
    optimum: 19,
  },
  {
    title: "takes a project that loses 2 for the sake of one that requires it and earns 10",
    tables: {
      Projects: [
        ["Project", "NPV", "Requires"],
        ["B", 10, "D"],
        ["D", -2, ""],
      ],
    },
    optimum: 8,
  },
  {
    title: "meets at least 1 of the loser, and adds B",
    tables: { ...knapsack(), Rules: rule("at least", "D", 1) },
    optimum: 8,
  },
  {
    title: "meets exactly 1 of A and D with A",
    tables: { ...knapsack(), Rules: rule("exactly", "A, D", 1) },
    optimum: 14,
  },
  {
    title: "takes A, 14, when B comes only with the loser, for 8",
    tables: { ...knapsack(), Rules: rule("all or none", "B, D", "") },
    optimum: 14,
  },
].map((each) => ({ ...each, isRoadmap: true }));

const oneProject = (Objective, Horizon) => ({
  Settings: settings({ Objective, Horizon }),
  Projects: [
    ["Project", "Status"],
    ["P", "must"],
  ],
});

export const REASONED_CASES = [
  ...selection,
  {
    title: "takes the loser for a synergy: 9 − 2 + 20",
    tables: { ...knapsack(), Rules: rule("synergy", "C, D", 20) },
    optimum: 27,
    needsSearch: true,
  },
  {
    title: "puts the richer project first: 8 / 2 + 4 / 4",
    tables: {
      Settings: settings({ Horizon: 2, "Discount rate": "100%" }),
      Projects: [
        ["Project", "Benefit", "Team"],
        ["A", 4, 1],
        ["B", 8, 1],
      ],
      Resources: resource("carry over", 1),
    },
    optimum: 5,
    isRoadmap: true,
  },
  {
    title: "waits for a benefit that rises to 9",
    tables: {
      Settings: settings({ Horizon: 3 }),
      Projects: [["Project"], ["A"]],
      Benefits: [
        ["Project", 1, 2, 3],
        ["A", 1, 9, 4],
      ],
    },
    optimum: 9,
    needsSearch: true,
    isRoadmap: true,
  },
  {
    title: "keeps all four kinds of link: B runs 3–4, C ends in 5, D in 7, and E runs 8–9",
    tables: {
      ...oneProject("Finish", 12),
      Tasks: [
        ["Project", "Task", "Duration", "Predecessors"],
        ["P", "A", 3, ""],
        ["P", "B", 2, "A SS+2"],
        ["P", "C", 1, "B FF+1"],
        ["P", "D", 1, "C SF+3"],
        ["P", "E", 2, "D"],
      ],
    },
    optimum: 9,
  },
  {
    title: "spends a total on the fast mode that saves most: 1 + 3",
    tables: {
      ...oneProject("Finish", 10),
      Tasks: [
        ["Project", "Task", "Mode", "Duration", "Predecessors", "Team"],
        ["P", "A", "fast", 1, "", 2],
        ["P", "A", "slow", 5, "", 0],
        ["P", "B", "fast", 1, "A", 2],
        ["P", "B", "slow", 3, "", 0],
      ],
      Resources: resource("total", 3),
    },
    optimum: 4,
    needsSearch: true,
  },
  {
    title: "splits a task round a period with no capacity",
    tables: {
      ...oneProject("Finish", 4),
      Tasks: [
        ["Project", "Task", "Duration", "Split", "Team"],
        ["P", "A", 2, "yes", 1],
      ],
      Resources: [
        ["Resource", "Capacity", 2],
        ["Team", 1, 0],
      ],
    },
    optimum: 3,
  },
  {
    title: "holds A back to period 3, the only one with room for it beside its follower",
    tables: {
      ...oneProject("Finish", 3),
      Tasks: [
        ["Project", "Task", "Duration", "Predecessors", "Team"],
        ["P", "A", 1, "", 1],
        ["P", "B", 3, "A FF", 1],
      ],
      Resources: [
        ["Resource", "Capacity", 3],
        ["Team", 1, 2],
      ],
    },
    optimum: 3,
  },
  {
    title: "gives both tasks to the cheaper person, in turn: 4 periods at 1",
    tables: {
      ...oneProject("People cost", 4),
      Tasks: [
        ["Project", "Task", "Duration", "Welding"],
        ["P", "A", 2, 1],
        ["P", "B", 2, 1],
      ],
      People: [
        ["Person", "Skill", "Cost"],
        ["W1", "Welding", 5],
        ["W2", "Welding", 1],
      ],
    },
    optimum: 4,
    needsSearch: true,
  },
  {
    title: "levels the load by doing in turn what could be done at once",
    tables: {
      ...oneProject("Variation", 4),
      Tasks: [
        ["Project", "Task", "Duration", "Team"],
        ["P", "A", 2, 1],
        ["P", "B", 2, 1],
      ],
      Resources: resource("per period", 2),
    },
    optimum: 0,
    needsSearch: true,
  },
];
