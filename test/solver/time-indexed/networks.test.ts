// Projects with tasks, modes and people as patterns, against enumeration.
import { afterEach, expect, it } from "vitest";
import { compile, problemOf } from "../../../src/compile/compile";
import { measure } from "../../../src/model/measures";
import { senseOf, valueOf } from "../../../src/model/objectives";
import { seeded } from "../../../src/model/random";
import { verify } from "../../../src/model/verify";
import { suitsPatterns } from "../../../src/solver/engines/time-indexed/engine";
import { PATTERNS } from "../../../src/solver/engines/time-indexed/parameters";
import { Subproblem } from "../../../src/solver/engines/time-indexed/subproblem";
import { allWaysOf, gainOf } from "../../../src/solver/engines/time-indexed/ways";
import { perform } from "../../../src/solver/perform";
import { solve } from "../../../src/solver/solve";
import { bruteForce } from "../../support/brute-force";
import { portfolioOf } from "../../support/portfolio";
import { randomFinance } from "../../support/random-finance";
import { randomPortfolio } from "../../support/random-portfolio";

const COUNT = Number(process.env.PPSS_SEEDS ?? 120);
const usual = { ...PATTERNS };
afterEach(() => Object.assign(PATTERNS, usual));

const cases = Array.from({ length: COUNT }, (_, seed) => {
  const recipe = { objective: "NPV", tasks: true, splits: seed % 5 === 0, shares: false } as const;
  return seed % 2 ? randomPortfolio(seed, recipe) : randomFinance(seed, { ...recipe, size: 3 });
})
  .filter((portfolio) => suitsPatterns(compile(portfolio)))
  .map((portfolio, i) => ({ name: `case ${i}`, portfolio, best: bruteForce(portfolio)?.score ?? -Infinity }));

/** Checks all that the engine alone says of a portfolio, and gives its score and bound. */
async function tried({ name, portfolio: given, best }) {
  // A copy, as a problem's patterns are cached.
  const portfolio = structuredClone(given);
  const [objective] = portfolio.objectives;
  const goal = { kind: "single", objective } as const;
  const job = {
    search: "tryBlocks",
    input: undefined,
    goal,
    seed: name,
    limit: { evaluations: 8000 },
    bound: Infinity,
  };
  let plan;
  const outcome = await perform(portfolio, job, ({ schedule }) => (plan = schedule ?? plan));
  plan = outcome.schedule ?? plan;
  expect(outcome.bound, name).toBeGreaterThanOrEqual(best - 1e-7);
  if (plan) {
    expect(verify(portfolio, plan), name).toEqual([]);
    expect(outcome.score, name).toBeCloseTo(
      senseOf(objective) * valueOf(objective, measure(portfolio, plan)),
      7,
    );
  }
  return { found: outcome.score >= best - 1e-7, proven: outcome.bound <= best + 1e-4 };
}

async function sharesOf(some) {
  const results = [];
  for (const each of some) results.push(await tried(each));
  const share = (key) => results.filter((result) => result[key]).length / results.length;
  return { found: share("found"), proven: share("proven") };
}

const unbroken = cases.filter(({ portfolio }) => !problemOf(portfolio).traits.has("splits"));

it("proves the best plan where it lists every way", async () => {
  const { found, proven } = await sharesOf(unbroken);
  expect(unbroken.length).toBeGreaterThan(COUNT / 2);
  expect(Math.min(found, proven)).toBeGreaterThan(0.95);
});

it("claims no bound that a split would beat", async () => {
  expect((await sharesOf(cases.filter((each) => !unbroken.includes(each)))).found).toBeGreaterThan(0.5);
});

it("has a bound that holds for the ways outside its pool, and is often tight", async () => {
  Object.assign(PATTERNS, { listedEntries: 0, maxPool: 1 });
  const { found, proven } = await sharesOf(unbroken.filter(({ best }) => best > -Infinity));
  expect(found).toBeGreaterThan(0.8);
  expect(proven).toBeGreaterThan(0.4);
});

it("prices a project no lower than its best way, and mostly draws that way", () => {
  let [priced, exact] = [0, 0];
  for (let seed = 0; seed < COUNT; seed++) {
    const problem = problemOf(randomPortfolio(seed, { tasks: true, splits: false, size: 8, horizon: 7 }));
    const noise = (...key) => 10 * seeded(`${seed} ${key}`)() - 5;
    const gains = {
      constant: 0,
      ofStart: (p, start) => -start + noise("s", p, start) / 10,
      ofWork: (mode, start) => noise("w", mode, start),
      ofFinish: (p, finish) => -finish + noise("f", p, finish) / 10,
    };
    for (let p = 0; p < problem.projects.count; p++) {
      const ways = allWaysOf(problem, p, 300);
      if (!ways?.length) continue;
      const best = Math.max(...ways.map((way) => gainOf(problem, gains, way)));
      const subproblem = new Subproblem(problem, p, 1, gains);
      subproblem.solve(1e-9);
      expect(subproblem.bound, `seed ${seed}`).toBeGreaterThanOrEqual(best - 1e-9);
      const way = subproblem.draw(0, seeded(seed));
      priced++;
      exact += Number(way !== undefined && gainOf(problem, gains, way) >= best - 1e-9);
    }
  }
  expect(exact / priced).toBeGreaterThan(0.85);
});

it("solves blocks beside one small network as well as it does the blocks alone", async () => {
  const random = seeded("blocks");
  const draw = (most) => 1 + Math.floor(most * random());
  const blocks = Array.from({ length: 30 }, (_, p) => [`P${p}`, draw(100), draw(3), draw(9), draw(9)]);
  const tables = {
    Settings: [
      ["Setting", "Value"],
      ["Horizon", 6],
      ["Discount rate", 0.1],
    ],
    Projects: [["Project", "Benefit", "Duration", "Staff", "Plant"], ...blocks],
    Resources: [
      ["Resource", "Capacity"],
      ["Staff", 20],
      ["Plant", 20],
    ],
  };
  const alone = await solve(portfolioOf(tables));
  const mixed = await solve(
    portfolioOf({
      ...tables,
      Projects: [...tables.Projects, ["Pilot", 1]],
      Tasks: [
        ["Project", "Task", "Duration", "Predecessors", "Staff"],
        ["Pilot", "A", 1, "", 20],
        ["Pilot", "B", 1, "A", 20],
      ],
    }),
  );
  expect([alone.status, mixed.status]).toEqual(["optimal", "optimal"]);
  expect(mixed.npv).toBeCloseTo(alone.npv, 7);
});
