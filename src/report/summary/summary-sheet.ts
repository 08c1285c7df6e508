// One landscape page for a committee: figures on the left, the timeline on the right, and the projects left out below.
import { baselineInWords } from "../../analysis/baseline";
import { betterInWords } from "../../analysis/better-plan";
import { difference } from "../../analysis/changes";
import type { HeadlineFigure } from "../../analysis/headline";
import { sumOf } from "../../analysis/limits";
import { gainInWords } from "../../analysis/ranking/gain";
import { canBePriced, type Prices } from "../../analysis/ranking/prices";
import { summaryOf, type PlanSummary } from "../../analysis/summary/summary";
import { byName } from "../../analysis/voice";
import { valueName, withChoice } from "../../analysis/words";
import { daysOf, dayInWords } from "../../model/calendar";
import { hasSchedule } from "../../model/plan";
import { describeRemark } from "../../model/problem";
import { addSentences } from "../analysis-parts";
import { area } from "../areas";
import { SheetBuilder } from "../builder";
import { finishGap } from "../finish-words";
import { clipped, COLORS, STYLES } from "../look";
import type { Outcome } from "../outcome";
import { lastPeriodShown } from "../periods";
import { wrapped, type ReadingNotes } from "../reading-notes";
import type { Sheet, SheetNamer } from "../sheet";
import {
  capitalised,
  counted,
  discountingInWords,
  hasLabels,
  objectiveInWords,
  spanInWords,
  verdictInWords,
  withUnits,
} from "../wording";
import { headlineFigures } from "./figures";
import { addGroups, addLeftOut, addYears, LEFT } from "./tables";
import { addTimeline, atMost, type TimelineBar } from "./timeline";

export const SUMMARY_ROLE = "Summary";

export interface SummaryExtras extends Pick<ReadingNotes, "guesses" | "problems" | "schedule"> {
  prices?: Prices;
  groupBy?: string;
}

const TILE_ROW = 3;
const RIGHT = LEFT.columns + 1;
const MAX_LIMITS = 6;
const MIN_BARS = 22;
const SECTION = { ...STYLES.heading, fontSize: 12 };
/** A line of text holds about this many letters for each character of column width. */
const LETTERS_A_CHARACTER = 1.15;

function section(sheet: SheetBuilder, column: number, title: string): void {
  sheet.put(sheet.row + 1, column, [title], SECTION);
  sheet.row += 2;
}

function titleOf({ portfolio, plan }: Outcome): string {
  const { calendar, planFrom = 1 } = portfolio;
  const span = { start: planFrom, finish: Math.max(planFrom, lastPeriodShown(portfolio, plan)) };
  const days = calendar.unit === "day" || calendar.unit === "week" ? daysOf(calendar, span) : undefined;
  const when = days ? `${dayInWords(days.first)} to ${dayInWords(days.last)}` : spanInWords(calendar, span);
  return hasLabels(calendar) ? `Portfolio summary, ${when}` : "Portfolio summary";
}

function addTiles(sheet: SheetBuilder, tiles: HeadlineFigure[], columns: number): void {
  sheet.style(area(TILE_ROW, 0, 3, columns), { ...STYLES.muted, fill: COLORS.band });
  sheet.style(area(TILE_ROW + 1, 0, 1, columns), { ...STYLES.headline, fontSize: 24 });
  sheet.setHeight(TILE_ROW, 19);
  sheet.setHeight(TILE_ROW + 1, 30);
  const edges = Array.from({ length: columns }, (_, column) => (column === 0 ? 0 : sheet.widthOf(0, column)));
  tiles.forEach(({ label, text, note }, i) => {
    const column = edges.findLastIndex((edge) => edge <= (i * sheet.widthOf(0, columns)) / tiles.length + 2);
    [label, text, note].forEach((line, j) => sheet.put(TILE_ROW + j, column, [line]));
    sheet.style(area(TILE_ROW, column, 3), { align: "left", indent: 1 });
  });
}

/** A single project is shown task by task. */
function barsOf({ selected }: Outcome, { funded }: PlanSummary): { bars: TimelineBar[]; noun: string } {
  if (selected.length === 1 && selected[0].project.hasTasks) {
    const bars = selected[0].work.map(({ task, planned: { start, finish } }): TimelineBar => {
      return { label: task.name ?? task.id, start, finish, cost: 0, kind: "chosen" };
    });
    return { bars: bars.sort((a, b) => a.start - b.start || a.finish - b.finish), noun: "task" };
  }
  const hasChoice = funded.some(({ mandatory }) => !mandatory);
  const bars = funded.map(({ name, start, finish, cost, mandatory, ...choice }): TimelineBar => {
    return {
      label: withChoice(name, choice),
      start,
      finish,
      cost,
      kind: mandatory && hasChoice ? "mandatory" : "chosen",
    };
  });
  return { bars, noun: "project" };
}

function limitLines({ binding }: PlanSummary, loads: string): string[] {
  if (binding.length === 0) return ["None: the plan comes close to no limit."];
  const shown = binding.length > MAX_LIMITS ? binding.slice(0, MAX_LIMITS - 1) : binding;
  const more = binding.length - shown.length;
  return [
    ...shown.map(({ text }) => text),
    ...(more > 0 ? [`And ${more} more: see the sheet ${loads}`] : []),
  ];
}

function footnotes(
  { portfolio, plan, flows }: Outcome,
  { leftOut, groups, headline }: PlanSummary,
  { prices, problems = [] }: SummaryExtras,
): string {
  const objective = valueName(portfolio, portfolio.objectives[0]);
  const ruledOut = headline.projects - sumOf(groups.map(({ projects }) => projects));
  return [
    ruledOut > 0 && `Not counted as requested: ${counted(ruledOut, "project")} ruled out.`,
    leftOut.length > 0 && "A project left out is shown as if done alone, from its earliest start.",
    leftOut.some(({ price }) => price !== undefined) &&
      `Its price is the ${objective} that the whole plan loses when it is forced in.`,
    leftOut.length > 0 && !prices && canBePriced(portfolio) && "Solve again to give each its price.",
    problems.length > 0 && `The Plan sheet lists ${counted(problems.length, "warning")} about the input.`,
    prices?.better && betterInWords(portfolio, plan, prices.better, byName(portfolio)),
    headline.budget !== null &&
      portfolio.resources.some(({ interest, reinvest }) => interest || reinvest) &&
      "Budgets include interest and reinvested earnings.",
    flows.length > 0 &&
      `Spend is not discounted. Discounting: ${discountingInWords(portfolio).replace(/^\w/, (letter) => letter.toLowerCase())}`,
  ]
    .filter(Boolean)
    .join(" ");
}

export function summarySheet(outcome: Outcome, namer: SheetNamer, extras: SummaryExtras): Sheet {
  const { portfolio, plan, review } = outcome;
  const { guesses = [], prices, groupBy } = extras;
  const sheet = new SheetBuilder(SUMMARY_ROLE, namer(SUMMARY_ROLE));
  const verdict = verdictInWords(portfolio, plan, guesses);
  if (!hasSchedule(plan)) {
    sheet.title("Portfolio summary", `${capitalised(verdict)}.`, STYLES.caution);
    addSentences(sheet, [...(plan.conflict ?? []).map(describeRemark), ...(plan.notes ?? [])], {});
    return sheet.build();
  }
  const summary = summaryOf(review, { groupBy, prices: prices?.prices });
  const about = withUnits(`${objectiveInWords(portfolio, plan)}: ${verdict}.`, portfolio);
  sheet.title(titleOf(outcome), about, guesses.length > 0 ? STYLES.caution : STYLES.muted);
  for (let column = 1; column < LEFT.columns; column++) sheet.widen(column, LEFT.figure);
  sheet.widen(0, LEFT.name);
  sheet.narrow(LEFT.columns);
  const gain = review.gain();
  const messages = [
    gain && gainInWords(portfolio, gain),
    baselineInWords(portfolio, plan),
    finishGap(portfolio, plan, extras.schedule)?.message,
  ].flatMap((each) => each ?? []);
  const top = (sheet.row = TILE_ROW + 3 + messages.length);

  let drawChart: (() => void) | undefined;
  if (summary.years.length > 0) {
    section(sheet, 0, summary.years[0].budget === null ? "Spend by year" : "Spend against budget, by year");
    drawChart = addYears(sheet, summary);
  }
  section(sheet, 0, clipped(`Funded against requested, by ${summary.by}`, 70));
  addGroups(sheet, summary, difference(summary.ungrouped, outcome.synergies) === 0 ? "Synergies" : "Other");
  const leftEnd = sheet.row;

  const limits = limitLines(summary, namer("Loads"));
  const { bars, noun } = barsOf(outcome, summary);
  const rows = Math.max(MIN_BARS, leftEnd - top - limits.length - 5);
  const largest =
    bars.length > rows
      ? `: the ${rows - 1} ${bars.some(({ cost }) => cost) ? "largest" : "longest"} of ${counted(bars.length, noun)}`
      : "";
  sheet.row = top;
  section(
    sheet,
    RIGHT,
    `Timeline${largest}${atMost(bars, rows, noun).some(({ kind }) => kind === "mandatory") ? " (mandatory work in grey)" : ""}`,
  );
  const columns = addTimeline(sheet, portfolio, plan, {
    bars,
    noun,
    costHeader: "Cost",
    rows,
    column: RIGHT,
  });
  const lettersFrom = (column: number): number =>
    Math.floor(LETTERS_A_CHARACTER * sheet.widthOf(column, columns - column));
  section(sheet, RIGHT, "Binding limits");
  for (const line of limits) sheet.put(sheet.row++, RIGHT, [clipped(`• ${line}`, lettersFrom(RIGHT))]);

  sheet.row = Math.max(sheet.row, leftEnd);
  if (summary.leftOut.length > 0) {
    section(sheet, 0, "Main projects left out");
    addLeftOut(sheet, review, summary, columns);
  }
  sheet.row++;
  for (const line of wrapped(footnotes(outcome, summary, extras), Math.floor(1.1 * lettersFrom(0))))
    sheet.put(sheet.row++, 0, [line.trim()], { ...STYLES.muted, fontSize: 10 });
  messages.forEach((text, i) =>
    sheet.put(TILE_ROW + 3 + i, 0, [clipped(text, lettersFrom(0) - 20)], STYLES.heading),
  );
  messages.forEach((_, i) => sheet.setHeight(TILE_ROW + 3 + i, 21));
  addTiles(sheet, headlineFigures(outcome), columns);
  drawChart?.();
  sheet.onePage(columns);
  return sheet.build();
}
