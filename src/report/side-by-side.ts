// Scenarios as the rows of a comparison.
import { byId, difference } from "../analysis/changes";
import { amountInWords, limitInWords, sumOf } from "../analysis/limits";
import type { Forced, Scenario } from "../analysis/scenarios";
import { spanName } from "../analysis/spans";
import { percentInWords, withChoice } from "../analysis/words";
import { periodLabel } from "../model/calendar";
import { optionsById } from "../model/options";
import { periodsInWords } from "../model/rules";
import { capitalised } from "../model/words";
import { runsOf } from "./builder";
import { guessesInWords } from "./reading-words";
import { spanInWords, statusInWords } from "./wording";

/** One row of the comparison, with a cell for each scenario. */
export interface ScenarioLine {
  label: string;
  cells: (string | number)[];
}

/** What each rule limits, and its limit. Two rules on the same thing, such as a floor and a cap, share a line. */
function rulesOf({ rules = [], calendar }: Scenario): Map<string, string> {
  const limits = new Map<string, string>();
  for (const { kind, value, of = "Projects", periods, label } of rules) {
    const when = periods ? ` in ${periodsInWords(periods, calendar)}` : "";
    const subject = `${of}${when} for ${label === "all" ? "all projects" : label}`;
    const limit = kind.endsWith(" share")
      ? kind.replace("share", percentInWords(value))
      : `${kind} ${amountInWords(value)}`;
    limits.set(subject, limits.has(subject) ? `${limits.get(subject)}, ${limit}` : capitalised(limit));
  }
  return limits;
}

/** A line for each stretch of periods in which the scenarios give a resource different limits. */
function changedPeriods(scenarios: readonly Scenario[], id: string): ScenarioLine[] {
  const capacities = scenarios.map(
    ({ limits }) => limits.find((each) => each.id === id && each.type !== "total")?.capacity ?? [],
  );
  const longest = scenarios.reduce((a, b) => (b.horizon > a.horizon ? b : a));
  const byPeriod = Array.from({ length: longest.horizon }, (_, t) =>
    scenarios.map(({ terms }, j) =>
      t + 1 < (terms?.planFrom ?? 1) ? "Past" : (capacities[j][t] ?? "Not planned"),
    ),
  );
  return runsOf(byPeriod.map(String)).flatMap(({ start, length }) => {
    const figures = new Set(byPeriod[start].filter((cell) => typeof cell === "number"));
    if (figures.size < 2 || length === longest.horizon) return [];
    const when = spanName(longest, { first: start + 1, last: start + length });
    const each = length > 1 ? " a period" : "";
    return {
      label: `${id} in ${when}`,
      cells: byPeriod[start].map((cell) => (typeof cell === "number" ? amountInWords(cell) + each : cell)),
    };
  });
}

/** Only those that differ among the scenarios that record them. */
function countLines(scenarios: readonly Scenario[]): ScenarioLine[] {
  const counts = scenarios.map((each) => each.terms && rulesOf({ ...each, rules: each.terms.counts }));
  return [...new Set(counts.flatMap((each) => [...(each?.keys() ?? [])]))].flatMap((label) => {
    const said = counts.map((each) => each && (each.get(label) ?? "No limit"));
    return new Set(said.filter(Boolean)).size > 1
      ? { label, cells: said.map((words) => words ?? "Not recorded") }
      : [];
  });
}

function forcedInWords({ calendar }: Scenario, options: Forced[] = []): string {
  const open = options.find(({ status }) => status !== "never");
  if (!open) return options.length > 0 ? "Ruled out" : "Optional";
  const { status, underWay, earliestStart = 1, latestStart } = open;
  if (underWay || status === "optional") return underWay ? "Under way" : "Optional";
  return earliestStart === latestStart
    ? `Mandatory, from ${periodLabel(calendar, latestStart)}`
    : "Mandatory";
}

/** The projects that are forced in some scenarios, and not in the same way in the others. */
function forcedLines(scenarios: readonly Scenario[]): ScenarioLine[] {
  const forced = scenarios.map(({ terms }) => terms && optionsById(terms.projects));
  const offered = scenarios.map(({ projects }) => byId(projects));
  return [...byId(scenarios.flatMap((each) => each.projects)).values()].flatMap(({ id, name }) => {
    const said = scenarios.map((each, j) =>
      forced[j] && offered[j].has(id) ? forcedInWords(each, forced[j].get(id)) : undefined,
    );
    const cells = said.map((words, j) => words ?? (forced[j] ? "Not listed" : "Not recorded"));
    return new Set(said.filter(Boolean)).size > 1 ? { label: `Status of ${name ?? id}`, cells } : [];
  });
}

/** In all, and year by year. */
function spendLines(scenarios: readonly Scenario[]): ScenarioLine[] {
  const name = scenarios.find(({ spend }) => spend)?.spend!.name;
  const labels = [...new Set(scenarios.flatMap(({ spend }) => spend?.years.map(({ label }) => label) ?? []))];
  const line = (label: string, isCounted: (year: string) => boolean): ScenarioLine => ({
    label,
    cells: scenarios.map(({ spend, terms }) => {
      const years = spend?.years.filter((year) => isCounted(year.label)) ?? [];
      return years.length > 0
        ? sumOf(years.map(({ amount }) => amount))
        : !terms
          ? "Not recorded"
          : spend
            ? "Not planned"
            : 0;
    }),
  });
  if (!name) return [];
  const years =
    labels.length > 1 ? labels.map((label) => line(`Spend in ${label}`, (year) => year === label)) : [];
  return [line(name === "Spend" ? "Spend in all" : `Spend in all (${name})`, () => true), ...years];
}

/** A difference between two searches' plans may be down to the searches. */
function certaintyLines(scenarios: readonly Scenario[]): ScenarioLine[] {
  const isProven = scenarios.map(({ plan }) => plan.status === "optimal");
  const cells = isProven.map((is, j) => (j === 0 ? "" : is && isProven[0] ? "Exact" : "About"));
  return cells.includes("About") ? [{ label: "That difference is", cells }] : [];
}

function sureInWords({ guesses, ...scenario }: Scenario): string {
  const status = capitalised(statusInWords(scenario, scenario.plan));
  return guesses
    ? `${status}${scenario.plan.status === "optimal" ? ", but" : ";"} ${guessesInWords(guesses)}`
    : status;
}

/** The figures and limits of each scenario, and every project that any of them selects: first those on which they differ. */
export function sideBySide(
  scenarios: readonly Scenario[],
): Record<"figures" | "spend" | "limits" | "differing" | "shared", ScenarioLine[]> {
  const line = (label: string, cell: (scenario: Scenario, j: number) => string | number): ScenarioLine => ({
    label,
    cells: scenarios.map(cell),
  });
  const resources = byId(scenarios.flatMap(({ limits }) => limits));
  const offered = scenarios.map(({ projects }) => byId(projects));
  const spans = scenarios.map(({ plan }) => byId(plan.projects));
  const projects = [...byId(scenarios.flatMap((each) => each.projects)).values()]
    .filter(({ id }) => spans.some((each) => each.has(id)))
    .map(({ id, name }) =>
      line(name ? `${id}: ${name}` : id, ({ calendar }, j) =>
        spans[j].has(id)
          ? withChoice(spanInWords(calendar, spans[j].get(id)!), spans[j].get(id))
          : offered[j].has(id)
            ? "Left out"
            : "Not listed",
      ),
    );
  const rules = scenarios.map(rulesOf);
  const totals = new Set(scenarios.flatMap(({ plan }) => Object.keys(plan.totals ?? {})));
  return {
    figures: [
      line("NPV", ({ plan }) => plan.npv),
      line("Against the first", ({ plan }) => difference(scenarios[0].plan.npv, plan.npv)),
      ...certaintyLines(scenarios),
      ...Array.from(totals, (of) => line(of, ({ plan }) => plan.totals?.[of] ?? "Not an objective")),
      ...(scenarios.some(({ plan }) => plan.changeCosts)
        ? [line("Change costs", ({ plan }) => plan.changeCosts?.cost ?? 0)]
        : []),
      line("Projects", ({ plan }) => plan.projects.length),
      line("Finish", ({ plan }) => plan.finish),
      line("Objective", ({ objectives }) => objectives.join(", ")),
      line("How sure", sureInWords),
      line("Saved (UTC)", ({ savedAt }) => savedAt.slice(0, 16).replace("T", " ")),
    ],
    spend: spendLines(scenarios),
    limits: [
      line("Horizon", ({ horizon }) => horizon),
      line("Discount rate", ({ discounting: { rate, factors } }) =>
        factors ? "By factors" : `${Number((rate * 100).toPrecision(10))}%`,
      ),
      ...[
        line("Plan from", ({ calendar, terms }) =>
          terms?.planFrom ? periodLabel(calendar, terms.planFrom) : "The beginning",
        ),
        line("Discounting", ({ discounting }) => discounting.convention),
        line("Estimate", ({ terms }) => terms?.estimate.kind ?? "Not recorded"),
      ].filter(({ cells }) => new Set(cells.filter((cell) => cell !== "Not recorded")).size > 1),
      ...[...resources.keys()].flatMap((id) => [
        line(id, ({ limits, terms }) => {
          const limit = limits.find((each) => each.id === id);
          const past = limit?.type === "total" ? 0 : (terms?.planFrom ?? 1) - 1;
          return limit ? limitInWords({ ...limit, capacity: limit.capacity.slice(past) }) : "No limit";
        }),
        ...changedPeriods(scenarios, id),
      ]),
      ...Array.from(new Set(rules.flatMap((each) => [...each.keys()])), (subject) =>
        line(subject, (_, j) => rules[j].get(subject) ?? "No limit"),
      ),
      ...countLines(scenarios),
      ...forcedLines(scenarios),
    ],
    differing: projects.filter(({ cells }) => new Set(cells).size > 1),
    shared: projects.filter(({ cells }) => new Set(cells).size === 1),
  };
}
