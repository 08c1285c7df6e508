import { describe, expect, test } from "vitest";
import { headlineInWords, headlineOf } from "../../src/analysis/headline";
import { Appraisals } from "../../src/analysis/ranking/appraisal";
import { gainInWords, gainOverRanking, swapsInWords, whyNoRanking } from "../../src/analysis/ranking/gain";
import { moneyInWords, withUnit } from "../../src/model/money";
import { valueOf } from "../../src/model/objectives";
import { verify } from "../../src/model/verify";
import { feasiblePlans } from "../support/brute-force";
import { randomFinance } from "../support/random-finance";
import { read } from "../support/reading";
import { planWith } from "../support/report";

const at = (start, ...ids) => ids.map((id) => ({ id, start, finish: start }));
const idsIn = ({ projects }) => projects.map(({ id }) => id);
const best = (portfolio) =>
  feasiblePlans(portfolio).reduce((a, b) =>
    valueOf(portfolio.objectives[0], b) > valueOf(portfolio.objectives[0], a) ? b : a,
  );

// A has the best index, but leaves room only for D. B and C together are worth 90, against 76.
const knapsack = (more = {}) =>
  read({
    Projects: `
      Project | NPV ($k) | Capex ($k) | Kind   | Status
      A       | 66       | 60         | Growth |
      B       | 48       | 50         | Growth |
      C       | 42       | 50         | Growth |
      D       | 10       | 40         | Safety |
      E       | -5       | 10         | Safety |
      F       | 99       | 10         | Growth | never`,
    Resources: "Resource | Type | Capacity \n Capex | total | 100",
    ...more,
  }).sound;

describe("funding down the ranked list", () => {
  test("passes over what does not fit, and the swaps add up to the gain", () => {
    const portfolio = knapsack();
    const plan = planWith(portfolio, at(1, "B", "C"));
    expect(new Appraisals(portfolio, plan).all.map(({ index, rank }) => [index, rank])).toEqual([
      [1.1, 1],
      [0.96, 2],
      [0.84, 3],
      [0.25, 4],
      [-0.5, 5],
      [9.9, null],
    ]);
    const found = gainOverRanking(portfolio, plan)!;
    expect(idsIn(found.ranked)).toEqual(["A", "D"]);
    expect(found.swaps.map(({ id, change, gain, cost }) => [id, change, gain, cost])).toEqual([
      ["B", "added", 48, 50],
      ["C", "added", 42, 50],
      ["A", "dropped", -66, -60],
      ["D", "dropped", -10, -40],
    ]);
    expect(`${gainInWords(portfolio, found)} ${swapsInWords(found)}`).toBe(
      "The plan has $14.0k (18%) more NPV than funding down the ranked list under the same rules. It adds 2 projects and drops 2.",
    );
  });

  test("says so where it beats the plan", () => {
    const portfolio = knapsack();
    const found = gainOverRanking(portfolio, planWith(portfolio, at(1, "B")))!;
    expect(gainInWords(portfolio, found)).toMatch(/\$28\.0k \(37%\) less NPV .* solve again/);
  });

  test("meets a minimum with the highest ranked project that counts, whatever the plan used", () => {
    const portfolio = knapsack({ Rules: "Rule | Projects | Value \n at least | Kind = Safety | 1" });
    const { ranked } = gainOverRanking(portfolio, planWith(portfolio, at(1, "B", "E")))!;
    expect([idsIn(ranked), ranked.borrowed]).toEqual([["A", "D"], false]);
  });

  test("funds a project with the one that keeps a share", () => {
    const portfolio = knapsack({ Rules: "Rule | Projects | Value | Of \n at least share | E | 0.1 | Capex" });
    expect(idsIn(gainOverRanking(portfolio, planWith(portfolio, []))!.ranked)).toEqual(["A", "E"]);
  });

  test("funds a project with what it needs, if together they pay, and waits for room", () => {
    const portfolio = read({
      Projects: `
        Project | NPV | Capex | Requires
        A       | 30  | 10    | B
        B       | -5  | 10    |
        C       | 4   | 10    | D
        D       | -6  | 10    |`,
      Resources: "Resource | Capacity \n Capex | 10",
      Settings: "Horizon | 4 \n Discount rate | 0.1",
    }).sound;
    const { ranked } = gainOverRanking(portfolio, planWith(portfolio, []))!;
    // B loses money, so it is put off. C is worth less than D then costs.
    expect(ranked.projects).toEqual([...at(1, "A"), ...at(4, "B")]);
  });

  test("always keeps every rule, never beats the best, and its swaps leave only synergies and change costs", () => {
    let [compared, beaten] = [0, 0];
    for (let seed = 0; seed < 120; seed++) {
      const portfolio = randomFinance(seed, { shares: false });
      if (whyNoRanking(portfolio)) continue;
      const plans = feasiblePlans(portfolio);
      if (plans.length === 0) continue;
      const found = gainOverRanking(portfolio, best(portfolio))!;
      expect(verify(portfolio, found.ranked), `seed ${seed}`).toEqual([]);
      expect(found.gain, `seed ${seed}`).toBeGreaterThanOrEqual(0);
      if (!found.ranked.changeCosts && portfolio.rules.every(({ kind }) => kind !== "synergy"))
        expect(found.other, `seed ${seed}`).toBe(0);
      compared++;
      beaten += Number(found.gain > 0);
    }
    expect(compared).toBeGreaterThan(40);
    expect(beaten).toBeGreaterThan(0);
  });
});

describe("IRR and payback", () => {
  const returnsOf = (tables) => {
    const appraisals = new Appraisals(read(tables).sound, { projects: [] });
    return appraisals.all.map((each) => appraisals.returns(each));
  };

  test("come from a project's dated cash, and only where one rate fits", () => {
    const [plain, twoRates, loss, free] = returnsOf({
      Projects: "Project | Duration \n A | 1 \n B | 1 \n C | 1 \n D | 1",
      Profiles: `
        Project | Item      | 1     | 2   | 3    | 4
        A       | Cash flow | -1000 | 400 | 400  | 400
        B       | Cash flow | -100  | 230 | -132 |
        C       | Cash flow | -100  | 50  |      |
        D       | Cash flow | 5     | 5   |      |`,
      Settings: "Horizon | 1 \n Discount rate | 0.1",
    });
    // A's outlay takes its first year. B's NPV is 0 at both 10% and 20%.
    expect(plain).toEqual({ irr: expect.closeTo(0.0970103, 6), payback: 3.5 });
    expect(twoRates).toEqual({ irr: null, payback: null });
    expect(loss).toEqual({ irr: -0.5, payback: null });
    expect(free).toEqual({ irr: null, payback: null });
  });

  test("are yearly, with an initial cost paid at the outset, and are not known from a typed NPV", () => {
    const Settings = "Horizon | 8 \n Period | quarter \n Discount rate | 0.05";
    const Projects = "Project | Duration | Initial cost | Annual benefit | Life \n A | 7 | 100 | 484 | 0.25";
    // It earns 121, in its eighth quarter.
    expect(returnsOf({ Projects, Settings })).toEqual([
      { irr: 0.1, payback: expect.closeTo((7 + 100 / 121) / 4) },
    ]);
    expect(returnsOf({ Projects: "Project | NPV \n A | 5", Settings })).toEqual([
      { irr: null, payback: null },
    ]);
  });
});

test("the headline gives value, investment, budget used and projects funded, in their units", () => {
  const portfolio = knapsack();
  expect(headlineInWords(headlineOf(portfolio, planWith(portfolio, at(1, "A", "E"))))).toEqual([
    { label: "NPV", text: "$61.0k" },
    { label: "Investment", text: "$70.0k", note: "Capex" },
    { label: "Budget used", text: "70%", note: "of $100k" },
    { label: "Projects funded", text: "2 of 6" },
  ]);
});

test.each([
  [13_812, { currency: "$", scale: 1000 }, "$13.8m"],
  [999.7, { currency: "£", scale: 1000 }, "£1.00m"],
  [-0.25, { currency: "CHF", scale: 1e6 }, "-CHF 250k"],
  [42, { currency: "€" }, "€42"],
  [0, { currency: "$", scale: 1000 }, "$0"],
  [1500, { scale: 1e6 }, "1.50bn"],
  [13_812, undefined, "13,812"],
])("%d in %o is %s", (figure, unit, words) => expect(moneyInWords(figure, unit)).toBe(words));

test("a header states its unit once", () => {
  const unit = { currency: "$", scale: 1000 };
  expect([withUnit("NPV", unit), withUnit("Capex ($k)", unit), withUnit("NPV")]).toEqual([
    "NPV ($k)",
    "Capex ($k)",
    "NPV",
  ]);
});
