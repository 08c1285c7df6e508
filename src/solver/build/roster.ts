import type { Flat } from "../flat/flat";
import { listAt, offsetsOf } from "../flat/lists";
import { numbersBelow, seeded } from "../random";

/** How many orders of preference among people a search can choose from, for each task. */
export const PREFERENCES = 64;

/**
 * Order 0 takes the cheapest or else the least sought-after people first. Higher orders stray further from it.
 * Laid end to end.
 */
function preferenceOrders(flat: Flat, byCost: boolean): Int32Array {
  const { count, skills, skillsOf, cost } = flat.people;
  const { seats, duration } = flat.modes;
  const scarcity = skills.map((_, skill) => {
    const work = duration.reduce(
      (sum, periods, mode) => sum + periods * seats[mode * skills.length + skill],
      0,
    );
    return work / Math.max(1, skillsOf.items.filter((each) => each === skill).length);
  });
  const worth = Array.from({ length: count }, (_, person) => {
    const own = listAt(skillsOf, person);
    const demand = own.reduce((sum, skill) => sum + scarcity[skill], 0);
    return byCost
      ? own.reduce((sum, skill) => sum + cost[person * skills.length + skill], 0) / own.length + 1e-9 * demand
      : demand;
  });
  const spread = worth.reduce((most, each) => Math.max(most, each), 0) || 1;
  const random = seeded("crews");
  const orders = new Int32Array(PREFERENCES * count);
  for (let order = 0; order < PREFERENCES; order++) {
    const keys = worth.map((each) => each + 2 * spread * (order / PREFERENCES) ** 2 * random());
    orders.set(
      numbersBelow(count).sort((a, b) => keys[a] - keys[b]),
      order * count,
    );
  }
  return orders;
}

/** Who is busy when, and the crew of each task. */
export class Roster {
  /** The seats of a task begin at `seatFrom[task]`; its mode says how many are in use. */
  readonly seatFrom: Int32Array;
  readonly person: Int32Array;
  readonly skill: Int32Array;
  /** For each task, which of the orders of preference picks its crew. */
  readonly preference: Int32Array;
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
    private readonly flat: Flat,
    length: number,
    byCost: boolean,
  ) {
    const { tasks, modes, people } = flat;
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
    this.orders = preferenceOrders(flat, byCost);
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
    for (let word = 0; word < words; word++) {
      let bits = 0;
      for (let slot = start; slot < finish; slot++) bits |= busy[slot * words + word];
      barred[word] = bits;
    }
    return this.match(task, mode);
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
    const { crewSize, duration } = this.flat.modes;
    for (let word = 0; word < words; word++) crew[word] = 0;
    for (let seat = this.seatFrom[task], end = seat + crewSize[mode]; seat < end; seat++)
      crew[this.person[seat] >> 5] |= 1 << this.person[seat];
    for (let word = 0; word < words; word++)
      for (let j = 0; j < duration[mode]; j++) busy[slots[offset + j] * words + word] ^= crew[word];
  }

  cost(task: number, mode: number): number {
    const { modes, people } = this.flat;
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
    const { people, modes } = this.flat;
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
    const { from, items } = this.flat.people.skillsOf;
    const { vacant, tried } = this;
    const person = this.person[seat];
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
    const { skills, skillsOf } = this.flat.people;
    let seat = this.seatFrom[task];
    for (let skill = 0; skill < skills.length; skill++)
      for (let left = this.flat.modes.seats[mode * skills.length + skill]; left > 0; left--) {
        const entry = skillsOf.items.indexOf(skill);
        if (entry < 0) return false;
        this.person[seat] = skillsOf.from.findLastIndex((from) => from <= entry);
        this.skill[seat++] = skill;
      }
    return true;
  }
}
