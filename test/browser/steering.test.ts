import { describe, expect, it } from "vitest";
import { Workbook } from "../host/workbook";
import { bestPlan, BUDGETS, committeeTables } from "./committee";
import { useAddIn } from "./harness";
import { advanced, agree, faultsOn, openProject, press, projectRows, rowsOf, slide, textOf } from "./steps";
import { contentsOf, threeProjects, writtenNpv } from "./workbooks";

const open = useAddIn();
const names = async (addIn) => (await projectRows(addIn).allInnerTexts()).map((row) => row.split("\n")[0]);

describe("the plan in the pane", () => {
  it("is searched and filtered, valued year by year, set beside other plans, and given a new rate", async () => {
    const book = new Workbook(committeeTables());
    const addIn = await open(book, { dark: true });
    const { page } = addIn;
    const best = bestPlan(BUDGETS);
    await addIn.solve();
    await page.getByLabel("Show", { exact: true }).selectOption("Division: Finance");
    expect(await names(addIn)).toEqual(["Billing", "Archive"]);
    await page.getByLabel("Search the projects").fill("arch");
    expect(await names(addIn)).toEqual(["Archive"]);
    await page.getByLabel("Search the projects").fill("");

    await addIn.tab("What if");
    await press(addIn, "Try each year");
    const gains = BUDGETS.map((budget, t) => bestPlan(BUDGETS.with(t, 1.1 * budget)).npv - best.npv);
    const shown = (await rowsOf(addIn, "What more is worth in each year")).map((row) =>
      parseFloat(row.split("$").at(-1)),
    );
    expect(shown).toEqual(gains.map((gain) => Number(gain.toPrecision(3))));
    await page.getByLabel("Years of Capex", { exact: true }).selectOption("Other periods…");
    await page.getByLabel("Years of Capex: first period").selectOption("From FY2029");
    await page.getByLabel("Years of Capex: last period").selectOption("to FY2030");
    await slide(addIn, "Capex", 50);
    const loss = best.npv - bestPlan([1000, 1000, 500, 500]).npv;
    expect(await textOf(addIn, "Trial")).toContain(`Down $${Math.round(loss)}k`);
    expect(await faultsOn(addIn)).toEqual([]);
    await addIn.tab("Plan");
    await openProject(addIn, "Archive");
    await press(addIn, "Force in");
    await page.getByLabel("Show", { exact: true }).selectOption("All");
    await openProject(addIn, "Cladding");
    await press(addIn, "Force in");
    await addIn.sees("The trial has no plan.");
    expect(await textOf(addIn, "Trial")).toMatch(/These cannot all hold[^]*Resources!/);
    expect(await addIn.button("Apply to my cells…").isDisabled()).toBe(true);
    await press(addIn, "Drop Capex in FY2029 to FY2030 at 50%");
    await addIn.sees("Forced in");
    await press(addIn, "Drop");

    await press(addIn, "Settings");
    await page.getByLabel("Discount rate").fill("lots");
    await addIn.sees("Per cent a year");
    await page.getByLabel("Discount rate").fill("0");
    await press(addIn, "Change the settings…");
    await agree(addIn);
    // With no discounting, a delay is free.
    expect([book.range("Settings!B3").Values, writtenNpv(book)]).toEqual([[[0]], 2030]);
    await advanced(addIn);
    expect(await faultsOn(addIn)).toEqual([]);
  });

  it("gains on a ranking, and has alternatives that can be used", async () => {
    // Ranked by value for money, A comes first and leaves room for nothing else.
    const tables = threeProjects();
    tables.Projects.push(["D", 59.5, 5]);
    const addIn = await open(tables);
    await addIn.solve();
    await press(addIn, /^Gain over ranking: 30$/);
    expect(
      (await rowsOf(addIn, "Swaps against the ranking")).map((row) => row.replace(/\n[^]*\t/, " ")),
    ).toEqual(["B +70", "C +60", "A -100"]);

    await addIn.tab("Scenarios");
    await press(addIn, "Find alternatives");
    expect(await faultsOn(addIn)).toEqual([]);
    await press(addIn, "Use alternative 1");
    expect(writtenNpv(addIn.book)).toBe(129.5);
    await addIn.tab("Plan");
    await addIn.page.getByLabel("Show", { exact: true }).selectOption("Alternatives: In some plans");
    expect(await names(addIn)).toEqual(["C", "D"]);
  });

  it("is solved for a first question, hedges what is unproven, and offers a better plan that turns up", async () => {
    const tables = threeProjects();
    tables.Settings[1] = ["Algorithm", "greedy"];
    const addIn = await open(tables);
    const { book } = addIn;
    const typed = contentsOf(book, Object.keys(tables));
    await openProject(addIn, "A");
    await press(addIn, "Why?");
    // Greedy takes A, worth 100, and so misses B and C, worth 130.
    expect(writtenNpv(book)).toBe(100);
    await addIn.sees(/A better plan has been found, with 30 more NPV/);
    await press(addIn, "Use this plan");
    expect(writtenNpv(book)).toBe(130);
    await press(addIn, "Force in");
    await addIn.sees("Down about 30 from 130.");
    // Steering on withdraws the cells that were shown for the earlier trial.
    await press(addIn, "Apply to my cells…");
    await press(addIn, "Force out");
    expect(await textOf(addIn, "Trial")).toContain("A forced out");
    await press(addIn, "Drop");

    await advanced(addIn);
    await addIn.solve();
    await addIn.sees("from the previous plan");
    await press(addIn, "Start afresh");
    await addIn.sees("A new search found a plan with 30 less NPV, so the earlier plan stays.");
    expect([writtenNpv(book), contentsOf(book, Object.keys(tables))]).toEqual([130, typed]);
  });
});
