import { exp, expm1, log1p, pow } from "./math";
import type { Discounting, Resource } from "./portfolio";

const PERIODS_NOT_DISCOUNTED = { end: 0, mid: 0.5, start: 1 };

/** v(t): what money in period t is worth today. */
export function discountFactor(discounting: Discounting, period: number): number {
  const { rate, periodsPerYear, convention, factors } = discounting;
  // The reader refuses money past the last factor, so the 0 only ever multiplies nothing.
  if (factors) return factors[Math.max(period, 1) - 1] ?? 0;
  if (convention === "continuous") return exp((-rate * period) / periodsPerYear);
  return pow(1 + rate, -Math.max(0, period - PERIODS_NOT_DISCOUNTED[convention]) / periodsPerYear);
}

/** What money paid as a period begins is worth today, wherever in their periods other amounts fall. */
export function openingFactor(discounting: Discounting, period: number): number {
  const { rate, periodsPerYear, convention, factors } = discounting;
  if (period <= 1) return 1;
  if (factors || convention === "continuous") return discountFactor(discounting, period - 1);
  return pow(1 + rate, -(period - 1) / periodsPerYear);
}

/** v(first) + … over `count` periods from period 1 or later. A formula's factors are a geometric series. */
export function annuityFactor(discounting: Discounting, first: number, count: number): number {
  const { rate, periodsPerYear, convention, factors } = discounting;
  if (factors) return factors.slice(first - 1, first - 1 + count).reduce((sum, factor) => sum + factor, 0);
  const decay = -(convention === "continuous" ? rate : log1p(rate)) / periodsPerYear;
  const periods = decay === 0 ? count : expm1(decay * count) / expm1(decay);
  return discountFactor(discounting, first) * periods;
}

/** What a balance of 1 has become a period later. */
export function growthOf({ periodsPerYear }: Discounting, { interest = 0 }: Resource): number {
  return pow(1 + interest, 1 / periodsPerYear);
}
