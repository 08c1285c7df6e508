import { session } from "../../excel/session";
import { hasSchedule, type Measures, type Plan, type Schedule } from "../../model/plan";
import type { Portfolio } from "../../model/portfolio";
import { useStore } from "../use-store";
import { scheduleOf, type Outcome } from "../what-if/outcome";
import { trial } from "./trial";

export interface Shown {
  portfolio: Portfolio;
  schedule?: Schedule & Measures;
  /** Absent while a trial is still searching. */
  plan?: Plan;
  /** Present where this is a trial's plan. */
  tried?: Outcome;
}

/** The plan that the pane shows: the trial's where it has one, else the workbook's. */
export function useShown(): Shown | undefined {
  const { input, plan } = useStore(session);
  const { outcome, earlier } = useStore(trial);
  const tried = earlier ?? outcome;
  const schedule = tried && scheduleOf(tried);
  if (schedule) return { portfolio: tried.portfolio, schedule, plan: outcome?.plan, tried };
  if (!input?.portfolio) return undefined;
  return { portfolio: input.portfolio, schedule: plan && hasSchedule(plan) ? plan : undefined, plan };
}
