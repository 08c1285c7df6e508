import { describe, expect, it } from "vitest";
import { Workbook } from "../host/workbook";
import { rows } from "../support/reading";
import { eventually, useAddIn } from "./harness";
import { advanced } from "./steps";
import { BUDGET, countJobs, jobsOf, threeProjects, writtenNpv } from "./workbooks";

const open = useAddIn();

/** Waits until Excel has heard nothing from the add-in for a second. */
async function quiet({ excel, page }) {
  for (let heard = -1; heard < excel.batches.length; await page.waitForTimeout(1000))
    heard = excel.batches.length;
}

describe("the functions", () => {
  it("answer while the pane's code has not arrived, and write nothing", async () => {
    const addIn = await open(threeProjects(), {
      prepare: ({ page }) => page.route("**/pane.*.js", (route) => route.abort()),
    });
    expect((await addIn.call("SOLVE")).value).toEqual([
      ["Project", "Selected", "Start", "Finish", "NPV"],
      ["A", "No", "", "", 0],
      ["B", "Yes", 1, 1, 70],
      ["C", "Yes", 1, 1, 60],
    ]);
    await addIn.sees(/PPSS could not load .*pane\./);
    expect(addIn.errors.splice(0)).toEqual([expect.stringContaining("Loading chunk")]);
    expect(addIn.excel.batches.filter(({ writes }) => writes)).toEqual([]);
  });

  it("cause one solve for two hundred cells, and no more once they are removed", async () => {
    const alone = await open(threeProjects(), { prepare: countJobs });
    await alone.call("NPV");
    const oneSolve = await jobsOf(alone);
    expect(oneSolve).toBeGreaterThan(0);

    const addIn = await open({ ...threeProjects(), Board: [] }, { prepare: countJobs });
    const cells = await Promise.all(
      Array.from({ length: 200 }, (_, i) =>
        addIn.excel.enter(`Board!A${i + 1}`, "NPV", ...(i % 2 ? [{ range: "Resources!A1:C2" }] : [])),
      ),
    );
    await eventually(() => cells.every(({ value }) => value === 130)).toBe(true);
    await quiet(addIn);
    expect(cells.every(({ results }) => results.length === 1)).toBe(true);
    expect(await jobsOf(addIn)).toBe(oneSolve);
    expect(addIn.excel.batches.length).toBeLessThan(100);

    await Promise.all(cells.map((cell) => addIn.excel.remove(cell)));
    await addIn.edit(BUDGET, 12);
    await quiet(addIn);
    expect(await jobsOf(addIn)).toBe(oneSolve);
  });

  it("take up the pane's new plan, and find it again on reopening without a solve", async () => {
    const addIn = await open(threeProjects());
    const { book } = addIn;
    await addIn.solve();
    await addIn.edit(BUDGET, 12);
    const npv = await addIn.call("NPV");
    expect([npv.value, writtenNpv(book)]).toEqual([170, 130]);
    await addIn.sees("NPV 170");
    await advanced(addIn);
    await addIn.page.getByLabel("Seed").fill("5");
    await addIn.solve();

    const reopened = await open(book, { prepare: countJobs });
    expect((await reopened.call("NPV")).value).toBe(170);
    await advanced(reopened);
    await reopened.sees("seed 5");
    expect(await jobsOf(reopened)).toBe(0);
  });

  it("change when the pane finds a better plan for the same input", async () => {
    const tables = threeProjects();
    tables.Settings[1] = ["Algorithm", "greedy"];
    const addIn = await open(tables);
    const npv = await addIn.call("NPV");
    await advanced(addIn);
    await addIn.page.getByLabel("Algorithm", { exact: true }).selectOption("exact");
    await addIn.solve();
    await eventually(() => npv.results).toEqual([100, 130]);
  });

  it("follow a formula's new value, and explain bad input and an impossible plan", async () => {
    const book = new Workbook(threeProjects());
    let budget = 10;
    book.addFormula(BUDGET, "=Model!B2", () => budget);
    const addIn = await open(book);
    const npv = await addIn.call("NPV");
    budget = 12;
    await addIn.excel.recalculate();
    await eventually(() => npv.results).toEqual([130, 170]);

    await addIn.edit("Projects!B2", "lots");
    await eventually(() => npv.value).toEqual({
      error: "#VALUE!",
      message: expect.stringContaining("Projects, cell B2"),
    });
    book.sheet("Projects").fill([["Status"], ["must"], ["must"], ["must"]], "D1");
    await addIn.edit("Projects!B2", 100);
    await eventually(() => npv.value).toEqual({ error: "#N/A", message: expect.stringMatching(/^No plan/) });
  });

  it("do not read their own spill as part of the table beside it", async () => {
    const addIn = await open(threeProjects());
    const spill = await addIn.excel.enter("Projects!E1", "SOLVE");
    await eventually(() => spill.value?.length).toBe(4);
    await quiet(addIn);
    expect(spill.results).toHaveLength(1);
  });

  it("stop, and say why, where each result changes the input", async () => {
    const book = new Workbook(threeProjects());
    let benefit = 70;
    book.addFormula("Projects!B3", "=70+RAND()", () => (benefit += 0.01));
    const addIn = await open(book);
    const npv = await addIn.call("NPV");
    await eventually(() => npv.value.message).toMatch(/RAND/);
    await quiet(addIn);
    await addIn.edit("Projects!B3", 70);
    await eventually(() => npv.value).toBe(130);
  });

  it("neither use nor replace a plan kept by a later version", async () => {
    const addIn = await open(threeProjects());
    const { book } = addIn;
    await addIn.solve();
    await addIn.edit("'PPSS Kept plan'!A2", 99);
    expect((await addIn.call("NPV")).value.message).toMatch(/later version/);
    await addIn.solve();
    expect(book.sheet("PPSS Kept plan").rows[1]).toEqual([99]);
  });

  it("give starts, work, loads, what-ifs, reasons, scores and fronts, each for the workbook or for a scenario", async () => {
    const addIn = await open({
      ...threeProjects(),
      Asks: rows("Resource|Type|Capacity||Project|Start||0.7\nBudget|total|12||A|1\n||||B|1||1.2\n||||C"),
    });
    const rich = { range: "Asks!A1:C2" };
    const ask = async (...formula) => (await addIn.call(...formula)).value;
    const answers = await Promise.all([
      ask("START", "A"),
      ask("START", "A", rich),
      ask("SCHEDULE"),
      ask("LOAD", "budget", rich),
      ask("WHATIF", "Budget", { range: "Asks!H1:H3" }),
      ask("WHY", "A"),
      ask("SCORE", { range: "Asks!E1:F5" }),
      ask("SCORE", { range: "Asks!E1:F5" }, rich),
      ask("FRONT", rich, [
        ["Setting", "Value"],
        ["Objective", "NPV, Finish"],
        ["Algorithm", "exact"],
      ]).then((front) => front.map((row) => row[1])),
      ask("WHY", "D"),
      ask("LOAD", "Staff"),
    ]);
    expect(answers).toEqual([
      "",
      1,
      [
        ["Project", "Task", "Mode", "Start", "Finish", "Periods worked", "Crew"],
        ["B", "", "", 1, 1, "1", ""],
        ["C", "", "", 1, 1, "1", ""],
      ],
      [
        ["Period", "Label", "Load", "Capacity", "Left"],
        [1, expect.any(String), 12, 12, 0],
      ],
      [
        ["Scale", "NPV", "Change", "Finish", "Added", "Dropped"],
        [0.7, 100, -30, 1, "A", "B, C"],
        [1.2, 170, 40, 1, "A", "C"],
      ],
      expect.stringMatching(/^A is out .* drops B and C.* 30 less NPV/),
      [
        ["NPV", 170],
        ["Solver's NPV", 130],
        ["Solver's gain", -40],
        ["Violations", 1],
        ["Violation", expect.stringMatching(/^Resources, cell C2: .*Budget/)],
      ],
      [
        ["NPV", 170],
        ["Solver's NPV", 170],
        ["Solver's gain", 0],
        ["Violations", 0],
      ],
      ["NPV", 170, 0],
      { error: "#VALUE!", message: expect.stringContaining('"D" is not a project') },
      { error: "#VALUE!", message: expect.stringContaining('"Staff" is not a resource') },
    ]);
    expect(addIn.excel.batches.filter(({ writes }) => writes)).toEqual([]);
  });

  it("solve a classic Solver sheet, and follow it", async () => {
    const sheet = `
      Capital budget

      Project|NPV|Year 1|Year 2|Year 3
      A|100|7|2|
      B|70|5||3
      C|60|5|1|1
      D|10|1|9|
      E|5|||9
      Budget||10|5|5`;
    const addIn = await open({ Sheet1: rows(sheet) });
    const spill = await addIn.excel.enter("Sheet1!G3", "SOLVE", { range: "Sheet1!A3:E9" });
    const selected = () => spill.value?.filter?.((row) => row[1] === "Yes").map(([id]) => id) ?? spill.value;
    await eventually(selected).toEqual(["B", "C"]);
    await addIn.edit("Sheet1!C9", 12);
    await eventually(selected).toEqual(["A", "B"]);
    await addIn.edit("Sheet1!D9", "");
    await eventually(() => spill.value.message).toMatch(/Open the PPSS pane/);
    await quiet(addIn);
    expect(spill.results).toHaveLength(3);
  });

  it("tell an empty capacity from 0 by its address, and refuse to guess without one", async () => {
    const addIn = await open({ ...threeProjects(), Lean: rows("Resource|Capacity|1\nBudget|7|") });
    const lean = { range: "Lean!A1:C2" };
    const npv = await addIn.call("NPV", lean);
    expect(npv.value).toBe(100);
    await addIn.edit("Lean!C2", 0);
    await eventually(() => npv.value).toBe(0);

    addIn.excel.givesAddresses = false;
    expect((await addIn.call("NPV", lean)).value).toEqual({
      error: "#VALUE!",
      message: expect.stringMatching(/^Row 2, column 3 .* may be an empty cell/),
    });
  });
});
