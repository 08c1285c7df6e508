import { describe, expect, it } from "vitest";
import { blend, compromiseOf, payOffOf, reweighed, satisfactionsOf } from "../../src/model/compromise";
import { crowding, Front, nonDominated } from "../../src/model/front";
import { SEVEN_POINTS } from "../support/five-projects";

const plan = (npv, variation, finish = 0) => ({ npv, variation, finish, peopleCost: 0 });
const TWO = ["NPV", "Variation"];
const front = SEVEN_POINTS.map(([npv, variation]) => plan(npv, variation));

describe("the TH compromise", () => {
  it("scores paper C's front", () => {
    const payOff = payOffOf(TWO, front);
    expect(payOff).toMatchObject({ ideal: [64, 0], worst: [0, 6] });
    // For (57, 5): satisfactions 57/64 and 1/6, so 0.6 × 1/6 + 0.4 × (57/128 + 1/12) = 299/960.
    const expected = [1 / 5, 299 / 960, 391 / 960, 167 / 320, 8 / 15, 5 / 12, 1 / 5];
    const preference = { weights: [0.5, 0.5], compensation: 0.6 };
    front.forEach((each, i) =>
      expect(blend(preference, satisfactionsOf(payOff, each))).toBeCloseTo(expected[i], 12),
    );
  });

  it.each([
    [[0.5, 0.5], 0.6, 32],
    // 0.3 + 0.4 × (0.8 × 39/64 + 0.1) = 0.535 beats 0.3 + 0.4 × (0.4 + 0.2 × 2/3) = 0.513.
    [[0.8, 0.2], 0.6, 39],
    // The weighted means are 0.8 for (64, 6) and 0.746 for (57, 5).
    [[0.8, 0.2], 0, 64],
    [[0, 1], 0, 0],
    // (39, 3) and (32, 2) both have a least satisfaction of a half.
    [[0, 1], 1, 39],
  ])("with weights %j and compensation %d picks the plan worth %d", (weights, compensation, npv) => {
    expect(compromiseOf(TWO, { weights, compensation }, front).npv).toBe(npv);
  });

  it("takes the worst figures from the pay-off table, not from the whole front", () => {
    const plans = [plan(100, 8, 9), plan(100, 9, 8), plan(40, 2, 7), plan(20, 6, 3), plan(90, 20, 4)];
    const payOff = payOffOf(["NPV", "Variation", "Finish"], plans);
    expect(payOff).toMatchObject({ ideal: [100, 2, 3], worst: [20, 8, 9] });
    expect(satisfactionsOf(payOff, plans[4])).toEqual([7 / 8, 0, 5 / 6]);
  });

  it("is fully satisfied with an objective that does not vary", () => {
    const plans = [plan(10, 4, 5), plan(0, 0, 5)];
    expect(satisfactionsOf(payOffOf([...TWO, "Finish"], plans), plans[0])).toEqual([1, 0, 1]);
  });

  it("keeps the weights adding up to 1", () => {
    expect(reweighed([0.5, 0.375, 0.125], 0, 0)).toEqual([0, 0.75, 0.25]);
    expect(reweighed([1, 0, 0], 0, 0.5)).toEqual([0.5, 0.25, 0.25]);
  });
});

describe("a front", () => {
  it("drops what is beaten, and of two that differ by rounding keeps the first", () => {
    const plans = [plan(64, 8), plan(0.3, 1), plan(64, 6), plan(0.1 + 0.2, 1), plan(60, 6)];
    expect(nonDominated(TWO, plans)).toEqual([plan(0.3, 1), plan(64, 6)]);
  });

  it("is thinned where it is most crowded, sparing its ends and what is asked", () => {
    const points = [0, 1, 2, 6, 10].map((x) => [x, -x]);
    expect(crowding(points)).toEqual([Infinity, 0.4, 1, 1.6, Infinity]);
    const thinned = (spared) => {
      const all = new Front();
      for (const point of points) all.add(point, point[0]);
      all.thin(4, spared);
      return all.items;
    };
    expect(thinned([])).toEqual([0, 2, 6, 10]);
    expect(thinned([1])).toEqual([0, 1, 6, 10]);
  });
});
