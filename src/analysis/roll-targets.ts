import { periodLabel } from "../model/calendar";
import type { Portfolio } from "../model/portfolio";
import { periodCalled } from "./spans";
import { Spending } from "./spend";

/** The periods that a plan can be rolled forward to. On a Solver sheet they are its years, from the second. */
export function rollTargets(portfolio: Portfolio): { to: number; label: string }[] {
  const { horizon, calendar, planFrom = 1 } = portfolio;
  const labels =
    new Spending(portfolio).ownYears ??
    Array.from({ length: horizon }, (_, t) => periodLabel(calendar, t + 1));
  return labels.map((label, t) => ({ to: t + 1, label })).slice(planFrom);
}

/** A year of a Solver sheet goes by its header, or the end of it: `FY2028` for `Capex FY2028`. */
export function rollTargetCalled(portfolio: Portfolio, text: string): number {
  const years = new Spending(portfolio).ownYears;
  if (!years) return periodCalled(portfolio, text);
  const at = years.findIndex((label) => ` ${label}`.toLowerCase().endsWith(` ${text.trim().toLowerCase()}`));
  const calendar = { unit: "year" as const, labels: years };
  return at >= 0 ? at + 1 : periodCalled({ ...portfolio, horizon: years.length, calendar }, text);
}
