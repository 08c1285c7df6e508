// Which ways to do its projects a model has. Where all would be too many, it has a pool of them, which column
// generation fills.
import type { Problem } from "../../../compile/problem";
import { classicRelaxation } from "../../../compile/relaxation";
import { fromSchedule } from "../../../compile/schedule";
import type { Trait } from "../../../compile/traits";
import { Evaluator } from "../../../evaluate/evaluator";
import type { PlacedTask } from "../../../evaluate/ledger";
import type { Schedule } from "../../../model/plan";
import { FINANCE_TRAITS } from "../../engine/engine";
import { PATTERNS } from "./parameters";
import { allWaysOf, amountsOf, keepsWindow, startsAfter, wayOf, type Way } from "./ways";

/** These change only what patterns are worth. */
const OF_VALUE: readonly Trait[] = ["totals", "fixed value", "change costs"];

export function hasTaskChoices({ traits }: Problem): boolean {
  return (["tasks", "modes", "splits", "crews"] as const).some((trait) => traits.has(trait));
}

/** Whether the limits are more than caps on blocks with one way each, so that every pattern's entries are written out. */
export function needsMatrix(problem: Problem): boolean {
  return (
    hasTaskChoices(problem) ||
    FINANCE_TRAITS.some((trait) => !OF_VALUE.includes(trait) && problem.traits.has(trait))
  );
}

/** About how many entries one pattern of each option has. */
function patternSizes(problem: Problem): number[] {
  const { horizon, resources, portfolio, tasks, modes, projects, people } = problem;
  const spans = resources.filter(
    ({ shape, firstSlot, income }) => income || (shape === "running" && firstSlot === undefined),
  ).length;
  const widest = portfolio.resources.length + 2;
  return portfolio.projects.map((_, p) => {
    let cells = 0;
    for (const mode of tasks.firstMode.subarray(tasks.firstOf[p], tasks.firstOf[p + 1])) {
      const demands = modes.demands.from[mode + 1] - modes.demands.from[mode];
      cells += (Math.min(demands, widest) + 4 * modes.crewSize[mode]) * modes.duration[mode];
    }
    const most = (widest + people.skills.length) * projects.length[p];
    return PATTERNS.overhead + modes.totalResources.length + (spans * horizon) / 2 + Math.min(cells, most);
  });
}

/** How many patterns each project's pool has room for. */
export function poolSize(problem: Problem): number {
  const entries = patternSizes(problem).reduce((sum, size) => sum + size, 0);
  return Math.min(PATTERNS.maxPool, Math.floor(PATTERNS.poolEntries / entries));
}

/** For each option, all of its ways; or nothing, where it has a pool. */
type Listing = (Way[] | undefined)[];

const listings = new WeakMap<Problem, Listing>();

function listAll(problem: Problem): Listing | undefined {
  const listing: Listing = [];
  let room = PATTERNS.listedEntries;
  for (const [option, size] of patternSizes(problem).entries()) {
    const ways = allWaysOf(problem, option, room / size);
    if (!ways) return undefined;
    room -= size * ways.length;
    listing.push(ways);
  }
  return listing;
}

/** A single task has few ways that a pool would not want, so it is allowed more. */
function listSome(problem: Problem): Listing {
  const most = poolSize(problem);
  return problem.portfolio.projects.map(({ tasks }, option) =>
    allWaysOf(problem, option, tasks.length === 1 ? PATTERNS.singleTaskAllowance * most : most),
  );
}

export function listingOf(problem: Problem): Listing {
  const { projects } = problem.portfolio;
  if (!needsMatrix(problem)) return projects.map((_, option) => allWaysOf(problem, option, Infinity));
  if (!listings.has(problem)) listings.set(problem, listAll(problem) ?? listSome(problem));
  return listings.get(problem)!;
}

/** A pool as plain data: for each way its option and amount, and each task's mode and start. */
export type PackedPool = Float64Array;

/** The ways of the options that are not listed in full. */
export class Pool {
  /** The options that it is for. */
  readonly options: Set<number>;
  readonly ways: Way[] = [];
  private readonly keys = new Set<string>();

  constructor(private readonly problem: Problem) {
    const listing = needsMatrix(problem) ? listingOf(problem) : [];
    this.options = new Set([...listing.keys()].filter((option) => !listing[option]));
  }

  /** Takes a way that is new and keeps its links and dates, and says whether it did. */
  add(way: Way): boolean {
    const { problem } = this;
    const { option, amount, work = [] } = way;
    const key = `${amount} ${work.map(({ mode, start }) => mode * (problem.horizon + 1) + start).join()}`;
    const fits = ({ mode, start }: PlacedTask, j: number): boolean => {
      const [first, last] = startsAfter(problem, problem.tasks.firstOf[option] + j, mode, work);
      return start >= first && start <= last;
    };
    if (!this.options.has(option) || this.keys.has(key) || !keepsWindow(problem, way) || !work.every(fits))
      return false;
    this.keys.add(key);
    this.ways.push(way);
    return true;
  }

  /** Takes the ways of a known plan, and of each project done alone, as soon as it can be, from several times. */
  seed(known?: Schedule): this {
    const { problem, options } = this;
    if (options.size === 0) return this;
    const { tasks, windows, portfolio } = problem;
    const take = (option: number, amount: number, mode: Int32Array, start: Int32Array): void => {
      const work: PlacedTask[] = [];
      for (let task = tasks.firstOf[option]; task < tasks.firstOf[option + 1]; task++)
        work.push({ mode: mode[task], start: start[task] });
      this.add(wayOf(problem, option, amount, work));
    };
    const plan = fromSchedule(problem, known ?? { projects: [] });
    const alone = new Evaluator(classicRelaxation(problem));
    const seeds = Math.max(2, Math.ceil(PATTERNS.seededShare * poolSize(problem)));
    for (const option of options) {
      const amounts = amountsOf(portfolio.projects[option]);
      if (plan.chosen[option] && amounts.includes(plan.amountOf(option)))
        take(option, plan.amountOf(option), plan.mode, plan.start);
      const earliest = windows.projects.earliestStart[option];
      const slack = windows.projects.latestStart[option] - earliest;
      const steps = Math.min(slack, seeds - 1);
      for (let step = 0; step <= steps; step++) {
        if (alone.addEarliest(option, earliest + Math.round((step * slack) / (steps || 1)))) break;
        take(option, amounts[step % amounts.length], alone.timetable.mode, alone.timetable.start);
        alone.remove(option);
      }
    }
    return this;
  }

  pack(): PackedPool {
    const figures: number[] = [];
    for (const { option, amount, work = [] } of this.ways) {
      figures.push(option, amount);
      for (const { mode, start } of work) figures.push(mode, start);
    }
    return Float64Array.from(figures);
  }
}

export function unpack(problem: Problem, packed: PackedPool): Way[] {
  const { firstOf } = problem.tasks;
  const ways: Way[] = [];
  for (let at = 0; at < packed.length;) {
    const [option, amount] = [packed[at++], packed[at++]];
    const work: PlacedTask[] = [];
    while (work.length < firstOf[option + 1] - firstOf[option])
      work.push({ mode: packed[at++], start: packed[at++] });
    ways.push(wayOf(problem, option, amount, work));
  }
  return ways;
}
