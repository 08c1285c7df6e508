import { Collection, refuse } from "./fault";
import { Range } from "./range";

const font = () => ({ Size: null, Bold: null, Color: null });
const title = () => ({ Text: "", Visible: true, Format: { Font: font() } });

const axis = () => ({
  Title: title(),
  Minimum: null,
  Maximum: null,
  MajorUnit: null,
  NumberFormat: null,
  ReversePlotOrder: false,
  TickLabelSpacing: null,
  TickLabelPosition: null,
  MajorGridlines: { Visible: true, Format: { Line: { Color: null } } },
  Format: { Font: font() },
});

class Fill {
  color = "automatic";

  SetSolidColor(color) {
    this.color = color;
  }
  Clear() {
    this.color = null;
  }
}

class Series {
  ChartType = null;
  GapWidth = null;
  MarkerStyle = null;
  MarkerSize = null;
  MarkerBackgroundColor = null;
  MarkerForegroundColor = null;
  Format = { Fill: new Fill(), Line: { Color: null, Weight: null } };
  legendEntry = { Visible: true };

  constructor(name, values) {
    this.Name = name;
    this.values = values;
  }

  SetValues(range) {
    this.values = oneLine(range);
  }
  SetXAxisValues(range) {
    this.x = oneLine(range);
  }
}

function oneLine(range) {
  return range.rows === 1 || range.columns === 1
    ? range
    : refuse("InvalidArgument", "A series is one row or column.");
}

class SeriesCollection extends Collection {
  Add(name) {
    if (this.Items.length === 255) refuse("InvalidOperation", "A chart has at most 255 series.");
    this.Items.push(new Series(name));
    return this.Items.at(-1);
  }
}

class Chart {
  PlotVisibleOnly = true;
  Title = title();
  Series = new SeriesCollection();
  Axes = { CategoryAxis: axis(), ValueAxis: axis() };
  Legend = {
    Visible: true,
    Position: "Right",
    LegendEntries: { GetItemAt: (index) => this.Series.GetItemAt(index).legendEntry },
  };

  constructor(charts, type) {
    Object.assign(this, { charts, ChartType: type, Id: charts.sheet.book.newId() });
    this.Name = `Chart ${charts.Items.length + 1}`;
  }

  SetPosition(from, to) {
    this.at = { from, to };
  }

  Delete() {
    this.charts.sheet.checkUnprotected();
    this.charts.remove(this);
  }
}

export class Charts extends Collection {
  constructor(sheet) {
    super();
    this.sheet = sheet;
  }

  get Count() {
    return this.Items.length;
  }

  Add(type, { sheet, row, column, rows, columns }, seriesBy) {
    this.sheet.checkUnprotected();
    if (!["Rows", "Columns"].includes(seriesBy))
      refuse("InvalidArgument", "Platforms guess seriesBy differently.");
    const chart = new Chart(this, type);
    if (sheet.hiddenColumns.has(column)) refuse("InvalidArgument", "Hidden cells give no series.");
    for (let i = 0; i < (seriesBy === "Rows" ? rows : columns); i++) {
      const area = seriesBy === "Rows" ? [row + i, column, 1, columns] : [row, column + i, rows, 1];
      chart.Series.Add(`Series${i + 1}`).SetValues(new Range(sheet, ...area));
    }
    this.Items.push(chart);
    return chart;
  }
}
