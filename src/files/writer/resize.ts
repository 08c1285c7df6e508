// Excel tables, filters and the names of input tables grow with a new column or row, and shrink when it is taken back.
import type { CellEdit } from "../../report/cell-edit";
import {
  areaAddress,
  overlapOf,
  parseArea,
  parseReference,
  referenceTo,
  type Area,
} from "../../tables/grid/address";
import { tableNamed } from "../../tables/grid/source";
import type { Book } from "./book";
import { fillCell } from "./cells";
import { excelTablesOn, holds, type CellFinder } from "./sheet-part";
import { element, storedText, type XmlElement } from "./xml";

/** The area after the edits, which may add or take back several columns or rows, in any order. */
function resized(before: Area, edits: readonly CellEdit[]): Area {
  const area = { ...before };
  for (const [side, edge, start] of [
    ["right", "right", "left"],
    ["down", "bottom", "top"],
  ] as const) {
    const lineAt = (place: number): Area => ({ ...area, [start]: place, [edge]: place });
    while (edits.some((edit) => edit.extends === side && holds(lineAt(area[edge] + 1), edit))) area[edge]++;
    while (
      area[edge] > area[start] &&
      edits.some((edit) => edit.retracts === side && holds(lineAt(area[edge]), edit))
    )
      area[edge]--;
  }
  return area;
}

function resizeFilter(owner: XmlElement, edits: readonly CellEdit[]): void {
  const filter = owner.child("autoFilter");
  const before = parseArea(filter?.get("ref") ?? "");
  if (!filter || !before) return;
  const area = resized(before, edits);
  if (areaAddress(area) === areaAddress(before)) return;
  filter.set({ ref: areaAddress(area) });
  filter.remove(
    ...filter.children("filterColumn").filter((each) => area.left + Number(each.get("colId")) > area.right),
  );
  // The last sort may have been by a column that has gone.
  if (area.right < before.right) for (const each of [owner, filter]) each.remove(each.child("sortState"));
}

export function resizeTables(
  book: Book,
  part: string,
  edits: readonly CellEdit[],
  refuse: (edit: CellEdit, cause: string) => never,
): void {
  resizeFilter(book.file.xml(part), edits);
  const tables = excelTablesOn(book.file, part);
  for (const { table, area: before } of tables) {
    const [area, name] = [resized(before, edits), table.get("displayName")];
    if (areaAddress(area) === areaAddress(before)) continue;
    const edit = edits.find((each) => holds(area, each) !== holds(before, each))!;
    if (area.bottom !== before.bottom && Number(table.get("totalsRowCount")))
      refuse(edit, `the Excel table ${name} ends in a Total Row. In Excel, turn that off under Table Design`);
    if (tables.some((other) => other.table !== table && overlapOf(other.area, area)))
      refuse(edit, `the Excel table ${name} would grow into another`);
    resizeFilter(table.set({ ref: areaAddress(area) }), edits);
  }
  for (const definition of book.names) {
    const [name, target] = [definition.get("name") ?? "", parseReference(definition.text)];
    if (target?.sheet !== edits[0].sheet || !(tableNamed(name) || name === "_xlnm._FilterDatabase")) continue;
    const area = resized(target.area, edits);
    if (areaAddress(area) !== areaAddress(target.area))
      definition.replaceContent(referenceTo(target.sheet, area));
  }
}

/** An Excel table lists its columns, each under a name of its own that its header cell must hold as text. */
export function nameNewColumns(
  book: Book,
  part: string,
  cells: CellFinder,
  edits: readonly CellEdit[],
): void {
  for (const { table, area } of excelTablesOn(book.file, part)) {
    const list = table.child("tableColumns")!;
    const [count, before] = [area.right - area.left + 1, list.children()];
    if (count === before.length) continue;
    list.set({ count }).remove(...before.slice(count));
    for (let column = area.left + before.length; column <= area.right; column++) {
      const wanted = String(
        edits.find((edit) => edit.row === area.top && edit.column === column)?.value ?? "Column",
      );
      const taken = list.children().map((each) => each.get("name")?.toLowerCase());
      let name = wanted;
      for (let copy = 2; taken.includes(name.toLowerCase()); copy++) name = wanted + copy;
      const id = 1 + Math.max(...list.children().map((each) => Number(each.get("id"))));
      list.append(element("tableColumn", { id, name: storedText(name).replaceAll("\n", "_x000a_") }));
      if (table.get("headerRowCount") !== "0") fillCell(cells.ensure(area.top, column), name);
    }
  }
}
