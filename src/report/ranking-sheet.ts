// Every project's value for money, and what the plan gains over funding down that list.
import { valueObjectiveOf } from "../analysis/headline";
import { sumOf } from "../analysis/limits";
import type { Swap } from "../analysis/ranking/gain";
import { rankingOf, type RankedProject, type Ranking } from "../analysis/summary/ranking";
import type { Review } from "../analysis/summary/review";
import { choiceInWords, figureName, valueName } from "../analysis/words";
import { hasSchedule } from "../model/plan";
import { capitalised, counted } from "../model/words";
import { addSentences } from "./analysis-parts";
import { addressOf, area } from "./areas";
import { SheetBuilder, type Column } from "./builder";
import { someInWords } from "./front-rows";
import { amountFormat, COLORS, FORMATS, STYLES } from "./look";
import type { Outcome } from "./outcome";
import { periodHeader } from "./periods";
import type { Sheet, SheetNamer } from "./sheet";
import { withUnits } from "./wording";

export const RANKING_ROLE = "Ranking";

const MAX_NAMED = 5;
const FIGURE_COLUMN = 3;

const SWAP_WORDS: Record<Swap["change"], string> = {
  added: "Added",
  dropped: "Dropped",
  altered: "Other option or amount",
  moved: "Rescheduled",
};

export interface BridgeStep {
  label: string;
  figure: number;
  /** The main projects behind it. */
  projects: string;
}

/** From the list's value to the plan's, by kind of swap. The steps add up to the plan's. */
export function bridgeOf(review: Review, comparison: NonNullable<Ranking["comparison"]>): BridgeStep[] {
  const { rankedValue, ranked, swaps, other } = comparison;
  const steps = Object.entries(SWAP_WORDS).flatMap(([change, label]) => {
    const some = swaps.filter((swap) => swap.change === change);
    const projects = someInWords(
      some.map(({ id }) => review.nameOf(id)),
      MAX_NAMED,
    );
    const figure = sumOf(some.map(({ gain }) => gain));
    return some.length > 0 ? { label: `${label}: ${counted(some.length, "project")}`, figure, projects } : [];
  });
  return [
    {
      label: `Funding down the list: ${counted(ranked.projects.length, "project")}`,
      figure: rankedValue,
      projects: "",
    },
    ...steps,
    ...(other === 0 ? [] : [{ label: "Synergies and change costs", figure: other, projects: "" }]),
  ];
}

/** Those that the portfolio has figures for. The sheet, the command line and PPSS.RANKING share them. */
export function rankingColumns(
  { portfolio }: Review,
  { projects, comparison }: Ranking,
): Column<RankedProject>[] {
  const objective = valueObjectiveOf(portfolio);
  const start = (period: number | null): string | number | null =>
    period && periodHeader(portfolio.calendar, period);
  const centred = { align: "center" } as const;
  const columns: (Column<RankedProject> | false)[] = [
    {
      header: "Rank",
      cell: ({ rank, status }) => rank ?? (status === "optional" ? null : capitalised(status)),
      style: { align: "left" },
    },
    { header: "Project", cell: ({ id }) => id },
    { header: "Name", cell: ({ id, name }) => (name === id ? null : name) },
    { header: "Cost", cell: ({ cost }) => cost, format: "rounded" },
    (objective === "NPV" || projects.some(({ npv }) => npv)) && {
      header: "NPV",
      cell: ({ npv }) => npv,
      format: "rounded",
    },
    projects.some(({ npv, value }) => npv !== value) && {
      header: objective === "NPV" ? "NPV added" : figureName(objective),
      cell: ({ value }) => value,
      format: "rounded",
    },
    {
      header: "Profitability index",
      cell: ({ index }) => index,
      format: FORMATS.index,
      style: { bold: true },
    },
    { header: "IRR", cell: ({ irr }) => irr, format: FORMATS.percent },
    { header: "Payback, years", cell: ({ payback }) => payback, format: FORMATS.years },
    { header: "Option, amount", cell: (project) => choiceInWords(project) || null },
    { header: "Start in the plan", cell: (project) => start(project.start) ?? "Left out", style: centred },
    !!comparison && {
      header: "Start by the list",
      cell: ({ rankedStart }) => start(rankedStart) ?? "Left out",
      style: centred,
    },
    { header: "Swap", cell: ({ swap }) => (swap ? SWAP_WORDS[swap.change] : null) },
    { header: "Gain", cell: ({ swap }) => swap?.gain ?? null, format: "rounded" },
  ];
  return columns.filter(
    (column, j): column is Column<RankedProject> =>
      column && (j <= FIGURE_COLUMN || projects.some((project, row) => column.cell(project, row) !== null)),
  );
}

function addBridge(
  sheet: SheetBuilder,
  review: Review,
  comparison: NonNullable<Ranking["comparison"]>,
): void {
  const { portfolio, plan } = review;
  const steps = bridgeOf(review, comparison);
  const top = sheet.row + 1;
  const figures = area(top + 1, FIGURE_COLUMN, steps.length);
  sheet.put(
    top,
    0,
    ["From the list to the plan", null, null, valueName(portfolio, portfolio.objectives[0])],
    STYLES.header,
  );
  steps.forEach(({ label, figure, projects }, i) =>
    sheet.put(top + 1 + i, 0, [label, null, null, figure, projects]),
  );
  const total = { formula: `=SUM(${addressOf(figures)})`, value: comparison.value };
  sheet.put(
    top + 1 + steps.length,
    0,
    [`The plan: ${counted(plan.projects.length, "project")}`, null, null, total],
    STYLES.total,
  );
  const numberFormat = amountFormat([comparison.value, ...steps.map(({ figure }) => figure)]);
  sheet.style({ ...figures, rows: steps.length + 1 }, { numberFormat, align: "right" });
  sheet.style(area(top, FIGURE_COLUMN), { align: "right", numberFormat: FORMATS.header });
  sheet.style({ ...figures, column: FIGURE_COLUMN + 1 }, { ...STYLES.muted, align: "left", indent: 1 });
  sheet.widen(FIGURE_COLUMN, Math.max(14, valueName(portfolio, portfolio.objectives[0]).length + 2));
  sheet.widen(FIGURE_COLUMN - 1, 24);
  sheet.row = top + steps.length + 3;
}

/** How the figures were made. */
export function rankingNotes(review: Review, { projects, comparison }: Ranking): string[] {
  const value = figureName(valueObjectiveOf(review.portfolio));
  const notes = [
    "Each project's figures are for doing it alone, from its earliest start.",
    review.appraisals().hasCosts
      ? `Its cost is its ${review.spending().name}, not discounted, and its profitability index is the ${value} that it adds for each 1 of cost.`
      : `No project costs money, so they are ranked by the ${value} that they add for their share of the limits.`,
    projects.every(({ irr, payback }) => irr === null && payback === null) &&
      "IRR and payback need an outlay and returns period by period, which an NPV or a single Benefit does not give.",
    comparison &&
      "The list takes mandatory work as planned, then funds each project in turn, with any that it needs, and skips those that do not fit.",
    comparison?.ranked.borrowed &&
      "The list alone found no way to meet the rules' minimums, so it keeps the projects by which the plan meets them. The gain may therefore be understated.",
  ];
  return notes.filter((note) => typeof note === "string");
}

/** Whether any project has a cost or a value to be ranked by. */
export function hasRanking({ plan, review }: Outcome): boolean {
  return hasSchedule(plan) && review.appraisals().all.some(({ cost, value }) => cost !== 0 || value !== 0);
}

export function rankingSheet(outcome: Outcome, namer: SheetNamer): Sheet {
  const { portfolio, plan, review } = outcome;
  const sheet = new SheetBuilder(RANKING_ROLE, namer(RANKING_ROLE));
  if (!hasRanking(outcome))
    return sheet
      .title("Ranking", hasSchedule(plan) ? "No project has a cost or a value." : "There is no plan.")
      .build();
  const ranking = rankingOf(review);
  sheet.title("Ranking", withUnits("Projects by value for money, beside the plan.", portfolio));
  addSentences(sheet, [ranking.verdict], STYLES.heading);
  if (ranking.comparison) addBridge(sheet, review, ranking.comparison);
  addSentences(sheet, [rankingNotes(review, ranking).join(" ")]);
  sheet.row++;
  const table = sheet.table(ranking.projects, rankingColumns(review, ranking));
  sheet.style(
    { ...table.body, row: table.body.row + table.body.rows - 1, rows: 1 },
    { lineBelow: COLORS.rule },
  );
  sheet.filter(table);
  return sheet.build();
}
