import type { Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import type { RunSettings } from "../model/run";
import { cashFlowSheet } from "./cash-flow-sheet";
import { FRONTIER_ROLE, frontierSheet } from "./frontier-sheet";
import { keptPlanSheet, versionOf } from "./kept-plan";
import { loadsSheet } from "./loads-sheet";
import { outcomeOf } from "./outcome";
import { PEOPLE_ROLE, peopleSheet } from "./people-sheet";
import { PLAN_ROLE, planSheet } from "./plan-sheet";
import { hasRanking, RANKING_ROLE, rankingSheet } from "./ranking-sheet";
import type { ReadingNotes } from "./reading-notes";
import { withCaveat } from "./reading-words";
import type { Report, Sheet, SheetNamer } from "./sheet";
import { SUMMARY_ROLE, summarySheet, type SummaryExtras } from "./summary/summary-sheet";
import { tasksSheet } from "./tasks-sheet";

/** The sheets that say how many guesses are unconfirmed. */
export const ROLES_WITH_GUESSES = [SUMMARY_ROLE, PLAN_ROLE, RANKING_ROLE, FRONTIER_ROLE];

/** The sheets for one plan. `run` is the workbook's own Settings, without the pane's or the flags' overrides. */
export function resultReport(
  portfolio: Portfolio,
  plan: Plan,
  namer: SheetNamer,
  run: RunSettings,
  extras: ReadingNotes & SummaryExtras = {},
): Report {
  const outcome = outcomeOf(portfolio, plan);
  // An earlier sheet that no longer applies is emptied rather than deleted, which would break references to it.
  const withPeople = portfolio.people.length > 0 || namer.exists(PEOPLE_ROLE);
  const withFront = portfolio.objectives.length > 1 || namer.exists(FRONTIER_ROLE);
  const withRanking = hasRanking(outcome) || namer.exists(RANKING_ROLE);
  const hedged = (sheets: Sheet[]): Sheet[] => withCaveat({ sheets }, extras.guesses ?? []).sheets;
  const sheets = [tasksSheet, loadsSheet, cashFlowSheet, ...(withPeople ? [peopleSheet] : [])];
  return {
    sheets: [
      summarySheet(outcome, namer, extras),
      planSheet(outcome, namer, extras),
      ...hedged(withRanking ? [rankingSheet(outcome, namer)] : []),
      ...sheets.map((sheetOf) => sheetOf(outcome, namer)),
      ...hedged(withFront ? [frontierSheet(outcome, namer)] : []),
      keptPlanSheet({ ...versionOf(portfolio, run), plan }, namer),
    ],
  };
}
