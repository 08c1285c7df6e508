import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { readXlsxPart } from "../../src/files/read-xlsx";
import { ppss } from "../support/cli";

const folder = mkdtempSync(join(tmpdir(), "ppss-summary-"));
afterAll(() => rmSync(folder, { recursive: true }));
const [input, solved, output] = ["bids.csv", "solved.xlsx", "out.xlsx"].map((name) => join(folder, name));
// The list takes Depot, for 100. Fleet with either Lab or Shop is worth more.
writeFileSync(
  input,
  `Project,Name,Division,Region,NPV ($k),Capex ($k)
D,Depot,Works,North,100,70
F,Fleet,Works,South,69,50
L,Lab,Science,North,60,50
S,Shop,Sales,South,59,50
Budget,,,,,100`,
);
const command = (...words) => ppss(...words, "--workers", "1");
const rowsOf = (file, sheet) => readXlsxPart(readFileSync(file), "", sheet)!.rows;
let solution;
beforeAll(
  async () => (solution = JSON.parse((await command("solve", input, "-o", solved, "--json")).stdout)),
);

test("solve gives the headline, and prices the projects left out on the Summary", () => {
  expect(solution.headline).toMatchObject({
    value: 129,
    investment: 100,
    valueUnit: { currency: "$", scale: 1000 },
  });
  expect(
    rowsOf(solved, "PPSS Summary")
      .find(([name]) => name === "Depot")!
      .slice(1, 4),
  ).toEqual([70, 100, 29]);
});

test("summary groups by the column that is asked for, in its text and on its sheet", async () => {
  const { stdout } = await command("summary", solved, "--group-by", "region", "-o", output);
  expect(stdout).toMatch(/North +120 +50 +1 of 2 +60\n/);
  expect(stdout).toMatch(/Depot +70 +100 +29 +.*displace Fleet, Lab/);
  expect(stdout).toContain("NPV $129k; investment $100k");
  expect(rowsOf(output, "PPSS Summary").flat()).toContain("Funded against requested, by Region");
});

test("ranking gives each project's rank, and the swaps that make the gain", async () => {
  const { projects, comparison } = JSON.parse((await command("ranking", solved, "--json")).stdout);
  expect(projects.map(({ id, rank, swap }) => [id, rank, swap?.gain])).toEqual([
    ["D", 1, -100],
    ["F", 2, 69],
    ["L", 3, 60],
    ["S", 4, undefined],
  ]);
  expect(comparison.gain).toBe(29);
});

test("alternatives marks each project, and wants the sign on a percentage", async () => {
  const { stdout } = await command("alternatives", solved, "-o", output);
  expect(stdout).toMatch(
    /Alternative 1 +128 +1 +Shop +Lab\n\nIn all: Fleet\nIn some: Lab and Shop\nIn none: Depot/,
  );
  expect(rowsOf(output, "PPSS Alternatives")).toContainEqual(["L", "Lab", "Some", "1", "–"]);
  expect(await command("alternatives", solved, "--within", "1")).toMatchObject({ code: 2 });
});
