import { describe, expect, it } from "vitest";
import { deferred } from "../host/excel";
import { Workbook } from "../host/workbook";
import { eventually, useAddIn } from "./harness";
import { agree, press, rowsOf, slide } from "./steps";
import { BUDGET, contentsOf, stale, threeProjects, writtenNpv } from "./workbooks";

const open = useAddIn();
const INPUTS = Object.keys(threeProjects());
const RESULTS = ["PPSS Summary", "PPSS Plan", "PPSS Ranking", "PPSS Tasks", "PPSS Loads", "PPSS Cash flow"];
const listed = ({ page }, title) =>
  page.getByRole("list", { name: title }).getByRole("listitem").allInnerTexts();
const writesOf = ({ excel }) => excel.batches.filter(({ writes }) => writes).length;

async function solved(book = threeProjects()) {
  const addIn = await open(book);
  await addIn.solve();
  await addIn.tab("What if");
  return addIn;
}

const follow = ({ page }) => page.getByRole("switch", { name: "Follow my edits" }).check();

describe("following edits", () => {
  it("shows and writes what a formula's new value, a status and an impossible must each change", async () => {
    const book = new Workbook(threeProjects());
    let budget = 10;
    book.addFormula(BUDGET, "=Model!B2", () => budget);
    book.sheet("Projects").fill([["Status"]], "D1");
    const addIn = await solved(book);
    book.sheet("Projects").Activate();
    await follow(addIn);

    budget = 12;
    await addIn.excel.recalculate();
    await addIn.sees("Up 40 from 130.");
    await addIn.atRest();
    await addIn.edit("Projects!F9", "");
    await addIn.page.waitForTimeout(400);
    expect([await listed(addIn, "Added"), await listed(addIn, "Dropped")]).toEqual([["A"], ["C"]]);
    expect([writtenNpv(book), stale(book), book.active.Name]).toEqual([170, [], "Projects"]);

    await addIn.edit("Projects!D3", "never");
    await addIn.sees("Down 10 from 170.");
    book.sheet("Projects").fill([["must"], ["must"], ["must"]], "D2");
    await addIn.edit("Projects!D3", "must");
    await addIn.button("Go to the limit on Budget").click();
    await eventually(() => book.selection?.Address).toBe(BUDGET);
    const changes = addIn.page.getByRole("region", { name: "What changed" });
    expect(await changes.innerText()).toMatch(
      /These cannot all hold[^]*Adding 5 more Budget would allow a plan/,
    );
    await changes.getByRole("button", { name: "Projects!D2" }).click();
    await eventually(() => book.selection.Address).toBe("Projects!D2");
  });

  it("drops the solve for an edit when a newer one comes, and compares with the plan before both", async () => {
    const { book } = await solved();
    const addIn = await open(book);
    const [asked, released] = [deferred(), deferred()];
    let workers = 0;
    await addIn.page.context().route("**/worker.*.js", async (route) => {
      // The first solve can end only by being cancelled.
      if (workers++ > 0) return route.continue();
      asked.resolve();
      await released.promise;
    });
    await addIn.tab("What if");
    await addIn.atRest();
    await follow(addIn);
    await addIn.edit(BUDGET, 17);
    await asked.promise;
    await addIn.edit(BUDGET, 12);
    await addIn.sees("Up 40 from 130.");
    await addIn.atRest();
    expect(writtenNpv(book)).toBe(170);
    released.resolve();
  });

  it("does not follow what its own writing changes", async () => {
    const book = new Workbook(threeProjects());
    const addIn = await solved(book);
    await follow(addIn);
    book.addFormula("Projects!B3", "=PPSS_NPV", () => writtenNpv(book));
    await addIn.edit("Projects!E9", "");
    await addIn.sees("PPSS does not follow its own changes");
    await eventually(() => stale(book)).toEqual(RESULTS);
    const writes = writesOf(addIn);
    await addIn.page.waitForTimeout(700);
    expect([writtenNpv(book), writesOf(addIn)]).toEqual([190, writes]);
  });
});

describe("a slider", () => {
  it("applies a limit in the scale and with the sign of its own cell", async () => {
    const Projects = [
      ["Project", "NPV", "Capex ($k)"],
      ["A", 100, -700],
      ["B", 70, -500],
      ["C", 60, -500],
      ["Budget ($m)", null, -1],
    ];
    const book = new Workbook({ Projects });
    const addIn = await solved(book);
    await slide(addIn, "Capex ($k)", 120);
    await addIn.sees(/Up \$?40\S* from/);
    await press(addIn, "Apply to my cells…");
    await agree(addIn);
    expect([book.range("Projects!C5").Formulas, writtenNpv(book), stale(book)]).toEqual([[[-1.2]], 170, []]);
    expect(book.sheet("PPSS Plan").rows.flat().join()).toContain("is in millions");
  });

  it("varies a rule's limit, shows the option that changes, and applies it to the rule's cell", async () => {
    const book = new Workbook({
      Projects: [
        ["Project", "Option", "Homes", "Capex"],
        ["Estate", "small", 40, 5],
        ["Estate", "large", 60, 9],
        ["Flats", null, 10, 2],
      ],
      Rules: [
        ["Rule", "Projects", "Value", "Of"],
        ["at least", "all", 50, "Homes"],
      ],
      Settings: [
        ["Setting", "Value"],
        ["Objective", "Least Capex"],
      ],
    });
    const addIn = await open(book);
    await addIn.solve();
    await addIn.sees("Capex 7");
    await addIn.sees("2 of 2");
    await addIn.tab("What if");
    await slide(addIn, "Rule 1", 110);
    await addIn.sees("Up 2 from 7.");
    await addIn.sees("Estate to large");
    await press(addIn, "Apply to my cells…");
    await agree(addIn);
    expect([book.range("Rules!C2").Formulas, stale(book)]).toEqual([[[55]], []]);
  });

  it("touches no cell until it is applied, asks before replacing a formula, and can put it back", async () => {
    const book = new Workbook(threeProjects());
    book.addFormula(BUDGET, "=5+5", () => 10);
    const addIn = await solved(book);
    const [typed, writes] = [contentsOf(book, INPUTS), writesOf(addIn)];
    await slide(addIn, "Budget", 120);
    await addIn.sees("12 in all");
    await addIn.sees("Up 40 from 130.");
    await press(addIn, "Apply to my cells…");
    await addIn.sees("This replaces 1 formula of yours.");
    await addIn.sees("=5+5 → 12");
    expect([contentsOf(book, INPUTS), writesOf(addIn)]).toEqual([typed, writes]);

    await agree(addIn);
    expect([book.range(BUDGET).Formulas, writtenNpv(book), stale(book)]).toEqual([[[12]], 170, []]);

    await addIn.button("Put back").click();
    await eventually(() => book.range(BUDGET).Formulas).toEqual([["=5+5"]]);
  });
});

describe("a sensitivity", () => {
  it("goes on a sheet with a chart, and every sheet is stale for just as long as its tables differ", async () => {
    const addIn = await solved();
    const { book, page } = addIn;
    await press(addIn, "Show the sensitivity");
    const steps = await rowsOf(addIn, "Steps");
    expect(steps.pop()).toBe("In: A. Out: C.");
    expect(steps.flatMap((row) => row.split("\t")[1] ?? []).map(Number)).toEqual([
      100, 100, 100, 100, 130, 130, 130, 130, 170,
    ]);
    expect(steps.at(-1)).toBe("120%\t170\t40 more");
    const [chart] = book.sheet("PPSS Sweep").Charts.Items;
    const [{ x, values }] = chart.Series.Items;
    expect([chart.ChartType, x.Values.at(-1), values.Values.at(-1)]).toEqual(["Line", [1.2], [170]]);

    await addIn.edit(BUDGET, 12);
    await eventually(() => stale(book)).toEqual([...RESULTS, "PPSS Sweep"]);
    await addIn.sees("The tables have changed since this answer");
    await addIn.edit("'PPSS Loads'!A3", "");
    await page.waitForTimeout(500);
    expect(stale(book), "a warning that was undone stays away").not.toContain("PPSS Loads");
    await addIn.button("Solve now").click();
    await addIn.atRest();
    expect(stale(book)).toEqual(["PPSS Sweep"]);

    book.range(BUDGET).Values = [[10]];
    await open(book);
    await eventually(() => stale(book)).toEqual(RESULTS);
  });
});
