import { compile, ownCopy, problemOf } from "../../compile/compile";
import { leastLoad, leastUse, overloadedResource } from "../../compile/feasibility";
import type { Problem } from "../../compile/problem";
import { taskCount } from "../../model/size";
import { leastLength } from "../../model/network";
import { titleOf } from "../../model/options";
import type { Plan } from "../../model/plan";
import type { Mode, Portfolio, Project } from "../../model/portfolio";
import type { Remark } from "../../model/problem";
import { counted, listed } from "../../model/words";
import { needOf } from "../../model/work";
import { amountInWords, sumOf } from "../limits";
import { remarkAt, withOnly } from "./conditions";
import { cureInWords, findCure } from "./cure";
import { findConflict, type Conflict } from "./deletion-filter";
import type { FeasibilityOracle } from "./feasibility-oracle";
import { FILTER } from "./parameters";
import { findRuleCure, ruleCureInWords } from "./rule-cure";

/** Of one kind, so that the list stays short. */
const MAX_LISTED = 10;
const EASE = "Ease at least one of the cells in conflict, and solve again.";

/** The least that a project takes of a resource in its busiest period. */
function leastPeak({ resources }: Portfolio, { tasks, amounts }: Project, k: number): number {
  const peakOf = ({ demands, duration }: Mode): number =>
    sumOf(
      demands
        .filter(({ resource }) => resource === k)
        .map((demand) => needOf(demand, resources[k], duration)),
    );
  return (
    (amounts?.min ?? 1) * tasks.reduce((most, { modes }) => Math.max(most, Math.min(...modes.map(peakOf))), 0)
  );
}

/** Adds to a limit what the projects that are bound to be done need of it. */
function withNeed(remark: Remark, problem: Problem, k: number): Remark {
  const relaxed = problem.portfolio;
  const uses = relaxed.projects.map(({ amounts }, p) =>
    problem.rules.must[p] ? (amounts?.min ?? 1) * leastUse(problem, p, k) : 0,
  );
  const users = relaxed.projects.filter((_, p) => uses[p] > 0);
  if (users.length === 0) return remark;
  const few = users.length <= 4;
  const who = few ? listed(users.map(titleOf)) : `these ${counted(users.length, "project")}`;
  const need =
    few && relaxed.horizon > 1 && relaxed.resources[k].type === "per period"
      ? `${listed(users.map((project) => amountInWords(leastPeak(relaxed, project, k))))} in one period`
      : `${amountInWords(sumOf(uses))} in all`;
  return {
    ...remark,
    message: `${remark.message.slice(0, -1)}, and ${who} ${users.length > 1 ? "need" : "needs"} at least ${need}.`,
  };
}

function remarksOn({ conditions }: Conflict, relaxed: Problem): Remark[] {
  return [...new Set(conditions.map(({ kind }) => kind))].flatMap((kind) => {
    const remarks = conditions
      .filter((each) => each.kind === kind)
      .map(({ remark, of }) => (kind === "resource" ? withNeed(remark, relaxed, Number(of)) : remark));
    if (remarks.length <= MAX_LISTED) return remarks;
    const rest = remarks.splice(MAX_LISTED - 1);
    const cells = rest.flatMap(({ cell }) => cell ?? []);
    const where = cells.length > 0 ? `, in ${listed(cells)}` : "";
    return [...remarks, { ...rest[0], message: `The same goes for ${rest.length} more like these${where}.` }];
  });
}

/** The horizon is named unless the conflict is proven to outlast one twice as long. */
async function horizonRemarks(
  oracle: FeasibilityOracle,
  { portfolio: relaxed, rules }: Problem,
): Promise<Remark[]> {
  const { horizon, places, resources } = relaxed;
  const remark = (more = ""): Remark[] => [
    remarkAt(places?.horizon, "Settings", `The horizon is ${counted(horizon, "period")}${more}`),
  ];
  const long = relaxed.projects.find((project, p) => rules.must[p] && leastLength(project) > horizon);
  if (long) return remark(`, and ${titleOf(long)} takes at least ${leastLength(long)}`);
  if (horizon === 1 && !places?.horizon) return [];
  if (oracle.isLate && taskCount(relaxed) > FILTER.largeTasks) return remark();
  const longer: Portfolio = {
    ...relaxed,
    horizon: 2 * horizon,
    discounting: { ...relaxed.discounting, factors: undefined },
    resources: resources.map((resource) => {
      const { type, capacity } = resource;
      return type === "total"
        ? resource
        : { ...resource, capacity: [...capacity, ...capacity.map(() => capacity.at(-1)!)] };
    }),
  };
  return (await oracle.verdictOn(longer)) === "infeasible" ? [] : remark();
}

/** Where a cure would take too long to find: what all the musts need of a resource that plainly falls short. */
function shortfallOf(problem: Problem): string[] {
  const k = overloadedResource(problem);
  const resource = problem.portfolio.resources[k];
  if (!resource) return [];
  const [need, supply] = [leastLoad(problem, k), sumOf(resource.capacity)].map(amountInWords);
  return [
    `All the mandatory projects together need at least ${need} of ${resource.id}, and there is ${supply} in all.`,
  ];
}

/** What to tell the user of a portfolio that is proven to have no plan. */
export async function diagnose(
  oracle: FeasibilityOracle,
  portfolio: Portfolio,
): Promise<Pick<Plan, "conflict" | "cure" | "notes">> {
  const found = await findConflict(oracle, portfolio);
  const relaxed = compile(withOnly(found.portfolio, found.conditions));
  const conflict = [...remarksOn(found, relaxed), ...(await horizonRemarks(oracle, relaxed))];
  if (found.isPartial) return { conflict, notes: [...shortfallOf(problemOf(ownCopy(portfolio))), EASE] };
  const cure = await findCure(oracle, found);
  const ruleCure = await findRuleCure(oracle, found);
  const notes = ruleCure ? [ruleCureInWords(ruleCure)] : [];
  if (cure?.length) return { conflict, cure, notes: [cureInWords(portfolio, cure), ...notes] };
  return {
    conflict,
    notes: ruleCure ? notes : [EASE],
  };
}
