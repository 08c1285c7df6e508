import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { EditableInput } from "../../src/files/editable";
import { readSource } from "../../src/files/read";
import { openCopy } from "../../src/files/write";
import { XmlElement } from "../../src/files/writer/xml";
import { parseArea } from "../../src/tables/grid/address";
import { readingOf } from "../support/reading";
import {
  faultsOf,
  named,
  partsOf,
  partXml,
  relationships,
  sheetDataXml,
  workbookParts,
  zipOf,
} from "../support/xlsx";

const folder = mkdtempSync(join(tmpdir(), "ppss-edits-"));
afterAll(() => rmSync(folder, { recursive: true }));

const [PROJECTS, RESOURCES, NOTES] = [1, 2, 3].map((i) => `xl/worksheets/sheet${i}.xml`);
const NAMES = { PPSS_Projects: "Projects!$A$1:$C$3", Costs: "Projects!$C$2:$C$3", Rate: "Notes!$A$1" };

function usersWorkbook({ notes = "", capacity = "Rate*2" } = {}) {
  const sheets = {
    Projects: `<dimension ref="A1:C3"/>${sheetDataXml([
      ["Project", "NPV", "Budget"],
      ["A", 5, 1],
      ["B", 6, '<c r="C3" s="1"><v>1</v></c>'],
    ])}<tableParts count="1"><tablePart r:id="rId1"/></tableParts>`,
    Resources: sheetDataXml([
      ["Resource", "Capacity"],
      ["Budget", `<c r="B2"><f>${capacity}</f><v>2</v></c>`],
    ]),
    Notes:
      sheetDataXml([
        [1, '<c r="B1"><f t="shared" ref="B1:B2" si="0">A1+$A$2</f><v>8</v></c>'],
        [7, '<c r="B2"><f t="shared" si="0"/><v>14</v></c>'],
        ['<c r="A3"><f t="array" ref="A3:B3">A1*{1,2}</f><v>1</v></c>', 2],
      ]) + notes,
  };
  const names = Object.entries(NAMES).map(
    ([name, text]) => `<definedName name="${name}">${text}</definedName>`,
  );
  const columns = ["Project", "NPV", "Budget"].map(
    (name, i) => `<tableColumn id="${i + 1}" name="${name}"/>`,
  );
  return {
    ...workbookParts(sheets, (list) => `${list}<definedNames>${names.join("")}</definedNames>`),
    "xl/_rels/workbook.xml.rels": relationships(
      ...[1, 2, 3].map((i) => ["worksheet", `worksheets/sheet${i}.xml`]),
      ["styles", "styles.xml"],
    ),
    "xl/styles.xml": partXml("styleSheet", '<cellXfs><xf/><xf numFmtId="9" fontId="0"/></cellXfs>'),
    "xl/worksheets/_rels/sheet1.xml.rels": relationships(["table", "../table.xml"]),
    "xl/table.xml": partXml(
      "table",
      `<autoFilter ref="A1:C3"/><tableColumns count="3">${columns.join("")}</tableColumns>`,
      ' id="1" displayName="Requests" ref="A1:C3"',
    ),
  };
}

async function open(parts) {
  const path = join(folder, "in.xlsx");
  writeFileSync(path, zipOf(parts));
  return EditableInput.open(path, await readSource(path));
}

function edit(reference, value, more = {}) {
  const [sheet, address] = reference.split("!");
  const { top: row, left: column } = parseArea(address)!;
  return { sheet, row, column, value, ...more };
}

const after = async (parts, ...edits) => partsOf(await (await open(parts)).withEdits(edits));

test("XML that is read and not changed is written as it was", () => {
  const xml = `\ufeff<?xml version='1.0'?>\r\n<!-- <a> --><x:a  b = 'c>"'\r\n><d/><e ></e ><f><g><h>&amp;😀<![CDATA[<i>]]></h><j k="&#10;" /></g>\r\n</f></x:a>\n`;
  const tree = XmlElement.parse(xml);
  expect(tree.descendants("h")[0].text).toBe("&😀<i>");
  expect([String(tree), String(XmlElement.parse(xml, "g"))]).toEqual([xml, xml]);
  tree.descendants("j")[0].set({ l: '"<' }).append("&");
  expect(String(tree)).toBe(xml.replace('" />', '" l="&#34;&#60;">&#38;</j>'));
});

test("an edit changes its own cell, and nothing else on any sheet", async () => {
  const before = usersWorkbook();
  const parts = await after(before, edit("projects!C3", 4));
  expect(parts).toEqual({
    ...before,
    [PROJECTS]: before[PROJECTS].replace('s="1"><v>1<', 's="1"><v>4<'),
    "xl/workbook.xml": before["xl/workbook.xml"].replace("</workbook>", '<calcPr fullCalcOnLoad="1"/>$&'),
  });
});

test("new columns join the Excel table and the input's name, leave other names alone, and can be taken back", async () => {
  const before = usersWorkbook();
  const cells = { E1: "Baseline start", D1: "NPV", D3: 2 };
  const edits = (side, isCleared) =>
    Object.entries(cells).map(([at, value]) =>
      edit(`Projects!${at}`, isCleared ? null : value, { [side]: "right" }),
    );
  const parts = await after(before, ...edits("extends", false));
  const namesOf = (parts) => named(parts["xl/workbook.xml"], "definedName").map(({ text }) => text);
  expect(faultsOf(parts)).toEqual([]);
  expect(namesOf(parts)).toEqual(["'Projects'!$A$1:$E$3", NAMES.Costs, NAMES.Rate]);
  expect(parts["xl/table.xml"].match(/ (ref|count)="[^"]*"/g)).toEqual([
    ' ref="A1:E3"',
    ' ref="A1:E3"',
    ' count="5"',
  ]);
  const headers = ["Project", "NPV", "Budget", "NPV2", "Baseline start"];
  expect(named(parts["xl/table.xml"], "tableColumn").map(({ attributes }) => attributes.name)).toEqual(
    headers,
  );
  expect(
    named(parts[PROJECTS], "t")
      .slice(0, 5)
      .map(({ text }) => text),
  ).toEqual(headers);
  // Beside a percentage, it is a plain number.
  const { s } = named(parts[PROJECTS], "c").at(-1).attributes;
  const formats = named(parts["xl/styles.xml"], "cellXfs")[0].children;
  expect(formats[s].attributes).toMatchObject({ numFmtId: "0", fontId: "0" });

  const back = await after(parts, ...edits("retracts", true));
  expect([back["xl/table.xml"], namesOf(back)[0]]).toEqual([before["xl/table.xml"], "'Projects'!$A$1:$C$3"]);
});

test("a new row joins its table, and a new sheet is added", async () => {
  const input = await open(usersWorkbook());
  const source = await input.edited([
    ...["C", 9, 1].map((value, j) => edit(`Projects!${"ABC"[j]}4`, value, { extends: "down" })),
    ...Object.entries({ B2: 3, A2: "Horizon", A1: "Setting", B1: "Value" }).map(([at, value]) =>
      edit(`Settings!${at}`, value),
    ),
  ]);
  expect(readingOf(source).sound).toMatchObject({ horizon: 3, projects: [{}, {}, { id: "C", npv: 9 }] });
});

test("formulas that depend on an edit are worked out again, and the others keep their results", async () => {
  const before = usersWorkbook();
  const parts = await after(before, edit("Notes!A1", 3));
  expect(named(parts[NOTES], "v").map(({ text }) => text)).toEqual(["3", "7", "14", "#N/A"]);
  expect(parts[RESOURCES]).toBe(before[RESOURCES].replace("<v>2</v>", ""));

  const [input, output] = [join(folder, "in.xlsx"), join(folder, "out.xlsx")];
  const copy = await openCopy(input, output, await readSource(input));
  await copy.save(() => ({ sheets: [] }), [edit("Notes!A1", 3)]);
  expect(readingOf(await readSource(output)).sound.resources[0].capacity).toEqual([6]);
  expect(partsOf(readFileSync(input))).toEqual(before);

  const exotic = await open(usersWorkbook({ capacity: "MYMACRO(Rate)" }));
  await expect(exotic.edited([edit("Notes!A1", 3)])).rejects.toThrow(/Resources!B2 .* only Excel/);
});

test("a filled formula outlives its first cell, which can be put back", async () => {
  const [first, second, spilt] = ["B1", "B2", "B3"].map((at) => edit(`Notes!${at}`, null));
  const contents = await (
    await open(usersWorkbook())
  ).contentsAt([first, second, spilt, edit("None!A1", null)]);
  expect(contents).toMatchObject([
    { value: 8, formula: "=A1+$A$2" },
    { value: 14, formula: "=A2+$A$2" },
    { filled: true },
    { value: null },
  ]);
  const typed = await after(usersWorkbook(), { ...first, value: 0 });
  const back = await after(typed, { ...first, ...contents[0] });
  expect(await (await open(typed)).contentsAt([first, second])).toEqual([{ value: 0 }, contents[1]]);
  expect(await (await open(back)).contentsAt([first, second])).toEqual(contents.slice(0, 2));
});

test.each([
  ["Notes!B3", "", /Notes!B3 cannot be changed, as it is part of an array formula/],
  ["Notes!D1", '<mergeCells><mergeCell ref="C1:D1"/></mergeCells>', /merged cells/],
  ["Notes!A1", '<sheetProtection sheet="1"/>', /protected/],
  ["Projects!B1", "", /names a column of the Excel table Requests/],
])("an edit to %s is refused where Excel would refuse or repair it", (at, notes, message) =>
  expect(after(usersWorkbook({ notes }), edit(at, 1))).rejects.toThrow(message),
);

test("a CSV's cells are edited under the file's name", async () => {
  const path = join(folder, "requests.csv");
  writeFileSync(path, "Project,NPV\nA,5\n");
  const input = await EditableInput.open(path, await readSource(path));
  expect(readingOf(await input.edited([edit("requests.csv!B2", 7)])).sound.projects[0].npv).toBe(7);
});
