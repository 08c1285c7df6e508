import { baselineInWords, changesFromBaseline, hasBaseline } from "../analysis/baseline";
import { headlineOf, shareInWords } from "../analysis/headline";
import { valueName } from "../analysis/words";
import { periodLabel } from "../model/calendar";
import { moneyInWords } from "../model/money";
import { valueOf } from "../model/objectives";
import { hasSchedule, type Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { describeRemark } from "../model/problem";
import { finishInWords, isTimed } from "../report/finish-words";
import { decimalsFor } from "../report/look";
import { outcomeOf, type Outcome } from "../report/outcome";
import { planColumnsOf, planLinesOf, type PlanColumn, type PlanLine } from "../report/plan-columns";
import { headlineFigures } from "../report/summary/figures";
import {
  capitalised,
  counted,
  figureInWords,
  hasLabels,
  objectiveInWords,
  runInWords,
  verdictInWords,
  withUnits,
} from "../report/wording";
import { frontLines } from "./front-lines";
import type { Input } from "./input";
import { tableLines } from "./output";
import { guessLines, summaryLines } from "./reading-lines";

const MOST_LEFT_OUT = 30;

function shownColumn({ header, kind, cell }: PlanColumn, lines: PlanLine[]): string[] {
  const cells = lines.map(cell);
  const decimals = decimalsFor(cells.filter((each) => typeof each === "number"));
  const inWords = (figure: number): string =>
    kind === "amount" ? String(Number(figure.toFixed(4))) : figureInWords(figure, decimals);
  return [header, ...cells.map((each = "") => (typeof each === "number" ? inWords(each) : each))];
}

/** A plan for a total may have no money in it at all. */
function showsNpv({ plan, flows }: Outcome): boolean {
  return flows.length > 0 || !plan.totals;
}

/** A project that is left out is listed where that has a value or a cost. */
function projectLines(outcome: Outcome, decimals: number): string[] {
  const further = planColumnsOf(outcome);
  const lines = planLinesOf(outcome).filter(
    (line) => line.planned || line.npv || further.some(({ cell }) => cell(line) !== undefined),
  );
  if (lines.length === 0) return [];
  const label = (period: number): string => periodLabel(outcome.portfolio.calendar, period);
  const text = (header: string, cell: (line: PlanLine) => string | undefined): string[] => [
    header,
    ...lines.map((line) => cell(line) ?? ""),
  ];
  const left = [
    text("Project", (line) => line.label),
    ...(lines.some(({ project }) => project?.name) ? [text("Name", ({ project }) => project?.name)] : []),
  ];
  const right = [
    text("Start", ({ project, planned }) => (planned ? label(planned.start) : project && "left out")),
    text("Finish", ({ planned }) => planned && label(planned.finish)),
    ...(showsNpv(outcome)
      ? [text("NPV", ({ npv }) => (npv === undefined ? "" : figureInWords(npv, decimals)))]
      : []),
  ];
  const columns = [...left, ...right, ...further.map((column) => shownColumn(column, lines))];
  const isRight = [
    ...left.map(() => false),
    ...right.map(() => true),
    ...further.map(({ kind }) => kind !== "text"),
  ];
  const rows = columns[0].map((_, i) => columns.map((column) => column[i]));
  return [
    ...tableLines(
      rows,
      [...columns.keys()].filter((j) => isRight[j]),
    ),
    "",
  ];
}

function leftOutLines({ projects }: Outcome): string[] {
  const ids = projects.filter(({ planned }) => !planned).map(({ project }) => project.id);
  const more = ids.length > MOST_LEFT_OUT ? ` and ${figureInWords(ids.length - MOST_LEFT_OUT)} more` : "";
  return ids.length > 0 ? [`Left out: ${ids.slice(0, MOST_LEFT_OUT).join(", ")}${more}`, ""] : [];
}

/** `NPV $13.8m; investment $28.4m (Capex); budget used 99% (of $28.8m); projects funded 17 of 30.` */
export function headlineLine(outcome: Outcome): string {
  const parts = headlineFigures(outcome).map(
    ({ label, text, note }, i) => `${i > 0 ? label.toLowerCase() : label} ${text}${note ? ` (${note})` : ""}`,
  );
  return `${parts.join("; ")}.`;
}

/** What the plan spends, and the unit of the figures above. */
function spendLines({ portfolio, plan }: Outcome): string[] {
  const { spendName, investment, spendUnit, budget, budgetUsed } = headlineOf(portfolio, plan);
  const share =
    budgetUsed === null
      ? ""
      : `, and uses ${shareInWords(budgetUsed)} of a budget of ${moneyInWords(budget!, spendUnit)}`;
  const spend =
    investment === null ? "" : `It invests ${moneyInWords(investment, spendUnit)} (${spendName})${share}.`;
  return [withUnits(spend, portfolio)].filter(Boolean);
}

/** The changes to the approved plan, and the figure that plans are compared by once they are paid for. */
function baselineLines(portfolio: Portfolio, plan: Plan): string[] {
  const changes = baselineInWords(portfolio, plan);
  if (!plan.changeCosts?.count) return changes ? [changes] : [];
  const { chargedTo } = plan.changeCosts;
  const value = `${valueName(portfolio, chargedTo)} is ${figureInWords(valueOf(chargedTo, plan))}`;
  return [`${changes} ${capitalised(value)}.`];
}

/** A plan for a person to read. The headline comes last, where a long list cannot scroll it away. */
export function planLines(
  { portfolio, summary, guesses }: Pick<Input, "portfolio" | "summary" | "guesses">,
  plan: Plan,
): string[] {
  const status = verdictInWords(portfolio, plan, guesses);
  const understood = [summaryLines(summary), guessLines(guesses)].flatMap((lines) =>
    lines.length > 0 ? [...lines, ""] : [],
  );
  const closing = [...(plan.notes ?? []), runInWords(plan)];
  if (!hasSchedule(plan))
    return [
      ...understood,
      `${capitalised(status)}.`,
      ...(plan.conflict ?? []).map((remark) => `  ${describeRemark(remark)}`),
      ...closing,
    ];
  const outcome = outcomeOf(portfolio, plan);
  const decimals = decimalsFor([plan.npv, ...outcome.projects.map(({ npv }) => npv)]);
  const { objectives, people, calendar } = portfolio;
  const period = `${hasLabels(calendar) ? "" : "period "}${periodLabel(calendar, plan.finish)}`;
  const finish = isTimed(portfolio) ? finishInWords(calendar, plan.finish) : `in ${period}`;
  const measures = [
    ...Object.entries(plan.totals ?? {}).map(([name, total]) => `${name} ${figureInWords(total)}`),
    ...(showsNpv(outcome) ? [`NPV ${figureInWords(plan.npv, decimals)}`] : []),
    `${figureInWords(plan.projects.length)} of ${counted(outcome.projects.length, "project")}`,
    ...(plan.finish > 0 ? [`finished ${finish}`] : []),
    ...(objectives.includes("Variation") ? [`variation ${figureInWords(plan.variation)}`] : []),
    ...(people.length > 0 ? [`people cost ${figureInWords(plan.peopleCost)}`] : []),
  ];
  return [
    ...frontLines(portfolio, plan),
    ...projectLines(outcome, decimals),
    ...leftOutLines(outcome),
    ...understood,
    `${measures.join(", ")}.`,
    ...spendLines(outcome),
    ...baselineLines(portfolio, plan),
    `${objectiveInWords(portfolio, plan)}: ${status}.`,
    ...closing,
  ];
}

/** A plan for a program to read. */
export function planJson({ portfolio, summary, guesses }: Input, plan: Plan): object {
  if (!hasSchedule(plan)) return { ...plan, summary, guesses };
  const changes = hasBaseline(portfolio) ? changesFromBaseline(portfolio, plan) : undefined;
  return { ...plan, headline: headlineOf(portfolio, plan), changes, summary, guesses };
}
