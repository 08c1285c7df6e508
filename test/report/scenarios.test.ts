import { expect, test } from "vitest";
import { mergedScenarios, scenarioOf, withoutScenario, withScenario } from "../../src/analysis/scenarios";
import { decodeScenarios } from "../../src/report/kept-scenarios";
import { scenariosReport } from "../../src/report/scenarios-sheet";
import { portfolioOf } from "../support/portfolio";
import { emptyWorkbook, planWith, shown } from "../support/report";
import formatOne from "./scenarios-format-1.json";

function scenario(name, capacity, ids, savedAt = "2027-01-01T09:00:00Z") {
  const portfolio = portfolioOf({
    Projects: [
      ["Project", "NPV", "Budget"],
      ["A", 7, 4],
      ["Café_1", 5, 3],
    ],
    Resources: [
      ["Resource", "Capacity"],
      ["Budget", capacity],
    ],
  });
  const projects = ids.map((id) => ({ id, start: 1, finish: 1 }));
  return scenarioOf(name, portfolio, planWith(portfolio, projects), new Date(savedAt));
}
const [lean, full] = [scenario("Lean", 4, ["A"]), scenario("Full", 7, ["A", "Café_1"])];
const [sideBySide, kept] = scenariosReport([lean, full], emptyWorkbook()).sheets;

// The file is what the first release saved. Never regenerate it.
test("format 1 still reads, and is shown whole", () => {
  const saved = decodeScenarios(formatOne);
  expect(saved.map(({ name, plan, limits }) => [name, plan.npv, limits[0].capacity])).toEqual([
    ["Lean", 7, [4]],
    ["Full", 12, [7]],
  ]);
  const [then, now] = [
    saved,
    [lean, full].map((each) => ({ ...each, terms: undefined, spend: undefined })),
  ].map((all) => shown(scenariosReport(all, emptyWorkbook()).sheets[0]));
  expect(then).toEqual(now);
});

test("beside an old scenario, a new one shows its spend and its guesses", () => {
  const both = [decodeScenarios(formatOne)[0], { ...full, guesses: 2 }];
  expect(shown(scenariosReport(both, emptyWorkbook()).sheets[0])).toEqual(
    expect.arrayContaining([
      ["Spend in all (Budget)", "Not recorded", 7],
      [
        "How sure",
        expect.not.stringContaining("guess"),
        expect.stringContaining("2 guesses are unconfirmed"),
      ],
    ]),
  );
});

test("a difference is marked where either plan is unproven", () => {
  const marks = (...statuses) => {
    const scenarios = statuses.map((status, j) => ({
      ...full,
      name: `S${j}`,
      plan: { ...full.plan, status },
    }));
    return shown(scenariosReport(scenarios, emptyWorkbook()).sheets[0])
      .find(([label]) => label === "That difference is")
      ?.filter(Boolean)
      .slice(1);
  };
  expect(marks("optimal", "optimal", "feasible")).toEqual(["Exact", "About"]);
  expect(marks("feasible", "optimal")).toEqual(["About"]);
  expect(marks("optimal", "optimal")).toBeUndefined();
});

test("scenarios come back as saved, and stand side by side", () => {
  expect(decodeScenarios(kept.cells)).toEqual([lean, full]);
  expect(shown(sideBySide)).toEqual(
    expect.arrayContaining([
      ["NPV", 7, 12],
      ["Against the first", 0, 5],
      ["Budget", "4", "7"],
      ["Café_1", "Left out", "1"],
    ]),
  );
});

test("one that is longer than a cell comes back, beside short rows padded with blanks", () => {
  const long = { ...lean, projects: Array.from({ length: 5000 }, (_, i) => ({ id: `Project ${i}` })) };
  const { cells } = scenariosReport([long, full], emptyWorkbook()).sheets[1];
  expect(cells[2].length).toBeGreaterThan(3);
  expect(decodeScenarios(cells.map((row) => Array.from(cells[2], (_, j) => row[j] ?? "")))).toEqual([
    long,
    full,
  ]);
});

test("damage and a later format are refused, so that nothing is overwritten", () => {
  expect(() => decodeScenarios(kept.cells.with(1, [2]))).toThrow("later version");
  expect(() => decodeScenarios(kept.cells.with(3, [kept.cells[3][0], "|{}|"]))).toThrow("Row 4");
});

test("a name is never taken over silently", () => {
  const other = scenario("lean", 5, ["A"], "2027-02-01T09:00:00Z");
  expect(() => withScenario([lean], other)).toThrow('already a scenario called "Lean"');
  expect(withScenario([lean, full], other, true)).toEqual([other, full]);
  const merged = mergedScenarios([lean, full], [other, full]);
  expect(merged.map(({ name }) => name)).toEqual(["Lean", "Full", "lean (2)"]);
  expect(mergedScenarios(merged, [other])).toEqual(merged);
  expect(() => withoutScenario([lean], "Fat")).toThrow('Choose "Lean"');
});
