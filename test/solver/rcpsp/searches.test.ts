import { describe, expect, it } from "vitest";
import { problemOf } from "../../../src/compile/compile";
import { measure } from "../../../src/model/measures";
import { valueOf, senseOf } from "../../../src/model/objectives";
import { verify } from "../../../src/model/verify";
import { perform } from "../../../src/solver/perform";
import { solve } from "../../../src/solver/solve";
import { bruteForce } from "../../support/brute-force";
import { inOtherUnits, networkTables, UNITS } from "../../support/networks";
import { portfolioOf } from "../../support/portfolio";
import { randomPortfolio } from "../../support/random-portfolio";

/** Runs one search with no MILP behind it, checks every plan that it hands in, and gives its best score. */
async function scoreBy(search, portfolio, evaluations, input = undefined) {
  const [objective] = portfolio.objectives;
  const job = {
    search,
    input,
    goal: { kind: "single", objective } as const,
    seed: "1",
    limit: { evaluations },
    bound: Infinity,
  };
  const told = [];
  told.push(await perform(portfolio, job, (progress) => told.push(progress)));
  const schedules = told.flatMap(({ schedule }) => schedule ?? []);
  expect(schedules.flatMap((schedule) => verify(portfolio, schedule))).toEqual([]);
  return schedules.length > 0
    ? senseOf(objective) * valueOf(objective, measure(portfolio, schedules.at(-1)))
    : undefined;
}

async function provenScore(portfolio) {
  const plan = await solve(portfolio, { algorithm: "exact", evaluations: 1e7 });
  expect(["optimal", "infeasible"]).toContain(plan.status);
  const [objective] = portfolio.objectives;
  return plan.status === "optimal" ? senseOf(objective) * valueOf(objective, plan) : undefined;
}

describe("annealing", () => {
  it("finds the optimum of nearly all tiny portfolios with every feature, and never a better one", async () => {
    let missed = 0;
    for (let seed = 0; seed < 50; seed++) {
      const portfolio = randomPortfolio(seed, { horizon: 4 });
      const [found = -Infinity, best = -Infinity] = [
        await scoreBy("annealNetwork", portfolio, 3000),
        bruteForce(portfolio)?.score,
      ];
      expect(found).toBeLessThanOrEqual(best + 1e-6);
      missed += Number(found < best - 1e-6);
    }
    // It never pauses a task that could go on, nor picks a crew seat by seat, which a rare optimum needs.
    expect(missed).toBeLessThanOrEqual(2);
  });

  it("keeps every rule of larger ones", async () => {
    let planned = 0;
    for (let seed = 0; seed < 60; seed++)
      planned += Number(
        (await scoreBy("annealNetwork", randomPortfolio(seed, { size: 16, horizon: 14 }), 400)) !== undefined,
      );
    expect(planned).toBeGreaterThan(30);
  });
});

it.each([
  ["packPortfolio", { rate: 0 }, { refines: false }],
  ["packPortfolio", { rate: 0.3 }, { refines: false }],
  ["evolveFinish", { objective: "Finish", projects: 2, horizon: 40 }, undefined],
  ["squeezeFinish", { objective: "Finish", projects: 2, horizon: 40, modes: 2 }, undefined],
])("%s reaches what HiGHS proves on small networks with %j", async (search, recipe, input) => {
  for (let seed = 0; seed < 3; seed++) {
    const portfolio = portfolioOf(
      networkTables(seed, { projects: 4, tasks: 3, horizon: 8, longest: 4, ...recipe }),
    );
    expect(await scoreBy(search, portfolio, 4000, input)).toBeCloseTo(await provenScore(portfolio), 6);
  }
});

it.each([
  ["packPortfolio", "NPV", { refines: false }],
  ["squeezeFinish", "Finish", undefined],
  ["evolveFinish", "Finish", undefined],
])(
  "%s finds the optimum of tiny portfolios in any units, with all that the kernels take",
  async (search, objective, input) => {
    const missed = [];
    for (let seed = 0; seed < 45; seed++) {
      const recipe = { horizon: 5, splits: false, people: false, objective };
      const portfolio = inOtherUnits(randomPortfolio(seed, recipe), Object.keys(UNITS)[seed % 3]);
      if (problemOf(portfolio).traits.has("open counts") && objective === "Finish") continue;
      const [found = -Infinity, best = -Infinity] = [
        await scoreBy(search, portfolio, 1000, input),
        bruteForce(portfolio)?.score,
      ];
      expect(found).toBeLessThanOrEqual(best + 1e-6);
      if (found < best - 1e-6) missed.push(seed);
    }
    expect(missed).toEqual([]);
  },
);

describe("auto", () => {
  const settings = (values) => [["Setting", "Value"], ...Object.entries(values)];

  it("interleaves projects: each fills the other's wait, so both fit in 4 periods", async () => {
    const tasks = (project) => [
      [project, "Dig", 1, "", 1],
      [project, "Fill", 1, "Dig FS+1", 1],
    ];
    const portfolio = portfolioOf({
      Settings: settings({ Horizon: 4 }),
      Projects: [
        ["Project", "Benefit"],
        ["A", 5],
        ["B", 5],
      ],
      Tasks: [["Project", "Task", "Duration", "Predecessors", "Crew"], ...tasks("A"), ...tasks("B")],
      Resources: [
        ["Resource", "Capacity"],
        ["Crew", 1],
      ],
    });
    expect(await scoreBy("annealNetwork", portfolio, 200)).toBe(10);
  });

  it("pays a cost as late as it can: 100 / 2³ − 40 / 2³, not − 40 / 2", async () => {
    const portfolio = portfolioOf({
      Settings: settings({ Horizon: 3, "Discount rate": "100%" }),
      Projects: [
        ["Project", "Benefit"],
        ["A", 100],
      ],
      Tasks: [
        ["Project", "Task", "Duration", "Cash flow"],
        ["A", "Build", 3, 0],
        ["A", "Licence", 1, -40],
      ],
    });
    expect(await scoreBy("annealNetwork", portfolio, 200)).toBeCloseTo(7.5, 9);
  });

  it("takes the earliest of equal plans", async () => {
    const plan = await solve(
      portfolioOf({
        Settings: settings({ Horizon: 9 }),
        Projects: [
          ["Project", "Benefit"],
          ["A", 5],
        ],
        Tasks: [
          ["Project", "Task", "Duration", "Predecessors"],
          ["A", "One", 2, ""],
          ["A", "Two", 1, "One"],
        ],
      }),
      { algorithm: "auto" },
    );
    expect(plan).toMatchObject({ status: "optimal", projects: [{ start: 1, finish: 3 }] });
  });

  it("repairs a warm start that a smaller limit has made infeasible", async () => {
    const tables = networkTables(3, { projects: 12 });
    const warmStart = await solve(portfolioOf(tables), { evaluations: 500 });
    tables.Resources[1][2] = 6;
    const tighter = portfolioOf(tables);
    expect(verify(tighter, warmStart)).not.toEqual([]);
    const plan = await solve(tighter, { evaluations: 500, warmStart });
    expect(verify(tighter, plan)).toEqual([]);
    expect(plan.projects.length).toBeGreaterThan(2);
  });
});
