// Finds or adds an element of a worksheet's part, in the place where Excel expects it.
import { cellAddress, columnIndex, parseArea, type Area } from "../../tables/grid/address";
import type { Position } from "../../tables/solver-model/book";
import type { Package } from "./package";
import { element, type XmlElement } from "./xml";

const ORDER =
  `sheetPr dimension sheetViews sheetFormatPr cols sheetData sheetCalcPr sheetProtection protectedRanges
  scenarios autoFilter sortState dataConsolidate customSheetViews mergeCells phoneticPr conditionalFormatting
  dataValidations hyperlinks printOptions pageMargins pageSetup headerFooter rowBreaks colBreaks customProperties
  cellWatches ignoredErrors smartTags drawing`.split(/\s+/);

export const childOfSheet = (worksheet: XmlElement, name: string): XmlElement =>
  worksheet.ensure(name, ORDER);

export const holds = ({ top, left, bottom, right }: Area, { row, column }: Position): boolean =>
  row >= top && row <= bottom && column >= left && column <= right;

/** A row or a cell without an address follows the one before it. Both count from 0. */
function placed(list: XmlElement[], placeOf: (address: string) => number): Map<number, XmlElement> {
  let place = -1;
  return new Map(
    list.map((each) => [(place = each.get("r") === undefined ? place + 1 : placeOf(each.get("r")!)), each]),
  );
}

const placedCells = (row: XmlElement): Map<number, XmlElement> =>
  placed(row.children("c"), (address) => columnIndex(address.replace(/\d+$/, "")));

const firstAfter = (list: Map<number, XmlElement>, place: number): XmlElement | undefined =>
  [...list].sort(([a], [b]) => a - b).find(([at]) => at > place)?.[1];

/** The cells of a sheet that is changed in place. */
export class CellFinder {
  private readonly data: XmlElement;
  private readonly rows: Map<number, XmlElement>;

  constructor(readonly worksheet: XmlElement) {
    this.data = childOfSheet(worksheet, "sheetData");
    this.rows = placed(this.data.children("row"), (address) => Number(address) - 1);
  }

  find(row: number, column: number): XmlElement | undefined {
    const line = this.rows.get(row);
    return line && placedCells(line).get(column);
  }

  within(area: Area): (Position & { cell: XmlElement })[] {
    return [...this.rows]
      .filter(([row]) => row >= area.top && row <= area.bottom)
      .flatMap(([row, line]) => [...placedCells(line)].map(([column, cell]) => ({ row, column, cell })))
      .filter((at) => holds(area, at));
  }

  ensure(row: number, column: number): XmlElement {
    if (!this.rows.has(row))
      this.rows.set(row, this.data.insertBefore(firstAfter(this.rows, row), element("row", { r: row + 1 })));
    const line = this.rows.get(row)!;
    const cells = placedCells(line);
    if (cells.has(column)) return cells.get(column)!;
    // An empty cell looks as its row or else its column does.
    const columns = this.worksheet.child("cols")?.children() ?? [];
    const s = line.isOn("customFormat")
      ? line.get("s")
      : columns
          .find((each) => Number(each.get("min")) <= column + 1 && column < Number(each.get("max")))
          ?.get("style");
    const cell = element("c", { r: cellAddress(row, column), s });
    return line
      .set({ spans: undefined })
      .insertBefore(firstAfter(cells, column) ?? line.child("extLst"), cell);
  }
}

export function excelTablesOn(file: Package, part: string): { table: XmlElement; area: Area }[] {
  return file.relationships(part).flatMap(({ kind, target }) => {
    const table = kind === "table" && file.has(target) && file.xml(target);
    const area = table && parseArea(table.get("ref") ?? "");
    return area ? { table, area } : [];
  });
}
