// Portfolios so large that a search may have no plan by the time limit, or cannot be held in memory at all.
import { problemOf } from "../compile/compile";
import {
  isTooLargeToSearch,
  refuseTooLarge,
  searchesThatFit,
  taskCount,
  TO_MAKE_SMALLER,
  tooLargeInWords,
} from "../model/size";
import type { Schedule } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import type { Engine } from "./engine/engine";
import type { Runner } from "./engine/job";
import type { Run } from "./engine/run";
import { firstFit } from "./first-fit";

/** From here on, setting up a search takes a good part of a second. */
const LARGE = { tasks: 5000, projectPeriods: 1_000_000 };
/** Time for a first plan, even where compiling the portfolio has taken all that was allowed. */
const LEAST_MS = 500;

async function firstFitFor(run: Run): Promise<Schedule | undefined> {
  if (run.stopped) return undefined;
  return firstFit(
    problemOf(run.portfolio),
    (workedMs) => run.stopped || (run.timed && run.over && workedMs >= LEAST_MS),
  );
}

/** `auto` as it is for a portfolio of this size. */
export function forSizeOf(portfolio: Portfolio, auto: Engine): Engine {
  if (isTooLargeToSearch(portfolio))
    return {
      ...auto,
      defaultEvaluations: () => 1,
      async run(run) {
        run.consider(await firstFitFor(run));
        if (!run.incumbent.best) return run.over ? undefined : refuseTooLarge(portfolio);
        run.notes.add(
          `${tooLargeInWords(portfolio)}, so they were taken in order of value for what they use, each as early as it fits. ` +
            `A better plan may exist. ${TO_MAKE_SMALLER}`,
        );
      },
    };
  if (
    taskCount(portfolio) < LARGE.tasks &&
    portfolio.projects.length * portfolio.horizon < LARGE.projectPeriods
  )
    return auto;
  return {
    ...auto,
    // This thread only waits while the workers search. Its plan is taken last, so that timing cannot sway them.
    async run(run) {
      const [schedule] = await Promise.all([firstFitFor(run), auto.run(run)]);
      run.consider(schedule);
    },
  };
}

/** The same workers, but no more at once than there is memory for. A work budget's plan does not depend on how many. */
export function withinMemory(runner: Runner, portfolio: Portfolio): Runner {
  const size = Math.max(1, searchesThatFit(portfolio));
  return size >= runner.size ? runner : { size, run: (...given) => runner.run(...given) };
}
