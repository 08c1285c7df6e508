import { problemOf } from "../../compile/compile";
import type { Portfolio } from "../../model/portfolio";
import { ALL_TRAITS, type Engine } from "../engine/engine";
import type { Order, Run } from "../engine/run";
import { LARGEST_MODEL } from "../engines/milp/exact";
import { modelSize } from "../engines/milp/size";
import { openBlocks, searchBlocks, suitsBlocks, timeIndexed } from "../engines/time-indexed/engine";
import { hasFewAmounts } from "../engines/time-indexed/ways";
import { networks } from "./networks";
import { Surrogate } from "./surrogate";
import { GENERAL, NETWORKS } from "./parameters";
import { tryPatterns } from "./patterns";
import { after, budgetForProof, onEveryStream, tryMilp } from "./stages";

const ANNEAL: Order = { search: "annealProjects", input: undefined };

/** The default budget of the local search. */
export function localSearchMoves(portfolio: Portfolio): number {
  const { tasks, projects, resources, horizon } = problemOf(portfolio);
  const carriers = resources.filter(({ shape }) => shape === "running").length;
  const perTask = 1 + ((carriers + 0.2) * horizon) / 200;
  const perMove =
    GENERAL.overhead + (perTask * tasks.count) / Math.max(1, projects.count) + projects.count / 1000;
  return Math.ceil((2 * GENERAL.tasksPerStream) / perMove);
}

function defaultEvaluations(portfolio: Portfolio): number {
  return suitsBlocks(problemOf(portfolio))
    ? timeIndexed.defaultEvaluations(portfolio)
    : localSearchMoves(portfolio);
}

/** What part of the budget HiGHS is worth. It alone is exact on shares, and it may find a plan where a search has not. */
function partForMilp(run: Run, size: number, isSampled: boolean): number {
  if (size <= NETWORKS.smallModel) return 0.9;
  const isNeeded = isSampled || !run.incumbent.best;
  return size <= (isNeeded ? GENERAL.largeModel : NETWORKS.middlingModel) ? 0.4 : 0;
}

/** The local search settles options and amounts, a classic search packs the work, and the local search repairs that. */
async function searchNetworks(run: Run, budget: number, share: number): Promise<void> {
  const [opened, packed, end] = [GENERAL.openingShare, GENERAL.packedShare, 1].map((part) =>
    after(run, part * share),
  );
  await run.round(onEveryStream(run, ANNEAL), opened);
  if (run.over) return;
  const known = run.incumbent.best?.plan ?? { projects: [] };
  const surrogate = new Surrogate(problemOf(run.portfolio), run.goal.objective, known);
  const { portfolio, objective, start } = surrogate;
  const engine = [timeIndexed, networks].find(({ supports }) =>
    problemOf(portfolio).traits.areWithin(supports),
  );
  const question = { portfolio, goal: { kind: "single", objective }, warmStart: start } as const;
  const plan =
    engine && (await run.lend(question, packed, engine.defaultEvaluations(portfolio) / budget, engine.run));
  const draft = plan && surrogate.restored(plan);
  run.consider(draft);
  const repair: Order = { search: "annealProjects", input: { draft } };
  await run.round([...onEveryStream(run, repair).slice(1), run.streams > 1 ? ANNEAL : repair], end);
}

async function runStages(run: Run): Promise<void> {
  const { portfolio } = run;
  const isBlocks = suitsBlocks(problemOf(portfolio));
  const multipliers = isBlocks ? await openBlocks(run) : undefined;
  if (!isBlocks)
    await run.round([{ search: "bound", input: undefined }, ANNEAL], after(run, NETWORKS.firstShare));
  if (run.over) return;

  const size = modelSize(portfolio);
  const usual = defaultEvaluations(portfolio);
  const budget = size <= NETWORKS.smallModel ? budgetForProof(run.limit, usual) : usual;
  const patterns = isBlocks ? undefined : await tryPatterns(run, budget, size, ANNEAL);
  const isSampled = !portfolio.projects.every(hasFewAmounts);
  const part = partForMilp(run, size, isSampled);
  if (part > 0 && !patterns?.isAll && !run.over)
    await tryMilp(run, budget, isBlocks ? [] : onEveryStream(run, ANNEAL).slice(1), after(run, part));

  const settlesAmounts = isSampled && size <= LARGEST_MODEL;
  const share = settlesAmounts ? 1 - GENERAL.amountsShare : 1;
  const end = after(run, share);
  if (multipliers) await searchBlocks(run, multipliers, share);
  await patterns?.search(share);
  // Blocks come here too, if their pool had no pattern for a must.
  if (!multipliers && !run.over) await searchNetworks(run, usual, (end - run.share) / (1 - run.share));
  if (settlesAmounts && run.incumbent.best) await tryMilp(run, budget, [], 1, { amountsOnly: true });
}

/** For any problem: the search of blocks or the local search, a try at a proof, and the best amounts for the plan found. */
export const general: Engine = { supports: ALL_TRAITS, defaultEvaluations, run: runStages };
