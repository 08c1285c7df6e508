// How a sheet is seen and printed. It can do without any of this, so each setting is a step that Excel may refuse.
import { ONE_PAGE_MARGIN, pagesAcross } from "../report/page";
import type { Sheet } from "../report/sheet";
import { SHEET_COLUMNS, SHEET_ROWS } from "../tables/grid/address";
import type { Step } from "./batch";
import { CALL_BYTES, rangeAt } from "./draw-cells";

type Setting = Step["queue"] | false | undefined;

export function settingSteps({ name }: Sheet, settings: Setting[]): Step[] {
  return settings.flatMap((queue) => (queue ? { sheet: name, bytes: 4 * CALL_BYTES, queue } : []));
}

/** Emptying a sheet leaves its rows and columns hidden, and its rows as high as they were. */
export function resetSteps(sheet: Sheet): Step[] {
  return settingSteps(sheet, [
    (drawn) => (drawn.getRange().rowHidden = false),
    (drawn) => (drawn.getRange().columnHidden = false),
    (drawn) => drawn.getRange().format.autofitRows(),
  ]);
}

function freeze(sheet: Excel.Worksheet, { rows = 0, columns = 0 }: Partial<Sheet["frozen"]> = {}): void {
  sheet.freezePanes.unfreeze();
  if (rows > 0 && columns > 0) sheet.freezePanes.freezeAt(sheet.getRangeByIndexes(0, 0, rows, columns));
  else if (rows > 0) sheet.freezePanes.freezeRows(rows);
  else if (columns > 0) sheet.freezePanes.freezeColumns(columns);
}

/** After the charts, as Excel finds no series in hidden cells when it makes one. */
export function viewSteps(sheet: Sheet): Step[] {
  const { frozen, filter, hiddenColumns } = sheet;
  return settingSteps(sheet, [
    (drawn) => freeze(drawn, frozen),
    filter && ((drawn) => drawn.autoFilter.apply(rangeAt(drawn, filter))),
    hiddenColumns && ((drawn) => (rangeAt(drawn, { row: 0, rows: 1, ...hiddenColumns }).columnHidden = true)),
  ]);
}

export function printSteps(sheet: Sheet): Step[] {
  const { input, onePage, printedColumns, printedHeader } = sheet;
  if (input) return [];
  // No limit on the pages down is 0.
  const zoom = { horizontalFitToPages: pagesAcross(sheet), verticalFitToPages: onePage ? 1 : 0 };
  const margin = ONE_PAGE_MARGIN;
  return settingSteps(sheet, [
    ({ pageLayout }) => (pageLayout.orientation = "Landscape"),
    ({ pageLayout }) => (pageLayout.zoom = zoom),
    onePage &&
      (({ pageLayout }) =>
        pageLayout.setPrintMargins("Inches", { top: margin, bottom: margin, left: margin, right: margin })),
    printedColumns !== undefined &&
      ((drawn) => drawn.pageLayout.setPrintArea(drawn.getRangeByIndexes(0, 0, SHEET_ROWS, printedColumns))),
    printedHeader !== undefined &&
      ((drawn) =>
        drawn.pageLayout.setPrintTitleRows(drawn.getRangeByIndexes(printedHeader, 0, 1, SHEET_COLUMNS))),
  ]);
}
