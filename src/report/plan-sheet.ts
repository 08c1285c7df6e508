import { baselineInWords } from "../analysis/baseline";
import { headlineOf } from "../analysis/headline";
import { sumOf } from "../analysis/limits";
import { furtherObjectives } from "../analysis/score";
import { spendByYear } from "../analysis/summary/summary";
import { valueName, withChoice } from "../analysis/words";
import { periodLabel } from "../model/calendar";
import { spendUnitOf, unitOfObjective, valueUnitOf, withUnit } from "../model/money";
import { valueOf } from "../model/objectives";
import { optionsById } from "../model/options";
import { hasSchedule } from "../model/plan";
import type { MoneyUnit, Project } from "../model/portfolio";
import { describeRemark, type Remark } from "../model/problem";
import { textOfLine } from "../model/question";
import { addressOf, area } from "./areas";
import { figureWidth, SheetBuilder, type Column, type Table } from "./builder";
import { finishGap, finishInWords, isTimed, unitInWords } from "./finish-words";
import { addGantt } from "./gantt";
import { COLORS, decimalsFor, FORMATS, moneyFormat, STYLES } from "./look";
import type { Outcome } from "./outcome";
import { lastPeriodShown, spanColumns, whenColumns } from "./periods";
import { planColumnsOf, planLinesOf, type PlanLine } from "./plan-columns";
import { linkTo, NotesColumn, wrapped, type ReadingNotes } from "./reading-notes";
import type { Sheet, SheetNamer } from "./sheet";
import {
  capitalised,
  changeCostsInWords,
  counted,
  discountingInWords,
  estimatesInWords,
  hasLabels,
  objectiveInWords,
  runInWords,
  spendInWords,
  verdictInWords,
  withUnits,
} from "./wording";

export const PLAN_ROLE = "Plan";
/** Users' formulas refer to this cell and to the table under it, so neither ever moves. */
export const NPV_CELL = area(4, 0);
const HEADER_ROW = 6;
/** Past this, spend by year is too wide to read, and only its total is given. */
const MAX_YEARS = 60;
const WIDEST_NOTE = 90;
/** A typed plan is read from here, so nothing stands in it under the table. */
const START_COLUMN = 3;
/** Of a line in bold, under the basis. */
const NOTE_WIDTH = 95;

function ownColumns({ portfolio, review }: Outcome): Column<PlanLine>[] {
  return (portfolio.presentation?.columns ?? []).map((header, j) => ({
    header,
    cell: ({ project }) => project && review.detailOf(project, j),
    style: { align: "left" },
  }));
}

function spendColumns({ portfolio, review }: Outcome): Column<PlanLine>[] {
  const spend = review.spend();
  const count = spendByYear(review).length;
  const periods = [...spend.values()].reduce((most, { length }) => Math.max(most, length), portfolio.horizon);
  const years = review.spending().years(periods).slice(0, count);
  const column = (header: string, first: number, last?: number): Column<PlanLine> => ({
    header,
    cell: ({ planned }) => planned && sumOf(spend.get(planned.id)!.slice(first - 1, last)),
    format: "amount",
    total: true,
  });
  if (count === 0) return [];
  return [
    { ...column(withUnit("Spend", spendUnitOf(portfolio)), 1), style: { bold: true } },
    ...(count > 1 && count <= MAX_YEARS ? years : []).map(({ label, first, last }) =>
      column(capitalised(label), first, last),
    ),
  ];
}

function addProjects(sheet: SheetBuilder, outcome: Outcome): Table {
  const { portfolio, plan, review } = outcome;
  const reasons = review.reasons();
  const options = optionsById(portfolio.projects);
  const noteOn = ({ id, underWay, late }: Project, planned: PlanLine["planned"]): string | undefined => {
    const statuses = options.get(id)!.map(({ status }) => status);
    if (statuses.every((status) => status === "never")) return "Ruled out";
    const overdue = late && planned ? planned.finish - late.after : 0;
    const notes = [
      underWay ? "under way" : statuses.includes("must") ? "mandatory" : reasons.get(id),
      overdue > 0 && `${counted(overdue, "period")} past its deadline`,
    ];
    return capitalised(notes.filter(Boolean).join("; ")) || undefined;
  };
  const lines = planLinesOf(
    outcome,
    portfolio.rules.some(({ kind }) => kind === "synergy"),
  );
  const spanOf = ({ planned }: PlanLine): PlanLine["planned"] => planned;
  const isWhole = plan.projects.every(({ amount = 1 }) => Number.isInteger(amount));
  const formats = { text: undefined, amount: isWhole ? FORMATS.whole : "0.0###_)", sum: "amount" };
  sheet.row = HEADER_ROW;
  return sheet.table(lines, [
    { header: "Project", cell: ({ label }) => label },
    { header: "Name", cell: ({ project }) => project?.name },
    {
      header: "Selected",
      cell: ({ project, planned }) => project && (planned ? "Yes" : "No"),
      style: { align: "center" },
    },
    ...spanColumns(spanOf),
    {
      header: "NPV",
      cell: ({ project, planned, npv }) => (planned || !project || npv ? npv : null),
      format: "amount",
      total: true,
    },
    ...planColumnsOf(outcome).map(({ header, cell, kind }): Column<PlanLine> => ({
      header,
      cell,
      format: formats[kind],
      total: kind === "sum",
    })),
    ...whenColumns(portfolio.calendar, spanOf),
    {
      header: "Note, or why left out",
      cell: ({ project, planned }) => project && noteOn(project, planned),
      // Wrapped, a long note would overprint its neighbours where rows are not fitted to their text.
      style: { ...STYLES.muted, align: "left", indent: 1 },
      width: [...reasons.values()].reduce(
        (most, { length }) => Math.max(most, Math.min(WIDEST_NOTE, length * 0.9)),
        0,
      ),
    },
    // Later additions go last, so that formulas that count columns still find theirs.
    ...ownColumns(outcome),
    ...spendColumns(outcome),
  ]);
}

interface HeadlineCell {
  label: string;
  figure: number | string;
  format?: string;
  /** False for a measure that is not in play. Its figure stays for formulas, unseen. */
  isShown?: boolean;
}

function headlineCells({ portfolio, plan }: Outcome): HeadlineCell[] {
  const { objectives, people, calendar } = portfolio;
  const { npv, projects, finish, variation, peopleCost } = plan;
  const { investment, spendUnit, budgetUsed } = headlineOf(portfolio, plan);
  const amount = (label: string, figure: number, unit?: MoneyUnit): HeadlineCell => ({
    label,
    figure,
    format: moneyFormat(figure, unit),
  });
  // The finish stays a number, for formulas, and its format says what it is.
  const when = isTimed(portfolio)
    ? `0" ${unitInWords(calendar)}${finish === 1 ? "" : "s"}"_)`
    : hasLabels(calendar) && finish > 0
      ? `"${periodLabel(calendar, finish).replaceAll('"', "")}"_)`
      : FORMATS.whole;
  return [
    amount("NPV", npv, valueUnitOf(portfolio)),
    { label: "Objective", figure: objectiveInWords(portfolio, plan) },
    { label: "Selected", figure: projects.length },
    { label: "Finish", figure: finish, format: when },
    { ...amount("Variation", variation), isShown: objectives.includes("Variation") },
    { ...amount("People cost", peopleCost), isShown: people.length > 0 },
    ...furtherObjectives(portfolio).map((objective) =>
      amount(
        valueName(portfolio, objective),
        valueOf(objective, plan),
        unitOfObjective(portfolio, objective),
      ),
    ),
    ...(investment === null ? [] : [amount("Investment", investment, spendUnit)]),
    ...(budgetUsed === null ? [] : [{ label: "Budget used", figure: budgetUsed, format: FORMATS.percent }]),
  ];
}

/** In large bold type, with any words of its format. */
function widthOf({ figure, format = "" }: HeadlineCell): number {
  if (typeof figure === "string") return Math.ceil(figure.length * 1.25);
  const words = (format.split(";")[0].match(/"[^"]*"/g) ?? []).join("").replaceAll('"', "");
  return Math.ceil((figureWidth(figure, decimalsFor([figure])) + words.length) * 1.25);
}

function addHeadline(sheet: SheetBuilder, outcome: Outcome, table: Table): void {
  const { row } = NPV_CELL;
  const cells = headlineCells(outcome);
  const columns = Math.max(cells.length, table.header.columns);
  sheet.style(area(row - 1, 0, 1, columns), { ...STYLES.muted, fill: COLORS.band });
  sheet.style(area(row, 0, 1, columns), STYLES.headline);
  sheet.style(area(row - 1, 2, 2), { align: "center" });
  sheet.style(area(row - 1, 3, 2, cells.length - 3), { align: "right" });
  sheet.style(NPV_CELL, { align: "left" });
  cells.forEach((cell, j) => {
    const { label, figure, format, isShown = true } = cell;
    if (hasSchedule(outcome.plan)) sheet.put(row, j, [figure]);
    if (format) sheet.style(area(row, j), { numberFormat: isShown ? format : FORMATS.unseen });
    if (!isShown) return;
    sheet.put(row - 1, j, [label]);
    sheet.widen(j, Math.max(label.length + 2, widthOf(cell)));
  });
  sheet.name("PPSS_NPV", NPV_CELL);
}

/** What an auditor asks first, after any notes on the plan. */
function addBasis(sheet: SheetBuilder, { portfolio, plan }: Outcome, warnings: number, gap?: Remark): number {
  const { deducted, notDeducted } = spendInWords(portfolio);
  const changes = hasSchedule(plan) && baselineInWords(portfolio, plan);
  const basis = [
    ...(changes ? wrapped(changes).map((line, i) => [i === 0 ? "Changes" : "", line]) : []),
    ["Run", runInWords(plan)],
    ["Discounting", discountingInWords(portfolio)],
    ["Estimates", estimatesInWords(portfolio)],
    ["Deducted", deducted],
    ["Not deducted", notDeducted],
  ];
  const notes = [
    ...(plan.conflict ?? []).map((remark, i) => [i === 0 ? "In conflict" : "", describeRemark(remark)]),
    ...(plan.notes ?? []).map((note) => [hasSchedule(plan) ? "Note" : "What to do", note]),
    ...(gap ? [["Finish", gap.message]] : []),
    ...(warnings > 0 ? [["Input", `${counted(warnings, "warning")} about how it was read: see below.`]] : []),
  ];
  const lines = notes.flatMap(([label, note]) =>
    wrapped(note, NOTE_WIDTH).map((line, i) => [i === 0 ? label : "", line]),
  );
  sheet.heading("Basis of this plan");
  [...lines, ...basis].forEach((line, i) => sheet.put(sheet.row + i, 0, line));
  sheet.style(area(sheet.row, 0, lines.length, 2), STYLES.caution);
  sheet.style(area(sheet.row + lines.length, 0, basis.length), STYLES.muted);
  sheet.widen(0, 14);
  sheet.row += lines.length + basis.length + 1;
  return notes.length;
}

/** The line under the title. */
function verdictOn({ portfolio, plan, selected }: Outcome, { guesses }: ReadingNotes, gap?: Remark): string {
  const sentences = [`${capitalised(verdictInWords(portfolio, plan, guesses))}.`];
  if (hasSchedule(plan) && selected.length === 0) sentences.push("No project is selected.");
  else if (hasSchedule(plan) && isTimed(portfolio))
    sentences.push(
      `It finishes ${finishInWords(portfolio.calendar, plan.finish)}${gap ? ", far from the file's own date" : ""}.`,
    );
  return [...sentences, changeCostsInWords(portfolio, plan) ?? []].flat().join(" ");
}

export function planSheet(outcome: Outcome, namer: SheetNamer, reading: ReadingNotes): Sheet {
  const { portfolio, plan, selected } = outcome;
  const sheet = new SheetBuilder(PLAN_ROLE, namer(PLAN_ROLE));
  const gap = finishGap(portfolio, plan, reading.schedule);
  sheet.title(
    "Portfolio plan",
    verdictOn(outcome, reading, gap),
    reading.guesses?.length ? STYLES.caution : STYLES.heading,
  );
  const table = addProjects(sheet, outcome);
  sheet.freeze(table, 2);
  sheet.filter(table);
  addHeadline(sheet, outcome, table);
  const [question = []] = reading.summary ?? [];
  sheet.put(HEADER_ROW - 1, 0, [withUnits(textOfLine(question), portfolio)], STYLES.muted);
  // All else is under the table, where its filter hides nothing.
  const below = { sheet: namer(PLAN_ROLE), address: addressOf(area(sheet.row + 1, 0)) };
  const count = addBasis(sheet, outcome, reading.problems?.length ?? 0, gap);
  const link = linkTo(
    below,
    `${count > 0 ? `${counted(count, "note")}, the` : "The"} basis and the Gantt chart are under the table`,
  );
  sheet.put(0, 2, [link], count > 0 ? STYLES.caution : { color: COLORS.link });
  const notes = new NotesColumn(sheet, reading, START_COLUMN);
  notes.addSummary();
  notes.addGuesses();
  addGantt(sheet, {
    title: "Selected projects, by start",
    bars: selected
      .toSorted((a, b) => a.planned.start - b.planned.start || a.planned.finish - b.planned.finish)
      .map(({ project, planned }) => ({
        label: withChoice(project.name ?? project.id, planned),
        stretches: [planned],
        mandatory: outcome.review.isMandatory(project.id),
      })),
    portfolio,
    lastPeriod: lastPeriodShown(portfolio, plan),
    column: 0,
    dataColumn: Math.max(table.header.columns, headlineCells(outcome).length),
    mostCharts: 20,
  });
  notes.addAnswers();
  notes.addWarnings();
  return sheet.build();
}
