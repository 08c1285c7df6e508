// `npm run test:webkit`. Not part of `npm test`, as it needs WebKitGTK.
import { readFileSync } from "node:fs";
import { expect, it, onTestFinished } from "vitest";
import { readXlsx } from "../../src/files/read-xlsx";
import { solve } from "../../src/solver/solve";
import { readPortfolio } from "../../src/tables/read";
import { load } from "../host/file";
import { Workbook } from "../host/workbook";
import { eventually } from "./harness";
import { openInWebKit } from "./webkit";
import { BUDGET, threeProjects, unfinished, writtenNpv } from "./workbooks";

const EVALUATIONS = 2000;

async function open(book) {
  const addIn = await openInWebKit(book);
  onTestFinished(async () => {
    const errors = await addIn.evaluate(() => window.errors).finally(addIn.close);
    expect([...errors, ...addIn.excel.surprises]).toEqual([]);
  });
  return addIn;
}

it.each(["capital-plan", "product-launches", "water-utility"])(
  "solves %s from the pane, in workers, to the NPV that Node gets",
  async (name) => {
    const path = `examples/${name}.xlsx`;
    const book = await load(path);
    const settings = book.sheet("Settings");
    settings.fill([["Evaluations", EVALUATIONS]], `A${settings.rows.length + 1}`);
    const addIn = await open(book);
    await addIn.press("Solve");
    await eventually(() => book.active?.Name).toMatch(/^PPSS/);
    await addIn.screenshot(`webkit-${name}`);
    const { portfolio, run } = readPortfolio(await readXlsx(readFileSync(path), path));
    expect([writtenNpv(book), unfinished(book)]).toEqual([
      (await solve(portfolio, { ...run, evaluations: EVALUATIONS })).npv,
      [],
    ]);
    expect(addIn.site.requests).toContainEqual(expect.stringMatching(/^\/worker\./));
  },
);

it("runs the exact solver's WebAssembly for a formula, which follows an edit", async () => {
  const book = new Workbook({ ...threeProjects(), Formulas: [] });
  book.range("Settings!B2").Values = [["exact"]];
  const { excel, site } = await open(book);
  const npv = await excel.enter("Formulas!A1", "NPV");
  await eventually(() => npv.value).toBe(130);
  await excel.edit(BUDGET, 12);
  await eventually(() => npv.value).toBe(170);
  expect(site.requests).toContainEqual(expect.stringMatching(/\.wasm$/));
});
