import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { ppss } from "../support/cli";

const folder = mkdtempSync(join(tmpdir(), "ppss-init-"));
afterAll(() => rmSync(folder, { recursive: true }));

test("the example in --help runs as it stands, and the starter that it writes is never replaced", async () => {
  const lines = (await ppss("--help")).stdout.match(/(?<=^ {2}ppss ).*?(?= {2})/gm)!;
  expect(lines.map((line) => line.split(" ")[0])).toEqual(["init", "check", "solve"]);
  const results = [];
  for (const line of lines)
    results.push(
      await ppss(...line.split(" ").map((word) => (word.endsWith(".xlsx") ? join(folder, word) : word))),
    );
  expect(results).toMatchObject(Array(3).fill({ code: 0, stderr: "" }));
  expect(results[1].stdout).toMatch(/No problems found\.\n$/);

  const plan = join(folder, "plan.xlsx");
  const before = readFileSync(plan);
  expect(await ppss("init", plan)).toMatchObject({ code: 2, stderr: expect.stringContaining("it exists") });
  expect(readFileSync(plan).equals(before)).toBe(true);
});
