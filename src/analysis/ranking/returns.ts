// A project's internal rate of return and payback, from its own dated cash.
import type { CashFlow } from "../../model/cash-flows";
import { exp, expm1 } from "../../model/math";
import type { Discounting } from "../../model/portfolio";

export interface Returns {
  /** Yearly. Null where no one rate makes the NPV 0. */
  irr: number | null;
  /** In years from the beginning of its first period, undiscounted. Null where it never pays back, or has no outlay. */
  payback: number | null;
}

/** Rates are sought as log(1 + rate), from −99% to over 10,000% a year. */
const LOG_RATES = { min: -4.6, max: 4.7, steps: 93 };
const PERIODS_EARLY = { end: 0, continuous: 0, mid: 0.5, start: 1 };

/** True for a figure that was discounted before it was typed, whose dates are lost. */
export function isDiscounted({ source }: Pick<CashFlow, "source">): boolean {
  return source === "NPV" || source === "Benefits table" || source === "NPV if not done";
}

interface Cash {
  /** In periods from the beginning of period 1. */
  time: number;
  amount: number;
}

function inOrder(flows: readonly CashFlow[], timeOf: (flow: CashFlow, period: number) => number): Cash[] {
  const amounts = new Map<number, number>();
  for (const flow of flows)
    for (let period = flow.period; period < flow.period + (flow.periods ?? 1); period++) {
      const time = timeOf(flow, period);
      amounts.set(time, (amounts.get(time) ?? 0) + flow.amount);
    }
  return Array.from(amounts, ([time, amount]) => ({ time, amount }))
    .filter(({ amount }) => amount !== 0)
    .sort((a, b) => a.time - b.time);
}

/** Cash whose sign changes more than once may have several rates, and then has none that means anything. */
function irrOf(cash: readonly Cash[], periodsPerYear: number): number | null {
  const turns = cash.filter(({ amount }, j) => j > 0 && amount > 0 !== cash[j - 1].amount > 0).length;
  if (turns === 0 || cash[0].amount > 0) return null;
  const pays = (logRate: number): boolean => {
    // Counted from the end at which no factor passes 1, so that none overflows.
    const from = (logRate < 0 ? cash.at(-1)! : cash[0]).time;
    return (
      cash.reduce(
        (sum, { time, amount }) => sum + amount * exp((logRate * (from - time)) / periodsPerYear),
        0,
      ) > 0
    );
  };
  const steps = turns === 1 ? 1 : LOG_RATES.steps;
  const step = (LOG_RATES.max - LOG_RATES.min) / steps;
  const signs = Array.from({ length: steps + 1 }, (_, j) => pays(LOG_RATES.min + j * step));
  const last = signs.lastIndexOf(true);
  if (last < 0 || last === steps || signs.indexOf(false) < last) return null;
  let [low, high] = [last, last + 1].map((j) => LOG_RATES.min + j * step);
  while (high - low > 1e-9) {
    const middle = (low + high) / 2;
    if (pays(middle)) low = middle;
    else high = middle;
  }
  return Number(expm1((low + high) / 2).toFixed(8)) + 0;
}

/** When the running total is last made up. Cash comes in evenly over its period. */
function paybackOf(cash: readonly Cash[]): number | undefined {
  let [balance, time]: [number, number | undefined] = [0, undefined];
  for (const each of cash) {
    const after = balance + each.amount;
    if (after < 1e-9 * Math.min(0, balance)) time = undefined;
    else if (balance < 0) time = each.time - Math.max(0, after) / each.amount;
    balance = time === undefined ? after : Math.max(0, after);
  }
  return time;
}

export function returnsOf(
  flows: readonly CashFlow[],
  start: number,
  { convention, periodsPerYear }: Discounting,
): Returns {
  // A Benefit is what years of returns are worth at the finish. As cash, it would give rates of 1,000%.
  if (flows.some((flow) => isDiscounted(flow) || flow.source === "Benefit"))
    return { irr: null, payback: null };
  const timed = (early: number): Cash[] =>
    inOrder(flows, ({ source }, period) => Math.max(0, period - (source === "Initial cost" ? 1 : early)));
  const paidBack = paybackOf(timed(0));
  return {
    irr: irrOf(timed(PERIODS_EARLY[convention]), periodsPerYear),
    payback: paidBack === undefined ? null : (paidBack - (start - 1)) / periodsPerYear,
  };
}
