// Gives each column of Projects its role: what it is limited by, what it is worth and when it happens.
import { parseHeader } from "../cells/headers";
import { fold, quoted, wordFor } from "../cells/text";
import { once } from "../claims/resolver";
import { asFigures, IN_RULES, UNUSED, type Column, type ColumnRole } from "../header/column";
import { renamed } from "../limits/fit";
import { linesIn, type Line } from "../limits/lines";
import { mayBeLimit, offersOf, rowLines } from "../limits/offers";
import { checkNothingToLimit, pairLimits, pairRules } from "../limits/pair";
import { isDated, type Limit } from "../limits/rivals";
import { capacitiesOf, pairResources, resourceNames, type Pairing } from "../limits/resources";
import { isSpread, suppliesOf, type StatedSupply } from "../limits/supplies";
import { groupsOf } from "../limits/groups";
import type { StatedRule } from "../limits/rules";
import { areOutflows } from "../limits/signs";
import { limitedYears } from "../limits/years";
import type { Spare } from "../locate/spares";
import { isCalendar, isRowTotal, isSpend, quantitiesOf, type Quantity } from "../structure/quantities";
import { withNamedNeeds, withNeeds, type Needs, type Run, type Supplies } from "../structure/uses";
import { datedColumns } from "../table/dated";
import type { Entry } from "../table/entry";
import type { Table, Tables } from "../table/table";
import { IN_TOTAL, MOST_PROJECTS } from "../vocabulary/labels";
import { CASH } from "../vocabulary/quantities";
import { FIXED_START, startColumn, withDateColumns } from "./dates";
import { isCarriedOver, withUnlimitedSpend } from "./unlimited";
import { earnsAtOnce, withValue, withValueTiming } from "./value";

/** What the other tables and the settings say. */
export interface Surroundings {
  tables: Tables;
  supplies: Supplies;
  spares: Spare[];
  /** The resources that tasks or profiles use. */
  usedElsewhere: ReadonlySet<string>;
  hasHorizon: boolean;
  hasRate: boolean;
  /** True where Settings has a Plan from, which only periods can give a meaning to. */
  isRolled: boolean;
  needsValue: boolean;
  /** True for what a rule or an objective adds up. */
  isReferred: (quantity: Quantity) => boolean;
  /** The columns that those name. */
  referred: ReadonlySet<number>;
  /** Gives true where a setting lets projects be delayed. It may ask, so it is called only where that matters. */
  mayBeDelayed: () => boolean;
}

export interface ProjectsLayout {
  table: Table;
  needs: Needs;
  stated: StatedSupply[];
  rules: StatedRule[];
  quantities: readonly Quantity[];
  /** The resources whose limit is for the whole plan or carries over, though Resources does not say so. */
  types: ReadonlyMap<string, StatedSupply["type"]>;
  /** True for a classic Solver sheet, which has no periods for a project to move between. */
  fixed: boolean;
  /** A column that is deducted as each project begins. */
  outlay?: Column;
  /** A resource whose use is deducted period by period. */
  deducted?: string;
  /** The most projects that may be selected, where the sheet says. */
  maxProjects?: Entry;
  /** True where an annual benefit begins in the project's own period, and not after it. */
  earnsAtOnce: boolean;
}

const columnsOf = ({ uses, seats, runs }: Needs): Map<number, string | undefined> =>
  new Map([
    ...uses.map(({ column, resource }) => [column.index, resource] as const),
    ...seats.map(({ column }) => [column.index, undefined] as const),
    ...runs.flatMap(({ dated, resource }) => dated.map(({ column }) => [column.index, resource] as const)),
  ]);

/** A run by calendar year, cut to the years that Resources has figures for, where it has no Capacity for the others. */
function withinResources(table: Table, run: Run, resources: Table | undefined): Run {
  const whens =
    resources && !resources.hasEntries("Capacity") ? datedColumns(resources).map(({ when }) => when) : [];
  const [first] = run.dated;
  if (
    !run.resource ||
    first.when.kind !== "span" ||
    !whens.length ||
    whens.some((when) => when.kind !== "span" || when.unit !== (first.when as typeof when).unit)
  )
    return run;
  const quantity = {
    name: run.resource,
    header: parseHeader(run.resource),
    columns: run.dated.map(({ column }) => column),
    whens: run.dated.map(({ when }) => when),
  };
  const kept = limitedYears(table, quantity, whens);
  if (kept.columns.length === 0) return run;
  const dated = run.dated.filter(({ column }) => kept.columns.includes(column));
  return { ...run, dated, first: renamed(quantity.whens, whens)[run.dated.indexOf(dated[0])] };
}

/** The uses and runs of the resources that were paired with columns of other names. */
export function pairedNeeds(
  table: Table,
  pairings: Pairing[],
  resources: Table | undefined,
  lasts: boolean,
  mayBeDelayed = (): boolean => false,
): Needs & { totals: string[] } {
  const needs: Needs & { totals: string[] } = { uses: [], seats: [], runs: [], totals: [] };
  for (const { name, quantity } of pairings) {
    const type = resources!.at(
      resources!.rows.find(({ index }) => index === name.row)!,
      "Type",
    );
    const years = datedColumns(resources!).length;
    const isTotal = type.empty
      ? IN_TOTAL.test(parseHeader(name.text).words) && years === 0 && isSpend(quantity)
      : /total|overall|one.off|lifetime|material|cost/i.test(type.text);
    if (isTotal && type.empty) needs.totals.push(name.text);
    if (!quantity.whens) {
      needs.uses.push({
        column: quantity.columns[0],
        resource: name.text,
        spread: !isTotal && isSpread(table, quantity, lasts),
      });
      continue;
    }
    // A Solver sheet whose budget for each year is in a list of its own.
    const isHeld =
      resources!.grid.recognised && years === quantity.columns.length && !table.hasEntries("Duration");
    const placement =
      isCalendar(quantity) || (isHeld && (pairings.length > 1 || mayBeDelayed()))
        ? "calendar"
        : isHeld
          ? "held"
          : "slides";
    needs.runs.push({
      resource: name.text,
      dated: quantity.columns.map((column, j) => ({ column, when: quantity.whens![j] })),
      placement,
    });
  }
  return needs;
}

/** Limits by period, cut to the years that they cover. */
function withinLimits(table: Table, limits: Limit[]): Limit[] {
  const cut = new Map<Quantity, Quantity>();
  for (const { quantity, figures, line } of limits.filter(
    (limit) => limit.quantity.whens && isDated(limit),
  )) {
    const row = table
      .rowsAs("limit")
      .find(({ index }) => line.standing === "row" && index === line.label.row);
    cut.set(
      quantity,
      limitedYears(
        table,
        quantity,
        figures.map(({ when }) => when!),
        row && ((column) => table.at(row, column)),
      ),
    );
  }
  return limits.map((limit) => ({ ...limit, quantity: cut.get(limit.quantity) ?? limit.quantity }));
}

function maxProjectsIn(lines: Line[]): Entry | undefined {
  const line = lines.find(
    ({ label, standing }) => MOST_PROJECTS.test(fold(label.text)) && /own|input/.test(standing),
  );
  const entry = line?.figures[0].entry;
  entry?.warn(
    "read-as",
    `${quoted(entry.label)} is read as a rule: at most ${entry.text} of all the projects.`,
  );
  return entry;
}

function hasGrossProfiles(profiles: Table | undefined): boolean {
  const rows = profiles?.rows.filter((row) => wordFor(profiles.at(row, "Item").text, CASH)) ?? [];
  return (
    rows.length > 0 && rows.every(({ cells }) => cells.every((cell) => !/^[-(]\s*\d/.test(String(cell))))
  );
}

export function layOutProjects(opened: Table, surroundings: Surroundings): ProjectsLayout {
  const { tables, spares, usedElsewhere, hasHorizon, mayBeDelayed } = surroundings;
  const { Resources, Tasks, Profiles, Benefits, Rules, People } = tables;
  const all = quantitiesOf(opened);
  const named = withNamedNeeds(opened, surroundings.supplies);
  const taken = columnsOf(named.needs);
  const isTaken = ({ columns }: Quantity): boolean => columns.some(({ index }) => taken.has(index));
  const candidates = all.filter((quantity) => isTaken(quantity) || !isRowTotal(opened, quantity, all));
  const cashColumns = named.needs.runs.find(({ resource }) => !resource)?.dated[0].column.index;
  const limitable = candidates.filter(({ columns }) => columns[0].index !== cashColumns);

  // Rows of limits stand in their columns, so they go first. Then come Resources, and then all other cells.
  const rows = rowLines(opened, all);
  const inRows = new Set(rows.flatMap(({ figures }) => figures.map(({ entry }) => entry.column)));
  const used = new Set([...taken.values(), ...usedElsewhere]);
  const unused = resourceNames(Resources).filter(({ text }) => !used.has(text));
  const open = candidates.filter(
    (quantity) =>
      !isTaken(quantity) &&
      !surroundings.isReferred(quantity) &&
      !quantity.columns.some(({ index }) => inRows.has(index)),
  );
  const pairings = pairResources(opened, unused, open);
  const limited = new Map([
    ...limitable
      .filter(isTaken)
      .map((quantity) => [quantity, capacitiesOfColumn(Resources, taken, quantity)] as const),
    ...pairings.map(({ name, quantity }) => [quantity, capacitiesOf(Resources!, name.text)] as const),
  ]);
  const groups = groupsOf(opened);
  const lines = [...rows, ...spares.flatMap((spare) => linesIn(spare, opened))];
  const offers = lines.filter(mayBeLimit).flatMap((line) => offersOf(line, opened, all, limitable, groups));
  const targets = all.filter(
    (quantity) =>
      limitable.includes(quantity) || offers.some(({ isPlaced, fits }) => isPlaced && fits.has(quantity)),
  );
  const whole = pairLimits(opened, offers, targets, limited);
  const hasYears = Resources !== undefined && datedColumns(Resources).length > 0;
  const isByPeriod = (quantity: Quantity): boolean =>
    quantity.whens
      ? quantity.columns.length > 1
      : ((hasHorizon || hasYears) && limited.has(quantity)) ||
        whole.some((limit) => limit.quantity === quantity && isDated(limit));
  const rules = pairRules(opened, offers, targets, limited, isByPeriod);
  const isRuled = (quantity: Quantity): boolean =>
    surroundings.isReferred(quantity) || rules.some((rule) => rule.quantity === quantity);
  const free = candidates.filter(
    (quantity) =>
      !isRuled(quantity) &&
      !isTaken(quantity) &&
      !limited.has(quantity) &&
      !whole.some((limit) => limit.quantity === quantity),
  );
  const limits = withinLimits(opened, whole);

  const isStandard =
    !opened.grid.recognised && !Resources?.grid.recognised && limits.length === 0 && pairings.length === 0;
  const valued = withValue(
    named.table,
    named.needs.runs.find(({ resource }) => !resource),
    {
      isStandard,
      isValuedElsewhere: !surroundings.needsValue || Boolean(Tasks ?? Profiles ?? Benefits),
      hasGrossProfiles: !isStandard && hasGrossProfiles(Profiles),
      free,
      quantities: candidates,
    },
  );

  const hasRun =
    [...limits, ...pairings].some(({ quantity }) => quantity.whens) ||
    named.needs.runs.some(({ resource }) => resource);
  const lasts = opened.hasEntries("Duration");
  const isDelayed = (): boolean =>
    opened.hasEntries("Max delay")
      ? opened.texts(opened.column("Max delay")).some((text) => !/^(?:0|no?|-)?$/i.test(text)) ||
        mayBeDelayed()
      : mayBeDelayed();
  const carriesOver = once(() => isCarriedOver(opened, spares));
  const start = hasRun ? undefined : startColumn(valued.table);
  const stated = suppliesOf(valued.table, limits, {
    lasts,
    hasPeriods: hasHorizon || hasYears || start !== undefined,
    datesMatter:
      limits.some(({ quantity }) => quantity.whens) &&
      (surroundings.isRolled ||
        isDelayed() ||
        valued.outlay?.whens !== undefined ||
        hasYears ||
        valued.table.value?.field === "Annual benefit" ||
        carriesOver()),
  });
  const takesLong = hasRun || opened.texts(opened.column("Duration")).some((text) => !/^[01]?$/.test(text));
  const paired = pairedNeeds(opened, pairings, Resources, takesLong, isDelayed);
  const ofResources = [...named.needs.runs.filter(({ resource }) => resource), ...paired.runs].map((run) => ({
    ...run,
    negated: areOutflows(
      opened,
      run.dated.map(({ column }) => column),
      false,
    ),
  }));
  const uses = [...named.needs.uses, ...paired.uses].map((use) => ({
    ...use,
    negated: areOutflows(opened, [use.column], false),
  }));
  const runs = [
    ...ofResources.map((run) => withinResources(opened, run, Resources)),
    ...stated.needs.runs,
    ...(valued.cash ? [valued.cash] : []),
  ];
  const needs = {
    uses: [...uses, ...stated.needs.uses],
    seats: named.needs.seats,
    runs,
  };
  const inUse = columnsOf(needs);
  const cutOff = [
    ...ofResources.flatMap(({ dated }) => dated.map(({ column }) => column)),
    ...whole.flatMap(({ quantity }) => quantity.columns),
  ].filter(({ index }) => !inUse.has(index));
  let table = withNeeds(stated.table, "paired", paired).withRoles(
    "no limit",
    cutOff.map((column): [Column, ColumnRole] => [column, UNUSED]),
  );

  const isByCalendar = runs.some(({ placement }) => placement === "calendar");
  const hasPeriods =
    !stated.fixed && (hasHorizon || hasYears || stated.supplies.some(({ type }) => type !== "total"));
  if (hasPeriods && (!isByCalendar || isDelayed())) table = withDateColumns(table, start, isStandard);
  if (table.column(FIXED_START) || isByCalendar) mayBeDelayed();
  if (surroundings.hasRate && !isStandard && (isByCalendar || table.column(FIXED_START)))
    table = withValueTiming(table);
  const maxProjects = maxProjectsIn(lines);
  const isLimited =
    needs.uses.length + needs.seats.length + usedElsewhere.size > 0 ||
    runs.some(({ resource }) => resource) ||
    rules.length > 0 ||
    Boolean(Rules ?? People ?? maxProjects);
  if (!isLimited && !free.some(isSpend)) checkNothingToLimit(opened, offers);
  const inRules = table.spare.filter(
    ({ index }) =>
      surroundings.referred.has(index) ||
      all.some((quantity) => isRuled(quantity) && quantity.columns.some((column) => column.index === index)),
  );
  const outlayRun = runs.find(
    ({ dated, resource }) =>
      resource &&
      valued.outlay?.whens &&
      valued.outlay.columns.some(({ index }) => index === dated[0].column.index),
  );
  const carried = runs.flatMap(({ resource, placement }) =>
    placement === "calendar" &&
    resource &&
    (stated.supplies.some(
      ({ id, type, quantity }) => id === resource && type !== "total" && isSpend(quantity),
    ) ||
      (Resources?.grid.recognised && !Resources.hasEntries("Type")))
      ? resource
      : [],
  );
  return {
    table: withUnlimitedSpend(table, free, isLimited).withRoles(
      "rules",
      inRules.map((column) => [column, asFigures(IN_RULES)]),
    ),
    rules,
    quantities: all,
    needs,
    stated: stated.supplies,
    types: new Map([
      ...paired.totals.map((id) => [id, "total"] as const),
      ...(carried.length > 0 && carriesOver() ? carried.slice(0, 1) : []).map(
        (id) => [id, "carry over"] as const,
      ),
    ]),
    fixed: stated.fixed,
    outlay: valued.outlay && !valued.outlay.whens ? valued.outlay.columns[0] : undefined,
    deducted: outlayRun?.resource,
    maxProjects,
    earnsAtOnce: !lasts && !isByCalendar && !isStandard && earnsAtOnce(table),
  };
}

function capacitiesOfColumn(
  resources: Table | undefined,
  taken: Map<number, string | undefined>,
  { columns }: Quantity,
): number[] {
  const ids = new Set(columns.flatMap(({ index }) => taken.get(index) ?? []));
  return resources ? [...ids].flatMap((id) => capacitiesOf(resources, id)) : [];
}
