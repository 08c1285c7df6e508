import { attended } from "../analysis/attended";
import type { Portfolio } from "../model/portfolio";
import { InputError } from "../model/problem";
import type { Solve } from "../model/run";
import { withMemoryExplained } from "../model/size";
import type { Job, SearchProgress, Outcome } from "../solver/engine/job";
import { solverOn } from "../solver/solve";
import { Pool } from "./pool";
import type { Thread } from "./protocol";

const MAX_WORKERS = 64;

export interface Solver {
  solve: Solve;
  /** Ends the workers. */
  close(): void;
}

export interface SolverOptions {
  /** How many searches run side by side. */
  workers?: number;
}

export function pooledSolver(start: () => Thread, workers: number): Solver {
  if (!(Number.isInteger(workers) && workers >= 1 && workers <= MAX_WORKERS))
    throw new InputError(`Workers must be a whole number from 1 to ${MAX_WORKERS}, not ${workers}.`);
  const pool = new Pool<Portfolio, Job, SearchProgress, Outcome>(start, workers);
  const solver = attended(solverOn(pool));
  const solve: Solve = (portfolio, options) =>
    solver(portfolio, options).catch((error: unknown) => Promise.reject(withMemoryExplained(error)));
  return { solve, close: () => pool.close() };
}
