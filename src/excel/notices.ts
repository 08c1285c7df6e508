// What the user should know about the state of Excel itself. The pane shows each notice for as long as it stands.
import { Store } from "./store";

export interface ExcelNotice {
  id: string;
  intent: "info" | "warning";
  text: string;
  action?: { label: string; run: () => Promise<unknown> };
}

export const notices = new Store<{ all: readonly ExcelNotice[] }>({ all: [] });

/** Puts up the notice with this ID or, given none, takes it down. */
export function setNotice(id: string, notice?: Omit<ExcelNotice, "id"> | false): void {
  const { all } = notices.get();
  if (all.find((each) => each.id === id)?.text === (notice ? notice.text : undefined)) return;
  notices.update({ all: [...all.filter((each) => each.id !== id), ...(notice ? [{ id, ...notice }] : [])] });
}
