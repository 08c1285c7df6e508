import { supplyOf } from "../../compile/accounts";
import { compile, ownCopy, problemOf } from "../../compile/compile";
import { leastUse, plainlyInfeasible } from "../../compile/feasibility";
import type { Problem } from "../../compile/problem";
import { taskCount } from "../../model/size";
import type { Portfolio } from "../../model/portfolio";
import { sumOf } from "../limits";
import { conditionsOf, withOnly, type Condition } from "./conditions";
import { plainCore } from "./core";
import { essentialPart } from "./essential";
import type { FeasibilityOracle } from "./feasibility-oracle";
import { FILTER } from "./parameters";

/** Drops whole kinds of condition, then ever shorter stretches, wherever what is left still conflicts. */
async function deletionFilter(
  conditions: Condition[],
  conflicts: (rest: Condition[]) => boolean | Promise<boolean>,
  isSpent: () => boolean,
): Promise<Condition[]> {
  let kept = conditions;
  const drop = async (isDropped: (condition: Condition, i: number) => boolean): Promise<boolean> => {
    const rest = kept.filter((condition, i) => !isDropped(condition, i));
    if (isSpent() || !(await conflicts(rest))) return false;
    kept = rest;
    return true;
  };
  for (const kind of new Set(kept.map((each) => each.kind)))
    if (kept.filter((each) => each.kind === kind).length > 1) await drop((each) => each.kind === kind);
  for (const limit of kept.filter(({ kind }) => kind === "resource" || kind === "skill"))
    await drop((each) => each === limit);
  for (let length = kept.length; length > 1;) {
    length = length > 8 ? Math.ceil(length / 2) : 1;
    for (let from = 0; from < kept.length && !isSpent();)
      if (!(await drop((_, i) => i >= from && i < from + length))) from += length;
  }
  return kept;
}

/** The musts that take least come first, and so are dropped first: a few large ones make the shortest conflict. */
function smallestFirst(problem: Problem, conditions: Condition[]): Condition[] {
  const supply = problem.resources.map((account) => supplyOf(account) || 1);
  const sizeOf = ({ kind, of }: Condition): number =>
    kind === "status" ? sumOf(supply.map((all, k) => leastUse(problem, Number(of), k) / all)) : 0;
  const sizes = new Map(conditions.map((condition) => [condition, sizeOf(condition)]));
  return conditions.toSorted((a, b) => sizes.get(a)! - sizes.get(b)!);
}

function mustTasks({ portfolio, rules }: Problem): number {
  return taskCount({ projects: portfolio.projects.filter((_, p) => rules.must[p]) });
}

export interface Conflict {
  /** The part of the portfolio that the conditions refer to. */
  portfolio: Portfolio;
  conditions: Condition[];
  /** True where that part may lack some musts, so that what cures it need not cure the whole. */
  isPartial?: boolean;
}

/**
 * Conditions of an infeasible portfolio that cannot all hold. One is dropped only on proof that the rest
 * still conflict, so running out of time leaves the set larger, and never wrong.
 */
export async function findConflict(oracle: FeasibilityOracle, whole: Portfolio): Promise<Conflict> {
  const compiled = problemOf(ownCopy(whole));
  const core = mustTasks(compiled) > FILTER.largeTasks ? plainCore(compiled) : undefined;
  const portfolio = core ?? essentialPart(compiled);
  const problem = compile(portfolio);
  const all = conditionsOf(portfolio);
  let kept = smallestFirst(problem, all);
  const isPlain = plainlyInfeasible(problem);
  if (isPlain) {
    // The first few tries shorten the list most, so they are made even where no time is left, unless each is slow.
    let tries = 0;
    const mostTries = FILTER.plainAllowance / taskCount(portfolio);
    const minTries = Math.min(FILTER.minTries, Math.floor(mostTries / 2));
    kept = await deletionFilter(
      kept,
      (rest) => {
        tries++;
        return plainlyInfeasible(compile(withOnly(portfolio, rest)));
      },
      () => tries >= minTries && (tries >= mostTries || oracle.isLate),
    );
  }
  if (!isPlain || kept.length <= FILTER.maxToRefine)
    kept = await deletionFilter(
      kept,
      async (rest) => (await oracle.verdictOn(withOnly(portfolio, rest))) === "infeasible",
      () => oracle.spent,
    );
  const isKept = new Set(kept);
  return {
    portfolio,
    conditions: all.filter((condition) => isKept.has(condition)),
    ...(core && { isPartial: true }),
  };
}
