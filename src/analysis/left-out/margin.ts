import { cashFlows, presentValue } from "../../model/cash-flows";
import { discountFactor, growthOf } from "../../model/discount";
import { earningsOf, usageOf, usagesOf, type Usage } from "../../model/measures";
import { senseOf, summedBy } from "../../model/objectives";
import type { Objective, Portfolio, Project, Rule } from "../../model/portfolio";
import {
  isCap,
  isFloor,
  isShare,
  membershipOf,
  ruleFigures,
  totalOf,
  type RuleFigure,
} from "../../model/rules";
import { exceeds, forEachUse, type SelectedProject } from "../../model/work";

/** What one more project would break and add, with the rest of a feasible plan as it is. It costs that project's size, not the plan's. */
export class Margin {
  private readonly usages: Usage[][];
  private readonly rules: (RuleFigure & { counts: (project: Project) => boolean })[];
  private readonly finishes: Map<string, number>;
  /** Without the money of other projects. */
  private readonly bare: Portfolio;
  /** The numbers of the rules that name each project, and of those on shares. */
  private readonly named = new Map<string, number[]>();
  private readonly shares: number[] = [];
  private last?: { project: Project; rules: Margin["rules"] };

  constructor(
    private readonly portfolio: Portfolio,
    selected: readonly SelectedProject[],
  ) {
    this.usages = usagesOf(portfolio, selected);
    this.rules = ruleFigures(portfolio, selected).map((each) => ({
      ...each,
      counts: membershipOf(each.rule),
    }));
    portfolio.rules.forEach((rule, i) => {
      if (isShare(rule)) this.shares.push(i);
      else for (const id of new Set(rule.projects)) if (!this.named.get(id)?.push(i)) this.named.set(id, [i]);
    });
    this.finishes = new Map(selected.map(({ planned }) => [planned.id, planned.finish]));
    this.bare = { ...portfolio, projects: [], rules: [] };
  }

  /** The first rule on the count of projects that it would break, however it is done. */
  countAgainst(project: Project): Rule | undefined {
    return this.rulesOn(project).find(
      (figure) => figure.rule.of === undefined && isBroken(figure, 1, figure.counts(project)),
    )?.rule;
  }

  /** The first rule on a sum that it would break. */
  sumAgainst(added: SelectedProject): Rule | undefined {
    return this.rulesOn(added.project).find(
      (figure) =>
        figure.rule.of !== undefined &&
        isBroken(figure, totalOf(this.portfolio, [added], figure.rule), figure.counts(added.project)),
    )?.rule;
  }

  /** The first resource that it would overdraw. */
  shortage(added: SelectedProject): string | undefined {
    for (const [k, own] of this.usagesBy(added))
      if (this.usages[k].some(({ used, limit }, t) => exceeds(used + own[t].used, limit + own[t].limit)))
        return this.portfolio.resources[k].id;
    return undefined;
  }

  /** Adds a project to the plan, or with −1 takes it out again. */
  book(added: SelectedProject, sign: 1 | -1): void {
    for (const [k, own] of this.usagesBy(added))
      this.usages[k].forEach((usage, t) => {
        usage.used += sign * own[t].used;
        usage.limit += sign * own[t].limit;
      });
    for (const figure of this.rulesOn(added.project)) {
      const more = sign * totalOf(this.portfolio, [added], figure.rule);
      if (figure.counts(added.project)) figure.reached += more;
      if (isShare(figure.rule)) figure.limit += figure.rule.value * more;
    }
    if (sign > 0) this.finishes.set(added.project.id, added.planned.finish);
    else this.finishes.delete(added.project.id);
  }

  /** What it uses and brings of each resource that it touches. */
  private *usagesBy(added: SelectedProject): Generator<[number, Usage[]]> {
    const { portfolio } = this;
    const { horizon, resources, discounting } = portfolio;
    const loads = new Map<number, number[]>();
    for (const work of added.work)
      forEachUse(portfolio, work, (k, period, amount) => {
        if (!loads.has(k)) loads.set(k, Array<number>(horizon).fill(0));
        loads.get(k)![Math.min(period, horizon) - 1] += amount;
      });
    for (const [k, load] of loads) {
      const resource = resources[k];
      const own = usageOf(
        { ...resource, capacity: load.map(() => 0) },
        load,
        growthOf(discounting, resource),
        resource.reinvest ? earningsOf(portfolio, [added]) : [],
      );
      yield [k, own];
    }
  }

  /** By how much it would improve the NPV or a total, before change costs. */
  gain(objective: Objective, added: SelectedProject): number {
    const { portfolio, finishes } = this;
    const of = summedBy(objective);
    if (of !== undefined) return senseOf(objective) * totalOf(portfolio, [added], { of });
    const { project, planned } = added;
    let gain = presentValue(cashFlows(this.bare, [added])) - (project.npvIfNotDone ?? 0);
    for (const { rule, reached } of this.rulesOn(project)) {
      if (rule.kind !== "synergy" || reached < rule.projects.length - 1) continue;
      const period = Math.max(...rule.projects.map((id) => finishes.get(id) ?? planned.finish));
      gain += rule.value * discountFactor(portfolio.discounting, period);
    }
    return gain;
  }

  /** A share is of all projects, so each of them bears on it. */
  private rulesOn(project: Project): Margin["rules"] {
    if (this.last?.project !== project)
      this.last = {
        project,
        rules: [...this.shares, ...(this.named.get(project.id) ?? [])]
          .sort((a, b) => a - b)
          .map((i) => this.rules[i])
          .filter(({ rule, counts }) => isShare(rule) || counts(project)),
      };
    return this.last.rules;
  }
}

function isBroken({ rule, reached, limit }: RuleFigure, more: number, isMember: boolean): boolean {
  const figure = reached + (isMember ? more : 0);
  const bound = limit + (isShare(rule) ? rule.value * more : 0);
  return (isCap(rule) && exceeds(figure, bound)) || (isFloor(rule) && exceeds(bound, figure));
}
