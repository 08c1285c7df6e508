// Small cases whose answers can be worked out on paper.
import { describe, expect, test } from "vitest";
import { attended } from "../../src/analysis/attended";
import { changesBetween, changesInWords } from "../../src/analysis/changes";
import { reasonsLeftOut } from "../../src/analysis/left-out";
import { risk } from "../../src/analysis/risk/risk";
import { score } from "../../src/analysis/score";
import { minimalPerturbation } from "../../src/analysis/minimal-perturbation";
import { sweep, sweepWithWorth } from "../../src/analysis/sweep";
import { why } from "../../src/analysis/why";
import { describeRemark } from "../../src/model/problem";
import { solve as bare } from "../../src/solver/solve";
import { readTypedPlan } from "../../src/tables/typed-plan";
import { portfolioOf } from "../support/portfolio";
import { planWith, sheetsFor, shown } from "../support/report";

const solve = attended(bare);
const exact = { algorithm: "exact" };
const at = (id, start, finish = start) => ({ id, start, finish });
const table = (text) =>
  text
    .split("; ")
    .map((row) =>
      row.split("|").map((cell) => (cell === "" ? null : Number.isNaN(Number(cell)) ? cell : Number(cell))),
    );
const portfolioFrom = (tables) =>
  portfolioOf(Object.fromEntries(Object.entries(tables).map(([name, text]) => [name, table(text)])));

/** With a budget of 10, B and C are best, at 130. */
const knapsack = (capacity = 10, statuses = ["", "", ""]) =>
  portfolioFrom({
    Projects: `Project|NPV|Budget|Status; A|100|7|${statuses[0]}; B|70|5|${statuses[1]}; C|60|5|${statuses[2]}`,
    Resources: `Resource|Capacity; Budget|${capacity}`,
  });
const best = planWith(knapsack(), [at("B", 1), at("C", 1)], { status: "optimal" });

describe("changes", () => {
  test("name what is added, dropped and moved", () => {
    const changes = changesBetween(
      { npv: 10, projects: [at("A", 1), at("B", 2)] },
      { npv: 7, projects: [at("B", 3), at("C", 1)] },
    );
    expect(changesInWords(changes)).toBe("NPV falls by 3. Adds C; drops A; moves B.");
  });

  test("projects that swapped places for nothing go back, while a gain is kept", () => {
    const portfolio = portfolioFrom({
      Projects: "Project|NPV|Crew; A|5|1; B|5|1; C|9|1",
      Resources: "Resource|Capacity; Crew|1",
      Settings: "Setting|Value; Horizon|3",
    });
    const found = planWith(portfolio, [at("A", 2), at("B", 1), at("C", 3)]);
    expect(minimalPerturbation(portfolio, found, { projects: [at("A", 1), at("B", 2)] }).projects).toEqual([
      at("A", 1),
      at("B", 2),
      at("C", 3),
    ]);
  });
});

describe("a sweep", () => {
  test("gives who enters and leaves, and what 10% more is worth", async () => {
    const portfolio = knapsack(11);
    const { sweep: swept, worth } = await sweepWithWorth(
      solve,
      portfolio,
      best,
      "budget",
      [1.1, 0.7, 1],
      exact,
    );
    expect(swept.steps.map(({ plan, changes }) => [plan.npv, changes?.added, changes?.dropped])).toEqual([
      [100, undefined, undefined],
      [130, ["B", "C"], ["A"]],
      [170, ["A"], ["C"]],
    ]);
    expect(worth).toMatchObject([{ resource: "Budget", gain: 40, binds: [1], peak: 10 / 11, proven: true }]);
  });

  test("shares out its budget, reports progress, and can be stopped", async () => {
    const [budgets, progress, stop] = [[] as number[], [] as number[], new AbortController()];
    const counting = (portfolio, options) => (budgets.push(options.evaluations), solve(portfolio, options));
    const onProgress = (done) => progress.push(done) && done >= 0.5 && stop.abort();
    const swept = await sweep(counting, knapsack(), best, "Budget", undefined, {
      evaluations: 4000,
      signal: stop.signal,
      onProgress,
    });
    expect(budgets).toEqual([1000, 1000, 1000, 1000]);
    expect([progress.at(-1), swept.stopped, swept.steps.at(-1)!.plan.npv]).toEqual([1, true, 130]);
  });
});

describe("why", () => {
  test("names the resource, and words only a proof as one", async () => {
    const proven = await why(solve, knapsack(), best, "a", exact);
    expect(proven).toMatchObject({
      selected: false,
      npvChange: -30,
      adds: [],
      drops: ["B", "C"],
      proven: true,
    });
    expect(proven.reason).toBe(
      "A is out because Budget would go over the limit; the best plan with it drops B and C, and has 30 less NPV.",
    );
    const unproven = { status: "feasible", bound: null };
    const heuristic = async (portfolio, options) => ({ ...(await solve(portfolio, options)), ...unproven });
    const searched = await why(heuristic, knapsack(), { ...best, ...unproven }, "A", exact);
    expect(searched.proven).toBe(false);
    expect(searched.reason).toContain(
      "the best plan found with it drops B and C, and has about 30 less NPV.",
    );
  });

  test("says so where forcing beats the present plan, but not where it only lifts a must", async () => {
    const poor = await why(solve, knapsack(), planWith(knapsack(), [at("A", 1)]), "B", exact);
    expect(poor).toMatchObject({
      better: true,
      npvChange: 30,
      adds: ["C"],
      reason: expect.stringContaining("a better plan was found"),
    });
    const portfolio = knapsack(10, ["must", "", ""]);
    const must = await why(solve, portfolio, await solve(portfolio, exact), "A", exact);
    expect(must).toMatchObject({
      better: false,
      npvChange: 30,
      reason: expect.stringContaining("because it is mandatory"),
    });
  });

  test("gives the cause where the opposite is impossible", async () => {
    const portfolio = knapsack(10, ["must", "", ""]);
    expect(await why(solve, portfolio, await solve(portfolio, exact), "B", exact)).toMatchObject({
      npvChange: null,
      reason:
        "B cannot be selected: A is mandatory; Budget is limited to 10, and A and B need at least 12 in all.",
    });
  });

  test("the Plan sheet has a reason beside each project left out", () => {
    const portfolio = portfolioFrom({
      Projects:
        "Project|NPV|Budget|Requires|Excludes; In|9|4||; Dear|9|9||; Rival|1|1||In; Needy|5|1|Dear|; Loss|-1|1||; Full|3|1||; Tight|2|3||",
      Resources: "Resource|Capacity; Budget|6",
      Rules: "Rule|Projects|Value; at most|In, Full|1",
    });
    const plan = planWith(portfolio, [at("In", 1)]);
    expect(Object.fromEntries(reasonsLeftOut(portfolio, plan))).toEqual({
      Dear: "it needs 9 of Budget in one period, and there is at most 6",
      Rival: "it cannot go with In, which is selected",
      Needy: "it needs Dear, which cannot be selected",
      Loss: "by itself it would add no NPV",
      Full: "the rule is at most 1 of In and Full",
      Tight: "Budget would go over the limit",
    });
    expect(shown(sheetsFor(portfolio, plan).Plan).find(([id]) => id === "Tight")).toContain(
      "Budget would go over the limit",
    );
  });
});

describe("no plan", () => {
  test.each(["auto", "exact", "sa"])("%s names the cells and the least cure", async (algorithm) => {
    const plan = await solve(knapsack(10, ["must", "must", "must"]), { algorithm });
    expect(plan.status).toBe("infeasible");
    expect(plan.conflict!.map(({ table, cell }) => `${table} ${cell}`)).toEqual([
      "Projects D2",
      "Projects D4",
      "Resources B2",
    ]);
    // Two musts are enough to conflict, but the cure has to make room for all three.
    expect(plan.cure).toMatchObject([{ supply: "Budget", amount: 7, least: true }]);
  });

  test("too few people are cured by hiring, and the horizon is named where it matters", async () => {
    const plan = await solve(
      portfolioFrom({
        Projects: "Project|Status|Duration|Welding; A|must|2|1; B|must|2|1",
        People: "Person|Skill; W1|Welding",
        Settings: "Setting|Value; Horizon|3",
      }),
      { algorithm: "ga", evaluations: 100 },
    );
    expect(plan.conflict!.map(describeRemark).slice(2)).toEqual([
      "People, cell A2: Only W1 has the skill Welding.",
      "Settings, cell B2: The horizon is 3 periods.",
    ]);
    expect(plan.notes).toEqual([
      "Adding 1 more person with the skill Welding would allow a plan. No smaller amount would.",
    ]);
  });

  test("a search that fails where a plan exists is not called infeasible", async () => {
    const failing = async (portfolio, options) =>
      options.algorithm === "ga"
        ? planWith(portfolio, [], { status: "unknown", algorithm: "ga" })
        : bare(portfolio, options);
    const plan = await attended(failing)(knapsack(10, ["must", "", ""]), { algorithm: "ga" });
    expect([plan.status, plan.notes]).toEqual(["unknown", [expect.stringMatching(/^A plan exists.*"auto"/)]]);
  });

  test("bad options are refused even where there is plainly no plan", async () => {
    await expect(solve(knapsack(1, ["must", "", ""]), { algorithm: "magic" })).rejects.toThrow(
      "no algorithm",
    );
  });
});

describe("risk", () => {
  test("matches the triangle's own mean and percentiles, and repeats for a seed", async () => {
    const portfolio = portfolioFrom({ Projects: "Project|Benefit|Benefit low|Benefit high; A|40|0|100" });
    const plan = planWith(portfolio, [at("A", 1)]);
    const found = await risk(portfolio, plan, { runs: 20_000 });
    const right = {
      mean: 140 / 3,
      p10: Math.sqrt(400),
      p50: 100 - Math.sqrt(3000),
      p90: 100 - Math.sqrt(600),
    };
    for (const [name, figure] of Object.entries(right))
      expect(Math.abs(found[name] - figure)).toBeLessThan(0.7);
    expect(found.histogram.reduce((sum, { share }) => sum + share, 0)).toBeCloseTo(1);
    const [first, again, other] = await Promise.all(
      [1, 1, 2].map((seed) => risk(portfolio, plan, { runs: 50, seed })),
    );
    expect([again.mean === first.mean, other.mean === first.mean]).toEqual([true, false]);
  });

  test("an overrun rounds up, holds up the next user of a resource, and is discounted past the last factor", async () => {
    const portfolio = portfolioFrom({
      Projects: "Project|Benefit|Duration|Duration low|Duration high|Crew; A|0|2|1|3|1; B|100|1|||1",
      Resources: "Resource|Capacity; Crew|1",
      Periods: "Period|Discount factor; 1|1; 2|0.8; 3|0.4",
    });
    // A takes 2 or 3 periods, as often as each other. B never starts early, and in period 4 is worth 20.
    const found = await risk(portfolio, planWith(portfolio, [at("A", 1, 2), at("B", 3)]), { runs: 4000 });
    expect([found.p10, found.p90, found.late.map(({ id }) => id)]).toEqual([20, 40, ["B"]]);
    expect(Math.abs(found.onTime - 0.5)).toBeLessThan(0.03);
  });

  test("says why work that is planned at its low is never on time", async () => {
    const portfolio = portfolioFrom({
      Projects: "Project|NPV|Duration|Duration high; A|5|2|3",
      Settings: "Setting|Value; Horizon|2",
    });
    const found = await risk(portfolio, planWith(portfolio, [at("A", 1, 2)]), { runs: 100 });
    expect(found).toMatchObject({
      onTime: 0,
      notes: [expect.stringContaining("Work in A is planned at its lowest")],
    });
  });

  test("says so where nothing is uncertain", async () => {
    expect(await risk(knapsack(), best)).toMatchObject({
      mean: 130,
      p10: 130,
      onTime: 1,
      notes: [expect.stringContaining("no spread")],
    });
  });
});

describe("a typed plan", () => {
  const portfolio = portfolioFrom({
    Projects: "Project|Name|NPV|Duration|Crew|Status; A|Alpha|5|2|1|; B|Beta|7|2|1|; M|Must|1|1|0|must",
    Resources: "Resource|Capacity; Crew|1",
    Settings: "Setting|Value; Horizon|3; Period|quarter; Start date|2027-01-01",
  });
  const read = (text) =>
    readTypedPlan({ rows: table(text), sheet: "Mine", top: 0, left: 0, foundAs: "" }, portfolio);

  test("is valued, with every broken rule at its cell", async () => {
    const scored = await score(
      solve,
      portfolio,
      await solve(portfolio, exact),
      read("Start|Project; 2027 Q2|alpha; 2027-08-15|B; no|M"),
    );
    expect([scored.npv, scored.gain]).toEqual([12, -4]);
    expect(scored.violations.map(describeRemark)).toEqual([
      "Plan, cell Mine!A3: B finishes in period 4, past the horizon of 3.",
      "Projects, cell F4: M is mandatory, but is left out.",
      "Resources, cell B2: Crew: 2 is used in period 3, of 1.",
    ]);
  });

  test.each([
    ["Project|Start; Z|1", /cell Mine!A2: "Z" is not a project/],
    ["A|1; A|2", /cell Mine!A2: A is listed twice/],
    ["A|0", /cell Mine!B1: "0" is not a period/],
    ["A|soon", /cell Mine!B1: "soon" is not a period/],
    ["A", /No plan was found here/],
  ])("refuses %s", (text, message) => expect(() => read(text)).toThrow(message));
});
