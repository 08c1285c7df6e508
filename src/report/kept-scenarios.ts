// Saved scenarios, on a hidden sheet that both the add-in and the command line read.
//
// Format 1: the heading in A1, the format number in A2, and from row 3 a row for each scenario, holding
// a checksum and its JSON in chunks. The first two cells mean the same in every format.
import type { Scenario } from "../analysis/scenarios";
import { InputError } from "../model/problem";
import type { Sheet, SheetNamer } from "./sheet";
import { decodeStored, encodeStored, hiddenSheet } from "./stored";

export const KEPT_SCENARIOS_ROLE = "Kept scenarios";

const HEADING = "PPSS keeps your saved scenarios here. Do not edit this sheet.";
const FORMAT = 1;

export function keptScenariosSheet(scenarios: readonly Scenario[], namer: SheetNamer): Sheet {
  return hiddenSheet(KEPT_SCENARIOS_ROLE, namer, [[HEADING], [FORMAT], ...scenarios.map(encodeStored)]);
}

/**
 * Reads the sheet's cells, from A1. A scenario cannot be made again, so damage and a later format are
 * both refused with an `InputError`, and whoever is about to overwrite the sheet calls this first.
 */
export function decodeScenarios(cells: readonly (readonly unknown[])[]): Scenario[] {
  const rows = Array.from(cells, (row = []) => Array.from(row, (cell) => String(cell ?? "")));
  const isEmpty = (row: string[]): boolean => row.every((cell) => cell === "");
  if (rows.every(isEmpty)) return [];
  const damaged = (row: number, remedy: string): InputError =>
    new InputError(
      `Row ${row} of the hidden sheet PPSS ${KEPT_SCENARIOS_ROLE} has been changed, so the saved scenarios cannot be read. Undo the change, or unhide the sheet and ${remedy}.`,
    );
  if (rows[0][0] !== HEADING) throw damaged(1, "delete it");
  const format = Number(rows[1]?.[0]);
  if (format > FORMAT)
    throw new InputError(
      `This workbook's scenarios were saved by a later version of PPSS (format ${format}; this version reads ` +
        `format ${FORMAT}). Update PPSS to use them.`,
    );
  if (format !== FORMAT) throw damaged(2, "delete it");
  return rows.flatMap((row, i) => {
    if (i < 2 || isEmpty(row)) return [];
    const scenario = decodeStored<Scenario>(row);
    if (!scenario) throw damaged(i + 1, "delete that row");
    return scenario;
  });
}
