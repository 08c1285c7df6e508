// What the accounts alone say about whether there is any plan.
import { isShare } from "../model/rules";
import { exceeds } from "../model/work";
import { countsProjects, hasFloor, isInflow, sidesOf, supplyOf, type Account } from "./accounts";
import { listAt, listsOf, markReachable } from "./lists";
import type { Problem } from "./problem";

/** Whether the musts and the cardinalities can be kept with only the `possible` projects, taking each rule alone. */
export function rulesCanHold({ rules: { must, cardinalities } }: Problem, possible: Uint8Array): boolean {
  if (must.some((isMust, p) => isMust && !possible[p])) return false;
  const { members, min, max } = cardinalities;
  for (let rule = 0; rule < cardinalities.count; rule++) {
    let [least, most] = [0, 0];
    for (const p of listAt(members, rule)) [least, most] = [least + must[p], most + possible[p]];
    if (Math.max(least, min[rule]) > Math.min(most, max[rule])) return false;
  }
  return true;
}

/** The least that one unit of a project posts to a resource over its whole life. */
export function leastUse({ tasks, modes }: Problem, project: number, resource: number): number {
  const use = modes.wholeUse[resource];
  let sum = 0;
  for (let task = tasks.firstOf[project]; task < tasks.firstOf[project + 1]; task++) {
    let least = Infinity;
    for (let mode = tasks.firstMode[task]; mode < tasks.firstMode[task + 1]; mode++)
      least = Math.min(least, use[mode]);
    sum += least;
  }
  return sum;
}

/** The least that any plan posts to a resource: the musts, and every project that brings some in. */
export function leastLoad(problem: Problem, resource: number): number {
  const isScaled = !countsProjects(problem.resources[resource]);
  return problem.rules.must.reduce((sum, isMust, p) => {
    const { min = 1, max = 1 } = (isScaled && problem.portfolio.projects[p].amounts) || {};
    const each = leastUse(problem, p, resource);
    const use = each * (each < 0 ? max : min);
    return sum + (isMust ? use : Math.min(0, use));
  }, 0);
}

/** Whether all of an account's postings, and nothing else, count in full against its supply. A share's tolerance grows with the plan. */
export function isPlainSum({ source, growth, firstSlot, income }: Account): boolean {
  return (
    growth === undefined &&
    firstSlot === undefined &&
    !income &&
    !(source.kind === "rule" && isShare(source.rule))
  );
}

/** A resource of which the musts need more than there is in all, or −1. */
export function overloadedResource(problem: Problem): number {
  // Each period has a rounding allowance of its own.
  return problem.resources.findIndex(
    (account, k) =>
      isPlainSum(account) && exceeds(leastLoad(problem, k), supplyOf(account) + 1e-9 * account.max.length),
  );
}

/** A true answer is sure; a false one says nothing. */
export function plainlyInfeasible(problem: Problem): boolean {
  return !rulesCanHold(problem, problem.windows.possible) || overloadedResource(problem) >= 0;
}

/**
 * 1 for each project that a plan may be unable to do without: a must, one that helps to reach a floor or brings
 * something in, and all that these need. A feasible plan stays feasible when all the others are left out.
 */
export function essentialProjects({ rules, resources, modes, horizon }: Problem): Uint8Array {
  const essential = rules.must.slice();
  const { members, min } = rules.cardinalities;
  min.forEach((least, rule) => {
    if (least > 0) for (const p of listAt(members, rule)) essential[p] = 1;
  });
  for (const account of resources) {
    for (const posting of hasFloor(account) ? account.postings : account.postings.filter(isInflow))
      essential["project" in posting ? posting.project : modes.project[posting.mode]] = 1;
    for (let p = 0; account.income && p < essential.length; p++)
      for (let finish = 0; finish <= horizon && !essential[p]; finish++)
        account.income(p, finish, () => (essential[p] = 1));
  }
  const needs = Array.from(essential, (_, p) => Array.from(listAt(rules.needs, p)));
  for (const { needing, needed } of rules.alternativeNeeds.map(sidesOf))
    for (const p of needing) needs[p].push(...needed);
  return markReachable(essential, listsOf(needs));
}
