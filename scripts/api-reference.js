// `npm run api`: the library's reference page, from the declarations in dist/types. With --check, it only compares.
import { readFileSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { format } from "prettier";
import ts from "typescript";

const PAGE = "docs/reference/api.md";
const here = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));
const entry = here("dist/types/index.d.ts");
const program = ts.createProgram([entry], {
  noLib: true,
  types: [],
  moduleResolution: ts.ModuleResolutionKind.Bundler,
});
const [checker, index] = [program.getTypeChecker(), program.getSourceFile(entry)];

const resolved = (symbol) =>
  symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
const isValue = (symbol) => symbol.flags & ts.SymbolFlags.Value;
const statementOf = (node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node);
// A class that cannot be imported cannot be made, and so is of no use to a caller.
const isOurs = (node) =>
  (!ts.isClassDeclaration(node) || exported.includes(node.symbol)) &&
  !ts.isSourceFile(node) &&
  ts.isSourceFile(statementOf(node).parent) &&
  !program.isSourceFileFromExternalLibrary(node.getSourceFile());

/** A function that is declared as `typeof` another is shown with that one's signature. */
function shownAs(symbol) {
  const { type } = symbol.declarations[0];
  return isValue(symbol) && type && ts.isTypeQueryNode(type)
    ? resolved(checker.getSymbolAtLocation(type.exprName))
    : symbol;
}

/** The other declarations that one mentions. */
function mentionedIn(symbol) {
  const found = new Set();
  const visit = (node) => {
    const named = ts.isIdentifier(node) && checker.getSymbolAtLocation(node);
    if (named && resolved(named).declarations?.some(isOurs)) found.add(resolved(named));
    ts.forEachChild(node, visit);
  };
  shownAs(symbol).declarations.forEach(visit);
  found.delete(shownAs(symbol));
  return [...found];
}

// `export type *` names values too, which are not there at run time.
const exported = checker
  .getExportsOfModule(checker.getSymbolAtLocation(index))
  .filter((symbol) => !isValue(resolved(symbol)) || symbol.declarations[0].getSourceFile() === index)
  .map(resolved);
const all = new Set(exported);
for (const symbol of all) for (const other of mentionedIn(symbol)) all.add(other);

const byName = (a, b) => a.name.localeCompare(b.name, "en");
const SECTIONS = [
  ["Functions and classes", exported.filter(isValue)],
  ["Types", exported.filter((symbol) => !isValue(symbol))],
  [
    "Types that those mention, which cannot be imported",
    [...all].filter((symbol) => !exported.includes(symbol)),
  ],
].map(([title, symbols]) => [title, symbols.toSorted(byName)]);

// Headings that differ only in case, as `risk` and `Risk` do, get numbered anchors.
const anchors = new Map();
const taken = ["api-reference", "types"];
for (const symbol of SECTIONS.flatMap(([, symbols]) => symbols)) {
  const stem = symbol.name.toLowerCase();
  const earlier = taken.filter((each) => each === stem).length;
  anchors.set(symbol, earlier ? `${stem}-${earlier}` : stem);
  taken.push(stem);
}
const linksTo = (symbols) => symbols.map((symbol) => `[${symbol.name}](#${anchors.get(symbol)})`).join(", ");

async function entryFor(symbol) {
  const about = [symbol, shownAs(symbol)]
    .map((each) => ts.displayPartsToString(each.getDocumentationComment(checker)))
    .find(Boolean);
  const source = shownAs(symbol).declarations.map((node) =>
    statementOf(node)
      .getText()
      // The module that a type comes from.
      .replace(/(?:import\("[^"]+"\)|\b[a-z]\w*)\.(?=[A-Z])/g, "")
      .replace(`function ${shownAs(symbol).name}`, `function ${symbol.name}`),
  );
  const code = await format(source.join("\n"), { parser: "typescript", printWidth: 110 });
  const others = mentionedIn(symbol).sort(byName);
  return [
    `### ${symbol.name}`,
    about,
    `\`\`\`ts\n${code.replace(/^(?:export )?(?:declare )?/gm, "")}\`\`\``,
    others.length > 0 && `See ${linksTo(others)}.`,
  ].filter(Boolean);
}

const blocks = [
  "# API reference",
  "Everything that `ppss` exports. [The library](library.md) shows how to use it. `npm run api` writes this page from the source.",
  linksTo(SECTIONS[0][1]),
];
for (const [title, symbols] of SECTIONS)
  blocks.push(`## ${title}`, ...(await Promise.all(symbols.map(entryFor))).flat());
const page = `${blocks.join("\n\n")}\n`;

if (!process.argv.includes("--check")) writeFileSync(here(PAGE), page);
else if (readFileSync(here(PAGE), "utf8").replaceAll("\r\n", "\n") !== page) {
  console.error(`${PAGE} is out of date. Run \`npm run api\`.`);
  process.exitCode = 1;
}
