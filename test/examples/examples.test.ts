import { describe, expect, test } from "vitest";
import { risk } from "../../src/analysis/risk/risk";
import { EXAMPLES } from "../../src/examples";
import { readSource } from "../../src/files/read";
import { fingerprint } from "../../src/report/kept-plan";
import { sheetNamer } from "../../src/report/ownership";
import { solve } from "../../src/solver/solve";
import { readPortfolio } from "../../src/tables/read";
import { portfolioOf } from "../support/portfolio";
import { emptyWorkbook, shown } from "../support/report";

describe.each(EXAMPLES)("$title", ({ id, report }) => {
  const { sheets } = report(emptyWorkbook());
  const portfolio = portfolioOf(
    Object.fromEntries(sheets.map((sheet) => [sheet.role, shown(sheet).slice(sheet.names![0].area.row)])),
  );

  test("is what its workbook holds, which reads without a warning (else: npm run examples)", async () => {
    const reading = readPortfolio(await readSource(`examples/${id}.xlsx`));
    expect(reading.problems).toEqual([]);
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

  test("has estimates that let a plan end on time, but not always", async () => {
    const plan = await solve(portfolio, { evaluations: 2000 });
    const { onTime, notes } = await risk(portfolio, plan, { runs: 500 });
    expect(notes).toEqual([]);
    expect(onTime).toBeGreaterThan(0.4);
    expect(onTime).toBeLessThan(1);
  });

  test("takes free sheet names, and its sheets are the user's", () => {
    const [projects] = report(sheetNamer(["projects", "Projects 2"], new Map())).sheets;
    expect(projects).toMatchObject({ name: "Projects 3", input: true, names: [{ name: "PPSS_Projects" }] });
  });
});
