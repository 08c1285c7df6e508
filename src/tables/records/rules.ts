import type { Project, Rule } from "../../model/portfolio";
import { isShare } from "../../model/rules";
import { parseWhen } from "../cells/dates";
import { fold, quoted, wordFor } from "../cells/text";
import type { ProjectList } from "./project-list";
import type { Entry } from "../table/entry";
import type { Row, Table } from "../table/table";
import type { Timeline } from "../time/timeline";
import { ALL, readMembers } from "./members";
import type { Sums } from "./sums";
import { RULE_KINDS } from "../vocabulary/keywords";

const SIGNS = new Map<string, Rule["kind"]>([
  ["<=", "at most"],
  ["≤", "at most"],
  [">=", "at least"],
  ["≥", "at least"],
  ["=", "exactly"],
]);
const COUNT_WORDS = ["one", "two", "three"];

/** Reads a rule that holds its own count, such as `at most 2 of` or `mutually exclusive`. */
function countedRule(text: string): { kind: Rule["kind"]; count: number } | undefined {
  if (/^(?:mutually )?exclusive$/i.test(text)) return { kind: "at most", count: 1 };
  const [, words = "", count] = /^(.{1,20}?) ?(\d+|one|two|three)(?: of)?$/i.exec(text) ?? [];
  const kind = SIGNS.get(words) ?? wordFor(words, RULE_KINDS);
  if (!kind || kind === "synergy" || kind === "all or none" || kind.endsWith("share")) return undefined;
  return { kind, count: COUNT_WORDS.indexOf(count.toLowerCase()) + 1 || Number(count) };
}

/** A rule before the horizon is known. With `isEach` it holds in each period. */
export type TimedRule = Rule & { isEach?: boolean };

/** The projects, with their rows where they have any, and what rules may add up. */
interface Scope {
  list: ProjectList & { rows?: ReadonlyMap<Project, Row> };
  table?: Table;
  sums: Sums;
  timeline: Timeline;
}

function readPeriods(entry: Entry, timeline: Timeline): Pick<TimedRule, "periods" | "isEach"> | undefined {
  if (entry.empty || /^(?:all|total|whole (?:plan|horizon))$/i.test(entry.text)) return {};
  if (/^(?:each|every|per)(?: (?:period|year|quarter|month|week|day))?$/i.test(entry.text))
    return { isEach: true };
  const ends = parseWhen(entry.cell)
    ? [entry]
    : entry.text.split(/\s+to\s+|\s*[-–]\s*/i).map((text) => entry.holding(text));
  const [first, last] = [timeline.period(ends[0], "first"), timeline.period(ends.at(-1)!, "last")];
  if (first === undefined || last === undefined) return undefined;
  if (ends.length <= 2 && first >= 1 && first <= last) return { periods: { first, last } };
  return entry.error(
    "bad-periods",
    `In is ${quoted(entry.text)}. Type a period, a range such as 1 to 3, or each.`,
  );
}

/** What a rule limits: one thing, or for each year of a run whose years are fixed, that year's column. */
function readSummed(
  of: Entry,
  during: Entry,
  { sums, timeline }: Scope,
): Pick<TimedRule, "of" | "periods" | "isEach">[] {
  const summed = of.empty ? undefined : sums.find(of.text);
  if (typeof summed === "string") return of.error("unknown-name", summed) ?? [];
  const isWhole = during.empty || /^(?:all|total|whole (?:plan|horizon))$/i.test(during.text);
  if (isWhole) return [summed ? { of: sums.nameOf(summed) } : {}];
  const run = summed && !("resource" in summed) && summed.isRun ? summed : undefined;
  if (!run && !(summed && "resource" in summed && summed.resource.type !== "total"))
    return (
      during.error(
        "bad-periods",
        `In is for a resource that is used period by period, which ${summed ? of.text : "a count of projects"} is not. Clear this cell.`,
      ) ?? []
    );
  const headed =
    run?.columns.findIndex(({ header }) => ` ${fold(header)} `.includes(` ${fold(during.text)} `)) ?? -1;
  const when =
    headed >= 0 ? { periods: { first: headed + 1, last: headed + 1 } } : readPeriods(during, timeline);
  if (!run || !when) return when ? [{ of: sums.nameOf(summed!), ...when }] : [];
  if (when.isEach)
    return run.columns.map((column) => ({ of: sums.of(`${run.name} in ${column.header}`, [column]) }));
  return [
    {
      of: sums.of(
        `${run.name} in ${during.text}`,
        run.columns.slice(when.periods!.first - 1, when.periods!.last),
      ),
    },
  ];
}

function readValue(
  entry: Entry,
  kind: Rule["kind"],
  isCount: boolean,
  count: number | undefined,
): number | undefined {
  if (kind === "all or none") return 0;
  const range = kind.endsWith("share")
    ? { min: 0, max: 1 }
    : isCount && kind !== "synergy"
      ? { min: 0, whole: true }
      : {};
  const value = entry.number(range);
  if (count !== undefined && value !== undefined && value !== count)
    entry.error("rule-disagrees", `The rule says ${count}, but its Value is ${value}. Make them agree.`);
  const wanted =
    kind === "synergy"
      ? "what is earned when all its projects are selected."
      : `${kind} how ${isCount ? "many of its projects" : "much"}?`;
  if (entry.empty && count === undefined)
    entry.error(
      "missing-figure",
      `${kind === "synergy" ? "A synergy" : "This rule"} needs a Value: ${wanted}`,
    );
  return value ?? count;
}

/** What a rule's projects came to in the periods that are past: a figure or, for `each Region`, `Region = North: 120; Region = South: 80`. */
function readSoFar(entry: Entry, labels: (string | undefined)[]): number[] {
  if (entry.empty || (labels.length === 1 && !entry.text.includes(":")))
    return labels.map(() => entry.number() ?? 0);
  const items = entry.text.split(";").map((item) => /^(.+):([^:]+)$/.exec(item.trim()));
  if (items.includes(null))
    entry.error(
      "not-a-number",
      `This rule holds for several groups, so type So far for each, as in "${labels[0]}: 120; …".`,
    );
  return labels.map((label = "") => {
    const figure = items.find((item) => item && fold(item[1]) === fold(label))?.[2];
    return figure === undefined ? 0 : (entry.holding(Number(figure) || figure).number() ?? 0);
  });
}

/** The past comes off a limit on a sum, and counts on both sides of a share. */
function withSoFar(table: Table, row: Row, rules: TimedRule[]): TimedRule[] {
  const [entry, whole] = [table.at(row, "So far"), table.at(row, "All so far")];
  if (entry.empty && whole.empty) return rules;
  if (rules.some(({ of, isEach }) => of === undefined || isEach)) {
    (entry.empty ? whole : entry).warn(
      "unused-column",
      "What is so far is not used, as it is not for a count of projects, nor for each period.",
    );
    return rules;
  }
  const [figures, all] = [
    readSoFar(
      entry,
      rules.map(({ label }) => label),
    ),
    whole.number() ?? 0,
  ];
  return rules.map((rule, i) =>
    !isShare(rule)
      ? { ...rule, value: rule.value - figures[i] }
      : all || figures[i]
        ? { ...rule, done: { listed: figures[i], all } }
        : rule,
  );
}

export function readRules(table: Table | undefined, scope: Scope): TimedRule[] {
  return (table?.rows ?? []).flatMap((row) => {
    if (table!.isAside(row)) return [];
    const [ruleEntry, listEntry, valueEntry, of, during] = ["Rule", "Projects", "Value", "Of", "In"].map(
      (field) => table!.at(row, field),
    );
    const counted = countedRule(ruleEntry.text);
    const kind = ruleEntry.empty
      ? ruleEntry.error(
          "missing-rule",
          `This row has no Rule. Type one of: ${Object.keys(RULE_KINDS).join(", ")}.`,
        )
      : (counted?.kind ?? SIGNS.get(ruleEntry.text) ?? ruleEntry.choice(RULE_KINDS));
    const groups = readMembers(listEntry, scope.list, scope.table, scope.list.rows);
    if (!kind) return [];
    const isLimit = kind !== "synergy" && kind !== "all or none";
    if (!isLimit && !of.empty)
      of.error("rule-disagrees", `A rule of the kind ${kind} has no Of. Clear this cell.`);
    const summed = isLimit ? readSummed(of, during, scope) : [{}];
    const value = readValue(valueEntry, kind, of.empty, counted?.count);
    if (value === undefined) return [];
    const short =
      of.empty &&
      (kind === "at least" || kind === "exactly") &&
      groups.find(({ projects }) => value > projects.length);
    if (short)
      valueEntry.warn(
        "impossible-rule",
        `No plan can have ${kind} ${value} of ${short.projects.length} projects.`,
      );
    const places = { row: ruleEntry.place, value: valueEntry.place };
    const isSum = !of.empty || kind.endsWith("share");
    const named = isSum && ALL.test(listEntry.text) && { label: "all" };
    const rules = groups.flatMap((members) =>
      summed.map((what) => ({ kind, ...named, ...members, value, ...what, places })),
    );
    return withSoFar(table!, row, rules);
  });
}

/** One rule for each period where it says so, and none that reaches past the horizon. */
export function withinHorizon({ isEach, ...rule }: TimedRule, horizon: number): Rule[] {
  if (isEach)
    return Array.from({ length: horizon }, (_, t) => ({ ...rule, periods: { first: t + 1, last: t + 1 } }));
  if (!rule.periods || rule.periods.first > horizon) return rule.periods ? [] : [rule];
  return [{ ...rule, periods: { ...rule.periods, last: Math.min(horizon, rule.periods.last) } }];
}

/** The rule of a line such as `Max projects | 3`. */
export function maxProjectsRule(entry: Entry | undefined, { projects }: ProjectList): Rule[] {
  const value = entry?.number({ min: 0, whole: true });
  if (!entry || value === undefined) return [];
  const places = { row: entry.place, value: entry.place };
  return [{ kind: "at most", projects: [...new Set(projects.map(({ id }) => id))], value, places }];
}
