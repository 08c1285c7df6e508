// Every call to Excel goes through `batch`, which makes exactly one round trip.
import { codeOf, unlessRefused } from "./faults";
import { Store } from "./store";
import { pause, withDeadline } from "./waiting";

/** As manifest.xml declares. */
const EXCEL_API = "1.9";
const SECONDS_TO_ANSWER = 45;
const CELL_EDIT_RETRY_MS = 400;
/** Well under the 5 MB that Excel on the web takes, and small enough to keep Excel responsive. */
const BYTES_A_BATCH = 1_000_000;

/** `waiting` is true while Excel refuses calls because a cell is being edited. */
export const cellEdit = new Store({ waiting: false });

export async function excelReady(): Promise<void> {
  const { host } = await Office.onReady();
  if (host !== Office.HostType.Excel) throw new Error("This page is the PPSS add-in. Open it from Excel.");
  if (!Office.context.requirements.isSetSupported("ExcelApi", EXCEL_API))
    throw new Error(
      `This Excel is too old for PPSS, which needs ExcelApi ${EXCEL_API}: Microsoft 365, Excel 2021 or later, or Excel on the web.`,
    );
}

/** Before ExcelApi 1.20, any batch that office.js sends as a write empties the user's undo list. */
export const writingKeepsUndo = (): boolean => Office.context.requirements.isSetSupported("ExcelApi", "1.20");

/**
 * `queue` makes its calls and loads, and returns the objects to read once they are done. While a cell is being
 * edited Excel refuses a batch whole, so it is queued again; not every Excel heeds `delayForCellEdit`.
 */
export async function batch<Loaded>(queue: (workbook: Excel.Workbook) => Loaded): Promise<Loaded> {
  for (;;) {
    const trip = Excel.run(async (context) => {
      const loaded = queue(context.workbook);
      await context.sync();
      return loaded;
    });
    let waiting = false;
    try {
      return await withDeadline(
        trip,
        SECONDS_TO_ANSWER,
        `Excel did not answer within ${SECONDS_TO_ANSWER} seconds.`,
      );
    } catch (error) {
      waiting = codeOf(error) === "InvalidOperationInCellEditMode";
      if (!waiting) throw error;
    } finally {
      if (waiting !== cellEdit.get().waiting) cellEdit.update({ waiting });
    }
    await pause(CELL_EDIT_RETRY_MS);
  }
}

/** Some calls on one sheet, and roughly what they add to a request. */
export interface Step {
  sheet: string;
  bytes: number;
  queue: (sheet: Excel.Worksheet, workbook: Excel.Workbook) => void;
}

/** Splits items, in order, into groups that each weigh at most `most`, or hold a single item. */
export function* groupsOf<Item>(
  items: Iterable<Item>,
  weigh: (item: Item) => number,
  most: number,
): Generator<Item[]> {
  let [group, weight] = [[] as Item[], 0];
  for (const item of items) {
    const added = weigh(item);
    if (group.length > 0 && weight + added > most) {
      yield group;
      [group, weight] = [[], 0];
    }
    group.push(item);
    weight += added;
  }
  if (group.length > 0) yield group;
}

/** Carries out steps in order, in as few batches as their size allows. */
export async function runSteps(steps: Iterable<Step>): Promise<void> {
  for (const group of groupsOf(steps, ({ bytes }) => bytes, BYTES_A_BATCH))
    await batch((workbook) => {
      const names = new Set(group.map(({ sheet }) => sheet));
      const sheets = new Map([...names].map((name) => [name, workbook.worksheets.getItem(name)]));
      for (const { sheet, queue } of group) queue(sheets.get(sheet)!, workbook);
    });
}

/**
 * Runs the items together, and in halves wherever Excel refuses, until it is left with just those that it refuses. They
 * give undefined. Running an item twice must do no harm.
 */
export async function exceptRefused<Item, Result>(
  items: readonly Item[],
  run: (some: readonly Item[]) => Promise<Result[]>,
): Promise<(Result | undefined)[]> {
  const results = items.length === 0 ? [] : await unlessRefused(run(items));
  if (results || items.length === 1) return results ?? [undefined];
  const half = items.length >> 1;
  return [
    ...(await exceptRefused(items.slice(0, half), run)),
    ...(await exceptRefused(items.slice(half), run)),
  ];
}

/** For what a sheet can do without. Desktop Excel refuses some calls while another workbook has the focus. */
export async function ifAllowed(steps: readonly Step[]): Promise<void> {
  await exceptRefused(steps, (some) => runSteps(some).then(() => []));
}
