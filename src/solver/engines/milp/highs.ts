import type { Highs, Model, OptionValue } from "highs";
import { Program } from "../../search/program";

export type { Highs, Model };

let loading: Promise<Highs | Error> | undefined;

/** HiGHS is 3.5 MB, so it is loaded once, when first needed. Where WebAssembly is barred, this gives the reason. */
export function loadHighs(): Promise<Highs | Error> {
  loading ??= import(/* webpackChunkName: "highs" */ "highs")
    .then(({ default: load }) => load({ print: () => {}, printErr: () => {} }))
    .catch((error: unknown) => {
      // The download may succeed another time.
      loading = undefined;
      return error instanceof Error ? error : new Error(String(error));
    });
  return loading;
}

/** Hands a program to HiGHS for the length of one call, as its memory is not collected. */
function withProgram<Result>(highs: Highs, program: Program, use: (model: Model) => Result): Result {
  const { gain, lower, upper, whole, rowLower, rowUpper, starts, indices, values } = program;
  const size = { numCols: gain.length, numRows: rowLower.length };
  return highs.withModel((model) => {
    model.options.set({ output_flag: false });
    model.passModel({
      ...size,
      sense: highs.constants.objectiveSense.maximize,
      colCost: gain,
      colLower: lower,
      colUpper: upper,
      rowLower,
      rowUpper,
      matrix: { ...size, format: "csr", starts, indices, values },
      integrality: whole.includes(1) ? whole : undefined,
    });
    return use(model);
  });
}

/** Simplex iterations and branch-and-bound nodes so far. */
export interface Work {
  iterations: number;
  nodes: number;
}

export interface Attempt {
  seconds?: number;
  /** HiGHS's own options, such as `mip_max_nodes`. The gaps are 0 unless they are set here. */
  options?: Record<string, OptionValue>;
  /** Values of some or all columns in a solution to start from. */
  start?: Map<number, number>;
  /** Called with each better solution of a mixed-integer program. */
  onSolution?: (values: Float64Array) => void;
  /** Called at points that do not depend on the clock. Returning true ends the solve. */
  onProgress?: (progress: Work & { bound: number }) => boolean;
}

export interface Answer extends Work {
  status: "optimal" | "infeasible" | "unfinished";
  /** The best solution, where one was found. */
  values?: Float64Array;
  /** No solution gains more: −Infinity where there is none, Infinity where nothing is known. */
  bound: number;
  /** For a linear program solved to the end: what a unit more of each row's limit would gain. */
  duals?: Float64Array;
}

/** HiGHS does not look at the rows of a program without columns. */
function answerWithoutColumns({ rowLower, rowUpper }: Program): Answer {
  const work = { iterations: 0, nodes: 0 };
  if (rowLower.some((lower, row) => lower > 0 || rowUpper[row] < 0))
    return { status: "infeasible", bound: -Infinity, ...work };
  const duals = new Float64Array(rowLower.length);
  return { status: "optimal", values: new Float64Array(), bound: 0, duals, ...work };
}

function answerOf({ constants }: Highs, model: Model, isMixed: boolean): Answer {
  const { optimal, infeasible, unboundedOrInfeasible } = constants.modelStatus;
  const info = (name: string): number => Number(model.info.get(name));
  const work = {
    iterations: Math.max(0, info("simplex_iteration_count")),
    nodes: Math.max(0, info("mip_node_count")),
  };
  const code = model.getModelStatus();
  if (code === infeasible || code === unboundedOrInfeasible)
    return { status: "infeasible", bound: -Infinity, ...work };
  const status = code === optimal ? "optimal" : "unfinished";
  const isFeasible = info("primal_solution_status") === constants.solutionStatus.feasible;
  const solution = isFeasible ? model.getSolution() : undefined;
  const answer: Answer = { status, values: solution?.colValue, bound: Infinity, ...work };
  if (isMixed) return { ...answer, bound: info("mip_dual_bound") };
  return code === optimal
    ? { ...answer, bound: model.getObjectiveValue(), duals: solution?.rowDual }
    : answer;
}

/** The same program, with some columns held at values. */
export function withFixed(program: Program, values: Map<number, number>): Program {
  const fix = (limits: number[]): number[] => limits.map((limit, column) => values.get(column) ?? limit);
  return Object.assign(new Program(), program, { lower: fix(program.lower), upper: fix(program.upper) });
}

/** HiGHS can fill in a partial start itself, but would report that side problem's bounds as the program's. */
function complete(
  highs: Highs,
  program: Program,
  start: Map<number, number>,
  seconds: number,
): Float64Array | undefined {
  if (start.size === program.gain.length)
    return Float64Array.from(program.gain, (_, column) => start.get(column)!);
  return maximise(highs, withFixed(program, start), { seconds, options: { mip_max_nodes: 100 } }).values;
}

/** Solves a program whose gain is bounded. HiGHS can overrun `seconds`, so call it in a worker that can be ended. */
export function maximise(highs: Highs, program: Program, attempt: Attempt = {}): Answer {
  if (program.gain.length === 0) return answerWithoutColumns(program);
  const { seconds = Infinity, options, start, onSolution, onProgress } = attempt;
  const colValue = start && complete(highs, program, start, seconds);
  const { mipImprovingSolution, mipInterrupt } = highs.constants.callbackType;
  return withProgram(highs, program, (model) => {
    model.options.set({ mip_rel_gap: 0, mip_abs_gap: 0, ...options });
    if (seconds < Infinity) model.options.set({ time_limit: seconds });
    if (colValue) model.setSolution({ colValue });
    model.run({
      [mipImprovingSolution]: ({ data }) => void onSolution?.(data.mip_solution!),
      [mipInterrupt]: (event) => {
        const { mip_dual_bound: bound = Infinity, mip_node_count, mip_total_lp_iterations } = event.data;
        const [iterations, nodes] = [Number(mip_total_lp_iterations ?? 0), Number(mip_node_count ?? 0)];
        if (onProgress?.({ bound, iterations, nodes })) event.interrupt();
      },
    });
    return answerOf(highs, model, program.whole.includes(1));
  });
}
