import type { Resource } from "../../model/portfolio";
import { PERIOD_UNITS } from "../cells/durations";
import { COUNTED_IN, parseHeader } from "../cells/headers";
import { fold, isUnlimited, quoted, wordFor } from "../cells/text";
import type { Entry, Range } from "../table/entry";
import type { Column } from "../header/column";
import { roughNumber } from "../cells/numbers";
import type { When } from "../cells/dates";
import { codeColumns } from "../layout/tasks";
import type { StatedSupply } from "../limits/supplies";
import { counted, LIMITS } from "../grid/limits";
import { Names } from "../table/names";
import type { PeriodColumn } from "../time/period-columns";
import { unitsOfRow } from "../structure/units";
import type { Row, Table } from "../table/table";
import type { Timeline } from "../time/timeline";
import { RESOURCE_TYPES } from "../vocabulary/keywords";

/** What is used of a resource, or what there is of it. */
export const AMOUNT: Range = { min: 0, words: COUNTED_IN };

/** A resource before the horizon is known. */
export interface ResourceRow extends Pick<Resource, "id" | "type" | "unitCost" | "interest" | "reinvest"> {
  index: number;
  name: Entry;
  /** Its Capacity cell, and its cell for each period that has a column. An amount is absent where it is blank or faulty. */
  general: Capacity;
  byPeriod: Map<number, Capacity>;
  /** True where its capacity was put into the scale of its use. */
  converted?: boolean;
  /** The scale, with any currency, that the columns which use it state. */
  unitsOfUse?: Entry["units"];
  /** True for a limit that is typed outside Resources. */
  isStated?: boolean;
}

export interface Capacity {
  entry: Entry;
  /** Infinity where there is no limit. */
  amount?: number;
  /** True where it is typed as an outflow. */
  negated?: boolean;
  /** What a plain figure in its cell would be for an amount of 1, where that is not 1. */
  cellScale?: number;
}

export interface Resources {
  rows: ResourceRow[];
  names: Names<ResourceRow>;
  /** By their IDs and initials, which a task may use, but which head no column. */
  codes: Names<ResourceRow>;
}

export function resourceCalled({ names, codes }: Resources, text: string): ResourceRow | undefined {
  return names.findVariant(text) ?? codes.find(text);
}

function addPeriod({ id, byPeriod }: ResourceRow, when: Entry, capacity: Entry, timeline: Timeline): void {
  // Among periods that are numbered, 1900 is a number too.
  const isNumber = timeline.start === undefined && /^\d{1,4}$/.test(when.text);
  const period = isNumber ? Number(when.text) : timeline.period(when, "last");
  if (period === undefined) return;
  const earlier = byPeriod.get(period)?.entry;
  if (earlier)
    when.error(
      "period-twice",
      `${id} already has a capacity for ${when.text}, in ${earlier.place.cell}. Keep one row for each period.`,
    );
  else if (period < 1)
    when.warn("before-start", `${quoted(when.text)} lies before period 1, so it is not used.`);
  else if (period > LIMITS.periods)
    when.error(
      "past-limit",
      `${quoted(when.text)} is period ${period}, which is past the limit. Use longer periods.`,
    );
  else byPeriod.set(period, capacityAt(capacity));
}

function addResource(resources: Resources, row: Omit<ResourceRow, "index">): ResourceRow {
  const added = { ...row, index: resources.rows.length };
  resources.rows.push(added);
  resources.names.addWithVariants(added.id, added);
  return added;
}

/** Its figure waits for `readCapacities`, as its scale depends on the columns that use it. */
function capacityAt(entry: Entry): Capacity {
  return isUnlimited(entry.text) ? { entry, amount: Infinity } : { entry };
}

/** Interest is earned only on a balance, and earnings can only be added to a later period. */
function readGrowth(table: Table, row: Row, type: Resource["type"]): Pick<Resource, "interest" | "reinvest"> {
  const read = (field: string, applies: boolean, types: string): number | undefined => {
    const entry = table.at(row, field);
    const share = entry.number({ min: 0, max: 1 });
    return share && !applies
      ? entry.warn(
          "unused-capacity",
          `${field} is not used, as it is only for a resource of the type ${types}.`,
        )
      : share;
  };
  const [interest, reinvest] = [
    read("Interest", type === "carry over", "carry over"),
    read("Reinvest", type !== "total", "per period or carry over"),
  ];
  return { ...(interest && { interest }), ...(reinvest && { reinvest }) };
}

export function readResources(
  table: Table | undefined,
  periods: PeriodColumn[],
  timeline: Timeline,
  types: ReadonlyMap<string, Resource["type"]>,
): Resources {
  const resources: Resources = { rows: [], names: new Names("a resource"), codes: new Names("a resource") };
  if (!table) return resources;
  const [periodColumn, codes] = [table.column("Period"), codeColumns(table)];
  for (const row of table.rows) {
    if (table.isAside(row)) continue;
    const name = table.at(row, "Resource");
    // Microsoft Project lists work that nobody has been given as resource 0.
    if (name.empty && codes.some((column) => table.at(row, column).text === "0")) continue;
    const id = name.empty
      ? name.error("missing-id", "This row has no Resource. Type its name, or clear the row.")
      : name.read();
    if (id === undefined) continue;
    const earlier = resources.names.withId(id);
    const when = periodColumn && table.at(row, periodColumn);
    const units = unitsOfRow(table, row);
    const figureAt = (column: string | Column): Entry => {
      const entry = table.at(row, column);
      return units?.scale ? entry.inUnits(units) : entry;
    };
    if (earlier && when && !when.empty) {
      const type = table.at(row, "Type");
      if ((wordFor(type.text, RESOURCE_TYPES) ?? earlier.type) !== earlier.type)
        type.error(
          "types-differ",
          `${id} is of the type ${earlier.type} in its first row. Make its rows agree.`,
        );
      addPeriod(earlier, when, figureAt("Capacity"), timeline);
      continue;
    }
    if (earlier) {
      name.error(
        "id-twice",
        `${quoted(id)} is also the resource in ${earlier.name.place.cell}. Delete or rename one. A capacity that varies goes in one row, with a column for each period.`,
      );
      continue;
    }
    const [typeEntry, capacity] = [table.at(row, "Type"), figureAt("Capacity")];
    if (resources.rows.length === LIMITS.resources) {
      name.error(
        "past-limit",
        `There are more than ${counted(LIMITS.resources)} resources, which is the limit. Plan in parts.`,
      );
      break;
    }
    // "Annual" means each period only where periods are years.
    const isEachPeriod = wordFor(typeEntry.text.replace(/^per /i, ""), PERIOD_UNITS) === timeline.unit;
    const type =
      (isEachPeriod ? undefined : typeEntry.choice(RESOURCE_TYPES)) ?? types.get(id) ?? "per period";
    // Scheduling programs give a material no limit, or a limit of -1.
    const isMaterial =
      /^(?:material|cost|consumable)$/.test(fold(typeEntry.text)) &&
      /^(?:-1\b.*)?$/.test(capacity.text) &&
      periods.every(({ column }) => table.at(row, column).empty);
    if (isMaterial)
      capacity.warn(
        "unlimited-material",
        `${id} is a material without a limit, so the plan may use any amount of it.`,
      );
    const general = isMaterial ? { entry: capacity, amount: Infinity } : capacityAt(capacity);
    const byPeriod = new Map<number, Capacity>();
    for (const { column, period } of periods) {
      const entry = figureAt(column);
      const isDash = entry.empty && /[-‐‑‒–—―−]/.test(entry.text);
      // In accounts a dash is 0, but beside a Capacity it as often means "as usual".
      if (isDash && capacity.empty) byPeriod.set(period, { entry, amount: 0 });
      else byPeriod.set(period, capacityAt(entry));
      if (isDash && !capacity.empty && type !== "total")
        entry.warn(
          "dash-capacity",
          `A dash leaves the Capacity of ${capacity.text} in force. Type 0 for none.`,
        );
    }
    const added = addResource(resources, {
      id,
      type,
      unitCost: table.at(row, "Unit cost").amount() ?? 0,
      ...readGrowth(table, row, type),
      name,
      general,
      byPeriod,
    });
    for (const { text } of codes.map((column) => table.at(row, column)))
      if (/\p{L}/u.test(text)) resources.codes.alias(text, added);
    if (!when || when.empty) continue;
    added.general = { entry: capacity.holding(null) };
    addPeriod(added, when, capacity, timeline);
  }
  return resources;
}

/** Adds the limits that are typed outside Resources. */
export function addStated(
  resources: Resources,
  stated: StatedSupply[],
  timeline: Timeline,
  types: ReadonlyMap<string, Resource["type"]>,
): void {
  if (stated.length > LIMITS.resources)
    return stated[0].name.error(
      "past-limit",
      `${stated.length} columns have a limit, and at most ${LIMITS.resources} may.`,
    );
  for (const { id, type, name, general, byPeriod, negated } of stated) {
    const earlier = resources.names.withId(id)?.name;
    const capacityOf = (entry: Entry): Capacity =>
      negated && (roughNumber(entry.cell) ?? 0) < 0 ? { entry, negated } : capacityAt(entry);
    const fromZero = Number(byPeriod.some(({ when }) => when.kind === "count" && when.count === 0));
    const periodOf = (entry: Entry, when: When): number =>
      (timeline.periodsOf(entry, when)?.last ?? 0) + fromZero;
    const periods = byPeriod
      .map(({ entry, when }) => [periodOf(entry, when), capacityOf(entry)] as const)
      .filter(([period]) => period >= 1);
    if (earlier)
      (general ?? name).error(
        "limit-twice",
        `${quoted(id)} already has a limit, in ${earlier.place.table} ${earlier.place.cell}. Keep one, or give the columns different headers.`,
      );
    else
      addResource(resources, {
        id,
        type: types.get(id) ?? type,
        unitCost: 0,
        name,
        general: general ? capacityOf(general) : { entry: byPeriod[0].entry.holding(null) },
        byPeriod: new Map(periods),
        isStated: true,
      });
  }
}

/** The unit of money that a resource is stated in, by its name or by the header of its capacity. */
export function moneyUnitOf({ id, name, general }: ResourceRow): Entry["units"] & { entry: Entry } {
  const own = parseHeader(id).units;
  return own.scale ? { ...own, entry: name } : { ...general.entry.units, entry: general.entry };
}
