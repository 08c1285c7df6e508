// Sentences about a plan, shared by the sheets, the pane and the command line.
import { figureName, hasChangeCosts, valueName } from "../analysis/words";
import { periodLabel } from "../model/calendar";
import { choiceOf } from "../model/compromise";
import { moneyUnitInWords, spendUnitOf, valueUnitOf } from "../model/money";
import { senseOf, valueOf } from "../model/objectives";
import type { Measures, Plan, Span } from "../model/plan";
import type { Calendar, Objective, Portfolio } from "../model/portfolio";
import type { Settled } from "../model/question";
import { capitalised, counted, figureInWords } from "../model/words";
import { guessesInWords } from "./reading-words";

export { capitalised, counted, figureInWords } from "../model/words";

const AIMS: Partial<Record<Objective, string>> = {
  NPV: "Most NPV",
  Finish: "Earliest finish",
  Variation: "Least variation",
  "People cost": "Least people cost",
};

export const aimInWords = (objective: Objective): string => AIMS[objective] ?? objective;

/** "proven best", "within 0.3% of the best possible" and so on. The gap is rounded up, so it never flatters. */
export function statusInWords(
  { objectives }: Pick<Portfolio, "objectives">,
  plan: Pick<Plan, "status" | "bound"> & Measures,
): string {
  if (plan.status === "infeasible") return "no plan can meet all the limits and rules";
  if (plan.status === "unknown") return "no plan was found in the time allowed";
  if (objectives.length > 1)
    return plan.status === "optimal"
      ? "proven: no plan is better on one objective without being worse on another"
      : "one of the best trade-offs found, not proven best";
  if (plan.status === "optimal") return "proven best";
  const unproven = "the best plan found, not proven best";
  if (plan.bound === null) return unproven;
  const [objective] = objectives;
  const room = senseOf(objective) * (plan.bound - valueOf(objective, plan));
  const percent = (100 * Math.max(0, room)) / Math.abs(plan.bound);
  if (!(percent < 100))
    return `${unproven}; no plan's ${figureName(objective)}${plan.changeCosts ? " after change costs" : ""} can be ${senseOf(objective) > 0 ? "above" : "below"} ${figureInWords(plan.bound)}`;
  const scale = percent < 0.1 ? 100 : percent < 10 ? 10 : 1;
  return `within ${Math.max(1, Math.ceil(percent * scale - 1e-9)) / scale}% of the best possible`;
}

/** The status for a headline. A proof holds only for the input as it was read, so guesses are counted beside it. */
export function verdictInWords(portfolio: Portfolio, plan: Plan, guesses: readonly Settled[] = []): string {
  const status = statusInWords(portfolio, plan);
  if (guesses.length === 0) return status;
  return `${status}${plan.status === "optimal" ? ", but" : ";"} ${guessesInWords(guesses.length)}`;
}

export function objectiveInWords(portfolio: Portfolio, plan: Plan): string {
  const { objectives } = portfolio;
  if (objectives.length === 1) return aimInWords(objectives[0]);
  const choice = choiceOf(portfolio, plan);
  return `${choice?.chosen === choice?.recommended ? "Compromise" : "Chosen trade-off"} of ${objectives.join(", ")}`;
}

/** The change costs, and the figure that plans are compared by once they are counted. */
export function changeCostsInWords(portfolio: Portfolio, plan: Measures): string | undefined {
  if (!plan.changeCosts) return undefined;
  const { count, cost, chargedTo } = plan.changeCosts;
  if (count === 0) return "No change from the baseline.";
  const value = `${valueName(portfolio, chargedTo)} is ${figureInWords(valueOf(chargedTo, plan))}`;
  return `${counted(count, "change")} from the baseline ${count > 1 ? "cost" : "costs"} ${figureInWords(cost)}, so ${value}.`;
}

/** How the run was set, and what it takes to repeat it. */
export function runInWords(plan: Plan): string {
  const { algorithm, seed, limit, evaluations, seconds, stopped, warmStarted } = plan;
  const limits = [
    ...(limit.seconds === undefined ? [] : [`${limit.seconds} s`]),
    ...(limit.evaluations === undefined ? [] : [counted(limit.evaluations, "evaluation")]),
  ];
  const repeatable = limit.seconds === undefined && !stopped ? " (repeatable)" : "";
  const set = `Algorithm ${algorithm}, seed ${seed}${limits.length > 0 ? `, limit ${limits.join(" or ")}` : ""}`;
  return `${set}${warmStarted ? ", from the previous plan" : repeatable}. ${stopped ? "Stopped early, after" : "Took"} ${seconds.toFixed(1)} s and ${counted(evaluations, "evaluation")}.`;
}

export function discountingInWords({ discounting }: Portfolio): string {
  const { rate, periodsPerYear, convention, factors } = discounting;
  if (factors) return "By the discount factors in the Periods table.";
  if (rate === 0) return "None: the discount rate is 0.";
  const when = {
    end: "money falls at the end of its period",
    start: "money falls at the start of its period",
    mid: "money falls in the middle of its period",
    continuous: "compounded continuously",
  }[convention];
  return `${Number((rate * 100).toPrecision(10))}% a year, ${counted(periodsPerYear, "period")} a year; ${when}.`;
}

function hasEstimates({ projects, people }: Portfolio): boolean {
  const has = ({ estimates = {} }: { estimates?: object }): boolean => Object.values(estimates).some(Boolean);
  return (
    projects.some((project) => has(project) || project.tasks.some(({ modes }) => modes.some(has))) ||
    people.some(({ skills }) => skills.some(({ estimate }) => estimate))
  );
}

/** Which figures were planned with. */
export function estimatesInWords(portfolio: Portfolio): string {
  if (!hasEstimates(portfolio)) return "The figures as typed; none has a low or high estimate.";
  const { kind, optimism, confidence } = portfolio.estimate;
  const share = `${Number((confidence * 100).toPrecision(10))}%`;
  const paper = `for confidence ${confidence} and optimism ${optimism}; durations round up.`;
  return {
    likely: "Likely: the most likely figures, not the low or high estimates.",
    cautious: `Cautious: ${share} of the way from each likely figure to its worse end; durations round up.`,
    expected: `Expected: the Me measure of each estimate, for optimism ${optimism}; durations round up.`,
    upper: `Upper: the upper approximation (UAM) of each estimate, ${paper}`,
    lower: `Lower: the lower approximation (LAM) of each estimate, ${paper}`,
  }[kind];
}

/** Which spend comes off the NPV, and which only counts against a limit. */
export function spendInWords({ projects, resources, people }: Portfolio): {
  deducted: string;
  notDeducted: string;
} {
  const priced = resources.filter(({ unitCost }) => unitCost !== 0);
  const free = resources.filter(({ unitCost }) => unitCost === 0).map(({ id }) => id);
  const hasInitialCosts = projects.some(({ initialCost }) => initialCost);
  const paid = people.some(({ skills }) => skills.some(({ cost }) => cost !== 0));
  const prices = priced.map(({ id, unitCost }) => `${id} at ${unitCost} a unit`).join(", ");
  const left = [
    ...(free.length > 0
      ? [
          `Use of ${free.join(", ")}${hasInitialCosts ? ", other than as an initial cost" : ""}: limited, but with no Unit cost.`,
        ]
      : []),
    ...(paid ? ["People's Cost."] : []),
    ...(hasChangeCosts({ projects }) ? ["Change costs."] : []),
  ];
  const deducted = [
    ...(hasInitialCosts ? ["initial costs"] : []),
    ...(projects.some(({ late }) => late) ? ["late penalties"] : []),
    ...(prices ? [`use of ${prices}`] : []),
  ];
  return {
    deducted:
      deducted.length > 0
        ? `${capitalised(deducted.join(", "))}, and any negative cash flows.`
        : "Only negative cash flows, where typed.",
    notDeducted: left.join(" ") || "Nothing.",
  };
}

/** Whether periods have names other than their numbers. */
export function hasLabels({ startDate, labels }: Calendar): boolean {
  return Boolean(startDate || labels?.some(Boolean));
}

/** `2027 Q1 to 2028 Q2`. A milestone falls between two periods. */
export function spanInWords(calendar: Calendar, { start, finish }: Span): string {
  const label = (period: number): string => periodLabel(calendar, period);
  if (finish < start) return finish === 0 ? `start of ${label(1)}` : `end of ${label(finish)}`;
  return start === finish ? label(start) : `${label(start)} to ${label(finish)}`;
}

/** `Money is in $ thousands.` Empty where no unit is known. */
export function unitsInWords(portfolio: Portfolio): string {
  const [value, spend] = [valueUnitOf(portfolio), spendUnitOf(portfolio)].map((unit) =>
    moneyUnitInWords(unit),
  );
  if (value === spend) return value && `Money is in ${value}.`;
  return [value && `NPV is in ${value}.`, spend && `Spend is in ${spend}.`].filter(Boolean).join(" ");
}

/** A sentence, and then that on units. */
export function withUnits(sentence: string, portfolio: Portfolio): string {
  return `${sentence} ${unitsInWords(portfolio)}`.trim();
}
