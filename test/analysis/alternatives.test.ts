import { expect, test } from "vitest";
import { alternatives, alternativesInWords } from "../../src/analysis/ranking/alternatives";
import { pricesOfLeftOut } from "../../src/analysis/ranking/prices";
import { solve } from "../../src/solver/solve";
import { read } from "../support/reading";

// M and any two others fit. A and B give 1,000 with it, A and C 996, B and C 992, and A and D 952.
const portfolio = read({
  Projects: `
    Project | NPV | Capex | Status
    M       | 200 | 10    | must
    A       | 402 | 10    |
    B       | 398 | 10    |
    C       | 394 | 10    |
    D       | 350 | 10    |
    E       | 900 | 25    |`,
  Resources: "Resource | Type | Capacity \n Capex | total | 30",
}).sound;
const options = { evaluations: 200_000 };
const present = await solve(portfolio, options);
const idsIn = ({ projects }) => projects.map(({ id }) => id).join("");

test("finds the different plans within 1%, and which projects they agree on", async () => {
  const found = await alternatives(solve, portfolio, present, options);
  expect(found.plans.map(({ plan, shortfall }) => [idsIn(plan), shortfall, plan.status])).toEqual([
    ["MAC", 4, "feasible"],
    ["MBC", 8, "feasible"],
  ]);
  expect(found.support).toEqual({ M: "all", A: "some", B: "some", C: "some", D: "none", E: "none" });
  expect(found.exhausted).toBe(true);
  expect(alternativesInWords(portfolio, found)).toBe(
    "2 clearly different plans were found within 1% of the best NPV. Counting the present plan, 1 project is in all of them, 3 in some and 2 in none.",
  );
});

test("offers five at most, and says where it is proven that there is none", async () => {
  expect((await alternatives(solve, portfolio, present, { ...options, within: 0.5 })).plans).toHaveLength(5);
  const none = await alternatives(solve, portfolio, present, { ...options, within: 0.001 });
  expect(alternativesInWords(portfolio, none)).toBe(
    "No clearly different plan is within 0.1% of the best NPV.",
  );
  await expect(alternatives(solve, portfolio, present, { within: 5 })).rejects.toThrow(/0.01 for 1%/);
});

test("prices the projects left out, the most valuable first", async () => {
  expect(await pricesOfLeftOut(solve, portfolio, present)).toEqual({
    prices: [
      { id: "E", price: null, certainty: "exact", drops: [] },
      { id: "C", price: 4, certainty: "exact", drops: ["B"] },
      { id: "D", price: 48, certainty: "exact", drops: ["B"] },
    ],
  });
});
