import type { Discounting } from "./portfolio";

const PERIODS_NOT_DISCOUNTED = { end: 0, mid: 0.5, start: 1 };

/** v(t): what money in period t is worth today. */
export function discountFactor(discounting: Discounting, period: number): number {
  const { rate, periodsPerYear, convention, factors } = discounting;
  // The reader refuses money past the last factor, so the 0 only ever multiplies nothing.
  if (factors) return factors[Math.max(period, 1) - 1] ?? 0;
  if (convention === "continuous") return Math.exp((-rate * period) / periodsPerYear);
  return (1 + rate) ** (-Math.max(0, period - PERIODS_NOT_DISCOUNTED[convention]) / periodsPerYear);
}
