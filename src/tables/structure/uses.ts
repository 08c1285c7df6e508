// The columns of Projects and Tasks that are named after a resource or a skill.
import type { When } from "../cells/dates";
import { COUNTED_IN } from "../cells/headers";
import { fold, keyOf, quoted, textOf, wordFor } from "../cells/text";
import { asFigures, UNUSED, type Column, type ColumnRole } from "../header/column";
import { splitProfileHeader, type Dated } from "../table/dated";
import { Names } from "../table/names";
import type { Table } from "../table/table";
import { splitList } from "../cells/links";
import { CASH } from "../vocabulary/quantities";

/** A column that says how much each row uses of a resource. */
export interface Use {
  column: Column;
  resource: string;
  /** True where it is the whole amount, to be spread over the duration. */
  spread: boolean;
  /** True where spend is typed as negative figures. */
  negated?: boolean;
  /** The length of time that its header gives the amount for. */
  per?: string;
}

/** Columns with one figure for each period. */
export interface Run {
  /** Absent for cash flows. */
  resource?: string;
  dated: Dated[];
  /** `slides` counts from a project's own start. `held` does too, but from period 1. `calendar` stays in the periods that it is typed under. */
  placement: "slides" | "held" | "calendar";
  /** Its first period as the limits name it, where they do so in another way. */
  first?: When;
  negated?: boolean;
}

export interface Needs {
  uses: Use[];
  seats: { column: Column; skill: string }[];
  runs: Run[];
}

/** The IDs that Resources and People give. */
export interface Supplies {
  resources: Names<string>;
  skills: Names<string>;
}

export function suppliesIn(resources: Table | undefined, people: Table | undefined): Supplies {
  const namesOf = (what: string, ids: string[]): Names<string> => {
    const names = new Names<string>(what);
    for (const id of ids) if (id !== "" && !names.withId(id)) names.addWithVariants(id, id);
    return names;
  };
  return {
    resources: namesOf("a resource", resources?.texts(resources.column("Resource")) ?? []),
    skills: namesOf(
      "a skill",
      people?.texts(people.column("Skill")).flatMap((text) => splitList(text)) ?? [],
    ),
  };
}

const meaningOfUse = ({ resource, spread }: Use): string => (spread ? `${resource} (total)` : resource);

const IN_ALL = /^total | total$|\(total\)|\(in total\)|\(spread\)/;
const EACH_PERIOD =
  / ?(?:per |\/ ?|a )(period|year|quarter|month|week|day)\)?$| (?:needed|required|use|used|usage|demand)$/;

function singleColumns(table: Table, { resources, skills }: Supplies): Omit<Needs, "runs"> {
  const found: Omit<Needs, "runs"> = { uses: [], seats: [] };
  const [holders, taken] = [new Map<string, Column>(), new Set<Column>()];
  const take = (column: Column, meaning: string, exact: boolean): boolean => {
    const earlier = holders.get(meaning);
    if (earlier && exact)
      table
        .heading(column)
        .error(
          "column-twice",
          `${quoted(column.header)} and ${quoted(earlier.header)} both give ${meaning}. Rename or delete one.`,
        );
    if (earlier) return false;
    holders.set(meaning, column);
    taken.add(column);
    return true;
  };
  const open = table.columns.filter(({ claim, field }) => !claim || field === "Initial cost");
  // Plain names go first, so that "Capex" is not displaced by "Capex (last year)".
  for (const exact of [true, false])
    for (const column of open.filter((each) => !taken.has(each))) {
      const { words, key, stem, says } = column;
      const spread = exact ? /\((?:in )?total\)/.test(words) : IN_ALL.test(words);
      const find = (names: Names<string>): string | undefined =>
        exact
          ? (names.withId(textOf(says)) ?? names.find(key))
          : (names.find(keyOf(words.replace(EACH_PERIOD, ""))) ??
            (/\d/.test(words.replace(/^[^([]*/, "")) ? undefined : names.find(stem)));
      const whole =
        spread && !(exact && find(resources)) ? resources.find(keyOf(words.replace(IN_ALL, ""))) : undefined;
      const [resource, skill] = [whole ?? find(resources), find(skills)];
      if (resource !== undefined && skill !== undefined)
        table
          .heading(column)
          .error(
            "resource-and-skill",
            `${quoted(skill)} is both a resource and a skill. Rename one of them.`,
          );
      else if (resource !== undefined) {
        // "Total Capex" beside "Capex" is the user's own sum.
        if (!exact && (holders.has(resource) || holders.has(`${resource} (total)`))) continue;
        const aside = /[([]([^()[\]]*)[)\]]$/.exec(words)?.[1];
        if (!exact && !whole && aside && !COUNTED_IN.test(aside) && !EACH_PERIOD.test(aside))
          table
            .heading(column)
            .warn(
              "read-as",
              `${quoted(column.header)} is read as ${resource}. If it is something else, rename it.`,
            );
        const use = {
          column,
          resource,
          spread: whole !== undefined,
          per: exact ? undefined : EACH_PERIOD.exec(words)?.[1],
        };
        if (take(column, meaningOfUse(use), exact)) found.uses.push(use);
      } else if (skill !== undefined && take(column, skill, exact)) found.seats.push({ column, skill });
    }
  return found;
}

/** A column such as `Initial capex` beside `Capex year 2` would leave part of the spend out. */
function checkStrays(table: Table, { resource = "Cash flow", dated }: Run, free: Column[]): void {
  const [first, last] = [dated[0].column.index, dated.at(-1)!.column.index];
  const counts = dated.map(({ when }) => (when.kind === "count" ? when.count : NaN));
  const gap = Array.from({ length: counts.length + 1 }, (_, j) => j + 1).find(
    (count) => !counts.includes(count),
  )!;
  const name = ` ${fold(resource).replace(/ ?\(.*/, "")} `;
  for (const column of free)
    if (
      column.index > first &&
      column.index < last &&
      gap <= counts.length &&
      ` ${column.words} `.includes(name) &&
      !/total|sum/.test(column.key) &&
      table.holdsFigures(column)
    )
      table
        .heading(column)
        .error(
          "stray-in-profile",
          `${quoted(column.header)} is not read as part of the profile of ${resource}. If it is one period of it, head it "${resource} ${gap}".`,
        );
}

/** Columns such as `Capex year 1`, `Capex year 2`, or `Cash flow 1`. */
function namedRuns(table: Table, { resources }: Supplies, free: Column[]): Run[] {
  const runs = new Map<string | null, Dated[]>();
  for (const column of free) {
    const split = splitProfileHeader(column, (key) => resources.find(key) ?? (wordFor(key, CASH) && null));
    if (split) runs.set(split.item, [...(runs.get(split.item) ?? []), { column, when: split.when }]);
  }
  const found = [...runs].map(([resource, dated]): Run => ({
    resource: resource ?? undefined,
    dated,
    placement: dated[0].when.kind === "count" ? "slides" : "calendar",
  }));
  const inRuns = new Set(found.flatMap(({ dated }) => dated.map(({ column }) => column)));
  for (const run of found)
    checkStrays(
      table,
      run,
      free.filter((column) => !inRuns.has(column)),
    );
  return found;
}

/** With the roles of these columns. Initial cost keeps its own, though it may be a resource's column as well. */
export function withNeeds(table: Table, rule: string, { uses, seats, runs }: Needs): Table {
  return table.withRoles(rule, [
    ...uses.flatMap((use) => (use.column.field ? [] : [[use.column, asFigures(meaningOfUse(use))] as const])),
    ...seats.map(({ column, skill }) => [column, asFigures(skill)] as const),
    ...runs.flatMap(({ resource = "Cash flow", dated }) =>
      dated.map(({ column }) => [column, asFigures(resource)] as const),
    ),
  ]);
}

export function withNamedNeeds(table: Table, supplies: Supplies): { table: Table; needs: Needs } {
  const { uses, seats } = singleColumns(table, supplies);
  const taken = new Set([...uses, ...seats].map(({ column }) => column));
  const runs =
    table.name === "Projects"
      ? namedRuns(
          table,
          supplies,
          table.spare.filter((column) => !taken.has(column)),
        )
      : [];
  // "Total Capex" beside "Capex year 1" is the user's own sum.
  const sums = uses.filter(
    ({ spread, column, resource }) =>
      spread &&
      !column.confirmed &&
      !column.words.includes("(") &&
      runs.some((run) => run.resource === resource),
  );
  const needs = { uses: uses.filter((use) => !sums.includes(use)), seats, runs };
  const roles = sums.map(({ column }): [Column, ColumnRole] => [column, UNUSED]);
  return { table: withNeeds(table, "named after it", needs).withRoles("own total", roles), needs };
}
