// The NPV of a compiled problem, term by term. Every engine and analysis values a plan through these.
import type { Problem } from "../compile/problem";

/** Of all that hangs on a project's finish alone. */
export function finishValue({ additive, horizon }: Problem, project: number, finish: number): number {
  return additive.byFinish[project * (horizon + 1) + finish];
}

/**
 * Of a task's own cash flow, less its unit costs. Split work lists its slots in `slots`, from `offset` on.
 * Work past the horizon counts as if it were at its end.
 */
export function taskValue(
  { additive, discount, horizon }: Pick<Problem, "additive" | "discount" | "horizon">,
  mode: number,
  start: number,
  finish: number,
  slots?: Int32Array,
  offset = 0,
): number {
  const { cashFlow, spend, spendFrom } = additive;
  let value = cashFlow[mode] * discount[Math.min(finish, horizon)];
  for (let i = spendFrom[mode], j = 0; i < spendFrom[mode + 1]; i++, j++) {
    const slot = slots && j > 0 ? slots[offset + j] : start + j;
    value -= spend[i] * discount[Math.min(slot, horizon) + 1];
  }
  return value;
}

/** Of a project that is one unbroken task, without its synergies. */
export function blockValue(problem: Problem, project: number, mode: number, start: number): number {
  const finish = start + problem.modes.duration[mode];
  return finishValue(problem, project, finish) + taskValue(problem, mode, start, finish);
}

/** Of one synergy, given which projects are chosen and when each finishes. */
function earned(
  { additive, discount, horizon }: Problem,
  synergy: number,
  chosen: Uint8Array,
  finish: Int32Array,
): number {
  const { members, size, value } = additive.synergies;
  let latest = 0;
  let mayLack = members.from[synergy + 1] - members.from[synergy] - size[synergy];
  for (let i = members.from[synergy]; i < members.from[synergy + 1]; i++) {
    if (chosen[members.items[i]]) latest = Math.max(latest, finish[members.items[i]]);
    else if (--mayLack < 0) return 0;
  }
  return value[synergy] * discount[Math.min(latest, horizon)];
}

/** Of all the synergies that the chosen projects earn. */
export function synergyValue(problem: Problem, chosen: Uint8Array, finish: Int32Array): number {
  const { count } = problem.additive.synergies;
  let sum = 0;
  for (let synergy = 0; synergy < count; synergy++) sum += earned(problem, synergy, chosen, finish);
  return sum;
}

/** Of those in which one project takes part. */
export function synergyValueOf(
  problem: Problem,
  project: number,
  chosen: Uint8Array,
  finish: Int32Array,
): number {
  const { from, items } = problem.additive.synergies.ofProject;
  let sum = 0;
  for (let i = from[project]; i < from[project + 1]; i++) sum += earned(problem, items[i], chosen, finish);
  return sum;
}
