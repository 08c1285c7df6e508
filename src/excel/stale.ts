// Says on each result sheet when it no longer matches the workbook, as a sheet gets printed and sent without the pane.
import { STATUS_CELL } from "../report/builder";
import { markOf } from "../report/ownership";
import type { Report } from "../report/sheet";
import { canGoStale, mayReplace, stampOf, warningFor } from "../report/stamps";
import { batch, ifAllowed, runSteps, writingKeepsUndo, type Step } from "./batch";
import { stampStep, warnOn } from "./draw";
import { CALL_BYTES, rangeAt } from "./draw-cells";
import { setNotice } from "./notices";
import type { Mark, Outline } from "./outline";
import { session, type SessionState } from "./session";

/** Each result sheet that can be written on, with the warning that it should bear, or "". */
function warningsDue({ outline, input, kept }: SessionState): (Mark & { warning: string })[] {
  if (!outline) return [];
  const isOpen = ({ sheet }: Mark): boolean =>
    outline.sheets.some(({ name, locked, hidden }) => name === sheet && !locked && !hidden);
  return outline.marks
    .filter((mark) => canGoStale(mark.name) && isOpen(mark))
    .map((mark) => ({ ...mark, warning: warningFor(mark.comment, input, kept) }));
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
}

/**
 * After drawing a report, stamps the sheets that have no stamp, as they would pass for fresh under a new kept plan.
 * That cannot be undone on the web, and so is not done along with a warning.
 */
export async function stampOthers({ sheets }: Report, { marks }: Outline): Promise<void> {
  const { kept } = session.get();
  const unstamped = marks.filter(
    ({ name, comment }) =>
      comment === "" && canGoStale(name) && !sheets.some(({ role }) => markOf(role) === name),
  );
  if (kept) await ifAllowed(unstamped.map(({ sheet, name }) => stampStep(sheet, name, stampOf(kept))));
}

function offerToCorrect(wrong: ReturnType<typeof warningsDue>): void {
  const fault = wrong.some(({ warning }) => warning)
    ? "Result sheets that are out of date do not say STALE yet"
    : "Result sheets still say STALE, though they match the tables again";
  setNotice(
    "unmarked",
    wrong.length > 0 && {
      intent: "info",
      text: `${fault}: in this version of Excel, writing on them would empty your Undo list.`,
      action: { label: "Update the marks", run: () => session.write(correct) },
    },
  );
}

/**
 * From now on, warnings come and go with the tables. One that the user takes away is not put back until the tables
 * change again, or Undo could never get past it. Where a write would empty the undo list, they wait until one has.
 */
export function markStaleSheets(): void {
  let handled = "";
  session.subscribe(async () => {
    const state = session.get();
    if (!state.outline) return;
    const due = warningsDue(state);
    const mayWrite = writingKeepsUndo() || state.afterWriting;
    const situation = JSON.stringify([state.input?.fingerprint, due, mayWrite]);
    if (situation === handled) return;
    handled = situation;
    try {
      const wrong = due.length > 0 ? await session.look(corrections) : [];
      offerToCorrect(mayWrite || state.outline.readOnly ? [] : wrong);
      if (mayWrite && wrong.length > 0) await session.write(correct);
    } catch {
      // A read-only workbook may take no warnings. The pane still gives its own.
    }
  });
}
