import { cashFlows, presentValue } from "../model/cash-flows";
import { discountFactor } from "../model/discount";
import type { Span } from "../model/plan";
import type { Portfolio, Project, Rule } from "../model/portfolio";
import type { SelectedProject } from "../model/work";
import { listed } from "../model/words";
import { byId } from "./changes";

/** The projects that must be selected if this one is. */
export function needsOf({ requires, after }: Project): string[] {
  return [...requires, ...after.map(({ from }) => from)];
}

/** `at most 2 of A, B and C`. */
export function ruleInWords({ kind, value, projects }: Rule): string {
  return `${kind === "all or none" ? kind : `${kind} ${value}`} of ${listed(projects)}`;
}

export function keepsRule({ kind, value, projects }: Rule, isSelected: (id: string) => boolean): boolean {
  const count = projects.filter(isSelected).length;
  if (kind === "all or none") return count === 0 || count === projects.length;
  return kind === "synergy" || count === value || kind === (count < value ? "at most" : "at least");
}

/** What ties each project to others, looked up from either end. */
export class Ties {
  readonly projects: Map<string, Project>;
  private readonly index = new Map<string, { neededBy: Project[]; rivals: string[]; rules: Rule[] }>();

  constructor(private readonly portfolio: Portfolio) {
    this.projects = byId(portfolio.projects);
    for (const { id } of portfolio.projects) this.index.set(id, { neededBy: [], rivals: [], rules: [] });
    for (const project of portfolio.projects) {
      for (const id of new Set(needsOf(project))) this.of(id).neededBy.push(project);
      for (const id of project.excludes) {
        this.of(id).rivals.push(project.id);
        this.of(project.id).rivals.push(id);
      }
    }
    for (const rule of portfolio.rules) for (const id of rule.projects) this.of(id).rules.push(rule);
  }

  of(id: string): { neededBy: Project[]; rivals: string[]; rules: Rule[] } {
    return this.index.get(id)!;
  }

  /** These projects, and all that come with them through Requires, After and `all or none`. */
  closureOf(ids: Iterable<string>): Set<string> {
    const found = new Set(ids);
    for (const id of found) {
      const together = this.of(id).rules.filter(({ kind }) => kind === "all or none");
      for (const other of needsOf(this.projects.get(id)!)) found.add(other);
      for (const { projects } of together) projects.forEach((other) => found.add(other));
    }
    return found;
  }

  /** What a project adds to the NPV of the others, with the synergies that it completes. */
  valueOf(selected: SelectedProject, spanOf: (id: string) => Span | undefined): number {
    const { planned } = selected;
    let value = presentValue(cashFlows({ ...this.portfolio, rules: [] }, [selected]));
    for (const rule of this.of(planned.id).rules) {
      if (rule.kind !== "synergy") continue;
      const finishes = rule.projects.map((id) => (id === planned.id ? planned : spanOf(id))?.finish);
      if (finishes.every((finish) => finish !== undefined))
        value += rule.value * discountFactor(this.portfolio.discounting, Math.max(...finishes));
    }
    return value;
  }
}
