import type { Portfolio } from "../../model/portfolio";
import { DEFAULT_SEED, type RunSettings, type Solve } from "../../model/run";
import { rowOf, sampleOf, type Row } from "./rows";
import { scoreTrials, type ScoredTrial } from "./scores";
import { pairedDifference, type Mean } from "./statistics";
import { runTrials, type Case, type Terms, type Trial, type Watch } from "./trials";

export const USUAL_RUNS = 5;
export const USUAL_SECONDS = 1;

export interface RankedRow extends Row {
  /** Its RPD less that of the first row, run for run; null for the first row. */
  behind: Mean | null;
  /** Where there are several, a row for each portfolio. */
  portfolios?: (Row & { portfolio: string })[];
}

export interface Comparison {
  terms: Terms;
  /** Those that were reached. */
  cases: Case[];
  /** Best first: by the runs that found a plan, then by RPD. */
  rows: RankedRow[];
  trials: ScoredTrial[];
  /** True where it was stopped before every run was made. */
  stopped: boolean;
}

/** `auto`, and paper A's methods or for a front paper C's. */
export function usualAlgorithms({ objectives }: Portfolio): string[] {
  return objectives.length > 1 ? ["auto", "mpaco", "nsga2", "moss"] : ["auto", "ica", "ga", "sa"];
}

/** The seed and limit are those of `settings`, where it has them. */
export function termsFor(algorithms: readonly string[], runs: number, settings: RunSettings): Terms {
  const { seconds, evaluations, seed = DEFAULT_SEED } = settings;
  return {
    contenders: algorithms.map((name) => ({ name, algorithm: name })),
    runs,
    seed,
    limit: evaluations === undefined ? { seconds: seconds ?? USUAL_SECONDS } : { seconds, evaluations },
  };
}

/** How much higher one contender's RPD is than another's, paired by portfolio, or on a lone portfolio by seed. */
export function rpdDifference(trials: readonly ScoredTrial[], one: string, other: string): Mean | null {
  const [these, those] = [one, other].map((name) =>
    sampleOf(
      trials.filter(({ contender }) => contender === name),
      ({ rpd }) => rpd,
    ),
  );
  return pairedDifference(these, those);
}

export function summarise(cases: readonly Case[], terms: Terms, made: readonly Trial[]): Comparison {
  const on = <Each extends Trial>(subject: Case, all: readonly Each[]): Each[] =>
    all.filter((trial) => trial.case === subject);
  const reached = cases.filter((each) => on(each, made).length > 0);
  const trials = reached.flatMap((each) => scoreTrials(each, on(each, made)));
  const rows = terms.contenders
    .map(({ name }) => {
      const own = trials.filter(({ contender }) => contender === name);
      const portfolios = reached.length > 1 && {
        portfolios: reached.map((each) => ({ portfolio: each.name, ...rowOf(name, on(each, own)) })),
      };
      return { ...rowOf(name, own), ...portfolios };
    })
    .sort((a, b) => b.solved - a.solved || (a.rpd ?? 0) - (b.rpd ?? 0));
  return {
    terms,
    cases: reached,
    rows: rows.map((row, i) => ({
      ...row,
      behind: i === 0 ? null : rpdDifference(trials, row.algorithm, rows[0].algorithm),
    })),
    trials,
    stopped: made.length < cases.length * terms.runs * terms.contenders.length,
  };
}

/** Runs the contenders on equal terms, and ranks them. One that refuses a portfolio or finds no plan still has a row. */
export async function compare(
  solve: Solve,
  cases: readonly Case[],
  terms: Terms,
  watch?: Watch,
): Promise<Comparison> {
  return summarise(cases, terms, await runTrials(solve, cases, terms, watch));
}
