// Warnings about input that can be read, but probably does not say what its author meant.
import type { Portfolio, Project } from "../model/portfolio";
import { neverSelectable } from "../model/selectable";
import { splitList } from "./cells/links";
import { closest, quoted } from "./cells/text";
import type { Entry } from "./entry";
import { FIELDS } from "./fields";
import type { Names } from "./names";
import type { Tables } from "./open";
import type { Problems } from "./problems";
import { moneyUnitOf, type ResourceRow } from "./resources";
import { isYearColumn } from "./series";
import { holdsFigures } from "./spend";
import type { Row, Table } from "./table";

export const LIKE_A_RESOURCE =
  /cost|capex|opex|budget|spend|invest|outlay|capital|expenditure|fte|staff|headcount|hours|effort|engineers|cash/;

/** Headers that read as a rule of the plan, with the way to state that rule. */
const LIKE_A_RULE: [RegExp, string][] = [
  [/exclusi|alternative|eitheror/, 'list the rival projects under Excludes, or add an "at most" rule'],
  [/depend[es]|prerequisite|predecessor/, "list the projects that are needed under Requires or After"],
  [/mandatory|compulsory|mustdo|musthave/, "head it Status, and type must or optional"],
  [/^(?:fixed|planned)?start(?:year|quarter|month|period|date)?$/, "head it Earliest start or Latest start"],
];

/** A column of other projects' IDs is a kind of link, under a header that we do not know. */
export function checkSpareLinks(table: Table, names: Names<Project>): void {
  for (const column of table.spare.filter(({ match }) => !match)) {
    const rows = table.rows.filter((row) => !table.at(row, column).empty);
    const namesOther = (row: Row): boolean => {
      const other = names.find(splitList(table.at(row, column).text)[0] ?? "");
      // Numbers are as likely to be ranks or amounts.
      return other !== undefined && !/^\d+$/.test(other.id) && other.id !== table.at(row, table.key).text;
    };
    if (rows.length > 0 && rows.every(namesOther))
      table
        .heading(column)
        .warn(
          `The column ${quoted(column.header)} names other projects, but is not used. To use it, head it Requires, After or Excludes.`,
        );
  }
}

/** Speaks of the columns that are not used, where that looks like a slip. `supplies` are the resources and skills. */
export function checkSpareColumns(table: Table, supplies: string[], isLimited: boolean): void {
  const hasDemands = table.name === "Projects" || table.name === "Tasks";
  const taken = new Set(table.columns.map(({ meaning }) => meaning));
  const wanted = [...Object.keys(FIELDS[table.name]), ...(hasDemands ? supplies : [])].filter(
    (name) => !taken.has(name),
  );
  for (const column of table.spare) {
    if (column.match || !table.hasEntries(column)) continue;
    const { header, key, words } = column;
    const heading = table.heading(column);
    const within = wanted.find(
      (name) =>
        !/^(?:Name|Project|Task|Mode|Type|Summary|Active|WBS)$/.test(name) &&
        ` ${words} `.includes(` ${name.toLowerCase()} `),
    );
    const near = closest(words, wanted) ?? (table.column("Resource names") ? undefined : within);
    const isYear = table.name === "Projects" && isYearColumn(table, column);
    const remedy = table.name === "Projects" && LIKE_A_RULE.find(([like]) => like.test(key))?.[1];
    if (remedy && !closest(words, wanted))
      heading.warn(`The column ${quoted(header)} is not used. If the plan must keep to it, ${remedy}.`);
    else if (near) heading.warn(`The column ${quoted(header)} is not used. Did you mean ${quoted(near)}?`);
    else if (!holdsFigures(table, column)) continue;
    else if (isYear && !isLimited)
      heading.error(
        `${quoted(header)} looks like a year's spend, but nothing limits it. Add a last row called Budget, with the limit under each year, or a Resources table that names the resource. If these are cash flows, head them Cash flow 1, Cash flow 2 and so on.`,
        "no limit",
      );
    else if (table.name === "Projects" && (isYear || !isLimited || LIKE_A_RESOURCE.test(key)))
      heading.warn(
        `The column ${quoted(header)} is not used. To limit it, add a row for it to Resources; to count it as value, include it in NPV or Benefit.`,
        isYear ? "years" : undefined,
      );
    else if (table.name === "Tasks" && !table.column("Resource names") && LIKE_A_RESOURCE.test(key))
      heading.warn(
        `The column ${quoted(header)} is not used. To limit it, add a row for it to Resources; to count it as money, head it Cash flow, with costs negative.`,
      );
    else if (
      ["Resources", "Profiles", "Benefits"].includes(table.name) &&
      !/total|sum|^id$|cost|rate/.test(key)
    )
      heading.warn(
        `The column ${quoted(header)} is not used, as its header is not a period. Periods are headed 1, 2, 3, or FY2027, Q1 2027 or a date.`,
        "not a period",
      );
  }
}

/** Only capacities are converted, so say where the headers state different units of money. */
export function checkMoneyUnits(
  { Projects, Tasks, Profiles, Benefits, Rules }: Tables,
  resources: ResourceRow[],
): void {
  const stated = [Projects, Tasks, Profiles, Benefits, Rules].flatMap((table) =>
    (table?.columns ?? [])
      .filter(({ meaning }) => meaning !== null)
      .map((column) => ({ ...column.units, entry: table!.heading(column), text: column.header })),
  );
  const named = (entry: Entry): string => (entry.column === entry.table.key.index ? entry.text : entry.label);
  const all = [
    ...stated,
    ...resources
      .filter(({ converted }) => !converted)
      .map(moneyUnitOf)
      .map((unit) => ({ ...unit, text: named(unit.entry) })),
  ].filter(({ scale }) => scale);
  const withCurrency = all.find(({ currency }) => currency);
  for (const { scale, currency, entry, text } of all) {
    const other =
      scale !== all[0].scale
        ? all[0]
        : currency && currency !== withCurrency!.currency
          ? withCurrency
          : undefined;
    if (other)
      entry.warn(
        `${quoted(text)} and ${quoted(other.text)} are in different ${other.scale === scale ? "currencies" : "scales"}. Figures are used as they stand, so put all money in one unit.`,
        `units ${scale} ${currency}`,
      );
  }
}

export function hasMoney({ projects, rules, resources }: Portfolio): boolean {
  return (
    projects.some(
      ({ benefit, npv, benefits, cashProfile, tasks }) =>
        benefit ||
        npv ||
        benefits.some(Boolean) ||
        cashProfile.some(Boolean) ||
        tasks.some(({ modes }) => modes.some(({ cashFlow }) => cashFlow)),
    ) ||
    rules.some(({ kind }) => kind === "synergy") ||
    resources.some(({ unitCost }) => unitCost)
  );
}

/** For a portfolio that was read without error. */
export function checkSense(portfolio: Portfolio, tables: Tables, problems: Problems): void {
  const { projects, resources, objectives, rules, places } = portfolio;
  const corner = (tables.Projects ?? tables.Tasks)!.corner.place;
  const modes = projects.flatMap(({ tasks }) => tasks.flatMap((task) => task.modes));
  const used = new Set(modes.flatMap(({ demands }) => demands.map(({ resource }) => resource)));
  resources.forEach(({ id, places }, index) => {
    if (!used.has(index))
      problems.warn(
        places!.row!,
        `Nothing uses ${id}. If something should, give it a column headed ${quoted(id)} in Projects or Tasks.`,
        resources.length > 20 ? "unused" : undefined,
      );
  });
  if (portfolio.people.length > 0 && modes.every(({ crew }) => crew.length === 0))
    tables.People!.corner.warn(
      "No work needs any of these people. Give Tasks a column for each skill, with the number of people needed.",
    );
  if (objectives.includes("NPV") && !hasMoney(portfolio))
    problems.warn(
      places?.objective ?? corner,
      "No project has a value, so every plan has an NPV of 0. Add an NPV or Benefit column, or set Objective to Finish.",
    );
  const isForced =
    projects.some(({ status }) => status === "must") ||
    rules.some(({ kind, value }) => (kind === "at least" || kind === "exactly") && value > 0);
  if (!objectives.includes("NPV") && !isForced)
    problems.warn(
      places?.objective ?? corner,
      "No project is a must, so the best plan for this objective is to do nothing. Set the Status of those to be scheduled to must.",
    );
  if (
    tables.Tasks &&
    tables.Tasks.rows.length > 1 &&
    !tables.Tasks.column("Predecessors") &&
    !tables.Tasks.column("Successors")
  )
    tables.Tasks.corner.warn("There is no Predecessors column, so the tasks may be done in any order.");
  for (const { message, ...place } of neverSelectable(portfolio).values()) problems.warn(place, message);
}
