import { describe, expect, it } from "vitest";
import { Appraisals } from "../../src/analysis/ranking/appraisal";
import { measure } from "../../src/model/measures";
import { limitInFull } from "../../src/taskpane/figures";
import { limitCalled } from "../../src/analysis/limits";
import { readSettings, typedSettingsOf } from "../../src/taskpane/plan/typed-settings";
import { rowsOf } from "../../src/taskpane/projects/rows";
import { filtersFor, inOrder, matching } from "../../src/taskpane/projects/views";
import { sourceOf } from "../../src/tables/grid/source";
import { readingOf } from "../support/reading";

const portfolio = readingOf(
  sourceOf({
    Projects: [
      ["Project", "Option", "Name", "Region", "Status", "NPV ($k)", "Duration", "Capex ($k)"],
      ["A", "repair", "Café roof", "North", null, 10, 1, 1],
      ["A", "replace", "Café roof", "North", null, 55, 1, 5],
      ["B", null, "Depot", "South", "must", 22, 2, 4],
      ["C", null, "Fleet", "North", null, 33, 1, 1],
      ["D", null, "Mast", "South", "never", 44, 1, 2],
    ],
    Resources: [
      ["Resource", "Type", "Capacity ($k)"],
      ["Capex", "per period", 10],
    ],
    Settings: [
      ["Setting", "Value"],
      ["Horizon", 3],
      ["Discount rate", 0.1],
    ],
  }),
).sound;

const planOf = (...projects) => ({ projects, ...measure(portfolio, { projects }) });
const before = planOf({ id: "B", start: 1, finish: 2 }, { id: "C", start: 1, finish: 1 });
const plan = planOf({ id: "A", option: "replace", start: 1, finish: 1 }, { id: "B", start: 2, finish: 3 });
const rows = rowsOf(portfolio, new Appraisals(portfolio, plan), { plan, before });
const ids = (some) => some.map(({ id }) => id).join("");

describe("the list of projects", () => {
  it("values a funded project at its dates, and one that is left out at its earliest", () => {
    expect(rows.map(({ value }) => Number(value.toFixed(9)))).toEqual([55, 20, 33, 44]);
  });

  it("gives each its status and its change", () => {
    expect(rows.map(({ status }) => status)).toEqual([undefined, "Mandatory", undefined, "Ruled out"]);
    expect(rows.map(({ change }) => change?.kind)).toEqual(["Added", "Moved", "Dropped", undefined]);
  });

  it("filters by the plan and by the user's own columns", () => {
    const filters = filtersFor(rows, portfolio.presentation.columns);
    expect(Object.fromEntries(filters.map(({ key, keeps }) => [key, ids(rows.filter(keeps))]))).toEqual({
      All: "ABCD",
      Funded: "AB",
      "Left out": "CD",
      Mandatory: "B",
      Changed: "ABC",
      "Region: North": "AC",
      "Region: South": "BD",
    });
  });

  it("finds every word in any case, without its accents", () => {
    expect(["CAFE", "north fle", " ", "depot north"].map((words) => ids(matching(rows, words)))).toEqual([
      "A",
      "C",
      "ABCD",
      "",
    ]);
  });

  it("puts last those that an order has no figure for", () => {
    expect(["By start", "By value", "By rank"].map((order) => ids(inOrder(rows, order)))).toEqual([
      "ABCD",
      "ADCB",
      "CABD",
    ]);
  });
});

it("gives a limit with its unit", () => {
  expect(limitInFull(portfolio, limitCalled(portfolio, "Capex"))).toBe("10 a period ($ thousands)");
});

describe("the settings", () => {
  const read = (typed) => readSettings(portfolio, { ...typedSettingsOf(portfolio), ...typed });

  it("change only in what was typed", () => {
    expect(read({})).toEqual({ changed: {}, faults: {} });
    expect(read({ rate: "7,3 %", horizon: " 3" }).changed).toEqual({ discountRate: 0.073 });
    expect(read({ objective: "Finish", horizon: "4" }).changed).toEqual({ objective: "Finish", horizon: 4 });
  });

  it.each([
    { rate: "" },
    { rate: "-1" },
    { rate: "100" },
    { rate: "1,500" },
    { horizon: "0" },
    { horizon: "2.5" },
  ])("refuse %j", (typed) => {
    expect(read(typed)).toEqual({ changed: {}, faults: { [Object.keys(typed)[0]]: expect.any(String) } });
  });
});
