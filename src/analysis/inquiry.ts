import type { Plan, Schedule } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { DEFAULT_SEED, type RunSettings, type Solve } from "../model/run";
import type { Effort, Findings } from "./findings";

/** `seconds` and `evaluations` are for the whole analysis. */
export interface AnalysisOptions extends RunSettings {
  /** Aborting ends the analysis, which then resolves with what it has, marked `stopped`. */
  signal?: AbortSignal;
  /** The share that is done, from 0 to 1. */
  onProgress?: (done: number) => void;
  /** What other questions on the same input have found. It is added to. @internal */
  findings?: Findings;
}

/**
 * With no limit given, in default solves. A question gets the same search wherever it is asked, and so the same
 * answer, unless one analysis asks so many that nobody would wait.
 */
const DEFAULT_EFFORT = { each: 0.5, inAll: 6 };
const MIN_SECONDS = 0.05;

/** Shares one budget among a known number of solves. Time that one leaves goes to the rest. */
export class Inquiry {
  private made = 0;
  private readonly began = Date.now();

  constructor(
    private readonly solve: Solve,
    private readonly options: AnalysisOptions,
    private readonly solves: number,
  ) {}

  get stopped(): boolean {
    return this.options.signal?.aborted ?? false;
  }

  /** What each solve gets. Undefined on a time limit, which does not give the same search twice. */
  get effort(): Effort | undefined {
    const { algorithm = "auto", seed = DEFAULT_SEED, parameters = {}, seconds } = this.options;
    const { evaluations, effort } = this.budget;
    if (seconds !== undefined) return undefined;
    return { kind: JSON.stringify([algorithm, seed, parameters, !evaluations]), size: evaluations ?? effort };
  }

  private get budget(): { evaluations?: number; effort: number } {
    const { evaluations } = this.options;
    return {
      evaluations: evaluations && Math.ceil(evaluations / this.solves),
      effort: Math.min(DEFAULT_EFFORT.each, DEFAULT_EFFORT.inAll / this.solves),
    };
  }

  /** Passes over a solve that is not needed. */
  skip(): void {
    this.made++;
    this.options.onProgress?.(this.made / this.solves);
  }

  async ask(portfolio: Portfolio, warmStart?: Schedule): Promise<Plan> {
    const { algorithm, seed, parameters, signal, seconds, onProgress } = this.options;
    const before = this.made++;
    const spent = (Date.now() - this.began) / 1000;
    const plan = await this.solve(portfolio, {
      ...{ algorithm, seed, parameters, signal, warmStart },
      ...this.budget,
      seconds:
        seconds && Number(Math.max(MIN_SECONDS, (seconds - spent) / (this.solves - before)).toFixed(2)),
      onProgress: ({ done }) => onProgress?.((before + done) / this.solves),
    });
    onProgress?.(this.made / this.solves);
    return plan;
  }
}
