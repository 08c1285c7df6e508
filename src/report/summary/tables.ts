// The Summary's tables. Each has a greatest length, so that the page holds any portfolio.
import { slackOf } from "../../analysis/balances";
import { sumOf } from "../../analysis/limits";
import type { Group } from "../../analysis/summary/groups";
import type { Review } from "../../analysis/summary/review";
import type { LeftOutProject, PlanSummary, YearSpend } from "../../analysis/summary/summary";
import { withChoice } from "../../analysis/words";
import { withUnit } from "../../model/money";
import { capitalised, counted, figureInWords } from "../../model/words";
import { addressOf, area } from "../areas";
import type { Column, SheetBuilder, Table } from "../builder";
import { someInWords } from "../front-rows";
import { clipped, COLORS, rounded, STYLES } from "../look";
import type { Series, SheetCell } from "../sheet";

/** The tables on the left share these columns. */
export const LEFT = { columns: 6, name: 30, figure: 10.5 };
const MAX_ROWS = 7;
const CHART_ROWS = 11;
const SHARE = '0%_);(0%);"–"_)';

const nameColumn = <Item>(header: string, name: (item: Item) => string): Column<Item> => ({
  header: clipped(header, LEFT.name),
  cell: (item) => clipped(name(item), LEFT.name),
  width: LEFT.name,
});

/** The share that one column of a row is of another. */
function shareCell(row: number, [part, whole]: number[], [amount, of]: number[]): SheetCell {
  const [a, b] = [part, whole].map((column) => addressOf(area(row, column)));
  return of > 0 ? { formula: `=${a}/${b}`, value: amount / of } : null;
}

/** Carries a table's header and total lines across the left of the page. */
function widened(sheet: SheetBuilder, { header, body }: Table): void {
  sheet.style(area(header.row, 0, 1, LEFT.columns), STYLES.header);
  sheet.style(area(body.row + body.rows, 0, 1, LEFT.columns), STYLES.total);
}

/** Many years are shown several to a row. */
function merged(years: YearSpend[]): YearSpend[] {
  const step = Math.ceil(years.length / MAX_ROWS);
  return years.flatMap((first, y) => {
    const some = y % step === 0 ? years.slice(y, y + step) : [];
    if (some.length < 2) return some;
    return {
      year: `${first.year} to ${some.at(-1)!.year}`,
      spend: sumOf(some.map(({ spend }) => spend)),
      budget: first.budget === null ? null : sumOf(some.map(({ budget }) => budget!)),
      balance: some.at(-1)!.balance,
    };
  });
}

/** Under its heading. Gives what draws the chart, which must wait until the columns have their widths. */
export function addYears(sheet: SheetBuilder, { years, headline }: PlanSummary): () => void {
  const rows = merged(years);
  const hasBudget = rows[0].budget !== null;
  const top = sheet.row;
  // One year makes no chart.
  if (rows.length > 1) sheet.row += CHART_ROWS;
  const figure = (
    header: string,
    cell: (year: YearSpend) => number | null,
    total = true,
  ): Column<YearSpend> => ({
    header,
    cell,
    format: "rounded",
    total,
  });
  const broughtIn = (year: YearSpend): number => rows[rows.indexOf(year) - 1]?.balance ?? 0;
  const [budget, spend] = [figure("Budget", (year) => year.budget), figure("Spend", (year) => year.spend)];
  const available = figure("Available", (year) => year.budget! + broughtIn(year), false);
  const used: Column<YearSpend> = {
    header: "Used",
    cell: (year, row) => shareCell(row, [2, 1], [year.spend, year.budget!]),
    format: SHARE,
  };
  // Beside a balance, spend may pass the year's own budget, and would look like a breach.
  const limit = rows[0].balance === null ? budget : available;
  const figures = !hasBudget
    ? [spend]
    : limit === budget
      ? [budget, spend, used, figure("Unspent", (year) => slackOf(year.budget!, year.spend))]
      : [
          budget,
          figure("Brought in", broughtIn, false),
          available,
          spend,
          figure("Carried on", (year) => year.balance, false),
        ];
  const table = sheet.table(rows, [nameColumn("Year", ({ year }) => capitalised(year)), ...figures]);
  widened(sheet, table);
  const totals = [sumOf(rows.map((year) => year.spend)), sumOf(rows.map((year) => year.budget ?? 0))];
  if (figures.includes(used)) sheet.put(sheet.row - 1, 3, [shareCell(sheet.row - 1, [2, 1], totals)]);
  const seriesOf = (column: Column<YearSpend>, color: string): Series => ({
    name: String(column.header),
    values: table.column(1 + figures.indexOf(column)),
    color,
  });
  return () => {
    if (rows.length === 1) return;
    sheet.chart({
      name: "Spend by year",
      kind: "columns",
      title: withUnit(headline.spendName, headline.spendUnit),
      at: area(top, 0, CHART_ROWS, LEFT.columns),
      categories: table.column(0),
      series: [...(hasBudget ? [seriesOf(limit, COLORS.rule)] : []), seriesOf(spend, COLORS.bar)],
      valueAxis: {
        ...(rows.every((year) => year.spend >= 0) && { min: 0 }),
        numberFormat: Math.max(...totals) >= 10 * rows.length ? "#,##0" : "General",
      },
      legend: hasBudget,
    });
  };
}

function withOthers(groups: Group[]): Group[] {
  if (groups.length <= MAX_ROWS) return groups;
  const rest = groups.slice(MAX_ROWS - 1);
  const sum = (key: Exclude<keyof Group, "name">): number => sumOf(rest.map((group) => group[key]));
  return [
    ...groups.slice(0, MAX_ROWS - 1),
    {
      name: counted(rest.length, "other"),
      requested: sum("requested"),
      funded: sum("funded"),
      projects: sum("projects"),
      fundedProjects: sum("fundedProjects"),
      value: sum("value"),
    },
  ];
}

export function addGroups(
  sheet: SheetBuilder,
  { by, groups, headline, ungrouped }: PlanSummary,
  rest: string,
): void {
  const none = { requested: 0, funded: 0, projects: 0, fundedProjects: 0 };
  const rows = [
    ...withOthers(groups),
    ...(ungrouped === 0 ? [] : [{ ...none, name: rest, value: ungrouped }]),
  ];
  const outOf = (some: Group[]): string =>
    `${figureInWords(sumOf(some.map((each) => each.fundedProjects)))} of ${figureInWords(sumOf(some.map((each) => each.projects)))}`;
  const money: Column<Group>[] = [
    { header: "Requested", cell: ({ requested }) => requested, format: "rounded", total: true },
    { header: "Funded", cell: ({ funded }) => funded, format: "rounded", total: true },
    {
      header: "Share",
      cell: ({ funded, requested }, row) => shareCell(row, [2, 1], [funded, requested]),
      format: SHARE,
    },
  ];
  const hasMoney = rows.some(({ requested }) => requested !== 0);
  const table = sheet.table(rows, [
    nameColumn(by, ({ name }) => name),
    ...(hasMoney ? money : []),
    { header: "Projects", cell: (group) => (group.projects > 0 ? outOf([group]) : null), format: "@_)" },
    {
      header: clipped(headline.valueName, 16),
      cell: ({ value }) => value,
      format: "rounded",
      total: true,
    },
  ]);
  widened(sheet, table);
  const totals = [sumOf(rows.map(({ funded }) => funded)), sumOf(rows.map(({ requested }) => requested))];
  const row = sheet.row - 1;
  sheet.put(row, hasMoney ? 3 : 1, [...(hasMoney ? [shareCell(row, [2, 1], totals)] : []), outOf(rows)]);
}

function priceCell({ price, certainty }: LeftOutProject): SheetCell {
  if (price === undefined) return null;
  return price ?? (certainty === "exact" ? "Not possible" : "None found");
}

const hedgeOf = ({ certainty = "exact" }: LeftOutProject): string =>
  certainty === "exact" ? "" : `${certainty} `;

/** `at most 116`. */
export function priceInWords(project: LeftOutProject): SheetCell {
  const { price } = project;
  return typeof price === "number"
    ? hedgeOf(project) + figureInWords(rounded([price, project.value, project.cost])[0])
    : priceCell(project);
}

export function leftOutInWords(review: Review, { reason, drops = [] }: LeftOutProject): string {
  const names = drops.map((id) => review.nameOf(id));
  return `${capitalised(reason)}.${names.length > 0 ? ` It would displace ${someInWords(names, 2)}.` : ""}`;
}

/** Across the whole page, which is `columns` wide. */
export function addLeftOut(sheet: SheetBuilder, review: Review, summary: PlanSummary, columns: number): void {
  const { leftOut, headline } = summary;
  const isPriced = leftOut.some(({ price }) => price !== undefined);
  const price: Column<LeftOutProject> = {
    header: "Price",
    cell: priceCell,
    format: "rounded",
    style: { bold: true },
    width: 13,
  };
  const { header, body, amounts } = sheet.table(leftOut, [
    nameColumn("Project", ({ name, option }) => withChoice(name, { option })),
    { header: "Cost", cell: ({ cost }) => cost, format: "rounded" },
    { header: clipped(headline.valueName, 16), cell: ({ value }) => value, format: "rounded" },
    ...(isPriced ? [price] : []),
  ]);
  const left = header.columns;
  sheet.style(area(header.row, left, 1, columns - left), STYLES.header);
  sheet.put(header.row, left, ["Why it is left out"]);
  sheet.style(area(header.row, left, 1 + body.rows), { align: "left", indent: 1 });
  const room = Math.floor(1.1 * sheet.widthOf(left, columns - left));
  leftOut.forEach((project, i) => {
    sheet.put(body.row + i, left, [clipped(leftOutInWords(review, project), room)]);
    const hedge = hedgeOf(project);
    if (isPriced && hedge)
      sheet.style(area(body.row + i, 3), {
        numberFormat: `"${hedge}"${amounts.replace('"–"', `"${hedge}"0`)}`,
      });
  });
}
