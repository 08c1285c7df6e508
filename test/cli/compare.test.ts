// These run the built command, as a user does.
import { spawnSync } from "node:child_process";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { strFromU8, unzipSync } from "fflate";
import { afterAll, expect, test } from "vitest";
import manifest from "../../package.json";
import { threeProjects } from "../browser/workbooks";

const folder = mkdtempSync(join(tmpdir(), "ppss-compare-"));
afterAll(() => rmSync(folder, { recursive: true }));

const compare = (...words) =>
  spawnSync(process.execPath, [manifest.bin.ppss, "compare", "--evaluations", "200", ...words], {
    encoding: "utf8",
  });

function fileOf(name, tables) {
  writeFileSync(join(folder, name), JSON.stringify(tables));
  return join(folder, name);
}
const roadmap = fileOf("roadmap.json", threeProjects());
const longer = fileOf("longer.json", {
  Projects: [
    ["Project", "NPV", "Duration"],
    ["A", 5, 2],
  ],
  Settings: [
    ["Setting", "Value"],
    ["Horizon", 3],
  ],
});

test("prints a row for each algorithm as JSON, with one for each file inside", () => {
  const { status, stdout } = compare(
    roadmap,
    longer,
    "--algorithms",
    "bnb,greedy,sa",
    "--runs",
    "2",
    "--json",
  );
  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toMatchObject([
    {
      algorithm: "sa",
      runs: 4,
      hits: 4,
      rpd: 0,
      portfolios: [{ portfolio: roadmap, mean: 130 }, { mean: 5 }],
    },
    { algorithm: "greedy", runs: 4, hits: 2, rpd: expect.closeTo(1500 / 130, 9) },
    {
      algorithm: "bnb",
      runs: 2,
      notes: [expect.stringMatching(/^Refused 1 of 2 portfolios/), expect.any(String)],
    },
  ]);
});

test("prints a table for people, and writes the sheet with a line chart", () => {
  const output = join(folder, "out.xlsx");
  const { status, stdout, stderr } = compare(roadmap, "--algorithms", "greedy, sa", "-o", output);
  expect([status, stderr]).toEqual([0, ""]);
  expect(stdout).toMatch(/^sa +130 ± 0 .* 5 of 5 .*\ngreedy +100 ± 0 .* 23\.08 ± 0\.00 +0 of 5/m);
  const parts = unzipSync(readFileSync(output));
  expect(strFromU8(parts["xl/workbook.xml"])).toContain('name="PPSS Compare"');
  expect(strFromU8(parts["xl/charts/chart1.xml"])).toMatch(
    /<c:lineChart>.*<c:v>sa<\/c:v>.*<c:v>greedy<\/c:v>/s,
  );
});

test("exits with 2 and writes nothing where every algorithm refuses", () => {
  const output = join(folder, "none.xlsx");
  const { status, stdout } = compare(longer, "--algorithms", "bnb", "-o", output);
  expect([status, existsSync(output)]).toEqual([2, false]);
  expect(stdout).toContain("bnb: Refused this portfolio.");
});

test.each([
  [["--algorithms", "sa,nope"], "Choose from"],
  [["--algorithms", "sa,sa"], "listed twice"],
  [["--runs", "0"], "from 1 to 1000"],
  [[roadmap], "given twice"],
])("refuses %j", (words, cause) => {
  expect(compare(roadmap, ...words)).toMatchObject({ status: 2, stderr: expect.stringContaining(cause) });
});

test("with several objectives, compares fronts", () => {
  const Projects = [
    ["Project", "NPV", "Duration"],
    ["A", 5, 1],
    ["B", 7, 2],
    ["C", 9, 3],
  ];
  const file = fileOf("front.json", { Projects, Settings: { Horizon: 3 } });
  const { stdout } = compare(
    file,
    "--objective",
    "NPV,Finish",
    "--algorithms",
    "nsga2",
    "--runs",
    "1",
    "--json",
  );
  // NPVs of 0, 5, 12 and 21 at finishes 0 to 3: scaled, each step is a third wide, and the last a tenth.
  const area = (0.1 + (0.1 + 5 / 21) + (0.1 + 12 / 21)) / 3 + 0.1 * 1.1;
  expect(JSON.parse(stdout)).toMatchObject([{ frontSize: 4, hypervolume: expect.closeTo(area / 1.21, 9) }]);
});
