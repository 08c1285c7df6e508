import type { Problem } from "../compile/problem";
import type { Roster } from "./roster";

/** What the reshuffler reads of a timetable. */
interface Bookings {
  roster: Roster;
  mode: Int32Array;
  start: Int32Array;
  finish: Int32Array;
}

/**
 * Frees a crew for a task by giving other tasks' seats to stand-ins, so that a crew is not missed because an earlier
 * task took a versatile person when someone else would have done.
 */
export class Reshuffler {
  /** The booked tasks that have crews. */
  private readonly crewed: Int32Array;
  private count = 0;
  /** `holds[person × skills + skill]`. */
  private readonly holds: Uint8Array;
  /** For each person: how many of the skills in hand they have, weighted by the seats to fill. */
  private readonly use: Int32Array;

  constructor(
    private readonly problem: Problem,
    private readonly bookings: Bookings,
  ) {
    const { count, skills, skillsOf } = problem.people;
    this.crewed = new Int32Array(problem.tasks.count);
    this.use = new Int32Array(count);
    this.holds = new Uint8Array(count * skills.length);
    for (let person = 0; person < count; person++)
      for (let i = skillsOf.from[person]; i < skillsOf.from[person + 1]; i++)
        this.holds[person * skills.length + skillsOf.items[i]] = 1;
  }

  clear(): void {
    this.count = 0;
  }

  /** Hears that a task with a crew was booked or removed. */
  note(task: number, isBooked: boolean): void {
    if (isBooked) this.crewed[this.count++] = task;
    else this.crewed[this.crewed.indexOf(task)] = this.crewed[--this.count];
  }

  /** Like `Roster.staff`, after moving others' work between `start` and `finish` to people whom the task needs less. */
  staff(task: number, mode: number, start: number, finish: number): boolean {
    const { roster, mode: modeOf, start: startOf, finish: finishOf } = this.bookings;
    const { modes } = this.problem;
    if (roster.fewestFree(start, finish) < modes.crewSize[mode]) return false;
    roster.effort += this.count + this.problem.people.count * (3 + (finish - start) / 2);
    this.weighPeople(mode, start, finish);
    let hasMoved = false;
    for (let i = 0; i < this.count; i++) {
      const other = this.crewed[i];
      const from = startOf[other];
      const to = finishOf[other];
      const isUnbroken = to - from === modes.duration[modeOf[other]];
      if (from >= finish || to <= start || from === to || !isUnbroken) continue;
      for (
        let seat = roster.seatFrom[other], end = seat + modes.crewSize[modeOf[other]];
        seat < end;
        seat++
      ) {
        const standIn = this.standInFor(seat, from, to);
        if (standIn < 0) continue;
        const leaver = roster.person[seat];
        roster.replace(seat, standIn, from, to);
        this.use[standIn] = 0;
        this.use[leaver] = roster.isBusy(leaver, start, finish) ? 0 : Math.abs(this.use[leaver]);
        hasMoved = true;
      }
    }
    return hasMoved && roster.staff(task, mode, start, finish);
  }

  /** The use of someone who is busy is held as negative: it is what freeing them would gain. */
  private weighPeople(mode: number, start: number, finish: number): void {
    const { people, modes } = this.problem;
    const { from, items } = people.skillsOf;
    for (let person = 0; person < people.count; person++) {
      let use = 0;
      for (let i = from[person]; i < from[person + 1]; i++)
        use += modes.seats[mode * people.skills.length + items[i]];
      this.use[person] = this.bookings.roster.isBusy(person, start, finish) ? -use : use;
    }
  }

  /** Who could take a seat at least loss to the task in hand, if that is less than freeing its holder gains; else −1. */
  private standInFor(seat: number, from: number, to: number): number {
    const { roster } = this.bookings;
    const { count, skills } = this.problem.people;
    let least = -this.use[roster.person[seat]];
    let standIn = -1;
    roster.effort += least > 0 ? 2 * count : 2;
    for (let person = 0; person < count && least > 0; person++) {
      const loss = Math.max(0, this.use[person]);
      if (
        loss >= least ||
        !this.holds[person * skills.length + roster.skill[seat]] ||
        roster.isBusy(person, from, to)
      )
        continue;
      least = loss;
      standIn = person;
    }
    return standIn;
  }
}
