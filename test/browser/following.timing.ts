// Prints the time from an edit of a limit until the pane shows an updated plan, on 200 projects.
import seedrandom from "seedrandom";
import { it } from "vitest";
import { useAddIn } from "./harness";
import { advanced } from "./steps";

const open = useAddIn();

function portfolio(tasksEach) {
  const random = seedrandom("following");
  const upTo = (most) => 1 + Math.floor(random() * most);
  const ids = Array.from({ length: 200 }, (_, i) => `P${i}`);
  const tasksOf = (id) =>
    Array.from({ length: tasksEach }, (_, j) => [
      id,
      `T${j}`,
      upTo(4),
      upTo(50),
      upTo(5),
      j ? `T${upTo(j) - 1}` : "",
    ]);
  return {
    Projects: [["Project", "Benefit"], ...ids.map((id) => [id, 100 + upTo(900)])],
    Tasks: [["Project", "Task", "Duration", "Capex", "Staff", "Predecessors"], ...ids.flatMap(tasksOf)],
    Resources: [
      ["Resource", "Capacity"],
      ["Capex", 300 * tasksEach],
      ["Staff", 36 * tasksEach],
    ],
    Settings: [
      ["Setting", "Value"],
      ["Horizon", 20],
      ["Discount rate", 0.08],
    ],
  };
}

/** Runs in the page: the moment when a plan for the new limit shows. A lower limit gives a lower NPV. */
function watchForPlan(isRaised) {
  const text = () => document.querySelector('[aria-label="What changed"] [role="status"]')?.textContent ?? "";
  window.shown = new Promise((resolve) => {
    new MutationObserver((_, observer) => {
      if (!text().includes("so far") || text().includes("Down") === isRaised) return;
      observer.disconnect();
      resolve([Date.now(), text()]);
    }).observe(document.body, { subtree: true, childList: true, characterData: true });
  });
}

it.each([1, 5])("times following on 200 projects of %i tasks", async (tasksEach) => {
  const addIn = await open(portfolio(tasksEach));
  const { page } = addIn;
  await advanced(addIn);
  await page.getByLabel("Seconds").fill("1");
  await addIn.solve();
  await addIn.tab("What if");
  await page.getByRole("switch").check();
  // The second edit comes at rest, and the others while the solve before is running.
  for (const [i, capex] of [270, 240, 330, 210].entries()) {
    if (i === 1) await addIn.atRest();
    await page.evaluate(watchForPlan, capex > 300);
    const edited = Date.now();
    await addIn.edit("Resources!B2", capex * tasksEach);
    const [shown, text] = await page.evaluate(() => window.shown);
    console.log(`${shown - edited} ms: ${text}`);
  }
});
