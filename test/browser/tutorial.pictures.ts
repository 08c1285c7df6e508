// Walks through docs/guide/meeting.md and takes its pictures, and each in three themes for dist/screenshots.
import { expect, it } from "vitest";
import { Workbook } from "../host/workbook";
import { eventually, useAddIn } from "./harness";

const open = useAddIn();
const THEMES = [
  ["dark", 0x262626, { forcedColors: "none", colorScheme: "light" }],
  ["contrast", 0x000000, { forcedColors: "active", colorScheme: "dark" }],
  ["light", 0xffffff, { forcedColors: "none", colorScheme: "light" }],
];

function setOfficeTheme(bodyBackgroundColor) {
  window.external.GetContext().GetOfficeThemeInfo = () => JSON.stringify({ bodyBackgroundColor });
  dispatchEvent(new Event("focus"));
  return parseInt(Office.context.officeTheme.bodyBackgroundColor.slice(1), 16);
}

it("pictures the tutorial", { timeout: 600_000 }, async () => {
  const addIn = await open(new Workbook(), { height: 400 });
  const { book, page } = addIn;

  async function press(name) {
    await addIn.button(name).click();
    await addIn.atRest();
  }

  async function inEachTheme(name) {
    await page.mouse.move(0, 0);
    for (const [theme, background, media] of THEMES) {
      await page.emulateMedia(media);
      // office.js keeps the theme for a while before it asks again.
      await eventually(() => page.evaluate(setOfficeTheme, background)).toBe(background);
      await addIn.screenshot(`${name}-${theme}`);
    }
    const width = await page.evaluate(() => (scrollTo(0, 0), document.documentElement.scrollWidth));
    expect(width).toBe(320);
  }

  async function picture(name, section) {
    await inEachTheme(name);
    const box = section && (await page.getByRole("region", { name: section }).boundingBox());
    const clip = box && { x: 0, y: box.y - 8, width: 320, height: box.height + 16 };
    await page.screenshot({
      path: `docs/images/tutorial-${name}.png`,
      fullPage: true,
      clip,
      animations: "disabled",
    });
  }

  async function save(name) {
    await addIn.tab("Scenarios");
    await page.getByLabel("Scenario name").fill(name);
    await press("Save");
  }

  await addIn.atRest();
  await press("Insert example");
  await press("Solve");
  await page.screenshot({ path: "docs/images/pane.png", fullPage: true, animations: "disabled" });
  await save("Base case");

  await addIn.tab("Why");
  await page.getByRole("combobox", { name: "Project" }).selectOption("LOG-01");
  await press("Explain");
  await picture("why");

  await addIn.tab("Risk");
  await press("Simulate");
  await picture("risk");

  await addIn.tab("What if");
  await press("Sweep");
  for (let i = 0; i < 2; i++) await page.getByRole("slider", { name: "Capex" }).press("ArrowLeft");
  await page.locator('[role="status"][aria-busy="false"]').waitFor();
  await picture("sweep", "NPV against Capex");
  await picture("slider", "Try other limits");
  await press("Apply to my cells");
  await save("Capex cut");
  const typed = [
    ["Project", "Start"],
    ["ITS-05", 1],
    ["REG-01", 1],
    ["OPS-01", 2],
  ];
  book.Worksheets.Add("Mine").fill(typed).GetRange("A1").Select();
  await press("Score the selected plan");
  await picture("scenarios", "Side by side");

  await addIn.tab("What if");
  await page.getByRole("switch").check();
  await addIn.edit("Resources!C6", 2);
  await addIn.button("Go to the limit on Engineers").waitFor();
  await addIn.atRest();
  await picture("no-plan", "What changed");
  for (const tab of ["Plan", "Compare", "Data"]) await addIn.tab(tab).then(() => inEachTheme(tab));
});
