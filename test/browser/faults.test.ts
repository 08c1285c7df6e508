import { readFileSync } from "node:fs";
import { Linter } from "eslint";
import { describe, expect, it } from "vitest";
import { deferred } from "../host/excel";
import { refuse } from "../host/fault";
import { Workbook } from "../host/workbook";
import { BUILD, eventually, useAddIn } from "./harness";
import { advanced } from "./steps";
import { BUDGET, contentsOf, stale, threeProjects, unfinished, writtenNpv } from "./workbooks";

const open = useAddIn();
const INPUTS = Object.keys(threeProjects());
const WORKER = "**/worker.*.js";
const writesOf = ({ excel }) => excel.batches.filter(({ writes }) => writes).length;
const withClock = ({ page }) => page.clock.install();

/** Holds back the workers' code, and so the solve, until `release` is called. */
async function holdWorkers({ page }) {
  const [asked, released] = [deferred(), deferred()];
  await page.context().route(WORKER, async (route) => {
    asked.resolve();
    await released.promise;
    await route.continue();
  });
  return { asked: asked.promise, release: released.resolve };
}

describe("Excel's faults", () => {
  it("waits for a cell that is being edited, even halfway through writing", async () => {
    const addIn = await open(threeProjects());
    const { book, excel } = addIn;
    excel.beforeBatch = (request) => {
      if (request.includes("ColumnWidth")) [excel.editing, excel.beforeBatch] = [true, undefined];
    };
    await addIn.button("Solve").click();
    await addIn.sees("finish editing a cell");
    expect(unfinished(book)).toContain("PPSS Plan");
    excel.editing = false;
    await addIn.atRest();
    expect([writtenNpv(book), unfinished(book)]).toEqual([130, []]);
  });

  it("reads protected inputs, and writes nothing at all where the workbook or a result sheet is protected", async () => {
    const book = new Workbook(threeProjects());
    book.sheet("Projects").Protection.Protected = book.Protection.Protected = true;
    const addIn = await open(book);
    await addIn.solve();
    await addIn.sees("Turn off Review > Protect Workbook");
    await addIn.sees("NPV 130");
    expect(writesOf(addIn)).toBe(0);

    book.Protection.Protected = false;
    await addIn.solve();
    book.sheet("PPSS Loads").Protection.Protected = true;
    await addIn.edit(BUDGET, 12);
    await eventually(() => stale(book)).toEqual([
      "PPSS Summary",
      "PPSS Plan",
      "PPSS Ranking",
      "PPSS Tasks",
      "PPSS Cash flow",
    ]);
    const writes = writesOf(addIn);
    await addIn.solve();
    await addIn.sees('the sheet "PPSS Loads" is protected');
    expect([writesOf(addIn), writtenNpv(book)]).toEqual([writes, 130]);
  });

  it("reads whole-column, sheet-scoped and OFFSET names and Excel tables, and reports a #REF! name", async () => {
    const { Projects, Resources } = threeProjects();
    const book = new Workbook({ List: Projects, "Our limits": [], Old: [] });
    const limits = book
      .sheet("Our limits")
      .fill(Resources, "C5")
      .fill(
        [
          ["Setting", "Value"],
          ["Seed", 3],
          ["Algorithm", "exact"],
        ],
        "H1",
      );
    limits.fill(
      [
        ["Rule", "Projects", "Value"],
        ["at most", "B, C", 1],
        ["Count", null, 1],
      ],
      "H10",
    );
    book.Names.Add("PPSS_Projects", "=List!$A:$C");
    limits.Names.Add("Resources", "='Our limits'!$C$5:$E$6");
    const dynamic = book.Names.Add("PPSS_Settings", "=OFFSET('Our limits'!$H$1,0,0,3,2)");
    dynamic.GetRangeOrNullObject = () => limits.GetRange("H1:I3");
    book.addTable("Rules", "'Our limits'!H10:J12").ShowTotals = true;
    const addIn = await open(book);
    const npv = await addIn.call("NPV");
    expect(npv.value).toBe(100);
    await advanced(addIn);
    await addIn.sees("seed 3");

    book.Names.Add("PPSS_Tasks", "=Old!$A$1:$C$9");
    book.sheet("Old").Delete();
    dynamic.GetRangeOrNullObject = () => refuse("InvalidOperation");
    await addIn.excel.sendEvents();
    await addIn.sees(/PPSS_Tasks points at cells that were deleted/);
    await addIn.sees(/PPSS_Settings is .*OFFSET/);
    await eventually(() => npv.value.error).toBe("#VALUE!");
  });

  it("reads and writes 2,000 projects, each way past the 5 MB that one batch may carry", async () => {
    const projects = Array.from({ length: 2000 }, (_, i) => [
      `P${i}`,
      "must",
      10,
      1 + (i % 120),
      1,
      "x".repeat(1400),
    ]);
    const addIn = await open({
      Projects: [["Project", "Status", "Benefit", "Earliest start", "Staff", "Notes"], ...projects],
      Resources: [
        ["Resource", "Capacity"],
        ["Staff", 2000],
      ],
      Settings: [
        ["Setting", "Value"],
        ["Horizon", 120],
        ["Evaluations", 10],
      ],
    });
    const { book, excel } = addIn;
    await addIn.solve();
    expect([writtenNpv(book), unfinished(book)]).toEqual([20_000, []]);
    expect(book.sheet("PPSS Plan").rows.filter(([id]) => /^P\d+$/.test(id))).toHaveLength(2000);
    expect(excel.batches.reduce((sum, { bytes }) => sum + bytes, 0)).toBeGreaterThan(5_000_000);
  });

  it("tells of a co-author's edit, and does not follow it", async () => {
    const addIn = await open(threeProjects());
    await addIn.solve();
    await addIn.tab("What if");
    await addIn.page.getByRole("switch", { name: "Follow my edits" }).check();
    await addIn.excel.coauthorEdit(BUDGET, 12);
    await addIn.sees("Someone else has changed this workbook");
    await eventually(() => stale(addIn.book)).toContain("PPSS Plan");
    await addIn.atRest();
    expect(writtenNpv(addIn.book)).toBe(130);
  });

  it("says that an older Excel is too old, in the pane and in a formula", async () => {
    const addIn = await open(threeProjects(), { excelApi: "1.8" });
    await addIn.sees("This Excel is too old");
    expect((await addIn.call("NPV")).value.message).toMatch(/too old/);
  });

  it("marks every sheet unfinished where a write fails halfway, and mends them at the next solve", async () => {
    const addIn = await open(threeProjects());
    const { book, excel } = addIn;
    await addIn.solve();
    await addIn.edit(BUDGET, 12);
    const typed = contentsOf(book, INPUTS);
    excel.beforeAction = (name) => name === "ColumnWidth" && refuse("GeneralException", "Out of memory.");
    await addIn.solve();
    await addIn.sees(/Out of memory.*Writing stopped part way/);
    await addIn.screenshot("failure");
    expect(unfinished(book)).toEqual(book.sheetNames.slice(INPUTS.length));

    excel.beforeAction = undefined;
    await addIn.solve();
    expect([writtenNpv(book), unfinished(book)]).toEqual([170, []]);
    expect(book.sheet("PPSS Plan").formatAt("A3")["Font.Color"]).toBeUndefined();
    expect(contentsOf(book, INPUTS)).toBe(typed);
  });

  it("takes back an example that could not be written whole", async () => {
    const addIn = await open(new Workbook());
    const { book, excel } = addIn;
    excel.beforeAction = () => {
      if (book.Names.Items.length < 2) return;
      excel.beforeAction = undefined;
      refuse("GeneralException");
    };
    await addIn.button("Insert example").click();
    await addIn.sees("The example was not inserted");
    expect([book.sheetNames, book.Names.Items]).toEqual([["Sheet1"], []]);
  });

  it("gives up on a sync that never settles, when writing and when reading for a formula", async () => {
    const addIn = await open(threeProjects(), { prepare: withClock });
    const { book, excel, page } = addIn;
    const hangAt = (text) =>
      new Promise((reached) => {
        excel.beforeBatch = (request) => {
          if (!request.includes(text)) return undefined;
          excel.beforeBatch = undefined;
          reached();
          return deferred().promise;
        };
      });
    await Promise.all([hangAt("ColumnWidth"), addIn.button("Solve").click()]);
    await page.clock.fastForward(46_000);
    await addIn.sees(/Excel did not answer.*Writing stopped part way/);
    await addIn.atRest();
    expect(unfinished(book)).toContain("PPSS Plan");

    await page.waitForTimeout(500);
    const [, npv] = await Promise.all([hangAt("valueTypes"), excel.enter("Resources!H1", "NPV")]);
    await page.clock.fastForward(46_000);
    await eventually(() => npv.results).toEqual([
      { error: "#N/A", message: expect.stringMatching(/did not answer/) },
      130,
    ]);
  });

  it("reports workers that die, and starts new ones for the next solve", async () => {
    const addIn = await open(threeProjects());
    const context = addIn.page.context();
    const body = "onmessage = () => { throw new Error('out of memory'); };";
    await context.route(WORKER, (route) => route.fulfill({ contentType: "text/javascript", body }));
    const npv = await addIn.call("NPV");
    expect(npv.value).toEqual({ error: "#N/A", message: expect.stringMatching(/out of memory/) });
    await addIn.solve();
    await addIn.sees(/out of memory/);
    expect(writesOf(addIn)).toBe(0);

    await context.unroute(WORKER);
    await addIn.solve();
    await eventually(() => npv.value).toBe(130);
  });

  it("does not leave a formula busy where the workers never answer", async () => {
    const addIn = await open(threeProjects(), { prepare: withClock });
    const { asked } = await holdWorkers(addIn);
    const npv = await addIn.excel.enter("Resources!H1", "NPV");
    await asked;
    await addIn.page.clock.fastForward(121_000);
    await eventually(() => npv.value?.message).toMatch(/^No plan came within/);
  });

  it("writes nothing where the inputs were edited during the solve", async () => {
    const addIn = await open(threeProjects());
    const { asked, release } = await holdWorkers(addIn);
    await addIn.button("Solve").click();
    await asked;
    await addIn.edit(BUDGET, 12);
    release();
    await addIn.sees("The tables changed while PPSS was solving");
    expect(writesOf(addIn)).toBe(0);
    expect((await addIn.call("NPV")).value).toBe(170);
  });
});

describe("a page that cannot start", () => {
  it("says that its browser is too old, in a script that such a browser can parse", async () => {
    const addIn = await open(threeProjects(), {
      async prepare({ page }) {
        // As Safari before 16.4, which has no lookbehind, and so runs nothing of the add-in.
        await page.route("**/addin.js*", (route) =>
          route.fulfill({ contentType: "text/javascript", body: "/(/" }),
        );
        await page.addInitScript(() => {
          const construct = (Real, [source, flags]) => new Real(String(source).replace("(?<=", "(?("), flags);
          window.RegExp = new Proxy(RegExp, { construct });
        });
      },
    });
    expect(await addIn.page.locator("#pane").innerText()).toMatch(/update Safari to 16.4/);
    expect(addIn.errors.splice(0)).toEqual([expect.stringContaining("regular expression")]);

    const script = readFileSync(`${BUILD}/assets/start-up.js`, "utf8");
    const languageOptions = { ecmaVersion: 5, sourceType: "script" };
    expect(new Linter().verify(script, { languageOptions }, { allowInlineConfig: false })).toEqual([]);
  });

  it("names the file that did not load", async () => {
    const addIn = await open(threeProjects(), {
      prepare: ({ page }) => page.route("**/office.js", (route) => route.abort()),
    });
    expect(await addIn.page.locator("#pane").innerText()).toMatch(/could not load https:.*office\.js/);
    await addIn.close();
    addIn.errors = [];
  });
});
