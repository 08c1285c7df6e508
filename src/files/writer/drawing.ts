// Where charts stand on a sheet. Its one drawing may hold the user's charts and shapes beside ours.
import { CHART_PREFIX } from "../../report/ownership";
import type { Chart, Sheet } from "../../report/sheet";
import type { Book } from "./book";
import { chartXml } from "./charts";
import type { Package } from "./package";
import { childOfSheet } from "./sheet-part";
import { element, storedText, type Attributes, type XmlElement } from "./xml";

function removeOurCharts(file: Package, drawing: string): void {
  const root = file.xml(drawing);
  for (const anchor of root.children()) {
    const name = anchor.descendants("cNvPr").at(0)?.get("name");
    const id = anchor.descendants("chart").at(0)?.get("*:id");
    const chart = file.relationships(drawing).find((each) => each.id === id);
    if (!chart || !name?.startsWith(CHART_PREFIX)) continue;
    root.remove(anchor);
    file.remove(drawing, chart);
  }
}

function anchorOf(file: Package, { name, title, at }: Chart, id: number, pointer: Attributes): XmlElement {
  const corner = (tag: string, col: number, row: number): XmlElement =>
    element(
      tag,
      {},
      Object.entries({ col, colOff: 0, row, rowOff: 0 }).map(([name, value]) => element(name, {}, value)),
    );
  const uri = file.uri("drawingml/chart");
  const data = element("graphicData", { uri }, element("c:chart", { "xmlns:c": uri, ...pointer }));
  const frame = element("graphicFrame", { macro: "", "xmlns:a": file.uri("drawingml/main") }, [
    element("nvGraphicFramePr", {}, [
      element("cNvPr", { id, name, descr: storedText(title) }),
      element("cNvGraphicFramePr"),
    ]),
    element("xfrm", {}, element("a:off", { x: 0, y: 0 }), element("a:ext", { cx: 0, cy: 0 })),
    element("a:graphic", {}, data),
  ]);
  return element("twoCellAnchor", {}, [
    corner("from", at.column, at.row),
    corner("to", at.column + at.columns, at.row + at.rows),
    frame,
    element("clientData"),
  ]);
}

/** Replaces our charts on the sheet whose part is `part`. */
export function drawCharts({ file, countsFrom1904 }: Book, part: string, sheet: Sheet): void {
  let drawing = file.related(part, "drawing");
  if (drawing) removeOurCharts(file, drawing.target);
  else if (sheet.charts.length === 0) return;
  drawing ??= file.add(
    part,
    "drawing",
    element("xdr:wsDr", { "xmlns:xdr": file.uri("drawingml/spreadsheetDrawing") }),
  );
  const root = file.xml(drawing.target);
  let id = Math.max(1, ...root.descendants("cNvPr").map((shape) => Number(shape.get("id"))));
  for (const chart of sheet.charts) {
    const added = file.add(drawing.target, "chart", chartXml(file, sheet, chart, countsFrom1904));
    root.append(anchorOf(file, chart, ++id, file.pointer(drawing.target, added)));
  }
  const worksheet = file.xml(part);
  worksheet.remove(worksheet.child("drawing"));
  if (root.children().length > 0) childOfSheet(worksheet, "drawing").set(file.pointer(part, drawing));
  else file.remove(part, drawing);
}
