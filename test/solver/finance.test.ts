// Options, amounts, rules by any column, inflows and totals, mixed with tasks, modes and people, against enumeration.
import { describe, expect, it } from "vitest";
import { problemOf } from "../../src/compile/compile";
import { essentialProjects, plainlyInfeasible } from "../../src/compile/feasibility";
import { isClassic } from "../../src/compile/traits";
import { PAPER_ALGORITHMS } from "../../src/model/paper-algorithms";
import { InputError } from "../../src/model/problem";
import { nonDominated, pointOf } from "../../src/model/front";
import { measure } from "../../src/model/measures";
import { senseOf, valueOf } from "../../src/model/objectives";
import { keyOf } from "../../src/model/options";
import { inconsistencies } from "../../src/model/validate";
import { verify } from "../../src/model/verify";
import { Surrogate } from "../../src/solver/auto/surrogate";
import { boundOn } from "../../src/solver/engines/bounds/bound";
import { perform } from "../../src/solver/perform";
import { solve } from "../../src/solver/solve";
import { feasiblePlans } from "../support/brute-force";
import { portfolioOf } from "../support/portfolio";
import { FINANCE_FEATURES, randomFinance } from "../support/random-finance";

const COUNT = Number(process.env.PPSS_SEEDS ?? 90);
const BLOCKS = { tasks: false, people: false };

function caseOf(seed, portfolio) {
  const [objective] = portfolio.objectives;
  const plans = feasiblePlans(portfolio);
  const scoreOf = (plan) => senseOf(objective) * valueOf(objective, plan);
  const best = plans.reduce((most, plan) => Math.max(most, scoreOf(plan)), -Infinity);
  const hasShares = problemOf(portfolio).traits.has("shares");
  return { name: `seed ${seed}`, portfolio, objective, plans, scoreOf, best, hasShares };
}

/** The same portfolio, with its resources and columns in a smaller unit. */
function inflated(portfolio, factor) {
  const copy = structuredClone(portfolio);
  for (const resource of copy.resources) {
    resource.capacity = resource.capacity.map((each) => each * factor);
    resource.unitCost /= factor;
    resource.reinvest &&= resource.reinvest * factor;
  }
  for (const rule of copy.rules) if (rule.of && !rule.kind.endsWith("share")) rule.value *= factor;
  for (const project of copy.projects) {
    project.figures.CO2 *= factor;
    for (const demand of project.tasks.flatMap(({ modes }) => modes.flatMap(({ demands }) => demands)))
      if (demand.profile) demand.profile = demand.profile.map((each) => each * factor);
      else demand["spread" in demand ? "spread" : "amount"] *= factor;
  }
  return copy;
}

const cases = Array.from({ length: COUNT }, (_, seed) =>
  caseOf(seed, randomFinance(seed, seed % 2 ? BLOCKS : { size: 3 })),
);

/** Three blocks on tight limits, the last after the first, where what one brings in makes room for another. */
const crowded = Array.from({ length: COUNT / 3 }, (_, seed) => {
  const on = { options: true, inflows: true, reinvest: true, linkKinds: true, resourceTypes: true };
  const off = {
    shares: false,
    totals: false,
    musts: false,
    milestones: false,
    windows: false,
    rules: false,
    sums: false,
  };
  const portfolio = randomFinance(seed, { ...BLOCKS, ...on, ...off, objective: "NPV", size: 6, horizon: 3 });
  const ids = [...new Set(portfolio.projects.map(({ id }) => id))].slice(0, 3);
  const link = { from: ids[0], kind: seed % 2 ? "FS" : "FF", lag: 0 };
  const projects = portfolio.projects
    .filter(({ id }) => ids.includes(id))
    .map((project) => ({ ...project, requiresOneOf: undefined, after: project.id === ids[2] ? [link] : [] }));
  return caseOf(`crowded ${seed}`, { ...portfolio, projects, rules: [] });
});
cases.push(...crowded);

it("has consistent cases, some with no plan and some where doing nothing breaks a limit", () => {
  for (const { name, portfolio } of cases) expect([...inconsistencies(portfolio)], name).toEqual([]);
  expect(cases.some(({ plans }) => plans.length === 0)).toBe(true);
  const needsWork = ({ portfolio, plans }) =>
    plans.length > 0 &&
    portfolio.projects.every(({ status }) => status !== "must") &&
    verify(portfolio, { projects: [] }).length > 0;
  expect(cases.some(needsWork)).toBe(true);
});

it("rules out no feasible plan in presolve, and bounds every one", () => {
  for (const { name, portfolio, objective, plans, best } of cases) {
    const problem = problemOf(portfolio);
    const { must, never } = problem.rules;
    const essential = essentialProjects(problem);
    const numberOf = (planned) => problem.projects.numberOf.get(keyOf(planned));
    if (plans.length > 0) expect(plainlyInfeasible(problem), name).toBe(false);
    expect(boundOn(problem, objective), name).toBeGreaterThanOrEqual(best - 1e-9);
    for (const { projects } of plans.filter((_, i) => i % Math.ceil(plans.length / 40) === 0)) {
      const chosen = projects.map(numberOf);
      expect(
        must.every((isMust, p) => (chosen.includes(p) ? !never[p] : !isMust)),
        name,
      ).toBe(true);
      expect(
        verify(portfolio, { projects: projects.filter((each) => essential[numberOf(each)]) }),
        name,
      ).toEqual([]);
    }
  }
});

describe.each(["auto", "exact"])("%s", (algorithm) => {
  it("proves the best plan, or that there is none, and prefers the higher NPV on a total", async () => {
    for (const { name, portfolio, objective, plans, scoreOf, best, hasShares } of cases) {
      const plan = await solve(portfolio, { algorithm, evaluations: hasShares ? 60_000 : 200_000 });
      expect(plan.notes?.filter((note) => !note.startsWith("No project is mandatory")) ?? [], name).toEqual(
        [],
      );
      if (plan.status === "infeasible") {
        expect(plans, name).toEqual([]);
        continue;
      }
      expect(plan.status, name).toBe("optimal");
      expect(verify(portfolio, plan), name).toEqual([]);
      expect(plan.value, name).toBe(valueOf(objective, plan));
      if (hasShares) expect(scoreOf(plan), name).toBeGreaterThan(best - 1e-7);
      else expect(scoreOf(plan), name).toBeCloseTo(best, 7);
      for (const rival of plan.totals ? plans : [])
        if (scoreOf(rival) > scoreOf(plan) - 1e-10) expect(plan.npv, name).toBeGreaterThan(rival.npv - 1e-6);
    }
  }, 600_000);

  it("holds a follower back by the duration of the option chosen", async () => {
    const portfolio = portfolioOf({
      Settings: [
        ["Setting", "Value"],
        ["Horizon", 2],
      ],
      Projects: [
        ["Project", "Option", "Duration", "Benefit", "After"],
        ["A", "quick", 1, 1, ""],
        ["A", "slow", 2, 10, ""],
        ["B", "", 1, 5, "A"],
      ],
    });
    const plan = await solve(portfolio, { algorithm });
    expect(plan).toMatchObject({ status: "optimal", value: 10, projects: [{ id: "A", option: "slow" }] });
    expect(plan.notes).toBeUndefined();
  });

  it("finds the same value where amounts are in billions", async () => {
    const evaluations = 200_000;
    for (const { name, portfolio } of cases.filter((_, i) => i % 5 === 0)) {
      const small = await solve({ ...portfolio, objectives: ["NPV"] }, { algorithm, evaluations });
      const large = await solve(
        { ...inflated(portfolio, 1.37e9), objectives: ["NPV"] },
        { algorithm, evaluations },
      );
      expect(large.status, name).toBe(small.status);
      expect(large.value ?? 0, name).toBeCloseTo(small.value ?? 0, 6);
    }
  }, 600_000);

  it("proves the frontier of NPV and a total", async () => {
    for (let seed = 0; seed < COUNT / 10; seed++) {
      const objectives = seed % 2 ? ["NPV", "Least R1"] : ["Most CO2", "NPV"];
      const portfolio = {
        ...randomFinance(seed, { size: 3, shares: false, objective: "NPV" }),
        objectives,
        weights: [0.5, 0.5],
      };
      const points = (plans) =>
        plans
          .map((plan) =>
            pointOf(objectives, plan)
              .map((each) => (each + 1e-8).toFixed(5))
              .join(),
          )
          .sort();
      const plan = await solve(portfolio, { algorithm, evaluations: 150_000 });
      expect(plan.status, `seed ${seed}`).toMatch(/optimal|infeasible/);
      expect(points(plan.front ?? []), `seed ${seed}`).toEqual(
        points(nonDominated(objectives, feasiblePlans(portfolio))),
      );
    }
  }, 600_000);
});

it("proves the best plan of blocks by the tree alone", async () => {
  for (const { name, portfolio, best } of crowded) {
    const job = {
      goal: { kind: "single", objective: "NPV" },
      seed: name,
      limit: { evaluations: 1e6 },
      bound: Infinity,
    };
    const { output: multipliers } = await perform(portfolio, { ...job, search: "relaxBlocks" }, () => {});
    const input = { multipliers, steps: [{ kind: "proof", evaluations: Infinity }] };
    const { bound } = await perform(portfolio, { ...job, search: "improveBlocks", input }, () => {});
    expect(bound, name).toBeCloseTo(best, 7);
  }
});

it("has a local search that values its plans rightly, and nearly always finds the best", async () => {
  const open = cases.filter(({ plans, hasShares }) => plans.length > 0 && !hasShares);
  const missed = [];
  for (const { name, portfolio, objective, best } of open) {
    const job = {
      search: "annealProjects",
      goal: { kind: "single", objective },
      seed: name,
      limit: { evaluations: 4000 },
      bound: best,
    };
    let schedule;
    const outcome = await perform(portfolio, job, (progress) => (schedule = progress.schedule ?? schedule));
    schedule = outcome.schedule ?? schedule;
    if (outcome.score < best - 1e-7) missed.push(name);
    if (!schedule) continue;
    expect(verify(portfolio, schedule), name).toEqual([]);
    expect(senseOf(objective) * measure(portfolio, schedule).value, name).toBeCloseTo(outcome.score, 7);
  }
  expect(missed.length, missed.join()).toBeLessThanOrEqual(0.03 * open.length);
}, 600_000);

it("makes a classic surrogate in which the known plan is feasible, and whose plans come back", () => {
  for (const { name, portfolio, objective, plans } of cases.filter(({ plans }) => plans.length > 0)) {
    const known = plans.at(-1);
    const surrogate = new Surrogate(problemOf(portfolio), objective, known);
    expect([...inconsistencies(surrogate.portfolio)], name).toEqual([]);
    expect(isClassic(problemOf(surrogate.portfolio)), name).toBe(true);
    // It counts a group's use without what the group brings in.
    if (!problemOf(portfolio).traits.has("inflows"))
      expect(verify(surrogate.portfolio, surrogate.start), name).toEqual([]);
    expect(measure(portfolio, surrogate.restored(surrogate.start)), name).toEqual(measure(portfolio, known));
  }
});

it("plans a portfolio that is too large to prove, with every feature at once", async () => {
  const all = Object.fromEntries(FINANCE_FEATURES.map((feature) => [feature, true]));
  for (const [seed, tasks] of [
    [1, true],
    [2, true],
    [3, false],
    [4, false],
  ]) {
    const portfolio = randomFinance(seed, {
      ...all,
      tasks,
      people: tasks,
      size: 150,
      horizon: 12,
      objective: "NPV",
      musts: false,
      rules: false,
      sums: false,
    });
    const plan = await solve(portfolio, { evaluations: 6000 });
    expect(plan.notes, `seed ${seed}`).toBeUndefined();
    expect(verify(portfolio, plan), `seed ${seed}`).toEqual([]);
    expect(plan.value, `seed ${seed}`).toBeGreaterThan(measure(portfolio, { projects: [] }).value);
    expect(plan.value, `seed ${seed}`).toBeLessThanOrEqual(plan.bound);
  }
}, 600_000);

describe("the papers' methods", () => {
  const none = Object.fromEntries(FINANCE_FEATURES.map((feature) => [feature, false]));
  const plain = randomFinance(1, {
    ...none,
    ...BLOCKS,
    objective: "NPV",
    size: 6,
    horizon: 3,
    resourceTypes: false,
  });
  const [first, second] = plain.projects;
  const withProject = (fields) => ({ projects: plain.projects.with(0, { ...first, ...fields }) });
  const withResource = (fields) => ({
    resources: plain.resources.with(0, { ...plain.resources[0], ...fields }),
  });
  const withRule = (fields) => ({
    rules: [{ kind: "at most", projects: [first.id], value: 1, of: "R1", ...fields }],
  });

  it.each([
    ["Most and Least", { objectives: ["Most CO2"] }],
    ["options", { projects: [...withProject({ option: "a" }).projects, { ...first, option: "b" }] }],
    ["Max units", withProject({ amounts: { min: 1, max: 3, whole: true } })],
    ["divisible", withProject({ amounts: { min: 0.5, max: 1, whole: false } })],
    ["NPV if not done", withProject({ npvIfNotDone: -3 })],
    ["Change cost", withProject({ changeCost: 3 })],
    ["Requires", withProject({ requiresOneOf: [[second.id, first.id]] })],
    ["Interest", withResource({ type: "carry over", interest: 0.1 })],
    ["Reinvest", withResource({ reinvest: 0.1 })],
    ["share", withRule({ kind: "at most share", value: 0.5 })],
    ["some periods", withRule({ periods: { first: 2, last: 2 } })],
    ["a least amount", withRule({ kind: "at least" })],
  ])("refuse %s by name", async (words, fields) => {
    for (const { name } of PAPER_ALGORITHMS)
      await expect(solve({ ...plain, ...fields }, { algorithm: name })).rejects.toThrow(
        new RegExp(`${name} cannot take .*${words}.* Choose auto or exact`),
      );
  });

  it("honour a late penalty and a cap on a total", async () => {
    let solved = 0;
    for (let seed = 0; seed < COUNT / 2; seed++) {
      const { name, portfolio, plans, scoreOf, best } = caseOf(
        seed,
        randomFinance(seed, {
          ...none,
          late: true,
          sums: true,
          size: 3,
          ...(seed % 2 && BLOCKS),
        }),
      );
      if (!isClassic(problemOf(portfolio))) continue;
      for (const { name: algorithm } of PAPER_ALGORITHMS) {
        const plan = await solve(portfolio, { algorithm, evaluations: 60 }).catch(
          (error) => void expect(error, name).toBeInstanceOf(InputError),
        );
        if (!plan) continue;
        expect(plan.notes?.join() ?? "", name).not.toContain("final check");
        if (plan.status === "infeasible") expect(plans, name).toEqual([]);
        if (plan.status === "optimal") expect(scoreOf(plan), name).toBeCloseTo(best, 7);
        solved += Number(plan.status === "feasible" || plan.status === "optimal");
      }
    }
    expect(solved).toBeGreaterThan(50);
  }, 600_000);
});
