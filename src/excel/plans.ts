import type { Plan } from "../model/plan";
import type { Solve } from "../model/run";
import type { SoundInput } from "./input";
import { withDeadline } from "./waiting";

const MOST_REMEMBERED = 50;
export const SECONDS_FOR_A_FORMULA = 120;
const TOO_SLOW = `No plan came within ${SECONDS_FOR_A_FORMULA} seconds. Press Solve in the PPSS pane, and formulas will show its plan.`;
/** Excel cancels a call and makes it again at a recalculation, and its solve should outlive the gap. */
export const GRACE_MS = 300;

interface Job {
  done: Promise<unknown>;
  /** Only for a solve that formulas began. */
  stop?: AbortController;
  askers: number;
}

/** The one plan for each input. However many ask for it, it is solved for once. */
export class Plans {
  private readonly made = new Map<string, Plan>();
  private readonly jobs = new Map<string, Job>();

  constructor(
    private readonly solve: Solve,
    private readonly onChange: () => void,
  ) {}

  /** Asking keeps a plan among the newest, so that formulas' scenarios cannot crowd out the workbook's own. */
  known(fingerprint = ""): Plan | undefined {
    const plan = this.made.get(fingerprint);
    if (plan && this.made.delete(fingerprint)) this.made.set(fingerprint, plan);
    return plan;
  }

  remember(fingerprint: string, plan: Plan): void {
    this.made.delete(fingerprint);
    this.made.set(fingerprint, plan);
    if (this.made.size > MOST_REMEMBERED) this.made.delete(this.made.keys().next().value!);
    this.onChange();
  }

  /** Has formulas wait for `work`, which is making this input's plan, in place of a solve of their own. */
  awaitInstead<Result>(fingerprint: string, work: Promise<Result>): Promise<Result> {
    this.jobs.get(fingerprint)?.stop?.abort();
    this.track(fingerprint, { done: work.catch(() => undefined), askers: 0 });
    return work;
  }

  /** The plan last made for this input, else that of its repeatable work budget. `signal` withdraws the request. */
  async planFor(input: SoundInput, signal: AbortSignal): Promise<Plan> {
    for (;;) {
      signal.throwIfAborted();
      const plan = this.known(input.fingerprint);
      if (plan) return plan;
      const job = this.jobs.get(input.fingerprint) ?? this.solveByDefault(input);
      job.askers++;
      signal.addEventListener("abort", () =>
        setTimeout(() => --job.askers === 0 && job.stop?.abort(), GRACE_MS),
      );
      await job.done;
    }
  }

  private solveByDefault({ portfolio, run, fingerprint }: SoundInput): Job {
    const stop = new AbortController();
    const solving = this.solve(portfolio, { ...run, seconds: undefined, signal: stop.signal });
    const done = withDeadline(solving, SECONDS_FOR_A_FORMULA, TOO_SLOW)
      .then((plan) => {
        if (!stop.signal.aborted && !this.made.has(fingerprint)) this.remember(fingerprint, plan);
      })
      .finally(() => stop.abort());
    return this.track(fingerprint, { done, stop, askers: 0 });
  }

  private track(fingerprint: string, job: Job): Job {
    job.done = job.done.finally(() => this.jobs.get(fingerprint) === job && this.jobs.delete(fingerprint));
    this.jobs.set(fingerprint, job);
    return job;
  }
}
