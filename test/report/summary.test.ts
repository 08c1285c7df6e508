import { describe, expect, test } from "vitest";
import { Review } from "../../src/analysis/summary/review";
import { summaryOf } from "../../src/analysis/summary/summary";
import { periodsTable, rankingTable, spendTable } from "../../src/functions/figures";
import { hasSchedule } from "../../src/model/plan";
import { COLORS } from "../../src/report/look";
import { resultReport } from "../../src/report/result";
import { solve } from "../../src/solver/solve";
import { randomFinance } from "../support/random-finance";
import { loose, read } from "../support/reading";
import { emptyWorkbook, planWith, sheetsFor, shown } from "../support/report";

const textOf = (sheet) => shown(sheet).flat().join("\n");
const lineOf = (sheet, first) => shown(sheet).find((row) => row[0] === first)!;
const filled = (row) => row.filter((cell) => cell !== null);

// Eight quarters from July 2026. Depot spends 30 a quarter across the year end, and Fleet 40 in the last quarter.
const tables = {
  Projects: `
    Project | Name    | Division | Status | NPV | Capex (total) | Duration | Requires
    D       | Depot   | Works    | must   | 50  | 120           | 4        |
    F       | Fleet   | Works    |        | 20  | 40            | 1        |
    L       | Lab     | Science  |        | 90  | 300           | 2        |
    K       | Kit     | Science  |        | 30  | 10            | 1        | L
    X       | Statue  | Works    | never  | 1   | 99            | 1        |`,
  Resources: "Resource | Capacity \n Capex | 40",
  Rules: "Rule | Projects | Value | Of \n at most | Division = Works | 160 | Capex",
  Settings: "Horizon | 8 \n Period | quarter \n Start date | 2026-07-01 \n Currency | £k",
};
const portfolio = read(tables).sound;
const plan = planWith(portfolio, [
  { id: "D", start: 2, finish: 5 },
  { id: "F", start: 8, finish: 8 },
]);
const sheets = sheetsFor(portfolio, plan);

describe("the summary", () => {
  const summary = summaryOf(new Review(portfolio, plan));

  test("totals spend and budget by year, and requests by group", () => {
    expect(summary.years.map(({ year, spend, budget }) => [year, spend, budget])).toEqual([
      ["2026", 30, 80],
      ["2027", 90, 160],
      ["2028", 40, 80],
    ]);
    expect([summary.by, summary.groups]).toEqual([
      "Division",
      [
        { name: "Science", requested: 310, funded: 0, projects: 2, fundedProjects: 0, value: 0 },
        { name: "Works", requested: 160, funded: 160, projects: 2, fundedProjects: 2, value: 70 },
      ],
    ]);
    expect(() => summaryOf(new Review(portfolio, plan), { groupBy: "Region" })).toThrow(
      /Choose Division or Status/,
    );
  });

  test("gives dates, the binding limits, and reasons that name projects", () => {
    expect(summary.funded[0]).toMatchObject({
      startDate: "2026-10-01",
      finishDate: "2027-09-30",
      mandatory: true,
    });
    expect(summary.binding.map(({ text }) => text)).toEqual([
      "Capex: fully used in 2028 Q2",
      "At most £160k of Capex for Division = Works (met exactly)",
    ]);
    expect(summary.leftOut.map(({ id }) => id)).toEqual(["L", "K"]);
    const cheaper = read({ ...tables, Projects: tables.Projects.replace("300", "80") }).sound;
    expect(new Review(cheaper, plan).reasons().get("K")).toContain("Lab");
  });

  test("is the first sheet, with its bars in their periods and its prices hedged", () => {
    const prices = { prices: [{ id: "K", price: 12, certainty: "at most", drops: ["F"] }] };
    const [sheet] = resultReport(portfolio, plan, emptyWorkbook(), {}, { prices }).sheets;
    expect(sheet).toMatchObject({ role: "Summary", onePage: true });
    expect(filled(shown(sheet)[4])).toEqual(["£70.0k", "£160k", "50%", "2 of 5"]);
    expect(textOf(sheet)).toMatch(/Depot\nOct 2026 – Sep 2027\n120/);
    const barsIn = (fill) =>
      sheet.styles
        .filter(({ style }) => style.fill === fill)
        .map(({ area }) => [area.column - (sheet.printedColumns! - 8) + 1, area.columns]);
    expect([barsIn(COLORS.mandatory), barsIn(COLORS.bar)]).toEqual([[[2, 4]], [[8, 1]]]);
    expect(lineOf(sheet, "Kit").slice(1)).toEqual([
      10,
      30,
      12,
      expect.stringMatching(/It would displace Fleet\.$/),
    ]);
    expect(sheet.styles.filter(({ style }) => style.numberFormat?.startsWith('"at most "'))).toHaveLength(1);
  });

  test("keeps to a page for 500 projects in 30 groups over 40 years, and still adds up", () => {
    const ids = Array.from({ length: 500 }, (_, i) => i);
    const large = read({
      Projects: `Project | Region | NPV | Capex \n ${ids.map((i) => `P${i} | R${i % 30} | 2 | ${1 + (i % 9)}`).join("\n")}`,
      Resources: "Resource | Capacity \n Capex | 100",
      Settings: "Horizon | 40 \n Group by | Region",
    }).sound;
    const funded = ids.slice(0, 400).map((i) => ({ id: `P${i}`, start: 1 + (i % 40), finish: 1 + (i % 40) }));
    const { Summary } = sheetsFor(large, planWith(large, funded));
    expect(Summary.cells.length).toBeLessThan(56);
    expect(Summary.columnWidths.reduce((sum, width) => sum + width)).toBeLessThan(200);
    const spend = funded.reduce((sum, _, i) => sum + 1 + (i % 9), 0);
    const [years, groups] = shown(Summary).filter(([first]) => first === "Total");
    expect([years[1], years[2], groups[2], groups[4], groups[5]]).toEqual([
      4000,
      spend,
      spend,
      "400 of 500",
      800,
    ]);
    const costs = shown(Summary).flatMap((row) => (typeof row[9] === "number" ? row[9] : []));
    expect(costs.reduce((sum, cost) => sum + cost)).toBe(spend);
  });

  test("takes the years of a Solver sheet for its years", () => {
    const classic = loose(`
      Project | NPV | Year 1 | Year 2
      A       | 9   | 5      | 1
      B       | 4   | 4      | 1
      Budget  |     | 6      | 2`).sound;
    const solved = { portfolio: classic, plan: planWith(classic, [{ id: "A", start: 1, finish: 1 }]) };
    expect(summaryOf(new Review(classic, solved.plan)).years).toMatchObject([
      { year: "Year 1", spend: 5, budget: 6 },
      { year: "Year 2", spend: 1, budget: 2 },
    ]);
    expect(spendTable(solved, "A").map((row) => row[3])).toEqual(["Spend", 5, 1]);
  });

  test("on any portfolio, its years, groups and projects each add up to the headline", async () => {
    let checked = 0;
    for (let seed = 0; seed < 40; seed++) {
      const random = randomFinance(seed);
      random.presentation = {
        budgets: random.resources.slice(0, seed % 3).map(({ id }) => ({ resource: id })),
      };
      const found = await solve(random, { evaluations: 200 });
      if (!hasSchedule(found)) continue;
      const { headline, years, groups, funded } = summaryOf(new Review(random, found));
      const sums = [
        years.map(({ spend }) => spend),
        groups.map((each) => each.funded),
        funded.map(({ cost }) => cost),
      ];
      for (const figures of sums)
        expect(
          figures.reduce((sum, each) => sum + each, 0),
          `seed ${seed}`,
        ).toBeCloseTo(headline.investment ?? 0);
      const text = Object.values(sheetsFor(random, found))
        .filter(({ hidden }) => !hidden)
        .map(textOf)
        .join();
      expect(text, `seed ${seed}`).not.toMatch(/NaN|undefined|Infinity/);
      checked++;
    }
    expect(checked).toBeGreaterThan(15);
  });
});

describe("the other sheets", () => {
  const { Plan, Loads, Ranking } = sheets;

  test("Plan keeps its columns, adds the user's own and spend by year, and can be filtered", () => {
    expect(shown(Plan)[6]).toEqual([
      ...["Project", "Name", "Selected", "Start", "Finish", "NPV", "When", "Note, or why left out"],
      ...["Division", "Spend (£k)", "2026", "2027", "2028"],
    ]);
    expect(lineOf(Plan, "D").slice(7)).toEqual(["Mandatory", "Works", 120, 30, 90, 0]);
    expect(Plan.filter).toEqual({ row: 6, column: 0, rows: 6, columns: 13 });
    expect(Plan.charts[0].at.row).toBeGreaterThan(12);
    expect(textOf(Plan)).toContain("Money is in £ thousands.");
  });

  test("Plan shows no measure that is not in play, but keeps its figure for formulas", () => {
    expect(filled(shown(Plan)[3])).toEqual([
      "NPV",
      "Objective",
      "Selected",
      "Finish",
      "Investment",
      "Budget used",
    ]);
    expect(shown(Plan)[4].slice(3, 6)).toEqual([8, plan.variation, 0]);
    expect(Plan.styles).toContainEqual({
      area: { row: 4, column: 4, rows: 1, columns: 1 },
      style: { numberFormat: ";;;" },
    });
  });

  test("the Gantt chart's ticks fall in the right months, with mandatory work apart and its data hidden", () => {
    const [{ valueAxis, series, categories }] = Plan.charts;
    const monthOf = (serial) => new Date((serial - 25_569) * 864e5).toISOString().slice(0, 7);
    const { min, max, majorUnit } = valueAxis!;
    expect([min, min! + majorUnit!, max].map(monthOf)).toEqual(["2026-07", "2026-10", "2028-07"]);
    const [start, work, mandatory] = series.map(
      ({ values }) => shown(Plan)[values.row][values.column] as number,
    );
    expect([monthOf(start), work, monthOf(start + mandatory)]).toEqual(["2026-10", 0, "2027-10"]);
    expect(Plan.hiddenColumns).toEqual({ column: categories!.column, columns: 4 });
  });

  test("without a Start date, the axis counts the years as they were typed", () => {
    const named = read({
      Projects: "Project | NPV | Capex \n A | 9 | 5",
      Resources: "Resource | FY2027 | FY2028 \n Capex | 6 | 7",
    }).sound;
    const [{ valueAxis }] = sheetsFor(named, planWith(named, [{ id: "A", start: 2, finish: 2 }])).Plan.charts;
    expect(valueAxis).toMatchObject({ min: 2027, max: 2029, majorUnit: 1, numberFormat: '"FY"0' });
  });

  test("Loads totals quarters by year, and gives each rule's row", () => {
    expect(shown(Loads)[3].slice(-3)).toEqual(["All 2026", "All 2027", "All 2028"]);
    expect(lineOf(Loads, "Capex").slice(-3)).toEqual([30, 90, 40]);
    expect(lineOf(Loads, "Rule 1")[5]).toMatch(/^Rules row 2: at most 160 of Capex/);
  });

  test("Cash flow totals no typed NPV as cash, and shows what is spent", () => {
    const sheet = sheets["Cash flow"];
    expect(shown(sheet)[0][0]).toBe("Present values");
    expect(filled(lineOf(sheet, "Total"))).toEqual(["Total", 70]);
    expect(filled(shown(sheet).at(-1)).slice(1)).toEqual([-30, -30, -30, -30, -40]);
  });

  test("Cash flow totals cash, by period and by year, and keeps it apart from an NPV", () => {
    const Resources = "Resource | Capacity | Unit cost \n Capex | 40 | 1";
    const sheetFor = (Projects) => {
      const paid = read({ ...tables, Projects, Resources }).sound;
      return sheetsFor(paid, planWith(paid, plan.projects))["Cash flow"];
    };
    const cash = sheetFor(tables.Projects.replace("NPV", "Benefit"));
    expect(lineOf(cash, "Total").slice(3)).toEqual([-90, 0, -30, -30, -30, 20, 0, 0, -20, -30, -40, -20]);
    const mixed = sheetFor(tables.Projects);
    expect(filled(lineOf(mixed, "Cash in the lines above")).slice(1)).toEqual([
      -30, -30, -30, -30, -40, -30, -90, -40,
    ]);
    expect(lineOf(mixed, "Total").slice(4, 12)).toEqual(Array(8).fill(null));
  });

  test("Ranking lists every project, and its bridge reaches the plan's NPV", () => {
    const rows = shown(Ranking).slice(Ranking.filter!.row);
    expect(rows.map((row) => [row[0], row[1], row[3], row[4]])).toEqual([
      ["Rank", "Project", "Cost", "NPV"],
      ["Mandatory", "D", 120, 50],
      [1, "K", 10, 30],
      [2, "F", 40, 20],
      [3, "L", 300, 90],
      ["Ruled out", "X", 99, 1],
    ]);
    expect(lineOf(Ranking, "The plan: 2 projects")[3]).toBe(70);
  });
});

test("the functions give spend by period, dates in either date system, and the ranked list", () => {
  expect(spendTable({ portfolio, plan }, "D").slice(1, 4)).toEqual([
    [1, "2026 Q3", "2026", 0],
    [2, "2026 Q4", "2026", 30],
    [3, "2027 Q1", "2027", 30],
  ]);
  // 1 January 2027 is 46,388.
  expect(periodsTable(portfolio)[3]).toEqual([3, "2027 Q1", "2027", 46_388, 46_477]);
  expect(periodsTable(portfolio, true)[3][3]).toBe(46_388 - 1462);
  expect(rankingTable({ portfolio, plan })[2]).toEqual(["K", "", "Kit", 1, 10, 30, 3, "", "", "", "", ""]);
});
