import { expect, test } from "vitest";
import { estimatesInWords, runInWords, statusInWords } from "../../src/report/wording";
import { portfolioOf } from "../support/portfolio";
import { planWith } from "../support/report";

const portfolio = portfolioOf({
  Projects: [
    ["Project", "NPV"],
    ["A", 1],
  ],
});

test.each([
  ["NPV", { status: "optimal" }, "proven best"],
  ["NPV", { npv: 997, bound: 1000 }, "within 0.3% of the best possible"],
  ["NPV", { npv: 996.9, bound: 1000 }, "within 0.4% of the best possible"],
  ["NPV", { npv: 1000, bound: 1000 }, "within 0.01% of the best possible"],
  ["NPV", { npv: -102, bound: -100 }, "within 2% of the best possible"],
  ["NPV", { npv: -5, bound: 0 }, "the best plan found, not proven best; no plan's NPV can be above 0"],
  ["NPV", { npv: 5 }, "the best plan found, not proven best"],
  ["Finish", { finish: 55, bound: 50 }, "within 10% of the best possible"],
] as const)("%s %o is %s", (objective, figures, words) => {
  expect(statusInWords({ objectives: [objective] }, planWith(portfolio, [], figures))).toBe(words);
});

test("only a work budget that ran its course is called repeatable", () => {
  const runs = [{}, { stopped: true }, { limit: { seconds: 5 } }].map((run) =>
    runInWords(planWith(portfolio, [], run)),
  );
  expect(runs.map((words) => words.includes("repeatable"))).toEqual([true, false, false]);
});

test("says which estimates were planned with", () => {
  const cautious = portfolioOf({
    Settings: [
      ["Setting", "Value"],
      ["Estimate", "cautious"],
    ],
    Projects: [
      ["Project", "NPV", "NPV low", "NPV high"],
      ["A", 10, 5, 12],
    ],
  });
  expect(estimatesInWords(cautious)).toMatch(/^Cautious: 80% of the way/);
  expect(estimatesInWords(portfolio)).toMatch(/as typed/);
});
