import type { Comparison } from "../analysis/compare/compare";
import type { Row } from "../analysis/compare/rows";
import { CHECKPOINTS, type ScoredTrial } from "../analysis/compare/scores";
import { SheetBuilder, type Column } from "./builder";
import { keyInWords, marginOf, rowNotes, termsInWords, verdictInWords } from "./compare-wording";
import { FORMATS, STYLES } from "./look";
import type { Report, SheetNamer } from "./sheet";

const ROLE = "Compare";
const CHART = { width: 100, rows: 18 };
const COUNT = "#,##0_)";
const SECONDS = "0.00_)";

/** One for each algorithm that there is. The first eight suit colour-blind readers. */
const LINE_COLORS = [
  ...["#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9", "#000000", "#999999"],
  ...["#7B3294", "#8C510A", "#B2182B", "#4D9221", "#1F3864", "#B8B000", "#00A0A0", "#F768A1"],
];

const ENDINGS: Record<ScoredTrial["status"], string> = {
  optimal: "Proven best",
  feasible: "Plan found",
  infeasible: "No plan exists",
  unknown: "No plan",
  refused: "Refused",
  failed: "Broke off",
};

const share = (percent: number | null | undefined): number | null =>
  typeof percent === "number" ? percent / 100 : null;

/** Text in a cell runs on to the right, so a long note is broken at spaces. */
const linesOf = (note: string): string[] => note.match(/\S.{0,110}(?=\s|$)|\S+/g) ?? [];

/** Hypervolumes differ in their third decimal, which a format for money would hide. */
const formatOf = ({ measure }: Row): string => (measure === "Hypervolume" ? FORMATS.factor : "amount");

function rowColumns([first]: readonly Row[]): Column<Row>[] {
  const format = formatOf(first);
  const fronts: Column<Row>[] = [
    { header: "Epsilon", cell: (row) => row.epsilon, format: FORMATS.factor },
    {
      header: "±",
      cell: (row) => marginOf(row.epsilonInterval),
      format: FORMATS.factor,
      style: STYLES.muted,
    },
    { header: "Spacing", cell: (row) => row.spacing, format: FORMATS.factor },
    {
      header: "±",
      cell: (row) => marginOf(row.spacingInterval),
      format: FORMATS.factor,
      style: STYLES.muted,
    },
    { header: "Frontier size", cell: (row) => row.frontSize, format: COUNT },
  ];
  return [
    { header: "Algorithm", cell: (row) => row.algorithm },
    { header: `Mean ${first.measure ?? ""}`.trim(), cell: (row) => row.mean, format },
    { header: "±", cell: (row) => marginOf(row.meanInterval), format, style: STYLES.muted },
    { header: "Best", cell: (row) => row.best, format },
    { header: "Spread", cell: (row) => row.spread, format },
    { header: "RPD", cell: (row) => share(row.rpd), format: FORMATS.rate },
    {
      header: "±",
      cell: (row) => share(marginOf(row.rpdInterval)),
      format: FORMATS.rate,
      style: STYLES.muted,
    },
    ...("hypervolume" in first ? fronts : []),
    { header: "Hits", cell: (row) => row.hits, format: COUNT },
    { header: "With a plan", cell: (row) => row.solved, format: COUNT },
    { header: "Runs", cell: (row) => row.runs, format: COUNT },
    { header: "Seconds", cell: (row) => row.seconds, format: SECONDS },
  ];
}

function runColumns(comparison: Comparison): Column<ScoredTrial>[] {
  const [first] = comparison.rows;
  const fronts: Column<ScoredTrial>[] = [
    { header: "Epsilon", cell: ({ score }) => score?.front?.epsilon, format: FORMATS.factor },
    { header: "Spacing", cell: ({ score }) => score?.front?.spacing, format: FORMATS.factor },
  ];
  return [
    { header: "Algorithm", cell: (trial) => trial.contender },
    { header: first.measure ?? "Value", cell: ({ score }) => score?.value, format: formatOf(first) },
    { header: "RPD", cell: ({ score }) => share(score?.rpd), format: FORMATS.rate },
    ...("hypervolume" in first ? fronts : []),
    { header: "Seed", cell: (trial) => trial.seed, format: FORMATS.whole },
    { header: "Seconds", cell: (trial) => trial.seconds, format: SECONDS },
    { header: "Evaluations", cell: (trial) => trial.evaluations, format: COUNT },
    { header: "Outcome", cell: (trial) => ENDINGS[trial.status] },
    ...(comparison.cases.length > 1 ? [{ header: "Portfolio", cell: () => null }] : []),
  ];
}

/** Leaves room for the chart above its figures, and gives a function that draws it once the widths are set. */
function convergence(sheet: SheetBuilder, { rows, terms }: Comparison): () => void {
  const lines = rows.filter(({ solved }) => solved > 0);
  if (lines.length === 0) return () => undefined;
  const { seconds = 0, evaluations } = terms.limit;
  const spent = evaluations === undefined ? "Seconds" : "Evaluations";
  const top = sheet.row + 1;
  sheet.row = top + CHART.rows;
  sheet.heading("Mean RPD during a run");
  const table = sheet.table(
    [...CHECKPOINTS.keys()],
    [
      {
        header: spent,
        cell: (i) => Number((CHECKPOINTS[i] * (evaluations ?? seconds)).toPrecision(12)),
        format: evaluations === undefined ? SECONDS : COUNT,
      },
      ...lines.map(({ algorithm, convergence }) => ({
        header: algorithm,
        cell: (i: number) => share(convergence[i].rpd),
        format: FORMATS.rate,
      })),
    ],
  );
  return () =>
    sheet.chart({
      name: "Convergence",
      kind: "lines",
      title: "Mean shortfall from the best (RPD) during a run",
      at: { ...sheet.room(0, CHART.width, CHART.rows), row: top },
      categories: table.column(0),
      series: lines.map(({ algorithm }, j) => ({
        name: algorithm,
        values: table.column(j + 1),
        color: LINE_COLORS[j % LINE_COLORS.length],
      })),
      categoryAxis: { title: spent },
      valueAxis: { numberFormat: "0.00%", min: 0 },
      legend: true,
    });
}

export function compareReport(comparison: Comparison, namer: SheetNamer): Report {
  const sheet = new SheetBuilder(ROLE, namer(ROLE)).title("Algorithms compared", termsInWords(comparison));
  sheet.put(sheet.row++, 0, [verdictInWords(comparison)], STYLES.heading);
  sheet.table(comparison.rows, rowColumns(comparison.rows));
  sheet.row++;
  for (const line of rowNotes(comparison).flatMap(linesOf)) sheet.put(sheet.row++, 0, [line]);
  for (const line of keyInWords(comparison)) sheet.put(sheet.row++, 0, [line], STYLES.muted);
  const drawChart = convergence(sheet, comparison);
  comparison.cases.forEach(({ name }, i) => {
    const rows = comparison.rows.flatMap(({ portfolios }) => portfolios?.[i] ?? []);
    if (rows.length === 0) return;
    sheet.heading(name);
    sheet.table(rows, rowColumns(rows));
  });
  sheet.heading("Every run");
  const { body } = sheet.table(comparison.trials, runColumns(comparison));
  // Put in afterwards, or a long path would widen a column of figures in the tables above.
  if (comparison.cases.length > 1)
    comparison.trials.forEach((trial, i) => sheet.put(body.row + i, body.columns - 1, [trial.case.name]));
  drawChart();
  return { sheets: [sheet.build()] };
}
