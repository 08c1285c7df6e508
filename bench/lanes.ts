import { summarise, type Comparison } from "../src/analysis/compare/compare";
import { runTrials, type Case, type Terms } from "../src/analysis/compare/trials";
import { showStatus } from "../src/cli/solver";
import { createNodeSolver } from "../src/workers/node";

/** Makes a comparison, somehow. */
export type Race = (cases: readonly Case[], terms: Terms) => Promise<Comparison>;

/** Runs `lanes` solves side by side, each on its own workers. A case stays in one lane, so all meet it on equal terms. */
export function raceOn(lanes: number, workers: number | undefined): Race {
  return async (cases, terms) => {
    const solvers = Array.from({ length: Math.min(lanes, cases.length) }, () =>
      createNodeSolver({ workers }),
    );
    // Shifting the deal each time round keeps one lane from getting all the large cases.
    const laneOf = (i: number): number => (i + Math.floor(i / solvers.length)) % solvers.length;
    try {
      const trials = await Promise.all(
        solvers.map(({ solve }, lane) =>
          runTrials(
            solve,
            cases.filter((_, i) => laneOf(i) === lane),
            terms,
            { onProgress: ({ done }) => lane === 0 && showStatus(`${Math.floor(100 * done)}%`) },
          ),
        ),
      );
      return summarise(cases, terms, trials.flat());
    } finally {
      showStatus("");
      for (const solver of solvers) solver.close();
    }
  };
}
