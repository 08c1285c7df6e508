import fc from "fast-check";
import { expect, test } from "vitest";
import { epsilon, hypervolume, spacing } from "../../../src/analysis/compare/indicators";

/** The exact front of paper C's example, with benefit negated. */
const FRONT = [
  [0, 0],
  [-20, 1],
  [-32, 2],
  [-39, 3],
  [-45, 4],
  [-57, 5],
  [-64, 6],
];

test("hypervolume in two objectives is the area of a staircase", () => {
  // Up to a variation of 7, each step is one wide and as high as its benefit.
  expect(hypervolume(FRONT, [0, 7])).toBe(20 + 32 + 39 + 45 + 57 + 64);
  expect(hypervolume([], [0, 7])).toBe(0);
});

test("hypervolume in two to four objectives is the count of unit cells dominated", () => {
  const SIDE = 5;
  const pointsIn = (axes) =>
    fc.array(fc.array(fc.nat(SIDE + 1), { minLength: axes, maxLength: axes }), {
      minLength: 1,
      maxLength: 9,
    });
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 4 }).chain(pointsIn), (points) => {
      const axes = points[0].length;
      const cells = Array.from({ length: SIDE ** axes }, (_, i) =>
        [...i.toString(SIDE).padStart(axes, "0")].map(Number),
      );
      const dominated = cells.filter((cell) => points.some((point) => point.every((x, i) => x <= cell[i])));
      expect(hypervolume(points, Array(axes).fill(SIDE))).toBe(dominated.length);
    }),
    { seed: 1 },
  );
});

test("epsilon is the least shift that reaches every target", () => {
  const front = [
    [1, 6],
    [3, 4],
    [7, 1],
  ];
  expect(epsilon(front, [[0, 0]])).toBe(4);
  expect(epsilon(front, front)).toBe(0);
  // (1, 5) is 1 from (1, 6); (4, 2) is 2 from (3, 4).
  expect(
    epsilon(front, [
      [1, 5],
      [4, 2],
    ]),
  ).toBe(2);
  expect(epsilon(front, [[5, 7]])).toBe(-2);
});

test("spacing follows equation 22, in whatever order the plans come", () => {
  // Gaps of 5, 5 and 20 differ from their mean of 10 by 20 in all: 20 / (3 × 10).
  expect(
    spacing([
      [6, 16],
      [0, 24],
      [18, 0],
      [3, 20],
    ]),
  ).toBeCloseTo(2 / 3, 12);
  // From NumPy.
  expect(spacing(FRONT)).toBeCloseTo(0.3712441325226853, 12);
  expect(
    spacing([
      [0, 2],
      [1, 1],
      [2, 0],
    ]),
  ).toBe(0);
  expect(
    spacing([
      [0, 1],
      [1, 0],
    ]),
  ).toBeNull();
});
