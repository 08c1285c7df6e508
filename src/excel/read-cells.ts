import type { Area } from "../tables/grid/address";
import { rowsSummed } from "../tables/cells/formulas";
import type { Cell, Grid } from "../tables/grid/grid";
import { batch, groupsOf } from "./batch";
import { isLongText } from "./draw-cells";
import { codeOf } from "./faults";
import { areaOf, EXTENT } from "./outline";

const CELLS_A_BATCH = 50_000;
const TOO_LARGE = "ResponsePayloadSizeLimitExceeded";

export interface Block {
  sheet: string;
  area: Area;
}

/** A cell's `formula` is its value where that was typed, and "" where it was spilled into. */
export interface Contents {
  rows: Cell[][];
  formulas: unknown[][];
}

/** The cells of a block whose formula adds up other rows. */
export function sumsIn({ formulas }: Contents, { top, left }: Area): Grid["sums"] {
  return formulas.flatMap((line, i) =>
    line.flatMap((formula, j) => {
      const summed = typeof formula === "string" && formula.startsWith("=") && rowsSummed(formula, left + j);
      return summed ? { ...summed, row: top + i, column: left + j } : [];
    }),
  );
}

export function cellCount({ top, left, bottom, right }: Area): number {
  return (bottom - top + 1) * (right - left + 1);
}

function rangeOf(workbook: Excel.Workbook, sheet: string, area?: Area): Excel.Range {
  const worksheet = workbook.worksheets.getItem(sheet);
  if (!area) return worksheet.getRange();
  return worksheet.getRangeByIndexes(
    area.top,
    area.left,
    area.bottom - area.top + 1,
    area.right - area.left + 1,
  );
}

/** The part of each sheet or area that holds values; undefined where it holds none. */
export async function usedBlocks(
  places: readonly { sheet: string; area?: Area }[],
): Promise<(Block | undefined)[]> {
  const ranges = await batch((workbook) =>
    places.map(({ sheet, area }) =>
      rangeOf(workbook, sheet, area).getUsedRangeOrNullObject(true).load(EXTENT),
    ),
  );
  return ranges.map((range, i) =>
    range.isNullObject ? undefined : { sheet: places[i].sheet, area: areaOf(range) },
  );
}

function bandsOf({ sheet, area }: Block, rows: number): Block[] {
  return Array.from({ length: Math.ceil((area.bottom - area.top + 1) / rows) }, (_, i) => {
    const top = area.top + i * rows;
    return { sheet, area: { ...area, top, bottom: Math.min(area.bottom, top + rows - 1) } };
  });
}

function joined(bands: Contents[]): Contents {
  return { rows: bands.flatMap(({ rows }) => rows), formulas: bands.flatMap(({ formulas }) => formulas) };
}

function rowsOf({ values, valueTypes }: Excel.Range): Cell[][] {
  return values.map((row, i) =>
    row.map((value, j) => (valueTypes[i][j] === "Error" ? { error: value } : value)),
  );
}

/** The first and last index of each unbroken run of true. */
function runsOf(flags: boolean[]): [number, number][] {
  return flags.flatMap((flag, i): [number, number][] =>
    flag && !flags[i - 1] ? [[i, [...flags, false].indexOf(false, i) - 1]] : [],
  );
}

/** Rectangles that cover all but the long text, counted from the first cell. */
function aroundLongText(rows: Cell[][]): Area[] {
  const isClear = rows[0].map((_, j) => !rows.some((row) => isLongText(row[j])));
  return [
    ...runsOf(isClear).map(([left, right]) => ({ top: 0, bottom: rows.length - 1, left, right })),
    ...isClear.flatMap((clear, j) =>
      runsOf(rows.map((row) => !clear && !isLongText(row[j]))).map(([top, bottom]) => ({
        top,
        bottom,
        left: j,
        right: j,
      })),
    ),
  ];
}

/** Reads the values, and then the formulas of all the cells but those that hold long text. */
async function readWithLongText({ sheet, area }: Block): Promise<Contents> {
  const rows = rowsOf(await batch((workbook) => rangeOf(workbook, sheet, area).load("values,valueTypes")));
  const parts = aroundLongText(rows);
  const ranges = await batch((workbook) =>
    parts.map(({ top, left, bottom, right }) =>
      rangeOf(workbook, sheet, {
        top: area.top + top,
        left: area.left + left,
        bottom: area.top + bottom,
        right: area.left + right,
      }).load("formulas"),
    ),
  );
  const formulas: unknown[][] = rows.map((row) => [...row]);
  parts.forEach(({ top, left }, k) =>
    ranges[k].formulas.forEach((line, i) => formulas[top + i].splice(left, line.length, ...line)),
  );
  return { rows, formulas };
}

async function readBands(bands: Block[]): Promise<Contents[]> {
  try {
    const ranges = await batch((workbook) =>
      bands.map(({ sheet, area }) => rangeOf(workbook, sheet, area).load("values,valueTypes,formulas")),
    );
    return ranges.map((range) => ({ rows: rowsOf(range), formulas: range.formulas }));
  } catch (error) {
    if (codeOf(error) === undefined || codeOf(error) === TOO_LARGE) throw error;
    const read: Contents[] = [];
    for (const band of bands) read.push(await readWithLongText(band));
    return read;
  }
}

/** Cells full of long text can overfill a response of any planned size, so one that does is halved. */
async function readTogether(bands: Block[]): Promise<Contents[]> {
  try {
    return await readBands(bands);
  } catch (error) {
    const [{ area }] = bands;
    const divisible = bands.length > 1 || area.bottom > area.top;
    if (codeOf(error) !== TOO_LARGE || !divisible) throw error;
    const parts = bands.length > 1 ? bands : bandsOf(bands[0], Math.ceil((area.bottom - area.top + 1) / 2));
    const read: Contents[] = [];
    for (const part of parts) read.push(...(await readTogether([part])));
    return bands.length > 1 ? read : [joined(read)];
  }
}

/** The contents of each block, however large, read in bands of rows. */
export async function readBlocks(blocks: readonly Block[]): Promise<Contents[]> {
  const banded = blocks.map((block) =>
    bandsOf(block, Math.ceil(CELLS_A_BATCH / (block.area.right - block.area.left + 1))),
  );
  const read: Contents[] = [];
  for (const group of groupsOf(banded.flat(), ({ area }) => cellCount(area), CELLS_A_BATCH))
    read.push(...(await readTogether(group)));
  return banded.map(({ length }) => joined(read.splice(0, length)));
}
