import type { Problem, TableName } from "../model/problem";
import { KEPT_COLUMNS_ROLE, withKeptColumns } from "../report/kept-columns";
import { areaAddress, SHEET_ROWS } from "../tables/address";
import type { Cell, Grid, Source } from "../tables/grid";
import { LIMITS } from "../tables/limits";
import { locateTables, type Location } from "../tables/locate";
import type { Outline } from "./outline";
import { withoutOwnResults } from "./own-results";
import { cellCount, readBlocks, usedBlocks, type Block } from "./read-cells";

/** Sheets without a table's name are read after every edit on the chance of being one, so only the smaller are. */
const MOST_LOOSE_CELLS = 500_000;

function rowUnder({ fixed, area }: Location, { sheet, area: used }: Block): Block[] {
  if (!fixed || !area || area.bottom + 1 >= SHEET_ROWS) return [];
  return [{ sheet, area: { ...used, top: area.bottom + 1, bottom: area.bottom + 1 } }];
}

function tooLarge({ foundAs }: Location, { sheet, area }: Block, table?: TableName): Problem {
  const size = `The ${foundAs} spans ${areaAddress(area)}, which is too many cells`;
  return {
    severity: table ? "error" : "warning",
    table: table ?? "Projects",
    sheet,
    cell: areaAddress({ ...area, top: area.bottom, left: area.right }),
    message: table
      ? `${size} to read. Delete stray cells far from the table, or name just the table PPSS_${table}.`
      : `${size} to search for a table. If it holds the projects, name them PPSS_Projects.`,
  };
}

/** Finds the workbook's tables and reads their cells. */
export async function readSource(outline: Outline): Promise<Source> {
  const { tables, loose, problems } = locateTables(outline);
  const wanted: { table?: TableName; location: Location }[] = [
    ...Object.entries(tables).map(([table, location]) => ({ table: table as TableName, location })),
    ...loose.map((location) => ({ location })),
  ];
  const used = await usedBlocks(wanted.map(({ location }) => location));
  const blocks = wanted.map(({ table, location }, i) => {
    const block = used[i];
    if (!block) return [];
    if (cellCount(block.area) <= (table ? LIMITS.cells : MOST_LOOSE_CELLS))
      return [block, ...rowUnder(location, block)];
    problems.push(tooLarge(location, block, table));
    return [];
  });
  const contents = await readBlocks(blocks.flat());

  const source = {
    tables: {} as Source["tables"],
    loose: [] as Grid[],
    date1904: outline.date1904,
    problems,
  };
  wanted.forEach(({ table, location: { sheet, area, foundAs } }, i) => {
    const [body, below] = contents.splice(0, blocks[i].length);
    const { top = 0, left = 0 } = used[i]?.area ?? area ?? {};
    const rows = body ? withoutOwnResults(body) : [];
    const grid = { rows, sheet, top, left, foundAs, rowBelow: below && withoutOwnResults(below)[0] };
    if (table) source.tables[table] = grid;
    else if (body) source.loose.push(grid);
  });
  return withKeptColumns(source, await readOwnSheet(outline, KEPT_COLUMNS_ROLE));
}

/** The cells, from A1, of our sheet in a role; none where the workbook has no such sheet. */
export async function readOwnSheet({ namer }: Outline, role: string): Promise<Cell[][]> {
  const [block] = namer.exists(role) ? await usedBlocks([{ sheet: namer(role) }]) : [];
  if (!block) return [];
  const [{ rows }] = await readBlocks([{ ...block, area: { ...block.area, top: 0, left: 0 } }]);
  return rows;
}
