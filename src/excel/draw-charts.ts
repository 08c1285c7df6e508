import { POINT_SIZE, type Axis, type Chart, type Sheet } from "../report/sheet";
import type { Step } from "./batch";
import { CALL_BYTES, rangeAt } from "./draw-cells";

const TYPES = {
  gantt: "BarStacked",
  columns: "ColumnClustered",
  lines: "Line",
  scatter: "XYScatter",
} as const;
const GRIDLINES = "#E0E0E0";

function setScale(axis: Excel.ChartAxis, { title, min, max, majorUnit, numberFormat }: Axis = {}): void {
  if (title) axis.title.text = title;
  if (min !== undefined) axis.minimum = min;
  if (max !== undefined) axis.maximum = max;
  if (majorUnit !== undefined) axis.majorUnit = majorUnit;
  if (numberFormat) axis.numberFormat = numberFormat;
}

/** All that a chart needs in order to be read rightly. */
function addChart(sheet: Excel.Worksheet, chart: Chart): void {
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
  drawn.legend.visible = chart.legend;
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
    else if (line || kind === "lines") each.format.line.color = color;
    else if (kind !== "scatter") each.format.fill.setSolidColor(color);
  });
  if (kind === "gantt") drawn.axes.categoryAxis.reversePlotOrder = true;
  setScale(drawn.axes.categoryAxis, chart.categoryAxis);
  setScale(drawn.axes.valueAxis, chart.valueAxis);
}

function polishChart(sheet: Excel.Worksheet, { name, kind, series, legend }: Chart): void {
  const drawn = sheet.charts.getItem(name);
  drawn.title.format.font.size = 12;
  drawn.title.format.font.bold = true;
  drawn.axes.valueAxis.majorGridlines.format.line.color = GRIDLINES;
  if (legend) drawn.legend.position = "Bottom";
  if (kind === "gantt") drawn.axes.categoryAxis.tickLabelSpacing = 1;
  series.forEach(({ color, line, pointSize = POINT_SIZE }, i) => {
    const each = drawn.series.getItemAt(i);
    if (color === null) {
      if (legend) drawn.legend.legendEntries.getItemAt(i).visible = false;
    } else if (kind === "scatter") {
      each.markerBackgroundColor = color;
      each.markerForegroundColor = color;
      each.markerSize = pointSize;
      each.markerStyle = "Circle";
    } else if (!line && kind !== "lines") each.gapWidth = 50;
  });
}

function stepsOf({ name, charts }: Sheet, queue: (sheet: Excel.Worksheet, chart: Chart) => void): Step[] {
  return charts.map((chart) => ({
    sheet: name,
    bytes: CALL_BYTES * (20 + 8 * chart.series.length),
    queue: (sheet) => queue(sheet, chart),
  }));
}

export const chartSteps = (sheet: Sheet): Step[] => stepsOf(sheet, addChart);

/** Settings that some platforms refuse, and that a chart can do without. */
export const polishSteps = (sheet: Sheet): Step[] => stepsOf(sheet, polishChart);
