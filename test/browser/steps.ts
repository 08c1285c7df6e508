// What a user does in the pane, for the tests and the tutorial's pictures.
import axe from "axe-core";

/** Presses a button, and waits until the pane is at rest again. */
export async function press(addIn, name) {
  await addIn.button(name).click();
  await addIn.atRest();
}

/** Opens Advanced on the Plan tab, which holds the algorithm, the seed and how the search went. */
export const advanced = (addIn) => addIn.button("Advanced").click();

export const projectRows = ({ page }) =>
  page.getByRole("list", { name: "Projects", exact: true }).locator("> li > button");

/** Opens a project in the list on the Plan tab. */
export const openProject = (addIn, name) =>
  projectRows(addIn)
    .filter({ hasText: new RegExp(`^${name} `) })
    .click();

/** Agrees to the cells that the pane says it would change. */
export const agree = (addIn) => press(addIn, /^Change \d+ cells?$/);

/** Moves a limit's slider, for one year if that is given, and waits for the trial's plan. */
export async function slide(addIn, limit, percent, year) {
  if (year) await addIn.page.getByLabel(`Years of ${limit}`).selectOption(year);
  await addIn.page.getByRole("slider", { name: limit, exact: true }).fill(String(percent));
  await addIn.atRest();
}

export async function saveScenario(addIn, name) {
  await addIn.page.getByLabel("Scenario name").fill(name);
  await press(addIn, "Save");
}

export const textOf = ({ page }, region) =>
  page.getByRole("region", { name: region, exact: true }).innerText();

export const rowsOf = ({ page }, table) =>
  page.getByRole("table", { name: table, exact: true }).locator("tbody tr").allInnerTexts();

/** What axe-core finds serious or critical in the pane as it stands, and anything that is wider than the pane. */
export async function faultsOn({ page }) {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  return page.evaluate(async () => {
    // Fluent UI's focus sentinels are not ours.
    const scope = { include: "#pane", exclude: "[data-tabster-dummy]" };
    const { violations } = await window.axe.run(scope, { resultTypes: ["violations"] });
    const boxes = document.querySelectorAll("html, [role=tablist], [role=tabpanel], [role=group]");
    return [
      ...violations
        .filter(({ impact }) => impact === "serious" || impact === "critical")
        .flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html.replace(/ class="[^"]*"/g, "")}`)),
      ...[...boxes]
        .filter((box) => box.scrollWidth > box.clientWidth)
        .map((box) => `too wide: ${box.ariaLabel}`),
    ];
  });
}
