import { figureName } from "../analysis/words";
import { valueOf } from "../model/objectives";
import type { Portfolio } from "../model/portfolio";
import type { Progress, Solve } from "../model/run";
import { figureInWords } from "../report/wording";
import { createNodeSolver } from "../workers/node";
import { EXIT } from "./output";

/** npm passes on a Ctrl-C that the terminal has sent us too, so only a later one means "quit now". */
const SAME_PRESS_MS = 1000;
const CLEAR_LINE = "\r\u001b[K";

/** Rewrites the progress line, on a terminal only. An empty line clears it. */
export function showStatus(line: string): void {
  if (process.stderr.isTTY)
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
}

function showProgress({ objectives: [objective] }: Portfolio, { done, best }: Progress): void {
  const found = best
    ? `best ${figureName(objective)} ${figureInWords(valueOf(objective, best))}`
    : "no plan yet";
  showStatus(`Solving, ${Math.floor(done * 100)}%: ${found}. Ctrl-C stops and keeps the best.`);
}

/** Lends `work` a solver that shows its progress on a terminal, and on Ctrl-C returns its best plan so far. */
export async function withSolver<Result>(
  workers: number | undefined,
  work: (solve: Solve, stopped: AbortSignal, keepOnInterrupt: () => void) => Promise<Result>,
): Promise<Result> {
  const solver = createNodeSolver({ workers });
  const stop = new AbortController();
  let firstPress: number | undefined;
  const interrupt = (): void => {
    firstPress ??= performance.now();
    if (performance.now() - firstPress > SAME_PRESS_MS) process.exit(EXIT.interrupted);
    stop.abort();
  };
  // Until a solve or an analysis begins there is nothing to keep, and Ctrl-C quits as it usually does.
  const keepOnInterrupt = (): void => void process.off("SIGINT", interrupt).on("SIGINT", interrupt);
  const solve: Solve = async (portfolio, options) => {
    keepOnInterrupt();
    const onProgress = process.stderr.isTTY
      ? (progress: Progress) => showProgress(portfolio, progress)
      : undefined;
    try {
      return await solver.solve(portfolio, { onProgress, ...options, signal: stop.signal });
    } finally {
      showStatus("");
    }
  };
  try {
    return await work(solve, stop.signal, keepOnInterrupt);
  } finally {
    await solver.close();
  }
}
