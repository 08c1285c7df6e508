import type { Seat } from "../model/plan";
import type { Mode, Portfolio } from "../model/portfolio";
import { usesOf, type Work } from "../model/work";

/** What there is too little of: a resource, a skill or one person's time. */
export interface Shortage {
  supply: string;
  period: number;
}

/** What is left of the resources and of people's time, as work is booked and taken back. */
export class Ledger {
  /** `left[resource][period − 1]`; a single figure for a `total` resource. */
  private readonly left: number[][];
  /** For a carry-over resource, the least balance from each period on. It is worked out when asked for. */
  private readonly spare: (number[] | undefined)[] = [];
  private readonly busy = new Map<string, number[]>();
  private readonly tolerance: number[];

  /** `beyond` is each resource's capacity in the periods past the horizon. */
  constructor(
    private readonly portfolio: Portfolio,
    private readonly beyond: readonly number[] = portfolio.resources.map(() => 0),
  ) {
    this.left = portfolio.resources.map(({ capacity }) => [...capacity]);
    this.tolerance = this.left.map((capacity) => 1e-9 * capacity.reduce((a, b) => Math.max(a, b), 1));
  }

  /** `times` is −1 to take work back. */
  book(work: Work, times: 1 | -1 = 1): void {
    for (const { resource, period, amount } of usesOf(this.portfolio, work)) {
      this.left[resource][this.slot(resource, period)] -= times * amount;
      this.spare[resource] = undefined;
    }
    for (const { person } of work.planned.crew ?? []) {
      const busy = this.busy.get(person) ?? [];
      for (const period of work.periods) busy[period] = (busy[period] ?? 0) + times;
      this.busy.set(person, busy);
    }
  }

  /** The first thing that this work, which is not yet booked, would overdraw. */
  shortageFor(work: Work): Shortage | undefined {
    const { resources } = this.portfolio;
    let [previous, taken] = [-1, 0];
    for (const { resource, period, amount } of usesOf(this.portfolio, work)) {
      const { id, type } = resources[resource];
      taken = amount + (resource === previous && type !== "per period" ? taken : 0);
      previous = resource;
      const slot = this.slot(resource, period);
      const room = type === "carry over" ? this.spareOf(resource)[slot] : this.left[resource][slot];
      if (amount > 0 && taken > room + this.tolerance[resource]) return { supply: id, period };
    }
    for (const { person } of work.planned.crew ?? []) {
      const period = work.periods.find((each) => this.busy.get(person)?.[each]);
      if (period !== undefined) return { supply: person, period };
    }
    return undefined;
  }

  /** People for every seat who are free in these periods, or the skill for which there are too few. */
  crewFor({ crew }: Mode, periods: readonly number[]): Seat[] | string {
    if (crew.length === 0) return [];
    const free = this.portfolio.people.filter(({ id }) => !periods.some((each) => this.busy.get(id)?.[each]));
    const able = (skill: string): string[] =>
      free.filter(({ skills }) => skills.some((each) => each.skill === skill)).map(({ id }) => id);
    const seats = crew.flatMap(({ skill, count }) => Array<string>(count).fill(skill));
    // A milestone takes nobody's time, so one person can fill all its seats.
    if (periods.length === 0)
      return (
        seats.find((skill) => able(skill).length === 0) ??
        seats.map((skill) => ({ person: able(skill)[0], skill }))
      );
    const seated = new Map<string, string>();
    const fill = (skill: string, asked: Set<string>): boolean =>
      able(skill).some((person) => {
        if (asked.has(person)) return false;
        asked.add(person);
        if (seated.has(person) && !fill(seated.get(person)!, asked)) return false;
        seated.set(person, skill);
        return true;
      });
    return (
      seats.find((skill) => !fill(skill, new Set())) ??
      [...seated].map(([person, skill]) => ({ person, skill }))
    );
  }

  private slot(resource: number, period: number): number {
    if (this.portfolio.resources[resource].type === "total") return 0;
    const left = this.left[resource];
    while (left.length < period) {
      left.push(this.beyond[resource]);
      this.spare[resource] = undefined;
    }
    return period - 1;
  }

  private spareOf(resource: number): number[] {
    if (this.spare[resource]) return this.spare[resource];
    let balance = 0;
    const spare = this.left[resource].map((left) => (balance += left));
    for (let t = spare.length - 2; t >= 0; t--) spare[t] = Math.min(spare[t], spare[t + 1]);
    return (this.spare[resource] = spare);
  }
}
