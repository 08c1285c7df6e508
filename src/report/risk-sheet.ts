import type { Risk } from "../analysis/risk/risk";
import { moneyUnitsInWords } from "../model/money";
import { counted, decimalsFor, figureInWords } from "../model/words";
import { addSentences, addWarnings } from "./analysis-parts";
import { area } from "./areas";
import { SheetBuilder } from "./builder";
import { COLORS, FORMATS } from "./look";
import type { Report, SheetNamer } from "./sheet";

const RISK_ROLE = "Risk";

const CHART_COLUMN = 5;
const METHOD =
  "Each run draws every estimate and failure on its own, rounds durations up, and keeps the plan's projects and order " +
  "of work. Nothing starts earlier than planned. Risks that strike several projects at once would widen the spread.";

export interface RiskFigure {
  label: string;
  value: number;
  meaning: string;
  isShare?: boolean;
}

export function riskFigures({ planned, mean, p10, p50, p90, belowPlanned, onTime }: Risk): RiskFigure[] {
  return [
    { label: "Planned NPV", value: planned, meaning: "As on the Plan sheet" },
    { label: "Mean NPV", value: mean, meaning: "The average of all runs" },
    { label: "P10", value: p10, meaning: "One run in ten is lower" },
    { label: "P50", value: p50, meaning: "Half of the runs are lower" },
    { label: "P90", value: p90, meaning: "One run in ten is higher" },
    { label: "Below plan", value: belowPlanned, meaning: "Runs short of the planned NPV", isShare: true },
    {
      label: "On time",
      value: onTime,
      meaning: "Runs that meet every deadline and the horizon",
      isShare: true,
    },
  ];
}

export const MOST_DRIVERS = 10;

/** `Capex in FY2028`, or `Capex to the end of FY2028` where it carries over. */
export function budgetInWords({ resource, year, cumulative }: Risk["budgets"][number]): string {
  return year ? `${resource} ${cumulative ? "to the end of" : "in"} ${year}` : resource;
}

type Bin = Risk["histogram"][number];

/** The histogram with a bin for the planned NPV, which may lie outside all the runs. A wide gap to it is one empty bin. */
export function binsAround({ histogram, planned }: Risk): Bin[] {
  const [{ from: least, to }, { to: most }] = [histogram[0], histogram.at(-1)!];
  const width = to - least;
  if (histogram.length === 1 || (planned >= least && planned < most)) return histogram;
  const from = least + width * Math.floor((planned - least) / width);
  const edges = planned < least ? [from, from + width, least] : [most, from, from + width];
  const added = edges
    .slice(1)
    .flatMap((end, i) => (end - edges[i] > width / 2 ? { from: edges[i], to: end, share: 0 } : []));
  return planned < least ? [...added, ...histogram] : [...histogram, ...added];
}

export function riskReport(risk: Risk, namer: SheetNamer): Report {
  const { histogram, late, budgets, drivers, planned, runs, seed } = risk;
  const sheet = new SheetBuilder(RISK_ROLE, namer(RISK_ROLE));
  sheet.title(
    "How sure are we?",
    `${counted(runs, "run")} of the present plan, with seed ${seed}. ${moneyUnitsInWords(risk.units)}`.trim(),
  );
  const figures = riskFigures(risk);
  const { header, body } = sheet.table(figures, [
    { header: "Figure", cell: ({ label }) => label },
    { header: "Value", cell: ({ value }) => value, format: "amount", style: { bold: true } },
    ...["Meaning", ""].map((header) => ({ header, cell: () => null, width: 22 })),
  ]);
  figures.forEach(({ meaning, isShare }, i) => {
    sheet.put(body.row + i, 2, [meaning]);
    if (isShare) sheet.style(area(body.row + i, 1), { numberFormat: FORMATS.percent });
  });

  if (budgets.length > 0) {
    sheet.heading("The chance of going over each budget");
    sheet.table(budgets, [
      { header: "Budget", cell: budgetInWords },
      {
        header: "Share of runs",
        cell: ({ chance }) => chance,
        format: FORMATS.percent,
        style: { bold: true },
      },
      { header: "Planned", cell: (each) => each.planned, format: "amount" },
      { header: "Limit", cell: ({ limit }) => limit, format: "amount" },
    ]);
  }
  if (drivers.length > 0) {
    sheet.heading("The projects that drive the spread");
    sheet.table(drivers.slice(0, MOST_DRIVERS), [
      { header: "Project", cell: ({ id, name }) => (name ? `${id}: ${name}` : id) },
      { header: "Share of variance", cell: ({ share }) => share, format: FORMATS.percent },
    ]);
  }
  if (late.length > 0) {
    sheet.heading("Projects that miss their deadline or the horizon");
    sheet.table(late, [
      { header: "Project", cell: ({ id }) => id },
      { header: "Share of runs", cell: ({ share }) => share, format: FORMATS.percent },
    ]);
  }
  if (histogram.length > 1) {
    const decimals = Math.max(
      decimalsFor([histogram[0].to]),
      Math.ceil(-Math.log10(histogram[0].to - histogram[0].from) - 1e-6),
    );
    sheet.heading("How the NPV is spread");
    const marked = binsAround(risk);
    const holdsPlan = ({ from, to }: Bin): boolean => from <= planned && planned < to;
    const tallest = Math.max(...marked.map(({ share }) => share));
    const mark = `Planned NPV, ${figureInWords(planned)}`;
    const bins = sheet.table(marked, [
      {
        header: "NPV",
        cell: ({ from, to }) => `${figureInWords(from, decimals)} to ${figureInWords(to, decimals)}`,
      },
      { header: "Share of runs", cell: ({ share }) => share, format: FORMATS.percent },
      // Only the chart needs its height.
      { header: "Plan", cell: (bin) => (holdsPlan(bin) ? tallest : null), format: '"Planned NPV"' },
    ]);
    const below = sheet.row;
    sheet.narrow(CHART_COLUMN - 1);
    sheet.row = header.row;
    sheet.chart({
      name: "Risk",
      kind: "columns",
      title: "NPV over all runs",
      at: sheet.room(CHART_COLUMN, 80, 20),
      categories: bins.column(0),
      series: [
        { name: "Share of runs", values: bins.column(1), color: COLORS.bar },
        { name: mark, values: bins.column(2), color: COLORS.limit },
      ],
      valueAxis: { title: "Share of runs", min: 0, numberFormat: "0%" },
      legend: true,
    });
    sheet.row = Math.max(sheet.row, below);
  }
  sheet.row++;
  addWarnings(sheet, risk.notes);
  addSentences(sheet, [METHOD]);
  return { sheets: [sheet.build()] };
}
