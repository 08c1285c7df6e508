import { square } from "../../../model/math";
import type { Schedule } from "../../../model/plan";
import type { Problem } from "../../../compile/problem";
import { fromSchedule, toSchedule } from "../../../compile/schedule";
import { numbersBelow } from "../../../model/random";
import type { Trait } from "../../../compile/traits";
import { FINANCE_TRAITS } from "../../engine/engine";
import { matrixRows } from "./matrix-rows";
import { hasFewAmounts, patternsOf, OUT, outPattern, type Patterns } from "./patterns";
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

/** A portfolio of single blocks, as a choice of one pattern for each project under linear limits. */
export interface BlockModel extends Rows, ValueRange {
  problem: Problem;
  patterns: Patterns;
  /** Whether every plan is a choice of patterns, so that searching them all is a proof. */
  isComplete: boolean;
  /** Whether its rows are a matrix, whose amounts and capacities may have any sign. */
  isSigned: boolean;
  implications: Implications;
  bonuses: Bonus[];
  /** Every plan's value is a multiple of this; 0 where nothing so simple holds. */
  step: number;
}

const STEPS_PER_UNIT = 10_000;

/** These change only what patterns are worth. */
const OF_VALUE: readonly Trait[] = ["totals", "fixed value", "change costs"];

export function needsMatrix({ traits }: Problem): boolean {
  return FINANCE_TRAITS.some((trait) => !OF_VALUE.includes(trait) && traits.has(trait));
}

const compiled = new WeakMap<Problem, BlockModel>();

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
export function commonStep(...lists: Iterable<number>[]): number {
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

export function blockModel(problem: Problem): BlockModel {
  const known = compiled.get(problem);
  if (known) return known;
  const patterns = patternsOf(problem);
  const bonuses = problem.traits.has("NPV") ? bonusesOf(problem, patterns) : [];
  const isComplete = problem.portfolio.projects.every(hasFewAmounts);
  const isSigned = needsMatrix(problem);
  const model = {
    problem,
    patterns,
    isComplete,
    isSigned,
    ...(isSigned ? matrixRows : structuredRows)(problem, patterns),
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
  compiled.set(problem, model);
  return model;
}

/** `taken` has each project's pattern. */
export function scheduleOf({ problem, patterns }: BlockModel, taken: Int32Array): Schedule {
  const { count } = problem.projects;
  const [chosen, start, amount] = [new Uint8Array(count), new Int32Array(count), new Float64Array(count)];
  for (const pattern of taken) {
    if (patterns.start[pattern] === OUT) continue;
    const option = patterns.option[pattern];
    [chosen[option], start[option], amount[option]] = [1, patterns.start[pattern], patterns.amount[pattern]];
  }
  return toSchedule(problem, {
    chosen,
    start,
    mode: numbersBelow(count),
    amountOf: (option) => amount[option],
  });
}

/** The patterns nearest to a schedule, which need not be feasible. */
export function patternsNear({ problem, patterns }: BlockModel, schedule: Schedule): Int32Array {
  const { chosen, start, amountOf } = fromSchedule(problem, schedule);
  const near = patterns.first.slice(1).map((end) => end - 1);
  chosen.forEach((isChosen, option) => {
    const p = problem.projects.choiceSets.of[option];
    let least = Infinity;
    for (let pattern = patterns.first[p]; isChosen && pattern < outPattern(patterns, p); pattern++) {
      // The option counts first, then the start, and then the amount, of which less is the safer.
      const excess =
        (patterns.amount[pattern] - amountOf(option)) / (1 + patterns.amount[pattern] + amountOf(option));
      const distance =
        Number(patterns.option[pattern] !== option) * OUT +
        2 * Math.abs(patterns.start[pattern] - start[option]) +
        (excess > 0 ? 1 + excess : -excess);
      if (distance < least) [near[p], least] = [pattern, distance];
    }
  });
  return near;
}
