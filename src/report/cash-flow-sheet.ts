import type { CashFlow } from "../model/cash-flows";
import { discountFactor } from "../model/discount";
import type { Discounting } from "../model/portfolio";
import { addressOf, area, referenceOf } from "./areas";
import { SheetBuilder, type Column } from "./builder";
import { COLORS, FORMATS, STYLES } from "./look";
import type { Outcome } from "./outcome";
import { periodHeader, periodsFrom } from "./periods";
import { NPV_CELL, PLAN_ROLE } from "./plan-sheet";
import type { Sheet, SheetCell, SheetNamer } from "./sheet";

/** One kind of money of one project. */
interface Line {
  project: string;
  item: string;
  source: CashFlow["source"];
  amounts: Map<number, number>;
  presentValue: number;
}

type Formula = { formula: string; value: number };

const VALUE_COLUMN = 3;
const FIRST_PERIOD_COLUMN = 4;
const [TOTAL_ROW, PLAN_ROW, CHECK_ROW, PERIOD_ROW, FACTOR_ROW] = [3, 4, 5, 6, 7];
const RATE_CELL = area(TOTAL_ROW, FIRST_PERIOD_COLUMN + 3);
const PERIODS_A_YEAR_CELL = area(PLAN_ROW, FIRST_PERIOD_COLUMN + 3);

const ITEMS: Record<CashFlow["source"], string> = {
  Benefit: "Benefit",
  NPV: "NPV if started in period 1",
  "Benefits table": "Benefit, already discounted",
  "Cash flow": "Cash flow",
  "Task cash flow": "Tasks' cash flows",
  "Unit cost": "Cost of",
  Synergy: "Synergy",
};

function linesOf(flows: readonly CashFlow[]): Line[] {
  const lines = new Map<string, Line>();
  for (const { source, project, item: resource, period, amount, factor } of flows) {
    const item = source === "Unit cost" ? `${ITEMS[source]} ${resource}` : ITEMS[source];
    const key = JSON.stringify([project, item]);
    const line = lines.get(key) ?? { project, item, source, amounts: new Map(), presentValue: 0 };
    line.amounts.set(period, (line.amounts.get(period) ?? 0) + amount);
    line.presentValue += amount * factor;
    lines.set(key, line);
  }
  return [...lines.values()];
}

/** v(t), worked out on the sheet from the rate, unless the factors were typed. */
function factorCell(discounting: Discounting, period: number, column: number): SheetCell {
  const value = discountFactor(discounting, period);
  if (discounting.factors || period === 0) return value;
  const [r, p] = [addressOf(RATE_CELL, true), addressOf(PERIODS_A_YEAR_CELL, true)];
  const t = addressOf(area(PERIOD_ROW, column));
  const formula = {
    end: `=(1+${r})^(-${t}/${p})`,
    start: `=(1+${r})^(-(${t}-1)/${p})`,
    mid: `=(1+${r})^(-(${t}-0.5)/${p})`,
    continuous: `=EXP(-${r}*${t}/${p})`,
  }[discounting.convention];
  return { formula, value };
}

function addFactors(sheet: SheetBuilder, discounting: Discounting, periods: number[]): void {
  const factors = periods.map((period, j) => factorCell(discounting, period, FIRST_PERIOD_COLUMN + j));
  sheet.put(PERIOD_ROW, VALUE_COLUMN, ["Period", ...periods], {
    ...STYLES.muted,
    align: "right",
    numberFormat: FORMATS.whole,
  });
  sheet.put(FACTOR_ROW, VALUE_COLUMN, ["Discount factor", ...factors], {
    ...STYLES.muted,
    align: "right",
    numberFormat: FORMATS.factor,
  });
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

export function cashFlowSheet({ portfolio, plan, flows }: Outcome, namer: SheetNamer): Sheet {
  const lines = linesOf(flows);
  const first = flows.some(({ period }) => period === 0) ? 0 : 1;
  const periods = periodsFrom(
    first,
    flows.reduce((last, { period }) => Math.max(last, period), 1),
  );
  const across = (row: number, absolute = false): string =>
    addressOf(area(row, FIRST_PERIOD_COLUMN, 1, periods.length), absolute);
  const presentValueCell = ({ source, presentValue: value }: Line, row: number): SheetCell => {
    if (source === "Benefits table") return { formula: `=SUM(${across(row)})`, value };
    const rebased =
      source === "NPV" ? `/${addressOf(area(FACTOR_ROW, FIRST_PERIOD_COLUMN + 1 - first), true)}` : "";
    return { formula: `=SUMPRODUCT(${across(row)},${across(FACTOR_ROW, true)})${rebased}`, value };
  };
  const names = new Map(portfolio.projects.map(({ id, name }) => [id, name]));
  // Cash and figures that are discounted already cannot be added up within a period.
  const alike =
    new Set(lines.map(({ source }) => (source === "NPV" || source === "Benefits table" ? source : "")))
      .size === 1;

  const sheet = new SheetBuilder("Cash flow", namer("Cash flow"));
  sheet.title(
    "Cash flow",
    "Every amount behind the NPV, in the period in which it falls. Present values are live formulas.",
  );
  addFactors(sheet, portfolio.discounting, periods);
  sheet.row = FACTOR_ROW + 1;
  const table = sheet.table(lines, [
    { header: "Project", cell: ({ project }) => project },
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
      total: alike,
    })),
  ]);
  sheet.freeze(table, 1);
  const value = lines.reduce((sum, { presentValue }) => sum + presentValue, 0);
  addCheck(
    sheet,
    { formula: `=${addressOf(area(sheet.row - 1, VALUE_COLUMN))}`, value },
    { formula: `=${referenceOf(namer(PLAN_ROLE), NPV_CELL)}`, value: plan.npv },
    table.amounts,
  );
  return sheet.build();
}
