// "Use my data": a range of the user's becomes a table by a name and a mapping. Its cells are never written.
import { InputError, type TableName } from "../model/problem";
import {
  decodeKeptColumns,
  KEPT_COLUMNS_ROLE,
  keptColumnsSheet,
  type KeptColumns,
} from "../report/kept-columns";
import { areaAddress, overlapOf, parseReference } from "../tables/grid/address";
import type { Grid } from "../tables/grid/grid";
import { LIMITS } from "../tables/grid/limits";
import { markedSheets } from "../tables/locate/catalogue";
import type { Mapping } from "../tables/trial";
import { batch } from "./batch";
import { draw } from "./draw";
import { codeOf } from "./faults";
import { defineNames, hasWorkbookName } from "./names";
import { areaOf, EXTENT, readOutline, type Outline } from "./outline";
import { withoutOwnResults } from "./own-results";
import { cellCount, readBlocks, sumsIn, usedBlocks, type Block } from "./read-cells";
import { readOwnSheet } from "./read-source";
import { session } from "./session";

const nameOf = (table: TableName): string => `PPSS_${table}`;
const isCalled = (table: TableName, { name }: { name: string }): boolean =>
  name.toLowerCase() === nameOf(table).toLowerCase();

export function addressOf({ sheet, area }: Block): string {
  return `${sheet}!${areaAddress(area)}`;
}

/** The selected cells. One cell stands for the block of filled cells around it. */
export async function selectedBlock(): Promise<Block> {
  const { range, around, worksheet } = await batch((workbook) => {
    const range = workbook.getSelectedRange().load(EXTENT);
    return {
      range,
      around: range.getSurroundingRegion().load(EXTENT),
      worksheet: range.worksheet.load("name"),
    };
  }).catch((error) => {
    if (codeOf(error) !== "InvalidSelection") throw error;
    throw new InputError("Select one block of cells, with its header row.");
  });
  if ([...markedSheets(await readOutline()).values()].includes(worksheet.name))
    throw new InputError(`Each solve rewrites the sheet "${worksheet.name}". Select cells of your own.`);
  return { sheet: worksheet.name, area: areaOf(cellCount(areaOf(range)) === 1 ? around : range) };
}

export async function readSelected(block: Block): Promise<Grid> {
  const [used] = await usedBlocks([block]);
  if (!used || used.area.bottom === used.area.top)
    throw new InputError(`${addressOf(block)} holds no table. Select a header row and the rows under it.`);
  if (cellCount(used.area) > LIMITS.cells)
    throw new InputError(`${addressOf(block)} is too many cells to read. Select just the table.`);
  const [contents] = await readBlocks([used]);
  const { top, left } = used.area;
  return {
    rows: withoutOwnResults(contents),
    sums: sumsIn(contents, used.area),
    sheet: used.sheet,
    top,
    left,
    foundAs: "selection",
  };
}

/** Damaged mappings are begun anew. Those of a later version are refused. */
async function readKept(outline: Outline): Promise<KeptColumns> {
  return decodeKeptColumns(await readOwnSheet(outline, KEPT_COLUMNS_ROLE)) ?? {};
}

function keep(kept: KeptColumns, outline: Outline): Promise<void> {
  return draw({ sheets: [keptColumnsSheet(kept, outline.namer)] }, outline, { show: false });
}

/** Whether the table's name leads to the block already, and where it leads if not. */
function presentName(
  table: TableName,
  block: Block,
  outline: Outline,
): { fits: boolean; reference?: string } {
  const excelTable = outline.tables.find((each) => isCalled(table, each));
  if (excelTable && !(excelTable.sheet === block.sheet && overlapOf(excelTable.area, block.area)))
    throw new InputError(
      `The Excel table at ${addressOf(excelTable)} is called ${excelTable.name}. Rename it under Table Design first.`,
    );
  const names = outline.names.filter((each) => isCalled(table, each));
  const { reference } = names.find(({ scope }) => scope === undefined) ?? names[0] ?? {};
  const target = parseReference(reference ?? "");
  return { fits: Boolean(excelTable || (target && addressOf(target) === addressOf(block))), reference };
}

/**
 * Keeps a table's mapping, and names the block where one is given. A name that leads elsewhere is replaced only
 * if `replacing` is its formula. Otherwise nothing is changed, and that formula is returned for the user to see.
 */
export function keepTable(
  table: TableName,
  mapping: Mapping,
  block?: Block,
  replacing?: string,
): Promise<string | undefined> {
  return session.write(
    async (outline) => {
      const kept = await readKept(outline);
      const { fits, reference } = block ? presentName(table, block, outline) : { fits: true };
      if (!fits && reference !== undefined && reference !== replacing) return reference;
      await keep({ ...kept, [table]: { mapping, named: !fits || (kept[table]?.named ?? false) } }, outline);
      if (block && !fits) await defineNames([{ name: nameOf(table), ...block }], outline);
      return undefined;
    },
    { asEdit: true },
  );
}

/** Removes a table's mapping, and its name unless that was the user's own. */
export function forgetTable(table: TableName): Promise<void> {
  return session.write(
    async (outline) => {
      const { [table]: forgotten, ...others } = await readKept(outline);
      await keep(others, outline);
      if (forgotten?.named && hasWorkbookName(outline, nameOf(table)))
        await batch(({ names }) => names.getItem(nameOf(table)).delete());
    },
    { asEdit: true },
  );
}
