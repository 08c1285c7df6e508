import { expect, test } from "vitest";
import { designFor, effectsOf, largerIsBetter, smallerIsBetter } from "../../bench/taguchi";

const factorsOf = (...counts) =>
  counts.map((count, f) => ({ name: `f${f}`, levels: [10, 20, 30].slice(0, count) }));

test.each([
  ["L8", [2, 2, 2, 2, 2, 2, 2]],
  ["L18", [3, 3, 3, 2, 3, 3, 3, 3]],
])("in %s, any two factors meet at every pair of levels equally often", (array, counts) => {
  const design = designFor(factorsOf(...counts));
  expect(design).toMatchObject({ array, trials: { length: Number(array.slice(1)) } });
  for (let f = 0; f < counts.length; f++)
    for (let g = 0; g < f; g++) {
      const met = Array(counts[f] * counts[g]).fill(0);
      for (const trial of design.trials) met[trial[f] * counts[g] + trial[g]]++;
      expect(new Set(met).size).toBe(1);
    }
});

test("factors that no array holds are refused", () => {
  expect(() => designFor(factorsOf(1))).toThrow("two or three different levels");
  expect(() => designFor(factorsOf(...Array(8).fill(3)))).toThrow("seven factors");
});

test("signal-to-noise ratios", () => {
  // The mean of 2² and 14² is 100, and that of 1/0.5² and 1/0.25² is 10.
  expect(smallerIsBetter([2, 14])).toBeCloseTo(-20, 12);
  expect(largerIsBetter([0.5, 0.25])).toBeCloseTo(-10, 12);
  expect(smallerIsBetter([0, -3])).toBeCloseTo(40, 12);
});

test("effects that add up are recovered exactly, with a two-level factor in a column of three", () => {
  const truth = [
    [0, 1],
    [2, 5, 0],
    [4, 0],
  ];
  const factors = factorsOf(2, 3, 2);
  const design = designFor(factors);
  const ratios = design.trials.map((trial) => trial.reduce((sum, level, f) => sum + truth[f][level], 0));
  expect(effectsOf(factors, design, ratios)).toMatchObject([
    { best: 20, delta: expect.closeTo(1, 12) },
    { best: 20, delta: expect.closeTo(5, 12) },
    { best: 10, delta: expect.closeTo(4, 12) },
  ]);
});
