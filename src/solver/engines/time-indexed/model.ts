import { square } from "../../../model/math";
import type { Schedule } from "../../../model/plan";
import type { Problem } from "../../../compile/problem";
import { fromSchedule, toSchedule, type Placements } from "../../../compile/schedule";
import { isClassic } from "../../../compile/traits";
import { matrixRows, type Matrix } from "./matrix-rows";
import { patternsOf, OUT, outPattern, wayAt, type Patterns } from "./patterns";
import { listingOf, needsMatrix, unpack, type PackedPool } from "./pool";
import { crewsFor } from "./staffing";
import { hasFewAmounts, workOf } from "./ways";
import type { Rows } from "./rows";
import { structuredRows } from "./structured-rows";
import { bonusesOf, implicationsOf, type Bonus, type Implications } from "./timing";

interface ValueRange {
  /** What a project is typically worth, as a yardstick for temperatures. Above 0. */
  typicalValue: number;
  /** No plan is worth less; Infinity where a must has no start. */
  leastValue: number;
  /** No plan is worth more. */
  greatestValue: number;
}

/** A portfolio as a choice of one pattern for each project under linear limits. */
export interface BlockModel extends Rows, ValueRange {
  problem: Problem;
  patterns: Patterns;
  /** Whether every plan is a choice of patterns, so that searching them all is a proof. */
  isComplete: boolean;
  /** Whether every plan is at least a mixture of patterns, so that a bound on those is a bound on all. */
  spansAll: boolean;
  /** Whether amounts or capacities may be negative in any row. */
  isSigned: boolean;
  matrix?: Matrix;
  implications: Implications;
  bonuses: Bonus[];
  /** Every plan's value is a multiple of this; 0 where nothing so simple holds. */
  step: number;
}

const STEPS_PER_UNIT = 10_000;

const compiled = new WeakMap<Problem, { pool: PackedPool; model: BlockModel }>();

function valueRange({ first, value }: Patterns, bonuses: Bonus[]): ValueRange {
  let [leastValue, greatestValue, roots, counted] = [0, 0, 0, 0];
  for (let p = 0; p + 1 < first.length; p++) {
    let [least, greatest] = [Infinity, -Infinity];
    for (let pattern = first[p]; pattern < first[p + 1]; pattern++) {
      if (value[pattern] === -Infinity) continue;
      least = Math.min(least, value[pattern]);
      greatest = Math.max(greatest, value[pattern]);
    }
    leastValue += least;
    greatestValue += greatest;
    const largest = Math.max(0, greatest, -least);
    roots += Math.sqrt(largest);
    counted += Math.sign(largest);
  }
  for (const bonus of bonuses) {
    leastValue += Math.min(0, bonus.value);
    greatestValue += Math.max(0, bonus.value);
  }
  // The mean of the roots, squared, is swayed less by a few giants than the plain mean.
  return { typicalValue: counted > 0 ? square(roots / counted) : 1, leastValue, greatestValue };
}

/** The greatest figure that all the values are multiples of, to four decimals; else 0. */
function commonStep(...lists: Iterable<number>[]): number {
  let step = 0;
  for (const values of lists)
    for (const value of values) {
      if (value === -Infinity) continue;
      const parts = Math.abs(value) * STEPS_PER_UNIT;
      let whole = Math.round(parts);
      if (Math.abs(parts - whole) > 1e-6 || whole > Number.MAX_SAFE_INTEGER) return 0;
      while (whole > 0) [step, whole] = [whole, step % whole];
    }
  return step / STEPS_PER_UNIT;
}

function modelOf(problem: Problem, pool: PackedPool): BlockModel {
  const patterns = patternsOf(problem, unpack(problem, pool));
  const bonuses = problem.traits.has("NPV") ? bonusesOf(problem, patterns) : [];
  const isMatrix = needsMatrix(problem);
  const spansAll = !isMatrix || (!problem.traits.has("splits") && listingOf(problem).every(Boolean));
  const isComplete = spansAll && problem.portfolio.projects.every(hasFewAmounts);
  const rows = (isMatrix ? matrixRows : structuredRows)(problem, patterns);
  return {
    problem,
    patterns,
    isComplete,
    spansAll,
    isSigned: isMatrix && (!isClassic(problem) || problem.rules.mustChoose.some((_, p) => rows.relieves(p))),
    ...rows,
    implications: implicationsOf(problem, patterns),
    bonuses,
    ...valueRange(patterns, bonuses),
    step: !isComplete
      ? 0
      : commonStep(
          patterns.value,
          bonuses.map(({ value }) => value),
        ),
  };
}

/** Has the pool's ways beside those that are listed in full. A worker builds it once for as long as it is given the same pool. */
export function blockModel(problem: Problem, pool: PackedPool = new Float64Array()): BlockModel {
  const known = compiled.get(problem);
  if (known?.pool.length === pool.length && known.pool.every((figure, i) => figure === pool[i]))
    return known.model;
  const model = modelOf(problem, pool);
  compiled.set(problem, { pool, model });
  return model;
}

/** `taken` has each project's pattern. */
function placementsOf({ problem, patterns }: BlockModel, taken: Int32Array): Placements {
  const { projects, tasks } = problem;
  const [chosen, amount] = [new Uint8Array(projects.count), new Float64Array(projects.count)];
  const [mode, start] = [new Int32Array(tasks.count), new Int32Array(tasks.count)];
  for (const pattern of taken) {
    if (patterns.start[pattern] === OUT) continue;
    const way = wayAt(patterns, pattern);
    [chosen[way.option], amount[way.option]] = [1, way.amount];
    workOf(problem, way).forEach((placed, j) => {
      mode[tasks.firstOf[way.option] + j] = placed.mode;
      start[tasks.firstOf[way.option] + j] = placed.start;
    });
  }
  return { chosen, mode, start, amountOf: (option) => amount[option] };
}

export function canBeStaffed(model: BlockModel, taken: Int32Array): boolean {
  return !model.problem.traits.has("crews") || !!crewsFor(model.problem, placementsOf(model, taken));
}

export function scheduleOf(model: BlockModel, taken: Int32Array): Schedule {
  const { problem } = model;
  const placements = placementsOf(model, taken);
  if (problem.traits.has("crews")) placements.crewOf = crewsFor(problem, placements);
  return toSchedule(problem, placements);
}

/** The patterns nearest to a schedule, which need not be feasible. */
export function patternsNear({ problem, patterns }: BlockModel, schedule: Schedule): Int32Array {
  const { chosen, mode, start, amountOf } = fromSchedule(problem, schedule);
  const near = patterns.first.slice(1).map((end) => end - 1);
  chosen.forEach((isChosen, option) => {
    const p = problem.projects.choiceSets.of[option];
    let least = Infinity;
    if (isChosen) near[p] = patterns.first[p];
    for (let pattern = patterns.first[p]; isChosen && pattern < outPattern(patterns, p); pattern++) {
      if (patterns.option[pattern] !== option) continue;
      // Times and modes count first, and then the amount, of which less is the safer.
      const excess =
        (patterns.amount[pattern] - amountOf(option)) / (1 + patterns.amount[pattern] + amountOf(option));
      let distance = excess > 0 ? 1 + excess : -excess;
      workOf(problem, wayAt(patterns, pattern)).forEach((placed, j) => {
        const task = problem.tasks.firstOf[option] + j;
        distance += 2 * (Math.abs(placed.start - start[task]) + Number(placed.mode !== mode[task]));
      });
      if (distance < least) [near[p], least] = [pattern, distance];
    }
  });
  return near;
}
