import { describe, expect, test } from "vitest";
import { risk } from "../../src/analysis/risk/risk";
import { EXAMPLES } from "../../src/examples";
import { CAPITAL_PLAN } from "../../src/examples/capital-plan";
import { PRODUCT_LAUNCHES } from "../../src/examples/product-launches";
import { WATER_UTILITY } from "../../src/examples/water-utility";
import { readSource } from "../../src/files/read";
import { fingerprint } from "../../src/report/kept-plan";
import { sheetNamer } from "../../src/report/ownership";
import { solve } from "../../src/solver/solve";
import { readPortfolio } from "../../src/tables/read";
import { portfolioOf } from "../support/portfolio";
import { emptyWorkbook, shown } from "../support/report";

const portfolioIn = ({ report }) =>
  portfolioOf(
    Object.fromEntries(
      report(emptyWorkbook()).sheets.map((sheet) => [
        sheet.role,
        shown(sheet).slice(sheet.names[0].area.row),
      ]),
    ),
  );

describe.each(EXAMPLES)("$title", ({ id, report }) => {
  const portfolio = portfolioIn({ report });

  test("is what its workbook holds, which reads without a question, guess or warning (else: npm run examples)", async () => {
    const reading = readPortfolio(await readSource(`examples/${id}.xlsx`));
    expect(reading).toMatchObject({ problems: [], questions: [], guesses: [] });
    expect(fingerprint(reading.portfolio!, reading.run)).toBe(fingerprint(portfolio, {}));
    expect(reading.portfolio!.projects.map(({ name }) => name)).toEqual(
      portfolio.projects.map(({ name }) => name),
    );
  });

  test("has limits that keep worthwhile projects out", async () => {
    const resources = portfolio.resources.map((each) => ({
      ...each,
      capacity: each.capacity.map((limit) => 3 * limit),
    }));
    const tight = await solve(portfolio, { evaluations: 20_000 });
    const loose = await solve({ ...portfolio, resources }, { evaluations: 20_000 });
    expect(tight.npv).toBeGreaterThan(0);
    expect(loose.projects.length).toBeGreaterThan(tight.projects.length);
  });

  test("takes free sheet names, and its sheets are the user's", () => {
    const [projects] = report(sheetNamer(["projects", "Projects 2"], new Map())).sheets;
    expect(projects).toMatchObject({ name: "Projects 3", input: true, names: [{ name: "PPSS_Projects" }] });
  });
});

test.each([CAPITAL_PLAN, PRODUCT_LAUNCHES])(
  "$title has estimates that let a plan end on time, but not always",
  async (example) => {
    const portfolio = portfolioIn(example);
    const plan = await solve(portfolio, { evaluations: 6000 });
    const { onTime, notes } = await risk(portfolio, plan, { runs: 500 });
    expect(notes).toEqual([]);
    expect(onTime).toBeGreaterThan(0.4);
    expect(onTime).toBeLessThan(1);
  },
);

describe(WATER_UTILITY.title, () => {
  const portfolio = portfolioIn(WATER_UTILITY);
  const best = async (changes = {}) => {
    const plan = await solve({ ...portfolio, ...changes }, { algorithm: "exact" });
    expect(plan.status).toBe("optimal");
    return plan.npv;
  };

  test("is proven best by default, with an option, several units, a share and a sale", async () => {
    const { status, projects } = await solve(portfolio, {});
    expect(status).toBe("optimal");
    expect(projects).toEqual(
      expect.arrayContaining(
        [
          { id: "WAT-02", option: "replace" },
          { id: "WAT-03", amount: 3 },
          { id: "WAT-04", amount: expect.closeTo(0.93) },
          { id: "COR-04" },
        ].map((project) => expect.objectContaining(project)),
      ),
    );
  });

  test("would be worth more without any one row of Rules, and less without interest", async () => {
    const npv = await best();
    const rowOf = ({ places }) => places.value.cell;
    const rows = new Set(portfolio.rules.map(rowOf));
    expect(rows.size).toBe(5);
    for (const row of rows) {
      const rules = portfolio.rules.filter((rule) => rowOf(rule) !== row);
      expect(await best({ rules }), row).toBeGreaterThan(npv + 1);
    }
    const resources = portfolio.resources.map((each) => ({ ...each, interest: undefined }));
    expect(await best({ resources })).toBeLessThan(npv - 1);
  });
});
