// Whole projects as patterns, for a portfolio that has tasks, modes, splits or crews.
import { problemOf } from "../../compile/compile";
import type { Problem } from "../../compile/problem";
import type { Order, Run } from "../engine/run";
import { relaxAndTry, searchBlocks, suitsPatterns, timeIndexed } from "../engines/time-indexed/engine";
import type { Trial } from "../engines/time-indexed/improve";
import { NETWORKS, PATTERN_TRIAL } from "./parameters";
import { after, onEveryStream } from "./stages";

/** Among this many small projects, the multipliers need more than a trial's share, and repay it. */
function favoursPatterns({ projects, tasks }: Problem): boolean {
  return projects.count >= (PATTERN_TRIAL.projectsPerTask * tasks.count) / projects.count;
}

/** What part of the rest of the budget the patterns have earned. */
function partFor({ incumbent: { best, bound } }: Run, { score, isComplete, patterns }: Trial): number {
  if (isComplete && patterns <= PATTERN_TRIAL.fewPatterns) return 1;
  if (!best) return isComplete ? PATTERN_TRIAL.clearPart : 0;
  const behind = (other: number): number => (other - score) / Math.max(Math.abs(other), Number.MIN_VALUE);
  if (!(behind(best.score) <= PATTERN_TRIAL.closeBehind)) return 0;
  if (behind(bound) > PATTERN_TRIAL.nearBound) return PATTERN_TRIAL.closePart;
  return isComplete ? 1 : PATTERN_TRIAL.clearPart;
}

/** What the patterns have earned in their trial. */
export interface Earned {
  /** Whether that is the whole budget. */
  isAll: boolean;
  /** Spends their part of a share of what is left. */
  search(share?: number): Promise<void>;
}

/**
 * Patterns choose best among many small projects, and a search of tasks packs a few large ones best. No rule tells
 * which in between, so they are tried side by side. `budget` is the engine's default.
 */
export async function tryPatterns(
  run: Run,
  budget: number,
  modelSize: number,
  rival: Order,
): Promise<Earned | undefined> {
  const { portfolio } = run;
  const problem = problemOf(portfolio);
  const hasLargeProjects = problem.tasks.count > PATTERN_TRIAL.maxTasks * problem.projects.count;
  if (run.over || hasLargeProjects || !suitsPatterns(problem)) return undefined;
  const exchange = timeIndexed.defaultEvaluations(portfolio) / budget;
  const rivals = run.streams > 1 ? onEveryStream(run, rival).slice(1) : [rival];
  const share = modelSize <= NETWORKS.smallModel ? PATTERN_TRIAL.shareIfSmall : PATTERN_TRIAL.share;
  const [trial] = favoursPatterns(problem)
    ? [await relaxAndTry(run, exchange)]
    : await run.round([{ search: "tryBlocks", input: undefined, exchange }, ...rivals], after(run, share));
  const part = trial ? partFor(run, trial) : 0;
  if (!trial || part === 0) return undefined;
  return {
    isAll: part === 1,
    search: (share = 1) => searchBlocks(run, trial.multipliers, share * part, exchange),
  };
}
