import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { Plans } from "../../src/excel/plans";
import { deferred } from "../host/excel";

const input = { portfolio: {}, run: { seconds: 30, seed: 4 }, fingerprint: "one" };
let solves, plans;

beforeEach(() => {
  vi.useFakeTimers();
  solves = [];
  const solve = (_, options) => {
    const { promise, resolve } = deferred();
    options.signal.addEventListener("abort", () => resolve("cut short"));
    solves.push({ options, finish: resolve });
    return promise;
  };
  plans = new Plans(solve, () => {});
});
afterEach(() => vi.useRealTimers());

it("solves for a formula with the workbook's settings, but never against the clock", () => {
  void plans.planFor(input, new AbortController().signal);
  expect(solves[0].options).toMatchObject({ seed: 4, seconds: undefined });
});

it("keeps solving when Excel cancels a call and makes it again", async () => {
  const first = new AbortController();
  plans.planFor(input, first.signal).catch(() => {});
  first.abort();
  const second = plans.planFor(input, new AbortController().signal);
  await vi.advanceTimersByTimeAsync(1000);
  solves[0].finish("whole");
  expect([await second, solves.length]).toEqual(["whole", 1]);
});

it("stops a solve that nobody wants, and forgets its plan", async () => {
  const asking = new AbortController();
  const refused = expect(plans.planFor(input, asking.signal)).rejects.toThrow();
  asking.abort();
  await vi.advanceTimersByTimeAsync(1000);
  await refused;
  expect(plans.known("one")).toBeUndefined();
});

it("gives formulas the pane's plan where the pane starts to solve the same input", async () => {
  const asked = plans.planFor(input, new AbortController().signal);
  const pane = deferred();
  void plans.awaitInstead(
    "one",
    pane.promise.then((plan) => plans.remember("one", plan)),
  );
  await vi.advanceTimersByTimeAsync(1000);
  pane.resolve("the pane's");
  expect([await asked, solves.length]).toEqual(["the pane's", 1]);
});
