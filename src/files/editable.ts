// The input as a workbook whose cells can be looked at, and tried with other values, before a copy is written.
import { readFile, stat } from "node:fs/promises";
import { basename } from "node:path";
import { InputError } from "../model/problem";
import type { CellEdit } from "../report/cell-edit";
import { cellAddress } from "../tables/grid/address";
import type { Origin, Source } from "../tables/grid/grid";
import { WORKBOOK } from "./read";
import { readXlsx, uncalculatedIn } from "./read-xlsx";
import type { CellContents } from "./writer/contents";
import { inputSheets } from "./writer/input-sheets";
import { drawReport } from "./writer/workbook";

/** Wherever it is given a sheet, that may also be the name of the file or table that the sheet is made from. */
export class EditableInput {
  private constructor(
    private readonly path: string,
    private readonly source: Source,
    /** The file itself, or else one made of its tables. */
    readonly workbook: Uint8Array,
    /** For input that is not a workbook: the sheet that each file or table becomes. */
    readonly sheetNames?: ReadonlyMap<string, string>,
  ) {}

  /** `source` is what was read from `path`, and `objective` any override that it was read with. */
  static async open(path: string, source: Source, objective?: string): Promise<EditableInput> {
    if (WORKBOOK.test(path) && (await stat(path)).isFile())
      return new EditableInput(path, source, await readFile(path));
    const { sheets, sheetNames } = inputSheets(source, objective);
    return new EditableInput(path, source, drawReport({ sheets }), sheetNames);
  }

  private onSheets<At extends Origin>(cells: readonly At[]): At[] {
    return cells.map((cell) => ({ ...cell, sheet: this.sheetNames?.get(cell.sheet) ?? cell.sheet }));
  }

  async contentsAt(cells: readonly Origin[]): Promise<CellContents[]> {
    return (await import("./writer/contents")).contentsAt(this.workbook, this.onSheets(cells));
  }

  /** The workbook with the edits made. One that cannot be made is refused with an `InputError`. */
  async withEdits(edits: readonly CellEdit[]): Promise<Uint8Array> {
    if (edits.length === 0) return this.workbook;
    return (await import("./writer/edits")).withEdits(this.workbook, this.onSheets(edits));
  }

  /** The input as it reads after the edits, with the formulas that depend on them worked out again. */
  async edited(edits: readonly CellEdit[]): Promise<Source> {
    const source = await readXlsx(await this.withEdits(edits), basename(this.path));
    const [unknown] = uncalculatedIn([...Object.values(source.tables), ...(source.loose ?? [])]);
    if (!unknown) return { ...source, answers: this.source.answers };
    const { grid, row, column } = unknown;
    throw new InputError(
      `The formula in ${grid.sheet}!${cellAddress(grid.top + row, grid.left + column)} depends on a cell that would change, and only Excel can work it out. Make this change in the add-in.`,
    );
  }
}
