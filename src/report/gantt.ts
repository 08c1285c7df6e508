import type { Span } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { area } from "./areas";
import type { SheetBuilder } from "./builder";
import { clipped, COLORS } from "./look";
import { timeAxisOf, type TimeAxis } from "./time-axis";
import { figureInWords } from "./wording";

export interface Bar {
  label: string;
  /** In order. More than one for work that was split. */
  stretches: Span[];
  mandatory: boolean;
}

export interface Gantt {
  title: string;
  bars: Bar[];
  portfolio: Portfolio;
  lastPeriod: number;
  column: number;
  /** The first column that is free for the chart's data, which is hidden. */
  dataColumn?: number;
  /** More bars than these charts hold are left to the table. */
  mostCharts: number;
}

const BARS_A_CHART = 50;
const LONGEST_LABEL = 40;
/** A chart may have 255 series, and each stretch takes up to three. */
const MOST_STRETCHES = 80;
const WIDTH = 120;
/** As a share of the axis. */
const MILESTONE_LENGTH = 1 / 150;

const SERIES_COLORS = { Start: null, Pause: null, Work: COLORS.bar, Mandatory: COLORS.mandatory };

/** Where the bar begins, and then the lengths to stack: some work, a wait, some work… */
function lengthsOf({ stretches }: Bar, { axis, positionOf }: TimeAxis): number[] {
  const sliver = (axis.max! - axis.min!) * MILESTONE_LENGTH;
  let reached = 0;
  return stretches.slice(0, MOST_STRETCHES).flatMap(({ start, finish }) => {
    const from = Math.max(axis.min!, positionOf(start) - (finish < start ? sliver : 0));
    const lengths = [from - reached, finish < start ? sliver : positionOf(finish + 1) - from];
    reached = from + lengths[1];
    return lengths.map((length) => Number(length.toFixed(4)));
  });
}

/** Charts from the builder's row down, a bar to a row so that labels stay legible. */
export function addGantt(sheet: SheetBuilder, gantt: Gantt): void {
  const { title, portfolio, lastPeriod, column, dataColumn = 0 } = gantt;
  const bars = gantt.bars.slice(0, gantt.mostCharts * BARS_A_CHART);
  if (bars.length === 0) return;
  const top = sheet.row + 1;
  const left = Math.max(dataColumn, column + sheet.room(column, WIDTH, 1).columns);
  const time = timeAxisOf(portfolio, lastPeriod);
  const lengths = bars.map((bar) => lengthsOf(bar, time));
  // Where all is mandatory, nothing needs to stand out.
  const isMixed = bars.some(({ mandatory }) => mandatory) && bars.some(({ mandatory }) => !mandatory);
  const stretches = Math.max(...lengths.map(({ length }) => length)) / 2;
  const names = Array.from({ length: stretches }, (_, j): (keyof typeof SERIES_COLORS)[] => [
    j === 0 ? "Start" : "Pause",
    "Work",
    ...(isMixed ? (["Mandatory"] as const) : []),
  ]).flat();
  sheet.put(top - 1, left, ["Chart data", ...names]);
  bars.forEach(({ label, mandatory }, i) => {
    const [start, ...rest] = lengths[i];
    const cells = rest.flatMap((length, j) =>
      !isMixed || j % 2 === 1 ? [length] : mandatory ? [0, length] : [length, 0],
    );
    sheet.put(top + i, left, [clipped(label, LONGEST_LABEL), time.cellOf(start), ...cells]);
  });
  sheet.hide(left, names.length + 1);

  const charts = Math.ceil(bars.length / BARS_A_CHART);
  const each = Math.ceil(bars.length / charts);
  for (let first = 0; first < bars.length; first += each) {
    const count = Math.min(each, bars.length - first);
    const notes = [
      count < gantt.bars.length &&
        `${figureInWords(first + 1)} to ${figureInWords(first + count)} of ${figureInWords(gantt.bars.length)}`,
      isMixed && "mandatory work in grey",
    ].filter(Boolean);
    sheet.chart({
      name: `Gantt ${first / each + 1}`,
      kind: "gantt",
      title: notes.length > 0 ? `${title} (${notes.join("; ")})` : title,
      at: sheet.room(column, WIDTH, count + 7),
      categories: area(top + first, left, count),
      series: names.map((name, j) => ({
        name,
        values: area(top + first, left + 1 + j, count),
        color: SERIES_COLORS[name],
      })),
      valueAxis: time.axis,
      legend: false,
    });
  }
}
