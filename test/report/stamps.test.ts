import { expect, test } from "vitest";
import { decodeKeptPlan, keptPlanSheet, versionOf } from "../../src/report/kept-plan";
import { stampOf, warningFor } from "../../src/report/stamps";
import { read } from "../support/reading";
import { emptyWorkbook, planWith } from "../support/report";

const portfolioWith = ({ date = "2027-01-01", name = "Roof", unit = "$k", npv = 5, gap = "" } = {}) =>
  read({
    Projects: `${gap}Project | Name | NPV \n A | ${name} | ${npv}`,
    Settings: `Horizon | 1 \n Start date | ${date} \n Currency | ${unit}`,
  }).sound;
const versionWith = (changes = {}) => versionOf(portfolioWith(changes), {});
const plan = planWith(portfolioWith(), []);
const kept = decodeKeptPlan(keptPlanSheet({ ...versionWith(), plan }, emptyWorkbook()).cells)!;

// The command line leaves its sheets unstamped, to be dated by the kept plan.
test.each([stampOf(kept), stampOf(kept, plan), ""])(
  "a sheet stamped %j goes stale with what it shows",
  (stamp) => {
    const warningAfter = (changes) => warningFor(stamp, versionWith(changes), kept);
    expect(warningAfter({ gap: "Title \n" })).toBe("");
    expect(warningAfter({ npv: 6 })).toMatch(/^STALE: the tables/);
    for (const changes of [{ date: "2028-01-01" }, { name: "Loft" }, { unit: "£m" }]) {
      expect(warningAfter(changes)).toMatch(/^STALE: dates, names or other details/);
      expect(versionWith(changes).fingerprint).toBe(kept.fingerprint);
    }
  },
);

test("a stamp of an earlier release, which has no labels, is not made stale by that", () => {
  expect(warningFor(`1 ${kept.fingerprint}`, versionWith(), kept)).toBe("");
  expect(kept.plan).toEqual(plan);
});
