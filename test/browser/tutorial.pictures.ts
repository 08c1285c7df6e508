// Walks through docs/guide/meeting.md and takes its pictures, and each in three themes for dist/screenshots.
import { expect, it } from "vitest";
import { Workbook } from "../host/workbook";
import { eventually, useAddIn } from "./harness";
import { agree, faultsOn, openProject, press, saveScenario, slide } from "./steps";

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

/** The pane as a user sees it, scrolled to `from` where that is given. */
async function picture(addIn, name, { from, height = 680 } = {}) {
  const { page } = addIn;
  await page.setViewportSize({ width: 320, height });
  await page.mouse.move(0, 0);
  await page.getByRole("tabpanel").evaluate((panel) => (panel.scrollTop = 0));
  await from?.evaluate((top) => ((top.style.scrollMarginTop = "8px"), top.scrollIntoView()));
  for (const [theme, background, media] of THEMES) {
    await page.emulateMedia(media);
    // office.js keeps the theme for a while before it asks again.
    await eventually(() => page.evaluate(setOfficeTheme, background)).toBe(background);
    await page.screenshot({ path: `dist/screenshots/${name}-${theme}.png`, animations: "disabled" });
    // axe-core does not see the colours that the system forces.
    if (theme !== "contrast") expect.soft(await faultsOn(addIn), `${name}, ${theme}`).toEqual([]);
  }
  await page.screenshot({ path: `docs/images/${name}.png`, animations: "disabled" });
}

async function solvedExample(title) {
  const addIn = await open(new Workbook());
  await addIn.page.getByRole("radio", { name: title }).check();
  await press(addIn, "Insert example");
  await addIn.solve();
  return addIn;
}

const region = ({ page }, name) => page.getByRole("region", { name });
const item = ({ page }, hasText) =>
  page.getByRole("list", { name: "Projects" }).locator("> li").filter({ hasText }).first();

it("pictures the meeting", { timeout: 900_000 }, async () => {
  const addIn = await solvedExample("Five-year programme");
  const { page } = addIn;
  await picture(addIn, "pane");
  await addIn.tab("Scenarios");
  await saveScenario(addIn, "Base case");

  await addIn.tab("Plan");
  await openProject(addIn, "River intake");
  await press(addIn, "Why?");
  await picture(addIn, "tutorial-why", { from: item(addIn, /^River intake/), height: 480 });

  await addIn.tab("What if");
  await press(addIn, "Try each year");
  await picture(addIn, "tutorial-years", { from: region(addIn, "When is more worth most?"), height: 410 });
  await slide(addIn, "Capex", 85, "FY2028");
  await picture(addIn, "tutorial-cut", { height: 480 });

  await addIn.tab("Plan");
  await press(addIn, "Force in");
  await openProject(addIn, "Billing system");
  await page.getByLabel("Pin the start").selectOption("Start in FY2028");
  await addIn.atRest();
  await page.getByLabel("Show", { exact: true }).selectOption("Changed");
  await picture(addIn, "tutorial-trial", { from: region(addIn, "Projects"), height: 760 });

  await addIn.tab("Scenarios");
  await saveScenario(addIn, "Committee");
  await press(addIn, "Apply to my cells…");
  await picture(addIn, "tutorial-cells", { height: 720 });
  await agree(addIn);
  await press(addIn, "Dismiss");
  await picture(addIn, "tutorial-scenarios", { height: 945 });
  for (const name of ["Base case", "Committee"]) {
    await press(addIn, `Restore ${name}`);
    await agree(addIn);
  }

  await addIn.tab("Approve");
  await page.getByLabel("Change cost").fill("100");
  await press(addIn, "Approve…");
  await agree(addIn);
  await press(addIn, "Roll forward…");
  await picture(addIn, "tutorial-roll");
  await agree(addIn);
  await press(addIn, "Dismiss");
  await addIn.edit("Resources!F5", 15000);
  await press(addIn, "Solve now");
  await press(addIn, "Weigh changes against gain");
  await picture(addIn, "tutorial-changes", { height: 520 });
});

it("pictures the ranking and the risk", { timeout: 900_000 }, async () => {
  const addIn = await solvedExample("Capital plan");
  await press(addIn, /^Gain over ranking/);
  await picture(addIn, "tutorial-ranking");
  await addIn.tab("Scenarios");
  await press(addIn, "Find alternatives");
  await picture(addIn, "tutorial-alternatives", { from: region(addIn, "Which plans are nearly as good?") });
  await addIn.tab("Risk");
  await press(addIn, "Simulate");
  await picture(addIn, "tutorial-risk", { from: region(addIn, "The range of outcomes"), height: 860 });
});
