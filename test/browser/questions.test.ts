import { describe, expect, it } from "vitest";
import { refuse } from "../host/fault";
import { eventually, useAddIn } from "./harness";
import { faultsOn, openProject, press, rowsOf, saveScenario } from "./steps";
import { BUDGET, threeProjects, stale } from "./workbooks";

const open = useAddIn();
const textOf = (book, name) => book.sheet(name).rows.flat().join(" ");

describe("the questions", () => {
  it("says why a project is out, how sure the NPV is, and what a typed plan breaks", async () => {
    const tables = threeProjects();
    tables.Projects[0].push("NPV low", "NPV high");
    tables.Projects[2].push(40, 70);
    const addIn = await open({
      ...tables,
      Mine: [["My plan"], [], ["Project", "Start"], ["A", 1], ["Z", 1]],
    });
    const { book, page } = addIn;
    await addIn.solve();
    await openProject(addIn, "A");
    await press(addIn, "Why?");
    const reason = await page.getByRole("region", { name: "Why it is out" }).getByRole("status").innerText();
    await addIn.button("The plan with it").click();
    expect(reason).toMatch(/^A is out because .*Budget.* 30\b/);
    expect(await page.getByRole("list", { name: "Dropped" }).innerText()).toBe("B\nC");
    expect(textOf(book, "PPSS Why")).toContain(reason.slice(0, 40));

    await addIn.tab("Risk");
    await addIn.button("Simulate").click();
    await addIn.atRest();
    // 60 and a triangle from 40 up to 70, whose share below x is ((x − 40) / 30)².
    const p10 = (await rowsOf(addIn, "Risk figures"))[2].split("\t").at(-1);
    expect(Number(p10)).toBeCloseTo(100 + 30 * Math.sqrt(0.1), 0);
    expect(await faultsOn(addIn)).toEqual([]);
    const bars = await page
      .getByRole("img", { name: /^Histogram/ })
      .locator("rect")
      .count();
    expect(book.sheet("PPSS Risk").Charts.Items[0].Series.Items[0].values.rows).toBe(bars);

    await addIn.tab("Scenarios");
    book.range("Mine!B4").Select();
    await addIn.button("Score the selected plan").click();
    await addIn.button("Go to the cell").click();
    await eventually(() => book.selection.Address).toBe("Mine!A5");
    await addIn.edit("Mine!A5", "B");
    await addIn.button("Score the selected plan").click();
    await addIn.sees(/Your plan has an NPV of 170 and breaks /);
    await addIn.button(BUDGET).waitFor();
    await addIn.atRest();
    expect(textOf(book, "PPSS Score")).toContain("NPV of 170");
    expect([book.active.Name, stale(book)]).toEqual(["Mine", []]);
  });
});

describe("scenarios", () => {
  it("outlast a failed write and reopening, and are replaced or deleted only when confirmed", async () => {
    const first = await open(threeProjects());
    const { book } = first;
    await first.solve();
    await first.tab("Scenarios");
    await saveScenario(first, "Base");
    await first.edit(BUDGET, 12);
    await first.button("Solve now").click();
    await first.atRest();
    first.excel.beforeAction = (name) => name === "ColumnWidth" && refuse("GeneralException");
    await saveScenario(first, "=More");
    await first.sees("The change is saved, but");

    const addIn = await open(book);
    await addIn.tab("Scenarios");
    await eventually(() => rowsOf(addIn, "Scenarios")).toEqual([
      "Base\t130\tRestore Delete",
      "=More\t170\tRestore Delete",
    ]);
    expect(await rowsOf(addIn, "Limits that differ")).toEqual(["Budget\t10 in all\t12 in all"]);
    expect(await rowsOf(addIn, "Projects that differ")).toEqual(["A\tLeft out\t1", "C\t1\tLeft out"]);
    await addIn.button("Show all on a sheet").click();
    await addIn.atRest();
    expect(book.active.rows).toContainEqual(["NPV", 130, 170]);

    await saveScenario(addIn, "base");
    await addIn.button("Replace it").waitFor();
    expect((await rowsOf(addIn, "Scenarios"))[0]).toMatch(/130/);
    await addIn.button("Replace it").click();
    await addIn.atRest();
    await addIn.button("Delete =More").click();
    await addIn.button("Delete it").click();
    await addIn.atRest();
    expect(await rowsOf(addIn, "Scenarios")).toEqual(["Base\t170\tRestore Delete"]);

    await addIn.edit("'PPSS Kept scenarios'!A2", 2);
    const kept = book.sheet("PPSS Kept scenarios").rows;
    await saveScenario(addIn, "Later");
    await addIn.sees("saved by a later version");
    expect(book.sheet("PPSS Kept scenarios").rows).toEqual(kept);
  });
});
