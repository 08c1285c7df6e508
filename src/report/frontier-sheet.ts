import { figureName, valueName } from "../analysis/words";
import { choiceOf, payOffOf, type Choice, type PayOff } from "../model/compromise";
import { senseOf, valueOf } from "../model/objectives";
import type { Objective, Portfolio } from "../model/portfolio";
import { addressOf, area } from "./areas";
import { SheetBuilder, type Column, type Table } from "./builder";
import { frontRows, type FrontRow } from "./front-rows";
import { amountFormat, COLORS, FORMATS, STYLES } from "./look";
import type { Outcome } from "./outcome";
import type { Sheet, SheetNamer } from "./sheet";
import { counted, withUnits } from "./wording";

export const FRONTIER_ROLE = "Frontier";

/** The terms of the compromise stand over the objectives' own columns, on these rows. */
const ROWS = { ideal: 4, worst: 5, weight: 6, compensation: 7 };
const CHART = { width: 70, rows: 20 };

const fixed = (row: number, column: number, columns = 1): string =>
  addressOf(area(row, column, 1, columns), true);

export function axisTitleOf(portfolio: Portfolio, objective: Objective): string {
  return `${valueName(portfolio, objective)} (${senseOf(objective) > 0 ? "more" : "less"} is better)`;
}

function addTerms(
  sheet: SheetBuilder,
  { objectives, ideal, worst }: PayOff,
  { preference }: Choice,
  names: string[],
  formats: string[],
): void {
  sheet.put(ROWS.ideal - 1, 0, ["Compromise"], STYLES.header);
  sheet.put(ROWS.ideal - 1, 1, names, {
    ...STYLES.header,
    align: "right",
    numberFormat: FORMATS.header,
  });
  sheet.put(ROWS.ideal, 0, ["Ideal", ...ideal]);
  sheet.put(ROWS.worst, 0, ["Worst", ...worst]);
  sheet.put(ROWS.weight, 0, ["Weight", ...preference.weights]);
  sheet.put(ROWS.compensation, 0, ["Compensation", preference.compensation]);
  formats.forEach((numberFormat, j) =>
    sheet.style(area(ROWS.ideal, 1 + j, 2), { numberFormat, align: "right" }),
  );
  sheet.style(area(ROWS.weight, 1, 2, objectives.length), { numberFormat: FORMATS.percent });
  const method = [
    "The best figure among the plans below. It counts as 100% satisfaction.",
    "The worst figure among the plans that are best at something. It counts as 0%.",
    "Change the weights in the PPSS pane, or with Weights in Settings.",
    "Score = compensation × least satisfaction + the rest × weighted mean.",
  ];
  method.forEach((line, i) => sheet.put(ROWS.ideal + i, 1 + objectives.length, [`  ${line}`], STYLES.muted));
  sheet.widen(0, 15);
  sheet.row = ROWS.compensation + 2;
}

/** Satisfactions and scores are formulas, so that the recommendation can be traced. */
function columnsFor(
  { objectives, ideal, worst }: PayOff,
  names: string[],
  formats: string[],
): Column<FrontRow>[] {
  const count = objectives.length;
  const [compensation, weights] = [fixed(ROWS.compensation, 1), fixed(ROWS.weight, 1, count)];
  return [
    { header: "Plan", cell: ({ number }) => number, style: { align: "left" } },
    ...objectives.map((objective, j): Column<FrontRow> => ({
      header: names[j],
      cell: ({ plan }) => valueOf(objective, plan),
      format: formats[j],
    })),
    ...objectives.map((objective, j): Column<FrontRow> => ({
      header: `${figureName(objective)} satisfaction`,
      cell: ({ satisfactions }, row) => {
        const [own, best, least] = [
          addressOf(area(row, 1 + j)),
          fixed(ROWS.ideal, 1 + j),
          fixed(ROWS.worst, 1 + j),
        ];
        const value = satisfactions[j];
        const hasRange = Math.abs(ideal[j] - worst[j]) > 1e-9 * Math.max(1, Math.abs(ideal[j]));
        return hasRange ? { formula: `=MAX(0,(${own}-${least})/(${best}-${least}))`, value } : value;
      },
      format: FORMATS.percent,
    })),
    {
      header: "Score",
      cell: ({ score }, row) => {
        const own = addressOf(area(row, 1 + count, 1, count));
        return {
          formula: `=${compensation}*MIN(${own})+(1-${compensation})*SUMPRODUCT(${weights},${own})`,
          value: score,
        };
      },
      format: FORMATS.percent,
    },
    { header: "Note", cell: ({ note }) => note, style: { align: "center" }, width: 17 },
    { header: "Selected", cell: ({ plan }) => plan.projects.length, style: { align: "center" } },
    { header: "Projects", cell: ({ projects }) => projects },
  ];
}

/** The first objective against each of the others. */
function addCharts(
  sheet: SheetBuilder,
  portfolio: Portfolio,
  table: Table,
  chosen: number,
  formats: string[],
): void {
  const { objectives } = portfolio;
  const one = (j: number): Table["body"] => area(table.body.row + chosen, 1 + j);
  objectives.slice(1).forEach((objective, i) =>
    sheet.chart({
      name: `Frontier ${objective}`,
      kind: "scatter",
      title: `${figureName(objectives[0])} against ${figureName(objective)}`,
      at: sheet.room(0, CHART.width, CHART.rows),
      series: [
        { name: "Plans", x: table.column(2 + i), values: table.column(1), color: COLORS.bar },
        {
          name: `Plan ${chosen + 1}, on the result sheets`,
          x: one(1 + i),
          values: one(0),
          color: COLORS.limit,
          pointSize: 12,
        },
      ],
      categoryAxis: { title: axisTitleOf(portfolio, objective), numberFormat: formats[1 + i] },
      valueAxis: { title: axisTitleOf(portfolio, objectives[0]), numberFormat: formats[0] },
      legend: true,
    }),
  );
}

export function frontierSheet({ portfolio, plan }: Outcome, namer: SheetNamer): Sheet {
  const sheet = new SheetBuilder(FRONTIER_ROLE, namer(FRONTIER_ROLE));
  const { objectives } = portfolio;
  const choice = choiceOf(portfolio, plan);
  if (!choice)
    return sheet
      .title("Frontier", objectives.length > 1 ? "There is no plan." : "There is only one objective.")
      .build();
  const { front, chosen } = choice;
  const which =
    plan.status === "optimal" ? "that no other plan beats (proven)" : "that no other plan found beats";
  sheet.title(
    "Efficient frontier",
    withUnits(
      `${counted(front.length, "plan")} ${which}. Plan ${chosen + 1} is on the result sheets.`,
      portfolio,
    ),
  );
  const payOff = payOffOf(objectives, front);
  const formats = objectives.map((objective) =>
    amountFormat(front.map((each) => valueOf(objective, each))).replace('"–"', "0"),
  );
  const names = objectives.map((objective) => valueName(portfolio, objective));
  addTerms(sheet, payOff, choice, names, formats);
  const top = sheet.row;
  // The charts come first, since the table may be long, but their size depends on its columns.
  sheet.row += (objectives.length - 1) * (CHART.rows + 1);
  const table = sheet.table(frontRows(portfolio, plan), columnsFor(payOff, names, formats));
  sheet.style(area(table.body.row + chosen, 0, 1, table.header.columns), {
    bold: true,
    fill: COLORS.highlight,
  });
  sheet.row = top;
  addCharts(sheet, portfolio, table, chosen, formats);
  return sheet.build();
}
