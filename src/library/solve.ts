import * as v from "valibot";
import { pricesBeside } from "../analysis/ranking/prices";
import { hasSchedule, type Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { InputError, type Problem } from "../model/problem";
import { overridden, type SolveOptions } from "../model/run";
import { finishGap } from "../report/finish-words";
import { createNodeSolver as startSolver } from "../workers/node";
import type { Solver, SolverOptions } from "../workers/solver";
import { checkedOptions, objectivesCalled, READ, SOLVE, WORKERS, type ReadOptions } from "./options";
import { demandPortfolio } from "./portfolio-schema";
import { noteSolved, stampOf } from "./provenance";
import { text, type Fields } from "./schema";
import { isWorkbook, ownScheduleOf, read, type Input, type Understanding, type Workbook } from "./workbook";
import { copyOf, write } from "./write";

export interface Options extends SolveOptions, SolverOptions, ReadOptions {
  /** An .xlsx to write: a copy of the input with the result sheets. Nothing is written where there is no plan. */
  output?: string;
}

/** A plan, with how its input was understood. The lists are empty for a `Portfolio`. */
export interface Solved extends Plan, Understanding {}

const OPTIONS: Fields<Options> = { ...SOLVE, ...READ, output: v.optional(text) };

/** A solver that keeps its workers from one solve to the next. Idle workers do not keep the program running. */
export function createNodeSolver(options: SolverOptions = {}): Solver {
  const solver = startSolver(checkedOptions(WORKERS, options));
  return {
    async solve(portfolio, given = {}) {
      const options = checkedOptions(SOLVE, given);
      demandPortfolio(portfolio);
      const stamp = stampOf(portfolio);
      const plan = await solver.solve(portfolio, options);
      noteSolved(plan, stamp);
      return plan;
    },
    close: solver.close,
  };
}

/** Tables may be called `projects` too, but have none of these beside them. */
function isPortfolio(input: unknown): input is Portfolio {
  if (typeof input !== "object" || input === null) return false;
  return ["horizon", "discounting", "objectives"].some((field) => field in input) && !("Projects" in input);
}

/** Reads what has not been read. Any other input takes only another objective. */
export async function workbookOf(
  input: Input | Workbook | Portfolio,
  options: ReadOptions,
): Promise<Workbook> {
  if (!isWorkbook(input) && !isPortfolio(input)) return read(input, options);
  if (options.answers ?? options.encoding)
    throw new InputError("This input has been read already, so give its answers and encoding to read().");
  const workbook = isWorkbook(input)
    ? input
    : { portfolio: input, run: {}, warnings: [], summary: [], guesses: [] };
  demandPortfolio(workbook.portfolio);
  return workbook;
}

export function withObjective(portfolio: Portfolio, names: ReadOptions["objective"]): Portfolio {
  const objectives = names === undefined ? portfolio.objectives : objectivesCalled(names);
  if (String(objectives) === String(portfolio.objectives)) return portfolio;
  return { ...portfolio, objectives, weights: objectives.map(() => 1 / objectives.length) };
}

/** Solves on workers that end with the call. Options override Settings, as flags do. */
export async function solve(input: Input | Workbook | Portfolio, options: Options = {}): Promise<Solved> {
  const { objective, answers, encoding, output, workers, ...search } = checkedOptions(OPTIONS, options);
  const workbook = await workbookOf(input, { objective, answers, encoding });
  const { run, warnings, summary, guesses } = workbook;
  const portfolio = withObjective(workbook.portfolio, objective);
  if (output !== undefined && isPortfolio(input))
    throw new InputError(
      "A Portfolio has no tables to copy to the output. Give a path, tables or a workbook.",
    );
  // Before the search, so that a refusal costs no time.
  if (output !== undefined) await copyOf(workbook, output, portfolio);
  const solver = createNodeSolver({ workers });
  let plan: Plan;
  try {
    plan = await solver.solve(portfolio, { ...search, ...overridden(run, search) });
    if (output !== undefined && hasSchedule(plan)) {
      const prices = await pricesBeside(solver.solve, portfolio, plan, { signal: search.signal });
      await write(workbook, output, { plan, prices });
    }
  } finally {
    await solver.close();
  }
  const gap = finishGap(portfolio, plan, ownScheduleOf(workbook));
  const late: Problem[] = gap ? [{ ...gap, severity: "warning" }] : [];
  return Object.assign(plan, { warnings: [...warnings, ...late], summary, guesses });
}
