// These run the built command, as a user does.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { readKeptPlan } from "../../src/files/kept";
import { ppss } from "../support/cli";

const folder = mkdtempSync(join(tmpdir(), "ppss-steady-"));
afterAll(() => rmSync(folder, { recursive: true }));
const [input, poor, best] = ["input.json", "poor.xlsx", "best.xlsx"].map((name) => join(folder, name));
const json = async (...words) => JSON.parse((await ppss(...words, "--json")).stdout);

test("a better plan is offered, and once kept is not replaced by a worse one unannounced", async () => {
  // A comes first by any ranking, but B and C are worth more.
  const Projects = [
    ["Project", "NPV", "Budget"],
    ["A", 100, 6],
    ["B", 70, 5],
    ["C", 60, 5],
    ["D", 1, 9],
  ];
  writeFileSync(
    input,
    JSON.stringify({
      Projects,
      Resources: [
        ["Resource", "Capacity"],
        ["Budget", 10],
      ],
    }),
  );
  const hasty = ["--algorithm", "ga", "--evaluations", "1"];
  const { npv } = await json("solve", input, ...hasty, "-o", poor);
  expect(npv).toBeLessThan(130);

  const { stdout } = await ppss("why", poor, "D", "-o", best, "--adopt");
  expect(stdout).toContain(
    `has 129 less NPV. A better plan than the present one turned up, with ${130 - npv} more NPV.`,
  );
  expect((await readKeptPlan(best)).plan).toMatchObject({ npv: 130, status: "optimal", algorithm: "auto" });

  expect(await json("solve", best, "--evaluations", "1")).toMatchObject({
    npv: 130,
    status: "optimal",
    warmStarted: true,
  });
  expect(await json("solve", best, ...hasty)).toMatchObject({
    npv,
    notes: [expect.stringContaining("less NPV than the earlier one")],
  });
});
