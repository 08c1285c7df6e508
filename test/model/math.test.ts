import fc from "fast-check";
import { expect, test } from "vitest";
import { exp, expm1, log, log10, log1p, log2, pow } from "../../src/model/math";

const between = (min, max) =>
  fc.oneof(
    fc.double({ min, max, noNaN: true }),
    fc.integer({ min: 0, max: 1e9 }).map((step) => min + (step / 1e9) * (max - min)),
  );
const agree = (own, native, units) =>
  own === native || Math.abs(own - native) <= units * (Number.EPSILON * Math.abs(native) + Number.MIN_VALUE);

test.each([
  ["exp", exp, -750, 712],
  ["expm1", expm1, -3, 3],
  ["log", log, 0, 3],
  ["log", log, 0, Number.MAX_VALUE],
  ["log1p", log1p, -1, 3],
  ["log2", log2, 0, 1e6],
  ["log10", log10, 0, 1e6],
])("%s agrees with the engine's to the last digits", (name, own, min, max) => {
  fc.assert(
    fc.property(between(min, max), (x) => agree(own(x), Math[name](x), 3)),
    { seed: 1, numRuns: 5000 },
  );
  for (const x of [0, 1, -2, Infinity, -Infinity, NaN]) {
    if (Number.isFinite(Math[name](x))) expect(own(x)).toBeCloseTo(Math[name](x), 14);
    else expect(own(x)).toBe(Math[name](x));
  }
});

test("pow agrees with the engine's to thirteen digits", () => {
  fc.assert(
    fc.property(between(0.01, 10), fc.oneof(between(-30, 30), fc.integer({ min: -70, max: 70 })), (x, y) =>
      agree(pow(x, y), x ** y, 300),
    ),
    { seed: 1, numRuns: 5000 },
  );
  expect([pow(0, 0), pow(0, 1.5), pow(0, -1.5), pow(-2, 3), pow(-2, 0.3)]).toEqual([1, 0, Infinity, -8, NaN]);
});

test("powers of two and of ten are exact both ways", () => {
  for (let k = -1000; k <= 1000; k++) expect([pow(2, k), log2(2 ** k)]).toEqual([2 ** k, k]);
  for (let k = -22; k <= 22; k++)
    expect([pow(10, k), log10(Number(`1e${k}`))]).toEqual([Number(`1e${k}`), k]);
});
