// The built package, with real worker threads.
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { expect, it, onTestFinished } from "vitest";
import * as ppss from "../../dist/node/index.js";
import { run } from "../support/cli";
import { networkTables } from "../support/networks";

const { InputError, read, solve, verify, write } = ppss;

function temporaryFolder() {
  const folder = mkdtempSync(join(tmpdir(), "ppss-library-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  return folder;
}

const knapsack = {
  Projects: [
    ["Project", "NPV", "Budget"],
    ["A", 100, 7],
    ["B", 70, 5],
    ["C", 60, 5],
  ],
  Resources: [
    ["Resource", "Capacity"],
    ["Budget", 10],
  ],
};

it("solves tables, a file, or a portfolio that has been read and edited", async () => {
  expect(await solve(knapsack)).toMatchObject({ status: "optimal", npv: 130 });
  expect((await solve("examples/capital-plan.xlsx", { evaluations: 2000 })).npv).toBeGreaterThan(0);
  const { portfolio } = await read(knapsack);
  portfolio.resources[0].capacity = [12];
  expect(await solve(portfolio)).toMatchObject({ status: "optimal", npv: 170 });
});

it("lets options override Settings", async () => {
  const tables = {
    ...knapsack,
    Settings: [
      ["Setting", "Value"],
      ["Algorithm", "sa"],
      ["Seconds", 900],
      ["Seed", 4],
    ],
  };
  expect(await solve(tables, { evaluations: 50 })).toMatchObject({
    algorithm: "sa",
    seed: 4,
    limit: { evaluations: 50 },
  });
});

it("returns its warnings with the plan", async () => {
  const tables = { ...knapsack, Resorces: [["Resource"]] };
  const [{ warnings, summary }, plan] = [await read(tables), await solve(tables)];
  expect(warnings.map(({ message }) => message).join()).toContain("Resorces");
  expect(plan).toMatchObject({ warnings, summary });
});

it("rejects with its open questions, and solves once they are answered", async () => {
  const tables = {
    Projects: [
      ["Project", "NPV", "Capex"],
      ["A", 100, 7],
      ["B", 70, 5],
      ["C", 60, 5],
      ["Budget", "", 10],
      ["Target", "", 4],
    ],
  };
  const { questions } = await solve(tables).catch((thrown) => thrown);
  expect(questions).toHaveLength(1);
  expect((await ppss.check(tables)).questions).toEqual(questions);
  const answers = { [questions[0].id]: questions[0].choices[0].id };
  const plan = await solve(tables, { answers });
  expect(plan.npv).toBe(130);
  expect(ppss.textOfLine(plan.summary[0])).toContain("3 projects");
});

it("takes another objective, for tables and for a portfolio", async () => {
  const { portfolio } = await read(knapsack);
  expect(await solve(knapsack, { objective: "finish" })).toMatchObject({ status: "optimal", projects: [] });
  const { front } = await solve(portfolio, { objective: ["NPV", "Finish"], evaluations: 2000 });
  expect(front.map(({ npv }) => npv)).toEqual([130, 0]);
  expect(portfolio.objectives).toEqual(["NPV"]);
});

it("writes a workbook with each analysis, and finds its plan and scenario there again", async () => {
  const folder = temporaryFolder();
  const [first, second, starts] = ["first.xlsx", "second.xlsx", "starts.csv"].map((name) =>
    join(folder, name),
  );
  await solve(knapsack, { output: first });
  writeFileSync(starts, "Project,Start\nA,1\n");

  const workbook = await read(first);
  const [{ portfolio }, plan, solver] = [workbook, await ppss.keptPlan(workbook), ppss.createNodeSolver()];
  onTestFinished(solver.close);
  expect(plan).toMatchObject({ status: "optimal", npv: 130 });
  const results = {
    plan,
    ...(await ppss.sweepWithWorth(solver.solve, portfolio, plan, "Budget", [1.2])),
    why: await ppss.why(solver.solve, portfolio, plan, "A"),
    risk: await ppss.risk(portfolio, plan, { runs: 10 }),
    score: await ppss.score(solver.solve, portfolio, plan, await ppss.typedPlan(workbook, starts)),
    comparison: await ppss.compare(solver.solve, [workbook], {
      algorithms: ["sa"],
      runs: 1,
      evaluations: 50,
    }),
    scenarios: { save: "Base" },
    prices: await ppss.pricesOfLeftOut(solver.solve, portfolio, plan),
    alternatives: await ppss.alternatives(solver.solve, portfolio, plan, { within: 0.25 }),
  };
  expect(ppss.summary(portfolio, plan, { prices: results.prices })).toMatchObject({
    headline: { value: 130, investment: 10, budgetUsed: 1 },
    leftOut: [{ id: "A", price: 30, drops: ["B", "C"] }],
  });
  expect(ppss.ranking(portfolio, plan).comparison).toMatchObject({ rankedValue: 100, gain: 30 });
  expect(results.alternatives.plans.map(({ shortfall }) => shortfall)).toEqual([30]);
  expect(() => ppss.summary(portfolio, plan, { groupBy: "Region" })).toThrow(InputError);
  expect([results.why.npvChange, results.score.gain, results.comparison.rows[0].mean]).toEqual([
    -30, 30, 130,
  ]);
  await write(workbook, second, results);

  const sheets = strFromU8(unzipSync(readFileSync(second))["xl/workbook.xml"]);
  for (const role of [
    "Summary",
    "Plan",
    "Ranking",
    "Alternatives",
    "Sweep",
    "Why",
    "Risk",
    "Score",
    "Compare",
    "Scenarios",
  ])
    expect(sheets).toContain(`name="PPSS ${role}"`);
  expect(await ppss.savedScenarios(await read(second))).toMatchObject([{ name: "Base", plan: { npv: 130 } }]);
});

it("writes no proof of another problem, and no results beside tables that they do not match", async () => {
  const output = join(temporaryFolder(), "out.xlsx");
  const workbook = await read(knapsack);
  const [tighter, looser] = [0.7, 1.2].map((scale) => ppss.scaled(workbook.portfolio, "Budget", scale));
  await expect(write(workbook, output, { plan: await solve(looser) })).rejects.toThrow("12 is used");
  await expect(solve(workbook, { objective: "Finish", output })).rejects.toThrow(
    "has changed since it was read",
  );
  expect(existsSync(output)).toBe(false);

  // The second is a copy, whose origin is unknown. Its bound is on the Finish.
  const proven = await solve(tighter);
  for (const plan of [proven, { ...proven, bound: proven.finish }]) {
    await write(workbook, output, { plan });
    expect(await ppss.keptPlan(await read(output))).toMatchObject({
      status: "feasible",
      npv: 100,
      bound: null,
    });
  }
});

it("rejects bad input with every problem and its cell", async () => {
  const error = await solve({
    Projects: [
      ["Project", "NPV"],
      ["A", "lots"],
      ["B", "more"],
    ],
  }).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error.problems.map(({ cell }) => cell)).toEqual(["B2", "B3"]);
});

it.each([
  ["NPV", { projects: 14, rate: 0.2 }],
  ["a provable NPV", { projects: 4, tasks: 2, horizon: 6, longest: 3 }],
  ["Finish", { objective: "Finish", projects: 8, horizon: 200 }],
])("gives the same plan for %s on a work budget, whatever the number of workers", async (_, recipe) => {
  const plans = [];
  for (const workers of [1, 3])
    plans.push({ ...(await solve(networkTables(1, recipe), { evaluations: 3000, workers })), seconds: 0 });
  expect(plans[0].projects.length).toBeGreaterThan(0);
  expect(plans[1]).toEqual(plans[0]);
});

it("stops busy workers on request, and keeps the best plan", async () => {
  const { portfolio } = await read(networkTables(1, { projects: 40, rate: 0.2 }));
  const stop = new AbortController();
  const plan = await solve(portfolio, {
    seconds: 3600,
    signal: stop.signal,
    onProgress: ({ best }) => best?.npv > 0 && stop.abort(),
  });
  expect(plan).toMatchObject({ status: "feasible", stopped: true });
  expect(plan.npv).toBeGreaterThan(0);
  expect(verify(portfolio, plan)).toEqual([]);
});

it("has types that another project can import", async () => {
  const folder = temporaryFolder();
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(resolve("."), join(folder, "node_modules", "ppss"), "junction");
  writeFileSync(
    join(folder, "use.mts"),
    'import { solve } from "ppss";\nexport const npv: string = (await solve("a.xlsx")).npv;\n',
  );
  const flags = ["--ignoreConfig", "--noEmit", "--strict", "--module", "nodenext", "--target", "es2022"];
  const { stdout } = await run(["node_modules/typescript/bin/tsc", ...flags, join(folder, "use.mts")]);
  // The one error is the one planted, which shows that `npv` is known to be a number.
  expect(stdout.trim().split("\n")).toEqual([
    expect.stringMatching(/use\.mts.*'number' is not assignable to type 'string'/),
  ]);
});

it("starts its workers from a script given to node --eval", async () => {
  const script = `import { solve } from "ppss"; console.log((await solve(${JSON.stringify(knapsack)})).npv);`;
  expect((await run(["--input-type=module", "--eval", script])).stdout).toMatch(/130/);
});
