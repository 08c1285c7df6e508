import { pow } from "../../../model/math";
import type { Measures, Schedule } from "../../../model/plan";
import type { Search } from "../../engine/search";
import type { Problem } from "../../../compile/problem";
import type { Trait } from "../../../compile/traits";
import { fromSchedule } from "../../../compile/schedule";
import { weighs } from "../../engine/goal";
import { below, type Random } from "../../../model/random";
import { noMeasures } from "../../../model/objectives";
import { BLOCK_TRAITS } from "../../engines/time-indexed/engine";
import { blockModel, scheduleOf } from "../../engines/time-indexed/model";
import { OUT } from "../../engines/time-indexed/patterns";
import { BlockProposal } from "./block-proposal";
import type { Walk } from "./walk";
import { ANNEALING } from "../parameters";

/** Without crews, People cost is always 0. */
export const BLOCK_WALK_SUPPORTS: ReadonlySet<Trait> = new Set([
  ...BLOCK_TRAITS,
  "several objectives",
  "NPV",
  "Finish",
  "Variation",
  "People cost",
]);

const NONE = -1;

/**
 * Moves for single blocks. A load is level where one block starts as another ends, so most moves put a block at
 * such an edge, and take along the chain of blocks that follows it.
 */
export class BlockWalk implements Walk {
  readonly measures: Measures = noMeasures();
  private readonly plan: BlockProposal;
  private readonly problem: Problem;
  private readonly random: Random;
  private readonly duration: Int32Array;
  private readonly chains: number;
  private readonly menu: (() => void)[];

  constructor(private readonly search: Search) {
    const { problem, goal } = search;
    [this.problem, this.random, this.duration] = [problem, search.random, problem.modes.duration];
    this.plan = new BlockProposal(blockModel(problem));
    this.chains = weighs(goal, "Variation") ? 0.8 : 0.4;
    const shares: [() => void, number][] = [
      [() => this.insert(this.anyLeftOut()), 6],
      [() => this.withdraw(this.anySelected()), 2],
      [() => this.relocate(), 4],
      [() => this.replace(), 8],
      [() => this.swap(), 6],
      [() => this.slide(), 3],
      [() => this.curtail(), weighs(goal, "Finish") ? 1 : 0],
    ];
    this.menu = shares.flatMap(([move, share]) => Array<() => void>(share).fill(move));
  }

  standOn(schedule: Schedule): void {
    const { chosen, start } = fromSchedule(this.problem, schedule);
    this.plan.clear();
    chosen.forEach((isChosen, project) => isChosen && this.plan.set(project, start[project]));
    this.plan.measure(this.measures);
  }

  propose(): void {
    const { random, menu, plan } = this;
    this.search.spend();
    do
      if (plan.count === 0) this.insert(this.anyLeftOut());
      else menu[below(random, menu.length)]();
    while (random() < 0.25);
    plan.measure(this.measures);
  }

  violation(): number {
    return this.plan.fits() ? 0 : Infinity;
  }

  keep(): void {
    this.plan.keep();
  }

  undo(): void {
    this.plan.undo();
  }

  freeze(): () => Schedule {
    const taken = this.plan.taken.slice();
    return () => scheduleOf(blockModel(this.problem), taken);
  }

  private anySelected(): number {
    return this.plan.projects[below(this.random, this.plan.count)];
  }

  /** Usually one that has no rival in the plan, since a move that drops several projects is seldom kept. */
  private anyLeftOut(): number {
    const { projects, count, selection } = this.plan;
    const choices = projects.length - count;
    if (choices === 0) return NONE;
    const first = below(this.random, choices);
    const looks = this.random() < 0.7 ? Math.min(choices, ANNEALING.maxLooks) : 0;
    for (let i = 0; i < looks; i++) {
      const project = projects[count + ((first + i) % choices)];
      if (selection.admits(project) && !this.plan.isChanged[project]) return project;
    }
    return projects[count + first];
  }

  private insert(project: number): void {
    if (project === NONE) return;
    const { random, plan } = this;
    const duration = this.duration[project];
    const kind = below(random, plan.count > 0 ? 10 : 3);
    const other = kind > 2 ? this.anySelected() : NONE;
    let start = 0;
    if (kind === 1) start = this.problem.horizon;
    else if (kind === 2) start = below(random, this.problem.horizon + 1);
    else if (kind === 3) start = plan.start[other] - duration;
    else if (kind === 4) start = plan.finish[other] - duration;
    else if (kind > 4) start = (kind < 7 ? plan.start : plan.finish)[other];
    this.bringIn(project, start);
    if (kind > 4 && random() < this.chains / 2) this.shiftChain(start, duration);
  }

  private withdraw(project: number): void {
    const finish = this.plan.finish[project];
    this.drop(project);
    this.shiftChainOften(finish, -this.duration[project]);
  }

  private relocate(): void {
    const project = this.anySelected();
    const finish = this.plan.finish[project];
    this.plan.set(project, OUT);
    this.shiftChainOften(finish, -this.duration[project]);
    // The chain that has just closed up may be the one to open again.
    this.insert(project);
  }

  private replace(): void {
    const leaving = this.anySelected();
    const start = this.plan.start[leaving];
    const finish = this.plan.finish[leaving];
    this.drop(leaving);
    const joining = this.anyLeftOut();
    const longer = this.duration[joining] - this.duration[leaving];
    const keepsEnd = this.random() < 0.15;
    if (!keepsEnd) this.shiftChainOften(finish, longer);
    this.bringIn(joining, keepsEnd ? start - longer : start);
  }

  private swap(): void {
    const { start } = this.plan;
    const one = this.anySelected();
    const other = this.anySelected();
    if (one === other) return;
    const first = start[one] < start[other] ? one : other;
    const second = one + other - first;
    const from = start[first];
    const to = start[second];
    const longer = this.duration[second] - this.duration[first];
    this.plan.set(first, OUT);
    this.plan.set(second, OUT);
    // In one chain, only the blocks between the two move.
    const isChained = this.random() < this.chains;
    const isOneChain = isChained && this.shiftChain(from + this.duration[first], longer, to) === to;
    if (isChained && !isOneChain) this.shiftChain(to + this.duration[second], -longer);
    this.place(second, from);
    this.place(first, isOneChain ? to + longer : to);
  }

  private slide(): void {
    const { random, plan } = this;
    const project = this.anySelected();
    const by = (random() < 0.5 ? -1 : 1) * (1 + below(random, this.problem.horizon * pow(random(), 3)));
    const [start, finish] = [plan.start[project], plan.finish[project]];
    this.place(project, start + by);
    this.shiftChainOften(finish, plan.start[project] - start);
  }

  /** The plan ends sooner only once all that finish last have moved or gone. */
  private curtail(): void {
    const { plan } = this;
    const last = plan.lastFinish;
    const drops = this.random();
    for (let project = 0; project < plan.start.length; project++) {
      if (plan.start[project] === OUT || plan.finish[project] < last) continue;
      if (this.random() < drops && !this.problem.rules.must[project]) this.drop(project);
      else this.place(project, plan.start[project] - 1);
    }
  }

  private shiftChainOften(time: number, by: number): void {
    if (by !== 0 && this.random() < this.chains) this.shiftChain(time, by);
  }

  /** Shifts a block that starts at `time`, one that starts as it ends, and so on. Returns where the chain ended. */
  private shiftChain(time: number, by: number, until = Infinity): number {
    const { plan } = this;
    for (let next; time < until && (next = this.startingAt(time)) !== NONE;) {
      const start = time + by;
      time = plan.finish[next];
      if (time + by > this.problem.horizon && !this.problem.rules.must[next]) this.drop(next);
      else this.place(next, start);
    }
    return time;
  }

  /** Any selected project that starts then and has not been changed yet. */
  private startingAt(time: number): number {
    const { projects, count, start } = this.plan;
    for (
      let i = 0, place = below(this.random, count);
      i < count;
      i++, place = place + 1 < count ? place + 1 : 0
    )
      if (start[projects[place]] === time && !this.plan.isChanged[projects[place]]) return projects[place];
    return NONE;
  }

  /** Selects a project with all that it needs, in place of its rivals. */
  private bringIn(project: number, start: number): void {
    const { chosen, filled } = this.plan.selection;
    const { never, needs, cardinalities } = this.problem.rules;
    if (never[project]) return;
    this.place(project, start);
    for (let i = cardinalities.ofProject.from[project]; i < cardinalities.ofProject.from[project + 1]; i++) {
      const cardinality = cardinalities.ofProject.items[i];
      if (filled[cardinality] <= cardinalities.max[cardinality]) continue;
      const [first, count] = [
        cardinalities.members.from[cardinality],
        cardinalities.members.from[cardinality + 1] - cardinalities.members.from[cardinality],
      ];
      for (
        let j = 0, offset = below(this.random, count);
        j < count && filled[cardinality] > cardinalities.max[cardinality];
        j++
      ) {
        const rival = cardinalities.members.items[first + ((j + offset) % count)];
        if (rival !== project) this.drop(rival);
      }
    }
    for (let i = needs.from[project]; i < needs.from[project + 1]; i++)
      if (!chosen[needs.items[i]] && !this.plan.isChanged[needs.items[i]])
        this.bringIn(
          needs.items[i],
          below(this.random, this.problem.horizon + 1) - this.duration[needs.items[i]],
        );
  }

  /** Leaves out a project, and those that need it. */
  private drop(project: number): void {
    const { neededBy } = this.problem.rules;
    if (this.plan.start[project] === OUT) return;
    this.plan.set(project, OUT);
    for (let i = neededBy.from[project]; i < neededBy.from[project + 1]; i++) this.drop(neededBy.items[i]);
  }

  /** At the nearest start within its window. */
  private place(project: number, start: number): void {
    const { earliestStart, latestStart } = this.problem.windows.tasks;
    this.plan.set(project, Math.max(earliestStart[project], Math.min(start, latestStart[project])));
  }
}
