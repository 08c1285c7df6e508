// Types capacities and the Values of rules.
import { rulesByName, sumOf } from "../analysis/limits";
import { periodLabel } from "../model/calendar";
import type { Portfolio, Resource, Rule } from "../model/portfolio";
import type { Place } from "../model/problem";
import { isCount, isShare, periodsInWords, ruleInWords } from "../model/rules";
import { isBlank } from "../tables/cells/text";
import { parseArea } from "../tables/grid/address";
import type { Origin } from "../tables/grid/grid";
import { TOTAL_CAP } from "../tables/limits/rules";
import type { ResourceRow } from "../tables/records/resources";
import type { Row, Table } from "../tables/table/table";
import { isSame } from "../analysis/differences";
import type { Draft } from "./draft";
import { addressOf, refusal } from "./revision";

function originAt(place: Place | undefined, what: string): Origin {
  const area = place?.cell ? parseArea(place.cell) : undefined;
  if (!area) throw refusal(`${what} has no cell of its own.`);
  return { sheet: place!.sheet ?? place!.table, row: area.top, column: area.left };
}

/** A limit outside Resources that has one figure gets one for each period: under the years' columns, or else in a row from its own cell. */
function spreadAcross(draft: Draft, { id, general, byPeriod }: ResourceRow, horizon: number): boolean {
  const { origin, cell } = general.entry;
  const { runs, tables } = draft.tables(id).time;
  const years =
    runs
      .find(({ resource }) => resource === id)
      ?.columns.map(({ column }) => tables.Projects!.heading(column).origin) ?? [];
  const isUnder =
    years.length === horizon &&
    years.every(({ sheet, row }) => sheet === origin.sheet && row === years[0].row && row < origin.row);
  const columns = Array.from({ length: horizon }, (_, t) => (isUnder ? years[t].column : origin.column + t));
  const isFree = (column: number): boolean =>
    column === origin.column || isBlank(draft.cellAt({ ...origin, column }));
  if (byPeriod.size > 0 || !columns.every(isFree) || !isSame(draft.cellAt(origin), cell)) return false;
  if (!columns.includes(origin.column)) draft.put(origin, null, `Limit on ${id}`);
  for (const [t, column] of columns.entries())
    if (column !== origin.column)
      draft.put({ ...origin, column }, Number(cell) || String(cell), `${id} in period ${t + 1}`);
  return true;
}

/** Gives a period that shares its cell with others one of its own. False where the figure has yet to be typed in it. */
function writeOverride(
  draft: Draft,
  resource: Resource,
  period: number,
  value: number,
  about: string,
): boolean {
  const { records, time } = draft.tables(about);
  const typed = records.resources.find(({ id }) => id === resource.id)!;
  const { Resources } = time.tables;
  const row = typed.isStated ? undefined : draft.rowAt(Resources, typed.name.place);
  const entry = typed.byPeriod.get(period)?.entry;
  if (entry) draft.set(entry, value, about);
  else if (row && !Resources!.column("Period"))
    draft.setNew(Resources!, row, `Period ${period}`, value, about);
  else if (typed.isStated && spreadAcross(draft, typed, resource.capacity.length)) return false;
  else
    throw refusal(
      `${addressOf(typed.general.entry.origin)} is the limit on ${resource.id} for every period. Type a figure for each period there, and one of them can be changed.`,
    );
  return true;
}

/** A Total that only added up the periods must not turn into a cap on them. */
function keepTotals(draft: Draft, wanted: Portfolio, now: Portfolio): void {
  const { time, records } = draft.tables("a Total");
  const table = time.tables.Resources;
  for (const { id, name, byPeriod } of table?.column(TOTAL_CAP) ? records.resources : []) {
    const row = draft.rowAt(table, name.place);
    const entry = row && table!.at(row, TOTAL_CAP);
    const isCapIn = ({ rules }: Portfolio): boolean =>
      rules.some(({ places }) => isSame(places?.value, entry!.place));
    if (!entry || !isCapIn(now) || isCapIn(wanted)) continue;
    const sum = sumOf(Array.from(byPeriod.values(), ({ amount = 0, cellScale = 1 }) => amount * cellScale));
    draft.set(entry, sum, `Total of ${id}`, { unlessFormula: true });
  }
}

function writeCapacity(draft: Draft, portfolio: Portfolio, wanted: Resource, now: Resource): void {
  const { id, capacity, capacityPlaces = [], cellScales, type } = now;
  const [ample, wantedAmple] = [now, wanted].map((each) => each.unlimited && Math.max(...each.capacity));
  const open = [...capacity.keys()].filter((t) => type === "total" || t + 1 >= (portfolio.planFrom ?? 1));
  const changed = open.filter(
    (t) =>
      !isSame(capacity[t], wanted.capacity[t]) &&
      !(capacity[t] === ample && wanted.capacity[t] === wantedAmple),
  );
  const typed = (t: number): number => wanted.capacity[t] * (cellScales?.[t] ?? 1);
  for (const t of changed) {
    const sharing = open.filter((other) => isSame(capacityPlaces[other], capacityPlaces[t]));
    const isShared = sharing.some((other) => !isSame(wanted.capacity[other], wanted.capacity[t]));
    const when = periodsInWords({ first: t + 1, last: t + 1 }, portfolio.calendar);
    const about =
      capacity.length > 1 && (isShared || sharing.length === 1) ? `${id} in ${when}` : `Limit on ${id}`;
    if (!isShared) draft.put(originAt(capacityPlaces[t], `the limit on ${id}`), typed(t), about);
    else if (!writeOverride(draft, now, t + 1, typed(t), about)) return;
  }
}

export function writeCapacities(draft: Draft, wanted: Portfolio, now: Portfolio): void {
  for (const resource of now.resources) {
    const other = wanted.resources.find(({ id }) => id === resource.id);
    if (other?.capacity.length === resource.capacity.length) writeCapacity(draft, now, other, resource);
  }
  if (draft.hasTables) keepTotals(draft, wanted, now);
}

const keyOfRule = ({ kind, of, periods, label, places }: Rule): string =>
  JSON.stringify([kind, of, periods?.first, periods?.last, label, places?.value?.sheet, places?.value?.cell]);

function figureAt(draft: Draft, origin: Origin): number {
  const held = draft.cellAt(origin);
  const typed = typeof held === "string" && /^-?\d+(?:\.\d+)?$/.test(held) ? Number(held) : held;
  if (typeof typed === "number") return typed;
  throw refusal(`${addressOf(origin)} holds no plain number. Type the new limit there yourself.`);
}

type Pair = [now: Rule, wanted: Rule];

/** The Value stays as the user typed it, and what is past stands beside it. */
function writeSoFar(draft: Draft, table: Table, row: Row, pairs: Pair[], about: string): void {
  const [[first, { done }]] = pairs;
  const figures = pairs.map(([, wanted]) =>
    isShare(wanted)
      ? (wanted.done?.listed ?? 0)
      : Number((table.at(row, "Value").number()! - wanted.value).toPrecision(13)),
  );
  const list = pairs.map(([{ label }], i) => `${label}: ${figures[i]}`).join("; ");
  draft.setField(table, row, "So far", pairs.length > 1 ? list : figures[0], about);
  if (isShare(first)) draft.setField(table, row, "All so far", done?.all ?? 0, about);
}

/** In Rules, a Value may include what is done, so it moves by as much as the limit. Elsewhere it may be in other units. */
function writeValue(draft: Draft, now: Portfolio, pairs: Pair[], isInRules: boolean, about: string): void {
  const [rule, wanted] = pairs.find(([a, b]) => !isSame(a.value, b.value)) ?? [];
  if (!rule || !wanted) return;
  const origin = originAt(rule.places?.value, about);
  const other = pairs.find(([a, b]) => !isSame(b.value - a.value, wanted.value - rule.value))?.[0];
  if (other) {
    const part =
      other.label !== rule.label ? other.label : periodLabel(now.calendar, other.periods?.first ?? 1);
    throw refusal(
      `${addressOf(origin)} sets ${about}, and also that for ${part}. Give each a row of its own in Rules.`,
    );
  }
  const held = figureAt(draft, origin);
  const isMoved = isInRules || isCount(rule) || rule.value === 0;
  draft.put(
    origin,
    isMoved ? held + (wanted.value - rule.value) : (held * wanted.value) / rule.value,
    `Value of ${about}`,
  );
}

export function writeRules(draft: Draft, wanted: Portfolio, now: Portfolio): void {
  const targets = new Map(wanted.rules.map((rule) => [keyOfRule(rule), rule]));
  const table = draft.hasTables ? draft.tables("").time.tables.Rules : undefined;
  const isRolled = wanted.planFrom !== draft.first.planFrom;
  for (const rules of rulesByName(now).values()) {
    const pairs = rules.map((rule): Pair => [rule, targets.get(keyOfRule(rule)) ?? rule]);
    const [rule] = pairs.find(([a, b]) => !isSame([a.value, a.done], [b.value, b.done])) ?? [];
    if (!rule) continue;
    const about = `the rule of ${ruleInWords(rule, undefined, now.calendar)}`;
    const row = draft.rowAt(table, rule.places?.row);
    if (row && isRolled && rule.of !== undefined)
      writeSoFar(draft, table!, row, pairs, `the rule on ${rule.of}`);
    else writeValue(draft, now, pairs, row !== undefined, about);
  }
}
