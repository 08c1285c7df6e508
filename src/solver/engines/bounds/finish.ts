import type { Problem } from "../../../compile/problem";
import { log2 } from "../../../model/math";
import { cannotFinishBy } from "./energy";
import { steadySupply, type Supply } from "./supplies";

/**
 * Fekete and Schepers's rounding: tasks that each take over half of a supply cannot overlap, nor can three that
 * each take over a third. So each may be counted as all of it, or as half.
 */
function crowdingOf(problem: Problem, { shape, upTo, work, peak }: Supply): Supply[] {
  if (shape !== "period") return [];
  const capacity = upTo.reduce((most, sum, t) => Math.max(most, sum - upTo[Math.max(0, t - 1)]), 0);
  return [1, 2].flatMap((parts) => {
    const supply = steadySupply(problem, parts, (mode) => {
      const isSteady = work[mode] >= peak[mode] * problem.modes.duration[mode];
      return isSteady ? Math.min(parts, Math.floor(((parts + 1) * peak[mode]) / capacity)) : 0;
    });
    return supply.work.some((amount) => amount > 0) ? [supply] : [];
  });
}

/** All the supplies of one shape as one, so that a task cannot spare each of them in a different mode. */
function blendOf(supplies: Supply[], shape: Supply["shape"]): Supply[] {
  const parts = supplies.filter((supply) => supply.shape === shape);
  if (parts.length < 2) return [];
  const blend = (field: "upTo" | "work" | "peak"): Float64Array =>
    parts[0][field].map((_, i) => parts.reduce((sum, part) => sum + part[field][i] / part.upTo.at(-1)!, 0));
  return [{ shape, upTo: blend("upTo"), work: blend("work"), peak: blend("peak") }];
}

/** No plan finishes sooner. It is found by bisection, since a finish that is ruled out rules out all before it. */
export function leastFinish(problem: Problem, plain: Supply[], effort: number): number {
  const supplies = [...plain, ...plain.flatMap((supply) => crowdingOf(problem, supply))];
  if (problem.modes.count > problem.tasks.count)
    supplies.push(...blendOf(plain, "period"), ...blendOf(plain, "total"));
  const steps = log2(problem.horizon + 2);
  let [least, most] = [0, problem.horizon + 1];
  while (least < most) {
    const middle = (least + most) >> 1;
    if (cannotFinishBy(problem, supplies, middle, effort / steps)) least = middle + 1;
    else most = middle;
  }
  return least > problem.horizon ? Infinity : least;
}
