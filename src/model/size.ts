// What a portfolio costs in memory. A search holds tables with a cell for each project, or task, in each period.
import type { Portfolio } from "./portfolio";
import { InputError } from "./problem";
import { figureInWords } from "./words";

/**
 * Bytes for each item, fitted to the peak memory of the command line. A start is a period in which a block may
 * start, where NPV is sought: the search of blocks holds each as a pattern.
 */
const BYTES = {
  caller: { thread: 60e6, project: 2500, task: 3000, projectPeriod: 10, resourcePeriod: 40, start: 0 },
  worker: { thread: 60e6, project: 2500, task: 3000, projectPeriod: 12, resourcePeriod: 200, start: 90 },
};
const MAX_BYTES = 1.4e9;

export function taskCount({ projects }: Pick<Portfolio, "projects">): number {
  return projects.reduce((sum, { tasks }) => sum + tasks.length, 0);
}

function startsOf({ projects, horizon, objectives }: Portfolio): number {
  let starts = 0;
  for (const { tasks, earliestStart = 1, latestStart = horizon, deadline = horizon } of projects) {
    const [{ crew, duration }] = tasks[0].modes;
    const last = Math.min(latestStart, Math.min(deadline, horizon) - duration + 1);
    if (tasks.length === 1 && crew.length === 0) starts += Math.max(0, last - earliestStart + 1);
  }
  return objectives.includes("NPV") ? starts : 0;
}

/** How many searches of it there is memory for at once. */
export function searchesThatFit(portfolio: Portfolio): number {
  const { projects, resources, horizon } = portfolio;
  const [tasks, starts] = [taskCount(portfolio), startsOf(portfolio)];
  const [caller, worker] = [BYTES.caller, BYTES.worker].map(
    (each) =>
      each.thread +
      projects.length * (each.project + horizon * each.projectPeriod) +
      resources.length * horizon * each.resourcePeriod +
      tasks * each.task +
      starts * each.start,
  );
  return Math.max(0, Math.floor((MAX_BYTES - caller) / worker));
}

export function isTooLargeToSearch(portfolio: Portfolio): boolean {
  return searchesThatFit(portfolio) === 0;
}

export const TO_MAKE_SMALLER = "Use longer periods, a shorter Horizon or fewer projects.";

/** `25,000 projects over 10,000 periods are too many to search`. */
export function tooLargeInWords(portfolio: Portfolio): string {
  const [projects, tasks] = [portfolio.projects.length, taskCount(portfolio)];
  const work = tasks > projects ? `${figureInWords(tasks)} tasks` : `${figureInWords(projects)} projects`;
  return `${work} over ${figureInWords(portfolio.horizon)} periods are too many to search in memory`;
}

export function refuseTooLarge(portfolio: Portfolio): void {
  if (isTooLargeToSearch(portfolio))
    throw new InputError(`${tooLargeInWords(portfolio)}. ${TO_MAKE_SMALLER}`);
}

/** As Node, Chromium, Firefox, Safari and WebAssembly put it. */
const OUT_OF_MEMORY =
  /out of memory|allocation failed|could not allocate|cannot (enlarge|allocate)|invalid (string|typed array) length|\bOOM\b/i;

export const RAN_OUT_OF_MEMORY = `PPSS ran out of memory. ${TO_MAKE_SMALLER} Closing other programs may also help.`;

/** Reported like bad input, with no stack trace, though no cell is at fault. */
export class OutOfMemory extends InputError {}

/** An error that tells of a lack of memory, as a message for the user. Any other stays as it is. */
export function withMemoryExplained(error: unknown): unknown {
  const isLack =
    error instanceof Error && !(error instanceof InputError) && OUT_OF_MEMORY.test(error.message);
  return isLack ? new OutOfMemory(RAN_OUT_OF_MEMORY) : error;
}
