import { existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, it } from "vitest";
import { openCopy } from "../../src/files/write";
import { keptPlan, putBack, read, revise, steered } from "../../src/index";
import { solve } from "../../src/solver/solve";
import { sourceOf } from "../../src/tables/grid/source";

const folder = mkdtempSync(join(tmpdir(), "ppss-library-meeting-"));
afterAll(() => rmSync(folder, { recursive: true }));
const [book, copy, back] = ["book", "copy", "back"].map((name) => join(folder, `${name}.xlsx`));
const TABLES = {
  Projects: [
    ["Project", "NPV", "Capex FY27", "Capex FY28"],
    ["A", 9, 6, 6],
  ],
  Resources: [
    ["Resource", "FY27", "FY28"],
    ["Capex", 10, 10],
  ],
};

it("types over a formula, or lets one carry a change further, only by agreement, and puts it back", async () => {
  const formulas = ["=5*2", "=B2"].map((formula, j) => ({
    sheet: "Resources",
    row: 1,
    column: j + 1,
    value: 10,
    formula,
  }));
  await (await openCopy(".", book, sourceOf(TABLES))).save(() => ({ sheets: [] }), formulas);
  const workbook = await read(book);
  const steering = [{ kind: "limit", limit: "Capex in FY2027", scale: 0.7 }];
  const request = { kind: "steer", steering, plan: await solve(steered(workbook.portfolio, steering)) };
  expect((await revise(workbook, request)).changes).toMatchObject([{ wasFormula: "=5*2", value: 7 }]);
  await expect(revise(workbook, request, { output: copy })).rejects.toThrow(
    /Resources!B2 \(=5\*2\).*replaceFormulas/,
  );
  const agreed = { output: copy, replaceFormulas: true };
  await expect(revise(workbook, request, agreed)).rejects.toThrow(/also change the limit on Capex in FY2028/);
  expect(existsSync(copy)).toBe(false);

  await revise(workbook, request, { ...agreed, followFormulas: true });
  const revised = await read(copy);
  // The plan that was tried is not for these limits.
  expect([revised.portfolio.resources[0].capacity, await keptPlan(revised)]).toEqual([[7, 7], undefined]);
  const undone = await putBack(revised, back);
  expect([undone.changes[0].formula, (await read(back)).portfolio.resources[0].capacity]).toEqual([
    "=5*2",
    [10, 10],
  ]);
});

it("refuses a request that is not one", async () => {
  const workbook = await read(TABLES);
  await expect(
    revise(workbook, { kind: "steer", steering: [{ kind: "pin", project: "A" }] }),
  ).rejects.toThrow("steering[0].start is missing.");
  await expect(revise(workbook, { kind: "approve" })).rejects.toThrow(/plan is missing/);
});
