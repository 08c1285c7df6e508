import type { Score } from "../analysis/score";
import { hasSchedule, type Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { addDifferences, addRemarks, addSentences, furtherColumns } from "./analysis-parts";
import { SheetBuilder } from "./builder";
import { FORMATS, STYLES } from "./look";
import type { Report, SheetNamer } from "./sheet";
import { statusInWords } from "./wording";

const SCORE_ROLE = "Score";

export function scoreReport(portfolio: Portfolio, present: Plan, score: Score, namer: SheetNamer): Report {
  const sheet = new SheetBuilder(SCORE_ROLE, namer(SCORE_ROLE));
  sheet.title("Your plan beside the solver's", `The solver's result: ${statusInWords(portfolio, present)}.`);
  addSentences(sheet, [score.verdict], STYLES.heading);
  addSentences(sheet, score.notes);
  sheet.row++;
  const headers: [string, string] = ["Your plan", "Solver's plan"];
  sheet.table<Score | Plan>(hasSchedule(present) ? [score, present] : [score], [
    { header: "Plan", cell: (plan) => headers[Number(plan === present)] },
    { header: "NPV", cell: ({ npv }) => npv, format: "amount", style: { bold: true } },
    { header: "Gain", cell: (plan) => (plan === present ? score.gain : null), format: "amount" },
    ...furtherColumns(portfolio),
    { header: "Projects", cell: ({ projects }) => projects.length, format: FORMATS.whole },
    {
      header: "Breaches",
      cell: (plan) => (plan === present ? 0 : score.violations.length),
      format: FORMATS.whole,
    },
  ]);
  addRemarks(sheet, "What your plan breaks", score.violations);
  if (hasSchedule(present)) addDifferences(sheet, portfolio, [score, present], headers);
  return { sheets: [sheet.build()] };
}
