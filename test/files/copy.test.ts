// What a copy must keep of the user's workbook, and what Excel asks of the parts that we add.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { readKeptPlan, readScenarios } from "../../src/files/kept";
import { readSource } from "../../src/files/read";
import { openCopy } from "../../src/files/write";
import { area } from "../../src/report/areas";
import { fingerprint } from "../../src/report/kept-plan";
import { resultReport } from "../../src/report/result";
import { solve } from "../../src/solver/solve";
import { readPortfolio } from "../../src/tables/read";
import {
  elementsOf,
  faultsOf,
  named,
  partsOf,
  partXml,
  relationships,
  sheetDataXml,
  workbookParts,
  zipOf,
} from "../support/xlsx";

const folder = mkdtempSync(join(tmpdir(), "ppss-copy-"));
afterAll(() => rmSync(folder, { recursive: true }));
let files = 0;

function saved(contents, name = `${files++}.xlsx`) {
  writeFileSync(join(folder, name), contents);
  return join(folder, name);
}

/** The copy's path and parts. */
async function copyOf(input, report) {
  const output = join(folder, `${files++}.xlsx`);
  await (await openCopy(input, output, await readSource(input))).save(report);
  return { output, parts: partsOf(readFileSync(output)) };
}

async function solved(input) {
  const { portfolio, run } = readPortfolio(await readSource(input));
  const plan = await solve(portfolio!, { algorithm: "auto", evaluations: 100 });
  return copyOf(input, (namer) => resultReport(portfolio!, plan, namer, run));
}

const chartOf = (kind, more = {}) => ({
  name: `PPSS ${kind}`,
  kind,
  title: "R&D <2027>",
  at: area(6, 0, 10, 5),
  categories: area(1, 0, 2),
  series: [
    { name: "Start", values: area(1, 1, 2), color: kind === "gantt" ? null : "#112233" },
    { name: "Limit", values: area(1, 2, 2), color: "#445566", line: kind === "columns" },
  ],
  valueAxis: { title: "Cost", min: 0, max: 9, majorUnit: 3, numberFormat: '0" m"' },
  legend: true,
  ...more,
});

const reportWith =
  (more = {}) =>
  (namer) => ({
    sheets: [
      {
        role: "Plan",
        name: namer("Plan"),
        cells: [
          ["Project", "Start", "Limit"],
          ["A", 1, 5],
          ["B", 2, 5],
        ],
        styles: [{ area: area(0, 0, 1, 3), style: { bold: true, fill: "#1F3864", numberFormat: "0.0_)" } }],
        columnWidths: [12, 9, 9],
        charts: ["gantt", "columns", "lines", "scatter"].map((kind) => chartOf(kind)),
        ...more,
      },
    ],
  });

const SHEETS = {
  Projects: `<sheetViews><sheetView tabSelected="1" zoomScale="85" workbookViewId="0"/></sheetViews>${sheetDataXml(
    [
      ["Project", "NPV", "Budget"],
      ["A", 5, 1],
      ["B", 6, 1],
    ],
  )}`,
  Resources: sheetDataXml([
    ["Resource", "Capacity"],
    ["Budget", 1],
  ]),
  Notes: `<!-- checked -->${sheetDataXml([['<c r="A1" s="1" t="b"><v>1</v></c>']])}`,
};
const SETTINGS = [
  '<fileSharing userName="Finance" algorithmName="SHA-512" hashValue="AA==" saltValue="BB==" spinCount="100000"/>',
  '<calcPr calcId="191029" fullPrecision="0"/><oleSize ref="A1:F10"/>',
];
const CHECKBOX =
  '<xf numFmtId="164" fontId="0" fillId="0" borderId="0"><extLst><ext uri="{C7286773-470A-42A8-94C5-96B5CB345126}"><b:xfComplement xmlns:b="http://schemas.microsoft.com/office/spreadsheetml/2022/featurepropertybag" i="0"/></ext></extLst></xf>';

function usersWorkbook(settings = SETTINGS) {
  const parts = workbookParts(SHEETS, (sheets) => settings.join(sheets));
  return {
    ...parts,
    "xl/_rels/workbook.xml.rels": relationships(
      ...[1, 2, 3].map((i) => ["worksheet", `worksheets/sheet${i}.xml`]),
      ["styles", "styles.xml"],
      ["FeaturePropertyBag", "bag.xml"],
    ),
    "xl/bag.xml": '<bags>\r\n  <bag type="Checkbox"/>\r\n</bags>',
    "xl/styles.xml": partXml(
      "styleSheet",
      `<numFmts count="1"><numFmt numFmtId="164" formatCode="0.000"/></numFmts><fonts count="1"><font/></fonts><fills count="1"><fill/></fills><borders count="1"><border/></borders><cellXfs count="2"><xf/>${CHECKBOX}</cellXfs>`,
    ),
  };
}

const mapped = (parts, change) =>
  Object.fromEntries(Object.entries<string>(parts).map(([name, xml]) => [name, change(xml, name)]));
const allOf = (parts, name) => Object.values<string>(parts).flatMap((xml) => named(xml, name));
const namesOf = (parts) =>
  Object.fromEntries(allOf(parts, "definedName").map(({ attributes, text }) => [attributes.name, text]));

test("every kind of chart has its elements in the standard's order, and holds the figures that it shows", async () => {
  const { parts } = await copyOf(saved(zipOf(usersWorkbook())), reportWith());
  expect(faultsOf(parts)).toEqual([]);
  expect(allOf(parts, "chartSpace")).toHaveLength(4);
  const [lines] = Object.values(parts).filter((xml) => /lineChart/.test(xml) && !/barChart/.test(xml));
  expect(named(lines, "v").map(({ text }) => text)).toEqual("Start A B 1 2 Limit A B 5 5".split(" "));
});

test("the user's parts stay byte for byte, but for the tab that was selected", async () => {
  const before = usersWorkbook();
  const { parts } = await copyOf(saved(zipOf(before)), reportWith());
  const isShared = (name) => /workbook|styles|Content_Types|^_rels/.test(name);
  for (const name of Object.keys(before).filter((name) => !isShared(name)))
    expect(parts[name], name).toBe(before[name].replace(' tabSelected="1"', ""));
});

test("a copy keeps checkboxes, the password to modify and precision as displayed", async () => {
  const { parts } = await copyOf(saved(zipOf(usersWorkbook())), reportWith());
  for (const setting of SETTINGS) expect(parts["xl/workbook.xml"]).toContain(setting);
  expect(parts["xl/styles.xml"]).toContain(`<xf/>${CHECKBOX}`);
  expect(allOf({ styles: parts["xl/styles.xml"] }, "numFmt").map(({ attributes }) => attributes)).toEqual([
    { numFmtId: "164", formatCode: "0.000" },
    { numFmtId: "165", formatCode: "0.0_)" },
  ]);
  // Excel takes the second fill for its own grey pattern, whatever it says.
  expect(named(parts["xl/styles.xml"], "xf").at(-1).attributes.fillId).toBe("2");
});

test("a Strict workbook stays Strict throughout", async () => {
  const strict = mapped(usersWorkbook(), (xml) =>
    xml.replace(
      /schemas.openxmlformats.org\/(spreadsheetml|officeDocument)\/2006/g,
      "purl.oclc.org/ooxml/$1",
    ),
  );
  const { output, parts } = await solved(saved(zipOf(strict)));
  expect(faultsOf(parts)).toEqual([]);
  expect(
    Object.values(parts)
      .join()
      .match(/schemas.openxmlformats.org\/(?!package)[\w/]+/g),
  ).toBeNull();
  expect(allOf(parts, "gapWidth")[0].attributes.val).toBe("50%");
  expect((await readKeptPlan(output))!.plan.npv).toBe(6);
});

test("a workbook with prefixes and no styles gets elements of the same namespace", async () => {
  const prefixed = mapped(workbookParts({ ...SHEETS, Notes: "<sheetData/>" }), (xml, name) =>
    /^xl.*xml$/.test(name)
      ? xml
          .replace(/<(\/?)(?=\w)/g, "<$1x:")
          .replace("xmlns=", "xmlns:x=")
          .replace(/\br([:=])(?=id|"http)/g, "q$1")
      : xml,
  );
  const { output, parts } = await solved(saved(zipOf(prefixed)));
  expect(faultsOf(parts)).toEqual([]);
  expect(new Set(elementsOf(parts["xl/workbook.xml"]).map(({ uri }) => uri)).size).toBe(1);
  expect((await readKeptPlan(output))!.plan.npv).toBe(6);
});

test("solving a copy again and again leaves nothing behind", async () => {
  const first = await copyOf(saved(zipOf(usersWorkbook())), reportWith());
  const second = await copyOf(first.output, reportWith());
  const third = await copyOf(second.output, reportWith());
  expect(third.parts).toEqual(second.parts);
  expect(second.parts["xl/styles.xml"]).toBe(first.parts["xl/styles.xml"]);
  const bare = await copyOf(third.output, reportWith({ charts: [] }));
  expect([faultsOf(bare.parts), allOf(bare.parts, "wsDr"), allOf(bare.parts, "drawing")]).toEqual([
    [],
    [],
    [],
  ]);
});

test("the first release's sheets and charts are replaced, and its scenarios stay", async () => {
  const input = "test/files/saved-format-1.xlsx";
  const { output, parts } = await solved(input);
  const tabsOf = (parts) => allOf(parts, "sheet").map(({ attributes }) => attributes.name);
  const before = partsOf(readFileSync(input));
  expect(tabsOf(parts).slice(0, tabsOf(before).length)).toEqual(tabsOf(before));
  expect(tabsOf(parts).filter((name) => / 2$/.test(name))).toEqual([]);
  // Only the charts of the sheets that a solve does not draw are still the old ones.
  const untouched = Object.keys(parts).filter((name) => parts[name] === before[name]);
  expect(untouched.filter((name) => /chart\d/.test(name)).length).toBeLessThan(2);
  expect(faultsOf(parts).filter((fault) => !untouched.includes(fault.split(":")[0]))).toEqual([]);
  expect(await readScenarios(output)).toEqual(await readScenarios(input));
});

test("a sheet's printing, filter and hidden columns are written, and go when it no longer has them", async () => {
  const { output, parts } = await copyOf(
    saved(zipOf(usersWorkbook())),
    reportWith({
      onePage: true,
      printedColumns: 2,
      printedHeader: 0,
      hiddenColumns: { column: 2, columns: 2 },
      filter: area(0, 0, 3, 2),
    }),
  );
  const attributesOf = (parts, name) => allOf(parts, name).map(({ attributes }) => attributes);
  const hidden = (parts) =>
    attributesOf(parts, "col").flatMap(({ min, max, hidden }) => (hidden ? [min, max] : []));
  expect(faultsOf(parts)).toEqual([]);
  expect(namesOf(parts)).toMatchObject({
    "_xlnm.Print_Area": "'PPSS Plan'!$A:$B",
    "_xlnm.Print_Titles": "'PPSS Plan'!$1:$1",
    "_xlnm._FilterDatabase": "'PPSS Plan'!$A$1:$B$3",
  });
  expect(attributesOf(parts, "pageSetup")).toMatchObject([{ fitToWidth: "1", fitToHeight: "1" }]);
  expect(attributesOf(parts, "autoFilter")).toEqual([{ ref: "A1:B3" }]);
  expect([hidden(parts).at(0), hidden(parts).at(-1)]).toEqual(["3", "4"]);
  expect(attributesOf(parts, "plotVisOnly")).toEqual(Array(4).fill({ val: "0" }));

  const again = (await copyOf(output, reportWith())).parts;
  expect([Object.keys(namesOf(again)), allOf(again, "autoFilter"), hidden(again)]).toEqual([
    ["PPSS_Result_Plan"],
    [],
    [],
  ]);
});

test("dates count from 1904 in a workbook that does", async () => {
  const { parts } = await copyOf(
    saved(zipOf(usersWorkbook(['<workbookPr date1904="1"/>', ""]))),
    reportWith({
      cells: [[{ formula: "=DATE(2027,1,1)", value: 46388 }]],
      charts: [chartOf("gantt", { valueAxis: { min: 46388, max: 46753, dates: true } })],
    }),
  );
  expect(["min", "max"].map((name) => allOf(parts, name)[0].attributes.val)).toEqual(["44926", "45291"]);
  expect(parts["xl/worksheets/sheet4.xml"]).toContain("<v>44926</v>");
});

test("an Excel table on our sheet stays while its headers do, and is never left broken", async () => {
  const { parts } = await copyOf(saved(zipOf(usersWorkbook())), reportWith({ charts: [] }));
  const sheet = "xl/worksheets/sheet4.xml";
  const input = saved(
    zipOf({
      ...parts,
      [sheet]: parts[sheet].replace("</worksheet>", '<tableParts><tablePart r:id="rId1"/></tableParts>$&'),
      "xl/worksheets/_rels/sheet4.xml.rels": relationships(["table", "../table.xml"]),
      "xl/table.xml": partXml(
        "table",
        '<tableColumns><tableColumn id="1" name="Project"/><tableColumn id="2" name="Start"/></tableColumns>',
        ' id="1" displayName="Mine" ref="A1:B3"',
      ),
    }),
  );
  const kept = (await copyOf(input, reportWith({ filter: area(0, 0, 3, 3) }))).parts;
  expect([faultsOf(kept), allOf(kept, "tablePart").length, allOf(kept, "autoFilter")]).toEqual([[], 1, []]);
  await expect(copyOf(input, reportWith({ cells: [["Moved"]] }))).rejects.toThrow(/table Mine on PPSS Plan/);
});

test.each(["tasks.csv", "Site works, phase 2 [draft of 12 March].csv"])(
  "the plan kept in a copy of the task list %s is the one for its sheet",
  async (name) => {
    const input = saved("Task,Duration,Predecessors\nDig,2,\nPour,3,Dig\nBuild,4,Pour\n", name);
    const { output } = await solved(input);
    const { portfolio, run } = readPortfolio(await readSource(output));
    expect((await readKeptPlan(output))!.fingerprint).toBe(fingerprint(portfolio!, run));
  },
);
