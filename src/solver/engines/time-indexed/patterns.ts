import type { Problem } from "../../../compile/problem";
import { listsOf, offsetsOf, type Lists } from "../../../compile/lists";
import { needsBySet } from "../../../compile/choice-sets";
import type { PlacedTask } from "../../../evaluate/ledger";
import { listingOf, needsMatrix } from "./pool";
import { durationsOf, gainOf, gainsOf, type Way } from "./ways";

/** The start of a project that is left out. It is later than any other, so that a link treats it like a delay. */
export const OUT = 1 << 28;
/** The gap of a precedence that asks only that the earlier project be selected. */
const ANY_TIME = -(OUT >> 1);

/** Each project's precedence relations. One says: the later is selected only with the earlier, and starts `gap` or more after it. */
export interface Precedences extends Lists {
  gap: Int32Array;
}

/**
 * A plan takes one pattern for each project: a way to do it and a start, or leaving it out. A project with options is
 * one project here, so projects are numbered as the problem's choice sets.
 */
export interface Patterns {
  count: number;
  /** Project p has the patterns `first[p]` to `first[p + 1] − 1`: in order of start, and then `OUT`. */
  first: Int32Array;
  project: Int32Array;
  start: Int32Array;
  /** The rest of its `Way`. */
  finish: Int32Array;
  option: Int32Array;
  amount: Float64Array;
  work: Map<number, PlacedTask[]>;
  /** What it scores above leaving its project out, without synergies; −Infinity for leaving out a must. */
  value: Float64Array;
  /** What a plan scores besides its patterns and synergies. */
  constant: number;
  /** Whether no project has two patterns at one start, or a gap between its starts. */
  isDense: boolean;
  earlier: Precedences;
  later: Precedences;
}

type GapMap = Map<number, number>;

/** Where ways differ in duration, the gap is the least that any pair of them needs, and rows see to the rest. */
function gapsToEarlier(problem: Problem): GapMap[] {
  const { from, other, fromFinish, toFinish, lag } = problem.projects.setLinks.predecessors;
  return needsBySet(problem).map((needs, p) => {
    const gaps: GapMap = new Map(
      needs.filter(({ length }) => length === 1).map(([needed]) => [needed, ANY_TIME]),
    );
    for (let i = from[p]; i < from[p + 1]; i++) {
      const gap =
        lag[i] + fromFinish[i] * durationsOf(problem, other[i])[0] - toFinish[i] * durationsOf(problem, p)[1];
      gaps.set(other[i], Math.max(gaps.get(other[i])!, Math.min(gap, -ANY_TIME)));
    }
    return gaps;
  });
}

function reversed(precedences: GapMap[]): GapMap[] {
  const others = precedences.map((): GapMap => new Map());
  precedences.forEach((gaps, p) => gaps.forEach((gap, other) => others[other].set(p, gap)));
  return others;
}

function pack(precedences: GapMap[]): Precedences {
  const gap = Int32Array.from(precedences.flatMap((gaps) => [...gaps.values()]));
  return { ...listsOf(precedences.map((gaps) => [...gaps.keys()])), gap };
}

/** Each project's ways, in order of start. */
function waysOf(problem: Problem, pooled: readonly Way[]): Way[][] {
  const { of, count } = problem.projects.choiceSets;
  const ways = Array.from({ length: count }, (): Way[] => []);
  for (const listed of [...listingOf(problem), pooled])
    for (const way of listed ?? []) ways[of[way.option]].push(way);
  if (needsMatrix(problem)) for (const each of ways) each.sort((a, b) => a.start - b.start);
  return ways;
}

/** Drops each start that no start of another project keeps a precedence with. The windows do not follow options or pools. */
function prune(ways: Way[][], earlier: GapMap[], must: Uint8Array): void {
  for (let hasChanged = true; hasChanged;) {
    hasChanged = false;
    const keep = (p: number, fits: (way: Way) => boolean): void => {
      if (ways[p].every(fits)) return;
      ways[p] = ways[p].filter(fits);
      hasChanged = true;
    };
    earlier.forEach((gaps, p) =>
      gaps.forEach((gap, other) => {
        keep(p, ({ start }) => start >= (ways[other][0]?.start ?? Infinity) + gap);
        if (must[p]) keep(other, ({ start }) => start <= (ways[p].at(-1)?.start ?? -Infinity) - gap);
      }),
    );
  }
}

export function patternsOf(problem: Problem, pooled: readonly Way[]): Patterns {
  const { mustChoose } = problem.rules;
  const earlier = gapsToEarlier(problem);
  const ways = waysOf(problem, pooled);
  if (needsMatrix(problem)) prune(ways, earlier, mustChoose);
  const first = offsetsOf(ways.map(({ length }) => ({ length: length + 1 })));
  const count = first[ways.length];
  const [project, option, finish, start] = [
    new Int32Array(count),
    new Int32Array(count),
    new Int32Array(count),
    new Int32Array(count).fill(OUT),
  ];
  const [amount, value] = [new Float64Array(count), new Float64Array(count)];
  const gains = gainsOf(problem);
  const work = new Map<number, PlacedTask[]>();
  ways.forEach((each, p) => {
    project.fill(p, first[p], first[p + 1]);
    each.forEach((way, i) => {
      const at = first[p] + i;
      option[at] = way.option;
      amount[at] = way.amount;
      start[at] = way.start;
      finish[at] = way.finish;
      if (way.work) work.set(at, way.work);
      value[at] = gainOf(problem, gains, way);
    });
    if (mustChoose[p]) value[first[p + 1] - 1] = -Infinity;
  });
  const isDense = ways.every((each) => each.every((way, i) => way.start === each[0].start + i));
  const precedences = { earlier: pack(earlier), later: pack(reversed(earlier)) };
  const { constant } = gains;
  return {
    count,
    first,
    project,
    start,
    finish,
    option,
    amount,
    work,
    value,
    constant,
    isDense,
    ...precedences,
  };
}

export function wayAt({ option, amount, start, finish, work }: Patterns, pattern: number): Way {
  return {
    option: option[pattern],
    amount: amount[pattern],
    start: start[pattern],
    finish: finish[pattern],
    work: work.get(pattern),
  };
}

export function outPattern({ first }: Patterns, project: number): number {
  return first[project + 1] - 1;
}

/** The project's last pattern that starts by a time; less than `first[project]` where none does. */
export function lastPatternBy(patterns: Patterns, project: number, time: number): number {
  const { first, start } = patterns;
  if (!patterns.isDense) return firstPatternFrom(patterns, project, time + 1) - 1;
  return Math.min(first[project + 1] - 2, first[project] + time - start[first[project]]);
}

/** The project's first pattern that starts at or after a time, which may be to leave it out. */
export function firstPatternFrom({ first, start, isDense }: Patterns, project: number, time: number): number {
  let low = first[project];
  let high = first[project + 1] - 1;
  if (isDense) return Math.min(high, low + Math.max(0, time - start[low]));
  while (low < high) {
    const middle = (low + high) >> 1;
    if (start[middle] < time) low = middle + 1;
    else high = middle;
  }
  return low;
}
