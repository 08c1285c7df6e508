import type { Risk } from "../analysis/risk/risk";
import { counted, decimalsFor, figureInWords } from "../model/words";
import { addSentences, addWarnings } from "./analysis-parts";
import { area } from "./areas";
import { SheetBuilder } from "./builder";
import { COLORS, FORMATS } from "./look";
import type { Report, SheetNamer } from "./sheet";

export const RISK_ROLE = "Risk";

const CHART_COLUMN = 5;
const METHOD =
  "Each run draws every three-point estimate on its own, rounds durations up, and keeps the plan's projects and order " +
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

export function riskReport(risk: Risk, namer: SheetNamer): Report {
  const { histogram, late, runs, seed } = risk;
  const sheet = new SheetBuilder(RISK_ROLE, namer(RISK_ROLE));
  sheet.title("How sure are we?", `${counted(runs, "run")} of the present plan, with seed ${seed}.`);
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
    const bins = sheet.table(histogram, [
      {
        header: "NPV",
        cell: ({ from, to }) => `${figureInWords(from, decimals)} to ${figureInWords(to, decimals)}`,
      },
      { header: "Share of runs", cell: ({ share }) => share, format: FORMATS.percent },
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
      series: [{ name: "Share of runs", values: bins.column(1), color: COLORS.bar }],
      valueAxis: { title: "Share of runs", min: 0, numberFormat: "0%" },
      legend: false,
    });
    sheet.row = Math.max(sheet.row, below);
  }
  sheet.row++;
  addWarnings(sheet, risk.notes);
  addSentences(sheet, [METHOD]);
  return { sheets: [sheet.build()] };
}
