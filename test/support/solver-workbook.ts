// Workbooks with a Solver model, written as Excel writes them.
import { strToU8, zipSync } from "fflate";
import { readXlsx } from "../../src/files/read-xlsx";
import { cellAddress } from "../../src/tables/grid/address";
import { readingOf, rows } from "./reading";

const RELATIONS = ["<=", "=", ">=", "int", "bin", "dif"];

/** Solver's names for `{ change: "B2:B4", most: "C5", subjectTo: ["B2:B4 bin", "D5 <= 10"] }`. */
export function solverNames(sheet, { change, most, least, subjectTo = [], ...options }) {
  const fixed = (text) =>
    text.replace(/(\w+!)?\b([A-Z])(\d+)(?::([A-Z])(\d+))?/g, (_, on = `'${sheet}'!`, c, r, c2, r2) =>
      c2 ? `${on}$${c}$${r}:$${c2}$${r2}` : `${on}$${c}$${r}`,
    );
  const names = { adj: fixed(change), opt: fixed(most ?? least), typ: most ? 1 : 2, num: subjectTo.length };
  subjectTo.forEach((constraint, i) => {
    const [left, relation, right = relation === "bin" ? "binary" : '"integer"'] = constraint.split(" ");
    names[`lhs${i + 1}`] = fixed(left);
    names[`rel${i + 1}`] = RELATIONS.indexOf(relation) + 1;
    names[`rhs${i + 1}`] = fixed(right);
  });
  return Object.entries({ neg: 1, ...names, ...options }).map(([name, reference]) => ({
    name: `solver_${name}`,
    scope: sheet,
    reference: String(reference),
  }));
}

const escaped = (text) => String(text).replaceAll("&", "&amp;").replaceAll("<", "&lt;");

/** A formula is `=A1*2`, or with its saved value `=A1*2 → 6`. `={t="array" ref="A1:B1"}…` gives its attributes. */
function cellXml(cell, address) {
  if (cell === null) return "";
  if (typeof cell === "number") return `<c r="${address}"><v>${cell}</v></c>`;
  const [, attributes = "", formula, saved] = /^=(?:\{(t=.*?)\})?(.*?)(?: ?→ (.*))?$/.exec(cell) ?? [];
  if (formula === undefined) return `<c r="${address}" t="inlineStr"><is><t>${escaped(cell)}</t></is></c>`;
  return `<c r="${address}"><f ${attributes}>${escaped(formula)}</f>${saved ? `<v>${saved}</v>` : ""}</c>`;
}

const relations = (targets) =>
  `<Relationships>${targets.map(([kind, target], i) => `<Relationship Id="r${i}" Type="x/${kind}" Target="${target}"/>`).join("")}</Relationships>`;

/** `sheets` are rows, or text for `rows`. `table` stands on the first. */
function xlsxOf({ sheets, names = [], table }) {
  const titles = Object.keys(sheets);
  const scopeOf = (scope) => (scope ? ` localSheetId="${titles.indexOf(scope)}"` : "");
  const parts = {
    "xl/workbook.xml": `<workbook xmlns:r="r"><sheets>${titles.map((name, i) => `<sheet name="${name}" r:id="r${i}"/>`).join("")}</sheets><definedNames>${names.map(({ name, scope, reference }) => `<definedName name="${name}"${scopeOf(scope)}>${escaped(reference)}</definedName>`).join("")}</definedNames></workbook>`,
    "xl/_rels/workbook.xml.rels": relations(titles.map((_, i) => ["worksheet", `sheet${i}.xml`])),
  };
  Object.values(sheets).forEach((typed, k) => {
    const lines = (typeof typed === "string" ? rows(typed) : typed).map(
      (cells, i) =>
        `<row r="${i + 1}">${cells.map((cell, j) => cellXml(cell, cellAddress(i, j))).join("")}</row>`,
    );
    parts[`xl/sheet${k}.xml`] = `<worksheet><sheetData>${lines.join("")}</sheetData></worksheet>`;
  });
  if (table) {
    parts["xl/_rels/sheet0.xml.rels"] = relations([["table", "table.xml"]]);
    parts["xl/table.xml"] = `<table displayName="${table.name}" ref="${table.ref}" totalsRowCount="1"/>`;
  }
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}

export async function openXlsx(book, options?) {
  const source = await readXlsx(xlsxOf(book), "model.xlsx");
  return Object.assign(readingOf(source, options), { models: source.solverModels });
}

/** A workbook whose sheet Plan has a model. */
export const openModel = (plan, model, { sheets = {}, names = [], table = undefined, ...options } = {}) =>
  openXlsx(
    { sheets: { Plan: plan, ...sheets }, names: [...solverNames("Plan", model), ...names], table },
    options,
  );
