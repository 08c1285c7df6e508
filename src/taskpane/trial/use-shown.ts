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
  const { outcome } = useStore(trial);
  const schedule = outcome && scheduleOf(outcome);
  if (schedule) return { portfolio: outcome.portfolio, schedule, plan: outcome.plan, tried: outcome };
  if (!input?.portfolio) return undefined;
  return { portfolio: input.portfolio, schedule: plan && hasSchedule(plan) ? plan : undefined, plan };
}
