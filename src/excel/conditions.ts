// Notices of what the workbook's state means for a plan.
import { batch } from "./batch";
import { setNotice } from "./notices";
import { session } from "./session";

const READ_ONLY =
  "This workbook is read-only. Answers show here, but Excel may not let PPSS write its sheets. Save a copy to keep them.";
const CO_AUTHOR =
  "Someone else has changed this workbook. The result sheets are rewritten when one of you solves, not after their edits.";
const MANUAL = "Calculation is set to manual, and PPSS reads the figures that the cells show.";

async function calculate(): Promise<void> {
  await batch(({ application }) => application.calculate("Recalculate"));
  await session.refresh();
}

function note(): void {
  const { outline, remote, input, kept } = session.get();
  if (!outline) return;
  const { readOnly, calculation } = outline;
  const behind = calculation === "behind";
  setNotice("read-only", readOnly && { intent: "info", text: READ_ONLY });
  setNotice(
    "co-author",
    remote === true && kept?.fingerprint !== input?.fingerprint && { intent: "info", text: CO_AUTHOR },
  );
  setNotice(
    "manual",
    calculation !== "automatic" && {
      intent: behind ? "warning" : "info",
      text: `${MANUAL} ${behind ? "Some may be out of date: calculate" : "After an edit, calculate"} before you solve.`,
      action: { label: "Calculate now", run: calculate },
    },
  );
}

export function noteConditions(): void {
  session.subscribe(note);
}
