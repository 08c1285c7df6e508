import { hedged } from "../analysis/better-plan";
import { alteredInWords, difference } from "../analysis/changes";
import { describeLimit, limitCalled, scaled, sumOf, whenInWords } from "../analysis/limits";
import type { Step, Sweep, Worth } from "../analysis/sweep";
import { senseOf, valueOf } from "../model/objectives";
import { hasSchedule } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { isShare } from "../model/rules";
import { capitalised, figureInWords } from "../model/words";
import { addSentences, addWarnings, idsWithNames } from "./analysis-parts";
import { SheetBuilder, type Column, type Table } from "./builder";
import { COLORS, FORMATS } from "./look";
import type { Chart, Report, SheetNamer } from "./sheet";
import { statusInWords } from "./wording";

const SWEEP_ROLE = "Sweep";

/** Excel's limit is 255. */
const WIDEST_LIST = 200;

/** Text that is shown whole on one line. */
export function listColumn<Item>(
  header: string,
  items: readonly Item[],
  cell: (item: Item) => string,
): Column<Item> {
  const longest = items.reduce((most, item) => Math.max(most, cell(item).length), 14);
  return { header, cell, width: Math.min(WIDEST_LIST, longest + 2) };
}

export function bindsInWords({ calendar, horizon }: Portfolio, { binds }: Worth): string {
  if (binds.length === 0) return "nowhere";
  return binds[0] === 0 || horizon === 1 ? "in all" : whenInWords(calendar, binds);
}

/** `NPV gained`, `Capex saved`. */
export function gainInWords({ objective, figure }: Pick<Sweep, "objective" | "figure">): string {
  return `${figure} ${senseOf(objective) > 0 ? "gained" : "saved"}`;
}

/** `proven`, `at least` or `about`. */
export function certaintyInWords({ certainty }: Pick<Worth, "certainty">): string {
  return certainty === "exact" ? "proven" : certainty;
}

/** `147.0 more` or `about 12.5 less`; empty for the present limit, and where there is no plan. */
export function againstNow({ objective, base }: Sweep, { plan, certainty }: Step): string {
  if (!certainty || plan === base) return "";
  const change = difference(valueOf(objective, base), valueOf(objective, plan));
  const size =
    change === 0 ? "the same" : `${figureInWords(Math.abs(change))} ${change > 0 ? "more" : "less"}`;
  return hedged(certainty, size);
}

/** The projects whose option or amount differs from the step before. */
export function alteredAt({ changes }: Pick<Step, "changes">): string[] {
  return alteredInWords(changes ?? {});
}

function alteredColumns<Item extends Pick<Step, "changes">>(items: readonly Item[]): Column<Item>[] {
  const isUsed = items.some((item) => alteredAt(item).length > 0);
  return isUsed ? [listColumn("Change", items, (item) => alteredAt(item).join(", "))] : [];
}

function addSteps(sheet: SheetBuilder, portfolio: Portfolio, sweep: Sweep): Table {
  const { resource, objective, figure, base, steps } = sweep;
  const [rule] = limitCalled(portfolio, resource).rules;
  const limitAt = ({ scale }: Step): number => {
    const limit = limitCalled(scaled(portfolio, resource, scale), resource);
    return limit.resource ? sumOf(limit.resource.capacity) : limit.rules[0].value;
  };
  const measured = (step: Step): number | null =>
    hasSchedule(step.plan) ? valueOf(objective, step.plan) : null;
  const isWhole = steps.every(({ scale }) => Number.isInteger(Number((scale * 100).toPrecision(12))));
  const table = sheet.table(steps, [
    { header: "Limit", cell: ({ scale }) => scale, format: isWhole ? "0%_)" : FORMATS.percent },
    {
      header: rule ? "Value" : "Capacity in all",
      cell: limitAt,
      format: rule && isShare(rule) ? FORMATS.percent : "amount",
    },
    { header: figure, cell: measured, format: "amount", style: { bold: true } },
    {
      header: "Against now",
      cell: (step) =>
        hasSchedule(base) && hasSchedule(step.plan)
          ? difference(valueOf(objective, base), measured(step)!)
          : null,
      format: "amount",
    },
    listColumn("How sure", steps, (step) => {
      const status = capitalised(statusInWords({ objectives: [objective] }, step.plan));
      return (step.certainty ?? "exact") === "exact" ? status : `${status}; ${againstNow(sweep, step)}`;
    }),
    listColumn("Enter", steps, ({ changes }) => idsWithNames(portfolio, changes?.added)),
    listColumn("Leave", steps, ({ changes }) => idsWithNames(portfolio, changes?.dropped)),
    ...alteredColumns(steps),
    ...(figure === "NPV"
      ? []
      : [
          {
            header: "NPV",
            cell: ({ plan }) => (hasSchedule(plan) ? plan.npv : null),
            format: "amount",
          } satisfies Column<Step>,
        ]),
  ]);
  const now = steps.findIndex(({ scale }) => scale === 1);
  if (now >= 0) sheet.style({ ...table.body, row: table.body.row + now, rows: 1 }, { fill: COLORS.band });
  addSentences(sheet, ["Enter and Leave compare each step with the one above it."]);
  return table;
}

function addWorth(sheet: SheetBuilder, portfolio: Portfolio, sweep: Sweep, worth: readonly Worth[]): void {
  if (worth.length === 0) return;
  sheet.heading("What 10% more of each resource is worth");
  sheet.table(worth, [
    { header: "Resource", cell: ({ resource }) => resource },
    { header: "Highest use", cell: ({ peak }) => peak, format: FORMATS.percent },
    {
      header: gainInWords(sweep),
      cell: ({ gain }) => gain,
      format: "amount",
      style: { bold: true },
    },
    {
      header: "Figure is",
      cell: (each) => capitalised(certaintyInWords(each)),
      style: { align: "center" },
      width: 12,
    },
    listColumn("Binding", worth, (each) => capitalised(bindsInWords(portfolio, each))),
    listColumn("Enter", worth, ({ changes }) => idsWithNames(portfolio, changes.added)),
    listColumn("Leave", worth, ({ changes }) => idsWithNames(portfolio, changes.dropped)),
    ...alteredColumns(worth),
  ]);
  addSentences(sheet, [
    "A limit is binding where it is used to the full, or where the plan with 10% more uses some of the extra.",
  ]);
}

/** A line chart spaces its points evenly, which is true only of even steps. */
function chartOf({ resource, figure, steps }: Sweep, table: Table, at: Chart["at"]): Chart {
  const gaps = steps.slice(1).map(({ scale }, i) => scale - steps[i].scale);
  const isEven = gaps.length > 0 && gaps.every((gap) => difference(gap, gaps[0]) === 0);
  const series = { name: figure, values: table.column(2), color: COLORS.bar };
  return {
    name: "Sweep",
    title: `${figure} against the limit on ${resource}`,
    at,
    legend: false,
    ...(isEven
      ? { kind: "lines", categories: table.column(0), series: [series] }
      : { kind: "scatter", series: [{ ...series, x: table.column(0) }] }),
    categoryAxis: { title: `${resource}, as a share of the present limit`, numberFormat: "0%" },
    valueAxis: { title: figure, numberFormat: table.amounts.replace('"–"', "0") },
  };
}

export function sweepReport(
  portfolio: Portfolio,
  sweep: Sweep,
  worth: readonly Worth[],
  namer: SheetNamer,
): Report {
  const limit = limitCalled(portfolio, sweep.resource);
  const sheet = new SheetBuilder(SWEEP_ROLE, namer(SWEEP_ROLE));
  sheet.title(
    limit.resource
      ? `What if there were more or less ${limit.name}?`
      : `What if ${limit.name} had another limit?`,
    `The present limit is ${describeLimit(limit)}.`,
  );
  const table = addSteps(sheet, portfolio, sweep);
  addWarnings(sheet, sweep.notes);
  addWorth(sheet, portfolio, sweep, worth);
  sheet.row++;
  if (sweep.steps.some(({ plan }) => hasSchedule(plan)))
    sheet.chart(chartOf(sweep, table, sheet.room(0, 80, 15)));
  return { sheets: [sheet.build()] };
}
