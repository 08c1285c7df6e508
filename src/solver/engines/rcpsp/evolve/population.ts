import { below, shuffle } from "../../../../model/random";
import type { SearchContext } from "../context";
import { usesReleases } from "../schedulers/scheduler";
import { Breeder } from "./breeder";
import { Member } from "./member";
import { EVOLUTION } from "../parameters";

/** How many tasks are compared between looks at whether two schedules are already far apart. */
const GLANCE = 8;

/** Schedules of the same projects, of which each child may replace one. Parents are picked evenly, which keeps variety. */
export class Population {
  private readonly members: Member[] = [];
  private worst = 0;
  private readonly breeder: Breeder;
  /**
   * Whether a child is first built backwards, in the order of its parents' finishes. They are left-justified, so that
   * pass and a forward one justify it, where a child built forwards takes three. Backward passes ignore some limits.
   */
  private readonly buildsBackwards: boolean;
  private readonly times: Int32Array;
  /** The tasks in a random order, and in that order the times of each member and then of the child. */
  private readonly sample: Int32Array;
  private samples = new Int32Array(0);
  private readonly width: number;

  constructor(private readonly context: SearchContext) {
    const { solution, search, evaluator, resources } = context;
    this.breeder = new Breeder(context);
    this.buildsBackwards = resources !== undefined && !usesReleases(search.problem);
    this.times = this.buildsBackwards ? solution.scheduler.finish : solution.scheduler.start;
    this.sample = shuffle(search.random, evaluator.best.list.slice(0, evaluator.best.count));
    this.width = GLANCE * Math.ceil(this.sample.length / GLANCE);
  }

  /** Starts afresh. */
  found(size: number): void {
    const { members, context } = this;
    members.length = 0;
    this.samples = new Int32Array(this.width * (Math.ceil(size) + 1));
    do {
      this.breeder.invent();
      const cost = this.raise(false);
      members.push(new Member(context.solution.scheduler));
      this.admit(members.length - 1, cost);
    } while (members.length < size && !context.search.spent());
  }

  /** Breeds one child. Members closer than `spacing`, in periods for each task, compete for one place. */
  breed(spacing: number): void {
    this.breeder.conceive(this.anyMember(), this.anyMember());
    const cost = this.raise(this.buildsBackwards);
    if (cost > this.members[this.worst].cost) return;
    const place = this.placeFor(cost, spacing);
    if (place >= 0) this.admit(place, cost);
  }

  private anyMember(): Member {
    return this.members[below(this.context.search.random, this.members.length)];
  }

  /** Builds the child. Its cost is its finish, and a little of the mean time of its work to tell apart equal finishes. */
  private raise(backwards: boolean): number {
    const { solution, evaluator, search } = this.context;
    const justifies = search.random() < EVOLUTION.justifyChance;
    if (backwards && justifies) solution.buildBackwards(-search.bestScore);
    else {
      solution.scheduler.forward();
      if (justifies) solution.justify();
    }
    evaluator.evaluate();
    const { list, count, start, finish, mode } = solution.scheduler;
    const { work } = this.breeder;
    let moment = 0;
    let allWork = 1e-9;
    for (let i = 0; i < count; i++) {
      const task = list[i];
      moment += work[mode[task]] * (start[task] + finish[task]);
      allWork += work[mode[task]];
    }
    return 2 * evaluator.violation - evaluator.score + (EVOLUTION.earliness * moment) / (2 * allWork);
  }

  private takeSample(index: number): void {
    const { sample, samples, times } = this;
    for (let i = 0, at = index * this.width; i < sample.length; i++) samples[at + i] = times[sample[i]];
  }

  private admit(index: number, cost: number): void {
    const { members } = this;
    this.takeSample(index);
    members[index].become(this.context.solution.scheduler, this.times, this.breeder.work, cost);
    if (index !== this.worst && members[this.worst]?.cost >= cost) return;
    this.worst = 0;
    for (let i = 1; i < members.length; i++) if (members[i].cost > members[this.worst].cost) this.worst = i;
  }

  /** The member that the child replaces: a near twin that is no better, or else the worst. −1 if a twin is better. */
  private placeFor(cost: number, spacing: number): number {
    const { members, samples, width } = this;
    const child = members.length * width;
    const nearness = Math.max(1, spacing * this.sample.length);
    const pace = EVOLUTION.clearlyApart * (nearness / width);
    this.takeSample(members.length);
    let twin = -1;
    for (let other = 0; other < members.length; other++) {
      let distance = 0;
      let i = 0;
      // Most members are told apart by the first few tasks.
      for (const first = other * width; i < width && distance < nearness && distance <= pace * i;)
        for (const end = i + GLANCE; i < end; i++) {
          const apart = samples[first + i] - samples[child + i];
          distance += (apart ^ (apart >> 31)) - (apart >> 31);
        }
      if (i < width || distance >= nearness) continue;
      if (members[other].cost < cost) return -1;
      if (twin < 0 || members[other].cost > members[twin].cost) twin = other;
    }
    return twin < 0 ? this.worst : twin;
  }
}
