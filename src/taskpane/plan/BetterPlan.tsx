import { useState, type ReactNode } from "react";
import { differenceInWords } from "../../analysis/better-plan";
import { byName } from "../../analysis/voice";
import { isSound } from "../../excel/input";
import { session } from "../../excel/session";
import { hasSchedule, type Plan } from "../../model/plan";
import { activity } from "../activity";
import { Notice } from "../parts/Notice";
import { useStore } from "../use-store";
import { adopt } from "./search";

/** Offers the better plan that a question has come upon. */
export function BetterPlan(): ReactNode {
  const { input, plan, better } = useStore(session);
  const { doing } = useStore(activity);
  const [declined, decline] = useState<Plan["projects"]>();
  if (!isSound(input) || !plan || !better || doing || better.projects === declined) return null;
  return (
    <Notice
      intent="success"
      action={{ label: "Use this plan", run: () => void adopt(input, better) }}
      onDismiss={() => decline(better.projects)}
    >
      {hasSchedule(plan)
        ? `A better plan has been found, with ${differenceInWords(input.portfolio, better, plan, byName(input.portfolio))}.`
        : "A plan turned up for your tables as they are."}
    </Notice>
  );
}
