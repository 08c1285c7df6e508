// Says on each result sheet when it no longer matches the workbook, as a sheet gets printed and sent without the pane.
import { STATUS_CELL } from "../report/builder";
import { canGoStale, mayReplace, stampOf, warningFor } from "../report/stamps";
import { batch, runSteps, type Step } from "./batch";
import { ifAllowed, stampStep, warnOn } from "./draw";
import { CALL_BYTES, rangeAt } from "./draw-cells";
import type { Mark } from "./outline";
import { session, type SessionState } from "./session";

/** Each result sheet that can be written on, with the warning that it should bear, or "". */
function warningsDue({ outline, input, kept }: SessionState): (Mark & { warning: string })[] {
  if (!outline) return [];
  const isOpen = ({ sheet }: Mark): boolean =>
    outline.sheets.some(({ name, locked, hidden }) => name === sheet && !locked && !hidden);
  return outline.marks
    .filter((mark) => canGoStale(mark.name) && isOpen(mark))
    .map((mark) => ({ ...mark, warning: warningFor(mark.comment, input?.fingerprint, kept) }));
}

async function corrections(): Promise<ReturnType<typeof warningsDue>> {
  const due = warningsDue(session.get());
  const cells = await batch(({ worksheets }) =>
    due.map(({ sheet }) => rangeAt(worksheets.getItem(sheet), STATUS_CELL).load("formulas")),
  );
  return due.filter(({ warning }, i) => {
    const shown = String(cells[i].formulas[0][0]);
    return shown !== warning && mayReplace(shown);
  });
}

async function correct(): Promise<void> {
  const wrong = await corrections();
  await runSteps(
    wrong.map(({ sheet, warning }): Step => ({
      sheet,
      bytes: 4 * CALL_BYTES,
      queue: (drawn) => (warning ? warnOn(drawn, warning) : rangeAt(drawn, STATUS_CELL).clear()),
    })),
  );
  // Without a stamp, a sheet would pass for fresh again once the kept plan is replaced.
  const { kept } = session.get();
  const unstamped = wrong.filter(({ comment }) => comment === "");
  if (kept)
    await ifAllowed(unstamped.map(({ sheet, name }) => stampStep(sheet, name, stampOf(kept.fingerprint))));
}

/**
 * From now on, warnings come and go with the tables. One that the user takes away is not put back until the tables
 * change again, or Undo could never get past it.
 */
export function markStaleSheets(): void {
  let handled = "";
  session.subscribe(async () => {
    const state = session.get();
    const due = warningsDue(state);
    const situation = JSON.stringify([state.input?.fingerprint, due]);
    if (situation === handled) return;
    handled = situation;
    try {
      if (due.length > 0 && (await session.look(corrections)).length > 0) await session.write(correct);
    } catch {
      // A read-only workbook takes no warnings. The pane still gives its own.
    }
  });
}
