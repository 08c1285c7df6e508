import { expect, it } from "vitest";
import { Workbook } from "../host/workbook";
import { bestPlan, BUDGETS, committeeTables } from "./committee";
import { useAddIn } from "./harness";
import {
  agree,
  faultsOn,
  openProject,
  press,
  projectRows,
  rowsOf,
  saveScenario,
  slide,
  textOf,
} from "./steps";
import { contentsOf, stale, writtenNpv } from "./workbooks";

const open = useAddIn();
const CUT = BUDGETS.with(1, 850);
const CHANGE_COST = 100;

const withCladding = (name, start) => name !== "Cladding" || start !== undefined;
const steered = (name, start) => withCladding(name, start) && (name !== "Billing" || start === "FY2028");

/** The first year of each project that the pane's list shows as funded. */
async function listed(addIn) {
  await addIn.tab("Plan");
  const rows = (await projectRows(addIn).allInnerTexts()).flatMap((row) => {
    const year = /FY\d+/.exec(row);
    return year ? [[row.split("\n")[0], year[0]]] : [];
  });
  return Object.fromEntries(rows);
}

it("runs a capital committee's meeting on a plan typed by fiscal year", { timeout: 300_000 }, async () => {
  const book = new Workbook(committeeTables());
  const addIn = await open(book, { platform: "web" });
  const { page } = addIn;
  const own = book.sheetNames;
  const typed = contentsOf(book, own);
  const cellsOf = (sheet) => book.sheet(sheet).rows;
  const cellOf = (name, header) =>
    cellsOf("Projects").find((row) => row[1] === name)[cellsOf("Projects")[0].indexOf(header)];
  const isSound = async (screen) => expect(await faultsOn(addIn), screen).toEqual([]);
  async function holds({ npv, starts }) {
    expect([await listed(addIn), stale(book)]).toEqual([starts, []]);
    expect(writtenNpv(book)).toBeCloseTo(npv, 6);
  }

  const [base, cut, forced, pinned] = [
    bestPlan(BUDGETS),
    bestPlan(CUT),
    bestPlan(CUT, withCladding),
    bestPlan(CUT, steered),
  ];
  expect(new Set([base, cut, forced, pinned].map(({ npv }) => npv)).size, "each step has a price").toBe(4);

  await addIn.solve();
  await holds(base);
  expect(await textOf(addIn, "Result")).toMatch(
    /^NPV \$1\.93m\s+Investment\s+\$3\.70m\s+Capex\s+Budget used\s+93%\s+of \$4\.00m\s+Projects funded\s+6 of 8\s+Proven best\./,
  );
  await addIn.tab("Scenarios");
  await saveScenario(addIn, "Base");

  // The committee cuts one year by 15%, insists on one project and pins another. No cell changes.
  await addIn.tab("What if");
  await slide(addIn, "Capex", 85, "FY2028");
  expect(await textOf(addIn, "Trial")).toMatch(/Down \$5\.79k from \$1\.93m\.[^]*Moves Billing and Solar\./);
  await isSound("a slider's trial");
  expect(await listed(addIn)).toEqual(cut.starts);
  await openProject(addIn, "Cladding");
  await press(addIn, "Force in");
  const [button, dock] = [
    await addIn.button("Force in").boundingBox(),
    await page.getByRole("region", { name: "Trial" }).boundingBox(),
  ];
  expect(button.y + button.height, "the trial does not hide what was pressed").toBeLessThanOrEqual(dock.y);
  expect(await listed(addIn)).toEqual(forced.starts);
  await openProject(addIn, "Billing");
  await page.getByLabel("Pin the start").selectOption("Start in FY2028");
  await addIn.atRest();
  expect(await listed(addIn)).toEqual(pinned.starts);
  expect(await textOf(addIn, "Trial")).toContain(`Down $${Math.round(base.npv - pinned.npv)}k`);
  await isSound("the list, with a project open");

  await addIn.tab("Scenarios");
  await saveScenario(addIn, "Committee");
  expect((await rowsOf(addIn, "Limits that differ")).join()).toMatch(/Capex in FY2028\t1,000\t850/);
  await press(addIn, "Apply to my cells…");
  await isSound("the cells to change");
  expect(contentsOf(book, own)).toBe(typed);
  await agree(addIn);
  expect([cellsOf("Resources")[1].slice(2), cellOf("Cladding", "Status")]).toEqual([CUT, "must"]);
  await holds(pinned);

  for (const [name, plan, budgets] of [
    ["Base", base, BUDGETS],
    ["Committee", pinned, CUT],
  ]) {
    await addIn.tab("Scenarios");
    await press(addIn, `Restore ${name}`);
    await agree(addIn);
    expect(cellsOf("Resources")[1].slice(2)).toEqual(budgets);
    await holds(plan);
  }

  await addIn.tab("Approve");
  await page.getByLabel("Change cost ($ thousands)").fill(String(CHANGE_COST));
  await press(addIn, "Approve…");
  await agree(addIn);
  await addIn.sees("No change to the approved plan.");
  await holds(pinned);

  // A year on. Rolling forward is shown first, and can be put back.
  const approved = JSON.stringify(own.map(cellsOf));
  await addIn.tab("Approve");
  await press(addIn, "Roll forward…");
  expect(await textOf(addIn, "Roll forward to FY2028")).toMatch(
    /Status of Depot\s+blank → under way\s+Projects!J2/,
  );
  expect(JSON.stringify(own.map(cellsOf))).toBe(approved);
  await agree(addIn);
  expect(cellOf("Depot", "Status")).toBe("under way");
  await press(addIn, "Put back");
  expect(JSON.stringify(own.map(cellsOf))).toBe(approved);
  await press(addIn, "Roll forward…");
  await agree(addIn);

  // More money comes for two years. What has begun stays, and each change must earn its cost.
  const more = [1000, 1300, 1000, 1300];
  await addIn.edit("Resources!D2", more[1]);
  await addIn.edit("Resources!F2", more[3]);
  const stays = (name, start) =>
    steered(name, start) && (pinned.starts[name] === "FY2027") === (start === "FY2027");
  const changed = (starts) =>
    Object.keys({ ...starts, ...pinned.starts }).filter((name) => starts[name] !== pinned.starts[name]);
  const [replanned, unpriced] = [CHANGE_COST, 0].map((cost) =>
    bestPlan(more, stays, (starts) => cost * changed(starts).length),
  );
  const [few, many] = [replanned, unpriced].map(({ starts }) => changed(starts).length);
  expect(few, "the change cost holds something back").toBeLessThan(many);
  await addIn.tab("Plan");
  await addIn.sees("do not match the tables");
  await addIn.solve();
  // Solar is done, and what is left of Depot begins now.
  expect(await listed(addIn)).toEqual({ ...replanned.starts, Solar: undefined, Depot: "FY2028" });
  const changes = await page
    .getByRole("list", { name: "Changes to the approved plan" })
    .getByRole("listitem")
    .allInnerTexts();
  expect(changes.map((line) => line.split("\n")[0]).sort()).toEqual(changed(replanned.starts).sort());

  await addIn.tab("Approve");
  await press(addIn, "Weigh changes against gain");
  const share = Math.floor((100 * (replanned.npv - pinned.npv)) / (unpriced.npv - pinned.npv));
  await addIn.sees(new RegExp(`^${few} changes? keeps? ${share}% of the gain that ${many} would bring`));
  await isSound("the trade of changes against gain");
});
