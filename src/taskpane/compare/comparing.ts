// The work of the "Compare algorithms" button, and its last result.
import { compare, type Comparison } from "../../analysis/compare/compare";
import type { Terms } from "../../analysis/compare/trials";
import { writeSheets } from "../../excel/commands";
import { sound } from "../../excel/input";
import { session } from "../../excel/session";
import { Store } from "../../excel/store";
import { compareReport } from "../../report/compare-sheet";
import { STOPPED_TOO_SOON } from "../../report/compare-wording";
import { activity, perform, stoppable } from "../activity";

/** `fingerprint` is that of the input that was compared. */
export const compared = new Store<{ comparison?: Comparison; fingerprint?: string }>({});

export function compareWorkbook(terms: Terms): Promise<void> {
  return perform("Comparing…", async () => {
    const input = sound(await session.refresh());
    const { portfolio, run, fingerprint } = input;
    const comparison = await stoppable((signal) =>
      compare(session.solve, [{ name: "This workbook", portfolio, parameters: run.parameters }], terms, {
        signal,
        onProgress: ({ done, contender, run, of }) =>
          activity.update({ doing: `Run ${run} of ${of}: ${contender}…`, done }),
      }),
    );
    if (comparison.trials.length === 0) throw new Error(STOPPED_TOO_SOON);
    compared.update({ comparison, fingerprint });
    activity.update({ doing: "Writing the Compare sheet…" });
    await writeSheets(input, (namer) => compareReport(comparison, namer));
  });
}
