import { supplyOf } from "../../../compile/accounts";
import { finishValuesOf, netCashOf } from "../../../compile/additive";
import type { Problem } from "../../../compile/problem";
import { finishValue } from "../../../evaluate/value";
import { square } from "../../../model/math";

/** Rough sizes of the work, for guessing which projects are worth trying and when. Nothing here decides feasibility. */
export interface Workload {
  /** The resources, then all the people as one more. */
  supplies: number;
  /** `share[project × supplies + supply]`: the least part of that supply, over the whole horizon, that the project takes. */
  share: Float64Array;
  /** For each project, its mean share of the supplies that can run short. */
  size: Float64Array;
  /** For each project, its value with its tasks' own cash flows, at its best finish. */
  worth: Float64Array;
  /** For each task, its shortest usable mode. */
  quickest: Int32Array;
  /** For each project, its tasks' own net cash, and about how long before its finish that falls if they are done late. */
  cash: Float64Array;
  cashLead: Int32Array;
  /** 1 for a project that may score more if it is held back, by more than putting off its costly tasks would gain. */
  mayWait: Uint8Array;
}

/** About what a project is worth, with its tasks' own cash, for finishing at a time. */
export function valueAt(
  problem: Problem,
  { cash, cashLead }: Pick<Workload, "cash" | "cashLead">,
  project: number,
  finish: number,
): number {
  const time = Math.max(0, Math.min(Math.round(finish), problem.horizon));
  return (
    finishValue(problem, project, time) +
    cash[project] * problem.discount[Math.max(0, time - cashLead[project])]
  );
}

function cashOf(problem: Problem, modeOf: Int32Array): Pick<Workload, "cash" | "cashLead"> {
  const { projects, tasks, modes, windows } = problem;
  const [cash, flows, moments] = [0, 1, 2].map(() => new Float64Array(projects.count));
  modeOf.forEach((mode, task) => {
    const [p, net] = [tasks.project[task], netCashOf(problem.additive, mode)];
    cash[p] += net;
    flows[p] += Math.abs(net);
    moments[p] += Math.abs(net) * (windows.tail[task] + Math.max(0, modes.duration[mode] - 1) / 2);
  });
  return { cash, cashLead: Int32Array.from(moments, (moment, p) => Math.round(moment / flows[p]) || 0) };
}

function mayWaitOf(problem: Problem, money: Pick<Workload, "cash" | "cashLead">): Uint8Array {
  const { projects, traits, additive } = problem;
  if (!traits.has("delay may pay")) return new Uint8Array(projects.count);
  const { from, items } = additive.synergies.ofProject;
  return Uint8Array.from(projects.length, (length, p) => {
    if (
      traits.has("Variation") ||
      items.subarray(from[p], from[p + 1]).some((i) => additive.synergies.value[i] < 0)
    )
      return 1;
    for (let finish = projects.earliestStart[p] + length; finish < projects.deadline[p]; finish++)
      if (valueAt(problem, money, p, finish + 1) > valueAt(problem, money, p, finish) + 1e-12) return 1;
    return 0;
  });
}

function usableModes({ tasks, modes }: Problem, task: number): number[] {
  const all = tasks.records[task].modes.map((_, i) => tasks.firstMode[task] + i);
  const usable = all.filter((mode) => modes.usable[mode]);
  return usable.length > 0 ? usable : all;
}

/** What a mode takes in all of each resource, then of people. */
function workOf({ modes }: Problem, mode: number): number[] {
  return [...modes.wholeUse.map((use) => use[mode]), modes.crewSize[mode] * modes.duration[mode]];
}

function weigh(problem: Problem): Workload {
  const { resources, tasks, projects, modes, horizon, rules } = problem;
  const supplied = resources.map(supplyOf);
  supplied.push(problem.people.count * horizon);
  const supplies = supplied.length;
  const share = new Float64Array(projects.count * supplies);
  const wanted = new Float64Array(supplies);
  const worth = Float64Array.from(projects.length, (length, p) => {
    const first = Math.min(projects.earliestStart[p] + length, horizon);
    const values = finishValuesOf(problem, p);
    return values.subarray(first, Math.max(first, projects.deadline[p]) + 1).reduce((a, b) => Math.max(a, b));
  });

  const quickest = tasks.project.map((p, task) => {
    const choices = usableModes(problem, task);
    const works = choices.map((mode) => workOf(problem, mode));
    for (let k = 0; k < supplies; k++) {
      const least = supplied[k] > 0 ? Math.min(...works.map((work) => work[k])) / supplied[k] : 0;
      share[p * supplies + k] += least;
      if (!rules.never[p]) wanted[k] += least;
    }
    worth[p] += Math.max(...choices.map((mode) => netCashOf(problem.additive, mode)));
    return choices.reduce((best, mode) => (modes.duration[mode] < modes.duration[best] ? mode : best));
  });

  // The more a supply is oversubscribed, the more it counts.
  const weights = wanted.map((each) => square(each));
  const total = weights.reduce((sum, each) => sum + each, 0) || 1;
  const size = worth.map(
    (_, p) => weights.reduce((sum, weight, k) => sum + weight * share[p * supplies + k], 0) / total + 1e-9,
  );
  const money = cashOf(problem, quickest);
  return { supplies, share, size, worth, quickest, ...money, mayWait: mayWaitOf(problem, money) };
}

const weighed = new WeakMap<Problem, Workload>();

/** Worked out once, however many rounds ask for it. */
export function workloadOf(problem: Problem): Workload {
  if (!weighed.has(problem)) weighed.set(problem, weigh(problem));
  return weighed.get(problem)!;
}
