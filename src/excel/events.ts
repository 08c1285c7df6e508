// Excel's events. Signing up for some of them is sent as a write, which a read-only workbook may refuse.
import { batch } from "./batch";
import { unlessRefused } from "./faults";
import { setNotice } from "./notices";

export interface Change {
  worksheetId: string;
  /** True for a co-author's. */
  remote: boolean;
}

const DEAF =
  "Excel is not telling PPSS when cells change, so its formulas may be out of date. Click in this pane to have the tables read again.";

const heard = { edits: false, calculations: false };

/**
 * Calls `onEvent` whenever the tables may have changed, as our own writes make it too. A formula's new value raises
 * `onCalculated` alone. What Excel has refused is asked for again at the next call.
 */
export async function listen(onEvent: (change?: Change) => void): Promise<void> {
  const onOther = async (): Promise<void> => onEvent();
  const signUp = async (add: (sheets: Excel.WorksheetCollection) => unknown): Promise<boolean> =>
    (await unlessRefused(batch(({ worksheets }) => [add(worksheets)]))) !== undefined;
  heard.edits ||= await signUp((sheets) => [
    sheets.onChanged.add(async ({ worksheetId, source }) =>
      onEvent({ worksheetId, remote: source === "Remote" }),
    ),
    sheets.onAdded.add(onOther),
    sheets.onDeleted.add(onOther),
  ]);
  heard.calculations ||= await signUp((sheets) => sheets.onCalculated.add(onOther));
  setNotice("events", !heard.edits && { intent: "warning", text: DEAF });
}
