import { describe, expect, it } from "vitest";
import { ALGORITHMS } from "../../src/model/algorithms";
import { useAddIn } from "./harness";
import { advanced } from "./steps";
import { BUDGET, contentsOf, threeProjects, unfinished } from "./workbooks";

const open = useAddIn();
const titleOf = (name) => ALGORITHMS.find((each) => each.name === name).title;

async function comparing(algorithms, runs, seconds) {
  const addIn = await open(threeProjects(), { width: 320 });
  await addIn.atRest();
  await advanced(addIn);
  await addIn.button("Which algorithm suits this portfolio?").click();
  const box = (name) => addIn.page.getByRole("checkbox", { name: titleOf(name), exact: true });
  for (const name of ["auto", "ica", "ga", "sa"]) await box(name).uncheck();
  await addIn.sees("Tick at least two algorithms.");
  expect(await addIn.button("Compare algorithms").isDisabled()).toBe(true);
  for (const name of algorithms) await box(name).check();
  await addIn.page.getByLabel("Runs of each").fill(runs);
  await addIn.page.getByLabel("Time per run").fill(seconds);
  await addIn.button("Compare algorithms").click();
  return addIn;
}

describe("Compare algorithms", () => {
  it("ranks them in the pane, writes the Compare sheet with its chart, and notices an edit", async () => {
    const addIn = await comparing(["greedy", "bnb"], "2", "30");
    const { book, page } = addIn;
    const inputs = contentsOf(book, ["Projects", "Resources", "Settings"]);
    await addIn.sees("bnb did best. At 95% confidence, greedy did worse.");
    await addIn.atRest();
    // Greedy takes A, worth 100, and so misses B and C, worth 130.
    const rows = page.getByRole("table", { name: "Algorithms, best first" }).locator("tbody tr");
    expect((await rows.allInnerTexts()).map((row) => row.replace("\n\t", "\t"))).toEqual([
      "Branch and bound for roadmaps (paper D)\nbnb\t130\t0.00 ± 0.00\t2 of 2",
      "Greedy by impact (paper D)\ngreedy\t100\t23.08 ± 0.00\t0 of 2",
    ]);
    expect(await page.evaluate(() => document.documentElement.scrollWidth > innerWidth)).toBe(false);
    await addIn.screenshot("compare");

    const sheet = book.sheet("PPSS Compare");
    expect(sheet.GetRange("A6:B7").Values).toEqual([
      ["bnb", 130],
      ["greedy", 100],
    ]);
    expect(sheet.Charts.Items).toHaveLength(1);
    expect(unfinished(book)).toEqual([]);
    expect(book.sheetNames).not.toContain("PPSS Plan");
    expect(contentsOf(book, ["Projects", "Resources", "Settings"])).toBe(inputs);

    await addIn.edit(BUDGET, 12);
    await addIn.sees("The tables have changed since this comparison.");
  });

  it("shows which run is under way, and on Stop reports the rounds that all have finished", async () => {
    const addIn = await comparing(["sa", "ga"], "500", "0.3");
    await addIn.page.getByText(/^Run ([3-9]|\d\d+) of 1000: (sa|ga)…/).waitFor();
    await addIn.button("Stop").click();
    await addIn.sees("Stopped early.");
    await addIn.atRest();
    expect(addIn.book.sheet("PPSS Compare").GetRange("A2").Values[0][0]).toMatch(
      /^Stopped early\. Each algorithm had \d+ runs? of 0\.3 s/,
    );
  });

  it("writes nothing if stopped before all have run", async () => {
    const addIn = await comparing(["sa", "ga"], "2", "600");
    await addIn.button("Stop").click();
    await addIn.sees("there is nothing to compare");
    expect(addIn.book.sheetNames).not.toContain("PPSS Compare");
  });
});
