// What each algorithm does when it is given several objectives.
import { payOffOf, payOffRows } from "../../model/compromise";
import type { Objective, Portfolio } from "../../model/portfolio";
import type { Engine } from "../engine/engine";
import { budgetForProof } from "../auto/stages";
import { auto } from "../auto/auto";
import { problemOf } from "../../compile/compile";
import { figureOf, isBuiltIn, rewardsProjects } from "../../model/objectives";
import { BLOCK_WALK_SUPPORTS } from "./anneal/block-walk";
import type { Order, Run } from "../engine/run";
import { exact, refuseIfLarge, refuseIfUnavailable, UNFINISHED } from "../engines/milp/exact";
import { modelSize } from "../engines/milp/size";
import { USUAL_PACE } from "../engines/milp/work-meter";
import type { Driver } from "./driver";
import { alone, withLimit } from "./restrictions";
import { localSearchMoves } from "../auto/general";
import { isClassic } from "../../compile/traits";
import { InputError } from "../../model/problem";
import { STAGES } from "./parameters";

export interface Strategy {
  defaultEvaluations(portfolio: Portfolio): number;
  run(driver: Driver): Promise<void>;
}

/** Looks for each objective's own best plan, within a share of the budget. */
async function fillPayOff(
  driver: Driver,
  algorithm: Engine,
  shareFor: (each: Objective) => number,
): Promise<void> {
  // Where doing nothing is allowed, it is best for each objective that rewards no project, unless use can be negative.
  const mayIdle =
    isClassic(problemOf(driver.portfolio)) && driver.plans.some(({ projects }) => projects.length === 0);
  const open = driver.portfolio.objectives.filter((objective) => rewardsProjects(objective) || !mayIdle);
  for (const objective of open) {
    const upTo = driver.share + shareFor(objective) / open.length;
    await driver.stage({ kind: "single", objective }, upTo, (run) => algorithm.run(run));
  }
}

/** Paper E: the pay-off table first, and then the TH compromise as the one objective. */
function byCompromise(algorithm: Engine): Strategy {
  return {
    defaultEvaluations: algorithm.defaultEvaluations,
    async run(driver) {
      const { objectives, weights, compensation } = driver.portfolio;
      await fillPayOff(driver, algorithm, () => STAGES.payOffShare.compromise);
      const runStage = (run: Run): Promise<void> => algorithm.run(run);
      // Without a plan there is no table, and what is left goes on finding one.
      if (driver.plans.length === 0) return driver.stage(driver.goal, 1, runStage);
      const terms = { ...payOffOf(objectives, driver.plans), weights, compensation };
      await driver.stage({ kind: "compromise", objective: objectives[0], ...terms }, 1, runStage);
    },
  };
}

/** Paper C's methods look for the whole front by themselves. */
function directly(algorithm: Engine): Strategy {
  return {
    defaultEvaluations: algorithm.defaultEvaluations,
    run: (driver) => driver.stage(driver.goal, 1, (run) => algorithm.run(run)),
  };
}

const annealFrom = ({ plans }: Driver): Order<"annealFront"> => ({ search: "annealFront", input: plans });

function annealRound(driver: Driver, run: Run, upTo: number): Promise<unknown> {
  return run.round(Array<Order>(run.streams).fill(annealFrom(driver)), upTo);
}

/** The default budget of annealing a front. */
function movesFor(portfolio: Portfolio): number {
  const { projects, resources, horizon, traits } = problemOf(portfolio);
  if (!isClassic({ traits })) return localSearchMoves(portfolio);
  if (!traits.areWithin(BLOCK_WALK_SUPPORTS))
    return Math.min(...portfolio.objectives.map((each) => auto.defaultEvaluations(alone(portfolio, each))));
  const rows = resources.reduce((sum, { shape }) => sum + (shape === "running" ? horizon / 4 : 1), 0);
  return Math.min(500_000 + 200_000 * projects.count, 4e9 / (1000 + 100 * rows + projects.count));
}

/** The ε-constraint method at evenly spaced limits on a total, for which a rule and any engine will do. */
async function sampleFront(driver: Driver, share: number): Promise<void> {
  const { portfolio, plans } = driver;
  const total = portfolio.objectives.findLast((objective) => !isBuiltIn(objective));
  const objective = portfolio.objectives.find((each) => each !== total)!;
  if (!total || isBuiltIn(total) || plans.length === 0) return;
  const figures = payOffRows(portfolio.objectives, plans).map((plan) => figureOf(total, plan));
  const [least, most] = [Math.min(...figures), Math.max(...figures)];
  const end = driver.share + share;
  for (let left = STAGES.samples; left > 0 && least < most; left--) {
    const limited = withLimit(portfolio, total, least + ((most - least) * left) / (STAGES.samples + 1));
    await driver.stage(
      { kind: "single", objective },
      driver.share + (end - driver.share) / left,
      (run) => auto.run(run),
      limited,
    );
  }
}

/** Shares make a front a line, which has no list of plans to be proven whole. */
const isCountable = (portfolio: Portfolio): boolean => !problemOf(portfolio).traits.has("shares");

const automatic: Strategy = {
  defaultEvaluations: movesFor,
  async run(driver) {
    const { portfolio, goal } = driver;
    const moves = movesFor(portfolio);
    // An evaluation of that annealing may be far quicker than one of the search for a single objective.
    const exchange = (objective: Objective): number =>
      "seconds" in driver.limit
        ? 1
        : Math.min(1, auto.defaultEvaluations(alone(portfolio, objective)) / moves);
    await fillPayOff(driver, auto, (objective) => STAGES.payOffShare.auto * exchange(objective));
    const isProvable = (): boolean => isCountable(portfolio) && modelSize(portfolio) <= STAGES.provableSize;
    if (!portfolio.objectives.every(isBuiltIn) && !isProvable())
      await sampleFront(driver, STAGES.samplesShare);
    await driver.stage(goal, 1, async (run) => {
      await annealRound(driver, run, STAGES.firstRoundShare);
      if (!run.over && isProvable()) {
        const input = {
          known: driver.plans,
          pace: budgetForProof(driver.limit, moves) / STAGES.defaultSeconds,
        };
        const others = Array<Order>(run.streams - 1).fill(annealFrom(driver));
        const [proof] = await run.round([{ search: "proveFront", input }, ...others], STAGES.proofUpTo);
        if (proof?.status === "whole") return driver.complete(proof.plans);
      }
      for (let left = STAGES.rounds; left > 0 && !run.over; left--)
        await annealRound(driver, run, run.share + (1 - run.share) / left);
    });
  },
};

/** A short anneal comes first, since a good plan in hand shortens each proof. */
const exactly: Strategy = {
  defaultEvaluations: () => STAGES.defaultSeconds * USUAL_PACE,
  run(driver) {
    if (!isCountable(driver.portfolio))
      throw new InputError(
        "The algorithm exact cannot take divisible projects with several objectives, as the frontier then has no end of plans. Choose auto.",
      );
    refuseIfLarge(driver.portfolio);
    return driver.stage(driver.goal, 1, async (run) => {
      const affordable = "evaluations" in run.limit ? movesFor(run.portfolio) / run.limit.evaluations : 1;
      await annealRound(driver, run, STAGES.firstRoundShare * Math.min(1, affordable));
      const [proof] = await run.round([{ search: "proveFront", input: { known: driver.plans } }]);
      refuseIfUnavailable(proof);
      if (proof?.status === "whole") driver.complete(proof.plans);
      else if (!run.stopped) run.notes.add(UNFINISHED);
    });
  },
};

export function strategyFor(algorithm: Engine): Strategy {
  if (algorithm === auto) return automatic;
  if (algorithm === exact) return exactly;
  return algorithm.findsFronts ? directly(algorithm) : byCompromise(algorithm);
}
