// Links and synergies as linear terms. Both are written in by(o): 1 if o's project takes the pattern o or an earlier one.
import type { Problem } from "../../../compile/problem";
import { listAt } from "../../../compile/lists";
import { lastPatternBy, outPattern, type Patterns } from "./patterns";

/** That a project is selected, and has started (0) or finished (1) by a time. Unlike by(o), it speaks of any way. */
export interface Threshold {
  project: number;
  isFinish: number;
  time: number;
}

/** by(later[i]) ≤ by(earlier[i]), for each i. */
export interface Implications {
  later: number[];
  earlier: number[];
  /** What by(earlier[i]) stands for. */
  thresholds: Threshold[];
}

/** Earned where by(o) is 1 for each of the patterns. */
export interface Bonus {
  value: number;
  patterns: number[];
  /** The time by which that stands for their projects having finished. */
  time: number;
}

export function implicationsOf({ rules }: Problem, patterns: Patterns): Implications {
  const { first, start, earlier: precedences } = patterns;
  const implications: Implications = { later: [], earlier: [], thresholds: [] };
  for (let p = 0; p + 1 < first.length; p++)
    for (let i = precedences.from[p]; i < precedences.from[p + 1]; i++) {
      const other = precedences.items[i];
      // An implication is left out where the one for a later start says as much, or a must makes it true.
      let covered = rules.mustChoose[other] ? outPattern(patterns, other) - 1 : Infinity;
      for (let pattern = outPattern(patterns, p) - 1; pattern >= first[p]; pattern--) {
        const time = start[pattern] - precedences.gap[i];
        const needed = lastPatternBy(patterns, other, time);
        if (needed >= covered) continue;
        covered = needed;
        implications.later.push(pattern);
        implications.earlier.push(needed);
        implications.thresholds.push({ project: other, isFinish: 0, time });
      }
    }
  return implications;
}

/**
 * The pattern o for which by(o) says that a project has finished by a time, or −1. Where finishes are not in the order of
 * starts, it errs towards yes for a gain and no for a loss, so that no plan is undervalued.
 */
function finishedBy(patterns: Patterns, p: number, time: number, isGain: boolean): number {
  const [first, out] = [patterns.first[p], outPattern(patterns, p)];
  let pattern = isGain ? out - 1 : first - 1;
  if (isGain) while (pattern >= first && patterns.finish[pattern] > time) pattern--;
  else while (pattern + 1 < out && patterns.finish[pattern + 1] <= time) pattern++;
  return isGain ? Math.max(first, pattern) : pattern < first ? -1 : pattern;
}

/** A synergy is worth v(its last finish), which is the sum of v(t) − v(t + 1) over the times t by which all have finished. */
export function bonusesOf(
  { additive, projects: { choiceSets }, windows, horizon, discount }: Problem,
  patterns: Patterns,
): Bonus[] {
  const { count, members, value } = additive.synergies;
  const { earliestFinish } = windows.projects;
  const bonuses: Bonus[] = [];
  for (let synergy = 0; synergy < count; synergy++) {
    const soonest = new Map<number, number>();
    for (const option of listAt(members, synergy)) {
      const p = choiceSets.of[option];
      const time = windows.possible[option] ? earliestFinish[option] : Infinity;
      soonest.set(p, Math.min(time, soonest.get(p) ?? Infinity));
    }
    let previous: Bonus | undefined;
    for (let time = Math.max(...soonest.values()); time <= horizon; time++) {
      const part = value[synergy] * (discount[time] - (time < horizon ? discount[time + 1] : 0));
      const finished = Array.from(soonest.keys(), (p) => finishedBy(patterns, p, time, part > 0));
      if (part === 0 || finished.includes(-1)) continue;
      if (!previous?.patterns.every((pattern, i) => pattern === finished[i]) || previous.value * part < 0)
        bonuses.push((previous = { value: 0, patterns: finished, time }));
      previous.value += part;
      previous.time = time;
    }
  }
  return bonuses;
}
