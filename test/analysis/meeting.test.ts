import { describe, expect, it } from "vitest";
import { approvedSoFar, baselineInWords } from "../../src/analysis/baseline";
import { changeTrade } from "../../src/analysis/change-trade";
import { limitCalled, scaled } from "../../src/analysis/limits";
import { risk } from "../../src/analysis/risk/risk";
import { steered } from "../../src/analysis/steering";
import { worthByYear } from "../../src/analysis/worth-by-year";
import { fingerprint } from "../../src/report/kept-plan";
import { binsAround, budgetInWords } from "../../src/report/risk-sheet";
import { solve as anySolve } from "../../src/solver/solve";
import { limitsOf, loose, read, saying } from "../support/reading";

const solve = (portfolio, options) => anySolve(portfolio, { ...options, algorithm: "exact" });

describe("a limit for some periods", () => {
  const quarters = read({
    Projects: "Project|NPV|Capex\nA|1|1",
    Resources: "Resource|Type|Capacity\nCapex||10\nSteel|total|5",
    Rules: "Rule|Projects|Value|Of|In\nat most|all|8|Capex|each",
    Settings: "Horizon|6\nPeriod|quarter\nStart date|2027-07-01",
  }).sound;

  it.each([
    ["Capex in 2", "Capex in 2027 Q4", [10, 5, 10, 10, 10, 10]],
    ["capex in 2027", "Capex in 2027", [5, 5, 10, 10, 10, 10]],
    ["Capex in 2027 Q4 to 2028 Q1", "Capex in 2027 Q4 to 2028 Q1", [10, 5, 5, 10, 10, 10]],
    ["Capex in 3-6", "Capex in 2028", [10, 10, 5, 5, 5, 5]],
  ])("is named by %s", (typed, name, capacity) => {
    expect(limitCalled(quarters, typed).name).toBe(name);
    for (const each of [typed, name]) expect(limitsOf(scaled(quarters, each, 0.5)).Capex).toEqual(capacity);
  });

  it("may be a rule's, but not a total's or outside the plan", () => {
    expect(scaled(quarters, "Rule 1 in 2027", 0.5).rules.map(({ value }) => value)).toEqual([
      4, 4, 8, 8, 8, 8,
    ]);
    expect(() => scaled(quarters, "Steel in 2027", 0.5)).toThrow(/vary it as a whole/);
    expect(() => scaled(quarters, "Capex in 2029", 0.5)).toThrow(/a year \(2027 or 2028\)/);
  });

  const solverSheet = loose(
    "Project|NPV|Year 1|Year 2|Staff\nA|9|10|5|1\nB|4|0|16|1\nC|1|1|0|1\nBudget||10|20|9",
  ).sound;

  it("takes the years of a Solver sheet together", () => {
    expect(limitsOf(scaled(solverSheet, "all years", 0.5))).toEqual({
      "Year 1": [5],
      "Year 2": [10],
      Staff: [9],
    });
  });

  it("is worth most where the extra lets most in", async () => {
    // A alone is best. One more in year 1 admits C, and two more in year 2 admit B.
    const { years, verdict } = await worthByYear(
      solve,
      solverSheet,
      await solve(solverSheet),
      "Year 1 to Year 2",
    );
    expect(years.map(({ extra, gain, changes }) => [extra, gain, changes.added])).toEqual([
      [1, 1, ["C"]],
      [2, 4, ["B"]],
    ]);
    expect(verdict).toBe("More budget is worth most in Year 2: 2 more improves NPV by 4.");
  });
});

it("refuses a pin that no plan could keep, and two words on one project", () => {
  const portfolio = read({ Projects: "Project|NPV|Duration|Deadline\nA|1|2|3", Settings: "Horizon|5" }).sound;
  expect(() => steered(portfolio, [{ kind: "pin", project: "A", start: 3 }])).toThrow(
    "A can start only in periods 1 to 2.",
  );
  expect(() =>
    steered(portfolio, [
      { kind: "in", project: "A" },
      { kind: "out", project: "a" },
    ]),
  ).toThrow(/steered twice/);
});

describe("changes to the approved plan", () => {
  const portfolio = read({
    Projects: "Project|NPV|Capex|Baseline start\nOld|10|1|1\nBig|90|1|\nSmall|6|1|\nTiny|4|1|",
    Resources: "Resource|Capacity\nCapex|4",
    Settings: "Horizon|2\nChange cost|5",
  }).sound;

  it("are traded against what they gain", async () => {
    const present = await solve(portfolio);
    expect(baselineInWords(portfolio, present)).toBe(
      "2 changes to the approved plan, at a change cost of 10: adds Big and Small.",
    );
    const { points, verdict, proven } = await changeTrade(solve, portfolio, present);
    expect(points.map(({ changes, gain }) => [changes, gain])).toEqual([
      [0, 0],
      [1, 90],
      [2, 96],
      [3, 100],
    ]);
    expect([verdict, proven]).toEqual(["2 changes keep 96% of the gain that 3 would bring.", true]);
  });

  it("cannot fall in the past", async () => {
    const early = await solve(steered(portfolio, [{ kind: "pin", project: "Big", start: 1 }]));
    const { projects } = await approvedSoFar(solve, portfolio, early, 2, {});
    expect(projects.map(({ id, start }) => `${id} ${start}`)).toEqual(["Old 1", "Big 2", "Small 2"]);
  });
});

it("the years of a Solver sheet are named as those of any other plan", () => {
  const { sound } = loose("Project|NPV|Capex FY27|Capex FY28|Capex FY29\nA|9|4|2|1\nBudget||5|6|7");
  const capacityOf = (name) => limitCalled(sound, name).resource.capacity;
  expect(["Capex", "capex in FY28", "All years in FY28 to FY29"].map(capacityOf)).toEqual([
    [5, 6, 7],
    [6],
    [6, 7],
  ]);
  expect(() => capacityOf("Capex in FY30")).toThrow(/Choose Capex FY27, Capex FY28 or Capex FY29/);
});

describe("risk", () => {
  const sheet = (extra, a, b) =>
    loose(
      `Project|NPV|Capex FY27|Capex FY28|Max delay|${extra}\nA|100|40|20|1|${a}\nB|30||50|0|${b}\nBudget||50|100`,
    );
  const riskOf = async ({ sound }) => risk(sound, await solve(sound), { runs: 4000 });

  it("gives the chance of passing each year's budget, and takes the overspend off the NPV", async () => {
    // A's spend is from 1 to 1.5 times the plan, on a triangle: over 1.25 times in a quarter of the runs, and 7/6 on average.
    const found = await riskOf(sheet("Capex low|Capex high", "60|90", "|"));
    expect(found.budgets).toEqual([
      { resource: "Capex", year: "FY2027", planned: 40, limit: 50, chance: expect.closeTo(0.25, 1.4) },
      { resource: "Capex", year: "FY2028", planned: 70, limit: 100, chance: 0 },
    ]);
    expect([found.mean, found.drivers]).toEqual([
      expect.closeTo(120, 0),
      [{ id: "A", share: expect.closeTo(1) }],
    ]);
    expect(binsAround(found).filter(({ from, to }) => from <= 130 && 130 < to)).toHaveLength(1);
    expect((await riskOf(sheet("Capex high %", "50", ""))).mean).toBeCloseTo(found.mean);
  });

  it("says where a year's figures include the years before", async () => {
    const found = await riskOf(
      loose(
        "Project|NPV|Capex FY27|Capex FY28|Capex high %\nA|9|4|2|50\n\n\nResource|Type|FY27|FY28\nCapex|carry over|5|5",
      ),
    );
    expect(found.budgets.map((each) => [budgetInWords(each), each.planned])).toEqual([
      ["Capex to the end of FY2027", 4],
      ["Capex to the end of FY2028", 6],
    ]);
  });

  it("loses the value of a project that fails, but not its spend", async () => {
    // A is worth 100 or −60, and B 30 or −50, so their variances are as 160² to 80².
    const found = await riskOf(sheet("Probability of success", "0.5", "50%"));
    expect([found.p10, found.p90]).toEqual([-110, 130]);
    expect(found.drivers.map(({ share }) => share)).toEqual([expect.closeTo(0.8, 1), expect.closeTo(0.2, 1)]);
  });

  it("changes no plan, and only warns of a slip", () => {
    const [plain, slipped] = [
      sheet("Owner", "x", "y"),
      sheet("Capex high|Probability of success", "30|0.9", "70|7"),
    ];
    expect(fingerprint(slipped.sound, {})).toBe(fingerprint(plain.sound, {}));
    expect(slipped.warnings.join()).toEqual(saying(/"30", beside a likely figure of 60/));
    expect(slipped.sound.projects.map(({ risks }) => risks)).toEqual([
      { success: 0.9 },
      { spend: [{ resources: [0], low: 1, high: 1.4 }] },
    ]);
  });
});
