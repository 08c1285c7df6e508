import type { Portfolio, Task } from "../../model/portfolio";
import type { Algorithm } from "../algorithm";
import type { Order, Run } from "../engine/run";
import type { Step } from "./improve";
import type { Prices } from "./prices";

/** So few projects are often proven before a second worker would have started. */
const FEW_PROJECTS = 60;
/** Evaluations for each project, in the first quick cycle and in the later ones. */
const QUICK_CYCLE = 600;
const FULL_CYCLE = 8000;
const QUICK_PROOF = 2_000_000;

function isBlock({ modes, split }: Task): boolean {
  const [{ duration, crew }] = modes;
  return modes.length === 1 && !(split && duration > 1) && crew.every(({ count }) => count === 0);
}

/** Whether the only decisions are which projects to do and when each starts, and the objective is NPV. */
export function isBlockPortfolio({ objectives, projects }: Portfolio): boolean {
  const isNpv = objectives.length === 1 && objectives[0] === "NPV";
  return isNpv && projects.every(({ tasks }) => tasks.length === 1 && isBlock(tasks[0]));
}

async function draftAndPrice(run: Run, isSmall: boolean): Promise<Prices | undefined> {
  const draft = { search: "draftBlocks", input: undefined } as const;
  const price = { search: "priceBlocks", input: undefined } as const;
  if (!isSmall) return (await run.round([draft, price], run.share + 0.6 * (1 - run.share)))[1];
  await run.round([draft]);
  return (await run.round([price], run.share + 0.4 * (1 - run.share)))[0];
}

async function conduct(run: Run): Promise<void> {
  const count = run.portfolio.projects.length;
  const isSmall = count <= FEW_PROJECTS;
  const prices = await draftAndPrice(run, isSmall);
  if (!prices) return;

  /** Each stream takes its steps, within a share of what is left of the budget. */
  const improve = async (share: number, streams: Step[][]): Promise<void> => {
    const orders = streams.map((steps): Order => ({ search: "improveBlocks", input: { prices, steps } }));
    if (!run.over) await run.round(orders, run.share + share * (1 - run.share));
  };
  const onAll = (step: Step, streams = run.streams): Step[][] =>
    Array.from({ length: streams }, () => [step]);
  const quickCycle: Step = { kind: "cycle", evaluations: QUICK_CYCLE * count };
  const fullCycles: Step = { kind: "cycles", evaluations: FULL_CYCLE * count };

  if (isSmall) await improve(0.5, [[quickCycle, { kind: "proof", evaluations: QUICK_PROOF }]]);
  else await improve(0.12, onAll(quickCycle));
  await improve(0.87, [
    [{ kind: "proof", evaluations: Infinity }, fullCycles],
    ...onAll(fullCycles, run.streams - 1),
  ]);
  await improve(1, onAll({ kind: "rework", evaluations: Infinity }));
}

/** `auto` for portfolios that pass `isBlockPortfolio`. */
export const blocks: Algorithm = {
  defaultEvaluations: ({ projects }) => Math.min(5e6, 2e6 + 30_000 * projects.length),
  conduct,
};
