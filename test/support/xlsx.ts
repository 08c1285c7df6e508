// Workbooks as zips of XML, read and made without the writer's own code.
import { posix } from "node:path";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import { SaxesParser } from "saxes";

export const partsOf = (bytes): Record<string, string> =>
  Object.fromEntries(Object.entries(unzipSync(bytes)).map(([name, part]) => [name, strFromU8(part)]));

export const zipOf = (parts: Record<string, string>) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([name, xml]) => [name, strToU8(xml)])));

/** Every element of a part, in order. It throws where the part is not well-formed. */
export function elementsOf(xml: string) {
  const [all, path] = [[], []];
  const parser = new SaxesParser({ xmlns: true });
  parser.on("opentag", ({ local, uri, attributes }) => {
    const values = Object.fromEntries(Object.values(attributes).map((each) => [each.local, each.value]));
    const element = { name: local, uri, attributes: values, children: [], text: "" };
    path.at(-1)?.children.push(element);
    path.push(element);
    all.push(element);
  });
  parser.on("text", (text) => path.length > 0 && (path.at(-1).text += text));
  parser.on("closetag", () => path.pop());
  parser.write(xml).close();
  return all;
}

export const named = (xml: string, name: string) => elementsOf(xml).filter((each) => each.name === name);

const AXIS =
  "axId scaling delete axPos majorGridlines minorGridlines title numFmt majorTickMark minorTickMark tickLblPos spPr txPr crossAx crosses";

/** The order that ISO 29500 gives an element's children. Excel refuses a part that has another. */
const ORDER = {
  workbook:
    "fileVersion fileSharing workbookPr workbookProtection bookViews sheets definedNames calcPr oleSize extLst",
  worksheet:
    "sheetPr dimension sheetViews sheetFormatPr cols sheetData autoFilter mergeCells conditionalFormatting pageMargins pageSetup ignoredErrors drawing legacyDrawing tableParts extLst",
  styleSheet: "numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs tableStyles",
  chartSpace: "date1904 lang roundedCorners chart spPr txPr printSettings",
  chart:
    "title autoTitleDeleted view3D floor sideWall backWall plotArea legend plotVisOnly dispBlanksAs showDLblsOverMax",
  plotArea: "layout barChart lineChart scatterChart catAx valAx spPr",
  barChart: "barDir grouping varyColors ser dLbls gapWidth overlap axId",
  lineChart: "grouping varyColors ser dLbls marker axId",
  scatterChart: "scatterStyle varyColors ser dLbls axId",
  ser: "idx order tx spPr invertIfNegative marker dPt dLbls cat val xVal yVal smooth",
  catAx: `${AXIS} auto lblAlgn lblOffset tickLblSkip noMultiLvlLbl`,
  valAx: `${AXIS} crossBetween majorUnit`,
  scaling: "orientation max min",
  title: "tx layout overlay spPr txPr",
  legend: "legendPos legendEntry layout overlay spPr txPr",
};

/** What Excel would offer to repair: children out of order or of another namespace, and parts that are lost or stray. */
export function faultsOf(parts: Record<string, string>): string[] {
  const faults = [];
  const targets = new Set();
  for (const [part, xml] of Object.entries(parts).filter(([name]) => /\.(xml|rels)$/.test(name)))
    for (const { name, uri, attributes, children } of elementsOf(xml)) {
      const places = children.map((child) => ORDER[name]?.split(" ").indexOf(child.name) ?? 0);
      if (places.some((place, i) => place < (places[i - 1] ?? 0)))
        faults.push(`${part}: ${name} holds ${children.map((child) => child.name).join(" ")}`);
      if (name in ORDER && children.some((child) => child.uri !== uri))
        faults.push(`${part}: ${name} holds an element of another namespace`);
      if (
        name === "lineChart" &&
        children.some((ser) => ser.children.some((c) => c.name === "invertIfNegative"))
      )
        faults.push(`${part}: a line has invertIfNegative`);
      if (name === "Override" && !(attributes.PartName.slice(1) in parts))
        faults.push(`${attributes.PartName} has a type, and is missing`);
      if (name === "Relationship")
        targets.add(posix.resolve("/", posix.dirname(part), "..", attributes.Target).slice(1));
    }
  const listed = Object.keys(parts).filter((part) => !/\.rels$|^\[/.test(part));
  return [
    ...faults,
    ...[...targets].filter((part: string) => !(part in parts)).map((part) => `${part} is missing`),
    ...listed.filter((part) => !targets.has(part)).map((part) => `nothing points to ${part}`),
  ];
}

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const RELATED = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

export const relationships = (...targets: string[][]) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${targets
    .map(
      ([kind, target], i) => `<Relationship Id="rId${i + 1}" Type="${RELATED}/${kind}" Target="${target}"/>`,
    )
    .join("")}</Relationships>`;

export const partXml = (root: string, inner: string, attributes = "") =>
  `<?xml version="1.0"?>\r\n<${root} xmlns="${MAIN}" xmlns:r="${RELATED}"${attributes}>${inner}</${root}>`;

/** From A1. Text that begins with "<" is the cell's own XML. */
export function sheetDataXml(rows): string {
  const cell = (value, r) =>
    typeof value === "number"
      ? `<c r="${r}"><v>${value}</v></c>`
      : value.startsWith("<")
        ? value
        : `<c r="${r}" t="inlineStr"><is><t>${value}</t></is></c>`;
  const row = (cells, i) =>
    `<row r="${i + 1}">${cells.map((value, j) => cell(value, "ABCDEFGH"[j] + (i + 1))).join("")}</row>`;
  return `<sheetData>${rows.map(row).join("\n")}</sheetData>`;
}

/** The parts of a workbook. `sheets` gives what each worksheet holds, and `book` what stands around the list of them. */
export function workbookParts(sheets: Record<string, string>, book = (list) => list): Record<string, string> {
  const names = Object.keys(sheets);
  const files = names.map((_, i) => `worksheets/sheet${i + 1}.xml`);
  const type = (part, kind) =>
    `<Override PartName="/xl/${part}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${kind}+xml"/>`;
  const tabs = names.map((name, i) => `<sheet name="${name}" sheetId="${i + 1}" r:id="rId${i + 1}"/>`);
  return {
    "[Content_Types].xml": `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>${type("workbook.xml", "sheet.main")}${files.map((file) => type(file, "worksheet")).join("")}</Types>`,
    "_rels/.rels": relationships(["officeDocument", "xl/workbook.xml"]),
    "xl/workbook.xml": partXml("workbook", book(`<sheets>${tabs.join("")}</sheets>`)),
    "xl/_rels/workbook.xml.rels": relationships(...files.map((file) => ["worksheet", file])),
    ...Object.fromEntries(files.map((file, i) => [`xl/${file}`, partXml("worksheet", sheets[names[i]])])),
  };
}
