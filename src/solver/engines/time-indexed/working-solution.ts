import { setsInLinkOrder } from "../../../compile/choice-sets";
import { synergyValue, synergyValueOf } from "../../../evaluate/value";
import type { BlockModel } from "./model";
import { firstPatternFrom, lastPatternBy, OUT, outPattern, type Patterns } from "./patterns";
import type { Uses } from "./rows";

const ENTRIES_PER_PATTERN = 15;
const ENTRIES_PER_EVALUATION = 130;

/** A plan that is being changed. It keeps every must, window and precedence, but may overload rows, for a penalty. */
export class WorkingSolution {
  /** Each project's pattern. */
  readonly taken: Int32Array;
  /** Each row's load less its capacity. */
  readonly excess: Float64Array;
  /** For each unit over. Call `updatePenalty` after changing it. */
  readonly penaltyRate: Float64Array;
  /** For being over at all. */
  readonly penaltyStep: Float64Array;
  value = 0;
  penalty = 0;
  /** Entries read since the last `takeWork`, with a few more for each pattern handled. */
  private work = 0;
  private changes = 0;
  private readonly patterns: Patterns;
  private readonly uses: Uses;
  /** 1 for each project that takes part in a synergy. */
  private readonly isPartner: Uint8Array;
  /** Of those, by option. */
  private readonly chosen: Uint8Array;
  private readonly finish: Int32Array;
  private readonly journal: number[] = [];
  /** A row that was overloaded when last looked at, and is likely to be still. */
  private suspect = 0;

  /** `reducedCost` decides where a project goes when a precedence moves it. */
  constructor(
    private readonly model: BlockModel,
    private readonly reducedCost: Float64Array,
  ) {
    this.patterns = model.patterns;
    this.uses = model.uses;
    this.taken = model.patterns.first.slice(1).map((end) => end - 1);
    const { projects, additive } = model.problem;
    this.isPartner = new Uint8Array(this.taken.length);
    if (model.problem.traits.has("NPV"))
      for (const each of additive.synergies.members.items) this.isPartner[projects.choiceSets.of[each]] = 1;
    this.chosen = new Uint8Array(projects.count);
    this.finish = new Int32Array(projects.count);
    this.excess = new Float64Array(model.constraints.count);
    this.penaltyStep = new Float64Array(model.constraints.count);
    this.penaltyRate = new Float64Array(model.constraints.count);
  }

  get score(): number {
    return this.value - this.penalty;
  }

  get feasible(): boolean {
    const { excess } = this;
    if (excess[this.suspect] > 0) return false;
    for (let row = 0; row < excess.length; row++)
      if (excess[row] > 0) {
        this.suspect = row;
        return false;
      }
    return true;
  }

  /** Only `put` can make this false. */
  get keepsPrecedences(): boolean {
    return this.taken.every((pattern, p) => pattern >= this.firstFree(p));
  }

  isOnOverloadedRow(pattern: number): boolean {
    const { uses, excess } = this;
    for (let e = uses.begin(pattern); e < uses.end[pattern]; e++) if (excess[uses.rows[e]] > 0) return true;
    return false;
  }

  has(project: number): boolean {
    return this.patterns.start[this.taken[project]] !== OUT;
  }

  /** Takes patterns that keep every must and precedence, and adds all up afresh. */
  load(taken: Int32Array): void {
    const { constraints } = this.model;
    this.taken.set(taken);
    constraints.capacity.forEach((most, row) => (this.excess[row] = -most));
    for (const pattern of this.taken) this.shift(pattern, 1);
    this.chosen.fill(0);
    this.isPartner.forEach((is, p) => is && this.noteSpan(this.taken[p], 1));
    this.revalue();
    this.updatePenalty();
    this.keep();
  }

  /** Adds the value up afresh, as a running total drifts. */
  revalue(): void {
    this.value = 0;
    for (const pattern of this.taken) this.value += this.patterns.value[pattern];
    this.value += synergyValue(this.model.problem, this.chosen, this.finish);
  }

  /** Takes the wanted patterns as far as musts and precedences allow. */
  approach(wanted: Int32Array): void {
    const { patterns } = this;
    const must = this.model.problem.rules.mustChoose;
    // With every must at its earliest start and nothing else selected, all precedences hold.
    this.load(wanted.map((_, p) => (must[p] ? patterns.first[p] : outPattern(patterns, p))));
    for (const p of setsInLinkOrder(this.model.problem))
      if (patterns.start[wanted[p]] !== OUT) this.move(wanted[p]);
    this.keep();
  }

  updatePenalty(): void {
    const { excess, penaltyRate } = this;
    this.penalty = 0;
    for (let row = 0; row < excess.length; row++)
      if (excess[row] > 0) this.penalty += penaltyRate[row] * excess[row] + this.penaltyStep[row];
  }

  /** Takes a pattern, and moves, adds or drops the projects that are linked to it as needed. */
  move(pattern: number): void {
    const { journal, patterns, taken } = this;
    const { earlier, later, start } = patterns;
    const held = taken[patterns.project[pattern]];
    if (pattern === held) return;
    const isDelay = pattern > held;
    let next = this.changes;
    this.put(pattern);
    // A delay only ever causes delays, and an advance advances, so this ends.
    while (next < this.changes) {
      const p = patterns.project[journal[next++]];
      const time = start[taken[p]];
      if (isDelay)
        for (let i = later.from[p]; i < later.from[p + 1]; i++) {
          const other = later.items[i];
          const from = time === OUT ? OUT : time + later.gap[i];
          if (start[taken[other]] < from)
            this.put(this.cheapestOf(firstPatternFrom(patterns, other, from), outPattern(patterns, other)));
        }
      else
        for (let i = earlier.from[p]; i < earlier.from[p + 1]; i++) {
          const other = earlier.items[i];
          const last = lastPatternBy(patterns, other, time - earlier.gap[i]);
          if (taken[other] > last) this.put(this.cheapestOf(patterns.first[other], last));
        }
    }
  }

  /** Takes a pattern, whatever the precedences. */
  put(pattern: number): void {
    this.journal[this.changes++] = this.taken[this.patterns.project[pattern]];
    this.replace(pattern);
  }

  /** The patterns that were given up since the last `keep`, in order. */
  givenUp(): number[] {
    return this.journal.slice(0, this.changes);
  }

  keep(): void {
    this.changes = 0;
  }

  /** Goes back to the last `keep`. */
  undo(): void {
    while (this.changes > 0) this.replace(this.journal[--this.changes]);
  }

  /** Adds a pattern's use to the rows, or with −1 takes it off. */
  shift(pattern: number, sign: number): void {
    const { excess, penaltyRate, penaltyStep, uses } = this;
    const { rows, amounts } = uses;
    const begin = uses.begin(pattern);
    const end = uses.end[pattern];
    let twice = 0;
    for (let e = begin; e < end; e++) {
      const row = rows[e];
      const before = excess[row];
      const after = (excess[row] = before + sign * amounts[e]);
      // x + |x| is twice max(0, x), without a branch that cannot be predicted.
      twice +=
        penaltyRate[row] * (after + Math.abs(after) - (before + Math.abs(before))) +
        2 * penaltyStep[row] * (+(after > 0) - +(before > 0));
    }
    this.penalty += twice / 2;
    this.work += end - begin + ENTRIES_PER_PATTERN;
  }

  /** How much a pattern's use would add to the penalty; or at least `enough`, if it is more. */
  penaltyFor(pattern: number, enough: number): number {
    const { excess, penaltyRate, penaltyStep, uses } = this;
    const { rows, amounts } = uses;
    const begin = uses.begin(pattern);
    const end = uses.end[pattern];
    let twice = 0;
    let e = begin;
    for (; e < end && (twice < 2 * enough || amounts[e] < 0); e++) {
      const row = rows[e];
      const before = excess[row];
      const after = before + amounts[e];
      twice +=
        penaltyRate[row] * (after + Math.abs(after) - (before + Math.abs(before))) +
        2 * penaltyStep[row] * (+(after > 0) - +(before > 0));
    }
    this.work += e - begin + ENTRIES_PER_PATTERN;
    return twice / 2;
  }

  /** The evaluations that the changes since the last call count as. */
  takeWork(): number {
    const evaluations = Math.ceil(this.work / ENTRIES_PER_EVALUATION);
    this.work = 0;
    return evaluations;
  }

  /** The project's first pattern that moves no other project. */
  firstFree(p: number): number {
    const { patterns, taken } = this;
    const { earlier, start } = patterns;
    let time = 0;
    for (let i = earlier.from[p]; i < earlier.from[p + 1]; i++) {
      const other = start[taken[earlier.items[i]]];
      time = Math.max(time, other === OUT ? OUT : other + earlier.gap[i]);
    }
    return firstPatternFrom(patterns, p, time);
  }

  /** The project's last pattern that moves no other project. */
  lastFree(p: number): number {
    const { patterns, taken } = this;
    const { later, start } = patterns;
    let last = outPattern(patterns, p);
    for (let i = later.from[p]; i < later.from[p + 1]; i++) {
      const other = start[taken[later.items[i]]];
      if (other !== OUT) last = Math.min(last, lastPatternBy(patterns, p, other - later.gap[i]));
    }
    return last;
  }

  private cheapestOf(first: number, last: number): number {
    let best = first;
    for (let pattern = first + 1; pattern <= last; pattern++)
      if (this.reducedCost[pattern] < this.reducedCost[best]) best = pattern;
    return best;
  }

  private replace(pattern: number): void {
    const { problem, patterns } = this.model;
    const p = patterns.project[pattern];
    const old = this.taken[p];
    this.taken[p] = pattern;
    if (this.isPartner[p]) {
      // Each synergy has all of a project's options, so any one of them finds it.
      const { from, items } = problem.projects.choiceSets.members;
      this.value -= synergyValueOf(problem, items[from[p]], this.chosen, this.finish);
      this.noteSpan(old, 0);
      this.noteSpan(pattern, 1);
      this.value += synergyValueOf(problem, items[from[p]], this.chosen, this.finish);
    }
    this.value += patterns.value[pattern] - patterns.value[old];
    this.shift(old, -1);
    this.shift(pattern, 1);
  }

  private noteSpan(pattern: number, isChosen: number): void {
    const { start, option, finish } = this.patterns;
    if (start[pattern] === OUT) return;
    this.chosen[option[pattern]] = isChosen;
    this.finish[option[pattern]] = finish[pattern];
  }
}
