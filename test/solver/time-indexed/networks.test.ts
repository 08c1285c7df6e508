// Projects with tasks, modes and people as patterns, against enumeration.
import { afterEach, expect, it } from "vitest";
import { compile, problemOf } from "../../../src/compile/compile";
import { measure } from "../../../src/model/measures";
import { senseOf, valueOf } from "../../../src/model/objectives";
import { seeded } from "../../../src/model/random";
import { verify } from "../../../src/model/verify";
import { generateColumns, netGains } from "../../../src/solver/engines/time-indexed/column-generation";
import { blockModel } from "../../../src/solver/engines/time-indexed/model";
import { OUT, wayAt } from "../../../src/solver/engines/time-indexed/patterns";
import { Pool } from "../../../src/solver/engines/time-indexed/pool";
import { Relaxation } from "../../../src/solver/engines/time-indexed/relaxation";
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
import { searchOn } from "./support";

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
  const portfolio = portfolioOf({
    Projects: [
      ["Project", "Benefit"],
      ["A", 10],
    ],
    Tasks: [
      ["Project", "Task", "Duration", "Split", "Staff"],
      ["A", "Work", 2, "yes", 1],
    ],
    Resources: [
      ["Resource", 1, 2, 3],
      ["Staff", 1, 0, 1],
    ],
  });
  expect(await tried({ name: "split", portfolio, best: 10 })).toMatchObject({ found: false });
  await sharesOf(cases.filter((each) => !unbroken.includes(each)));
});

it("takes no plan that has people enough by count, but no crews", async () => {
  // With five skills, only single skills and all together are counted. One person has both that are wanted.
  const portfolio = portfolioOf({
    Settings: [
      ["Setting", "Value"],
      ["Horizon", 1],
    ],
    Projects: [
      ["Project", "Benefit"],
      ["A", 10],
      ["B", 7],
    ],
    Tasks: [
      ["Project", "Task", "Duration", "Weld", "Wire"],
      ["A", "Work", 1, 1, 0],
      ["B", "Work", 1, 0, 1],
    ],
    People: [
      ["Person", "Skill"],
      ["W1", "Weld"],
      ["W1", "Wire"],
      ["W2", "Dig"],
      ["W2", "Paint"],
      ["W2", "Lift"],
    ],
  });
  expect(await tried({ name: "crews", portfolio, best: 10 })).toEqual({ found: true, proven: false });
});

it("charges any way what the relaxation charges a pattern, and allows for the best outside the pool", () => {
  Object.assign(PATTERNS, { listedEntries: 0, maxPool: 1, singleTaskAllowance: 0 });
  let beaten = 0;
  for (let seed = 0; seed < COUNT; seed++) {
    const recipe = {
      objective: "NPV",
      tasks: true,
      modes: true,
      splits: false,
      size: 7,
      horizon: 7,
    } as const;
    const { search } = searchOn(randomFinance(seed, recipe), 1e6);
    const { problem } = search;
    const pool = new Pool(problem).seed();
    const model = blockModel(problem, pool.pack());
    if (!model.matrix || model.leastValue === Infinity) continue;
    const { patterns, bonuses } = model;
    const relaxation = new Relaxation(model);
    const point = Float64Array.from({ length: relaxation.size }, search.random);
    relaxation.evaluate(point, 1, point.slice());
    const gains = netGains(model, model.matrix, relaxation, point);
    patterns.start.forEach((start, pattern) => {
      if (start === OUT) return;
      const excess = relaxation.gain[pattern] - gainOf(problem, gains, wayAt(patterns, pattern));
      // A bonus may err in a pattern's favour.
      expect(bonuses.length > 0 ? Math.min(0, excess) : excess, `seed ${seed}`).toBeCloseTo(0, 7);
    });
    const more = Array.from(problem.rules.mustChoose, () => 0);
    problem.projects.choiceSets.of.forEach((p, option) => {
      const known = Math.max(...relaxation.gain.subarray(patterns.first[p], patterns.first[p + 1]));
      for (const way of allWaysOf(problem, option, 200) ?? [])
        more[p] = Math.max(more[p], gainOf(problem, gains, way) - known);
    });
    const least = more.reduce((sum, each) => sum + each);
    expect(generateColumns(model, search, relaxation, point, pool, 0), `seed ${seed}`).toBeGreaterThanOrEqual(
      least - 1e-9,
    );
    beaten += Number(least > 0.01);
  }
  expect(beaten).toBeGreaterThan(10);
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
