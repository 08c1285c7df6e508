import { createRoot } from "react-dom/client";
import { session } from "../excel/session";
import { markStaleSheets } from "../excel/stale";
import { Pane } from "./Pane";

export async function mount(element: HTMLElement): Promise<void> {
  await Office.onReady();
  createRoot(element).render(<Pane />);
  markStaleSheets();
  session.refreshQuietly();
  // Excel raises no event for a new or changed name, but the user comes back to the pane after making one.
  window.addEventListener("focus", () => session.refreshQuietly());
}
