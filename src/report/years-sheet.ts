import type { WorthByYear } from "../analysis/worth-by-year";
import type { Portfolio } from "../model/portfolio";
import { capitalised } from "../model/words";
import { addSentences, addWarnings, idsWithNames } from "./analysis-parts";
import { SheetBuilder } from "./builder";
import { COLORS } from "./look";
import type { Report, SheetNamer } from "./sheet";
import { certaintyInWords, gainInWords, listColumn } from "./sweep-sheet";

const YEARS_ROLE = "Worth by year";

export function worthByYearReport(portfolio: Portfolio, worth: WorthByYear, namer: SheetNamer): Report {
  const { limit, years, verdict, notes } = worth;
  const sheet = new SheetBuilder(YEARS_ROLE, namer(YEARS_ROLE));
  sheet.title(`In which year is more ${limit} worth most?`, verdict);
  const table = sheet.table(years, [
    { header: "Year", cell: ({ year }) => year },
    { header: "10% more", cell: ({ extra }) => extra, format: "amount" },
    { header: gainInWords(worth), cell: ({ gain }) => gain, format: "amount", style: { bold: true } },
    { header: "For each 1", cell: ({ gainPerUnit }) => gainPerUnit, format: "0.00_)" },
    {
      header: "Figure is",
      cell: (each) => capitalised(certaintyInWords(each)),
      style: { align: "center" },
      width: 12,
    },
    listColumn("Enter", years, ({ changes }) => idsWithNames(portfolio, changes.added)),
    listColumn("Leave", years, ({ changes }) => idsWithNames(portfolio, changes.dropped)),
  ]);
  addSentences(sheet, [
    "Each row gives one year 10% more, and leaves the others as they are. The gains do not add up.",
  ]);
  addWarnings(sheet, notes);
  sheet.row++;
  sheet.chart({
    name: "Worth by year",
    kind: "columns",
    title: `${gainInWords(worth)} for each 1 more`,
    at: sheet.room(0, 80, 15),
    categories: table.column(0),
    series: [{ name: "For each 1", values: table.column(3), color: COLORS.bar }],
    valueAxis: { min: 0, numberFormat: "0.00" },
    legend: false,
  });
  return { sheets: [sheet.build()] };
}
