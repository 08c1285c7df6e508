import { hasInflow } from "../analysis/as-planned";
import { balancesOf, slackOf, type Balance } from "../analysis/balances";
import { sumOf } from "../analysis/limits";
import type { Year } from "../analysis/spans";
import { unitOfTotal, withUnit } from "../model/money";
import type { Resource } from "../model/portfolio";
import { exceeds } from "../model/work";
import { area } from "./areas";
import { figureWidth, runsOf, SheetBuilder, type Column, type Table } from "./builder";
import { amountFormat, COLORS, decimalsFor, STYLES } from "./look";
import type { Outcome } from "./outcome";
import { lastPeriodShown, periodHeader, periodsFrom, yearColumn, yearsToTotal } from "./periods";
import { addRules } from "./rules-table";
import type { Area, Sheet, SheetNamer } from "./sheet";
import { withUnits } from "./wording";

interface Line {
  resource: string;
  label: string;
  total?: number;
  byPeriod: (number | undefined)[];
  /** How a year's figure comes from its periods'. Absent where it has none. */
  yearly?: "sum" | "last";
}

/** A resource's lines. The last is its slack, and `used` and `limit` are the two that its chart compares. */
interface Block {
  resource: Resource;
  lines: Line[];
  used: Line;
  limit: Line;
}

const FIRST_PERIOD_COLUMN = 3;
const MOST_HIGHLIGHTS = 60;
const [CHART_WIDTH, CHART_ROWS] = [70, 15];

function runningTotals(figures: readonly number[]): number[] {
  let sum = 0;
  return figures.map((figure) => (sum += figure));
}

function blockOf(resource: Resource, { load, capacity, interest, reinvested, left }: Balance): Block {
  const line = (label: string, byPeriod: number[], total?: number): Line => ({
    resource: resource.id,
    label,
    total,
    byPeriod,
    yearly: "last",
  });
  const summed = (label: string, byPeriod: number[]): Line => ({
    ...line(label, byPeriod, sumOf(byPeriod)),
    yearly: "sum",
  });
  const loaded = summed("Load", load);
  if (resource.type === "total") {
    const used = line("Load so far", runningTotals(load));
    const limit = line(
      "Capacity in all",
      load.map(() => capacity[0]),
      capacity[0],
    );
    // Only the total is limited, so spend may pass it for a while before money comes in.
    const byPeriod = load.some((amount) => amount < 0)
      ? left.map((slack, t) => (t === load.length - 1 ? slack : undefined))
      : left;
    return {
      resource,
      used,
      limit,
      lines: [loaded, used, limit, { ...line("Slack", [], left.at(-1)), byPeriod }],
    };
  }
  const granted = summed("Capacity", capacity);
  const income = [
    ...(resource.interest && resource.type === "carry over" ? [summed("Interest", interest)] : []),
    ...(resource.reinvest ? [summed("Reinvested earnings", reinvested)] : []),
  ];
  const fresh = capacity.map((own, t) => own + interest[t] + reinvested[t]);
  if (resource.type === "per period") {
    const more = income.length > 0 ? [...income, summed("Available", fresh)] : [];
    const limit = more.at(-1) ?? granted;
    return { resource, used: loaded, limit, lines: [loaded, granted, ...more, summed("Slack", left)] };
  }
  const available = fresh.map((own, t) => own + (left[t - 1] ?? 0));
  const limit = { ...line("Available, with balance", available), yearly: undefined };
  const carried = line("Balance carried forward", left, left.at(-1));
  return { resource, used: loaded, limit, lines: [loaded, granted, ...income, limit, carried] };
}

/** `draws[s][t]`: what the work of period t takes of the capacity of period s. Its own comes first, then the latest left over. */
function drawsOf(capacity: readonly number[], load: readonly number[]): (number | undefined)[][] {
  const draws = load.map((): (number | undefined)[] => []);
  const unspent: { period: number; left: number }[] = [];
  load.forEach((need, t) => {
    unspent.push({ period: t, left: capacity[t] });
    for (let met = 0; exceeds(need, met) && unspent.length > 0;) {
      const latest = unspent[unspent.length - 1];
      const amount = Math.min(need - met, latest.left);
      if (amount > 0) draws[latest.period][t] = amount;
      met += amount;
      latest.left = slackOf(latest.left, amount);
      if (latest.left === 0) unspent.pop();
    }
  });
  return draws;
}

function figureFor({ byPeriod, yearly }: Line, { first, last }: Year): number | undefined {
  if (yearly === "sum") return sumOf(byPeriod.slice(first - 1, last).map((figure = 0) => figure));
  return yearly && byPeriod[last - 1];
}

function addLines(
  sheet: SheetBuilder,
  blocks: Line[][],
  about: string,
  periods: (string | number)[],
  years: Year[] = [],
): Table {
  const table = sheet.table(blocks.flat(), [
    { header: "Resource", cell: ({ resource }) => resource },
    { header: about, cell: ({ label }) => label },
    { header: "Total", cell: ({ total }) => total, format: "amount", style: { bold: true } },
    ...periods.map((header, t): Column<Line> => ({
      header,
      cell: ({ byPeriod }) => byPeriod[t],
      format: "amount",
    })),
    ...years.map((year) => yearColumn(year, (line: Line) => figureFor(line, year))),
  ]);
  const headers = [...periods, ...years];
  // Each resource has its own unit, and so its own decimals.
  let row = table.body.row;
  for (const lines of blocks.filter(({ length }) => length > 0)) {
    const figures = lines.flatMap(({ byPeriod }) => byPeriod.filter((figure) => figure !== undefined));
    const numberFormat = amountFormat(figures);
    if (numberFormat !== table.amounts) {
      sheet.style(area(row, FIRST_PERIOD_COLUMN - 1, lines.length, headers.length + 1), { numberFormat });
      const largest = figures.reduce((most, figure) => Math.max(most, Math.abs(figure)), 0);
      headers.forEach((_, t) =>
        sheet.widen(FIRST_PERIOD_COLUMN + t, figureWidth(largest, decimalsFor(figures))),
      );
    }
    row += lines.length;
    sheet.style(area(row - 1, 0, 1, table.header.columns), { lineBelow: COLORS.rule });
  }
  return table;
}

/** The stretches in which a resource is used to its limit. */
function bindingAreas({ lines, used }: Block, slackRow: number): Area[] {
  const binds = lines[lines.length - 1].byPeriod.map((slack, t) => slack === 0 && used.byPeriod[t] !== 0);
  return runsOf(binds)
    .filter(({ start }) => binds[start])
    .map(({ start, length }) => area(slackRow, FIRST_PERIOD_COLUMN + start, 1, length));
}

export function loadsSheet(outcome: Outcome, namer: SheetNamer): Sheet {
  const { portfolio, plan, selected } = outcome;
  const sheet = new SheetBuilder("Loads", namer("Loads"));
  if (portfolio.resources.length === 0) {
    addRules(sheet.title("Loads", "This portfolio has no resources."), outcome);
    return sheet.build();
  }
  const last = lastPeriodShown(portfolio, plan);
  const headers = periodsFrom(1, last).map((period) => periodHeader(portfolio.calendar, period));
  const balances = balancesOf(portfolio, selected, last);
  const blocks = portfolio.resources.map((resource, k) => blockOf(resource, balances[k]));
  const rows = new Map(blocks.flatMap(({ lines }) => lines).map((line, i) => [line, i]));

  const isNet = selected.some(({ project }) => hasInflow(project));
  sheet.title(
    "Loads",
    withUnits(
      `What the plan uses of each resource, period by period${isNet ? ", net of what it brings in" : ""}.`,
      portfolio,
    ),
  );
  const table = addLines(
    sheet,
    blocks.map(({ lines }) => lines),
    "Line",
    headers,
    yearsToTotal(portfolio, last),
  );
  sheet.freeze(table, 2);
  const cellsOf = (line: Line): Area => area(table.body.row + rows.get(line)!, FIRST_PERIOD_COLUMN, 1, last);
  const binding = blocks.flatMap((block) => bindingAreas(block, cellsOf(block.lines.at(-1)!).row));
  if (binding.length > 0 && binding.length <= MOST_HIGHLIGHTS) {
    for (const cells of binding) sheet.style(cells, { fill: COLORS.highlight });
    sheet.put(sheet.row++, 0, ["Shaded: the limit is reached."], STYLES.muted);
  }

  addRules(sheet, outcome);
  sheet.row++;
  let beside: Area | undefined;
  blocks.forEach(({ resource, used, limit }, k) => {
    // Two charts to a row, unless there are so many periods that each needs the whole width.
    const wide = last > 40;
    if (beside) sheet.row = beside.row;
    const at = sheet.room(
      beside ? beside.column + beside.columns : 0,
      CHART_WIDTH * (wide ? 2 : 1),
      CHART_ROWS,
    );
    beside = beside || wide ? undefined : at;
    sheet.chart({
      name: `Load ${k + 1}`,
      kind: "columns",
      title: `${withUnit(resource.id, unitOfTotal(portfolio, resource.id))}, ${resource.type}`,
      at,
      categories: area(table.header.row, FIRST_PERIOD_COLUMN, 1, last),
      series: [
        { name: used.label, values: cellsOf(used), color: COLORS.bar },
        // A line through one point cannot be seen.
        { name: limit.label, values: cellsOf(limit), color: COLORS.limit, line: last > 1 },
      ],
      valueAxis: {
        ...([...used.byPeriod, ...limit.byPeriod].every((figure = 0) => figure >= 0) && { min: 0 }),
        numberFormat: Number(limit.byPeriod[0]) >= 10 ? "#,##0" : "General",
      },
      legend: true,
    });
  });

  // Work that is paid for by interest or by other projects draws on no period's capacity.
  const isPlain = ({ load, interest, reinvested }: Balance): boolean =>
    load.every((amount, t) => amount >= 0 && !interest[t] && !reinvested[t]);
  const draws = portfolio.resources.map(({ id, type, capacity }, k) =>
    (type === "carry over" && isPlain(balances[k]) ? drawsOf(capacity, balances[k].load) : [])
      .map((byPeriod, s) => ({
        resource: id,
        label: String(headers[s]),
        byPeriod,
        total: sumOf(byPeriod.filter((amount) => amount !== undefined)),
      }))
      .filter(({ total }) => total > 0),
  );
  if (draws.some(({ length }) => length > 0)) {
    sheet.heading(
      "Which period's capacity each period's work draws on: its own first, then the latest left over",
    );
    addLines(sheet, draws, "Capacity of period", headers);
  }
  return sheet.build();
}
