import { expect, it } from "vitest";
import { problemOf } from "../../../src/compile/compile";
import { Search } from "../../../src/solver/engine/search";
import {
  annealSequence,
  Sequence,
  suitsSequencing,
} from "../../../src/solver/engines/rcpsp/sequence/sequence";
import { setUp } from "../../../src/solver/engines/rcpsp/set-up";
import { inOtherUnits, networkTables, UNITS } from "../../support/networks";
import { portfolioOf } from "../../support/portfolio";

/** 160 tasks, of which two or three run at once. */
function narrowTables(seed) {
  const tables = networkTables(seed, { projects: 4, tasks: 40, horizon: 600, objective: "Finish" });
  tables.Tasks.forEach((row) => (row[4] = String(row[4]).replaceAll(" FS+1", "")));
  tables.Resources[1].length = 3;
  tables.Resources[1][2] = 7;
  return tables;
}

function contextOf(portfolio) {
  const job = {
    goal: { kind: "single", objective: "Finish" },
    seed: "1",
    limit: { evaluations: 2000 },
    bound: Infinity,
  };
  return setUp(new Search(problemOf(portfolio), job, () => {}));
}

/** Starts each task as early as it fits, but not before the one ahead of it. */
function finishOf({ tasks, modes, resources }, list) {
  const [finish, used] = [[], [0, 1].map(() => Array(2000).fill(0))];
  let time = 0;
  for (const task of list) {
    const { from, other } = tasks.predecessors;
    time = Math.max(time, ...[...other.subarray(from[task], from[task + 1])].map((each) => finish[each]));
    const duration = modes.duration[task];
    const amounts = used.map((_, k) => modes.wholeUse[k][task] / duration || 0);
    while (amounts.some((amount, k) => used[k][time] + amount > resources[k].max[0] + 1e-7)) time++;
    for (let j = 0; j < duration; j++) amounts.forEach((amount, k) => (used[k][time + j] += amount));
    finish[task] = time + duration;
  }
  return Math.max(...finish);
}

it.each(Object.keys(UNITS))("following each move only a little way gives the true finish, in %s", (units) => {
  const context = contextOf(inOtherUnits(portfolioOf(narrowTables(units)), units));
  const sequence = new Sequence(context, context.resources);
  sequence.adopt();
  const finishes = new Set();
  for (const temperature of [3, 1, 0.5, 2, 0.2, 1, 0]) {
    sequence.setTemperature(temperature);
    sequence.kernel.anneal(50_000, 0);
    expect(sequence.finish).toBe(finishOf(context.search.problem, sequence.list));
    finishes.add(sequence.finish);
  }
  expect(finishes.size).toBeGreaterThan(3);
});

it("shortens a narrow network, within its budget", () => {
  const context = contextOf(portfolioOf(narrowTables(1)));
  const first = -context.search.bestScore;
  expect(suitsSequencing(context)).toBe(true);
  annealSequence(context, Infinity);
  expect(-context.search.bestScore).toBeLessThan(0.97 * first);
  expect(context.search.evaluations).toBeLessThanOrEqual(2001);
});

it.each([
  ["a lag", ({ Tasks }) => (Tasks[2][4] = "T0 FS+1")],
  ["a change of capacity", ({ Resources }) => Resources[1].push(6)],
  ["room for many tasks at once", ({ Resources }) => ([Resources[1][2], Resources[2][2]] = [40, 40])],
])("is not used with %s", (_, edit) => {
  const tables = narrowTables(1);
  edit(tables);
  expect(suitsSequencing(contextOf(portfolioOf(tables)))).toBe(false);
});
