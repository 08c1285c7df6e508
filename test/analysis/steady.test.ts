// Plans change only for a reason, and a difference between two of them is owed to the question.
import { describe, expect, test } from "vitest";
import { attended } from "../../src/analysis/attended";
import { certaintyOf } from "../../src/analysis/better-plan";
import { byId, gainOn, isSameWork } from "../../src/analysis/changes";
import { Findings } from "../../src/analysis/findings";
import { reasonsLeftOut } from "../../src/analysis/left-out";
import { scaled } from "../../src/analysis/limits";
import { solveSteadily } from "../../src/analysis/steady";
import { sweep, sweepWithWorth } from "../../src/analysis/sweep";
import { solveVariant } from "../../src/analysis/variants";
import { why } from "../../src/analysis/why";
import { below, seeded } from "../../src/model/random";
import { verify } from "../../src/model/verify";
import { solve as bare } from "../../src/solver/solve";
import { feasiblePlans } from "../support/brute-force";
import { portfolioOf } from "../support/portfolio";
import { randomFinance } from "../support/random-finance";
import { randomPortfolio } from "../support/random-portfolio";
import { planWith } from "../support/report";

const solve = attended(bare);
const cell = (text) => (text === "" ? null : Number.isNaN(Number(text)) ? text : Number(text));
const table = (text) => text.split("; ").map((row) => row.split("|").map(cell));
const portfolioFrom = (tables) =>
  portfolioOf(Object.fromEntries(Object.entries(tables).map(([name, text]) => [name, table(text)])));
const planOf = (portfolio, ids, more) =>
  planWith(
    portfolio,
    [...ids].map((id) => ({ id, start: 1, finish: 1 })),
    more,
  );
const idsOf = ({ projects }) => projects.map(({ id }) => id).join("");

/** B and C are best, at 130. G earns 50 and D loses 4, and neither uses anything. */
const knapsack = portfolioFrom({
  Projects: "Project|NPV|Budget; A|100|7; B|70|5; C|60|5; G|50|0; D|-4|0",
  Resources: "Resource|Capacity; Budget|10",
});

/** A search that finds these plans in turn, and proves nothing. */
function finding(...plans) {
  const search = async (portfolio, options) => {
    search.calls.push(options);
    return planOf(portfolio, plans.shift(), { algorithm: options.algorithm ?? "auto" });
  };
  search.calls = [];
  return search;
}

describe("a difference is real", () => {
  test.each([
    ["the forced search is unlucky", "G", "BCG", ["A", "BCG"], -50],
    ["the forced search is lucky", "G", "AG", ["BC", "AG"], -50],
    ["a loss is forced in by an unlucky search", "D", "BCG", ["AD", "BCG"], -4],
    ["a loss is forced in by a lucky search", "D", "AG", ["BCD", "AG"], -4],
  ])("a project that uses nothing has its own price where %s", async (_, id, present, found, price) => {
    const answer = await why(finding(...found), knapsack, planOf(knapsack, present), id);
    expect(answer).toMatchObject({ npvChange: price, adds: [], drops: [], certainty: "about" });
    expect(answer.betterPlan && idsOf(answer.betterPlan)).toBe(present === "AG" ? "BCG" : undefined);
    expect(answer.reason.includes("A better plan than the present one turned up, with 30 more NPV")).toBe(
      present === "AG",
    );
  });

  test("a committee is told the same by name, and in money", async () => {
    const named = portfolioFrom({
      Projects: "Project|Name|NPV ($k)|Budget|Excludes; A|Depot|1200|7|B; B|Fleet|1700|5|",
      Resources: "Resource|Capacity; Budget|20",
    });
    expect(await why(finding("A", "B"), named, planOf(named, "B"), "A")).toMatchObject({
      reason:
        "A is out because it cannot go with B, which is selected; the best plan found with it drops B, and has about 500 less NPV.",
      explanation:
        "Depot is out because it cannot go with Fleet, which is selected; the best plan found with it drops Fleet, and has about $500k less NPV.",
    });
  });

  test("more money is not credited with a plan that needs none of it", async () => {
    const found = await sweepWithWorth(
      finding("BCG", "AG"),
      knapsack,
      planOf(knapsack, "AG"),
      "Budget",
      [1, 1.1],
    );
    expect([found.worth[0].gain, found.sweep.base.npv, idsOf(found.sweep.better)]).toEqual([0, 180, "BCG"]);
  });

  test("a slider and a sweep get the same search, and share one where they share findings", async () => {
    const [present, findings] = [planOf(knapsack, "BCG"), new Findings()];
    const search = finding("ABG", "BCG", "AG");
    const slider = await solveVariant(search, knapsack, present, scaled(knapsack, "Budget", 1.2), {
      findings,
    });
    const { steps } = await sweep(search, structuredClone(knapsack), present, "Budget", [0.8, 1.2], {
      findings,
    });
    expect([slider.plan.npv, steps[1].plan.npv]).toEqual([220, 220]);
    expect(search.calls.map(({ effort, warmStart }) => [effort, warmStart])).toEqual(
      Array(3).fill([0.5, present]),
    );
  });

  test("an answer is revised once a later question finds more, but a stopped search is made again", async () => {
    let revisions = 0;
    const options = { findings: new Findings(() => revisions++) };
    const present = planOf(knapsack, "BCG", { status: "optimal" });
    const at = (scale, search, more) =>
      solveVariant(search, knapsack, present, scaled(knapsack, "Budget", scale), { ...options, ...more });
    expect((await at(1.3, finding("BCG"))).plan.npv).toBe(180);
    const stopped = await at(1.2, finding("BCG"), { signal: AbortSignal.abort() });
    expect([stopped.stopped, revisions]).toEqual([true, 0]);
    await at(1.2, finding("ABG"));
    expect([await at(1.3, finding()), revisions]).toMatchObject([
      { plan: { npv: 220 }, certainty: "at least" },
      1,
    ]);
  });

  test("a new question outdates no answer by what its own search missed", async () => {
    const findings = new Findings();
    await why(finding("A"), knapsack, planOf(knapsack, "BCG", { status: "optimal" }), "G", { findings });
    expect(findings.revision).toBe(0);
  });

  test.each([
    ["optimal", "optimal", "A", "exact"],
    ["optimal", "feasible", "AB", "at least"],
    ["feasible", "optimal", "A", "at least"],
    ["optimal", "feasible", "A", "about"],
    ["feasible", "optimal", "AB", "about"],
    ["feasible", "feasible", "AB", "about"],
  ])("from %s to %s with %s is %s", (before, after, ids, certainty) => {
    expect(
      certaintyOf(
        knapsack,
        planOf(knapsack, "BC", { status: before }),
        planOf(knapsack, ids, { status: after }),
      ),
    ).toBe(certainty);
  });
});

describe("a plan stays steady", () => {
  const proven = { plan: planOf(knapsack, "BCG", { status: "optimal", bound: 180 }), isCurrent: true };

  test("a solve starts from the earlier plan, and keeps its proof only for the same input", async () => {
    const search = finding("BCG", "BCG");
    expect(await solveSteadily(search, knapsack, proven)).toMatchObject({
      status: "optimal",
      warmStarted: true,
    });
    expect((await solveSteadily(search, knapsack, { ...proven, isCurrent: false })).status).toBe("feasible");
    expect(search.calls.map(({ warmStart }) => warmStart)).toEqual([proven.plan, proven.plan]);
  });

  test("a fresh start that does worse leaves the plan as it was, and says so once", async () => {
    const search = finding("AG", "AG");
    const first = await solveSteadily(search, knapsack, proven, { afresh: true });
    expect(await solveSteadily(search, knapsack, { ...proven, plan: first }, { afresh: true })).toMatchObject(
      {
        status: "optimal",
        npv: 180,
        notes: ["A new search found a plan with 30 less NPV, so the earlier plan stays."],
      },
    );
    expect(search.calls).toEqual([{}, {}]);
  });

  test("another algorithm gives its own plan, and says where that is worse", async () => {
    const search = finding("AG");
    expect(await solveSteadily(search, knapsack, proven, { algorithm: "ga" })).toMatchObject({
      status: "feasible",
      npv: 150,
      notes: [expect.stringContaining("by ga, has 30 less NPV than the earlier one")],
    });
    expect(search.calls).toEqual([{ algorithm: "ga" }]);
  });

  test("a kept proof that a new plan beats is dropped", async () => {
    const wrong = { plan: planOf(knapsack, "AG", { status: "optimal", bound: 150 }), isCurrent: true };
    expect(await solveSteadily(finding("BCG"), knapsack, wrong)).toMatchObject({
      status: "feasible",
      bound: null,
    });
  });
});

describe("what fits and pays", () => {
  test.each([
    ["classic", (seed) => randomPortfolio(seed, { size: 3, objective: "NPV" })],
    [
      "finance",
      (seed) =>
        randomFinance(seed, {
          size: 3,
          splits: false,
          objective: seed.endsWith("1") ? undefined : "NPV",
          shares: seed.endsWith("0"),
        }),
    ],
  ])("is in every %s plan by auto, whatever its search found", async (_, make) => {
    let added = 0;
    for (let seed = 0; seed < 80; seed++) {
      const portfolio = make(`top up ${seed}`);
      const plans = feasiblePlans(portfolio).sort((a, b) => a.projects.length - b.projects.length);
      if (plans.length === 0) continue;
      const found = planWith(portfolio, plans[below(seeded(`${seed}`), Math.min(2, plans.length))].projects);
      const plan = await attended(async () => found)(portfolio);
      const is = byId(plan.projects);
      expect(verify(portfolio, plan), `seed ${seed}`).toEqual([]);
      expect(found.projects.every((each) => isSameWork(each, is.get(each.id)))).toBe(true);
      added += is.size - found.projects.length;
      const reasons = reasonsLeftOut(portfolio, plan);
      expect([...reasons.values()].join(), `seed ${seed}`).not.toContain("missed");
      // Enumeration is the judge wherever every way of doing the project is said to have been tried.
      for (const other of plans.filter(({ projects }) => projects.length === is.size + 1)) {
        const [more, ...moved] = other.projects.filter((each) => !isSameWork(each, is.get(each.id)));
        if (moved.length === 0 && !/found|not an objective/.test(reasons.get(more.id)))
          expect(gainOn(portfolio.objectives[0], plan, other), `seed ${seed}`).toBeLessThanOrEqual(0);
      }
    }
    expect(added).toBeGreaterThan(20);
  });

  test("comes in as far as it fits", async () => {
    const portfolio = portfolioFrom({
      Projects: "Project|NPV|Budget|Max units; A|10|3|9",
      Resources: "Resource|Capacity; Budget|20",
    });
    expect((await attended(finding(""))(portfolio)).projects).toMatchObject([{ id: "A", amount: 6 }]);
  });

  describe.each([
    ["all or none", { Rules: "Rule|Projects; all or none|A, B" }, ["", ""]],
    [
      "all or none, beside a rule on a sum",
      { Rules: "Rule|Projects|Value|Of; all or none|A, B; at most|A, C|99|Budget" },
      ["", ""],
    ],
    ["each requiring the other", {}, ["B", "A"]],
  ])("in a pair of %s", (_, rules, requires) => {
    const pair = (npv, budget) =>
      portfolioFrom({
        Projects: `Project|NPV|Budget|Requires; A|10|3|${requires[0]}; B|${npv}|${budget}|${requires[1]}; C|90|5|`,
        Resources: "Resource|Capacity; Budget|10",
        ...rules,
      });
    const reasons = (portfolio) => [...reasonsLeftOut(portfolio, planOf(portfolio, "C")).values()];

    test("each is out for what really stands in the way", () => {
      expect(reasons(pair(5, 6))).toEqual([
        "it goes only with B, which is out because Budget would go over the limit",
        "Budget would go over the limit",
      ]);
      expect(reasons(pair(5, 4))[1]).toBe(
        "it goes only with A, and no room was found for them together: Budget would go over the limit",
      );
      expect(reasons(pair(-11, 1))[0]).toContain("it goes only with B, and together they would add no NPV");
    });

    test("both come in where they pay together", async () => {
      expect(reasons(pair(-9, 1))[0]).toBe("the search missed it, though with B it fits and adds NPV");
      expect(idsOf(await attended(finding("C"))(pair(-9, 1)))).toBe("ABC");
      expect((await solve(pair(-9, 1), { evaluations: 10 })).npv).toBe(91);
    });
  });
});
