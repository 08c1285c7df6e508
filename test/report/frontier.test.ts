import { describe, expect, it } from "vitest";
import { frontLines } from "../../src/cli/front-lines";
import { withChoice, withPreference } from "../../src/model/compromise";
import { valueOf } from "../../src/report/areas";
import { differencesInWords } from "../../src/report/front-differences";
import { decodeKeptPlan, keptPlanSheet } from "../../src/report/kept-plan";
import { resultReport } from "../../src/report/result";
import { solve } from "../../src/solver/solve";
import { fiveProjects, SEVEN_POINTS } from "../support/five-projects";
import { portfolioOf } from "../support/portfolio";
import { emptyWorkbook } from "../support/report";

const portfolio = portfolioOf(fiveProjects());
const plan = await solve(portfolio, { algorithm: "exact" });

const sheetOf = (role, shown) =>
  resultReport(portfolio, shown, emptyWorkbook(), {}).sheets.find((sheet) => sheet.role === role);
const cellsIn = ({ cells }, { row, column, rows }) =>
  cells.slice(row, row + rows).map((line) => valueOf(line[column]));
const tableOf = ({ cells }) => cells.slice(cells.findIndex(([first]) => first === "Plan"));

describe("the Frontier sheet", () => {
  it("has a row for each plan, scored by formulas, and charts them", () => {
    const sheet = sheetOf("Frontier", plan);
    const [header, ...rows] = tableOf(sheet);
    expect(rows.map((row) => row.slice(1, 3))).toEqual(SEVEN_POINTS);
    expect(rows[4][header.indexOf("Note")]).toBe("Recommended");
    expect(rows[4][header.indexOf("Score")]).toEqual({
      formula: "=$B$8*MIN(D36:E36)+(1-$B$8)*SUMPRODUCT($B$7:$C$7,D36:E36)",
      value: expect.closeTo(8 / 15, 12),
    });
    const [{ kind, series }] = sheet.charts;
    expect(kind).toBe("scatter");
    expect(series.map(({ x, values }) => [cellsIn(sheet, values), cellsIn(sheet, x)])).toEqual([
      [SEVEN_POINTS.map(([npv]) => npv), SEVEN_POINTS.map(([, variation]) => variation)],
      [[32], [2]],
    ]);
  });

  it("tells a chosen plan from the recommended one, as the Plan sheet does", () => {
    const notesOf = (shown) =>
      tableOf(sheetOf("Frontier", shown))
        .slice(1)
        .map((row) => row[6] ?? "")
        .join();
    const reweighed = withPreference(portfolio, plan, { weights: [0.8, 0.2], compensation: 0.6 });
    expect(notesOf(withChoice(plan, 1))).toBe(",Chosen,,,Recommended,,");
    expect(notesOf(reweighed)).toBe(",,,Recommended,,,");
    expect(sheetOf("Plan", withChoice(plan, 1)).cells[4].slice(0, 2)).toEqual([
      57,
      "Chosen trade-off of NPV, Variation",
    ]);
    expect(sheetOf("Plan", reweighed).cells[4].slice(0, 2)).toEqual([39, "Compromise of NPV, Variation"]);
  });
});

it("keeps a front with its choice, in far less room than its JSON", () => {
  const projects = (shift) =>
    Array.from({ length: 500 }, (_, i) => ({ id: `é ${i}`, start: 1 + ((i * shift) % 9), finish: 9 }));
  const front = Array.from({ length: 40 }, (_, i) => ({ ...plan.front[0], npv: i, projects: projects(i) }));
  const kept = {
    fingerprint: "sha256:0",
    plan: withChoice({ ...plan, front, preference: { weights: [1, 0], compensation: 0 } }, 3),
  };
  const { cells } = keptPlanSheet(kept, emptyWorkbook());
  expect(decodeKeptPlan(cells)).toEqual(kept);
  expect(cells.join("").length).toBeLessThan(JSON.stringify(kept).length / 4);
});

it("says how two plans differ", () => {
  const at = (id, start, finish) => ({ id, start, finish });
  const before = { npv: 50, variation: 6, projects: [at("P2", 1, 5), at("P3", 1, 3)] };
  const after = { npv: 42, variation: 6, projects: [at("P1", 1, 4), at("P3", 3, 5)] };
  expect(differencesInWords(portfolio, before, after)).toEqual([
    "NPV 42, down 8",
    "Variation 6, unchanged",
    "Adds P1",
    "Drops P2",
    "Moves P3 (now 3 to 5)",
  ]);
});

it("lists the front on the command line", () => {
  const lines = frontLines(portfolio, plan);
  expect(lines[0]).toBe(
    "The efficient frontier has 7 plans, scored for NPV 50%, Variation 50%; compensation 0.6.",
  );
  expect(lines[6]).toMatch(/^ *5 +32 +2 +2 +53\.3% +Recommended$/);
});
