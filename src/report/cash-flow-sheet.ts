import { sumOf } from "../analysis/limits";
import { isDiscounted } from "../analysis/ranking/returns";
import type { Year } from "../analysis/spans";
import { withChoice } from "../analysis/words";
import { periodLabel } from "../model/calendar";
import type { CashFlow } from "../model/cash-flows";
import { discountFactor, openingFactor } from "../model/discount";
import { loadsOf } from "../model/measures";
import type { Discounting } from "../model/portfolio";
import { addressOf, area, referenceOf } from "./areas";
import { figureWidth, SheetBuilder, type Column } from "./builder";
import { amountFormat, COLORS, decimalsFor, FORMATS, STYLES } from "./look";
import type { Outcome } from "./outcome";
import { periodHeader, periodsFrom, yearColumn, yearsToTotal } from "./periods";
import { NPV_CELL, PLAN_ROLE } from "./plan-sheet";
import type { Sheet, SheetCell, SheetNamer, Style } from "./sheet";
import { hasLabels, withUnits } from "./wording";

/** One kind of money of one project. */
interface Line {
  project: string;
  item: string;
  source: CashFlow["source"];
  /** For an NPV: the start that it was worked out for. */
  npvPeriod: number;
  amounts: Map<number, number>;
  presentValue: number;
}

type Formula = { formula: string; value: number };

/** Past this, a line for each project would not fit in memory, so each kind of money has one line for them all. */
const MAX_PROJECT_PERIODS = 2_000_000;
const VALUE_COLUMN = 3;
const FIRST_PERIOD_COLUMN = 4;
const [TOTAL_ROW, PLAN_ROW, CHECK_ROW, PERIOD_ROW, FACTOR_ROW, OPENING_ROW] = [3, 4, 5, 6, 7, 8];
const RATE_CELL = area(TOTAL_ROW, FIRST_PERIOD_COLUMN + 3);
const PERIODS_A_YEAR_CELL = area(PLAN_ROW, FIRST_PERIOD_COLUMN + 3);
const FACTOR_STYLE: Style = { ...STYLES.muted, align: "right", numberFormat: FORMATS.factor };

const ITEMS: Record<CashFlow["source"], string> = {
  Benefit: "Benefit",
  NPV: "NPV if started in",
  "Initial cost": "Initial cost",
  "Annual benefit": "Annual benefit",
  "Benefits table": "Benefit, already discounted",
  "Cash flow": "Cash flow",
  "Task cash flow": "Tasks' cash flows",
  "Unit cost": "Cost of",
  "Late penalty": "Late penalty",
  "NPV if not done": "NPV if not done",
  Synergy: "Synergy",
};

/** The sources whose amounts are present values as they stand. */
const DISCOUNTED: readonly CashFlow["source"][] = ["Benefits table", "NPV if not done"];

function linesOf({ portfolio: { calendar }, selected, flows }: Outcome): Line[] {
  const npvPeriods = new Map(selected.map(({ project }) => [project.id, project.npvPeriod]));
  const lines = new Map<string, Line>();
  const last = flows.reduce((most, { period, periods = 1 }) => Math.max(most, period + periods - 1), 1);
  const isSummed = selected.length * last > MAX_PROJECT_PERIODS;
  for (const { source, project: id, item: resource, period, periods = 1, amount, factor } of flows) {
    const npvPeriod = (source === "NPV" && npvPeriods.get(id)) || 1;
    const project = isSummed ? "All projects" : id;
    let item = ITEMS[source];
    if (source === "Unit cost") item += ` ${resource}`;
    if (source === "NPV")
      item += ` ${hasLabels(calendar) ? "" : "period "}${periodLabel(calendar, npvPeriod)}`;
    const key = JSON.stringify([project, item]);
    const line = lines.get(key) ?? { project, item, source, npvPeriod, amounts: new Map(), presentValue: 0 };
    for (let t = period; t < period + periods; t++) line.amounts.set(t, (line.amounts.get(t) ?? 0) + amount);
    line.presentValue += amount * factor;
    lines.set(key, line);
  }
  return [...lines.values()];
}

/** The cells with the rate, the periods per year and a column's period. */
function termsOf(column: number): Record<"r" | "p" | "t", string> {
  const [r, p] = [addressOf(RATE_CELL, true), addressOf(PERIODS_A_YEAR_CELL, true)];
  return { r, p, t: addressOf(area(PERIOD_ROW, column)) };
}

/** v(t), worked out on the sheet from the rate, unless the factors were typed. */
function factorCell(discounting: Discounting, period: number, column: number): SheetCell {
  const value = discountFactor(discounting, period);
  if (discounting.factors || period === 0) return value;
  const { r, p, t } = termsOf(column);
  const formula = {
    end: `=(1+${r})^(-${t}/${p})`,
    start: `=(1+${r})^(-(${t}-1)/${p})`,
    mid: `=(1+${r})^(-(${t}-0.5)/${p})`,
    continuous: `=EXP(-${r}*${t}/${p})`,
  }[discounting.convention];
  return { formula, value };
}

/** The factor for money that is paid as a period begins. */
function openingCell(discounting: Discounting, period: number, column: number): SheetCell {
  const value = openingFactor(discounting, period);
  if (discounting.factors || period === 0) return value;
  const { r, p, t } = termsOf(column);
  const isContinuous = discounting.convention === "continuous";
  return { formula: isContinuous ? `=EXP(-${r}*(${t}-1)/${p})` : `=(1+${r})^(-(${t}-1)/${p})`, value };
}

function addOpeningFactors(sheet: SheetBuilder, discounting: Discounting, periods: number[]): void {
  const factors = periods.map((period, j) => openingCell(discounting, period, FIRST_PERIOD_COLUMN + j));
  sheet.put(OPENING_ROW, VALUE_COLUMN, ["For initial costs", ...factors], FACTOR_STYLE);
}

function addFactors(sheet: SheetBuilder, discounting: Discounting, periods: number[]): void {
  const factors = periods.map((period, j) => factorCell(discounting, period, FIRST_PERIOD_COLUMN + j));
  sheet.put(PERIOD_ROW, VALUE_COLUMN, ["Period", ...periods], {
    ...STYLES.muted,
    align: "right",
    numberFormat: FORMATS.whole,
  });
  sheet.put(FACTOR_ROW, VALUE_COLUMN, ["Discount factor", ...factors], FACTOR_STYLE);
  if (discounting.factors) return;
  sheet.put(RATE_CELL.row, RATE_CELL.column - 2, ["Discount rate", null, discounting.rate]);
  sheet.put(PERIODS_A_YEAR_CELL.row, RATE_CELL.column - 2, [
    "Periods per year",
    null,
    discounting.periodsPerYear,
  ]);
  sheet.style(RATE_CELL, { numberFormat: FORMATS.rate });
}

/** The sum of this sheet beside the NPV on the Plan sheet, and whether they agree. */
function addCheck(sheet: SheetBuilder, total: Formula, reported: Formula, format: string): void {
  const [sum, npv] = [TOTAL_ROW, PLAN_ROW].map((row) => addressOf(area(row, VALUE_COLUMN)));
  // To four decimals, unless the NPV is so large that rounding in the sum would show there.
  const decimals = Math.min(4, 10 - Math.ceil(Math.log10(1 + Math.abs(reported.value))));
  const formula = `=IF(ROUND(${sum}-${npv},${decimals})=0,"Agrees","DIFFERS")`;
  const agree = Math.abs(total.value - reported.value) < 0.5 / 10 ** decimals;
  sheet.put(TOTAL_ROW, 0, ["Sum of present values", null, null, total]);
  sheet.put(PLAN_ROW, 0, ["NPV on the Plan sheet", null, null, reported]);
  sheet.put(CHECK_ROW, 0, ["Check", null, null, { formula, value: agree ? "Agrees" : "DIFFERS" }]);
  sheet.style(area(TOTAL_ROW, 0, 3, VALUE_COLUMN + 1), { fill: COLORS.band });
  sheet.style(area(TOTAL_ROW, VALUE_COLUMN, 3), { bold: true, align: "right", numberFormat: format });
}

/** A line under the total, which is no part of it. */
type Memorandum = Pick<Line, "item" | "amounts">;

function amountIn({ amounts }: Memorandum, { first, last }: Year): number {
  return sumOf(periodsFrom(first === 1 ? 0 : first, last).map((period) => amounts.get(period) ?? 0));
}

/** The cash among lines that are not all cash, and the spend that counts against a budget but not against the NPV. */
function memorandaOf({ portfolio, selected, review }: Outcome, lines: Line[]): Memorandum[] {
  const cash = new Map<number, number>();
  for (const { amounts } of lines.filter((line) => !isDiscounted(line)))
    for (const [period, amount] of amounts) cash.set(period, (cash.get(period) ?? 0) + amount);
  const loads = loadsOf(portfolio, selected);
  const { presentation, resources } = portfolio;
  // The years of a Solver sheet are no periods, and so have no columns here.
  const budgets = review.spending().ownYears ? [] : (presentation?.budgets ?? []);
  const spend = resources.flatMap(({ id, unitCost }, k) => {
    if (unitCost !== 0 || !budgets.some(({ resource }) => resource === id)) return [];
    const amounts = new Map(loads[k].flatMap((load, t) => (load === 0 ? [] : [[t + 1, -load] as const])));
    return { item: `${id} spent, as counted against its limit`, amounts };
  });
  return [
    ...(lines.some(isDiscounted) ? [{ item: "Cash in the lines above", amounts: cash }] : []),
    ...spend,
  ].filter(({ amounts }) => amounts.size > 0);
}

function addMemoranda(sheet: SheetBuilder, memoranda: Memorandum[], periods: number[], years: Year[]): void {
  if (memoranda.length === 0) return;
  sheet.heading("For information: not added to the total");
  const rows = memoranda.map((line) => [
    ...periods.map((period) => line.amounts.get(period)),
    ...years.map((year) => amountIn(line, year)),
  ]);
  rows.forEach((figures, i) =>
    sheet.put(sheet.row + i, 0, [memoranda[i].item, null, null, null, ...figures]),
  );
  const figures = rows.flat().filter((figure) => figure !== undefined);
  const width = Math.max(...figures.map((figure) => figureWidth(figure, decimalsFor(figures))));
  rows[0].forEach((_, j) => sheet.widen(FIRST_PERIOD_COLUMN + j, width));
  sheet.style(area(sheet.row, FIRST_PERIOD_COLUMN, rows.length, rows[0].length), {
    numberFormat: amountFormat(figures),
    align: "right",
  });
}

export function cashFlowSheet(outcome: Outcome, namer: SheetNamer): Sheet {
  const { portfolio, plan, flows, projects } = outcome;
  const lines = linesOf(outcome);
  const memoranda = memorandaOf(outcome, lines);
  const hasInitialCosts = lines.some(({ source }) => source === "Initial cost");
  const first = flows.some(({ period }) => period === 0) ? 0 : 1;
  const last = Math.max(
    flows.reduce((most, { period, periods = 1 }) => Math.max(most, period + periods - 1), 1),
    lines.reduce((most, { npvPeriod }) => Math.max(most, npvPeriod), 1),
    ...memoranda.flatMap(({ amounts }) => [...amounts.keys()]),
  );
  const periods = periodsFrom(first, last);
  const across = (row: number, absolute = false): string =>
    addressOf(area(row, FIRST_PERIOD_COLUMN, 1, periods.length), absolute);
  const presentValueCell = ({ source, npvPeriod, presentValue: value }: Line, row: number): SheetCell => {
    if (DISCOUNTED.includes(source)) return { formula: `=SUM(${across(row)})`, value };
    const rebased =
      source === "NPV"
        ? `/${addressOf(area(FACTOR_ROW, FIRST_PERIOD_COLUMN + npvPeriod - first), true)}`
        : "";
    const factors = across(source === "Initial cost" ? OPENING_ROW : FACTOR_ROW, true);
    return { formula: `=SUMPRODUCT(${across(row)},${factors})${rebased}`, value };
  };
  const names = new Map(
    projects.map(({ project, planned }) => [project.id, withChoice(project.name ?? "", planned)]),
  );
  const cash = lines.filter((line) => !isDiscounted(line));
  // Only cash can be added up within a period.
  const isAllCash = cash.length === lines.length;
  const years = yearsToTotal(portfolio, last);

  const sheet = new SheetBuilder("Cash flow", namer("Cash flow"));
  const about = [
    isAllCash
      ? "Every amount behind the NPV, in the period in which it falls."
      : `What makes up the NPV. ${cash.length > 0 ? "An NPV or a discounted benefit is" : "These were typed as present values, and are"} not cash, so no period's total counts ${cash.length > 0 ? "it" : "them"}.`,
    ...(hasInitialCosts ? ["An initial cost is paid as its period begins."] : []),
  ];
  sheet.title(
    isAllCash ? "Cash flow" : cash.length > 0 ? "Cash flow and present values" : "Present values",
    withUnits(about.join(" "), portfolio),
  );
  addFactors(sheet, portfolio.discounting, periods);
  if (hasInitialCosts) addOpeningFactors(sheet, portfolio.discounting, periods);
  sheet.row = (hasInitialCosts ? OPENING_ROW : FACTOR_ROW) + 1;
  const table = sheet.table(lines, [
    { header: "Project", cell: ({ project }) => project || "Done projects" },
    { header: "Name", cell: ({ project }) => names.get(project) },
    { header: "Item", cell: ({ item }) => item },
    {
      header: "Present value",
      cell: presentValueCell,
      format: "amount",
      total: true,
      style: { bold: true },
      width: 16,
    },
    ...periods.map((period): Column<Line> => ({
      header: periodHeader(portfolio.calendar, period),
      cell: ({ amounts }) => amounts.get(period),
      format: "amount",
      total: isAllCash,
    })),
    ...(cash.length > 0 ? years : []).map((year) => ({
      ...yearColumn(year, (line: Line) => (isDiscounted(line) ? null : amountIn(line, year) || null)),
      total: true,
    })),
  ]);
  const totalRow = sheet.row - 1;
  addMemoranda(sheet, memoranda, periods, cash.length > 0 ? years : []);
  sheet.freeze(table, 1);
  const value = lines.reduce((sum, { presentValue }) => sum + presentValue, 0);
  addCheck(
    sheet,
    { formula: `=${addressOf(area(totalRow, VALUE_COLUMN))}`, value },
    { formula: `=${referenceOf(namer(PLAN_ROLE), NPV_CELL)}`, value: plan.npv },
    table.amounts,
  );
  return sheet.build();
}
