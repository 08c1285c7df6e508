// HiGHS works to about a millionth of a row's largest coefficient, and its presolve and cuts may bar a feasible
// solution that turns on less. So every row of amounts reaches it in small whole numbers, where a solution either
// fits or is out by 1: rounded, which is a relaxation, or digit by digit with carries, which is exact.
import { log10, log2, pow } from "../../../model/math";
import { Sum, type Program } from "../../search/program";

/** The leading digit of a row's largest coefficient is at most this. */
const MAX_DIGIT = 1e5;
/** The base of the later digits. */
export const BASE = 1e3;
/** The share of an amount that may be floating-point error. */
const ROUNDING = 1e-14;

/** A sum as `unit × digits + rest`. The digits have whole coefficients and no constant. */
export interface Division {
  digits: Sum;
  rest: Sum;
}

/** The greatest figure, no less than `least`, that divides all the amounts: Euclid's algorithm. */
function commonDivisor(amounts: number[], least: number): number | undefined {
  let divisor = amounts[0];
  for (const amount of amounts) {
    let other = amount;
    while (other >= least)
      [divisor, other] = [other, Math.abs(divisor - other * Math.round(divisor / other))];
    // Taking it from an amount afresh sheds the error that the remainders have gathered.
    divisor = amounts[0] / Math.round(amounts[0] / divisor);
  }
  return amounts.every((amount) => divide(amount, divisor)[1] === 0) ? divisor : undefined;
}

/** The unit of the leading digit. The digits are the same whether money is typed in units, thousands or millions. */
export function unitFor(sums: Sum[]): number {
  const amounts = [...new Set(sums.flatMap(({ terms }) => Array.from(terms.values(), Math.abs)))];
  if (amounts.length === 0) return 1;
  const least = amounts.sort((a, b) => b - a)[0] / MAX_DIGIT;
  return commonDivisor(amounts, least) ?? pow(10, Math.ceil(log10(least) - 1e-9));
}

function divide(amount: number, unit: number, noise = ROUNDING * Math.abs(amount)): [number, number] {
  const nearest = Math.round(amount / unit);
  if (Math.abs(amount - nearest * unit) <= noise) return [nearest, 0];
  const digit = Math.trunc(amount / unit);
  return [digit, amount - digit * unit];
}

/** `whole` is the sum of which this one is the rest, and by whose coefficients rounding error is judged. */
export function divided(sum: Sum, unit: number, whole = sum): Division {
  const [digits, rest] = [new Sum(), new Sum(sum.constant)];
  sum.terms.forEach((amount, column) => {
    const [digit, remainder] = divide(amount, unit, ROUNDING * Math.abs(whole.terms.get(column)!));
    digits.add(column, digit);
    rest.add(column, remainder);
  });
  return { digits, rest };
}

/** How far floating-point error may have moved a sum. */
export function noiseIn(program: Program, { terms, constant }: Sum): number {
  let size = Math.abs(constant);
  terms.forEach((amount, column) => (size += Math.abs(amount) * program.upper[column]));
  return 2 * ROUNDING * size;
}

/** Keeps a sum with fractional columns at most 0. It has no digits, so it is scaled for HiGHS's tolerance to be slight. */
export function keepScaled(program: Program, sum: Sum): void {
  program.keep(new Sum().add(sum, pow(2, Math.round(log2(BASE / sum.largest())))), -Infinity, 0);
}

/** Keeps a sum of whole columns at most 0, to one digit. It bars no solution that fits. Says whether that is exact. */
export function keepRounded(program: Program, sum: Sum): boolean {
  const unit = unitFor([sum]);
  const { digits, rest } = divided(sum, unit);
  program.keep(digits, -Infinity, Math.floor(-program.rangeOf(rest)[0] / unit));
  return rest.terms.size === 0;
}

/**
 * Keeps a sum of whole columns at most 0, to within `precision`, as in long addition: each digit has a row, and a
 * whole column carries what it leaves over to the row of the digit before.
 */
export function keepExactly(program: Program, sum: Sum, precision: number): void {
  let [left, unit, carried] = [sum, unitFor([sum]), new Sum()];
  for (;;) {
    const { digits, rest } = divided(left, unit, sum);
    const row = digits.add(carried, -BASE);
    const [least, most] = program.rangeOf(rest);
    if (most - least <= precision) return program.keep(row, -Infinity, Math.floor(-least / unit));
    const limit = Math.floor(-rest.constant / unit);
    const shift = limit * unit;
    rest.constant += shift;
    const [lower, upper] = [Math.floor((least + shift) / unit), Math.ceil((most + shift) / unit)];
    carried = new Sum().add(program.column({ lower, upper, whole: true }));
    program.keep(row.add(carried), -Infinity, limit);
    [left, unit] = [rest, unit / BASE];
  }
}
