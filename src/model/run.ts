import type { Measures, Plan, Schedule } from "./plan";
import type { Portfolio } from "./portfolio";

/** How to search, as Settings, the pane or flags give it. */
export interface RunSettings {
  /** A name from `ALGORITHMS`; `auto` by default. */
  algorithm?: string;
  /** Wall time for the whole solve. */
  seconds?: number;
  /** A work budget with no clock in it. With neither limit, one is sized from the portfolio. */
  evaluations?: number;
  seed?: number;
  /** Algorithms' own parameters, keyed by the algorithm and the parameter's name, such as `sa cooling`. */
  parameters?: Record<string, number | string>;
}

export interface Progress {
  seconds: number;
  evaluations: number;
  /** The share of the time or work budget that is spent, from 0 to 1. */
  done: number;
  /** The best plan so far, which has passed `verify`. The same object until a better one is found. */
  best?: Schedule & Measures;
  bound: number | null;
  /** With several objectives: the front so far. The same array until it changes. */
  front?: Measures[];
}

export interface SolveOptions extends RunSettings {
  /** An earlier plan to start from. It may no longer be feasible. */
  warmStart?: Schedule;
  /** With neither limit, the share of the default work budget to spend; 1 by default. */
  effort?: number;
  /** Aborting ends the search; the solve then resolves with its best plan so far. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

/** A solver, wherever it runs. It rejects with an `InputError` what it cannot be asked. */
export type Solve = (portfolio: Portfolio, options?: SolveOptions) => Promise<Plan>;

export const DEFAULT_SEED = 1;

/** Flags and options override Settings. Either limit replaces both, or a time in Settings would spoil a work budget. */
export function overridden(settings: RunSettings, given: RunSettings): RunSettings {
  const { seconds, evaluations } =
    given.seconds === undefined && given.evaluations === undefined ? settings : given;
  const { algorithm = settings.algorithm, seed = settings.seed } = given;
  const parameters = given.parameters ? { ...settings.parameters, ...given.parameters } : settings.parameters;
  return { algorithm, seed, seconds, evaluations, parameters };
}
