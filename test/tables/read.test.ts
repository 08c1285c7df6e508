import { describe, expect, test } from "vitest";
import { periodLabel } from "../../src/model/calendar";
import { Resolver } from "../../src/tables/claims/resolver";
import { openTables } from "../../src/tables/structure/open";
import { Problems } from "../../src/tables/claims/problems";
import { readRunSettings } from "../../src/tables/records/run-settings";
import { settingEntries } from "../../src/tables/structure/settings";
import { gridOf, meaning, read, type Typed } from "../support/reading";

const one = { Projects: "Project|NPV\nA|5" };

describe("the tables", () => {
  const whole = read({
    Settings:
      "Horizon|6\nDiscount rate|0.1\nPeriod|quarter\nDiscounting|mid\nObjective|NPV, Finish\nWeights|3, 1\nSeed|7",
    Projects: `
      Project|Name|Status|Benefit|NPV|Earliest start|Deadline|Requires|After|Excludes|Duration|Staff|Capex (total)|Weld
      A|Alpha|must|10||2|6||||2|1|30|1
      B||||5|||A|A SS+1|C||4
      C||never|7`,
    Tasks: `
      Project|Task|Mode|Duration|Cash flow|Predecessors|Split|Staff|Weld
      C|Fit|slow|3|-2|Dig FF-1|yes|1|0
      C|Dig||0
      C|Fit|fast|1||||2|1`,
    Resources: "Resource|Type|Capacity|Unit cost|1|2\nStaff||3||0\nCapex|carry over|20|0.5",
    Profiles: "Project|Item|1|2|3\nB|Staff|1||2\nB|Cash flow|-4|9",
    Benefits: "Project|1|2|3\nA||8",
    Rules: "Rule|Projects|Value\nat most|A, B|1\nall or none|A, C\nsynergy|A, B|-3",
    People: "Person|Skill|Cost\nW1|Weld|4\nW1|Paint|2",
  });
  const [a, b, c] = whole.sound.projects;

  test("settings, resources, rules and people", () => {
    expect(meaning(whole.sound)).toMatchObject({
      horizon: 6,
      discounting: { rate: 0.1, periodsPerYear: 4, convention: "mid" },
      objectives: ["NPV", "Finish"],
      weights: [0.75, 0.25],
      compensation: 0.6,
      resources: [
        { id: "Staff", type: "per period", capacity: [0, 3, 3, 3, 3, 3], unitCost: 0 },
        { id: "Capex", type: "carry over", unitCost: 0.5 },
      ],
      rules: [
        { kind: "at most", projects: ["A", "B"], value: 1 },
        { kind: "all or none", value: 0 },
        { kind: "synergy", value: -3 },
      ],
      people: [
        {
          id: "W1",
          skills: [
            { skill: "Weld", cost: 4 },
            { skill: "Paint", cost: 2 },
          ],
        },
      ],
    });
    expect(whole.run).toEqual({ seed: 7 });
  });

  test("a project without tasks is one task, and a profile outranks a column", () => {
    expect(a).toMatchObject({
      name: "Alpha",
      status: "must",
      benefits: [0, 8],
      earliestStart: 2,
      deadline: 6,
    });
    expect(a.tasks[0].modes[0]).toMatchObject({
      duration: 2,
      demands: [
        { resource: 0, amount: 1 },
        { resource: 1, spread: 30 },
      ],
      crew: [{ skill: "Weld", count: 1 }],
    });
    expect(b).toMatchObject({
      requires: ["A"],
      excludes: ["C"],
      after: [{ from: "A", kind: "SS", lag: 1 }],
      cashProfile: [-4, 9],
    });
    expect(b.tasks[0].modes[0]).toMatchObject({
      duration: 3,
      demands: [{ resource: 0, profile: [1, 0, 2] }],
    });
  });

  test("a task's rows are its modes, in any order", () => {
    expect(c.tasks).toMatchObject([
      {
        id: "Fit",
        split: true,
        predecessors: [{ from: "Dig", kind: "FF", lag: -1 }],
        modes: [
          { id: "slow", duration: 3, cashFlow: -2, crew: [] },
          { id: "fast", duration: 1 },
        ],
      },
      { id: "Dig", modes: [{ id: "1", duration: 0 }] },
    ]);
  });

  test("records remember their cells", () => {
    const cells = [
      whole.sound.places!.horizon,
      a.places!.deadline,
      b.places!.after,
      c.tasks[0].modes[1].places!.duration,
      ...whole.sound.resources[0].capacityPlaces!.slice(1, 3),
    ];
    expect(cells.map((place) => `${place!.table} ${place!.cell}`)).toEqual([
      "Settings B2",
      "Projects G2",
      "Projects I3",
      "Tasks D4",
      "Resources C2",
      "Resources C2",
    ]);
  });
});

describe("the horizon", () => {
  const timed = { Projects: "Project|Status|Duration|Crew\nA|must|3|1\nB|must|4|1" };
  test.each<[string, Typed, number]>([
    ["is the rows of Periods", { ...timed, Periods: "Period|Label\n1|a\n2|b\n3|c\n4|d\n5|e" }, 5],
    ["else the period columns", { ...timed, Resources: "Resource|1|2|3|4\nCrew|1|1|1|1" }, 4],
    ["else 1 where nothing lasts", one, 1],
    [
      "else enough to do all in turn",
      { ...timed, Settings: "Objective|Finish", Resources: "Resource|Capacity\nCrew|1" },
      7,
    ],
    ["may have a unit", { ...one, Settings: "Period|quarter\nHorizon|3 years" }, 12],
    ["may be a date", { ...one, Settings: "Start date|2027-01-01\nHorizon|2030-12-31" }, 4],
  ])("%s", (_, tables, horizon) => expect(read(tables).sound.horizon).toBe(horizon));

  test("leaves time to save up a carried budget", () => {
    const saving = read(
      { ...timed, Resources: "Resource|Type|Capacity\nCrew|carry over|0.25" },
      { objective: "finish" },
    );
    expect(saving.sound.horizon).toBeGreaterThanOrEqual(28);
  });
});

test.each([
  ["likely", 4, 200, 20],
  ["expected", 5, 325, 20.5],
  ["upper", 5, 280, 20.5],
  ["lower", 3, 120, 20.5],
  ["cautious", 8, 120, 36],
])("the %s estimate", (kind, duration, benefit, cost) => {
  const { projects, people } = read({
    Settings: `Horizon|9\nEstimate|${kind}\nOptimism|0.7`,
    Projects:
      "Project|Benefit|Benefit low|Benefit (high)|Duration|Optimistic duration|Duration max\nA|200|100|600|4|2|9",
    People: "Person|Skill|Cost|Cost low|Cost high\nW|S|20|12.857142857142858|40",
  }).sound;
  expect(projects[0].tasks[0].modes[0]).toMatchObject({
    duration,
    estimates: { duration: { low: 2, likely: 4, high: 9 } },
  });
  expect(projects[0].benefit).toBeCloseTo(benefit);
  expect(people[0].skills[0].cost).toBeCloseTo(cost);
});

describe("dates", () => {
  const deadline = (settings: string, cell: string) =>
    read({
      Settings: `Horizon|99\n${settings}`,
      Projects: `Project|NPV|Earliest start|Deadline\nA|1|${cell}|${cell}`,
    }).sound.projects.map((project) => [project.earliestStart, project.deadline])[0];
  const quarters = "Period|quarter\nStart date|2027-01-01";
  test.each([
    [quarters, "2027-06-30", 2, 2],
    [quarters, "46568", 2, 2],
    [quarters, "30/06/2027", 2, 2],
    [quarters, "Wed 6/30/27 5:00 PM", 2, 2],
    [quarters, "30-Jun-27 A", 2, 2],
    [quarters, "June 30, 2027", 2, 2],
    [quarters, "1.7.2027", 3, 3],
    [quarters, "Q3 2028", 7, 7],
    [quarters, "2028", 5, 8],
    [quarters, "Year 2", 5, 8],
    ["Start date|2026-07-01", "FY2028", 2, 2],
    ["Start date|2026-07-01", "2028/29", 3, 3],
    ["Start date|2027", "01/02/2028", 2, 2],
    ["Period|month\nStart date|Jan 2027", "Mar-27", 3, 3],
    ["Period|day\nStart date|2027-01-04", "2027-01-09", 6, 5],
    ["Period|week\nStart date|2027-01-04", "2027-01-11", 2, 2],
  ])("%j places %s", (settings, cell, first, last) =>
    expect(deadline(settings, cell)).toEqual([first, last]),
  );

  test.each([
    ["FY2027|FY2028|FY2029", "year", "FY2028"],
    ["2027|2028|2029", "year", "2028"],
    ["2026/27|2027/28|2028/29", "year", "2027/28"],
    ["Q4 2027|Q1 2028|Q2 2028", "quarter", "2028 Q1"],
    ["FY27 Q4|FY28 Q1|FY28 Q2", "quarter", "FY2028 Q1"],
    ["Dec-27|Jan-28|Feb-28", "month", "2028 Jan"],
    ["46388|46478|46569", "quarter", "2027 Q2"],
    ["2027-12-31|2028-12-31|2029-12-31", "year", "2028"],
    ["01/01/2027|01/04/2027|01/07/2027", "quarter", "2027 Q2"],
    ["Year 1|Year 2|Year 3", "year", "2"],
    ["Year 0|Year 1|Year 2", "year", "2"],
    ["Q1|Q2|Q3", "quarter", "2"],
    ["Jan|Feb|Mar", "month", "2"],
    ["FY27 ($k)|FY28 ($k)|FY29 ($k)", "year", "FY2028"],
  ])("%s head periods", (headers, unit, label) => {
    const { resources, calendar } = read({ ...one, Resources: `Resource|${headers}\nCapex|5|6|7` }).sound;
    expect([resources[0].capacity, calendar.unit, periodLabel(calendar, 2)]).toEqual([
      [5, 6, 7],
      unit,
      label,
    ]);
  });

  test("labels from Periods name periods elsewhere", () => {
    const { projects, resources } = read({
      Periods: "Period|Label\n1|Spring\n2|Summer",
      Projects: "Project|NPV|Deadline\nA|1|summer",
      Resources: "Resource|Summer|Spring\nCapex|2|1",
    }).sound;
    expect([projects[0].deadline, resources[0].capacity]).toEqual([2, [1, 2]]);
  });
});

describe("bad input", () => {
  const timed = (Projects: string, more: Typed = {}) => ({ Settings: "Horizon|4", Projects, ...more });
  const capex = { Resources: "Resource|Capacity\nCapex|9" };
  test.each<[Typed, RegExp]>([
    [{}, /Projects null: No Projects table/],
    [{ Projects: "Project|NPV" }, /Projects A1: There are no projects/],
    [{ Projects: "Project|NPV\nGrid|1\ngrid|2" }, /A3: "grid" is also the project in A2/],
    [{ Projects: "Project|NPV\nA|1\n|7" }, /A3: .* no Project/],

    [{ Projects: "Project|NPV|Requires\nDepot|1\nB|1|Depott" }, /C3: "Depott" .* Did you mean "Depot"/],
    [{ Projects: "Project|Name|Requires\nA|Hub\nB|Hub\nC||hub" }, /C4: Several rows/],
    [{ Projects: "Project|NPV\nA|#REF!" }, /B2: NPV shows #REF!/],
    [{ Projects: "Project|NPV\nA|10-20" }, /B2: .* not a number/],

    [{ Projects: "Project|NPV|Duration\nA|1|2" }, /Settings null: The Horizon is missing/],
    [{ Projects: "Project|NPV|NPV low\nA|1|2" }, /C2: .* more than/],
    [timed("Project|Duration\nA|-2"), /B2: .* cannot be negative/],

    [timed("Project|After\nA|C\nB|A\nC|B\nD|C"), /B2: .* A after C after B after A/],
    [timed("Project|After\nA\nB|A-1"), /B3: "A-1" is not a project/],
    [timed("Project|Deadline\nA|2028-12-31"), /B2: .* needs a Start date/],
    [
      timed("Project|Duration\nA|1", { ...capex, Profiles: "Project|Item|1|2\nA|Capex|1|1" }),
      /Projects B2: .* for 2 periods/,
    ],
    [
      timed("Project\nA", { ...capex, Profiles: "Project|Item|1\nA|Capx|1" }),
      /Profiles B2: .* Did you mean "Capex"/,
    ],
    [timed("Project\nA", { Tasks: "Project|Task|Duration\nA|x|1\nA|x|2" }), /Tasks B3: .* add a Mode column/],
    [timed("Project\nA\nB", { Tasks: "Task|Duration\nx|1\ny|2" }), /Tasks A2: .* Add a Project column/],
    [
      timed("Project\nA", { Resources: "Resource|1|2|3|4\nCapex|1||1|1" }),
      /Resources C2: Capex has no capacity in period 2/,
    ],
    [timed("Project\nA", { Resources: "Resource|Type|1\nCapex|total|1" }), /needs one figure under Capacity/],
    [timed("Project\nA", { Rules: "Rule|Projects|Value\nat most|A" }), /Rules C2: This rule needs a Value/],
    [
      timed("Project|Benefit\nA|1", { Periods: "Period|Discount factor\n1|1\n2|0.9" }),
      /Periods B3: .* could fall in period 4/,
    ],
    [{ ...one, Settings: "Discount rate|8" }, /Settings B2: .* type 8%/],
    [{ ...one, Settings: "Discount rat|8%" }, /Settings A2: .* Did you mean "Discount rate"/],
    [{ ...one, Settings: "Discount rate (monthly)|1%" }, /Settings A2: .* yearly/],
    [{ ...one, Settings: "Horizon|2\nHorizon|3" }, /Settings A3: .* also set in B2/],
    [{ ...one, Settings: "Objective|NPV, Finish\nWeights|1" }, /Settings B3: .* Type 2 numbers/],
    [
      { ...one, Settings: "Period|quarter", Resources: "Resource|Type|Capacity\nCapex|annual|9" },
      /Resources B2: Type cannot be/,
    ],
    [
      { ...one, Settings: "Period|quarter", Resources: "Resource|Capacity|FY2027|FY2028\nCapex|1|9|9" },
      /C1: .* Set Period to year/,
    ],
    [
      { Settings: "Horizon|4\nStart date|01/02/2027", Projects: "Project|Deadline\nA|2028-12-31" },
      /B3: .* 2027-02-01 or 2027-01-02/,
    ],
    [
      { Settings: "Horizon|soon", Projects: "Project|Duration\nA|2", Resources: "Resource|1\nCapex|1" },
      /Settings B2/,
    ],
  ])("%# is one error that names its cell", (tables, message) => {
    const { errors, portfolio } = read(tables);
    expect(errors).toEqual([expect.stringMatching(message)]);
    expect(portfolio).toBeUndefined();
  });

  test("every problem is given at once", () => {
    const { errors } = read({
      Settings: "Horizon|0",
      Projects: "Project|NPV|Requires\nA|x|Z\nA|y",
      Rules: "Rule|Projects\nsome|A",
    });
    expect(errors.map((line) => line.split(":")[0]).sort()).toEqual([
      "Projects A3",
      "Projects B2",
      "Projects B3",
      "Projects C2",
      "Rules A2",
      "Settings B2",
    ]);
  });

  test.each<[Typed, RegExp]>([
    [{ Projects: "Project|NPV|Benfit\nA|1|2" }, /C1: .* Did you mean "Benefit"/],
    [{ Projects: "Project|NPV ($k)|Capex ($m)\nA|1|2", ...capex }, /C1: .* different scales/],
    [{ ...one, Settings: "Tax rate|0.2" }, /Settings A2: "Tax rate" is not a setting/],
    [{ ...one, ...capex }, /Resources A2: Nothing uses Capex/],
    [timed("Project|NPV|Duration\nA|1|1.5"), /C2: .* rounded up to 2 years/],
    [timed("Project|NPV|Duration|Deadline\nA|1|3|2"), /D2: A can never be selected/],
    [
      timed("Project|NPV|Status|Capex\nA|1|must|10", capex),
      /A2: A is mandatory, but cannot be done: it needs 10 of Capex/,
    ],
    [{ Projects: "Project|NPV\nNetworks\nA|1" }, /A2: "Networks" has no figures/],
  ])("%# is a warning only", (tables, message) => {
    const { warnings, portfolio } = read(tables);
    expect(warnings).toEqual([expect.stringMatching(message)]);
    expect(portfolio).toBeDefined();
  });
});

describe("an algorithm's parameters", () => {
  const cooling = (max: number) => [{ name: "cooling", about: "", default: 0.9, min: 0, max }];
  const algorithms = [
    { name: "auto", title: "", parameters: [] },
    { name: "sa", title: "", parameters: cooling(1) },
    { name: "sa-swap", title: "", parameters: cooling(5) },
  ];
  const run = (settings: string) => {
    const problems = new Problems();
    const { tables } = openTables(
      { Settings: gridOf(`Setting|Value\n${settings}`) },
      { problems, resolver: new Resolver() },
      false,
    );
    return {
      ...readRunSettings(settingEntries(tables.Settings), algorithms),
      cells: problems.list().map(({ cell }) => cell),
    };
  };

  test("go to every algorithm that has them, unless one is named", () => {
    expect(run("Algorithm|SA\nsa-swap cooling|3\nCooling|0.5")).toMatchObject({
      algorithm: "sa",
      parameters: { "sa cooling": 0.5, "sa-swap cooling": 3 },
    });
  });

  test("are checked against the chosen algorithm", () => {
    expect(run("Algorithm|sa\nCooling|3").cells).toEqual(["B3"]);
    expect(run("Algorithm|sa-swap\nCooling|3")).toEqual({
      algorithm: "sa-swap",
      parameters: { "sa-swap cooling": 3 },
      cells: [],
    });
  });
});
