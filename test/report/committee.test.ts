// One plan with the finance features, whose figures are worked out in the comments.
import { expect, test } from "vitest";
import { changesBetween, changesInWords } from "../../src/analysis/changes";
import { reasonsLeftOut } from "../../src/analysis/left-out";
import { scaled } from "../../src/analysis/limits";
import { risk } from "../../src/analysis/risk/risk";
import { scenarioOf } from "../../src/analysis/scenarios";
import { loadTable, planTable } from "../../src/functions/results";
import { fingerprint } from "../../src/report/kept-plan";
import { decodeScenarios, keptScenariosSheet } from "../../src/report/kept-scenarios";
import { sideBySide } from "../../src/report/scenarios-sheet";
import { readTypedPlan } from "../../src/tables/typed-plan";
import { COMMITTEE } from "../support/committee";
import { portfolioOf } from "../support/portfolio";
import { emptyWorkbook, planWith, sheetsFor, shown } from "../support/report";

const portfolio = portfolioOf(COMMITTEE);
const block = (id, start, choice = {}) => ({ id, start, finish: start, ...choice });
const plan = planWith(portfolio, [
  block("Roof", 1, { option: "replace" }),
  block("Vans", 2, { amount: 3 }),
  block("Solar", 3, { amount: 0.8 }),
  block("Sale", 1),
]);
const other = planWith(portfolio, [
  block("Roof", 1, { option: "repair" }),
  block("Solar", 3, { amount: 0.7 }),
]);
const near = (rows) =>
  rows.map((row) => row.map((cell) => (typeof cell === "number" ? expect.closeTo(cell) : cell)));
const sheets = sheetsFor(portfolio, plan);

test("each project has one row, with its option, its amount and its change from the baseline", () => {
  // 121 / 1.1; 3 × 22 / 1.21; 0.8 × 133.1 / 1.331; −11 / 1.1.
  expect(planTable({ portfolio, plan })).toEqual(
    near([
      [
        "Project",
        "Selected",
        "Start",
        "Finish",
        "NPV",
        "Option",
        "Amount",
        "Against baseline",
        "Change cost",
      ],
      ["Roof", "Yes", 1, 1, 110, "replace", 1, "", ""],
      ["Vans", "Yes", 2, 2, 54.545, "", 3, "Added", 2],
      ["Solar", "Yes", 3, 3, 80, "", 0.8, "Added", 2],
      ["Sale", "Yes", 1, 1, -10, "", 1, "Added", 2],
      ["Pump", "No", "", "", -7, "", "", "Dropped", 2],
    ]),
  );
  expect(shown(sheets.Plan)[1][0]).toContain(
    "4 changes from the baseline cost 8, so NPV after change costs is 219.5.",
  );
});

test("Loads shows interest, reinvested earnings, and each rule's figure beside its limit", () => {
  const rows = shown(sheets.Loads);
  // 50 − (80 − 40) = 10; 10 + 1 + 121 / 2 + 50 − 30 = 91.5; 91.5 + 9.15 + 66 / 2 + 50 − 160 = 23.65.
  expect(rows.slice(4, 10).map((row) => [row[1], ...row.slice(3)])).toEqual(
    near([
      ["Load", 40, 30, 160],
      ["Capacity", 50, 50, 50],
      ["Interest", 0, 1, 9.15],
      ["Reinvested earnings", 0, 60.5, 33],
      ["Available, with balance", 50, 121.5, 183.65],
      ["Balance carried forward", 10, 91.5, 23.65],
    ]),
  );
  expect(loadTable({ portfolio, plan }, 0)[3].slice(2)).toEqual(near([[160, 92.15, 23.65]])[0]);
  expect(rows.filter(([name]) => /^Rule \d/.test(String(name))).map((row) => row.slice(0, 5))).toEqual(
    near([
      ["Rule 1", "Capex", 240, 240, 0],
      ["Rule 1", "Capex", -10, 240, 250],
      ["Rule 2", "CO2", 28, 15, 13],
      ["Rule 3", "CO2", 6, 14, 8],
    ]),
  );
});

test("an NPV if not done is not discounted on the Cash flow sheet", () => {
  const row = sheets["Cash flow"].cells.find((cells) => cells[2] === "NPV if not done")!;
  expect(row[3]).toEqual({ formula: expect.stringMatching(/^=SUM\(/), value: -7 });
});

test("the rules that one cell makes are varied together, and a share stops at all", () => {
  const valuesOf = (name, scale) => scaled(portfolio, name, scale).rules.map(({ value }) => value);
  expect(valuesOf("rules!c2", 1.1)).toEqual([264, 264, 15, 0.5]);
  expect(valuesOf("Rule 3", 3)).toEqual([240, 240, 15, 1]);
  expect(() => valuesOf("Rule 4", 1)).toThrow(/not a resource or a rule. Choose Capex, Rule 1 \(at most 240/);
});

test("another option or amount is a change, in words and between saved scenarios", () => {
  expect(changesInWords(changesBetween(plan, other))).toMatch(
    /Drops Vans and Sale; changes Roof to repair and Solar to 70%\.$/,
  );
  const saved = [
    scenarioOf("Now", portfolio, plan),
    scenarioOf("Lean", scaled(portfolio, "Rule 2", 0.8), other),
  ];
  const { limits, differing } = sideBySide(decodeScenarios(keptScenariosSheet(saved, emptyWorkbook()).cells));
  expect(limits).toContainEqual({ label: "CO2 for all projects", cells: ["At least 15", "At least 12"] });
  expect(differing).toContainEqual({ label: "Roof", cells: ["1 (replace)", "1 (repair)"] });
});

test("each option has its own reason for being left out", () => {
  const without = planWith(portfolio, [block("Solar", 3, { amount: 0.9 }), block("Sale", 1)]);
  // 205.5 is there by period 3, of which Solar takes 180. Repair earns back 22 of its 30, and replace passes Works' 240.
  expect(reasonsLeftOut(portfolio, without).get("Roof")).toMatch(/^with repair, the search missed it/);
  const projects = portfolio.projects.map((each) =>
    each.option === "repair" ? { ...each, benefit: -9 } : each,
  );
  expect(reasonsLeftOut({ ...portfolio, projects }, without).get("Roof")).toMatch(
    /^with repair, by itself .*; with replace, .*the rule is at most 240/,
  );
});

test("a project that fits is weighed against its NPV if not done and its Change cost", () => {
  const reasonWith = (figures) => {
    const projects = portfolio.projects.map((each) => (each.id === "Vans" ? { ...each, ...figures } : each));
    return reasonsLeftOut({ ...portfolio, projects }, other).get("Vans");
  };
  // Three vans in period 1 are worth 60.
  expect(reasonWith({ npvIfNotDone: 57 })).toMatch(/Capex would go over/);
  expect(reasonWith({ npvIfNotDone: 59 })).toBe("by itself it would gain no more than its Change cost");
  expect(reasonWith({ npvIfNotDone: 61 })).toBe("by itself it is worth no more than its NPV if not done");
});

test("in a simulated run, work that money from other projects pays for does not wait for it", async () => {
  const [header, ...rows] = COMMITTEE.Projects;
  const survey = [...header.map((_, j) => ["Survey", null, "Works", 0][j] ?? null), 1, 2];
  const Projects = [[...header, "Duration", "Duration high"], ...rows, survey];
  const unsure = portfolioOf({ ...COMMITTEE, Projects });
  const { mean, runs, notes } = await risk(unsure, planWith(unsure, [...plan.projects, block("Survey", 1)]), {
    runs: 5,
  });
  expect([mean, runs]).toEqual([expect.closeTo(227.545), 5]);
  expect(notes.join()).toContain("taken to come in as planned");
});

test("a copy of the Plan sheet can be scored, and a typed plan must name an option", () => {
  const grid = (rows) => ({ sheet: "Mine", top: 0, left: 0, rows });
  expect(readTypedPlan(grid(shown(sheets.Plan).map((row) => row.slice(0, 10))), portfolio)).toMatchObject(
    plan.projects.map(({ id, start, option, amount }) => ({
      id,
      start,
      ...(option && { option }),
      ...(amount && { amount }),
    })),
  );
  expect(() => readTypedPlan(grid([["Roof", 1]]), portfolio)).toThrow(
    /A1.*Roof has options.*repair or replace/,
  );
});

test("a kept plan goes stale with a figure in any column, whatever the column is called", () => {
  const withPlaces = (places) => ({
    ...portfolio,
    projects: portfolio.projects.map((each) => ({ ...each, figures: { places } })),
  });
  expect(fingerprint(withPlaces(30), {})).not.toBe(fingerprint(withPlaces(31), {}));
});
