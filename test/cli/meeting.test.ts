// A capital committee's meeting, from the command line, on a plan that is typed by fiscal year.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import manifest from "../../package.json";
import { scale } from "../../src/cli/flags";
import { readSource } from "../../src/files/read";
import { readPortfolio } from "../../src/tables/read";
import { ppss, run } from "../support/cli";

const folder = mkdtempSync(join(tmpdir(), "ppss-meeting-"));
afterAll(() => rmSync(folder, { recursive: true }));
const at = (name) => join(folder, `${name}.xlsx`);
const input = join(folder, "plan");
mkdirSync(input);
// Nothing is discounted, so a plan's NPV is the sum of its projects'. Only Fleet and Roof can slip.
writeFileSync(
  join(input, "Bids.csv"),
  `Project,NPV,NPV low,Capex FY2027,Capex FY2028,Capex FY2029,Max delay
Depot,90,40,60,40,,0
Lamps,25,,40,,,0
Line,70,,,60,30,0
Fleet,30,,,45,,1
Shop,8,,,,50,0
Roof,20,,,20,,1
Budget,,,100,100,100,`,
);

async function json(...words) {
  const { code, stdout, stderr } = await ppss(...words, "--json", "--workers", "1");
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

const startsOf = ({ projects }) => Object.fromEntries(projects.map(({ id, start }) => [id, start]));

test("solve, cut a year, force and pin, save and restore, approve, roll forward and re-plan", async () => {
  // FY2028 is full with Depot and Line, and FY2029 has room for Fleet and Roof after Line.
  const [first] = await json("scenarios", input, "--save", "Base", "-o", at("base"));
  expect([first.plan.npv, first.plan.status]).toEqual([235, "optimal"]);

  // With 85 in FY2028, Line goes. Shop and Roof then leave Fleet only FY2028, which it fills.
  const steering = ["--limit", "Capex in FY2028=85%", "--in", "Shop", "--pin", "Roof=FY2029"];
  const steered = await json("steer", at("base"), ...steering, "--apply", "-o", at("cut"));
  expect(steered).toMatchObject({
    certainty: "exact",
    changes: { npvChange: -62, added: ["Shop"], dropped: ["Line"] },
  });
  expect(steered.cells).toContainEqual({ cell: "Input!E8", about: "Capex in FY2028", was: 100, value: 85 });

  const { stdout: compared } = await ppss(
    "scenarios",
    at("cut"),
    "--save",
    "Cut",
    "-o",
    at("both"),
    "--workers",
    "1",
  );
  for (const line of [
    /Capex in FY2028 +100 +85\n/,
    /Spend in FY2029 +95 +70\n/,
    /Status of Roof +Optional +Mandatory, from FY2029\n/,
  ])
    expect(compared).toMatch(line);

  const restored = await json("scenarios", at("both"), "--restore", "base", "-o", at("restored"));
  expect([restored.plan.npv, restored.plan.status]).toEqual([235, "optimal"]);

  const approved = await json("approve", at("restored"), "--change-cost", "2", "-o", at("approved"));
  expect(startsOf(approved.plan)).toEqual({ Depot: 1, Lamps: 1, Line: 2, Fleet: 3, Roof: 3 });

  const rolled = await json("roll", at("approved"), "--to", "FY2028", "-o", at("rolled"));
  expect(rolled.notes.slice(0, 2)).toEqual(["1 project done: Lamps.", "1 project under way: Depot."]);
  expect([startsOf(rolled.plan), rolled.plan.changeCosts.count]).toEqual([
    { Depot: 2, Line: 2, Fleet: 3, Roof: 3 },
    0,
  ]);

  // With 45 more in FY2028, moving Fleet there makes room for Shop: two changes, at 2 each, for 8.
  await json("steer", at("rolled"), "--limit", "Capex in FY2028=1.45", "--apply", "-o", at("more"));
  const replanned = await json("changes", at("more"));
  expect(replanned.changes.map(({ id, kind }) => `${id} ${kind}`)).toEqual(["Fleet moved", "Shop added"]);
  expect(replanned.points.map(({ changes, gain }) => [changes, gain])).toEqual([
    [0, 0],
    [2, 8],
  ]);

  await json("put-back", at("more"), "-o", at("back"));
  const { portfolio } = readPortfolio(await readSource(at("back")));
  expect([portfolio.planFrom, portfolio.resources[0].capacity]).toEqual([2, [0, 100, 100]]);
});

test("Ctrl-C on risk keeps the runs so far, though the plan needed no solve", async () => {
  const user = `process.stderr.isTTY = true;
    process.stderr.write = (line) => line.includes("Working") && process.kill(process.pid, "SIGINT");`;
  const { code, stdout } = await run([
    ...["--import", `data:text/javascript,${encodeURIComponent(user)}`, manifest.bin.ppss],
    ...["risk", at("base"), "--json", "--runs", "1000000"],
  ]);
  expect([code, JSON.parse(stdout).stopped]).toEqual([0, true]);
});

test("a scale of 85 is queried", () => {
  expect(() => scale("85")).toThrow("Did you mean 85%?");
  expect(["85%", "0.85", "8500%"].map(scale)).toEqual([0.85, 0.85, 85]);
});
