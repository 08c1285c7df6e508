// The pane and the formulas share what they find, and a solve starts from the kept plan.
import { expect, it } from "vitest";
import { scaled } from "../../src/analysis/limits";
import { solveVariant } from "../../src/analysis/variants";
import { threeProjects } from "../browser/workbooks";
import { planWith } from "../support/report";
import { eventually, useExcel } from "./in-node";

const open = useExcel();
const finding = (ids) => async (portfolio) =>
  planWith(
    portfolio,
    [...ids].map((id) => ({ id, start: 1, finish: 1 })),
  );

it("a formula takes in what the pane finds, and the better plan is offered and solved from", async () => {
  const { excel, session, solve, call } = await open(threeProjects());
  const starts = [];
  session.solver = {
    solve: (portfolio, { warmStart }) => (starts.push(warmStart?.npv), finding("A")(portfolio)),
  };
  await solve();
  const cell = await call("WHATIF", "Budget", [[1.1]]);
  expect([cell.value[1][1], cell.value[1].at(-1), session.get().better]).toEqual([100, "about", undefined]);

  const { input, plan } = session.get();
  const searches = starts.length;
  const options = { findings: session.plans.findingsOn(input) };
  await solveVariant(finding("BC"), input.portfolio, plan, scaled(input.portfolio, "Budget", 1.05), options);
  await eventually(() => cell.value[1].slice(1, 3)).toEqual([130, 0]);
  expect([session.get().plan.npv, session.get().better.npv, starts.length]).toEqual([100, 130, searches]);

  await solve();
  expect([starts[searches], session.get().kept.plan.npv, session.get().better]).toEqual([
    130,
    130,
    undefined,
  ]);
  starts.length = 0;
  await excel.edit("Projects!B2", 99);
  await eventually(() => starts[0]).toBe(130);
});

it("WHATIF varies a limit for one year alone", async () => {
  const { solve, call } = await open({
    Projects: [
      ["Project", "NPV", "Capex FY2027", "Capex FY2028"],
      ["A", 100, 10, 0],
      ["B", 70, 0, 10],
      ["C", 5, 0, 5],
      ["Budget", "", 10, 10],
    ],
  });
  await solve();
  const { value } = await call("WHATIF", "Capex in FY2028", [[0.85, 1.5]]);
  expect(value.slice(1).map((row) => row.slice(0, 3))).toEqual([
    [0.85, 105, -65],
    [1.5, 175, 5],
  ]);
});
