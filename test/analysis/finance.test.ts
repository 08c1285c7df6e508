// The analyses on seeded portfolios with options, amounts, floors and inflows, judged by enumeration.
import { describe, expect, test } from "vitest";
import { attended } from "../../src/analysis/attended";
import { byId, gainOn, isSameWork } from "../../src/analysis/changes";
import { withOnly } from "../../src/analysis/conflict/conditions";
import { findCure } from "../../src/analysis/conflict/cure";
import { findConflict } from "../../src/analysis/conflict/deletion-filter";
import { FeasibilityOracle } from "../../src/analysis/conflict/feasibility-oracle";
import { findRuleCure } from "../../src/analysis/conflict/rule-cure";
import { greedyRepair } from "../../src/analysis/greedy-repair";
import { reasonsLeftOut } from "../../src/analysis/left-out";
import { limitsOf, scaled } from "../../src/analysis/limits";
import { minimalPerturbation } from "../../src/analysis/minimal-perturbation";
import { risk } from "../../src/analysis/risk/risk";
import { score } from "../../src/analysis/score";
import { sweep } from "../../src/analysis/sweep";
import { why } from "../../src/analysis/why";
import { measure } from "../../src/model/measures";
import { hasSchedule } from "../../src/model/plan";
import { below, seeded } from "../../src/model/random";
import { verify } from "../../src/model/verify";
import { solve as bare } from "../../src/solver/solve";
import { bruteForce, feasiblePlans } from "../support/brute-force";
import { randomFinance } from "../support/random-finance";
import { planWith, sheetsFor, shown } from "../support/report";

const anyOf = (random, items) => items[below(random, items.length)];

// Enumeration tries only three shares of a divisible project, so it is exact only without them.
const cases = Array.from({ length: 90 }, (_, seed) => {
  const portfolio = randomFinance(`analyses ${seed}`, { size: 3, splits: false, shares: seed % 4 === 0 });
  const isExact = portfolio.projects.every(({ amounts }) => amounts?.whole !== false);
  return { seed, portfolio, isExact, plans: feasiblePlans(portfolio), random: seeded(`plans ${seed}`) };
});
const planned = cases
  .filter(({ plans }) => plans.length > 0)
  .map((each) => ({ ...each, plan: planWith(each.portfolio, anyOf(each.random, each.plans).projects) }));

async function enumerated(portfolio) {
  const best = bruteForce(portfolio);
  return planWith(portfolio, best?.projects ?? [], { status: best ? "optimal" : "infeasible" });
}

describe("without a plan", () => {
  const infeasible = cases.filter(({ plans, isExact }) => plans.length === 0 && isExact);

  test("a conflict is infeasible and needs all its conditions, and a cure is enough and the least", async () => {
    let cures = 0;
    for (const { seed, portfolio: whole } of infeasible) {
      const found = await findConflict(new FeasibilityOracle(enumerated), whole);
      const { portfolio, conditions } = found;
      expect(bruteForce(withOnly(portfolio, conditions)), `seed ${seed}`).toBeUndefined();
      for (const i of conditions.keys())
        expect(bruteForce(withOnly(portfolio, conditions.toSpliced(i, 1))), `seed ${seed}`).toBeDefined();

      const cure = await findCure(new FeasibilityOracle(enumerated), found);
      if (!cure?.[0].supply.startsWith("R")) continue;
      cures++;
      const cured = (share) => ({
        ...whole,
        resources: whole.resources.map((resource) => {
          const { amount = 0, periods = [] } = cure.find(({ supply }) => supply === resource.id) ?? {};
          const extra = (t) => (resource.type === "total" || periods.includes(t + 1) ? amount * share : 0);
          return { ...resource, capacity: resource.capacity.map((own, t) => own + extra(t)) };
        }),
      });
      expect(bruteForce(cured(1)), `seed ${seed}`).toBeDefined();
      expect(bruteForce(cured(0.99)), `seed ${seed}`).toBeUndefined();
    }
    expect(cures).toBeGreaterThan(3);
  });

  test("a rule's nearest limit allows a plan, and one a little short of it does not", async () => {
    let cures = 0;
    for (const { seed, portfolio } of infeasible) {
      const oracle = new FeasibilityOracle(enumerated);
      const cure = await findRuleCure(oracle, await findConflict(oracle, portfolio));
      if (!cure) continue;
      cures++;
      const [{ kind, of, value: now }] = cure.rules;
      const eased = (value) => ({
        ...portfolio,
        rules: portfolio.rules.map((rule) =>
          rule.kind === kind && rule.of === of ? { ...rule, value } : rule,
        ),
      });
      expect(bruteForce(eased(cure.value)), `seed ${seed}`).toBeDefined();
      expect(bruteForce(eased(0.99 * cure.value + 0.01 * now)), `seed ${seed}`).toBeUndefined();
    }
    expect(cures).toBeGreaterThan(1);
  });

  test("the solver's own diagnosis names cells, and the sheets can be drawn", async () => {
    for (const { seed, portfolio } of infeasible.slice(0, 6)) {
      const plan = await attended(bare)(portfolio, { algorithm: "exact" });
      expect([plan.status, plan.conflict!.length > 0], `seed ${seed}`).toEqual(["infeasible", true]);
      expect(shown(sheetsFor(portfolio, plan)["Cash flow"])[5][3]).toBe("Agrees");
    }
  });
});

describe("on any feasible plan", () => {
  test("a reason for leaving a project out is true", () => {
    const seen = new Set();
    for (const { seed, portfolio, plans, plan, isExact } of planned)
      for (const [id, reason] of reasonsLeftOut(portfolio, plan)) {
        if (/found|not an objective|goes only with|though with/.test(reason)) continue;
        const gains = plans.some((other) => {
          const others = byId(other.projects);
          return (
            others.has(id) &&
            others.size === plan.projects.length + 1 &&
            plan.projects.every((each) => isSameWork(each, others.get(each.id))) &&
            gainOn(portfolio.objectives[0], plan, other) > 0
          );
        });
        seen.add(reason.slice(0, 12));
        if (gains || isExact) expect(reason.includes("missed"), `seed ${seed}: ${id}, ${reason}`).toBe(gains);
      }
    expect(seen.size).toBeGreaterThan(7);
  });

  test("steadying loses nothing, and leaves no project changed that could go back for free", () => {
    for (const { seed, portfolio, plans, plan, random } of planned) {
      const [objective] = portfolio.objectives;
      const earlier = anyOf(random, plans);
      const steady = minimalPerturbation(portfolio, plan, earlier);
      expect(verify(portfolio, steady)).toEqual([]);
      expect(gainOn(objective, plan, steady)).toBeGreaterThanOrEqual(0);
      for (const { id } of portfolio.projects) {
        const [was, is] = [earlier, steady].map(({ projects }) => byId(projects).get(id));
        const back = { projects: [...steady.projects.filter((each) => each !== is), ...(was ? [was] : [])] };
        if (isSameWork(was, is) || verify(portfolio, back).length > 0) continue;
        const losses = [objective, "NPV"].map((each) => gainOn(each, steady, measure(portfolio, back)));
        expect(Math.min(...losses), `seed ${seed}`).toBeLessThan(0);
      }
      expect(greedyRepair(portfolio, plan)?.value).toBeCloseTo(plan.value!, 9);
    }
  });

  test("why gives the true cost of the opposite choice", async () => {
    for (const { seed, portfolio, plans } of planned.filter(({ isExact }) => isExact).slice(0, 30)) {
      const [{ id, option }] = portfolio.projects;
      if (portfolio.projects.some((each) => each.id === id && each.status !== "optional")) continue;
      const present = await enumerated(portfolio);
      const name = option && seed % 2 ? `${id} (${option})` : id;
      const answer = await why(enumerated, portfolio, present, name);
      const has = ({ projects }) =>
        projects.some((each) => each.id === id && (name === id || each.option === option));
      const gains = plans
        .filter((plan) => has(plan) !== has(present))
        .map((plan) => gainOn(portfolio.objectives[0], present, plan));
      expect([answer.selected, answer.proven], `seed ${seed}`).toEqual([has(present), true]);
      const gain = answer.forced ? gainOn(portfolio.objectives[0], present, answer.forced) : -Infinity;
      expect(gain, `seed ${seed}`).toBeCloseTo(Math.max(...gains), 6);
    }
  });

  test("its options, amounts and starts, typed in, break nothing and are worth no less", async () => {
    for (const { seed, portfolio, plan } of planned.slice(0, 40)) {
      const typed = plan.projects.map(({ id, option, amount, start }) => ({ id, option, amount, start }));
      const scored = await score(
        enumerated,
        portfolio,
        planWith(portfolio, [], { status: "unknown" }),
        typed,
      );
      expect(scored.violations, `seed ${seed}`).toEqual([]);
      expect(gainOn(portfolio.objectives[0], plan, scored), `seed ${seed}`).toBeGreaterThanOrEqual(0);
    }
  });

  test("a run in which the work takes as long as planned has the planned NPV", async () => {
    let replayed = 0;
    for (const { seed, portfolio: sure, plan } of planned) {
      expect((await risk(sure, plan)).mean, `seed ${seed}`).toBeCloseTo(plan.npv, 6);
      // A project that earns and uses nothing makes every run go through the timetable.
      const estimates = { duration: { low: 0.5, likely: 1, high: 2 } };
      const mode = { id: "1", duration: 1, cashFlow: 0, demands: [], crew: [], estimates };
      const idle = {
        ...{ id: "Idle", status: "optional", benefit: 0, npv: 0, benefits: [], cashProfile: [] },
        ...{ requires: [], after: [], excludes: [], hasTasks: false },
        tasks: [{ id: "Idle", predecessors: [], split: false, modes: [mode] }],
      };
      const portfolio = { ...sure, projects: [...sure.projects, idle] };
      const longer = planWith(portfolio, [...plan.projects, { id: "Idle", start: 1, finish: 1 }]);
      const { mean, runs } = await risk(portfolio, longer, { runs: 5 });
      replayed += runs;
      expect(mean, `seed ${seed}`).toBeCloseTo(plan.npv, 6);
    }
    expect(replayed).toBeGreaterThan(100);
  });

  test("a sweep of a rule gives the best plan at each of its limits", async () => {
    const ruled = planned.filter(({ portfolio }) => limitsOf(portfolio).some(({ resource }) => !resource));
    expect(ruled.length).toBeGreaterThan(10);
    for (const { seed, portfolio } of ruled.slice(0, 10)) {
      const { name, rules } = limitsOf(portfolio).at(-1)!;
      const { steps } = await sweep(enumerated, portfolio, await enumerated(portfolio), name, [0, 2]);
      for (const { scale, plan } of steps) {
        const value = Math.min(scale * rules[0].value, rules[0].kind.endsWith("share") ? 1 : Infinity);
        const typed = {
          ...portfolio,
          rules: portfolio.rules.map((rule) => (rule === rules[0] ? { ...rule, value } : rule)),
        };
        expect(scaled(portfolio, name, scale)).toEqual(typed);
        expect(hasSchedule(plan) ? plan.value : 0, `seed ${seed}`).toBeCloseTo(
          bruteForce(typed)?.value ?? 0,
          6,
        );
      }
    }
  });

  test("the Plan sheet has each project once, and its columns add up to the plan's figures", () => {
    for (const { seed, portfolio, plan } of planned) {
      const sheets = sheetsFor(portfolio, plan);
      const [header, ...rows] = shown(sheets.Plan).slice(6);
      const total = rows.find(([label]) => label === "Total")!;
      expect(rows.filter(([label]) => /^P\d$/.test(String(label))).length).toBe(
        byId(portfolio.projects).size,
      );
      const figures = {
        NPV: plan.npv,
        ...plan.totals,
        ...(plan.changeCosts && { "Change cost": plan.changeCosts.cost }),
      };
      for (const [name, figure] of Object.entries(figures))
        expect(total[header.indexOf(name)], `seed ${seed}: ${name}`).toBeCloseTo(figure, 6);
      expect(shown(sheets["Cash flow"])[5][3]).toBe("Agrees");
    }
  });
});
