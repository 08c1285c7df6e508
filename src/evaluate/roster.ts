import type { Problem } from "../compile/problem";
import { offsetsOf } from "../compile/lists";
import { preferenceOrders } from "./preferences";

function countBits(bits: number): number {
  const pairs = bits - ((bits >>> 1) & 0x55555555);
  const fours = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((fours + (fours >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Who is busy when, and the crew of each task. */
export class Roster {
  /** The seats of a task begin at `seatFrom[task]`; its mode says how many are in use. */
  readonly seatFrom: Int32Array;
  readonly person: Int32Array;
  readonly skill: Int32Array;
  /** For each task, which of the orders of preference picks its crew. */
  readonly preference: Int32Array;
  /** The steps taken in finding crews, each about as long as a look at one person. The caller may reset it. */
  effort = 0;
  private readonly words: number;
  /** A bit for each person: `busy[slot × words + word]`. */
  private readonly busy: Int32Array;
  /** The people that the crew being formed cannot have. */
  private readonly barred: Int32Array;
  private readonly barredBefore: Int32Array;
  private readonly orders: Int32Array;
  private readonly vacant: Int32Array;
  private readonly tried: Uint8Array;

  constructor(
    private readonly problem: Problem,
    length: number,
    byCost: boolean,
  ) {
    const { tasks, modes, people } = problem;
    this.seatFrom = offsetsOf(
      tasks.records.map((_, task) => ({
        length: Math.max(...modes.crewSize.subarray(tasks.firstMode[task], tasks.firstMode[task + 1])),
      })),
    );
    this.person = new Int32Array(this.seatFrom[tasks.count]);
    this.skill = new Int32Array(this.seatFrom[tasks.count]);
    this.preference = new Int32Array(tasks.count);
    this.words = Math.ceil(people.count / 32);
    this.busy = new Int32Array(length * this.words);
    this.barred = new Int32Array(this.words);
    this.barredBefore = new Int32Array(this.words);
    this.orders = preferenceOrders(problem, byCost);
    this.vacant = new Int32Array(people.skills.length);
    this.tried = new Uint8Array(people.skills.length);
  }

  clear(): void {
    this.busy.fill(0);
  }

  /** Finds the task a crew that is free from `start` to `finish`. */
  staff(task: number, mode: number, start: number, finish: number): boolean {
    if (start === finish) return this.staffMilestone(task, mode);
    const { busy, barred, words } = this;
    this.effort += 10 + words * (finish - start);
    for (let word = 0; word < words; word++) {
      let bits = 0;
      for (let slot = start; slot < finish; slot++) bits |= busy[slot * words + word];
      barred[word] = bits;
    }
    return this.match(task, mode);
  }

  /** After `staff` has failed: a skill whose seats cannot be filled along with the others. */
  lackingSkill(task: number, mode: number): number {
    const { barred, vacant, tried } = this;
    const { people, modes } = this.problem;
    vacant.set(modes.seats.subarray(mode * vacant.length, (mode + 1) * vacant.length));
    const first = this.seatFrom[task];
    for (let person = 0, next = first; person < people.count; person++) {
      if (barred[person >> 5] & (1 << person)) continue;
      this.person[next] = person;
      tried.fill(0);
      if (this.seat(next, first, next)) next++;
    }
    return vacant.findIndex((seats) => seats > 0);
  }

  /** Gives a task a crew, without booking it. */
  assign(task: number, crew: readonly { person: number; skill: number }[]): void {
    crew.forEach(({ person, skill }, seat) => {
      this.person[this.seatFrom[task] + seat] = person;
      this.skill[this.seatFrom[task] + seat] = skill;
    });
  }

  /** Someone of the task's crew who is already booked in one of the slots. */
  firstBusy(
    task: number,
    mode: number,
    slots: ArrayLike<number>,
  ): { of: "person"; index: number; slot: number } | undefined {
    for (let seat = this.seatFrom[task], end = seat + this.problem.modes.crewSize[mode]; seat < end; seat++)
      for (let j = 0; j < slots.length; j++)
        if (this.isBusy(this.person[seat], slots[j], slots[j] + 1))
          return { of: "person", index: this.person[seat], slot: slots[j] };
    return undefined;
  }

  /** How far it is from a slot, in the `direction`, to where someone comes free. No crew can be had any nearer. */
  untilFreed(slot: number, direction: number): number {
    const { busy, words } = this;
    const step = direction * words;
    let distance = 1;
    for (
      let at = slot * words;
      words > 0 && at + step >= 0 && at + step < busy.length;
      at += step, distance++
    )
      for (let word = at; word < at + words; word++) if (busy[word] & ~busy[word + step]) return distance;
    return distance;
  }

  isBusy(person: number, start: number, finish: number): boolean {
    const { busy, words } = this;
    for (let slot = start; slot < finish; slot++)
      if (busy[slot * words + (person >> 5)] & (1 << person)) return true;
    return false;
  }

  /** The fewest people who are free in any slot from `start` to `finish`. */
  fewestFree(start: number, finish: number): number {
    const { busy, words } = this;
    let most = 0;
    for (let slot = start; slot < finish; slot++) {
      let count = 0;
      for (let word = slot * words; word < (slot + 1) * words; word++) count += countBits(busy[word]);
      most = Math.max(most, count);
    }
    return this.problem.people.count - most;
  }

  /** Gives a booked seat, worked from `start` to `finish`, to someone else. */
  replace(seat: number, person: number, start: number, finish: number): void {
    const { busy, words } = this;
    const leaver = this.person[seat];
    for (let slot = start; slot < finish; slot++) {
      busy[slot * words + (leaver >> 5)] ^= 1 << leaver;
      busy[slot * words + (person >> 5)] ^= 1 << person;
    }
    this.person[seat] = person;
  }

  /** Finds a crew that is free in this slot as well as in those that split work has `already` been given. */
  staffAlso(task: number, mode: number, slot: number, already: number): boolean {
    const { busy, barred, barredBefore, words } = this;
    for (let word = 0; word < words; word++) {
      barredBefore[word] = already > 0 ? barred[word] : 0;
      barred[word] = barredBefore[word] | busy[slot * words + word];
    }
    if (this.match(task, mode)) return true;
    barred.set(barredBefore);
    return false;
  }

  /** Marks the task's crew as busy, or as free again, in `slots[offset]` and the slots listed after it. */
  toggle(task: number, mode: number, slots: Int32Array, offset: number): void {
    const { busy, barred: crew, words } = this;
    const { crewSize, duration } = this.problem.modes;
    for (let word = 0; word < words; word++) crew[word] = 0;
    for (let seat = this.seatFrom[task], end = seat + crewSize[mode]; seat < end; seat++)
      crew[this.person[seat] >> 5] |= 1 << this.person[seat];
    for (let word = 0; word < words; word++)
      for (let j = 0; j < duration[mode]; j++) busy[slots[offset + j] * words + word] ^= crew[word];
  }

  cost(task: number, mode: number): number {
    const { modes, people } = this.problem;
    let rate = 0;
    for (let seat = this.seatFrom[task], end = seat + modes.crewSize[mode]; seat < end; seat++)
      rate += people.cost[this.person[seat] * people.skills.length + this.skill[seat]];
    return rate * modes.duration[mode];
  }

  /**
   * Bipartite matching. People are taken in order of preference, and those already seated change skills to make
   * room, so no feasible crew is missed and none is found of people less preferred than need be.
   */
  private match(task: number, mode: number): boolean {
    const { people, modes } = this.problem;
    const { barred, vacant, tried, orders } = this;
    for (let skill = 0; skill < vacant.length; skill++) {
      vacant[skill] = modes.seats[mode * vacant.length + skill];
      tried[skill] = 0;
    }
    const first = this.seatFrom[task];
    const end = first + modes.crewSize[mode];
    let next = first;
    for (let i = this.preference[task] * people.count, last = i + people.count; last - i >= end - next; i++) {
      const person = orders[i];
      this.effort++;
      if (barred[person >> 5] & (1 << person)) continue;
      this.person[next] = person;
      if (!this.seat(next, first, next)) continue;
      if (++next === end) return true;
      for (let skill = 0; skill < tried.length; skill++) tried[skill] = 0;
    }
    return false;
  }

  /** Gives the person at `seat` a skill to fill, moving others among the seats `first` to `end − 1` if need be. */
  private seat(seat: number, first: number, end: number): boolean {
    const { from, items } = this.problem.people.skillsOf;
    const { vacant, tried } = this;
    const person = this.person[seat];
    this.effort += 5;
    for (let i = from[person]; i < from[person + 1]; i++) {
      if (vacant[items[i]] === 0) continue;
      vacant[items[i]]--;
      this.skill[seat] = items[i];
      return true;
    }
    for (let i = from[person]; i < from[person + 1]; i++) {
      const skill = items[i];
      if (tried[skill]) continue;
      tried[skill] = 1;
      for (let other = first; other < end; other++) {
        if (other === seat || this.skill[other] !== skill || !this.seat(other, first, end)) continue;
        this.skill[seat] = skill;
        return true;
      }
    }
    return false;
  }

  /** A milestone takes no time, so one person can fill several of its seats if there are not enough to go round. */
  private staffMilestone(task: number, mode: number): boolean {
    this.barred.fill(0);
    if (this.match(task, mode)) return true;
    const { skills, skillsOf } = this.problem.people;
    let seat = this.seatFrom[task];
    for (let skill = 0; skill < skills.length; skill++)
      for (let left = this.problem.modes.seats[mode * skills.length + skill]; left > 0; left--) {
        const entry = skillsOf.items.indexOf(skill);
        if (entry < 0) return false;
        this.person[seat] = skillsOf.from.findLastIndex((from) => from <= entry);
        this.skill[seat++] = skill;
      }
    return true;
  }
}
