// Defined names. Desktop Excel gives and takes a name's formula in the user's own language and reference style, so
// wherever it can be, a name is read and written as a range.
import { TABLE_NAMES } from "../model/problem";
import { fold } from "../tables/cells/text";
import { referenceTo, type Area } from "../tables/grid/address";
import type { Catalogue } from "../tables/locate/catalogue";
import { CHANGING_CELLS } from "../tables/solver-model/book";
import { batch, exceptRefused } from "./batch";
import { unlessRefused } from "./faults";

type Name = Catalogue["names"][number];

export const NAME_FIELDS = "items/name,items/formula,items/type,items/comment";

const QUOTED = /"[^"]*"|'[^']*'/g;
/** `#REF!` in any language. */
const DELETED = /#[^\s#[\]]+!/;
/** `=Costs` or `=Costs[#All]` in any language. */
const WHOLE_TABLE = /^=([^[\]!]+)(?:\[(?:#[^\]]+)?\])?$/;

export const isTableName = (name: string): boolean =>
  TABLE_NAMES.some((table) => fold(name).replace(/^ppss_/, "") === fold(table));

/** `Sheet!B2:C9` as `=Sheet!$B$2:$C$9`. */
function absolute(address: string): string {
  return `=${address.replace(/![A-Z\d:]+(?=,|$)/g, (cells) => cells.replace(/[A-Z]+|\d+/g, "$$$&"))}`;
}

/** What Excel gives for several blocks, or for cells of another workbook, is not documented, and so is not believed. */
function isAllOf(formula: string, address: string): boolean {
  const bare = formula.replace(QUOTED, "");
  const sheetOf = (text: string): string => text.slice(0, text.lastIndexOf("!")).replace(/^=|'/g, "");
  return bare.includes("(") || !bare.includes("!") || sheetOf(formula) === sheetOf(address);
}

function namedItem(workbook: Excel.Workbook, { name, scope }: Pick<Name, "name" | "scope">): Excel.NamedItem {
  return (scope === undefined ? workbook : workbook.worksheets.getItem(scope)).names.getItem(name);
}

/**
 * The names, whose `NAME_FIELDS` are loaded, with an English A1 reference for each that the reader may follow. Where Excel
 * gives no range, as desktop Excel may not for `=OFFSET(…)`, the formula stays, and the reader reports it.
 */
export async function readNames(
  lists: readonly { items: Excel.NamedItem[]; scope?: string }[],
  tables: Catalogue["tables"],
): Promise<Name[]> {
  const hasModel = lists.some(({ items }) => items.some(({ name }) => fold(name) === CHANGING_CELLS));
  const wanted: Name[] = [];
  const names = lists.flatMap(({ items, scope }) =>
    items.map(({ name, formula, type }) => {
      const named = { name, scope, reference: String(formula) };
      const bare = named.reference.replace(QUOTED, "");
      const table = tables.find((each) => fold(each.name) === fold(WHOLE_TABLE.exec(bare)?.[1] ?? ""));
      if (type === "Error" && DELETED.test(bare)) return { ...named, reference: "=#REF!" };
      if (table && isTableName(name)) return { ...named, reference: `=${table.name}` };
      // In a Solver model, where a formula such as INDEX() leads may depend on the plan.
      const isPlain = type === "Range" && !bare.includes("(");
      if (isTableName(name) || (isPlain && (hasModel || /^PPSS_/i.test(name)))) wanted.push(named);
      return named;
    }),
  );
  const ranges = await exceptRefused(wanted, (some) =>
    batch((workbook) => some.map((each) => namedItem(workbook, each).getRangeOrNullObject().load("address"))),
  );
  ranges.forEach((range, i) => {
    if (range && !range.isNullObject && isAllOf(wanted[i].reference, range.address))
      wanted[i].reference = absolute(range.address);
  });
  return names;
}

export interface Target {
  name: string;
  sheet: string;
  area: Area;
}

export function hasWorkbookName({ names }: Pick<Catalogue, "names">, name: string): boolean {
  return names.some((each) => each.scope === undefined && each.name.toLowerCase() === name.toLowerCase());
}

/** Queues the making of a workbook-level name, in place of any that there is. */
export function addName(
  workbook: Excel.Workbook,
  catalogue: Catalogue,
  { name, sheet, area }: Target,
): Excel.NamedItem {
  const { top, left, bottom, right } = area;
  if (hasWorkbookName(catalogue, name)) workbook.names.getItem(name).delete();
  const worksheet = workbook.worksheets.getItem(sheet);
  return workbook.names.add(name, worksheet.getRangeByIndexes(top, left, bottom - top + 1, right - left + 1));
}

/** A name that exists is pointed anew, which keeps its comment and the formulas that use it. Only text can do that. */
export async function defineNames(targets: readonly Target[], catalogue: Catalogue): Promise<void> {
  const existing = targets.filter(({ name }) => hasWorkbookName(catalogue, name));
  const repointed =
    existing.length > 0 &&
    (await unlessRefused(
      batch(({ names }) =>
        existing.map(
          ({ name, sheet, area }) => (names.getItem(name).formula = `=${referenceTo(sheet, area)}`),
        ),
      ),
    ));
  const rest = targets.filter((target) => !repointed || !existing.includes(target));
  if (rest.length > 0) await batch((workbook) => rest.forEach((each) => addName(workbook, catalogue, each)));
}
