import { vi } from "vitest";
import { Trials } from "../../../src/solver/published/search/trials";
import { solve } from "../../../src/solver/solve";
import { portfolioOf } from "../../support/portfolio";

/** Twelve projects that run one at a time. The dearer should come first, and every change of order counts. */
const queue = portfolioOf({
  Settings: [
    ["Setting", "Value"],
    ["Horizon", 12],
    ["Discount rate", 0.3],
  ],
  Projects: [
    ["Project", "Benefit", "Staff"],
    ...Array.from({ length: 12 }, (_, p) => [`P${p}`, 10 + 10 * p, 1]),
  ],
  Resources: [
    ["Resource", "Capacity"],
    ["Staff", 1],
  ],
});

/** Runs a method as published, and gives the plan and every solution that it built, in order. */
export async function traced(algorithm, evaluations, settings = {}, portfolio = queue) {
  const built = [];
  const { evaluate } = Trials.prototype;
  const spy = vi.spyOn(Trials.prototype, "evaluate").mockImplementation(function (genes) {
    const individual = evaluate.call(this, genes);
    if (individual.measures)
      built.push({ ...individual, key: `${genes.order} ${genes.tasks} ${genes.choices}` });
    return individual;
  });
  const parameters = Object.fromEntries(
    Object.entries({ "as published": "yes", ...settings }).map(([name, value]) => [
      `${algorithm} ${name}`,
      value,
    ]),
  );
  const plan = await solve(portfolio, { algorithm, evaluations, parameters });
  spy.mockRestore();
  return { plan, built };
}
