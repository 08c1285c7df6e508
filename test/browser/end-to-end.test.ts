import { describe, expect, it } from "vitest";
import { Workbook } from "../host/workbook";
import { eventually, OFFICE_CDN, useAddIn } from "./harness";
import { serve } from "./server";
import { advanced } from "./steps";
import { BUDGET, contentsOf, threeProjects, unfinished, writtenNpv } from "./workbooks";

const open = useAddIn();
const RESULT_SHEETS = [
  "PPSS Summary",
  "PPSS Plan",
  "PPSS Ranking",
  "PPSS Tasks",
  "PPSS Loads",
  "PPSS Cash flow",
];
const total = (spill) => spill.slice(1).reduce((sum, row) => sum + row[4], 0);

describe("the built add-in", () => {
  it("inserts the example, solves it in workers, draws it, and answers formulas before and after an edit", async () => {
    const addIn = await open(new Workbook());
    const { book, page } = addIn;
    await addIn.atRest();
    await addIn.screenshot("welcome");
    await addIn.button("Insert example").click();
    await addIn.sees("30 projects");
    await addIn.atRest();
    const inputs = book.sheetNames;
    const typed = contentsOf(book, inputs);

    await addIn.solve();
    await addIn.screenshot("pane");
    expect(page.workers().length).toBeGreaterThan(0);
    expect(book.sheetNames).toEqual([...inputs, ...RESULT_SHEETS, "PPSS Kept plan"]);
    expect(book.sheet("PPSS Kept plan").Visibility).toBe("Hidden");
    expect(unfinished(book)).toEqual([]);
    expect(contentsOf(book, inputs)).toBe(typed);
    const plan = book.sheet("PPSS Plan");
    expect(book.active).toBe(book.sheet("PPSS Summary"));
    const leftOut = book.active.rows.find(([name]) => name === "Northern warehouse");
    expect(leftOut.slice(1, 4)).toEqual([5000, expect.any(Number), expect.any(Number)]);
    expect(plan.frozen.rows).toBeGreaterThan(0);
    expect(plan.formatAt("A1")).toMatchObject({ "Font.Bold": true });
    const [gantt] = plan.Charts.Items;
    expect(gantt).toMatchObject({
      ChartType: "BarStacked",
      Axes: { CategoryAxis: { ReversePlotOrder: true } },
    });
    expect(gantt.Series.Items.map(({ Format }) => Format.Fill.color)).toEqual([
      null,
      expect.stringMatching(/^#/),
      expect.stringMatching(/^#/),
    ]);
    const loads = book.sheet("PPSS Loads").Charts.Items;
    expect(loads.map(({ Series }) => Series.Items.at(-1).ChartType)).toEqual(["Line", "Line", "Line"]);

    const [spill, npv] = [await addIn.call("SOLVE"), await addIn.call("NPV")];
    const before = writtenNpv(book);
    expect(before).toBeGreaterThan(0);
    expect(npv.value).toBe(before);
    expect(spill.value).toHaveLength(1 + 30 + 1);
    expect(total(spill.value)).toBeCloseTo(before, 6);
    expect(gantt.Series.Items[1].values.rows).toBe(spill.value.filter((row) => row[1] === "Yes").length);

    const [spend, began, ended, periods, ranking] = [
      ...[await addIn.call("SPEND", "REG-01"), await addIn.call("STARTDATE", "REG-01")],
      ...[await addIn.call("FINISHDATE", "REG-01"), await addIn.call("PERIODS"), await addIn.call("RANKING")],
    ].map(({ value }) => value);
    const [, , start, finish] = spill.value.find(([id]) => id === "REG-01");
    expect(spend.slice(start, finish + 1).map((row) => row[3])).toEqual([500, 500, 500]);
    expect([began, ended]).toEqual([periods[start][3], periods[finish][4]]);
    expect([periods[1][3], ranking.length]).toEqual([46_388, 1 + 30]);

    const capex = 1 + book.sheet("Resources").rows.findIndex(([name]) => name === "Capex");
    await addIn.edit(`Resources!C${capex}`, 1200);
    await eventually(() => npv.value).toBeLessThan(before);
    await eventually(() => total(spill.value)).toBeCloseTo(npv.value, 6);
    await addIn.sees("The result sheets do not match the tables");

    const elsewhere = addIn.requests.filter(
      (url) => !url.startsWith(`${addIn.origin}/`) && !url.startsWith(OFFICE_CDN),
    );
    expect(elsewhere).toEqual([]);
  });

  it("loads the exact solver's WebAssembly under its policy", async () => {
    const { Projects, Resources } = threeProjects();
    const addIn = await open({ Projects, Resources });
    await advanced(addIn);
    await addIn.page.getByLabel("Algorithm", { exact: true }).selectOption("exact");
    await addIn.solve();
    await addIn.sees(/^Proven best/);
    expect(addIn.requests.some((url) => url.endsWith(".wasm"))).toBe(true);
  });

  it("is barred by its policy from contacting another origin", async () => {
    const { page } = await open(threeProjects());
    const other = await serve("assets");
    const outcomes = await page.evaluate(async (url) => {
      const load = (tag) =>
        new Promise((onload, onerror) =>
          document.body.append(Object.assign(document.createElement(tag), { src: url, onload, onerror })),
        );
      const attempts = await Promise.allSettled([
        fetch(url, { mode: "no-cors" }),
        load("img"),
        load("script"),
      ]);
      return attempts.map(({ status }) => status);
    }, `${other.origin}/icon-16.png`);
    other.close();
    expect(outcomes).toEqual(["rejected", "rejected", "rejected"]);
    expect(other.requests).toEqual([]);
  });

  it("keeps IDs as text, leaves the user's sheet and chart alone, and reuses its own sheets", async () => {
    const ids = ["007", "1-2", "=SUM(1)"];
    const addIn = await open({ ...threeProjects(ids), "PPSS Plan": [["Mine"]] });
    const { book } = addIn;
    await addIn.solve();
    const plan = book.sheet("PPSS Plan 2");
    expect(plan.rows.map(([id]) => id)).toEqual(expect.arrayContaining(ids));
    expect(writtenNpv(book)).toBe(130);

    plan.Name = "Board's pack";
    plan.Charts.Add("Line", plan.GetRange("A1:A2"), "Columns");
    const [sheets, names] = [book.sheetNames, [...book.Names.Items]];
    await addIn.edit(BUDGET, 12);
    await addIn.solve();
    expect(writtenNpv(book)).toBe(170);
    expect(book.sheetNames).toEqual(sheets);
    expect(
      book.sheet("Board's pack") === plan && names.every((name) => book.Names.Items.includes(name)),
    ).toBe(true);
    expect(plan.Charts.Items.map(({ Name }) => Name)).toEqual(["Chart 2", "PPSS Gantt 1"]);
    expect(book.sheet("PPSS Plan").rows).toEqual([["Mine"]]);
  });

  it("inserts no example among the user's own tables", async () => {
    const addIn = await open(threeProjects());
    await addIn.tab("Data");
    await addIn.button("Insert example").click();
    await addIn.sees("This workbook already has tables (sheet Projects)");
    expect(addIn.excel.batches.filter(({ writes }) => writes)).toEqual([]);
  });
});
