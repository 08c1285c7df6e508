// The plan that funding down the ranked list gives, under all the same limits and rules.
import { measure } from "../../model/measures";
import { distinctProjects } from "../../model/options";
import type { Measures, Schedule } from "../../model/plan";
import type { Portfolio } from "../../model/portfolio";
import { needsOf } from "../../model/selectable";
import { verify } from "../../model/verify";
import type { Appraisals } from "./appraisal";
import { WorkingPlan } from "./working-plan";

/** One project can make room for another that was passed over, by what it brings in or under a rule on shares. */
const MAX_PASSES = 8;

/** For each project, those that it cannot be done without. */
function needsById({ projects, rules }: Portfolio): Map<string, string[]> {
  const needs = new Map(distinctProjects(projects).map((project) => [project.id, needsOf(project)]));
  for (const { kind, projects: ids } of rules)
    if (kind === "all or none") ids.forEach((id, i) => needs.get(id)!.push(ids[(i + 1) % ids.length]));
  return needs;
}

function reachedFrom(id: string, next: (id: string) => readonly string[]): string[] {
  const reached = new Set([id]);
  for (const each of reached) for (const other of next(each)) reached.add(other);
  return [...reached];
}

function inPasses<Item>(items: readonly Item[], changes: (item: Item) => boolean): void {
  for (let pass = 0; pass < MAX_PASSES; pass++) if (items.filter(changes).length === 0) return;
}

/**
 * A list cannot say how to meet a minimum, or when to do mandatory work. So it starts from what is left of `plan` once
 * every project that can go has gone, the lowest ranked first. Then each project is funded in turn, with those that it
 * needs, or is passed over. Undefined where the result fails the final check.
 */
export function rankedPlan(
  portfolio: Portfolio,
  plan: Schedule,
  appraisals: Appraisals,
): (Schedule & Measures) | undefined {
  const { projects } = portfolio;
  const working = new WorkingPlan(portfolio, plan);
  const { numbersOf, linkOrder } = working.problem.projects;
  const rankOf = (p: number): number => appraisals.all[p].rank ?? Infinity;
  const byRank = (records: readonly number[]): number[] =>
    records.filter((p) => rankOf(p) < Infinity).sort((a, b) => rankOf(a) - rankOf(b));
  const list = byRank([...projects.keys()]);
  const needs = needsById(portfolio);
  const neededBy = new Map([...needs.keys()].map((id): [string, string[]] => [id, []]));
  for (const [id, others] of needs) for (const other of others) neededBy.get(other)!.push(id);
  const isIn = (id: string): boolean => working.recordOf(id) !== undefined;

  inPasses(list.toReversed(), (p) => {
    if (working.recordOf(projects[p].id) !== p) return false;
    const ids = reachedFrom(projects[p].id, (id) => neededBy.get(id)!.filter(isIn));
    const records = ids.map((id) => working.recordOf(id)!);
    return records.every((each) => rankOf(each) < Infinity) && working.drop(records);
  });

  const order = new Map(Array.from(linkOrder, (p, i) => [p, i]));
  const bestOf = (ids: readonly string[]): number | undefined =>
    byRank(ids.flatMap((id) => numbersOf.get(id)!))[0];
  const lacking = (id: string): string[] => {
    const { requiresOneOf = [] } = projects[numbersOf.get(id)![0]];
    const chosen = requiresOneOf.flatMap((ids) =>
      ids.some(isIn) ? [] : (projects[bestOf(ids)!]?.id ?? ids[0]),
    );
    return [...needs.get(id)!, ...chosen].filter((other) => !isIn(other));
  };
  inPasses(list, (p) => {
    if (isIn(projects[p].id)) return false;
    const records = [
      p,
      ...reachedFrom(projects[p].id, lacking)
        .slice(1)
        .map((id) => bestOf([id])),
    ];
    return (
      records.every((each) => each !== undefined) &&
      working.fund(records.sort((a, b) => order.get(a)! - order.get(b)!))
    );
  });

  const schedule = working.toSchedule();
  return verify(portfolio, schedule).length > 0
    ? undefined
    : { ...schedule, ...measure(portfolio, schedule) };
}
