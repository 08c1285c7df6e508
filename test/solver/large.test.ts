// Input near the limits. Nothing here is timed: each case would take gigabytes or minutes if it took the usual way.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import manifest from "../../package.json";
import { attended } from "../../src/analysis/attended";
import { reasonsLeftOut } from "../../src/analysis/left-out";
import { compile } from "../../src/compile/compile";
import { searchesThatFit } from "../../src/model/size";
import { verify } from "../../src/model/verify";
import { firstFit } from "../../src/solver/first-fit";
import { withinMemory } from "../../src/solver/large";
import { solve as bare, solverOn } from "../../src/solver/solve";
import { pooledSolver } from "../../src/workers/solver";
import { run } from "../support/cli";
import { portfolioOf } from "../support/portfolio";
import { randomPortfolio } from "../support/random-portfolio";
import { planWith } from "../support/report";

const solve = attended(bare);

/** Project i is worth i + 1, and takes the one crew for a period. */
function alike(count, horizon, more = () => ({})) {
  const one = portfolioOf({
    Projects: [
      ["Project", "NPV", "Crew"],
      ["P", 1, 1],
    ],
    Resources: [
      ["Resource", "Capacity"],
      ["Crew", 1],
    ],
    Settings: [
      ["Setting", "Value"],
      ["Horizon", horizon],
    ],
  });
  const [project] = one.projects;
  const projects = Array.from({ length: count }, (_, i) => {
    const id = `P${i}`;
    return { ...project, id, npv: i + 1, tasks: [{ ...project.tasks[0], id }], ...more(i) };
  });
  return { ...one, projects };
}

test("a portfolio too large to search gets a plan that says so, and other algorithms refuse it", async () => {
  const portfolio = alike(4000, 10_000, (i) =>
    i < 10 ? { deadline: 1, status: i ? "optional" : "must" } : {},
  );
  const runner = { size: 2, run: () => expect.unreachable() };
  const plan = await attended(solverOn(runner))(portfolio);
  expect(verify(portfolio, plan)).toEqual([]);
  expect([plan.status, plan.projects.length, plan.projects.at(-1).start]).toEqual(["feasible", 3991, 2]);
  expect(plan.notes).toEqual([expect.stringContaining("4,000 projects over 10,000 periods are too many")]);
  expect(reasonsLeftOut(portfolio, plan).size).toBe(9);
  await expect(solve(portfolio, { algorithm: "ga" })).rejects.toThrow("a shorter Horizon or fewer projects");
  expect(() => compile(portfolio).additive).toThrow("too many to search");
});

test("fewer workers search a portfolio that takes much memory", () => {
  const sizes = [10, 700, 1000].map((count) => withinMemory({ size: 8 }, alike(count, 10_000)).size);
  expect(sizes).toEqual([8, 1, 1]);
  expect(searchesThatFit(alike(2000, 60))).toBeGreaterThanOrEqual(8);
});

test("first fit keeps every classic limit", async () => {
  let projects = 0;
  for (let seed = 0; seed < 100; seed++) {
    const portfolio = randomPortfolio(`first fit ${seed}`, { objective: "NPV" });
    const problem = compile(portfolio);
    const plan = problem.traits.has("open counts") ? undefined : await firstFit(problem, () => false);
    if (plan) expect(verify(portfolio, plan), `seed ${seed}`).toEqual([]);
    projects += plan?.projects.length ?? 0;
  }
  expect(projects).toBeGreaterThan(50);
});

test("auto gives a plan where its search had none, if one is plain to see", async () => {
  const portfolio = alike(3, 2);
  const plan = await attended(async () => planWith(portfolio, [], { status: "unknown" }))(portfolio);
  expect(plan).toMatchObject({
    status: "feasible",
    npv: 5,
    notes: [expect.stringContaining("Allow more Seconds")],
  });
});

test("a conflict among thousands of musts names the few that matter", async () => {
  const { conflict, notes } = await solve(alike(5001, 2, () => ({ status: "must" })));
  expect(conflict.filter(({ message }) => message.endsWith("is mandatory."))).toHaveLength(3);
  expect(notes[0]).toBe(
    "All the mandatory projects together need at least 5,001 of Crew, and there is 2 in all.",
  );
});

test("a worker's lack of memory is a message", async () => {
  const start = () => {
    throw new RangeError("Array buffer allocation failed");
  };
  await expect(pooledSolver(start, 1).solve(alike(3, 2), { algorithm: "ga" })).rejects.toMatchObject({
    name: "InputError",
    message: expect.stringContaining("PPSS ran out of memory"),
  });
});

test("so is a full heap on the command line", async () => {
  const folder = mkdtempSync(join(tmpdir(), "ppss-large-"));
  const file = join(folder, "large.json");
  writeFileSync(file, `{"Projects":[${"[1],".repeat(1_000_000)}[1]]}`);
  const { code, stdout, stderr } = await run([
    "--max-old-space-size=30",
    manifest.bin.ppss,
    "check",
    file,
    "--json",
  ]);
  rmSync(folder, { recursive: true });
  expect([code, stderr]).toEqual([2, expect.stringMatching(/^error: PPSS ran out of memory\..*\n$/)]);
  expect(JSON.parse(stdout).problems[0].message).toContain("ran out of memory");
});
