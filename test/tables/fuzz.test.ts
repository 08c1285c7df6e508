import fc from "fast-check";
import { expect, test } from "vitest";
import { isoDate } from "../../src/model/calendar";
import { inLinkOrder } from "../../src/model/network";
import { TABLE_NAMES } from "../../src/model/problem";
import { parseWhen } from "../../src/tables/cells/dates";
import { parseHeader } from "../../src/tables/cells/headers";
import { readingsOfLink, splitList } from "../../src/tables/cells/links";
import { parseNumber } from "../../src/tables/cells/numbers";
import type { Cell } from "../../src/tables/grid";
import { readPortfolio } from "../../src/tables/read";
import { sourceOf } from "../../src/tables/source";
import { rows } from "../support/reading";

const check = <Values extends [unknown, ...unknown[]]>(property: fc.IProperty<Values>, numRuns = 500) =>
  fc.assert(property, { seed: 1, numRuns });

const WORDS =
  "A|B|x|y|FS|SS|+|-|,|;|.|(|)|[|]|%|$|k| |0|1|12|200|2027|/|e|days|wks|Q1|FY|Year |Jan|Total|Budget|Capex|NPV|low|Duration|Project|Horizon|yes|must|total|__proto__|constructor|#REF!";
const text = fc.oneof(
  fc.array(fc.constantFrom(...WORDS.split("|")), { maxLength: 5 }).map((words) => words.join("")),
  fc.string({ unit: "binary", maxLength: 8 }),
);
const cell: fc.Arbitrary<Cell> = fc.oneof(
  { arbitrary: text, weight: 5 },
  fc.integer({ min: -2, max: 9 }),
  fc.double(),
  fc.constantFrom(null, true, 46400, 2028, { error: "#N/A" }),
);

test("any text gives a value or nothing", () => {
  check(
    fc.property(text, (typed) => {
      const number = parseNumber(typed);
      if (number) expect(Number.isFinite(number.byPoint ?? number.byComma)).toBe(true);
      const when = parseWhen(typed);
      if (when?.kind === "date") expect(when.days.every(Number.isInteger)).toBe(true);
      expect(parseHeader(typed).key).not.toMatch(/\s/);
      for (const item of splitList(typed)) expect(readingsOfLink(item)[0].from).toBe(item);
    }),
    1500,
  );
});

test("numbers read back as each locale writes them", () => {
  const locales = fc.constantFrom("en-US", "en-IN", "de-DE", "de-CH", "fr-FR", "sv-SE", "pt-BR", "nl-NL");
  check(
    fc.property(
      fc.integer({ min: -1e11, max: 1e11 }),
      locales,
      fc.constantFrom("EUR", "USD", "GBP"),
      (cents, locale, currency) => {
        const typed = (cents / 100).toLocaleString(locale, {
          style: "currency",
          currency,
          currencyDisplay: "narrowSymbol",
          currencySign: "accounting",
        });
        const number = parseNumber(typed);
        expect(number?.byPoint ?? number?.byComma, typed).toBe(cents / 100);
      },
    ),
  );
});

test("dates read back as each locale writes them", () => {
  const forms = fc.constantFrom(
    ["en-GB", "long"],
    ["en-GB", "medium"],
    ["en-US", "full"],
    ["en-US", "short"],
    ["de-DE", "medium"],
    ["ja-JP", "short"],
  );
  check(
    fc.property(fc.integer({ min: 11_000, max: 36_000 }), forms, (day, [locale, style]) => {
      const typed = new Date(isoDate(day)).toLocaleDateString(locale, {
        dateStyle: style as "long",
        timeZone: "UTC",
      });
      expect(parseWhen(typed), typed).toMatchObject({ days: expect.arrayContaining([day]) });
    }),
  );
});

const whole: Record<string, Cell[][]> = {
  Settings: rows(
    "Setting|Value\nHorizon|4\nStart date|2027-01-01\nObjective|NPV, Finish\nWeights|1, 2\nEstimate|cautious",
  ),
  Periods: rows("Period|Label|Discount factor\n1|a|1\n2|b|1\n3|c|1\n4|d|1\n5|e|1"),
  Projects: rows(
    "Project|NPV|NPV low|Deadline|After|Excludes|Duration|Crew (total)|Capex year 1|Weld\nA|5|4|3|||1|1|2|1\nB|2|||A SS+50%\nC|1||||A",
  ),
  Tasks: rows(
    "Project|Task|Mode|Outline level|Duration|Predecessors|Resource names\nB|s||1|1\nB|x|1|2|1||Crew\nB|x|2|2|2\nB|y|1|1|1 yr|s FS+1",
  ),
  Resources: rows("Resource|Type|Capacity|FY2027\nCapex|total|9\nCrew||2|1"),
  Profiles: rows("Project|Item|1|2\nC|Cash flow|1|2\nC|Crew|1"),
  Benefits: rows("Project|1|2\nA|1|2"),
  Rules: rows("Rule|Projects|Value\nat most|A, B|2"),
  People: rows("Person|Skill|Cost\nW|Weld|1"),
};

test("with any cells changed, the reader gives a sound portfolio or a located error", () => {
  expect(readPortfolio(sourceOf(whole)).portfolio).toBeDefined();
  const edit = fc.tuple(fc.constantFrom(...TABLE_NAMES, "Projects", "Tasks"), fc.nat(), fc.nat(), cell);
  const dropped = fc.subarray([...TABLE_NAMES], { maxLength: 2 });
  check(
    fc.property(
      fc.array(edit, { minLength: 1, maxLength: 3 }),
      dropped,
      fc.boolean(),
      (edits, absent, unnamed) => {
        const tables = structuredClone(whole);
        for (const [table, row, column, value] of edits)
          tables[table][row % tables[table].length][column % whole[table][0].length] = value;
        for (const table of absent) delete tables[table];
        const source = sourceOf(tables);
        const { portfolio, problems } = readPortfolio(
          unnamed ? { tables: {}, loose: Object.values(source.tables) } : source,
        );
        expect(portfolio === undefined).toBe(problems.some(({ severity }) => severity === "error"));
        for (const { cell, message } of problems) {
          expect(cell ?? "A1").toMatch(/^[A-Z]+[1-9]\d*$/);
          expect(message).not.toMatch(/undefined|\[object/);
        }
        if (!portfolio) return;
        // NaN and Infinity are written as null.
        expect(JSON.stringify(portfolio)).not.toMatch(/[:,[]null/);
        expect(inLinkOrder(portfolio.projects, ({ after }) => after)).toHaveLength(portfolio.projects.length);
        for (const { tasks } of portfolio.projects) {
          expect(tasks.length).toBeGreaterThan(0);
          expect(inLinkOrder(tasks, ({ predecessors }) => predecessors)).toHaveLength(tasks.length);
          for (const { duration } of tasks.flatMap(({ modes }) => modes))
            expect(Number.isInteger(duration) && duration >= 0).toBe(true);
        }
      },
    ),
    400,
  );
});
