// Inputs that release 8d5eac0 read correctly, each with a digest of the portfolio that it gave. Never record them again.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readPortfolio } from "../../src/tables/read";

/** Without cell addresses, labels for periods and what is only shown, and with keys in order. */
function meaningOf(key: string, value: unknown): unknown {
  if (/places$/i.test(key) || key === "calendar" || key === "presentation") return undefined;
  if (!value || typeof value !== "object" || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}

test("what a release read correctly gives the same portfolio, with no question", () => {
  const lines = readFileSync(new URL("released-readings.jsonl", import.meta.url), "utf8")
    .trim()
    .split("\n");
  const changed = lines.filter((line) => {
    const { source, objective, digest } = JSON.parse(line);
    const { portfolio } = readPortfolio(source, { objective });
    const text = JSON.stringify(portfolio ?? null, meaningOf);
    return !createHash("sha256").update(text).digest("hex").startsWith(digest);
  });
  expect(lines.length).toBeGreaterThan(300);
  expect(changed).toEqual([]);
});
