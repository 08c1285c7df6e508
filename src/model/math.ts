// Exponentials, logarithms and powers that are the same in every JavaScript engine. The language leaves the last digit of
// Math.exp and its kin to the engine, and one digit can send a search another way. These use only + − × ÷ and sqrt,
// which IEEE 754 fixes. `exp` and `log` are good to about two units in the last place.

/** ln 2 in two parts. The first has 32 bits, so that its product with a small whole number is exact. */
const LN2_HIGH = 2977044471 / 2 ** 32;
const LN2_LOW = 1.9082149292705877e-10;

const LEAST_EXPONENT = -1074;
/** 2^k for every k that a double holds, from the least. */
const POWERS_OF_TWO = new Float64Array(1024 - LEAST_EXPONENT);
for (let i = 0, power = Number.MIN_VALUE; i < POWERS_OF_TWO.length; i++, power *= 2) POWERS_OF_TWO[i] = power;

const twoTo = (k: number): number => POWERS_OF_TWO[k - LEAST_EXPONENT];

export const square = (x: number): number => x * x;

/** e^x − 1, without the loss of digits near 0. */
export function expm1(x: number): number {
  if (!(Math.abs(x) < 0.7)) return exp(x) - 1;
  let tail = 0;
  for (let n = 18; n > 1; n--) tail = (x * (1 + tail)) / n;
  return x + x * tail;
}

const STEPS = 64;
const ROOTS_OF_TWO = Float64Array.from({ length: STEPS }, (_, j) => 1 + expm1((j * Math.LN2) / STEPS));

export function exp(x: number): number {
  if (!(x > -746 && x < 710)) return x < 0 ? 0 : x * Infinity;
  // e^x = 2^(n / 64) e^r, where r is so small that five terms of its series are enough.
  const n = Math.floor(x * (STEPS / Math.LN2) + 0.5) | 0;
  const r = x - n * (LN2_HIGH / STEPS) - n * (LN2_LOW / STEPS);
  const r2 = r * r;
  const root = ROOTS_OF_TWO[n & (STEPS - 1)];
  const mantissa = root + root * (r + r2 * (1 / 2 + r * (1 / 6) + r2 * (1 / 24 + r * (1 / 120))));
  // In two halves, as the whole power may be out of range where the product is not.
  const k = n >> 6;
  return mantissa * twoTo(k >> 1) * twoTo(k - (k >> 1));
}

const bits = new DataView(new ArrayBuffer(8));

/** The k for which x / 2^k is between √½ and √2, for a finite x above 0. */
function nearestExponent(x: number): number {
  if (x < 1e-300) return nearestExponent(x * twoTo(100)) - 100;
  bits.setFloat64(0, x);
  // 0x3fe6a09e is the upper word of √½.
  return (bits.getInt32(0) - 0x3fe6a09e) >> 20;
}

/** ln(1 + f) for 1 + f between √½ and √2, as the series of 2 artanh(f / (2 + f)). */
function logNearOne(f: number): number {
  const s = f / (2 + f);
  const z = s * s;
  const w = z * z;
  const even = 2 / 3 + w * (2 / 7 + w * (2 / 11 + w * (2 / 15 + w * (2 / 19))));
  const odd = 2 / 5 + w * (2 / 9 + w * (2 / 13 + w * (2 / 17 + w * (2 / 21))));
  return f - s * (f - (z * even + w * odd));
}

const logOfExtreme = (x: number): number => (x === 0 ? -Infinity : x > 0 ? x : NaN);
const mantissaOf = (x: number, k: number): number => x * twoTo(-(k >> 1)) * twoTo((k >> 1) - k);

export function log(x: number): number {
  if (!(x > 0 && x < Infinity)) return logOfExtreme(x);
  const k = nearestExponent(x);
  return k * LN2_HIGH + (logNearOne(mantissaOf(x, k) - 1) + k * LN2_LOW);
}

/** ln(1 + x), without the loss of digits near 0. */
export function log1p(x: number): number {
  return x > -0.29 && x < 0.41 ? logNearOne(x) : log(1 + x);
}

/** Exact for a power of two. */
export function log2(x: number): number {
  if (!(x > 0 && x < Infinity)) return logOfExtreme(x);
  const k = nearestExponent(x);
  return k + logNearOne(mantissaOf(x, k) - 1) * Math.LOG2E;
}

/** Exact for a power of ten from 1e-22 to 1e22. */
export function log10(x: number): number {
  const rough = log(x) * Math.LOG10E;
  const whole = Math.round(rough);
  return Math.abs(whole) <= 22 && pow(10, whole) === x ? whole : rough;
}

/** Above this, repeated squaring loses more digits than a logarithm does. */
const MOST_SQUARED = 64;

/** Exact for whole powers of two, and wherever a small whole power is itself a double. */
export function pow(base: number, exponent: number): number {
  if (Number.isInteger(exponent) && (Math.abs(exponent) <= MOST_SQUARED || base === 2 || base < 0)) {
    let power = 1;
    for (let n = Math.abs(exponent), factor = base; n > 0; n = Math.floor(n / 2), factor *= factor)
      if (n % 2 === 1) power *= factor;
    return exponent < 0 ? 1 / power : power;
  }
  return exponent === 0.5 ? Math.sqrt(base) : exp(exponent * log(base));
}
