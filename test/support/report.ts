import type { Plan, PlannedProject } from "../../src/model/plan";
import type { Portfolio } from "../../src/model/portfolio";
import { measure } from "../../src/model/measures";
import { valueOf } from "../../src/report/areas";
import { sheetNamer } from "../../src/report/ownership";
import { resultReport } from "../../src/report/result";
import type { Sheet } from "../../src/report/sheet";

export const emptyWorkbook = () => sheetNamer([], new Map());

/** A plan with these decisions, as a search would return it. */
export function planWith(portfolio: Portfolio, projects: PlannedProject[], more: Partial<Plan> = {}): Plan {
  const run = { algorithm: "auto", seed: 1, limit: { evaluations: 100 }, evaluations: 100, seconds: 0.1 };
  return { status: "feasible", bound: null, ...run, ...measure(portfolio, { projects }), projects, ...more };
}

/** The result sheets by role. */
export function sheetsFor(portfolio: Portfolio, plan: Plan, namer = emptyWorkbook()): Record<string, Sheet> {
  return Object.fromEntries(
    resultReport(portfolio, plan, namer, {}).sheets.map((sheet) => [sheet.role, sheet]),
  );
}

export const shown = (sheet: Sheet) => sheet.cells.map((row) => row.map(valueOf));
