export const CONFIDENCE = 0.95;

/** A sample's mean, with the interval in which the true mean lies at `CONFIDENCE`. One figure gives no interval. */
export interface Mean {
  mean: number;
  interval: [low: number, high: number] | null;
}

export function meanOf(sample: readonly number[]): number {
  // Counting from the first figure makes the mean of equal figures exact.
  return sample[0] + sample.reduce((sum, figure) => sum + (figure - sample[0]), 0) / sample.length;
}

/** The sample's standard deviation, as Excel's STDEV.S gives it. */
export function deviationOf(sample: readonly number[]): number | null {
  if (sample.length < 2) return null;
  const mean = meanOf(sample);
  return Math.sqrt(sample.reduce((sum, figure) => sum + (figure - mean) ** 2, 0) / (sample.length - 1));
}

/** The chance that Student's t lies within ±√freedom · tan(angle). For whole degrees of freedom its series is finite. */
function chanceWithin(angle: number, freedom: number): number {
  const odd = freedom % 2;
  const cosine = Math.cos(angle);
  let sum = 0;
  for (let power = odd, term = odd ? cosine : 1; power <= freedom - 2; power += 2) {
    sum += term;
    term *= (cosine ** 2 * (power + 1)) / (power + 2);
  }
  return odd ? (2 / Math.PI) * (angle + Math.sin(angle) * sum) : Math.sin(angle) * sum;
}

/** The two-sided critical value of Student's t, as Excel's T.INV.2T(1 − CONFIDENCE, freedom) gives it. */
export function criticalT(freedom: number): number {
  let [low, high] = [0, Math.PI / 2];
  while (high - low > 1e-14) {
    const middle = (low + high) / 2;
    if (chanceWithin(middle, freedom) < CONFIDENCE) low = middle;
    else high = middle;
  }
  return Math.sqrt(freedom) * Math.tan(low);
}

export function meanWithInterval(sample: readonly number[]): Mean | null {
  if (sample.length === 0) return null;
  const [mean, deviation] = [meanOf(sample), deviationOf(sample)];
  if (deviation === null) return { mean, interval: null };
  const margin = (criticalT(sample.length - 1) * deviation) / Math.sqrt(sample.length);
  return { mean, interval: [mean - margin, mean + margin] };
}

/** The mean of `these` less `those`, over the places where both have a figure. */
export function pairedDifference(
  these: readonly (number | null)[],
  those: readonly (number | null)[],
): Mean | null {
  const gaps = these.flatMap((figure, i) =>
    figure === null || those[i] === null ? [] : [figure - those[i]],
  );
  // The same rounding error in every pair would otherwise pass for a sure difference.
  return meanWithInterval(gaps.map((gap) => (Math.abs(gap) < 1e-9 ? 0 : gap)));
}

/** 1 or −1 where the whole interval lies above or below 0, and otherwise 0. */
export function clearSign(difference: Mean | null): -1 | 0 | 1 {
  const [low, high] = difference?.interval ?? [0, 0];
  return low > 0 ? 1 : high < 0 ? -1 : 0;
}
