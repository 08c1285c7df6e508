// What an evaluation costs, so that a default budget takes about as long for every shape of network.
import { supplyOf } from "../../../compile/accounts";
import type { Problem } from "../../../compile/problem";
import { kernelResources, type KernelResources } from "./kernel/resources";
import { PACE } from "./parameters";

function sumOf(amounts: Iterable<number>): number {
  let sum = 0;
  for (const amount of amounts) sum += amount;
  return sum;
}

/** About how many tasks a good plan has: the mandatory ones, and for NPV as many others as the scarcest supply allows. */
function tasksInPlan({ tasks, modes, resources, people, horizon, rules, traits }: Problem): number {
  const musts = sumOf(tasks.project.map((p) => rules.must[p]));
  if (!traits.has("NPV") && !traits.has("open counts")) return musts;
  const crewWork = sumOf(modes.crewSize.map((size, mode) => size * modes.duration[mode]));
  const load = resources.reduce(
    (most, account, k) => Math.max(most, sumOf(modes.wholeUse[k]) / supplyOf(account) || 0),
    crewWork / (people.count * horizon) || 0,
  );
  // A supply that there is next to none of keeps out only the projects that use it.
  const share = Math.max(PACE.leastShare, Math.min(1, modes.count / tasks.count / load));
  return Math.max(musts, share * tasks.count);
}

function kernelTaskCost(problem: Problem, { periodic, budgets }: KernelResources): number {
  const { tasks, modes, traits } = problem;
  const checkpoints = PACE.checkpoint * sumOf(budgets.map((budget) => budget.checkpoints.length));
  const inexact = periodic.filter(({ unit }) => unit === 0).length;
  if (traits.has("NPV") || traits.has("modes")) {
    const { task, resource, period, mode, floats } = PACE.sweep;
    const work = (period * sumOf(modes.duration)) / modes.count + (mode * modes.count) / tasks.count;
    return task + resource * periodic.length + work + floats * Number(inexact > 0) + checkpoints;
  }
  const { task, resource, link, floats, sorting } = PACE.child;
  const links = (link * tasks.predecessors.other.length) / tasks.count;
  const sorts = traits.has("generalised links") || traits.has("project links");
  return task + resource * periodic.length + links + floats * inexact + sorting * Number(sorts) + checkpoints;
}

function generalTaskCost({ modes, resources, horizon }: Problem): number {
  const { task, demandPeriod, slot, budgetSlot } = PACE.general;
  const demandPeriods = (modes.demands.resource.length / modes.count) * (sumOf(modes.duration) / modes.count);
  const budgets = resources.filter(({ shape }) => shape === "running").length;
  return task + demandPeriod * demandPeriods + (slot + budgetSlot * budgets) * horizon;
}

/** How much of `Roster.effort` one evaluation covers. A schedule that takes more counts as several. */
export function crewEffortOf(problem: Problem): number {
  const { people, traits } = problem;
  return traits.has("crews")
    ? (tasksInPlan(problem) + 1) * (PACE.crews.task + PACE.crews.person * people.count)
    : Infinity;
}

/** In nanoseconds. It reads no values, which take long to compile. */
export function evaluationCost(problem: Problem): number {
  const { tasks, projects, traits } = problem;
  const resources = kernelResources(problem);
  const perTask = resources ? kernelTaskCost(problem, resources) : generalTaskCost(problem);
  const crews = traits.has("crews") ? PACE.crews.step * crewEffortOf(problem) : 0;
  const { evaluation, project, anyTask } = PACE.overhead;
  return (
    evaluation + project * projects.count + anyTask * tasks.count + perTask * tasksInPlan(problem) + crews
  );
}
