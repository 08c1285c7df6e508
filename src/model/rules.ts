import { periodLabel } from "./calendar";
import type { Calendar, Portfolio, Project, Rule } from "./portfolio";
import { listed } from "./words";
import { exceeds, forEachUse, type SelectedProject } from "./work";

export function isShare({ kind }: Rule): boolean {
  return kind === "at most share" || kind === "at least share";
}

/** Whether a rule is a plain limit on how many of its projects are selected. */
export function isCount({ kind, of }: Rule): boolean {
  return of === undefined && (kind === "at most" || kind === "at least" || kind === "exactly");
}

export function isCap({ kind }: Rule): boolean {
  return kind === "at most" || kind === "at most share" || kind === "exactly";
}

export function isFloor({ kind }: Rule): boolean {
  return kind === "at least" || kind === "at least share" || kind === "exactly";
}

/** Gives the test of whether a rule counts a record. */
export function membershipOf({ projects, options = {} }: Rule): (project: Project) => boolean {
  const ids = new Set(projects);
  return ({ id, option }) => ids.has(id) && (!Object.hasOwn(options, id) || options[id].includes(option!));
}

/** One unit's figure in a column. A blank is 0. */
export function figureIn({ figures }: Project, column: string): number {
  return figures && Object.hasOwn(figures, column) ? figures[column] : 0;
}

/** What is added to the figure of an objective that sums a resource or a column. */
export function constantIn({ constants }: Portfolio, name: string): number {
  return constants && Object.hasOwn(constants, name) ? constants[name] : 0;
}

/** What these projects use of a resource, or else the sum of their column of that name; without a name, their count. */
export function totalOf(
  portfolio: Portfolio,
  selected: readonly SelectedProject[],
  { of, periods }: Pick<Rule, "of" | "periods">,
): number {
  if (of === undefined) return selected.length;
  const wanted = portfolio.resources.findIndex(({ id }) => id === of);
  if (wanted < 0)
    return selected.reduce((sum, { project, amount }) => sum + amount * figureIn(project, of), 0);
  const { first = -Infinity, last = Infinity } = periods ?? {};
  let total = 0;
  const add = (resource: number, period: number, amount: number): void => {
    if (resource === wanted && period >= first && period <= last) total += amount;
  };
  for (const { work } of selected) for (const each of work) forEachUse(portfolio, each, add);
  return total;
}

export interface RuleFigure {
  rule: Rule;
  /** The count or the total of the rule's projects. */
  reached: number;
  /** What that is held to. For a share it is that share of `whole`. */
  limit: number;
  /** For a share: the same figure over all selected projects. */
  whole?: number;
  holds: boolean;
}

/** How a plan stands on each rule, in their order. */
export function ruleFigures(portfolio: Portfolio, selected: readonly SelectedProject[]): RuleFigure[] {
  const byId = new Map(portfolio.rules.length > 0 ? selected.map((each) => [each.project.id, each]) : []);
  return portfolio.rules.map((rule) => {
    const isMember = membershipOf(rule);
    const members = [...new Set(rule.projects)]
      .flatMap((id) => byId.get(id) ?? [])
      .filter(({ project }) => isMember(project));
    const reached = totalOf(portfolio, members, rule) + (rule.done?.listed ?? 0);
    const whole = isShare(rule) ? totalOf(portfolio, selected, rule) + (rule.done?.all ?? 0) : undefined;
    const limit = rule.value * (whole ?? 1);
    const holds =
      rule.kind === "all or none"
        ? reached === 0 || reached === rule.projects.length
        : !(isCap(rule) && exceeds(reached, limit)) && !(isFloor(rule) && exceeds(limit, reached));
    return { rule, reached, limit, whole, holds };
  });
}

/** By their labels or dates, where the calendar has them. */
export function periodsInWords(
  { first, last }: { first: number; last: number },
  calendar?: Calendar,
): string {
  const [from, to] = [first, last].map((period) =>
    calendar ? periodLabel(calendar, period) : String(period),
  );
  const noun = from !== String(first) ? "" : first === last ? "period " : "periods ";
  return `${noun}${from}${first === last ? "" : ` to ${to}`}`;
}

/** `at most 2 of A, B and C`, or `at least 20% of all Capex in period 2 for Kind = Safety`. */
export function ruleInWords(
  rule: Rule,
  names = listed(rule.projects),
  calendar?: Calendar,
  amount: (value: number) => string = String,
): string {
  const { kind, value, of, periods, label = names } = rule;
  if (kind === "all or none") return `${kind} of ${label}`;
  if (of === undefined && !isShare(rule)) return `${kind} ${value} of ${label}`;
  const limit = isShare(rule)
    ? `${kind.replace(" share", "")} ${Number((100 * value).toPrecision(12))}% of all`
    : `${kind} ${amount(value)} of`;
  const when = periods ? ` in ${periodsInWords(periods, calendar)}` : "";
  return `${limit} ${of ?? "projects"}${when} for ${label === "all" ? "all projects" : label}`;
}
