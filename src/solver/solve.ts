import { ownCopy, problemOf } from "../compile/compile";
import { isTooLargeToSearch, refuseTooLarge } from "../model/size";
import { traitInWords } from "../compile/traits";
import { rewardsProjects } from "../model/objectives";
import { hasSchedule, type Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { InputError } from "../model/problem";
import { DEFAULT_SEED, type Solve, type SolveOptions } from "../model/run";
import { selectability } from "../model/selectable";
import { listed } from "../model/words";
import type { Engine } from "./engine/engine";
import { ALGORITHM_BY_NAME } from "./algorithms";
import type { Runner } from "./engine/job";
import { forSizeOf, withinMemory } from "./large";
import { inProcess } from "./perform";
import { Run, type Limit } from "./engine/run";
import { admit, NO_PLAN } from "./engine/incumbent";
import { beforeTieBreak, breaksTies, breakTies } from "./auto/tie-break";
import { Driver } from "./pareto/driver";
import { strategyFor } from "./pareto/strategies";

/** A timer cannot be set further ahead than about 24 days. */
const MAX_SECONDS = 1_000_000;

function algorithmCalled(name: string): Engine {
  if (Object.hasOwn(ALGORITHM_BY_NAME, name)) return ALGORITHM_BY_NAME[name];
  throw new InputError(
    `There is no algorithm "${name}". Choose one of: ${Object.keys(ALGORITHM_BY_NAME).join(", ")}.`,
  );
}

function refuseUnsupported(name: string, { supports }: Engine, portfolio: Portfolio): void {
  const { traits } = problemOf(portfolio);
  const trait = traits.firstBeyond(supports);
  if (!trait) return;
  const able = Object.keys(ALGORITHM_BY_NAME).filter((other) =>
    traits.areWithin(ALGORITHM_BY_NAME[other].supports),
  );
  throw new InputError(
    `The algorithm ${name} cannot take ${traitInWords(trait)}.${able.length > 0 ? ` Choose ${listed(able, "or")}.` : ""}`,
  );
}

function limitOf(
  { seconds, evaluations, effort = 1 }: SolveOptions,
  algorithm: Pick<Engine, "defaultEvaluations">,
  portfolio: Portfolio,
): Limit {
  if (seconds !== undefined && !(seconds > 0 && seconds <= MAX_SECONDS))
    throw new InputError(`Seconds must be above 0 and at most ${MAX_SECONDS}, not ${seconds}.`);
  if (evaluations !== undefined && !(Number.isInteger(evaluations) && evaluations > 0))
    throw new InputError(`Evaluations must be a whole number above 0, not ${evaluations}.`);
  if (evaluations === undefined && seconds !== undefined) return { seconds };
  return { evaluations: evaluations ?? Math.ceil(effort * algorithm.defaultEvaluations(portfolio)) };
}

/** Given both limits, the work budget is run, and the clock stops it if it is not spent in time. */
function signalOf({ seconds, evaluations, signal }: SolveOptions): AbortSignal | undefined {
  if (seconds === undefined || evaluations === undefined) return signal;
  const either = new AbortController();
  for (const each of [signal, AbortSignal.timeout(Math.ceil(seconds * 1000))]) {
    if (each?.aborted) either.abort();
    each?.addEventListener("abort", () => either.abort(), { once: true });
  }
  return either.signal;
}

/** Where an amount may be 0, a search has no reason to leave the project out. */
function dropIdle(run: Run): void {
  const { projects } = run.incumbent.best?.plan ?? NO_PLAN;
  if (projects.every(({ amount }) => amount !== 0)) return;
  const { mandatory } = selectability(run.portfolio);
  const busy = projects.filter(({ id, amount }) => amount !== 0 || mandatory.has(id));
  const candidate = admit(run.portfolio, run.goal, { projects: busy });
  if (typeof candidate === "object") run.adopt({ ...candidate, lateness: -Number.MAX_VALUE });
}

function planOf(run: Run, algorithm: string): Plan {
  const { best, proven } = run.incumbent;
  if (!best && !proven && run.failure) throw run.failure;
  const { projects, ...measures } = best?.plan ?? NO_PLAN;
  const plan: Plan = {
    status: best ? (proven ? "optimal" : "feasible") : proven ? "infeasible" : "unknown",
    ...measures,
    bound: run.incumbent.boundOn(run.goal),
    algorithm,
    seed: run.options.seed ?? DEFAULT_SEED,
    limit: run.limit,
    evaluations: run.evaluations,
    seconds: run.seconds,
    projects,
  };
  if (run.stopped && !proven) plan.stopped = true;
  if (hasSchedule(plan) && projects.length === 0 && !rewardsProjects(run.goal.objective))
    run.notes.add(
      `No project is mandatory, so the least ${run.goal.objective} comes from doing nothing. ` +
        `Set the Status of the projects that have to be done to "must".`,
    );
  if (run.notes.size > 0) plan.notes = [...run.notes];
  return plan;
}

/** A solver whose searches run on the given workers. */
export function solverOn(workers: Runner): Solve {
  return async (given, options = {}) => {
    const portfolio = ownCopy(given);
    const name = options.algorithm ?? "auto";
    const named = algorithmCalled(name);
    if (name !== "auto" || portfolio.objectives.length > 1) refuseTooLarge(portfolio);
    const runner = withinMemory(workers, portfolio);
    const algorithm =
      name === "auto" && portfolio.objectives.length === 1 ? forSizeOf(portfolio, named) : named;
    refuseUnsupported(name, algorithm, portfolio);
    algorithm.check?.(portfolio);
    const [objective, ...others] = portfolio.objectives;
    if (others.length > 0) {
      const strategy = strategyFor(algorithm);
      const limit = limitOf(options, strategy, portfolio);
      const driver = new Driver(portfolio, limit, { ...options, signal: signalOf(options) }, runner);
      await strategy.run(driver);
      return driver.result(name);
    }
    const limit = limitOf(options, algorithm, portfolio);
    const hasTies = !isTooLargeToSearch(portfolio) && breaksTies(portfolio);
    const run = new Run(
      portfolio,
      { kind: "single", objective },
      hasTies ? beforeTieBreak(limit) : limit,
      { ...options, signal: signalOf(options) },
      runner,
    );
    await algorithm.run(run);
    if (hasTies) await breakTies(run, algorithm.defaultEvaluations(portfolio));
    dropIdle(run);
    return { ...planOf(run, name), limit };
  };
}

/** Solves on the calling thread. */
export const solve: Solve = solverOn(inProcess);
