import type { Trait } from "../../../../compile/traits";
import { log, square } from "../../../../model/math";
import { below } from "../../../../model/random";
import { geometric } from "../../../search/annealing";
import { SubBudget } from "../../../search/sub-budget";
import type { SearchContext } from "../context";
import { Heap, type Kernels } from "../kernel/kernel";
import { MAX_UNITS, type KernelResources } from "../kernel/resources";
import { SEQUENCING } from "../parameters";

const SUPPORTS: ReadonlySet<Trait> = new Set(["Finish", "tasks", "modes"]);
/** One vector holds a task's demands. */
const LANES = 8;
/** The table of links has a bit for each pair. */
const MAX_TASKS = 8000;

/**
 * Whether few tasks run at once in the best plan, and any stretch of a schedule could as well come sooner or later: no
 * dates, lags or changes of capacity.
 */
export function suitsSequencing({ search, resources, evaluator }: SearchContext): boolean {
  const { traits, tasks, projects, modes, horizon } = search.problem;
  if (!resources || resources.periodic.length > LANES || tasks.count > MAX_TASKS) return false;
  const { list, count, mode } = evaluator.best;
  const work = list.subarray(0, count).reduce((sum, task) => sum + modes.duration[mode[task]], 0);
  return (
    count >= SEQUENCING.minTasksPerSquare * square(work / search.bestScore) &&
    traits.areWithin(SUPPORTS) &&
    tasks.predecessors.lag.every((lag) => lag === 0) &&
    projects.earliestStart.every((start, p) => start === 0 && projects.deadline[p] === horizon) &&
    resources.periodic.every(({ capacity, greatest }) => capacity.every((each) => each === greatest))
  );
}

/** The kernel, on the tasks of the best plan in their present modes. */
export class Sequence {
  readonly kernel: Kernels["sequencing"];
  readonly list: Int32Array;
  private readonly newList: Int32Array;
  private readonly startAt: Int32Array;
  private readonly reachAt: Int32Array;
  private readonly allowances: Int32Array;

  constructor(
    private readonly context: SearchContext,
    { periodic }: KernelResources,
  ) {
    const { problem, random } = context.search;
    const { tasks, modes } = problem;
    const { count, mode } = context.evaluator.best;
    const rowBytes = Math.ceil(tasks.count / 8);
    const heap = new Heap((rowBytes + 52) * tasks.count);
    const linked = heap.bytes(rowBytes * tasks.count);
    for (const { from, other } of [tasks.predecessors, tasks.successors])
      for (let task = 0; task < tasks.count; task++)
        for (const each of other.subarray(from[task], from[task + 1]))
          linked[task * rowBytes + (each >> 3)] |= 1 << (each & 7);

    const [demandOf, capacity] = [heap.shorts(LANES * tasks.count), heap.shorts(LANES)];
    periodic.forEach(({ greatest, unit: common, uses }, k) => {
      // Without a common unit demands are rounded up, so what fits here does fit.
      const unit = common || greatest / MAX_UNITS;
      const most = (capacity[k] = Math.floor(greatest / unit));
      mode.forEach((each, task) => {
        demandOf[LANES * task + k] = Math.min(most, Math.ceil((uses.get(each)?.[0] ?? 0) / unit - 1e-6));
      });
    });
    [this.list, this.newList] = [heap.ints(count), heap.ints(count)];
    [this.startAt, this.reachAt] = [heap.ints(count + 1).subarray(1), heap.ints(count + 2).subarray(1)];
    this.allowances = heap.ints(256);
    const running = heap.ints(2 * count + 2).fill(2 ** 31 - 1, 0, 2);
    this.kernel = heap.start("sequencing", {
      ...SEQUENCING.moves,
      count,
      durationOf: heap.ints(mode.map((each) => modes.duration[each])),
      demandOf,
      capacity,
      linked,
      rowBytes,
      finishOf: heap.ints(tasks.count),
      list: this.list,
      startAt: this.startAt,
      reachAt: this.reachAt,
      newList: this.newList,
      newStartAt: heap.ints(count),
      running: running.subarray(2),
      allowances: this.allowances,
      seed: 1 + below(random, 2 ** 30),
    });
  }

  get finish(): number {
    return this.reachAt[this.list.length];
  }

  /** In periods. A move may lose what the Metropolis rule allows. */
  setTemperature(temperature: number): void {
    const { allowances } = this;
    allowances.forEach((_, i) => (allowances[i] = -temperature * log((i + 0.5) / allowances.length)));
  }

  /** Takes up the schedule that the scheduler has just built. */
  adopt(): void {
    const { scheduler } = this.context.solution;
    scheduler.key.set(scheduler.start);
    scheduler.sort();
    this.newList.set(scheduler.list.subarray(0, scheduler.count));
    this.kernel.adopt();
  }

  /** Builds a schedule in this order, which is no longer, justifies it, and has it evaluated. */
  decode(): void {
    const { solution, evaluator } = this.context;
    solution.scheduler.list.set(this.list);
    solution.scheduler.forward();
    solution.justify();
    evaluator.evaluate();
  }
}

/** Anneals the order of the best plan's tasks, for the rest of the budget or so many evaluations. It must be one that `suitsSequencing`. */
export function annealSequence(context: SearchContext, evaluations: number): void {
  const { search, solution, evaluator } = context;
  const { count, list, mode } = evaluator.best;
  const sequence = new Sequence(context, context.resources!);
  solution.resume(evaluator.best);
  sequence.adopt();
  const { duration } = search.problem.modes;
  const typical = list.subarray(0, count).reduce((sum, task) => sum + duration[mode[task]], 0) / count;
  const { first, last } = SEQUENCING.temperature;
  const stepsPerEvaluation = SEQUENCING.stepsPerTask * (count + 30);
  for (const budget = new SubBudget(search, 1, evaluations); !budget.over;) {
    sequence.setTemperature(typical * geometric(first, last, budget.progress));
    const steps = stepsPerEvaluation * Math.min(SEQUENCING.evaluationsPerDecoding, search.left().evaluations);
    search.spend(Math.floor(sequence.kernel.anneal(steps, -search.bestScore) / stepsPerEvaluation));
    sequence.decode();
    sequence.adopt();
  }
}
