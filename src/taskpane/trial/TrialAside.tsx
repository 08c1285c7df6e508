import type { ReactNode } from "react";
import { Notice } from "../parts/Notice";
import { useStore } from "../use-store";
import { trial } from "./trial";

/** At the top of a tab that works on the workbook's own plan. */
export function TrialAside(): ReactNode {
  const { outcome } = useStore(trial);
  return (
    outcome && (
      <Notice intent="info">This tab is about the plan for your cells. Apply or drop the trial first.</Notice>
    )
  );
}
