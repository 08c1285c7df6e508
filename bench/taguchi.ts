// Taguchi's method, as papers B and C use it: a few balanced trials stand in for every mix of levels.
import { meanOf } from "../src/analysis/compare/statistics";
import { InputError } from "../src/model/problem";

export interface Factor {
  name: string;
  levels: readonly (number | string)[];
}

/** A trial is a level, counted from 0, for each factor. */
export interface Design {
  array: "L8" | "L18";
  trials: number[][];
}

const levelsIn = (rows: string): number[][] => rows.split(" ").map((row) => [...row].map(Number));

/** In this order of columns, up to four factors stay clear of the interaction of any two. */
const L8 = levelsIn("0000000 0011011 0101101 0110110 1001110 1010101 1100011 1111000");
/** One column of two levels and seven of three. */
const L18 = levelsIn(
  "00000000 00111111 00222222 01001122 01112200 01220011 02010212 02121020 02202101 " +
    "10022110 10100221 10211002 11012021 11120102 11201210 12021201 12102012 12210120",
);

/** In percent. Without a floor, a trial that always hit the best would have an infinite ratio. */
const LEAST_RPD = 0.01;

export function designFor(factors: readonly Factor[]): Design {
  const odd = factors.find(
    ({ levels }) => levels.length < 2 || levels.length > 3 || new Set(levels).size < levels.length,
  );
  if (odd) throw new InputError(`The factor "${odd.name}" needs two or three different levels.`);
  if (factors.length <= L8[0].length && factors.every(({ levels }) => levels.length === 2))
    return { array: "L8", trials: L8.map((row) => row.slice(0, factors.length)) };
  const firstOfTwo = factors.findIndex(({ levels }) => levels.length === 2);
  let next = 1;
  const columns = factors.map((_, f) => (f === firstOfTwo ? 0 : next++));
  if (next > L18[0].length)
    throw new InputError("L18 takes seven factors, and an eighth if that has two levels.");
  // A factor of two levels in a column of three takes its first level twice.
  return {
    array: "L18",
    trials: L18.map((row) => columns.map((column, f) => row[column] % factors[f].levels.length)),
  };
}

/** In decibels, for shortfalls in percent: paper B's equation 8. */
export function smallerIsBetter(rpds: readonly number[]): number {
  return -10 * Math.log10(Math.max(LEAST_RPD ** 2, meanOf(rpds.map((rpd) => Math.max(0, rpd) ** 2))));
}

/** In decibels, for hypervolumes: paper C's equation 23. */
export function largerIsBetter(values: readonly number[]): number {
  return -10 * Math.log10(meanOf(values.map((value) => 1 / value ** 2)));
}

export interface Effect extends Factor {
  /** The mean signal-to-noise ratio at each level. */
  ratios: number[];
  /** The highest less the lowest: how much the factor matters. */
  delta: number;
  best: number | string;
}

export function effectsOf(
  factors: readonly Factor[],
  { trials }: Design,
  ratioOfTrial: readonly number[],
): Effect[] {
  return factors.map((factor, f) => {
    const ratios = factor.levels.map((_, level) =>
      meanOf(ratioOfTrial.filter((_, t) => trials[t][f] === level)),
    );
    const highest = Math.max(...ratios);
    return {
      ...factor,
      ratios,
      delta: highest - Math.min(...ratios),
      best: factor.levels[ratios.indexOf(highest)],
    };
  });
}
