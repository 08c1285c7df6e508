import type { Schedule } from "../../model/plan";
import type { Portfolio } from "../../model/portfolio";
import { DEFAULT_SEED, type Progress, type SolveOptions } from "../../model/run";
import type { Goal } from "./goal";
import type { Found } from "./archive";
import type { Job, SearchProgress, Outcome, Runner } from "./job";
import { admit, failedCheck, Incumbent, type Candidate } from "./incumbent";
import { beats, boundBeaten, misvalued, reportInternalError } from "./internal-error";

/** A work budget is always dealt to this many streams, so that the plan does not depend on the number of workers. */
const REPEATABLE_STREAMS = 2;
/** How long past the time limit a worker may take to hand in its last plan before it is ended. */
const GRACE_MS = 150;

/** The searches by name. `searches.ts` fills it in, so that this layer need not import those above it. */
// eslint-disable-next-line @typescript-eslint/no-empty-object-type
export interface Searches {}
export type SearchName = keyof Searches;
export type OutputOf<Name extends SearchName> = Awaited<ReturnType<Searches[Name]>>;
/** A search to run, with its input. `exchange` is how many of its evaluations one of the run's is worth; 1 where absent. */
export type Order<Name extends SearchName = SearchName> = Name extends SearchName
  ? { search: Name; input: Parameters<Searches[Name]>[1]; exchange?: number }
  : never;

export type Limit = { seconds: number } | { evaluations: number };

export interface RunOptions extends SolveOptions {
  /** Is told each search's front as it grows, and once more, in the order of the streams, when its round is over. */
  onFront?: (plans: Found[], isSettled: boolean) => void;
}

/** What one job has told so far. */
interface Stream {
  incumbent: Incumbent;
  evaluations: number;
  notes: string[];
  front?: Found[];
}

/** One solve, as an engine drives it: it deals searches to the workers, and keeps the best of what they find. */
export class Run {
  readonly notes = new Set<string>();
  /** How many searches should run side by side. */
  readonly streams: number;
  readonly timed: boolean;
  evaluations = 0;
  /** Why a search broke off, if one did. */
  failure?: Error;
  /** Whether an internal error has put an end to all proofs. */
  hasWithdrawn = false;
  /** All that has been heard. It depends on timing, so a run on a work budget only shows it, or ends with it if stopped. */
  private readonly heard = new Incumbent();
  /** What finished rounds found, taken in the order of their streams. */
  private readonly settled = new Incumbent();
  private readonly live = new Set<Stream>();
  private readonly began = Date.now();
  private jobs = 0;

  constructor(
    readonly portfolio: Portfolio,
    readonly goal: Goal,
    readonly limit: Limit,
    readonly options: RunOptions,
    private readonly runner: Runner,
  ) {
    this.timed = "seconds" in limit;
    this.streams = this.timed ? runner.size : REPEATABLE_STREAMS;
    const warm = options.warmStart && admit(portfolio, goal, options.warmStart);
    // A plan stays put unless moving it gains something, so the warm start wins every tie.
    if (typeof warm === "object") this.adopt({ ...warm, lateness: -Infinity });
  }

  get incumbent(): Incumbent {
    return this.timed || this.stopped ? this.heard : this.settled;
  }

  get stopped(): boolean {
    return this.options.signal?.aborted ?? false;
  }

  get seconds(): number {
    return (Date.now() - this.began) / 1000;
  }

  /** The share of the whole budget that is spent, from 0 to 1. */
  get share(): number {
    return this.shareAt(this.evaluations);
  }

  /** Whether there is nothing more to do: the budget is spent, the answer is proven, or the user has stopped it. */
  get over(): boolean {
    return this.share >= 1 || this.incumbent.proven || this.stopped;
  }

  /** Takes a plan that was made outside the workers. */
  adopt(candidate: Candidate): void {
    this.heard.offer(candidate);
    this.settled.offer(candidate);
    this.checkBound();
  }

  /** The same, if it is feasible. */
  consider(schedule: Schedule | undefined): void {
    const candidate = schedule && admit(this.portfolio, this.goal, schedule);
    if (typeof candidate === "object") this.adopt(candidate);
  }

  /** Records a limit on the score that was proven outside the workers. */
  prove(bound: number): void {
    for (const incumbent of [this.heard, this.settled]) incumbent.prove(bound);
    this.checkBound();
  }

  /**
   * Lends the budget, up to the share `upTo`, to a run on another question. `exchange` is how many of that run's
   * evaluations one of these is worth. Gives its best plan.
   */
  async lend(
    { portfolio, goal, warmStart }: { portfolio: Portfolio; goal: Goal; warmStart?: Schedule },
    upTo: number,
    exchange: number,
    drive: (run: Run) => Promise<void>,
  ): Promise<Schedule | undefined> {
    const { limit, options } = this;
    const left =
      "seconds" in limit
        ? upTo * limit.seconds - this.seconds
        : Math.floor(exchange * (upTo * limit.evaluations - this.evaluations));
    if (left <= 0 || this.stopped) return undefined;
    const onProgress = ({ evaluations }: Progress): void =>
      this.tell(this.evaluations + Math.floor(evaluations / exchange));
    const run = new Run(
      portfolio,
      goal,
      this.timed ? { seconds: left } : { evaluations: left },
      { ...options, warmStart, onProgress },
      this.runner,
    );
    await drive(run);
    this.evaluations += Math.floor(run.evaluations / exchange);
    run.notes.forEach((note) => this.notes.add(note));
    return run.incumbent.best?.plan;
  }

  /**
   * Runs searches side by side, each from the best plan so far, until the share `upTo` of the whole budget is spent
   * or they end by themselves. Gives their outputs, with `undefined` for one that was cut off.
   *
   * A proof ends the round. On a work budget it ends only the streams after its own, so put a likely prover first.
   * On a time limit, rounds may overlap.
   */
  async round<const Orders extends readonly Order[]>(
    orders: Orders,
    upTo = 1,
  ): Promise<{ -readonly [I in keyof Orders]: OutputOf<Orders[I]["search"]> | undefined }> {
    const jobs = orders.map((order) => this.jobFor(order));
    const streams = jobs.map((): Stream => ({ incumbent: new Incumbent(), evaluations: 0, notes: [] }));
    const outputs: unknown[] = jobs.map(() => undefined);
    const halts = jobs.map(() => new AbortController());
    const haltFrom = (first: number): void => halts.slice(first).forEach((halt) => halt.abort());
    const haltAll = (): void => haltFrom(0);
    const timer = this.timed ? setTimeout(haltAll, this.timeAt(1) + GRACE_MS - Date.now()) : undefined;
    this.options.signal?.addEventListener("abort", haltAll);
    if (this.over) haltAll();

    const evaluations =
      "evaluations" in this.limit ? (upTo * this.limit.evaluations - this.evaluations) / jobs.length : 0;
    let next = 0;
    const work = async (): Promise<void> => {
      for (let i = next++; i < jobs.length; i = next++) {
        if (halts[i].signal.aborted) continue;
        const turnsLeft = Math.ceil((jobs.length - i) / this.runner.size);
        const until = Date.now() + (this.timeAt(upTo) - Date.now()) / turnsLeft;
        const { exchange = 1 } = orders[i];
        const limit = this.timed
          ? { until }
          : { evaluations: Math.max(1, Math.floor(exchange * evaluations)) };
        const hear = (progress: SearchProgress): void => {
          this.hear(streams[i], { ...progress, evaluations: Math.floor(progress.evaluations / exchange) });
          if (this.timed && this.heard.proven) haltAll();
        };
        outputs[i] = (await this.attempt({ ...jobs[i], limit }, hear, halts[i].signal))?.output;
        if (streams[i].incumbent.proven) haltFrom(i + 1);
      }
    };
    try {
      streams.forEach((stream) => this.live.add(stream));
      await Promise.all(Array.from({ length: Math.min(this.runner.size, jobs.length) }, work));
    } finally {
      haltAll();
      clearTimeout(timer);
      this.options.signal?.removeEventListener("abort", haltAll);
      streams.forEach((stream) => this.live.delete(stream));
    }

    const prover = this.timed ? -1 : streams.findIndex(({ incumbent }) => incumbent.proven);
    streams.forEach((stream, i) =>
      prover < 0 || i <= prover ? this.settle(stream) : (outputs[i] = undefined),
    );
    return outputs as never;
  }

  private jobFor({ search, input }: Order): Omit<Job, "limit"> {
    const { best, bound } = this.incumbent;
    const seed = `${this.options.seed ?? DEFAULT_SEED}/${this.jobs++}`;
    const start = best ? { projects: best.plan.projects } : this.options.warmStart;
    return { search, input, goal: this.goal, seed, start, startIsFeasible: best !== undefined, bound };
  }

  /** A search that breaks off does not take the others' plans with it. */
  private async attempt(
    job: Job,
    hear: (progress: SearchProgress) => void,
    signal: AbortSignal,
  ): Promise<Outcome | undefined> {
    try {
      const outcome = await this.runner.run(this.portfolio, job, hear, signal);
      if (outcome) hear(outcome);
      return outcome;
    } catch (error) {
      const failure = error instanceof Error ? error : new Error(String(error));
      this.failure ??= failure;
      this.notes.add(`Part of the search broke off (${failure.message}), so a better plan may exist.`);
      return undefined;
    }
  }

  private hear(stream: Stream, progress: SearchProgress): void {
    stream.evaluations = progress.evaluations;
    stream.notes.push(...progress.notes);
    const candidate = progress.schedule && admit(this.portfolio, this.goal, progress.schedule);
    if (typeof candidate === "string") stream.notes.push(failedCheck(candidate));
    if (progress.front) this.options.onFront?.((stream.front = progress.front), false);
    // A search hands in only better plans. Taking its last keeps the result clear of which others were heard on the way.
    if (typeof candidate === "object") this.heard.offer((stream.incumbent.best = candidate));
    const { score, error } = progress;
    if (typeof candidate === "object" && score !== undefined)
      this.withdrawFor(misvalued(this.portfolio, score, candidate.score));
    this.withdrawFor(error);
    if (!this.hasWithdrawn)
      for (const incumbent of [stream.incumbent, this.heard]) incumbent.prove(progress.bound);
    this.checkBound();
    this.tell([...this.live].reduce((sum, each) => sum + each.evaluations, this.evaluations));
  }

  private tell(evaluations: number): void {
    this.options.onProgress?.({
      seconds: this.seconds,
      evaluations,
      done: this.shareAt(evaluations),
      best: this.heard.best?.plan,
      bound: this.heard.boundOn(this.goal),
    });
  }

  private checkBound(): void {
    const { best, bound } = this.heard;
    if (best && beats(this.portfolio, best.score, bound)) this.withdrawFor(boundBeaten(best.score, bound));
  }

  private withdrawFor(error: string | undefined): void {
    if (error === undefined || this.hasWithdrawn) return;
    this.hasWithdrawn = true;
    this.notes.add(reportInternalError(error));
    for (const incumbent of [this.heard, this.settled]) incumbent.withdraw();
    for (const { incumbent } of this.live) incumbent.withdraw();
  }

  private settle({ incumbent, evaluations, notes, front }: Stream): void {
    if (front) this.options.onFront?.(front, true);
    if (incumbent.best) this.settled.offer(incumbent.best);
    this.settled.prove(incumbent.bound);
    this.evaluations += evaluations;
    notes.forEach((note) => this.notes.add(note));
  }

  private shareAt(evaluations: number): number {
    const { limit } = this;
    return Math.min(1, "seconds" in limit ? this.seconds / limit.seconds : evaluations / limit.evaluations);
  }

  private timeAt(share: number): number {
    return this.began + ("seconds" in this.limit ? share * this.limit.seconds * 1000 : Infinity);
  }
}
