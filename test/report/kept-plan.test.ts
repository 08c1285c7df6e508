import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { InputError } from "../../src/model/problem";
import { decodeKeptPlan, fingerprint, keptPlanSheet } from "../../src/report/kept-plan";
import { portfolioOf } from "../support/portfolio";
import { emptyWorkbook, planWith } from "../support/report";

// Written by the first release. It must never be regenerated: saved workbooks hold exactly this.
const FORMAT_1 = JSON.parse(readFileSync(new URL("kept-plan-format-1.json", import.meta.url), "utf8"));
const { tables } = FORMAT_1;
const portfolio = portfolioOf(tables);

test("a plan kept in format 1 is read, and still belongs to its input", () => {
  expect(decodeKeptPlan(FORMAT_1.cells)).toEqual({
    fingerprint: fingerprint(portfolio, {}),
    plan: FORMAT_1.plan,
  });
});

describe("the fingerprint", () => {
  const [header, ...rows] = tables.Projects;
  const withProjects = (Projects) => fingerprint(portfolioOf({ ...tables, Projects }), {});

  test("ignores where cells stand, names, and defaults that are spelt out", () => {
    const moved = [["Name", ...header], ...rows.map((row) => ["Renamed " + row[0], ...row])];
    expect(withProjects(moved)).toBe(fingerprint(portfolio, { algorithm: "auto", seed: 1, parameters: {} }));
  });

  test("follows every figure and setting", () => {
    const prints = [
      withProjects([header, rows[0].with(1, rows[0][1] + 1e-6), ...rows.slice(1)]),
      withProjects([header, ...rows.slice(1)]),
      ...[{}, { seed: 2 }, { seconds: 1 }, { evaluations: 1 }, { algorithm: "sa" }].map((run) =>
        fingerprint(portfolio, run),
      ),
    ];
    expect(new Set(prints).size).toBe(prints.length);
  });
});

describe("a long plan", () => {
  const projects = Array.from({ length: 2000 }, (_, i) => ({ id: `='é 😀_x000D_${i}`, start: 1, finish: 2 }));
  const kept = { fingerprint: "sha256:0", plan: { ...planWith(portfolio, []), projects } };
  const { cells } = keptPlanSheet(kept, emptyWorkbook());

  test("is cut into plain text that fits Excel's cells", () => {
    expect(cells.length).toBeGreaterThan(6);
    for (const [chunk] of cells.slice(4)) expect(chunk).toMatch(/^\|[!-^`-~]{1,32000}\|$/);
    expect(decodeKeptPlan([...cells, [""], [null]])).toEqual(kept);
  });

  test("is not read once damaged", () => {
    const edited = cells.with(4, [String(cells[4][0]).replace('"start":1', '"start":2')]);
    for (const damaged of [[], cells.slice(0, -1), cells.slice(1), cells.with(1, ["x"]), edited])
      expect(decodeKeptPlan(damaged)).toBeUndefined();
  });

  test("is refused in a later format", () => {
    expect(() => decodeKeptPlan(cells.with(1, [2]))).toThrow(InputError);
  });
});
