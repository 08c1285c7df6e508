import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, describe, expect, test } from "vitest";
import { loadExcelize, openWorkbook } from "../../src/files/excelize";
import { readSource } from "../../src/files/read";
import { openCopy } from "../../src/files/write";
import { Package } from "../../src/files/writer/package";
import { drawReport } from "../../src/files/writer/workbook";
import { hasSchedule } from "../../src/model/plan";
import { withAnswers } from "../../src/report/kept-answers";
import { decodeKeptPlan, fingerprint, versionOf } from "../../src/report/kept-plan";
import { resultReport } from "../../src/report/result";
import { solve } from "../../src/solver/solve";
import { cellAddress } from "../../src/tables/grid/address";
import { readPortfolio } from "../../src/tables/read";
import { fiveProjects } from "../support/five-projects";
import { randomPortfolio } from "../support/random-portfolio";
import { emptyWorkbook } from "../support/report";

const folder = mkdtempSync(join(tmpdir(), "ppss-write-"));
afterAll(() => rmSync(folder, { recursive: true }));
const at = (name) => join(folder, name);
const open = (name) => openWorkbook(readFileSync(at(name)), name);
const save = (workbook, name) => writeFileSync(at(name), workbook.WriteToBuffer().buffer);
const rowsOf = (workbook, sheet) => workbook.GetRows(sheet, { RawCellValue: true }).result;
const chartsIn = (file) => [...file.parts.keys()].filter((part) => /charts\/chart\d+\.xml$/.test(part));

async function solveTo(input, output, answers = {}) {
  const source = withAnswers(await readSource(at(input)), answers);
  const { portfolio, run } = readPortfolio(source);
  const copy = await openCopy(at(input), at(output), source);
  const plan = await solve(portfolio!, { evaluations: 500 });
  await copy.save((namer) => resultReport(portfolio!, plan, namer, run));
  return { plan, ...versionOf(portfolio!, run) };
}

const IDS = ["007", "1-2", "=SUM(1)", "<a&b> $& _x0041_"];
const TABLES = {
  Projects: [["Project", "NPV", "Budget"], ...IDS.map((id, i) => [id, 10 + i, 1])],
  Resources: [
    ["Resource", "Capacity"],
    ["Budget", 3],
  ],
};
writeFileSync(at("in.json"), JSON.stringify(TABLES));

test("the Cash flow formulas, worked out by a spreadsheet engine, give the values saved with them", async () => {
  let formulas = 0;
  for (let seed = 0; seed < 12; seed++) {
    const portfolio = randomPortfolio(seed, { objective: "NPV" });
    const plan = await solve(portfolio, { evaluations: 200 });
    if (!hasSchedule(plan)) continue;
    const sheets = resultReport(portfolio, plan, emptyWorkbook(), {}).sheets.map((sheet) => ({
      ...sheet,
      charts: [],
    }));
    const workbook = await openWorkbook(drawReport({ sheets }), "result");
    const { name, cells } = sheets.find(({ role }) => role === "Cash flow")!;
    const worked = (cell) => workbook.CalcCellValue(name, cell, { RawCellValue: true }).value;
    expect([Number(worked("D4")), worked("D6")]).toEqual([expect.closeTo(plan.npv, 6), "Agrees"]);
    for (const [row, line] of cells.entries())
      for (const [column, cell] of line.entries()) {
        if (typeof cell !== "object" || typeof cell?.value !== "number") continue;
        expect(Number(worked(cellAddress(row, column))), cell.formula).toBeCloseTo(cell.value, 6);
        formulas++;
      }
  }
  expect(formulas).toBeGreaterThan(50);
});

describe("for input that is not a workbook", () => {
  test("the result holds the same portfolio and its plan, with IDs as text and sums as numbers", async () => {
    const kept = await solveTo("in.json", "json.xlsx");
    const workbook = await open("json.xlsx");
    expect(
      rowsOf(workbook, "PPSS Plan")
        .slice(7, 11)
        .map(([id]) => id),
    ).toEqual(IDS.with(3, expect.stringContaining("<a&b> $& _x")));
    expect(decodeKeptPlan(rowsOf(workbook, "PPSS Kept plan"))).toEqual(kept);
    expect(workbook.GetSheetVisible("PPSS Kept plan").visible).toBe(false);
    const file = new Package(readFileSync(at("json.xlsx")));
    expect(file.text(file.sheets().get("PPSS Plan")!)).toMatch(
      /<c r="F12" s="\d+"><f>SUM\(F8:F11\)<\/f><v>36<\/v>/,
    );
    expect((await solveTo("json.xlsx", "json2.xlsx")).fingerprint).toBe(kept.fingerprint);
  });

  test.each([
    [
      "a decimal comma",
      "Project;NPV\nA;1.200\nB;2,5\n",
      [
        ["A", "1200"],
        ["B", "2.5"],
      ],
    ],
    [
      "IDs that look like decimals",
      "Project,NPV\n1.10,4\n1.1,5\n",
      [
        ["1.10", "4"],
        ["1.1", "5"],
      ],
    ],
  ])("a CSV with %s keeps its meaning", async (name, text, rows) => {
    mkdirSync(at(name));
    writeFileSync(at(`${name}/Projects.csv`), text);
    await solveTo(name, "csv.xlsx");
    expect(rowsOf(await open("csv.xlsx"), "Projects").slice(1)).toEqual(rows);
  });
});

test("a folder's budget goes with its projects, under its own name, and its notes do not", async () => {
  const sheetsFor = async (name, files) => {
    mkdirSync(at(name));
    writeFileSync(at(`${name}/Projects.csv`), "Project,NPV,Capex\nA,5,3\nB,6,4");
    for (const [file, text] of Object.entries<string>(files)) writeFileSync(at(`${name}/${file}`), text);
    const solved = await solveTo(name, `${name}.xlsx`);
    const { portfolio, run } = readPortfolio(await readSource(at(`${name}.xlsx`)));
    expect(fingerprint(portfolio!, run)).toBe(solved.fingerprint);
    return (await open(`${name}.xlsx`)).GetSheetList().list.filter((sheet) => !sheet.startsWith("PPSS"));
  };
  expect(await sheetsFor("budgeted", { "Budget.csv": "Resource,Capacity\nCapex,5" })).toEqual([
    "Projects",
    "Budget",
  ]);
  expect(
    await sheetsFor("noted", { "Projects.csv": "Project,NPV\nA,5", "Scoring.csv": "Budget weight,0.3" }),
  ).toEqual(["Projects"]);
});

test("a workbook keeps all of the user's work through one solve after another", async () => {
  const excelize = await loadExcelize();
  const chart = (Name) => ({
    Type: excelize.Pie,
    Format: { Name },
    Series: [{ Values: "Projects!$B$2:$B$5" }],
  });
  const mine = excelize.NewFile();
  for (const [sheet, rows] of Object.entries({ ...TABLES, "PPSS Plan": [["My own plan"]] })) {
    mine.NewSheet(sheet);
    rows.forEach((row, i) => mine.SetSheetRow(sheet, `A${i + 1}`, row));
  }
  mine.SetDefinedName({ Name: "Mine", RefersTo: "Projects!$B$2" });
  save(mine, "mine.xlsx");
  await solveTo("mine.xlsx", "first.xlsx");

  // The user renames one of our sheets, refers to it, and adds charts: one on it, and one of their own.
  const edited = await open("first.xlsx");
  edited.SetSheetName("PPSS Plan 2", "Board's view");
  edited.SetDefinedName({ Name: "Theirs", RefersTo: "'Board''s view'!$A$5" });
  for (const Name of ["PPSS_Result_Plan", "PPSS_NPV"]) edited.DeleteDefinedName({ Name });
  edited.SetDefinedName({ Name: "PPSS_Result_Plan", RefersTo: "'Board''s view'!$A$1" });
  edited.SetCellFormula("Sheet1", "A1", "'Board''s view'!A5");
  edited.SetCellValue("Board's view", "Z99", "left over");
  edited.AddChart("Board's view", "A30", chart("On ours"));
  edited.AddChart("Sheet1", "C3", chart("On theirs"));
  edited.SetCellValue("Resources", "B2", 1);
  save(edited, "edited.xlsx");
  await solveTo("edited.xlsx", "second.xlsx");
  await solveTo("second.xlsx", "third.xlsx");

  const [before, after] = ["edited.xlsx", "third.xlsx"].map((name) => new Package(readFileSync(at(name))));
  const pies = (file) =>
    chartsIn(file)
      .map((part) => file.text(part))
      .filter((xml) => xml.includes("pieChart"));
  expect([...after.sheets().keys()]).toEqual([...before.sheets().keys()]);
  expect(chartsIn(after).length).toBe(chartsIn(before).length);
  expect(pies(after)).toEqual(pies(before));
  expect(pies(after).length).toBe(2);
  for (const sheet of ["Sheet1", "Projects", "PPSS Plan"])
    expect(after.text(after.sheets().get(sheet)!)).toBe(before.text(before.sheets().get(sheet)!));
  for (const part of after.parts.keys())
    for (const { target } of after.relationships(part)) expect([...after.parts.keys()]).toContain(target);

  const result = await open("third.xlsx");
  expect(result.CalcCellValue("Sheet1", "A1", { RawCellValue: true }).value).toBe("13");
  expect(result.GetCellValue("Board's view", "Z99").value).toBe("");
  expect(result.GetDefinedName().definedNames.map(({ Name }) => Name)).toEqual(
    expect.arrayContaining(["Mine", "Theirs"]),
  );
  expect(
    [...after.sheets()].filter(([, part]) => after.text(part).includes("tabSelected")).map(([name]) => name),
  ).toEqual(["PPSS Summary"]);
});

test("a plan kept by a later release is not overwritten", async () => {
  await solveTo("in.json", "later.xlsx");
  const workbook = await open("later.xlsx");
  workbook.SetCellValue("PPSS Kept plan", "A2", 2);
  save(workbook, "later.xlsx");
  await expect(solveTo("later.xlsx", "never.xlsx")).rejects.toThrow(/later version of PPSS/);
});

test("only a result just as we left it is replaced", async () => {
  await solveTo("in.json", "out.xlsx");
  await solveTo("in.json", "out.xlsx");
  const workbook = await open("out.xlsx");
  workbook.SetCellValue("Projects", "B2", 99);
  save(workbook, "changed.xlsx");
  writeFileSync(at("notes.xlsx"), "not even a workbook");
  symlinkSync(at("out.xlsx"), at("link.xlsx"));
  const contents = () =>
    readdirSync(folder)
      .filter((name) => name.includes("."))
      .map((name) => [name, readFileSync(at(name), "base64")]);
  const before = contents();

  await expect(solveTo("in.json", "changed.xlsx")).rejects.toThrow(/may hold your work/);
  await expect(solveTo("in.json", "notes.xlsx")).rejects.toThrow(/may hold your work/);
  await expect(solveTo("out.xlsx", "link.xlsx")).rejects.toThrow(/is the input/);
  await expect(solveTo("in.json", "nowhere/out.xlsx")).rejects.toThrow(/folder does not exist/);
  await expect(solveTo("in.json", "out.csv")).rejects.toThrow(/must end in .xlsx/);
  expect(contents()).toEqual(before);
});

test("a scatter chart has numbers for its X values, and two value axes", async () => {
  writeFileSync(at("front.json"), JSON.stringify(fiveProjects()));
  await solveTo("front.json", "front.xlsx");
  const file = new Package(readFileSync(at("front.xlsx")));
  const scatter = chartsIn(file)
    .map((part) => file.text(part))
    .find((xml) => xml.includes("scatterChart"));
  expect(scatter.match(/<c:xVal><c:numRef>/g)).toHaveLength(2);
  expect(scatter).not.toMatch(/<c:(catAx|lblOffset|invertIfNegative)/);
});

test("a copy keeps the answers, and one of that copy adds to them", async () => {
  await solveTo("in.json", "answered.xlsx", { a: "yes", b: "no" });
  await solveTo("answered.xlsx", "again.xlsx", { b: "yes" });
  expect((await readSource(at("again.xlsx"))).answers).toEqual({ a: "yes", b: "yes" });

  const again = await open("again.xlsx");
  expect(again.GetSheetVisible("PPSS Kept answers").visible).toBe(false);
  again.SetCellStr("PPSS Kept answers", "A4", "|{}|");
  save(again, "spoilt.xlsx");
  const { portfolio, problems } = readPortfolio(await readSource(at("spoilt.xlsx")));
  expect([portfolio, problems[0].message]).toEqual([
    undefined,
    expect.stringMatching(/answers cannot be read/),
  ]);
});
