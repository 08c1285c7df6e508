import { expect, test } from "vitest";
import { yearsOf } from "../../src/analysis/spans";
import { periodLabel } from "../../src/model/calendar";
import { fingerprint } from "../../src/report/kept-plan";
import { loose, read, saying } from "../support/reading";

const tables = (settings = "", npv = "NPV", capex = "Capex") => ({
  Projects: `
    Project | ${npv} | ${capex} | Engineers | Division | Priority | Margin | Selected
    A       | 9      | 5        | 1         | IT       | 1        | 0.3    | yes
    B       | 4      | 4        | 1         |          | 2        | 0.2    | no`,
  Resources: "Resource | Capacity \n Capex | 6 \n Engineers | 2",
  Settings: `Horizon | 1 \n ${settings}`,
});

test("keeps the columns that describe a project, and knows which resource is money", () => {
  expect(read(tables()).sound.presentation).toEqual({
    budgets: [{ resource: "Capex" }],
    columns: ["Division", "Priority"],
    rows: [
      { id: "A", cells: ["IT", 1] },
      { id: "B", cells: ["", 2] },
    ],
  });
});

test.each([
  [["Currency | $ thousands"], { currency: "$", scale: 1e3 }, { currency: "$", scale: 1e3 }],
  [["Currency | CHF"], { currency: "CHF" }, { currency: "CHF" }],
  [["", "NPV", "Capex (£m)"], { currency: "£", scale: 1e6 }, { currency: "£", scale: 1e6 }],
  [["", "NPV ($m)", "Capex ($k)"], { currency: "$", scale: 1e6 }, { currency: "$", scale: 1e3 }],
])("takes the units of money from %j", (typed, valueUnit, spendUnit) => {
  expect(read(tables(...typed)).sound.presentation).toMatchObject({ valueUnit, spendUnit });
});

test("a unit or a grouping column that is not known is a warning, and neither setting makes a plan stale", () => {
  expect(read(tables("Currency | doubloons")).warnings).toEqual([
    saying(/B3: "doubloons" is not understood as a unit of money/),
  ]);
  expect(read(tables("Group by | Region")).warnings).toEqual([
    saying(/B3: "Region" is not a column of Projects.*Choose Division or Priority/),
  ]);
  const shown = read(tables("Currency | EUR \n Group by | margin"));
  expect([shown.warnings, shown.sound.presentation!.groupBy]).toEqual([[], "Margin"]);
  expect(fingerprint(shown.sound, shown.run)).toBe(fingerprint(read(tables()).sound, {}));
});

test("the years of a Solver sheet are one budget", () => {
  const { presentation } = loose(`
    Project | NPV | Year 1 | Year 2
    A       | 9   | 5      | 1
    B       | 4   | 4      | 1
    Budget  |     | 6      | 2`).sound;
  expect(presentation!.budgets).toEqual([
    { resource: "Year 1", year: "Year 1" },
    { resource: "Year 2", year: "Year 2" },
  ]);
});

test.each([
  ["year", "FY2027 | FY2028", ["FY2027", "FY2028", "FY2029"], ["FY2027", "FY2028"]],
  ["year", "FY2026 | FY2027", ["FY2026", "FY2027", "FY2028"], ["FY2026", "FY2027"]],
  ["year", "2026/27 | 2027/28", ["2026/27", "2027/28", "2028/29"], ["2026/27", "2027/28"]],
  ["year", "2027 | 2028", ["2027", "2028", "2029"], ["2027", "2028"]],
  ["quarter", "FY2027 Q1 | FY2027 Q2", ["FY2027 Q1", "FY2027 Q2", "FY2027 Q3"], ["FY2027"]],
  ["quarter", "FY2026 Q4 | FY2027 Q1", ["FY2026 Q4", "FY2027 Q1", "FY2027 Q2"], ["FY2026", "FY2027"]],
])("from a July Start date, each %s keeps the name typed in %s", (unit, headers, labels, years) => {
  const portfolio = read({
    Projects: "Project | NPV | Capex \n A | 9 | 5",
    Resources: `Resource | ${headers} \n Capex | 6 | 7`,
    Settings: `Horizon | 2 \n Period | ${unit} \n Start date | 2026-07-01`,
  }).sound;
  expect([1, 2, 3].map((period) => periodLabel(portfolio.calendar, period))).toEqual(labels);
  expect(yearsOf(portfolio).map(({ label }) => label)).toEqual(years);
});
