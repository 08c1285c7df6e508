// The cells of a Report's sheet, as XML.
import { valueOf } from "../../report/areas";
import type { Sheet, SheetCell, Style } from "../../report/sheet";
import { cellAddress } from "../../tables/grid/address";
import type { Styles } from "./styles";
import { element, storedText, type XmlElement } from "./xml";

/** Each cell's styles, merged. Cells that look alike share one object. */
function paint({ cells, styles }: Sheet): (Style | undefined)[][] {
  const painted: (Style | undefined)[][] = [];
  for (const { area, style } of styles) {
    const merged = new Map<Style | undefined, Style>();
    for (let row = area.row; row < area.row + area.rows; row++) {
      const line = (painted[row] ??= []);
      const seenWhenEmpty = style.fill ?? style.lineAbove ?? style.lineBelow;
      const end = Math.min(area.column + area.columns, seenWhenEmpty ? Infinity : (cells[row]?.length ?? 0));
      for (let column = area.column; column < end; column++) {
        const under = line[column];
        if (!merged.has(under)) merged.set(under, { ...under, ...style });
        line[column] = merged.get(under);
      }
    }
  }
  return painted;
}

/** Text goes in the cell itself, so the workbook's shared strings need no change. */
export function fillCell(cell: XmlElement, content: SheetCell | boolean): XmlElement {
  if (content === null) return cell.set({ t: undefined }).replaceContent([]);
  if (typeof content === "boolean")
    return cell.set({ t: "b" }).replaceContent(element("v", {}, Number(content)));
  if (typeof content === "string") {
    const text = element("t", { "xml:space": "preserve" }, storedText(content));
    return cell.set({ t: "inlineStr" }).replaceContent(element("is", {}, text));
  }
  const value = valueOf(content)!;
  const [t, shown] =
    typeof value === "string"
      ? ["str", storedText(value)]
      : Number.isFinite(value)
        ? [undefined, value]
        : ["e", "#NUM!"];
  const formula = typeof content === "object" && element("f", {}, storedText(content.formula.slice(1)));
  return cell.set({ t }).replaceContent([formula, element("v", {}, shown)]);
}

export function rowsOf(sheet: Sheet, styles: Styles): XmlElement[] {
  const painted = paint(sheet);
  const ids = new Map<Style | undefined, number | undefined>([[undefined, undefined]]);
  const heights = new Map(sheet.rowHeights?.map(({ row, height }) => [row, { ht: height, customHeight: 1 }]));
  return Array.from({ length: Math.max(sheet.cells.length, painted.length) }, (_, row) => {
    const [cells, looks] = [sheet.cells[row] ?? [], painted[row] ?? []];
    const line = element("row", { r: row + 1, ...heights.get(row) });
    for (let column = 0; column < Math.max(cells.length, looks.length); column++) {
      const [cell, look] = [cells[column] ?? null, looks[column]];
      if (cell === null && !(look?.fill || look?.lineAbove || look?.lineBelow)) continue;
      if (!ids.has(look)) ids.set(look, styles.idOf(look!));
      line.append(fillCell(element("c", { r: cellAddress(row, column), s: ids.get(look) }), cell));
    }
    return line;
  });
}
