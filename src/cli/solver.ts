import { MEASURE_OF } from "../model/measures";
import type { Portfolio } from "../model/portfolio";
import type { Progress, Solve } from "../model/run";
import { figureInWords } from "../report/wording";
import { createNodeSolver } from "../workers/node";
import { EXIT } from "./output";

/** npm passes on a Ctrl-C that the terminal has sent us too, so only a later one means "quit now". */
const SAME_PRESS_MS = 1000;
const CLEAR_LINE = "\r\u001b[K";

function showProgress({ objectives: [objective] }: Portfolio, { done, best }: Progress): void {
  const found = best ? `best ${objective} ${figureInWords(best[MEASURE_OF[objective]])}` : "no plan yet";
  const line = `Solving, ${Math.floor(done * 100)}%: ${found}. Ctrl-C stops and keeps the best.`;
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
}

/** Lends `work` a solver that shows its progress on a terminal, and on Ctrl-C returns its best plan so far. */
export async function withSolver<Result>(
  workers: number | undefined,
  work: (solve: Solve) => Promise<Result>,
): Promise<Result> {
  const solver = createNodeSolver({ workers });
  const stop = new AbortController();
  let firstPress: number | undefined;
  const interrupt = (): void => {
    firstPress ??= performance.now();
    if (performance.now() - firstPress > SAME_PRESS_MS) process.exit(EXIT.interrupted);
    stop.abort();
  };
  const solve: Solve = async (portfolio, options) => {
    // Until the first solve there is nothing to keep, and Ctrl-C quits as it usually does.
    process.off("SIGINT", interrupt).on("SIGINT", interrupt);
    const onProgress = process.stderr.isTTY
      ? (progress: Progress) => showProgress(portfolio, progress)
      : undefined;
    try {
      return await solver.solve(portfolio, { onProgress, ...options, signal: stop.signal });
    } finally {
      if (onProgress) process.stderr.write(CLEAR_LINE);
    }
  };
  try {
    return await work(solve);
  } finally {
    await solver.close();
  }
}
