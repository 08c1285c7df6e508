// Whether two portfolios ask the same question, however each was typed.
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { periodLabel } from "../model/calendar";
import { keyOf, titleOf } from "../model/options";
import type { Demand, Mode, Portfolio, Project, Rule } from "../model/portfolio";
import { ruleInWords } from "../model/rules";
import { exceeds } from "../model/work";
import { sumOf } from "./limits";

/** They say where and how things were typed. */
const DESCRIPTIVE = new Set([
  ...["places", "capacityPlaces", "cellScales", "presentation", "calendar"],
  ...["name", "label", "underWay", "unlimited"],
]);

const FIELD_WORDS: Record<string, string> = {
  npv: "NPV",
  npvPeriod: "start that the NPV is for",
  npvIfNotDone: "NPV if not done",
  tasks: "duration or use of resources",
  after: "links",
  cashProfile: "cash flows",
  discounting: "discounting",
  amounts: "amount",
  risks: "low and high spend",
  planFrom: "first period to plan",
};

const wordsFor = (field: string): string =>
  FIELD_WORDS[field] ?? field.replace(/[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);

function differingFields(a: object, b: object): string[] {
  const [left, right] = [a, b] as Record<string, unknown>[];
  return Object.keys({ ...a, ...b }).filter((key) => !DESCRIPTIVE.has(key) && !isSame(left[key], right[key]));
}

/** But for rounding, and for what is only descriptive. */
export function isSame(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a === "number" && typeof b === "number")
    return Math.abs(a - b) <= 1e-11 * Math.max(1, Math.abs(a), Math.abs(b));
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  return differingFields(a, b).length === 0;
}

export const withoutLastZeros = (amounts: readonly number[]): number[] =>
  amounts.slice(0, amounts.findLastIndex(Boolean) + 1);

/** Undefined where it takes nothing. */
export function plainDemand(demand: Demand | undefined): Demand | undefined {
  if (!demand || !("profile" in demand))
    return demand && ("spread" in demand ? demand.spread : demand.amount) ? demand : undefined;
  const profile = withoutLastZeros(demand.profile);
  return profile.length > 0 ? { ...demand, profile } : undefined;
}

const plainMode = (mode: Mode): Mode => ({
  ...mode,
  demands: mode.demands
    .flatMap((demand) => plainDemand(demand) ?? [])
    .sort((a, b) => a.resource - b.resource),
});

function plainProject({ horizon }: Portfolio, project: Project): Partial<Project> {
  const {
    status,
    baselineStart,
    changeCost,
    npvIfNotDone,
    earliestStart = 1,
    latestStart = Infinity,
  } = project;
  if (status === "never") return { status, baselineStart, changeCost, npvIfNotDone };
  return {
    ...project,
    earliestStart,
    latestStart: Math.min(latestStart, horizon + 1),
    npvPeriod: project.npv === 0 ? 1 : (project.npvPeriod ?? 1),
    benefits: withoutLastZeros(project.benefits),
    cashProfile: withoutLastZeros(project.cashProfile),
    tasks: project.tasks.map((task) => ({ ...task, modes: task.modes.map(plainMode) })),
  };
}

function projectDifferences(wanted: Portfolio, got: Portfolio): string[] {
  const others = new Map(got.projects.map((project) => [keyOf(project), project]));
  const differing = wanted.projects.flatMap((project) => {
    const other = others.get(keyOf(project));
    others.delete(keyOf(project));
    if (!other) return `whether ${titleOf(project)} is a project to plan`;
    const fields = differingFields(plainProject(wanted, project), plainProject(got, other));
    return (fields.includes("status") ? ["status"] : fields).map(
      (field) => `the ${wordsFor(field)} of ${titleOf(project)}`,
    );
  });
  return [
    ...differing,
    ...Array.from(others.values(), (each) => `whether ${titleOf(each)} is a project to plan`),
  ];
}

function resourceDifferences(wanted: Portfolio, got: Portfolio): string[] {
  if (
    !isSame(...([wanted, got].map(({ resources }) => resources.map(({ id }) => id)) as [string[], string[]]))
  )
    return ["which resources there are"];
  return wanted.resources.flatMap(({ capacity, ...resource }, k) => {
    const { capacity: read, ...other } = got.resources[k];
    // What stands for no limit grows and shrinks with the work.
    const [ample, otherAmple] = [capacity, read].map((each) => Math.max(...each));
    const isOpen = (t: number): boolean =>
      Boolean(resource.unlimited && other.unlimited) && capacity[t] === ample && read[t] === otherAmple;
    const when = (t: number): string =>
      capacity.length > 1 ? ` in ${periodLabel(wanted.calendar, t + 1)}` : "";
    return [
      ...capacity.flatMap((each, t) =>
        isSame(each, read[t]) || isOpen(t) ? [] : `the limit on ${resource.id}${when(t)}`,
      ),
      ...differingFields(resource, other).map((field) => `the ${wordsFor(field)} of ${resource.id}`),
    ];
  });
}

/** A cap on all use of a resource says nothing where its limits by period add up to no more. */
function tellingRules({ rules, resources }: Portfolio): Rule[] {
  return rules.filter(({ kind, of, periods, value, label }) => {
    const resource =
      kind === "at most" && !periods && label === "all" ? resources.find(({ id }) => id === of) : undefined;
    const isPlain = resource && !resource.interest && !resource.reinvest && !resource.unlimited;
    return !isPlain || exceeds(sumOf(resource.capacity), value);
  });
}

/** In any order. */
function ruleDifferences(wanted: Portfolio, got: Portfolio): string[] {
  const unmatched = tellingRules(got);
  const missing = tellingRules(wanted).filter((rule) => {
    const at = unmatched.findIndex((other) => isSame(rule, other));
    if (at >= 0) unmatched.splice(at, 1);
    return at < 0;
  });
  const inWords = (rule: Rule): string => `the rule of ${ruleInWords(rule, undefined, wanted.calendar)}`;
  return (missing.length > 0 ? missing : unmatched).map(inWords);
}

/** Each as a phrase, such as `the limit on Capex in FY2029`. None where they are the same. */
export function differences(wanted: Portfolio, got: Portfolio): string[] {
  const apart = { projects: undefined, resources: undefined, rules: undefined };
  return [
    ...differingFields({ ...wanted, ...apart }, { ...got, ...apart }).map(
      (field) => `the ${wordsFor(field)}`,
    ),
    ...projectDifferences(wanted, got),
    ...resourceDifferences(wanted, got),
    ...ruleDifferences(wanted, got),
  ];
}

/** Equal for two portfolios that ask the same question, but for a rare tie in rounding. */
export function questionOf(portfolio: Portfolio): string {
  const projects = portfolio.projects.map((project) => [keyOf(project), plainProject(portfolio, project)]);
  const text = JSON.stringify({ ...portfolio, projects }, (key, value: unknown) => {
    if (typeof value === "number") return Number(value.toPrecision(12));
    if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
    const isUsers = ["figures", "constants", "options"].includes(key);
    const entries = Object.entries(value).filter(([field]) => isUsers || !DESCRIPTIVE.has(field));
    return Object.fromEntries(entries.sort(([a], [b]) => (a < b ? -1 : 1)));
  });
  return bytesToHex(sha256(utf8ToBytes(text)));
}
