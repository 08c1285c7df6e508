// The Summary's tables. Each has a greatest length, so that the page holds any portfolio.
import { slackOf } from "../../analysis/balances";
import { hedged } from "../../analysis/better-plan";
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
import { clipped, COLORS, STYLES } from "../look";
import type { SheetCell } from "../sheet";

/** The tables on the left share these columns. */
export const LEFT = { columns: 6, name: 34, figure: 11 };
const MAX_ROWS = 7;
const CHART_ROWS = 9;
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
  const against: Column<YearSpend>[] = [
    { header: "Budget", cell: ({ budget }) => budget, format: "amount", total: true },
    {
      header: "Used",
      cell: ({ spend, budget }, row) => shareCell(row, [1, 2], [spend, budget!]),
      format: SHARE,
    },
    rows[0].balance === null
      ? {
          header: "Unspent",
          cell: ({ spend, budget }) => slackOf(budget!, spend),
          format: "amount",
          total: true,
        }
      : { header: "Carried on", cell: ({ balance }) => balance, format: "amount" },
  ];
  const table = sheet.table(rows, [
    nameColumn("Year", ({ year }) => capitalised(year)),
    { header: "Spend", cell: ({ spend }) => spend, format: "amount", total: true },
    ...(hasBudget ? against : []),
  ]);
  widened(sheet, table);
  const totals = [sumOf(rows.map(({ spend }) => spend)), sumOf(rows.map(({ budget }) => budget ?? 0))];
  if (hasBudget) sheet.put(sheet.row - 1, 3, [shareCell(sheet.row - 1, [1, 2], totals)]);
  return () => {
    if (rows.length === 1) return;
    sheet.chart({
      name: "Spend by year",
      kind: "columns",
      title: withUnit(headline.spendName, headline.spendUnit),
      at: area(top, 0, CHART_ROWS, LEFT.columns),
      categories: table.column(0),
      series: [
        { name: "Spend", values: table.column(1), color: COLORS.bar },
        ...(hasBudget ? [{ name: "Budget", values: table.column(2), color: COLORS.rule }] : []),
      ],
      valueAxis: {
        ...(rows.every(({ spend }) => spend >= 0) && { min: 0 }),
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

export function addGroups(sheet: SheetBuilder, { by, groups, headline }: PlanSummary): void {
  const rows = withOthers(groups);
  const outOf = (some: Group[]): string =>
    `${figureInWords(sumOf(some.map((each) => each.fundedProjects)))} of ${figureInWords(sumOf(some.map((each) => each.projects)))}`;
  const money: Column<Group>[] = [
    { header: "Requested", cell: ({ requested }) => requested, format: "amount", total: true },
    { header: "Funded", cell: ({ funded }) => funded, format: "amount", total: true },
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
    { header: "Projects", cell: (group) => outOf([group]), format: "@_)" },
    {
      header: clipped(`${headline.valueName} added`, 16),
      cell: ({ value }) => value,
      format: "amount",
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
  return price ?? (certainty === "exact" ? "Cannot be done" : "None found");
}

export function leftOutInWords(review: Review, { reason, drops = [] }: LeftOutProject): string {
  const names = drops.map((id) => review.nameOf(id));
  return `${capitalised(reason)}.${names.length > 0 ? ` It would displace ${someInWords(names, 3)}.` : ""}`;
}

/** Across the whole page, which is `columns` wide. */
export function addLeftOut(sheet: SheetBuilder, review: Review, summary: PlanSummary, columns: number): void {
  const { leftOut, headline } = summary;
  const isPriced = leftOut.some(({ price }) => price !== undefined);
  const price: Column<LeftOutProject> = {
    header: "Price",
    cell: priceCell,
    format: "amount",
    style: { bold: true },
    width: 15,
  };
  const { header, body, amounts } = sheet.table(leftOut, [
    nameColumn("Project", ({ name, option }) => withChoice(name, { option })),
    { header: "Cost", cell: ({ cost }) => cost, format: "amount" },
    { header: clipped(headline.valueName, 16), cell: ({ value }) => value, format: "amount" },
    ...(isPriced ? [price] : []),
  ]);
  const left = header.columns;
  sheet.style(area(header.row, left, 1, columns - left), STYLES.header);
  sheet.put(header.row, left, ["Why it is left out"]);
  sheet.style(area(header.row, left, 1 + body.rows), { align: "left", indent: 1 });
  const room = Math.floor(1.1 * sheet.widthOf(left, columns - left));
  leftOut.forEach((project, i) => {
    sheet.put(body.row + i, left, [clipped(leftOutInWords(review, project), room)]);
    const hedge = hedged(project.certainty ?? "exact", "");
    if (isPriced && hedge)
      sheet.style(area(body.row + i, 3), {
        numberFormat: `"${hedge}"${amounts.replace('"–"', `"${hedge}"0`)}`,
      });
  });
}
