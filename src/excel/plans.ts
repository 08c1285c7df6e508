import { Findings } from "../analysis/findings";
import { solveSteadily, type EarlierPlan, type SteadyOptions } from "../analysis/steady";
import { hasSchedule, type Plan } from "../model/plan";
import type { Solve } from "../model/run";
import type { KeptPlan } from "../report/kept-plan";
import type { SoundInput } from "./input";
import { withDeadline } from "./waiting";

const MOST_REMEMBERED = 50;
/** Findings hold whole portfolios, so they are kept for fewer inputs. */
const MOST_WITH_FINDINGS = 8;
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

/** Makes an entry the newest, and drops the oldest where there are then too many. */
function renew<Value>(map: Map<string, Value>, key: string, value: Value, most: number): void {
  map.delete(key);
  map.set(key, value);
  if (map.size > most) map.delete(map.keys().next().value!);
}

/** The one plan for each input. However many ask for it, it is solved for once. */
export class Plans {
  /** Rises whenever a question has improved an answer, about any input. */
  revision = 0;
  private readonly made = new Map<string, Plan>();
  private readonly findings = new Map<string, Findings>();
  private readonly jobs = new Map<string, Job>();

  constructor(
    private readonly solve: Solve,
    private readonly onChange: () => void,
    private readonly kept: () => KeptPlan | undefined = () => undefined,
  ) {}

  /** Asking keeps a plan among the newest, so that formulas' scenarios cannot crowd out the workbook's own. */
  known(fingerprint = ""): Plan | undefined {
    const plan = this.made.get(fingerprint);
    if (plan) renew(this.made, fingerprint, plan, MOST_REMEMBERED);
    return plan;
  }

  remember(fingerprint: string, plan: Plan): void {
    renew(this.made, fingerprint, plan, MOST_REMEMBERED);
    this.onChange();
  }

  /** What the questions on this input have found, whether the pane or a formula asked them. */
  findingsOn({ fingerprint }: Pick<SoundInput, "fingerprint">): Findings {
    const findings =
      this.findings.get(fingerprint) ??
      new Findings(() => {
        this.revision++;
        this.onChange();
      });
    renew(this.findings, fingerprint, findings, MOST_WITH_FINDINGS);
    return findings;
  }

  /** A plan for this input that beats the present one, where a question has come upon one. */
  betterFor({ portfolio, fingerprint }: SoundInput): Plan | undefined {
    const plan = this.known(fingerprint);
    return plan && this.findings.get(fingerprint)?.betterThan(portfolio, plan);
  }

  /** Solves with the workbook's Settings and `options` over them, from this input's best plan or else the kept one. */
  search(input: SoundInput, options: SteadyOptions): Promise<Plan> {
    return solveSteadily(this.solve, input.portfolio, this.earlierFor(input), { ...input.run, ...options });
  }

  private earlierFor(input: SoundInput): EarlierPlan | undefined {
    const own = this.betterFor(input) ?? this.known(input.fingerprint);
    if (own && hasSchedule(own)) return { plan: own, isCurrent: true };
    const kept = this.kept();
    return kept && { plan: kept.plan, isCurrent: false };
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

  private solveByDefault(input: SoundInput): Job {
    const { fingerprint } = input;
    const stop = new AbortController();
    const solving = this.search(input, { seconds: undefined, signal: stop.signal });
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
