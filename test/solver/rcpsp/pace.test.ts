import { expect, it } from "vitest";
import { problemOf } from "../../../src/compile/compile";
import { evaluationCost } from "../../../src/solver/engines/rcpsp/pace";
import { GeneralScheduler } from "../../../src/solver/engines/rcpsp/schedulers/general-scheduler";
import { portfolioOf } from "../../support/portfolio";

const several = (count, make) => Array.from({ length: count }, (_, i) => make(i));

/** 300 tasks that each need two fitters, of whom there are so many among 100 people. */
function crewed(fitters, need = 2) {
  return problemOf(
    portfolioOf({
      Settings: [
        ["Setting", "Value"],
        ["Horizon", 600],
        ["Objective", "Finish"],
      ],
      Projects: [
        ["Project", "Status"],
        ["A", "must"],
      ],
      Tasks: [
        ["Project", "Task", "Duration", "Fitting"],
        ...several(300, (j) => ["A", `T${j}`, 1 + (j % 5), need]),
      ],
      People: [["Person", "Skill"], ...several(100, (w) => [`W${w}`, w < fitters ? "Fitting" : "Planning"])],
    }),
  );
}

function evaluationsOf(problem) {
  const scheduler = new GeneralScheduler(problem, 600, { kind: "single", objective: "Finish" });
  scheduler.count = scheduler.list.length;
  scheduler.list.forEach((_, task) => (scheduler.list[task] = task));
  scheduler.forward();
  return scheduler.conclude().evaluations;
}

it("counts a schedule as several evaluations where its crews are hard to find", () => {
  expect(evaluationsOf(crewed(100))).toBe(1);
  expect(evaluationsOf(crewed(7))).toBeGreaterThan(1);
});

it("expects an evaluation with people to cost many times one in the kernel", () => {
  expect(evaluationCost(crewed(100))).toBeGreaterThan(20 * evaluationCost(crewed(100, 0)));
});
