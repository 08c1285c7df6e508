// office.js checks only some of its members against the host's version, and only on paths that run.
// This reads the requirement set of every member that the source uses from Microsoft's reference.
import { readFileSync } from "node:fs";
import ts from "typescript";
import { expect, it } from "vitest";

/** Called only after a check of the host's version. */
const GUARDED = ["Table.resize"];

const minorOf = (text, pattern) => Number(pattern.exec(text)?.[1]);

function membersUsed() {
  const { options, fileNames } = ts.parseJsonConfigFileContent(
    ts.readConfigFile("tsconfig.json", ts.sys.readFile).config,
    ts.sys,
    ".",
  );
  const files = fileNames.filter((name) => /src\/(excel|functions|taskpane)\//.test(name));
  const host = ts.createCompilerHost(options);
  // Fluent UI's types have nothing of Office.js in them, and take long to load.
  host.fileExists = (name) => !name.includes("@fluentui") && ts.sys.fileExists(name);
  const program = ts.createProgram(files, options, host);
  const checker = program.getTypeChecker();
  const used = new Map();
  const symbolAt = (node) => {
    if (ts.isPropertyAccessExpression(node)) return checker.getSymbolAtLocation(node.name);
    if (!ts.isBindingElement(node) || !ts.isObjectBindingPattern(node.parent)) return undefined;
    return checker.getTypeAtLocation(node.parent).getProperty((node.propertyName ?? node.name).getText());
  };
  const visit = (node) => {
    const [declaration] = symbolAt(node)?.declarations ?? [];
    if (declaration?.getSourceFile().fileName.includes("@types/office-js")) {
      const minor = minorOf(declaration.getFullText(), /\[Api set: ExcelApi 1\.(\d+)/);
      const otherSet = /\[Api set: (?!ExcelApi )/.test(declaration.getFullText());
      used.set(`${declaration.parent.name?.text}.${declaration.name.text}`, otherSet ? Infinity : minor);
    }
    ts.forEachChild(node, visit);
  };
  for (const name of files) visit(program.getSourceFile(name));
  return used;
}

it("uses no member of Office.js beyond the ExcelApi version that the manifest and the start-up check ask for", () => {
  const declared = minorOf(readFileSync("manifest.xml", "utf8"), /"ExcelApi" MinVersion="1\.(\d+)"/);
  const used = membersUsed();
  expect(used.get("WorksheetCollection.onChanged")).toBe(9);
  expect(used.get("ChartAxis.reversePlotOrder")).toBe(7);
  expect([...used].filter(([name, minor]) => minor > declared && !GUARDED.includes(name))).toEqual([]);
  expect(minorOf(readFileSync("src/excel/batch.ts", "utf8"), /EXCEL_API = "1\.(\d+)"/)).toBe(declared);
});
