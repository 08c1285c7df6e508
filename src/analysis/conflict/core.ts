// Each try of the deletion filter compiles the whole portfolio. In a large one, a plain proof points to the part that matters.
import { supplyOf } from "../../compile/accounts";
import { compile } from "../../compile/compile";
import { leastUse, overloadedResource, plainlyInfeasible } from "../../compile/feasibility";
import { listAt } from "../../compile/lists";
import type { Problem } from "../../compile/problem";
import type { Portfolio } from "../../model/portfolio";
import { exceeds } from "../../model/work";
import { essentialPart } from "./essential";

/** Musts that look enough, by themselves, to rule out every plan. */
function suspects(problem: Problem): number[] {
  const { rules, windows, resources } = problem;
  const musts = [...rules.must.keys()].filter((p) => rules.must[p]);
  const impossible = musts.find((p) => !windows.possible[p]);
  const { members, max } = rules.cardinalities;
  const crowds = Array.from(max, (_, rule) => Array.from(listAt(members, rule)).filter((p) => rules.must[p]));
  const crowd = crowds.find(({ length }, rule) => length > max[rule]);
  if (crowd) return crowd;
  if (impossible !== undefined) return [impossible];
  const k = overloadedResource(problem);
  if (k < 0) return [];
  const uses = musts.map((p) => ({ p, use: leastUse(problem, p, k) })).sort((a, b) => b.use - a.use);
  let sum = 0;
  const last = uses.findIndex(({ use }) => exceeds((sum += use), supplyOf(resources[k])));
  return uses.slice(0, last + 1).map(({ p }) => p);
}

/** A small part of a portfolio that plainly has no plan, so that the whole has none. Undefined where none is seen. */
export function plainCore(problem: Problem): Portfolio | undefined {
  const must = new Uint8Array(problem.projects.count);
  for (const p of suspects(problem)) must[p] = 1;
  const core = essentialPart({ ...problem, rules: { ...problem.rules, must } });
  return plainlyInfeasible(compile(core)) ? core : undefined;
}
