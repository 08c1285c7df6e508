import { baselineChangeInWords, baselineInWords, changesFromBaseline } from "../analysis/baseline";
import type { ChangeTrade } from "../analysis/change-trade";
import { unitOfObjective, withUnit } from "../model/money";
import type { Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { addSentences, addWarnings } from "./analysis-parts";
import { SheetBuilder } from "./builder";
import { COLORS, FORMATS } from "./look";
import type { Report, SheetNamer } from "./sheet";

const CHANGES_ROLE = "Changes";

export function changesReport(
  portfolio: Portfolio,
  plan: Plan,
  trade: ChangeTrade,
  namer: SheetNamer,
): Report {
  const { figure, points, verdict, notes } = trade;
  const unit = unitOfObjective(portfolio, portfolio.objectives[0]);
  const sheet = new SheetBuilder(CHANGES_ROLE, namer(CHANGES_ROLE));
  sheet.title("Is it worth changing the approved plan?", verdict);
  const { body } = sheet.table(points, [
    { header: "Changes", cell: ({ changes }) => changes, format: FORMATS.whole },
    { header: withUnit(figure, unit), cell: ({ value }) => value, format: "amount", style: { bold: true } },
    { header: withUnit("Gain", unit), cell: ({ gain }) => gain, format: "amount" },
    { header: "Share of the gain", cell: ({ share }) => share, format: FORMATS.percent },
    { header: "At a Change cost of", cell: ({ changeCost }) => changeCost, format: "amount" },
  ]);
  const present = points.findIndex(({ isPresent }) => isPresent);
  sheet.style({ ...body, row: body.row + present, rows: 1 }, { fill: COLORS.band });
  addSentences(sheet, [
    "The shaded row is the present plan. Gains are before change costs, and are against the first row.",
  ]);
  addWarnings(sheet, notes);

  const changes = changesFromBaseline(portfolio, plan);
  sheet.heading("The present plan");
  if (changes.length === 0) addSentences(sheet, [baselineInWords(portfolio, plan)!]);
  else
    sheet.table(changes, [
      { header: "Project", cell: ({ id }) => id },
      { header: "Name", cell: ({ name }) => name },
      { header: "Change", cell: (change) => baselineChangeInWords(portfolio, change) },
      { header: withUnit("Change cost", unit), cell: ({ cost }) => cost, format: "amount" },
    ]);
  return { sheets: [sheet.build()] };
}
