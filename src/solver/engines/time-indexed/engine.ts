import type { Trait } from "../../../compile/traits";
import { problemOf } from "../../../compile/compile";
import type { Problem } from "../../../compile/problem";
import { hasTaskChoices, needsMatrix, poolSize } from "./pool";
import { FINANCE_TRAITS, type Engine } from "../../engine/engine";
import type { Order, Run } from "../../engine/run";
import type { Step, Trial } from "./improve";
import type { Multipliers } from "./multipliers";
import { PATTERNS, STAGES } from "./parameters";

/** Where the only decisions are which projects to do and when each starts. */
export const BLOCK_TRAITS: readonly Trait[] = [
  "project links",
  "latest starts",
  "varying use",
  "running accounts",
  "open counts",
  "task money",
  "delay may pay",
];

/**
 * Where a round must end to use a share of what is left, or 0 if nothing is. A search notices that its budget is spent
 * only after a step, so a work budget keeps a step's worth in hand.
 */
function endOf(run: Run, share: number, exchange = 1): number {
  const reserve = (STAGES.reserve + STAGES.reservePerProject * run.portfolio.projects.length) / exchange;
  const left = 1 - run.share - ("evaluations" in run.limit ? reserve / run.limit.evaluations : 0);
  return left > 0 && !run.over ? run.share + share * left : 0;
}

/** Each stream takes its steps, within a share of what is left of the budget. */
async function improve(
  run: Run,
  multipliers: Multipliers,
  share: number,
  streams: Step[][],
  exchange = 1,
): Promise<void> {
  const orders = streams.map((steps): Order => ({
    search: "improveBlocks",
    input: { multipliers, steps },
    exchange,
  }));
  const end = endOf(run, share, exchange);
  if (end > 0) await run.round(orders, end);
}

/** The bound and a quick search, by one worker. Gives nothing if there was no budget for them. */
export async function relaxAndTry(run: Run, exchange = 1): Promise<Trial | undefined> {
  const end = endOf(run, STAGES.relaxationShare, exchange);
  const [input] =
    end > 0 ? await run.round([{ search: "relaxBlocks", input: undefined, exchange }], end) : [];
  const last = input ? endOf(run, 1, exchange) : 0;
  return last > 0 ? (await run.round([{ search: "tryBlocks", input, exchange }], last))[0] : undefined;
}

/** The same, after a first plan. Gives the multipliers. */
export async function openBlocks(run: Run): Promise<Multipliers | undefined> {
  // One worker opens alone. Starting others would slow the first plan, and a small portfolio seldom needs them.
  await run.round([{ search: "constructBlocks", input: undefined }]);
  return (await relaxAndTry(run))?.multipliers;
}

/** The long search, within a share of what is left of the budget. `exchange` is as in an `Order`. */
export async function searchBlocks(
  run: Run,
  multipliers: Multipliers,
  share = 1,
  exchange = 1,
): Promise<void> {
  const { count } = problemOf(run.portfolio).projects.choiceSets;
  const end = run.share + share * (1 - run.share);
  const upTo = (part: number): number => (part * (end - run.share)) / (1 - run.share);
  const onAll = (steps: Step[]): Step[][] => Array<Step[]>(run.streams).fill(steps);
  const evaluations = STAGES.fullCycle * count;
  // A proof is likelier the better the plan that it starts from.
  if (count <= STAGES.fewProjects) {
    const cycles = Array<Step>(STAGES.cyclesBeforeProof).fill({ kind: "cycle", evaluations });
    await improve(run, multipliers, upTo(STAGES.beforeProofShare), onAll(cycles), exchange);
  }
  const [proof, cycles]: Step[] = [
    { kind: "proof", evaluations: Infinity, share: STAGES.proofShare / (run.streams > 1 ? 1 : 2) },
    { kind: "cycles", evaluations },
  ];
  await improve(
    run,
    multipliers,
    upTo(STAGES.cyclesShare),
    onAll([cycles]).with(0, [proof, cycles]),
    exchange,
  );
  await improve(run, multipliers, upTo(1), onAll([{ kind: "lns", evaluations: Infinity }]), exchange);
}

const SEARCHED: ReadonlySet<Trait> = new Set([
  ...(["NPV", "tasks", "modes", "splits", "crews", "generalised links", "synergies of options"] as const),
  ...BLOCK_TRAITS,
  ...FINANCE_TRAITS,
]);

/** Whether those two can take a problem. They prove it only if its patterns hold every plan. */
export function suitsPatterns(problem: Problem): boolean {
  if (!problem.traits.areWithin(SEARCHED)) return false;
  const states = problem.modes.count * problem.horizon;
  return !needsMatrix(problem) || (poolSize(problem) >= PATTERNS.minPool && states <= PATTERNS.maxStates);
}

/** Whether they can, and every project is a single block, so that no search of tasks would do better. */
export function suitsBlocks(problem: Problem): boolean {
  return !hasTaskChoices(problem) && suitsPatterns(problem);
}

/** The most NPV from single blocks of work. */
export const timeIndexed: Engine = {
  supports: new Set(["NPV", ...BLOCK_TRAITS]),
  defaultEvaluations: () => STAGES.defaultEvaluations,
  async run(run) {
    const multipliers = await openBlocks(run);
    if (multipliers) await searchBlocks(run, multipliers);
  },
};
