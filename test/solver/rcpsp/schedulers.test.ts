import { describe, expect, it } from "vitest";
import { problemOf } from "../../../src/compile/compile";
import { measure } from "../../../src/model/measures";
import { below, seeded } from "../../../src/model/random";
import { verify } from "../../../src/model/verify";
import { hasKernels } from "../../../src/solver/engines/rcpsp/kernel/kernel";
import { kernelResources } from "../../../src/solver/engines/rcpsp/kernel/resources";
import { GeneralScheduler } from "../../../src/solver/engines/rcpsp/schedulers/general-scheduler";
import { KernelScheduler } from "../../../src/solver/engines/rcpsp/schedulers/kernel-scheduler";
import { searchFor } from "../../../src/solver/engines/rcpsp/searches";
import { inOtherUnits, networkTables, UNITS } from "../../support/networks";
import { portfolioOf } from "../../support/portfolio";
import { randomPortfolio } from "../../support/random-portfolio";

const NPV = { kind: "single", objective: "NPV" } as const;

/** Both schedulers, after a forward pass over every task with the same random priorities and modes. */
function bothOn(portfolio, seed) {
  const problem = problemOf(portfolio);
  const { tasks, horizon } = problem;
  const schedulers = [
    new KernelScheduler(problem, horizon + 1, kernelResources(problem)),
    new GeneralScheduler(problem, horizon + 1, NPV),
  ];
  for (const scheduler of schedulers) {
    const random = seeded(`priorities ${seed}`);
    scheduler.count = tasks.count;
    scheduler.list.forEach((_, task) => {
      const isFirst = task === tasks.firstOf[tasks.project[task]];
      scheduler.list[task] = task;
      scheduler.key[task] = below(random, 3) + (isFirst ? 0 : scheduler.key[task - 1]);
      scheduler.mode[task] += below(random, tasks.records[task].modes.length);
    });
    scheduler.sort();
    scheduler.forward();
  }
  return schedulers;
}

const timesOf = ({ start, projectFinish }) => ({ start: [...start], projectFinish: [...projectFinish] });

describe.each(Object.keys(UNITS))("with amounts in %s, the kernel", (units) => {
  // It reads 64 slots and books 24 or 48 at a time, so tasks on both sides of those lengths are tried.
  it("places short and long tasks, early and then late, where the general scheduler does", () => {
    expect(hasKernels()).toBe(true);
    for (const [seed, longest] of [3, 3, 20, 20, 70, 70, 150, 150].entries()) {
      const tables = networkTables(seed, { projects: 2, tasks: 6, longest, horizon: 13 * longest + 20 });
      const [kernel, general] = bothOn(inOtherUnits(portfolioOf(tables), units), seed);
      expect(timesOf(kernel)).toEqual(timesOf(general));
      for (const scheduler of [kernel, general]) {
        scheduler.projectFinish.forEach((finish, p) => (scheduler.projectFinish[p] = finish + 7));
        scheduler.backward();
      }
      expect([...kernel.start]).toEqual([...general.start]);
    }
  });

  it("agrees with it and with verify on every kind of link, budget, date and cash flow", () => {
    let [compared, deferred] = [0, 0];
    for (let seed = 0; seed < 150; seed++) {
      const recipe = { size: 14, horizon: 30, splits: false, people: false, musts: false, objective: "NPV" };
      const portfolio = inOtherUnits(randomPortfolio(seed, recipe), units);
      const [kernel, general] = bothOn(portfolio, seed);
      // Past the horizon, they guess differently at what there would be.
      if (Math.max(...general.projectFinish) > 30) {
        expect(Math.max(...kernel.projectFinish)).toBeGreaterThan(30);
        continue;
      }
      expect(timesOf(kernel)).toEqual(timesOf(general));
      const all = new Uint8Array(portfolio.projects.length).fill(1);
      const early = kernel.snapshot(all)();
      const { taskValue, lateness } = kernel.conclude();
      const late = kernel.snapshot(all)();
      const faultsOf = (schedule) =>
        verify(portfolio, schedule).map(({ message }) => message.replace(/\d+/g, ""));
      // Selection rules, deadlines and totals are not a scheduler's to keep, but paying later must break nothing.
      expect(faultsOf(late)).toEqual(faultsOf(early));
      expect(faultsOf(late).filter((fault) => /its link|is used .*period/.test(fault))).toEqual([]);
      expect(lateness > 0).toBe(faultsOf(late).some((fault) => fault.includes("latest start")));
      const bare = { ...portfolio, resources: portfolio.resources.map((each) => ({ ...each, unitCost: 0 })) };
      bare.projects = portfolio.projects.map((project) => ({
        ...project,
        tasks: project.tasks.map((task) => ({
          ...task,
          modes: task.modes.map((mode) => ({ ...mode, cashFlow: 0 })),
        })),
      }));
      expect(taskValue).toBeCloseTo(measure(portfolio, late).npv - measure(bare, late).npv, 6);
      compared++;
      deferred += Number(measure(portfolio, late).npv > measure(portfolio, early).npv + 1e-9);
    }
    expect(compared).toBeGreaterThan(80);
    expect(deferred).toBeGreaterThan(5);
  });
});

it.each([
  ["thirds fill a whole", [1 / 3, 1 / 3, 1 / 3], 1, [0, 0, 0]],
  ["amounts with no common unit fill their sum", [Math.PI, Math.E, 1], Math.PI + Math.E + 1, [0, 0, 0]],
  ["a millionth too much does not fit", [Math.PI, Math.E, 1], Math.PI + Math.E + 0.999999, [0, 0, 1]],
  ["a cent counts beside a million", [1e6, 0.01, 0.01], 1e6 + 0.01, [0, 0, 1]],
])("rounding loses nothing: %s", (_, amounts, capacity, starts) => {
  const portfolio = portfolioOf({
    Settings: [
      ["Setting", "Value"],
      ["Horizon", 9],
    ],
    Projects: [
      ["Project", "Benefit"],
      ["A", 5],
    ],
    Tasks: [
      ["Project", "Task", "Duration", "Hours"],
      ...[...amounts, capacity].map((each, j) => ["A", `T${j}`, 1, each]),
    ],
    Resources: [
      ["Resource", "Capacity"],
      ["Hours", capacity],
    ],
  });
  expect([...bothOn(portfolio, 1)[0].start.subarray(0, 3)]).toEqual(starts);
});

it("packs every network for NPV, unless tasks may be split or need people", () => {
  for (let seed = 0; seed < 60; seed++) {
    const problem = problemOf(randomPortfolio(seed, { size: 8, objective: "NPV" }));
    const isGeneral = problem.traits.has("splits") || problem.traits.has("crews");
    expect(searchFor(problem, kernelResources(problem) !== undefined)).toBe(
      isGeneral ? "annealNetwork" : "packPortfolio",
    );
  }
});
