// These run the built command, as a user does.
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { openWorkbook } from "../../src/files/excelize";
import { readKeptPlan, readScenarios } from "../../src/files/kept";
import { ppss } from "../support/cli";

const folder = mkdtempSync(join(tmpdir(), "ppss-questions-"));
afterAll(() => rmSync(folder, { recursive: true }));

function written(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}
const fileWith = (capacity) =>
  written(
    `budget-${capacity}.json`,
    JSON.stringify({
      Projects: [
        ["Project", "NPV", "Budget", "Status"],
        ["A", 7, 4],
        ["B", 5, 3],
        ["C", 4, 2, "must"],
      ],
      Resources: [
        ["Resource", "Capacity"],
        ["Budget", capacity],
      ],
    }),
  );
const file = fileWith(5);
const json = async (...words) => JSON.parse((await ppss(...words, "--json")).stdout);

test("whatif lists a plan for each scale, in the order given", async () => {
  expect(await json("whatif", file, "--resource", "Budget", "--scale", "120%,0.2,1")).toMatchObject([
    { scale: 1.2, npv: 11 },
    { scale: 0.2, status: "infeasible", conflict: [{ cell: "D4" }, { cell: "B2" }] },
    { scale: 1, npv: 9 },
  ]);
});

test("why, risk and score print their figures", async () => {
  expect(await json("why", file, "B")).toMatchObject({ selected: true, npvChange: -5, adds: [], drops: [] });
  expect(await json("risk", file, "--runs", "10")).toMatchObject({
    mean: 9,
    p10: 9,
    p50: 9,
    p90: 9,
    onTime: 1,
  });
  expect(await json("score", file, written("mine.csv", "Project,Start\nA,1\n"))).toMatchObject({
    npv: 7,
    gain: 2,
    violations: [{ cell: "D4" }],
  });
});

test("a slip is exit code 2, and no plan is 1, with nothing written", async () => {
  expect(await ppss("whatif", file, "--resource", "Staff")).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("Choose Budget"),
  });
  const output = join(folder, "none.xlsx");
  expect(await ppss("why", fileWith(1), "A", "-o", output)).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("Adding 1 more Budget"),
  });
  expect(existsSync(output)).toBe(false);
});

test("scenarios gather in one workbook, and outlive a later answer written over it", async () => {
  const output = join(folder, "scenarios.xlsx");
  await ppss("scenarios", file, "--save", "Lean", "-o", output);
  await ppss("scenarios", fileWith(9), "--save", "Full", "-o", output);
  expect((await ppss("whatif", file, "--seed", "5", "-o", output)).code).toBe(0);
  expect((await readScenarios(output)).map(({ name, plan }) => [name, plan.npv])).toEqual([
    ["Lean", 9],
    ["Full", 16],
  ]);
  // A question about a solved workbook is about the plan on its sheets.
  const { plan } = (await readKeptPlan(output))!;
  const steps = [{ scale: 1, certainty: "exact", ...plan }];
  expect([plan.seed, await json("whatif", output, "--scale", "1")]).toEqual([5, steps]);
});

test("whatif makes the same plans whether or not it shows the worth of more", async () => {
  const words = ["whatif", file, "--scale", "0.8", "--algorithm", "ga", "--evaluations", "400"];
  const [[alone], [written]] = [await json(...words), await json(...words, "-o", join(folder, "same.xlsx"))];
  expect({ ...alone, seconds: 0 }).toEqual({ ...written, seconds: 0 });
});

test("a sheet that answered an earlier question is marked stale for as long as it is", async () => {
  const at = (step) => join(folder, `stale-${step}.xlsx`);
  const open = (step) => openWorkbook(readFileSync(at(step)), "result");
  const statuses = async (step) => {
    const workbook = await open(step);
    return ["PPSS Why", "PPSS Plan"].map((sheet) => workbook.GetCellValue(sheet, "A3").value);
  };
  const solveWith = async (capacity, step) => {
    const workbook = await open(step - 1);
    workbook.SetCellValue("Resources", "B2", capacity);
    const edited = written("edited.xlsx", workbook.WriteToBuffer().buffer);
    expect((await ppss("solve", edited, "-o", at(step))).code).toBe(0);
    return statuses(step);
  };
  await ppss("why", file, "A", "-o", at(0));
  expect(await solveWith(9, 1)).toEqual([expect.stringMatching(/^STALE: the tables/), ""]);
  expect((await readKeptPlan(at(1)))!.plan.npv).toBe(16);
  expect(await solveWith(5, 2)).toEqual(["", ""]);
});
