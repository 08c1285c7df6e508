// Expected values are from SciPy 1.17: t.ppf, t.interval and ttest_rel.
import { expect, test } from "vitest";
import {
  clearSign,
  criticalT,
  deviationOf,
  meanWithInterval,
  pairedDifference,
} from "../../../src/analysis/compare/statistics";

const near = (...figures) => figures.map((figure) => expect.closeTo(figure, 8));

test.each([
  [1, 12.706204736174694],
  [2, 4.302652729749462],
  [3, 3.1824463052837078],
  [4, 2.7764451051977934],
  [9, 2.262157162798205],
  [30, 2.0422724563012378],
  [999, 1.9623414611334493],
])("Student's t with %i degrees of freedom", (freedom, value) => {
  expect(criticalT(freedom)).toBeCloseTo(value, 9);
});

test("a sample's mean, deviation and interval", () => {
  const sample = [412, 398, 405, 420, 391];
  expect(deviationOf(sample)).toBeCloseTo(11.388590782006348, 10);
  expect(meanWithInterval(sample)).toEqual({
    mean: 405.2,
    interval: near(391.05919683570744, 419.34080316429254),
  });
});

test("one figure has no interval, and equal figures have no spread", () => {
  expect(meanWithInterval([])).toBeNull();
  expect(meanWithInterval([3])).toEqual({ mean: 3, interval: null });
  expect(meanWithInterval([0.1, 0.1, 0.1])).toEqual({ mean: 0.1, interval: [0.1, 0.1] });
});

test("a paired difference leaves out broken pairs, and is clear only if its interval misses 0", () => {
  const difference = pairedDifference([3.1, 2.4, null, 5, 4.2, 9], [2, 2.1, 1, 3.2, 3.9, null]);
  expect(difference.interval).toEqual(near(-0.2752023130673875, 2.0252023130673873));
  expect(clearSign(difference)).toBe(0);
  expect(clearSign(pairedDifference([5, 15, 25], [4, 14.1, 23.9]))).toBe(1);
  expect(clearSign(pairedDifference([4, 14.1, 23.9], [5, 15, 25]))).toBe(-1);
  expect(clearSign(pairedDifference([9], [1]))).toBe(0);
  expect(clearSign(pairedDifference([0.1 + 0.2, 0.1 + 0.2], [0.3, 0.3]))).toBe(0);
});
