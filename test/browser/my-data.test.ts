import { execFile } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { afterAll, expect, it } from "vitest";
import manifest from "../../package.json";
import { Package } from "../../src/files/writer/package";
import { load, saveAs } from "../host/file";
import { Workbook } from "../host/workbook";
import { rows } from "../support/reading";
import { eventually, useAddIn } from "./harness";
import { advanced } from "./steps";
import { contentsOf, countJobs, jobsOf, writtenNpv } from "./workbooks";

const open = useAddIn();
const folder = mkdtempSync(join(tmpdir(), "ppss-my-data-"));
afterAll(() => rmSync(folder, { recursive: true }));
const ppss = (...words) => promisify(execFile)(process.execPath, [manifest.bin.ppss, ...words]);

/** By Upside, B and C are the best pair within 10, for 130. By last year's figures, A alone is, for 900. */
function ownWorkbook() {
  const book = new Workbook({ "Board pack": [["Candidates for next year"]], Limits: [] });
  const projects = `
    Bid|Sponsor|NPV|Upside after tax and overheads|Spend
    A|Sales|900|100|7
    B|IT|1|70|5
    C|IT|1|60|5`;
  book.sheet("Board pack").fill(rows(projects), "B3");
  book.sheet("Limits").fill(rows("Pot|Ceiling\nCapex|10"));
  return book;
}

async function useCells(addIn, reference, table, meanings) {
  addIn.book.range(reference).Select();
  await addIn.button("Use the selected cells").click();
  await addIn.page.getByLabel("Which table is").selectOption(table);
  await choose(addIn, meanings);
}

async function choose({ page }, meanings) {
  for (const [header, meaning] of Object.entries(meanings))
    await page.getByLabel(`Read ${header} as`).selectOption(meaning);
}

async function press(addIn, button) {
  await addIn.button(button).click();
  await addIn.atRest();
}

it("reads the user's own tables as confirmed, in the pane, in formulas and on the command line", async () => {
  const book = ownWorkbook();
  const typed = contentsOf(book, ["Board pack", "Limits"]);
  const addIn = await open(book);
  await addIn.tab("Data");
  await useCells(addIn, "Limits!A2", "Resources", { Pot: "Resource", Ceiling: "Capacity" });
  await press(addIn, "Confirm");
  await useCells(addIn, "'Board pack'!B3:F6", "Projects", {
    Bid: "Project",
    NPV: "Not used",
    "Upside after tax and overheads": "NPV",
    Spend: "Capex",
  });
  await addIn.page
    .getByRole("region", { name: "Use my data" })
    .screenshot({ path: "dist/screenshots/use-my-data.png" });
  await press(addIn, "Confirm");
  await addIn.screenshot("use-my-data-kept");
  expect(book.Names.GetItem("PPSS_Resources").Formula).toBe("=Limits!$A$1:$B$2");
  expect(contentsOf(book, ["Board pack", "Limits"])).toBe(typed);

  book.sheet("Limits").fill(rows("Pot|Ceiling\nCapex|12"), "D1");
  expect((await addIn.call("NPV", { range: "Limits!D1:E2" })).value).toBe(170);
  await addIn.tab("Plan");
  await addIn.solve();
  expect(writtenNpv(book)).toBe(130);

  // The command line renews the pane's sheets, and the pane then takes up the command line's.
  const [saved, solved] = [join(folder, "saved.xlsx"), join(folder, "solved.xlsx")];
  await saveAs(book, saved);
  const { stdout } = await ppss("solve", saved, "-o", solved, "--json", "--seed", "7", "--workers", "1");
  expect(JSON.parse(stdout).npv).toBe(130);
  const file = new Package(readFileSync(solved));
  expect(file.text(file.workbook)).toMatch(
    /<definedName name="PPSS_Result_Plan" hidden="1">[^<]*PPSS Plan[^<]*!\$A\$1:\$XFD\$1048576</,
  );
  const returned = await load(solved);
  expect(returned.sheetNames).toEqual(book.sheetNames);
  const reopened = await open(returned, { prepare: countJobs });
  await advanced(reopened);
  await reopened.sees("seed 7");
  expect((await reopened.call("NPV")).value).toBe(130);
  expect(await jobsOf(reopened)).toBe(0);
  await reopened.solve();
  expect(returned.sheetNames).toEqual(book.sheetNames);
});

it("asks before it replaces a name, and lets a mapping be changed and removed", async () => {
  const book = ownWorkbook();
  book.Worksheets.Add("Resources").fill(rows("Resource|Capacity\nSpend|10"));
  book.Names.Add("PPSS_Projects", "=Limits!$A$1:$B$2");
  const addIn = await open(book);
  const npv = await addIn.call("NPV");
  await addIn.tab("Data");
  book.range("Limits!H9").Select();
  await addIn.button("Use the selected cells").click();
  await addIn.sees("Limits!H9 holds no table");

  await useCells(addIn, "'Board pack'!C4", "Projects", {});
  await press(addIn, "Confirm");
  await addIn.sees("The name PPSS_Projects is already =Limits!$A$1:$B$2");
  await addIn.screenshot("use-my-data-name");
  expect(addIn.excel.batches.filter(({ writes }) => writes)).toEqual([]);
  await press(addIn, "Replace the name");
  await eventually(() => npv.value).toBe(900);

  await addIn.button("Change Projects").click();
  await choose(addIn, { "Upside after tax and overheads": "NPV" });
  await press(addIn, "Confirm");
  await eventually(() => npv.value).toBe(130);

  // A longer range keeps what was confirmed for the shorter.
  book.sheet("Board pack").fill(rows("D|IT|1|200|10"), "B7");
  await addIn.button("Use the selected cells").click();
  await press(addIn, "Confirm");
  await press(addIn, "Replace the name");
  await eventually(() => npv.value).toBe(200);

  await press(addIn, "Remove Projects");
  expect(book.Names.Items.map(({ Name }) => Name)).not.toContain("PPSS_Projects");
  await eventually(() => npv.value).toBe(900);
});
