// The built package, with real worker threads.
import { mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { InputError, read, solve, verify } from "../../dist/node/index.js";
import { run } from "../support/cli";
import { networkTables } from "../support/networks";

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
  const folder = mkdtempSync(join(tmpdir(), "ppss-types-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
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
