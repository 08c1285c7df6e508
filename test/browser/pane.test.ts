import { describe, expect, it } from "vitest";
import { Workbook } from "../host/workbook";
import { eventually, useAddIn } from "./harness";
import { advanced } from "./steps";
import { threeProjects, writtenNpv } from "./workbooks";

const open = useAddIn();
const overflows = (page) =>
  page
    .locator("html, [role=tablist], [role=tabpanel]")
    .evaluateAll((all) => all.some((each) => each.scrollWidth > each.clientWidth));

describe("the pane", () => {
  it("lists every problem as text, selects its cell on a click, and notices the fix", async () => {
    const addIn = await open(threeProjects());
    const { book } = addIn;
    await addIn.atRest();
    await addIn.edit("Projects!B3", "<b>lots</b>");
    await addIn.edit("Projects!C4", "#REF!");
    await addIn.sees("2 problems to fix");
    await addIn.sees("<b>lots</b>");
    await addIn.screenshot("problems");
    expect(await addIn.button("Solve").isDisabled()).toBe(true);
    await addIn.button("Projects!C4").click();
    await eventually(() => book.selection?.Address).toBe("Projects!C4");

    await addIn.edit("Projects!B3", 70);
    await addIn.edit("Projects!C4", 5);
    await addIn.sees("3 projects");
    expect(await addIn.button("Solve").isDisabled()).toBe(false);
  });

  it("shows how each column was understood", async () => {
    const tables = threeProjects();
    tables.Projects[0] = ["Project ID", "NPV ($k)", "Budget", "Sponsor"];
    const addIn = await open(tables);
    await addIn.tab("Data");
    await addIn.button("Projects: 3 rows").click();
    const rows = addIn.page.getByRole("table", { name: "Columns of Projects" }).locator("tbody tr");
    await eventually(() => rows.allInnerTexts()).toEqual([
      "Project ID\tProject",
      "NPV ($k)\tNPV",
      expect.stringMatching(/^Budget\t.*Budget/),
      "Sponsor\tNot used",
    ]);
    await addIn.screenshot("data");
    expect(await overflows(addIn.page)).toBe(false);
  });

  it("plots the search as it goes, and Stop keeps the best plan so far", async () => {
    const addIn = await open(new Workbook());
    const { book, page } = addIn;
    await page.getByRole("radio").nth(1).check();
    await addIn.button("Insert example").click();
    await advanced(addIn);
    await page.getByLabel("Seconds").fill("soon");
    await addIn.sees("Above 0");
    await page.getByLabel("Seconds").fill("600");
    await addIn.atRest();
    await addIn.button("Solve").click();
    await page.getByRole("img", { name: /^NPV went from/ }).waitFor();
    await addIn.screenshot("solving");
    await addIn.button("Stop").click();
    await addIn.sees("Stopped early");
    await addIn.atRest();
    expect((await addIn.call("NPV")).value).toBe(writtenNpv(book));
  });

  it("has its tabs on one line at 320 px, reached by the arrow keys, and each with its help", async () => {
    const addIn = await open(threeProjects());
    const { page } = addIn;
    await addIn.atRest();
    const tabs = await page.getByRole("tab").all();
    const boxes = await Promise.all(tabs.map((tab) => tab.boundingBox()));
    expect(new Set(boxes.map(({ y, height }) => y + height)).size).toBe(1);
    for (const key of ["Tab", "Home"]) await page.keyboard.press(key);
    const links = new Set();
    for (const tab of tabs) {
      await page.keyboard.press("Enter");
      expect([await tab.getAttribute("aria-selected"), await overflows(page)]).toEqual(["true", false]);
      links.add(await page.getByRole("link", { name: /^Help with/ }).getAttribute("href"));
      await page.keyboard.press("ArrowRight");
    }
    expect(links.size).toBe(tabs.length);

    const opening = page.context().waitForEvent("page");
    await page.getByRole("link", { name: "Help with Approve" }).click();
    const help = await opening;
    expect([await help.locator(":target").count(), new URL(help.url()).origin]).toEqual([1, addIn.origin]);
  });

  it.each([
    ["light", {}, "rgb(255, 255, 255)"],
    ["dark", { dark: true }, "rgb(41, 41, 41)"],
    ["contrast", { contrast: true }, "rgb(0, 0, 0)"],
  ])("solves by keyboard alone at 320 px in the %s theme", async (name, options, background) => {
    const addIn = await open(threeProjects(), options);
    const { book, page } = addIn;
    await addIn.atRest();
    const isAtSolve = () => addIn.button("Solve").evaluate((button) => button === document.activeElement);
    for (let tabs = 0; tabs < 5 && !(await isAtSolve()); tabs++) await page.keyboard.press("Tab");
    await page.keyboard.press("Enter");
    await addIn.sees("NPV 130");
    await addIn.atRest();
    await addIn.screenshot(name);
    expect(writtenNpv(book)).toBe(130);
    expect(await page.evaluate(() => document.activeElement.textContent)).toBe("Solve");
    expect(await page.locator("[data-busy]").evaluate((pane) => getComputedStyle(pane).backgroundColor)).toBe(
      background,
    );
    expect(await overflows(page)).toBe(false);
  });
});
