// Platforms differ in which chart settings they refuse, so each chart may fail alone, and so may each of its looks.
import { POINT_SIZE, type Axis, type Chart, type Series, type Sheet } from "../report/sheet";
import { batch, ifAllowed, type Step } from "./batch";
import { rangeAt } from "./draw-cells";
import { settingSteps } from "./draw-page";
import { codeOf, explain, unlessRefused } from "./faults";
import { setNotice } from "./notices";

const TYPES = {
  gantt: "BarStacked",
  columns: "ColumnClustered",
  lines: "Line",
  scatter: "XYScatter",
} as const;
const GRIDLINES = "#E0E0E0";
const DAYS_FROM_1900_TO_1904 = 1462;

type Look<Part> = ((part: Part) => unknown) | false;

/** All that a chart needs in order to be read rightly. */
function addChart(sheet: Excel.Worksheet, chart: Chart, plotsHidden: boolean): void {
  const { kind, at, categories, series } = chart;
  // One line of cells gives one series on every platform; the others are added to it.
  const [{ values }] = series;
  const drawn = sheet.charts.add(
    TYPES[kind],
    rangeAt(sheet, values),
    values.columns > 1 ? "Rows" : "Columns",
  );
  drawn.name = chart.name;
  drawn.title.text = chart.title;
  if (plotsHidden) drawn.plotVisibleOnly = false;
  drawn.setPosition(
    sheet.getRangeByIndexes(at.row, at.column, 1, 1),
    sheet.getRangeByIndexes(at.row + at.rows - 1, at.column + at.columns - 1, 1, 1),
  );
  series.forEach(({ name, values, x = categories, color, line }, i) => {
    const each = i === 0 ? drawn.series.getItemAt(0) : drawn.series.add(name);
    each.name = name;
    each.setValues(rangeAt(sheet, values));
    if (x) each.setXAxisValues(rangeAt(sheet, x));
    if (line) each.chartType = "Line";
    if (color === null) each.format.fill.clear();
  });
  if (kind === "gantt") drawn.axes.categoryAxis.reversePlotOrder = true;
}

function axisLooks(given: Axis = {}, date1904 = false): Look<Excel.ChartAxis>[] {
  const { title, min, max, majorUnit, numberFormat, dates } = given;
  const origin = dates && date1904 ? DAYS_FROM_1900_TO_1904 : 0;
  return [
    title !== undefined && ((axis) => (axis.title.text = title)),
    max !== undefined && ((axis) => (axis.maximum = max - origin)),
    min !== undefined && ((axis) => (axis.minimum = min - origin)),
    majorUnit !== undefined && ((axis) => (axis.majorUnit = majorUnit)),
    numberFormat !== undefined && ((axis) => (axis.numberFormat = numberFormat)),
  ];
}

function seriesLooks(
  { color, line, pointSize = POINT_SIZE }: Series,
  { kind }: Chart,
): Look<Excel.ChartSeries>[] {
  if (color === null) return [];
  if (line || kind === "lines") return [({ format }) => (format.line.color = color)];
  if (kind !== "scatter")
    return [({ format }) => format.fill.setSolidColor(color), (each) => (each.gapWidth = 50)];
  return [
    (each) => (each.markerBackgroundColor = color),
    (each) => (each.markerForegroundColor = color),
    (each) => (each.markerSize = pointSize),
    (each) => (each.markerStyle = "Circle"),
  ];
}

function within<Whole, Part>(
  partOf: (whole: Whole) => Part,
  looks: Look<Part>[],
): ((whole: Whole) => unknown)[] {
  return looks.flatMap((look) => (look ? (whole: Whole) => look(partOf(whole)) : []));
}

function lookSteps(sheet: Sheet, chart: Chart, date1904?: boolean): Step[] {
  const { name, kind, series, legend } = chart;
  const looks: Look<Excel.Chart>[] = [
    (drawn) => (drawn.legend.visible = legend),
    legend && ((drawn) => (drawn.legend.position = "Bottom")),
    ({ title }) => (title.format.font.size = 12),
    ({ title }) => (title.format.font.bold = true),
    ({ axes }) => (axes.valueAxis.majorGridlines.format.line.color = GRIDLINES),
    kind === "gantt" && (({ axes }) => (axes.categoryAxis.tickLabelSpacing = 1)),
    ...within(({ axes }: Excel.Chart) => axes.categoryAxis, axisLooks(chart.categoryAxis, date1904)),
    ...within(({ axes }: Excel.Chart) => axes.valueAxis, axisLooks(chart.valueAxis, date1904)),
    ...series.flatMap((each, i): Look<Excel.Chart>[] => [
      legend && each.color === null && ((drawn) => (drawn.legend.legendEntries.getItemAt(i).visible = false)),
      ...within((drawn: Excel.Chart) => drawn.series.getItemAt(i), seriesLooks(each, chart)),
    ]),
  ];
  return settingSteps(
    sheet,
    within(({ charts }: Excel.Worksheet) => charts.getItem(name), looks),
  );
}

/** Half a chart would mislead. It may not have its name yet, so it is known by not being among those that `stand`. */
async function takeAway({ name }: Sheet, { title, at }: Chart, stand: readonly string[]): Promise<void> {
  const { items } = await batch(({ worksheets }) => worksheets.getItem(name).charts.load("items/name"));
  await batch(({ worksheets }) => {
    const sheet = worksheets.getItem(name);
    rangeAt(sheet, { ...at, rows: 1, columns: 1 }).values = [[`Excel could not draw the chart "${title}".`]];
    for (const each of items) if (!stand.includes(each.name)) sheet.charts.getItem(each.name).delete();
  });
}

/** `usersCharts` names the charts that each sheet has already. The pane tells of those that Excel refuses. */
export async function drawCharts(
  sheets: readonly Sheet[],
  usersCharts: readonly string[][],
  date1904?: boolean,
): Promise<void> {
  const looks: Step[] = [];
  const refused: { where: string; error: unknown }[] = [];
  for (const [i, sheet] of sheets.entries()) {
    const stand = [...usersCharts[i]];
    const plotsHidden = Boolean(sheet.hiddenColumns || sheet.filter);
    for (const chart of sheet.charts)
      try {
        await batch(({ worksheets }) => addChart(worksheets.getItem(sheet.name), chart, plotsHidden));
        stand.push(chart.name);
        looks.push(...lookSteps(sheet, chart, date1904));
      } catch (error) {
        if (codeOf(error) === undefined) throw error;
        refused.push({ where: `"${chart.title}" on ${sheet.name}`, error });
        await unlessRefused(takeAway(sheet, chart, stand));
      }
  }
  await ifAllowed(looks);
  if (sheets.every(({ charts }) => charts.length === 0)) return;
  const more = refused.length > 1 ? `, or ${refused.length - 1} more` : "";
  setNotice(
    "charts",
    refused.length > 0 && {
      intent: "info",
      text: `The figures are all written, but Excel could not draw the chart ${refused[0].where}${more}. ${explain(refused[0].error)}`,
    },
  );
}
