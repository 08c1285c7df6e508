import { compromiseOf, payOffRows } from "../../model/compromise";
import { Front, lexicographic, pointOf } from "../../model/front";
import { problemOf } from "../../compile/compile";
import { isClassic } from "../../compile/traits";
import { measure } from "../../model/measures";
import { measuresOf, rewardsProjects } from "../../model/objectives";
import type { Measures, Plan, Schedule } from "../../model/plan";
import type { Portfolio } from "../../model/portfolio";
import { DEFAULT_SEED, type Progress, type SolveOptions } from "../../model/run";
import { roomFor, type Found } from "../engine/archive";
import type { Runner } from "../engine/job";
import { Run, type Limit } from "../engine/run";
import { admit, failedCheck, NO_PLAN } from "../engine/incumbent";
import { missingFrom, misvaluedPoint, reportInternalError } from "../engine/internal-error";
import { alone } from "./restrictions";
import { scoreOf, type Goal } from "../engine/goal";

/** The rest of a time limit is for checking the front's plans. */
const SEARCHING_SHARE = 0.96;

/** One solve for several objectives: a series of runs that share a budget and add to one front. */
export class Driver {
  readonly notes = new Set<string>();
  /** The goal of finding the whole front. */
  readonly goal: Goal;
  /** Whether no plan is missing from the front. An empty one then says that none is feasible. */
  private proven = false;
  private whole?: Found[];
  private hasWithdrawn = false;
  private evaluations = 0;
  private failure?: Error;
  private front = new Front<Found>();
  /** A check takes as long as thousands of moves, so a search's plans wait for it until they are known to stay. */
  private readonly unchecked = new WeakSet<Found>();
  /** The best of the plans that have passed, in case one that displaced them does not. */
  private readonly checked = new Front<Found>();
  /** For progress alone: it depends on timing. */
  private readonly heard = new Front<Measures>();
  private shown: Measures[] = [];
  private readonly remeasured = new WeakMap<Found, Found>();
  private leader?: Found;
  private readonly room: number;
  private readonly began = Date.now();

  constructor(
    readonly portfolio: Portfolio,
    readonly limit: Limit,
    private readonly options: SolveOptions,
    private readonly runner: Runner,
  ) {
    const { objectives } = portfolio;
    this.goal = { kind: "front", objective: objectives[0], objectives };
    this.room = roomFor(portfolio);
    // A plan stays put unless moving it gains something, and the first at a point stays.
    for (const schedule of [options.warmStart, { projects: [] }]) if (schedule) this.take(schedule);
  }

  /** The front so far. */
  get plans(): Found[] {
    return this.front.items;
  }

  /** The share of the whole budget that is spent, from 0 to 1. */
  get share(): number {
    return this.shareAt(this.evaluations);
  }

  get over(): boolean {
    return this.proven || this.share >= 1 || this.stopped;
  }

  private get stopped(): boolean {
    return this.options.signal?.aborted ?? false;
  }

  private get seconds(): number {
    return (Date.now() - this.began) / 1000;
  }

  /**
   * Makes a run that lasts until the share `upTo` of the whole budget is spent. It must leave the rest to later ones.
   * Its `portfolio` may have more rules than the driver's.
   */
  async stage(
    goal: Goal,
    upTo: number,
    runStage: (run: Run) => Promise<void>,
    portfolio = this.portfolio,
  ): Promise<void> {
    const { limit, options } = this;
    const left =
      "seconds" in limit
        ? upTo * SEARCHING_SHARE * limit.seconds - this.seconds
        : Math.floor(upTo * limit.evaluations - this.evaluations);
    if (this.over || left <= 0) return;
    const run = new Run(
      goal.kind === "single" ? alone(portfolio, goal.objective) : portfolio,
      goal,
      "seconds" in limit ? { seconds: left } : { evaluations: left },
      {
        ...options,
        onProgress: (progress) => this.tell(progress),
        onFront: (plans, isSettled) => (isSettled ? this.settle(plans) : this.hear(plans)),
      },
      this.runner,
    );
    await runStage(run);
    const { best, proven } = run.incumbent;
    if (best) this.take(best.plan);
    else if (proven && portfolio === this.portfolio) this.proven ||= this.plans.length === 0;
    this.evaluations += run.evaluations;
    this.failure ??= run.failure;
    this.hasWithdrawn ||= run.hasWithdrawn;
    run.notes.forEach((note) => this.notes.add(note));
  }

  /** Takes a front that is proven whole. */
  complete(plans: Found[]): void {
    this.proven = plans.every((plan) => this.take(plan) === undefined);
    this.whole = plans;
  }

  /** Every plan in it has passed `verify`. */
  result(algorithm: string): Plan {
    this.checkAll();
    const { portfolio, front, proven, limit, evaluations, seconds, notes } = this;
    const { objectives } = portfolio;
    const run = {
      bound: null,
      algorithm,
      seed: this.options.seed ?? DEFAULT_SEED,
      limit,
      evaluations,
      seconds,
    };
    const planOf = ({ projects, ...measures }: Found, status: Plan["status"]): Plan => ({
      status,
      ...measures,
      ...run,
      projects,
    });
    const remarks = (): Partial<Plan> => ({
      ...(this.stopped && !proven && { stopped: true }),
      ...(notes.size > 0 && { notes: [...notes] }),
    });
    if (this.plans.length === 0) {
      if (!proven && this.failure) throw this.failure;
      return { ...planOf(NO_PLAN, proven ? "infeasible" : "unknown"), ...remarks() };
    }

    const sorted = (): Found[] =>
      front.items.toSorted((a, b) => lexicographic(pointOf(objectives, a), pointOf(objectives, b)));
    const compromise = compromiseOf(objectives, portfolio, sorted());
    if (proven && this.plans.length > this.room)
      notes.add(
        `The whole efficient frontier has ${this.plans.length} plans. ${this.room} of them are kept, spread along it.`,
      );
    front.thin(this.room, [compromise, ...payOffRows(objectives, this.plans)]);
    if (compromise.projects.length === 0 && !objectives.some(rewardsProjects))
      notes.add(
        `No project is mandatory, so doing nothing is best for ${objectives.join(" and ")}. ` +
          `Add NPV to the objectives, or set the Status of the projects that have to be done to "must".`,
      );
    const status = proven ? "optimal" : "feasible";
    return {
      ...planOf(compromise, status),
      ...remarks(),
      front: sorted().map((plan) => planOf(plan, status)),
    };
  }

  /** Returns what is wrong with a plan that does not pass. */
  private take(schedule: Schedule): string | undefined {
    const candidate = admit(this.portfolio, this.goal, schedule);
    if (typeof candidate === "string") return candidate;
    this.keep(candidate.plan);
    return undefined;
  }

  private keep(plan: Found): void {
    for (const front of [this.front, this.checked]) front.add(pointOf(this.portfolio.objectives, plan), plan);
    this.hear([plan]);
  }

  private settle(plans: Found[]): void {
    const { objectives } = this.portfolio;
    for (const plan of plans) if (this.front.add(pointOf(objectives, plan), plan)) this.unchecked.add(plan);
    if (this.plans.length > this.room) this.front.thin(this.room, payOffRows(objectives, this.plans));
  }

  private checkAll(): void {
    for (const plan of this.plans.filter((each) => this.unchecked.has(each))) {
      const candidate = admit(this.portfolio, this.goal, plan);
      if (typeof candidate === "string") this.notes.add(failedCheck(candidate));
      else {
        this.keep(candidate.plan);
        this.withdrawFor(misvaluedPoint(this.portfolio, plan, candidate.plan));
      }
    }
    this.front = this.checked;
    if (this.whole) this.withdrawFor(missingFrom(this.portfolio, this.whole, this.plans));
    this.proven &&= !this.hasWithdrawn;
  }

  private withdrawFor(error: string | undefined): void {
    if (error !== undefined && !this.hasWithdrawn) this.notes.add(reportInternalError(error));
    this.hasWithdrawn ||= error !== undefined;
  }

  private hear(plans: Found[]): void {
    for (const plan of plans) this.heard.add(pointOf(this.portfolio.objectives, plan), measuresOf(plan));
  }

  private tell({ evaluations, best: found }: Progress): void {
    const { leader, goal, heard, options } = this;
    const best = found && this.measured(found);
    if (best && (!leader || scoreOf(goal, best) > scoreOf(goal, leader))) this.leader = best;
    // Which plans are heard of depends on timing, so a work budget cannot keep them.
    if (best && "seconds" in this.limit) this.keep(best);
    heard.thin(this.room);
    if (heard.items.some((item, i) => item !== this.shown[i])) this.shown = [...heard.items];
    const spent = this.evaluations + evaluations;
    options.onProgress?.({
      seconds: this.seconds,
      evaluations: spent,
      done: this.shareAt(spent),
      best: this.leader,
      bound: null,
      front: this.shown,
    });
  }

  /** A run for one objective measures no other total, and no change costs on another. */
  private measured(plan: Found): Found {
    if (isClassic(problemOf(this.portfolio))) return plan;
    if (!this.remeasured.has(plan))
      this.remeasured.set(plan, { ...measure(this.portfolio, plan), projects: plan.projects });
    return this.remeasured.get(plan)!;
  }

  private shareAt(evaluations: number): number {
    const { limit } = this;
    return Math.min(1, "seconds" in limit ? this.seconds / limit.seconds : evaluations / limit.evaluations);
  }
}
