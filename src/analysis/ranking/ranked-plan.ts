// The plan that funding down the ranked list gives, under all the same limits and rules.
import { measure } from "../../model/measures";
import { distinctProjects } from "../../model/options";
import type { Measures, Schedule } from "../../model/plan";
import type { Portfolio } from "../../model/portfolio";
import { isShare } from "../../model/rules";
import { needsOf } from "../../model/selectable";
import { verify } from "../../model/verify";
import type { Appraisals } from "./appraisal";
import { WorkingPlan, type Rules } from "./working-plan";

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

class Ranker {
  readonly working: WorkingPlan;
  /** The records that have a rank, the highest first. */
  private readonly list: number[];
  private readonly needs: Map<string, string[]>;
  private readonly linkPosition: Map<number, number>;
  /** For each minimum or share, the records that may yet help to meet it, the highest first. */
  private readonly helpers = new Map<number, Set<number>>();

  constructor(
    private readonly portfolio: Portfolio,
    plan: Schedule,
    private readonly appraisals: Appraisals,
  ) {
    this.working = new WorkingPlan(portfolio, plan);
    this.list = this.byRank([...portfolio.projects.keys()]);
    this.needs = needsById(portfolio);
    this.linkPosition = new Map(Array.from(this.working.problem.projects.linkOrder, (p, i) => [p, i]));
  }

  /** Takes out every project that can go, the lowest ranked first, with those that need it. */
  strip(rules: Rules): void {
    const { working, needs } = this;
    const neededBy = new Map([...needs.keys()].map((id): [string, string[]] => [id, []]));
    for (const [id, others] of needs) for (const other of others) neededBy.get(other)!.push(id);
    inPasses(this.list.toReversed(), (p) => {
      const { id } = this.portfolio.projects[p];
      if (working.recordOf(id) !== p) return false;
      const ids = reachedFrom(id, (each) => neededBy.get(each)!.filter(this.isIn));
      const records = ids.map((each) => working.recordOf(each)!);
      return this.byRank(records).length === records.length && working.drop(records, rules);
    });
  }

  /** Where one minimum is left without room, begins again with that one. */
  meetTargetsInAnyOrder(): boolean {
    for (let pass = 0; pass < MAX_PASSES; pass++) {
      const added: number[] = [];
      if (this.meetTargets(added) !== undefined) return true;
      this.working.putFirst(this.working.unmet()!);
      this.working.undo(added);
      this.helpers.clear();
    }
    return false;
  }

  /** Funds the highest ranked projects that help, until every minimum and share is met. Lists them in `added`. */
  private meetTargets(added: number[]): number | undefined {
    let gain = 0;
    for (let row = this.working.unmet(); row !== undefined; row = this.working.unmet()) {
      const value = this.help(row, added);
      if (value === undefined) return undefined;
      gain += value;
    }
    return gain;
  }

  fundDownTheList(): void {
    const { working } = this;
    const hasShares = this.portfolio.rules.some(isShare);
    const tryUnder = (rules: Rules, records: number[]): boolean => {
      const own = working.fund(records, rules);
      if (own === undefined) return false;
      const added = [...records];
      const more = own > 0 ? this.meetTargets(added) : undefined;
      if (more !== undefined && own + more > 0) return true;
      working.undo(added);
      return false;
    };
    inPasses(this.list, (p) => {
      const records = this.withNeeds(p);
      return records !== undefined && (tryUnder("all", records) || (hasShares && tryUnder("caps", records)));
    });
  }

  private help(row: number, added: number[]): number | undefined {
    if (!this.helpers.has(row)) this.helpers.set(row, new Set(this.byRank([...this.working.helpersOf(row)])));
    const helpers = this.helpers.get(row)!;
    for (const p of helpers) {
      const records = this.withNeeds(p);
      if (!records) continue;
      const value = this.working.fund(records, "caps", row);
      if (value !== undefined) {
        added.push(...records);
        return value;
      }
      helpers.delete(p);
    }
    return undefined;
  }

  /** A record and the projects that it lacks, in the order of their links. Undefined where it is in, or one cannot be had. */
  private withNeeds(p: number): number[] | undefined {
    const { projects } = this.portfolio;
    if (this.isIn(projects[p].id)) return undefined;
    const { numbersOf } = this.working.problem.projects;
    const bestOf = (ids: readonly string[]): number | undefined =>
      this.byRank(ids.flatMap((id) => numbersOf.get(id)!)).at(0);
    const lacking = (id: string): string[] => {
      const { requiresOneOf = [] } = projects[numbersOf.get(id)![0]];
      const chosen = requiresOneOf.flatMap((ids) =>
        ids.some(this.isIn) ? [] : (projects[bestOf(ids) ?? -1]?.id ?? ids[0]),
      );
      return [...this.needs.get(id)!, ...chosen].filter((other) => !this.isIn(other));
    };
    const [, ...others] = reachedFrom(projects[p].id, lacking);
    const records = [p, ...others.map((id) => bestOf([id]))];
    return records.every((each) => each !== undefined)
      ? records.sort((a, b) => this.linkPosition.get(a)! - this.linkPosition.get(b)!)
      : undefined;
  }

  private readonly isIn = (id: string): boolean => this.working.recordOf(id) !== undefined;

  private byRank(records: readonly number[]): number[] {
    const { all } = this.appraisals;
    return records.filter((p) => all[p].rank !== null).sort((a, b) => all[a].rank! - all[b].rank!);
  }
}

export interface RankedPlan extends Schedule, Measures {
  /** True where the list alone could not meet the minimums and shares, so that the plan's own way of meeting them was kept. */
  borrowed: boolean;
}

/**
 * Mandatory work keeps its dates from `plan`, as a list cannot schedule it. The highest ranked projects that meet any
 * minimums come next. Then each project is funded in turn, with those that it needs, or is passed over.
 * Undefined where the result fails the final check.
 */
export function rankedPlan(
  portfolio: Portfolio,
  plan: Schedule,
  appraisals: Appraisals,
): RankedPlan | undefined {
  let ranker = new Ranker(portfolio, plan, appraisals);
  ranker.strip("caps");
  const borrowed = !ranker.meetTargetsInAnyOrder();
  if (borrowed) {
    ranker = new Ranker(portfolio, plan, appraisals);
    ranker.strip("all");
  }
  ranker.fundDownTheList();
  const schedule = ranker.working.toSchedule();
  if (verify(portfolio, schedule).length > 0) return undefined;
  return { ...schedule, ...measure(portfolio, schedule), borrowed };
}
