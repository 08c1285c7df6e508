import type { Why } from "../analysis/why";
import type { Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { capitalised } from "../model/words";
import { addDifferences, addRemarks, addSentences, furtherColumns } from "./analysis-parts";
import { SheetBuilder } from "./builder";
import { FORMATS, STYLES } from "./look";
import type { Report, SheetNamer } from "./sheet";
import { statusInWords } from "./wording";

const WHY_ROLE = "Why";

export function whyReport(portfolio: Portfolio, present: Plan, why: Why, namer: SheetNamer): Report {
  const { project, selected, forced, proven, base = present } = why;
  const sheet = new SheetBuilder(WHY_ROLE, namer(WHY_ROLE));
  sheet.title(
    `Why is ${project} ${selected ? "in" : "out"}?`,
    proven ? "This answer is proven." : "This answer comes from a search, and is not proven.",
  );
  addSentences(sheet, [why.reason], STYLES.heading);
  addRemarks(sheet, "What stands in the way", why.conflict ?? []);
  if (forced) {
    const headers: [string, string] = [
      why.betterPlan && base !== present ? "Better plan" : "Present plan",
      `${selected ? "Without" : "With"} ${project}`,
    ];
    sheet.row++;
    sheet.table(
      [base, forced],
      [
        { header: "Plan", cell: (plan) => headers[Number(plan === forced)] },
        { header: "NPV", cell: ({ npv }) => npv, format: "amount", style: { bold: true } },
        { header: "Change", cell: (plan) => (plan === forced ? why.npvChange : null), format: "amount" },
        ...furtherColumns(portfolio),
        { header: "Projects", cell: ({ projects }) => projects.length, format: FORMATS.whole },
        { header: "How sure", cell: (plan) => capitalised(statusInWords(portfolio, plan)) },
      ],
    );
    addDifferences(sheet, portfolio, [base, forced], headers);
  }
  return { sheets: [sheet.build()] };
}
