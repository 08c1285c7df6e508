import { expect, it } from "vitest";
import { fiveProjects, SEVEN_POINTS } from "../support/five-projects";
import { eventually, useAddIn } from "./harness";
import { advanced } from "./steps";
import { threeProjects, writtenNpv } from "./workbooks";

const open = useAddIn();
const point = ({ page }, number) => page.getByRole("radio", { name: new RegExp(`^Plan ${number}:`) });
const notesOf = (spill) =>
  spill.value
    .slice(1)
    .map((row) => row[4])
    .join();

it("writes the point that is picked, re-picks for a weight without solving, and keeps both", async () => {
  const addIn = await open(fiveProjects(["Algorithm", "exact"]));
  const { book, page } = addIn;
  await addIn.solve();
  expect(writtenNpv(book)).toBe(32);
  expect(book.sheet("PPSS Frontier").Charts.Items).toHaveLength(1);
  const [spill, npv] = [await addIn.call("FRONT"), await addIn.call("NPV")];
  expect(spill.value[0]).toEqual(["Plan", "NPV", "Variation", "Score", "Note", "Projects"]);
  expect(spill.value.slice(1).map((row) => row.slice(1, 3))).toEqual(SEVEN_POINTS);
  await advanced(addIn);
  const run = await page.getByText(/^Algorithm exact/).innerText();

  await point(addIn, 2).click();
  await addIn.sees("NPV 57, up 25");
  await addIn.sees("Variation 5, up 3");
  await eventually(() => writtenNpv(book)).toBe(57);
  await eventually(() => [npv.value].flat(2)).toEqual([57]);
  await eventually(() => notesOf(spill)).toBe(",Chosen,,,Recommended,,");
  await addIn.atRest();
  await addIn.screenshot("trade-offs");
  await page.keyboard.press("ArrowUp");
  await eventually(() => writtenNpv(book)).toBe(64);

  await page.getByLabel("NPV weight").fill("80");
  expect(await point(addIn, 4).getAttribute("aria-checked")).toBe("true");
  await eventually(() => writtenNpv(book)).toBe(39);
  await point(addIn, 3).click();
  await eventually(() => writtenNpv(book)).toBe(45);
  await addIn.atRest();
  expect(await page.getByText(/^Algorithm exact/).innerText()).toBe(run);

  const reopened = await open(book);
  expect(await point(reopened, 3).getAttribute("aria-checked")).toBe("true");
  expect(await reopened.page.getByLabel("Variation weight").inputValue()).toBe("20");
  await reopened.page.getByText("Take the recommended plan").click();
  await eventually(() => writtenNpv(book)).toBe(39);
  await reopened.page.getByText("Go back to plan 3").click();
  await eventually(() => writtenNpv(book)).toBe(45);
});

it("says what PPSS.FRONT needs when there is one objective", async () => {
  const addIn = await open(threeProjects());
  expect(JSON.stringify((await addIn.call("FRONT")).value)).toContain("two or more objectives");
});
