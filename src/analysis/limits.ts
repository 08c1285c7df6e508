import { periodLabel } from "../model/calendar";
import { usagesOf, type Usage } from "../model/measures";
import type { Schedule } from "../model/plan";
import type { Calendar, Portfolio, Resource, Rule } from "../model/portfolio";
import { InputError } from "../model/problem";
import { isCap, isCount, isFloor, isShare, ruleInWords } from "../model/rules";
import { listed } from "../model/words";
import { selectedProjects } from "../model/work";
import { periodsCalled, spanName, yearsOf, type Periods } from "./spans";
import { percentInWords } from "./words";

const MAX_SCALE = 1000;

/** The index of the resource with this ID, in any letter case. */
export function resourceIndex({ resources }: Portfolio, name: string): number {
  const ids = resources.map(({ id }) => id);
  const index = ids.includes(name)
    ? ids.indexOf(name)
    : ids.findIndex((id) => id.toLowerCase() === name.trim().toLowerCase());
  if (index >= 0) return index;
  const choice = ids.length > 0 ? `Choose ${listed(ids, "or")}.` : "This portfolio has none.";
  throw new InputError(`"${name}" is not a resource. ${choice}`);
}

export function withCapacity(portfolio: Portfolio, resource: number, capacity: number[]): Portfolio {
  const { resources } = portfolio;
  return { ...portfolio, resources: resources.with(resource, { ...resources[resource], capacity }) };
}

/** Rules by name: `Rule 1`, `Rule 2`… Those that one cell makes, as `each Region` does, share a name and are varied together. */
export function rulesByName({ rules }: Pick<Portfolio, "rules">): Map<string, Rule[]> {
  const groups = new Map<unknown, Rule[]>();
  for (const rule of rules) {
    const place = rule.places?.value;
    const key = place?.cell ? `${place.sheet ?? place.table}!${place.cell}` : rule;
    if (!groups.get(key)?.push(rule)) groups.set(key, [rule]);
  }
  const named = [...groups.values()].map((group, i): [string, Rule[]] => [`Rule ${i + 1}`, group]);
  return new Map(named.filter(([, [rule]]) => isCap(rule) || isFloor(rule)));
}

/** What can be varied: capacities, or a rule's Value. */
export interface Limit {
  /** `limitCalled` reads it back: `Capex`, `Capex in FY2028`, `Year 1 to Year 3`, `Rule 2`. */
  name: string;
  /** The capacities that are varied, as if they were a resource of their own. */
  resource?: Resource;
  /** The portfolio's resources that they belong to. */
  resources: Resource[];
  /** Where it is not varied over the whole horizon. */
  periods?: Periods;
  /** None for a resource. */
  rules: Rule[];
}

/** A Solver sheet has no periods, and a resource for each year: those whose names differ only in a number or a last letter. */
function seriesIn({ resources, horizon }: Portfolio): Resource[][] {
  const series = new Map<string, Resource[]>();
  for (const resource of horizon === 1 ? resources : []) {
    const stem = resource.id.replace(/\d+|(?<= )[A-Z]$/g, "#");
    series.set(stem, [...(series.get(stem) ?? []), resource]);
  }
  return [...series.values()].filter(({ length }) => length > 1);
}

function limitOver(resources: Resource[], past = 0): Limit {
  const [first] = resources;
  if (resources.length === 1) {
    const resource =
      past > 0 && first.type !== "total" ? { ...first, capacity: first.capacity.slice(past) } : first;
    return { name: first.id, resource, resources, rules: [] };
  }
  const id = `${resources[0].id} to ${resources.at(-1)!.id}`;
  const capacity = resources.map(({ capacity: [amount] }) => amount);
  const unlimited = resources.every((each) => each.unlimited);
  return {
    name: id,
    resource: { id, type: "per period", capacity, unitCost: 0, unlimited },
    resources,
    rules: [],
  };
}

/** The resources, then the years of a Solver sheet together, then the rules. */
export function limitsOf(portfolio: Portfolio): Limit[] {
  const ids = new Set(portfolio.resources.map(({ id }) => id));
  return [
    ...[...portfolio.resources.map((resource) => [resource]), ...seriesIn(portfolio)].map((each) =>
      limitOver(each, (portfolio.planFrom ?? 1) - 1),
    ),
    ...Array.from(rulesByName(portfolio), ([name, rules]) => ({
      name: ids.has(name) ? `${name} of Rules` : name,
      resources: [],
      rules,
    })),
  ];
}

/** Undefined where the limit has no figure of its own for those periods. */
function partOf(portfolio: Portfolio, limit: Limit, periods: Periods): Limit | undefined {
  const { resource, resources } = limit;
  const name = `${limit.name} in ${spanName(portfolio, periods)}`;
  const rules = limit.rules.filter(
    (rule) => rule.periods && rule.periods.first >= periods.first && rule.periods.last <= periods.last,
  );
  if (!resource) return rules.length > 0 ? { name, resources, periods, rules } : undefined;
  if (resource.type === "total" || resources.length > 1) return undefined;
  const capacity = resources[0].capacity.slice(
    Math.max(periods.first, portfolio.planFrom ?? 1) - 1,
    periods.last,
  );
  return { name, resource: { ...resource, capacity }, resources, periods, rules };
}

/** The limit year by year. Empty for one that has a single figure for the whole plan. */
export function yearsOfLimit(portfolio: Portfolio, limit: Limit): Limit[] {
  if (limit.resources.length > 1) return limit.resources.map((resource) => limitOver([resource]));
  const years = yearsOf(portfolio).flatMap((year) => partOf(portfolio, limit, year) ?? []);
  return years.length > 1 ? years : [];
}

function wholeLimitCalled(portfolio: Portfolio, limits: Limit[], text: string): Limit | undefined {
  const plain = text.trim().toLowerCase();
  const cellOf = ({ rules }: Limit): string | undefined => {
    const place = rules.at(0)?.places?.value;
    return place && `${place.sheet ?? place.table}!${place.cell}`.toLowerCase();
  };
  const found =
    limits.find(({ name }) => name === text) ??
    limits.find((limit) => limit.name.toLowerCase() === plain || cellOf(limit) === plain);
  if (found) return found;
  const series = seriesIn(portfolio);
  const named = series.filter(
    (years) => plain === "all years" || years.every(({ id }) => id.toLowerCase().startsWith(`${plain} `)),
  );
  if (named.length === 1) return limitOver(named[0]);
  for (const years of series) {
    const ids = years.map(({ id }) => id.toLowerCase());
    const [first, last] = plain.split(" to ").map((id) => ids.indexOf(id));
    if (first >= 0 && last > first) return limitOver(years.slice(first, last + 1));
  }
  return undefined;
}

/** A year of a Solver sheet goes by the end of its header: `FY2028` for `Capex FY2028`. */
function yearsCalled(years: Resource[], text: string): Limit {
  const ends = text.trim().toLowerCase().split(" to ", 2);
  const [first, last = first] = ends.map((end) =>
    years.findIndex(({ id }) => ` ${id}`.toLowerCase().endsWith(` ${end}`)),
  );
  if (first >= 0 && last >= first) return limitOver(years.slice(first, last + 1));
  const ids = years.map(({ id }) => id);
  throw new InputError(`"${text}" is not a year of this limit. Choose ${listed(ids, "or")}.`);
}

/**
 * By its name in any letter case, or for a rule by the cell that holds its Value, such as `Rules!C4`.
 * `in` and a period, a year or a range may follow.
 */
export function limitCalled(portfolio: Portfolio, text: string): Limit {
  const limits = limitsOf(portfolio);
  const found = wholeLimitCalled(portfolio, limits, text);
  if (found) return found;
  const [, name, when] = /^(.+)\s+in\s+(.+)$/is.exec(text) ?? [];
  const whole = name === undefined ? undefined : wholeLimitCalled(portfolio, limits, name);
  if (whole && whole.resources.length > 1) return yearsCalled(whole.resources, when);
  if (whole) {
    const periods = periodsCalled(portfolio, when);
    if (periods.last < (portfolio.planFrom ?? 1))
      throw new InputError(`${spanName(portfolio, periods)} is past, so its limits cannot be varied.`);
    const part = partOf(portfolio, whole, periods);
    if (part) return part;
    throw new InputError(
      `${limitTitle(whole)} has no limit of its own in ${spanName(portfolio, periods)}, so vary it as a whole.`,
    );
  }
  const kinds = limits.some(({ resource }) => !resource) ? "a resource or a rule" : "a resource";
  const choice =
    limits.length > 0 ? `Choose ${listed(limits.map(limitTitle), "or")}.` : "This portfolio has none.";
  throw new InputError(`"${name ?? text}" is not ${kinds}. ${choice}`);
}

/** As it stands. Of several rules, the first speaks for all. */
export function describeLimit({ resource, rules }: Limit): string {
  if (resource) return limitInWords(resource);
  return `${ruleInWords(rules[0])}${rules.length > 1 ? `, and ${rules.length - 1} more like it` : ""}`;
}

/** `Capex`, or `Rule 2 (at least 120 of CO2 for all projects)`. */
export function limitTitle(limit: Limit): string {
  return limit.resource ? limit.name : `${limit.name} (${describeLimit(limit)})`;
}

/** 100 × 1.1 should be 110, as the user would type it. */
function times(figure: number, scale: number): number {
  return Number((figure * scale).toPrecision(15));
}

/** A count stays whole, and a share at most all. */
function scaledRule(rule: Rule, scale: number): Rule {
  const value = times(rule.value, scale);
  if (!isCount(rule)) return { ...rule, value: isShare(rule) ? Math.min(1, value) : value };
  const round = rule.kind === "at most" ? Math.floor : rule.kind === "at least" ? Math.ceil : Math.round;
  return { ...rule, value: round(value) };
}

/** The portfolio with one limit multiplied: capacities, or a rule's Value. */
export function scaled(portfolio: Portfolio, name: string, scale: number): Portfolio {
  if (!(scale >= 0 && scale <= MAX_SCALE))
    throw new InputError(`A scale must be from 0 to ${MAX_SCALE}, such as 0.9 for 10% less, not ${scale}.`);
  const { resources, periods: { first = 1, last = Infinity } = {}, rules } = limitCalled(portfolio, name);
  if (scale === 1) return portfolio;
  if (resources.length === 0)
    return {
      ...portfolio,
      rules: portfolio.rules.map((rule) => (rules.includes(rule) ? scaledRule(rule, scale) : rule)),
    };
  const vary = (each: number, t: number): number => (t + 1 >= first && t < last ? times(each, scale) : each);
  return {
    ...portfolio,
    resources: portfolio.resources.map((each) =>
      resources.includes(each) ? { ...each, capacity: each.capacity.map(vary) } : each,
    ),
  };
}

export function sumOf(figures: readonly number[]): number {
  return figures.reduce((sum, figure) => sum + figure, 0);
}

export function usage(portfolio: Portfolio, schedule: Schedule, resource: number): Usage[] {
  return usagesOf(portfolio, selectedProjects(portfolio, schedule))[resource];
}

/** An amount as it was typed, without the dust of arithmetic. */
export function amountInWords(amount: number): string {
  return amount.toLocaleString("en-GB", { maximumSignificantDigits: 10 });
}

/** `300 a period`, `200 to 400 a period, carried over`, `900 in all`. */
export function limitInWords({
  type,
  capacity,
  interest,
  reinvest,
}: Pick<Resource, "type" | "capacity" | "interest" | "reinvest">): string {
  if (type === "total") return `${amountInWords(capacity[0])} in all`;
  const sorted = capacity.toSorted((a, b) => a - b);
  const range = [...new Set([sorted[0], sorted.at(-1)!])].map(amountInWords).join(" to ");
  if (capacity.length === 1) return range;
  const carried = `, carried over${interest ? ` at ${percentInWords(interest)} interest` : ""}`;
  const earned = reinvest ? `, plus ${percentInWords(reinvest)} of earnings` : "";
  return `${range} a period${type === "carry over" ? carried : ""}${earned}`;
}

/** `periods 1 to 3 and 7`, or `2027 Q1 to 2027 Q3`. The periods are in order. */
export function whenInWords(calendar: Calendar, periods: readonly number[]): string {
  const label = (period: number): string => periodLabel(calendar, period);
  const firsts = periods.filter((period, j) => periods[j - 1] !== period - 1);
  const lasts = periods.filter((period, j) => periods[j + 1] !== period + 1);
  const words = listed(firsts.map((first, j) => [...new Set([first, lasts[j]])].map(label).join(" to ")));
  return label(periods[0]) === String(periods[0]) ? `period${periods.length > 1 ? "s" : ""} ${words}` : words;
}
