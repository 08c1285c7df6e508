import { describe, expect, test } from "vitest";
import { hasSchedule } from "../../src/model/plan";
import { markOf, sheetNamer } from "../../src/report/ownership";
import { resultReport } from "../../src/report/result";
import { solve } from "../../src/solver/solve";
import { portfolioOf } from "../support/portfolio";
import { randomPortfolio } from "../support/random-portfolio";
import { emptyWorkbook, planWith, sheetsFor, shown } from "../support/report";

const block = (id, start, finish = start) => ({ id, start, finish });
const lineOf = (sheet, ...first) => shown(sheet).find((row) => first.every((cell, j) => row[j] === cell));
const textOf = (sheet) => shown(sheet).flat().join("\n");

const TABLES = {
  Settings: [
    ["Setting", "Value"],
    ["Horizon", 3],
    ["Discount rate", 0.1],
  ],
  Projects: [
    ["Project", "Benefit", "Capex", "Staff"],
    ["A", 110, 4, 1],
    ["B", 50, 9, 1],
    ["C", 266.2, 24, 2],
  ],
  Resources: [
    ["Resource", "Type", "Capacity", "Unit cost"],
    ["Capex", "carry over", 10],
    ["Staff", "per period", 2, 11],
  ],
  Rules: [
    ["Rule", "Projects", "Value"],
    ["synergy", "A, C", 13.31],
  ],
};
const portfolio = portfolioOf(TABLES);
const plan = planWith(portfolio, [block("C", 3), block("A", 1)]);

describe("Plan", () => {
  test("gives the input's warnings in full, under the chart", () => {
    const message = "This is a long warning. ".repeat(9).trim();
    const warning = { severity: "warning", table: "Settings", sheet: "Inputs", cell: "A2", message } as const;
    const [, sheet] = resultReport(portfolio, plan, emptyWorkbook(), {}, { problems: [warning] }).sheets;
    const { row, rows } = sheet.charts[0].at;
    const below = shown(sheet)
      .slice(row + rows)
      .flat()
      .join(" ")
      .replace(/ +/g, " ");
    expect(below).toContain(`Settings, cell Inputs!A2: ${message}`);
    expect(textOf(sheet)).toContain("1 warning about how it was read");
  });

  test("lists every project in the order of the input, and adds up to the NPV", () => {
    // A: (110 − 11) / 1.1. C: (266.2 − 22) / 1.331. The synergy: 13.31 / 1.331.
    const rows = shown(sheetsFor(portfolio, plan).Plan).map((row) => row.slice(0, 6));
    expect(rows.slice(7, 12)).toEqual([
      ["A", null, "Yes", 1, 1, expect.closeTo(90)],
      ["B", null, "No", ...rows[8].slice(3).map(() => null)],
      ["C", null, "Yes", 3, 3, expect.closeTo(183.471)],
      ["Synergies", null, null, null, null, expect.closeTo(10)],
      ["Total", null, null, null, null, expect.closeTo(283.471)],
    ]);
    expect(rows[4][0]).toBeCloseTo(283.471);
  });

  test("keeps its cells in place however many notes there are, and with nothing selected", () => {
    const { Plan } = sheetsFor(portfolio, planWith(portfolio, [], { notes: ["One.", "Two."] }));
    expect(Plan.names).toEqual([{ name: "PPSS_NPV", area: { row: 4, column: 0, rows: 1, columns: 1 } }]);
    expect([4, 7, 8, 9].map((row) => Plan.cells[row][0])).toEqual([0, "A", "B", "C"]);
    expect(textOf(Plan)).toMatch(/No project is selected[^]*One\.[^]*Two\./);
    expect(Plan.charts).toEqual([]);
  });

  test("says which spend is deducted and which is not", () => {
    expect(textOf(sheetsFor(portfolio, plan).Plan)).toMatch(
      /Deducted\nUse of Staff at 11 [^]*Not deducted\nUse of Capex/,
    );
  });

  test("shows no NPV where there is no plan, but the cells in conflict", () => {
    const conflict = [{ table: "Projects" as const, cell: "C2", message: "A is mandatory." }];
    const { Plan } = sheetsFor(portfolio, planWith(portfolio, [], { status: "infeasible", conflict }));
    expect(Plan.cells[4]?.[0] ?? null).toBeNull();
    expect(textOf(Plan)).toContain("Projects, cell C2: A is mandatory.");
  });

  test("takes no more styles for 2,000 projects than for 20, and keeps its bars legible", () => {
    const [few, many] = [20, 2000].map((count) => {
      const ids = Array.from({ length: count }, (_, i) => `P${i}`);
      const large = portfolioOf({
        ...TABLES,
        Rules: undefined,
        Projects: [TABLES.Projects[0], ...ids.map((id) => [id, 1, 0, 0])],
      });
      return sheetsFor(
        large,
        planWith(
          large,
          ids.map((id) => block(id, 1)),
        ),
      );
    });
    for (const role in few) expect(many[role].styles.length).toBeLessThan(few[role].styles.length + 5);
    for (const { at, categories } of many.Plan.charts) expect(at.rows).toBeGreaterThan(categories!.rows);
    expect(many.Plan.charts.at(-1)!.title).toContain("951 to 1,000 of 2,000");
  });
});

test("Loads shows a carry-over balance, and which period's capacity the work draws on", () => {
  const { Loads } = sheetsFor(portfolio, plan);
  expect(lineOf(Loads, "Capex", "Balance carried forward")!.slice(3)).toEqual([6, 16, 2]);
  expect(lineOf(Loads, "Staff", "Slack")!.slice(3)).toEqual([1, 2, 0]);
  // C's 24 takes period 3's own 10, then period 2's, then 4 of the 6 that A left.
  expect(["1", "2", "3"].map((period) => lineOf(Loads, "Capex", period)!.slice(3))).toEqual([
    [4, null, 4],
    [null, null, 10],
    [null, null, 10],
  ]);
});

describe("Tasks and People", () => {
  const crewed = portfolioOf({
    Settings: [
      ["Setting", "Value"],
      ["Horizon", 5],
    ],
    Projects: [
      ["Project", "Benefit"],
      ["P", 9],
    ],
    Tasks: [
      ["Project", "Task", "Mode", "Duration", "Predecessors", "Split", "Welding"],
      ["P", "Weld", "slow", 4, null, "yes", 1],
      ["P", "Weld", "fast", 3, null, null, 1],
      ["P", "Done", null, 0, "Weld"],
    ],
    People: [
      ["Person", "Skill", "Cost"],
      ["W1", "Welding", 7],
      ["W2", "Welding", 8],
    ],
  });
  const weld = {
    ...block("Weld", 1, 5),
    mode: "fast",
    periods: [1, 2, 5],
    crew: [{ person: "W1", skill: "Welding" }],
  };
  const { Tasks, People } = sheetsFor(
    crewed,
    planWith(crewed, [{ ...block("P", 1, 5), tasks: [weld, block("Done", 6, 5)] }]),
  );

  test("show the mode, the periods worked, the crew and its cost", () => {
    expect(lineOf(Tasks, "P", "Weld")!.slice(3, 9)).toEqual(["fast", 1, 5, 3, "1–2, 5", "W1 (Welding)"]);
    expect(lineOf(Tasks, "P", "Done")!.slice(4, 8)).toEqual([6, 5, 0, "Milestone"]);
    expect(lineOf(People, "W1")!.slice(1)).toEqual([
      "P",
      "Weld",
      "Welding",
      1,
      5,
      3,
      7,
      21,
      "1–2, 5",
      "■",
      "■",
      null,
      null,
      "■",
    ]);
    expect(lineOf(People, "W2")).toEqual(["W2", "Not assigned"]);
  });

  test("draw a split task as a bar with a gap", () => {
    const lengths = Tasks.charts[0].series.map(({ values, color }) => [
      Tasks.cells[values.row][values.column],
      color !== null,
    ]);
    expect(lengths).toEqual([
      [1, false],
      [2, true],
      [2, false],
      [1, true],
    ]);
  });

  test("an earlier People sheet is emptied, and none is added without people", () => {
    expect(sheetsFor(portfolio, plan).People).toBeUndefined();
    const { People } = sheetsFor(
      portfolio,
      plan,
      sheetNamer(["Crew"], new Map([[markOf("People"), "Crew"]])),
    );
    expect([People.name, People.cells.flat()]).toEqual(["Crew", ["People", "This portfolio has no people."]]);
  });
});

test("on any portfolio, charts cover neither cells nor each other, and the status line is free", async () => {
  let charts = 0;
  for (let seed = 0; seed < 60; seed++) {
    const random = randomPortfolio(seed);
    const found = await solve(random, { evaluations: 200 });
    if (!hasSchedule(found)) continue;
    for (const sheet of Object.values(sheetsFor(random, found)).filter(({ hidden }) => !hidden)) {
      expect(sheet.cells[2]?.[0] ?? null).toBeNull();
      expect(
        shown(sheet)
          .flat()
          .filter((cell) => typeof cell === "number" && !Number.isFinite(cell)),
      ).toEqual([]);
      const covered = sheet.charts.flatMap(({ at }) =>
        Array.from({ length: at.rows * at.columns }, (_, i) => [
          at.row + (i % at.rows),
          at.column + Math.floor(i / at.rows),
        ]),
      );
      expect(covered.filter(([row, column]) => (sheet.cells[row]?.[column] ?? null) !== null)).toEqual([]);
      expect(new Set(covered.map(String)).size).toBe(covered.length);
      charts += sheet.charts.length;
    }
  }
  expect(charts).toBeGreaterThan(50);
});
