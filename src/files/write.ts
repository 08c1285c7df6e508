import { stat } from "node:fs/promises";
import { extname } from "node:path";
import { mergedScenarios, type Scenario } from "../analysis/scenarios";
import { InputError } from "../model/problem";
import type { CellEdit } from "../report/cell-edit";
import { keptAnswersSheet } from "../report/kept-answers";
import { versionOf } from "../report/kept-plan";
import { SCENARIOS_ROLE, scenariosReport } from "../report/scenarios-sheet";
import type { Report, SheetNamer } from "../report/sheet";
import type { Source } from "../tables/grid/grid";
import { readPortfolio } from "../tables/read";
import { EditableInput } from "./editable";
import { readKeptPlan, readScenarios } from "./kept";
import { WORKBOOK } from "./read";
import { checkDestination, createFile, writeWhole } from "./writer/destination";
import { drawReport, namerOf } from "./writer/workbook";

export interface Copy extends Pick<EditableInput, "sheetNames" | "contentsAt" | "edited"> {
  /** Those of the input, and those of the earlier result that the copy replaces. */
  scenarios(): Promise<Scenario[]>;
  /** Writes the input with its answers and `edits`, and the report's sheets added or renewed. The file appears whole or not at all. */
  save(report: (namer: SheetNamer) => Report, edits?: readonly CellEdit[]): Promise<void>;
}

/**
 * Prepares a copy of `input` at `output`, and refuses at once, with an `InputError`, what `save` would refuse.
 * `source` is what was read from the input, with any answers given since, and `objective` any override that it was read with.
 */
export async function openCopy(
  input: string,
  output: string,
  source: Source,
  objective?: string,
): Promise<Copy> {
  const kind = extname(input).toLowerCase();
  const isWorkbook = WORKBOOK.test(kind) && (await stat(input)).isFile();
  // Excel does not open a workbook with macros under the name of one without.
  const extension = isWorkbook ? kind : ".xlsx";
  if (extname(output).toLowerCase() !== extension)
    throw new InputError(`The output's name must end in ${extension}, and "${output}" does not.`);
  await checkDestination(output, input);
  const editable = await EditableInput.open(input, source, objective);
  const namer = namerOf(editable.workbook);
  // An earlier result can be made again, but the scenarios saved in it cannot, so they carry over.
  const isReplaced = Boolean((await stat(output).catch(() => undefined))?.size);
  const earlier = isReplaced ? await readScenarios(output) : [];
  const scenarios = async (): Promise<Scenario[]> => mergedScenarios(earlier, await readScenarios(input));
  return {
    sheetNames: editable.sheetNames,
    scenarios,
    contentsAt: (cells) => editable.contentsAt(cells),
    edited: (edits) => editable.edited(edits),
    async save(report, edits = []) {
      const { sheets } = report(namer);
      const isCarried = earlier.length > 0 && !sheets.some(({ role }) => role === SCENARIOS_ROLE);
      const carried = isCarried ? scenariosReport(await scenarios(), namer).sheets : [];
      const answers = source.answers ? [keptAnswersSheet(source.answers, namer)] : [];
      const current = edits.length > 0 ? await editable.edited(edits) : source;
      const bytes = drawReport(
        { sheets: [...sheets, ...carried, ...answers] },
        await editable.withEdits(edits),
        {
          kept: await readKeptPlan(input),
          now() {
            const { portfolio, run } = readPortfolio(current, { objective });
            return portfolio ? versionOf(portfolio, run) : { fingerprint: "unreadable" };
          },
        },
      );
      await checkDestination(output, input);
      await writeWhole(output, bytes);
    },
  };
}

/** A workbook of the report's sheets alone, at a path where there is no file yet. */
export function writeNew(path: string, report: Report): Promise<void> {
  return createFile(path, drawReport(report));
}
