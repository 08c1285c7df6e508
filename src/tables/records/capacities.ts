// Reads each capacity in the scale of the columns that use it, such as $10m against Capex ($k).
import { parseHeader, type Units } from "../cells/headers";
import { parseNumber, roughNumber, scaleName } from "../cells/numbers";
import { quoted } from "../cells/text";
import type { Needs } from "../structure/uses";
import { cellsOf } from "../table/entry";
import type { Table, Tables } from "../table/table";
import { meaningOf } from "../header/column";
import { readRate } from "./rates";
import { AMOUNT, type Capacity, type ResourceRow, type Resources } from "./resources";

/** The units of each column or profile that uses each resource. */
function unitsOfUse({ Profiles }: Tables, needs: Needs[], { rows, names }: Resources): Units[][] {
  const uses = rows.map((): Units[] => []);
  const columns = needs.flatMap((each) => [
    ...each.uses,
    ...each.runs.flatMap(({ resource, dated }) => dated.map(({ column }) => ({ resource, column }))),
  ]);
  for (const { resource, column } of columns) {
    const row = resource === undefined ? undefined : names.withId(resource);
    if (row) uses[row.index].push(column.units);
  }
  const ofPeriods = Profiles?.columns.find((column) => meaningOf(column) && column.units.scale)?.units;
  for (const item of new Set(Profiles?.texts(Profiles.column("Item")))) {
    const resource = names.findVariant(item);
    if (resource) uses[resource.index].push({ ...ofPeriods, ...parseHeader(item).units });
  }
  return uses;
}

function readAmount(
  row: ResourceRow,
  capacity: Capacity,
  uses: Units[],
  ownScale?: number,
): number | undefined {
  const { entry, negated } = capacity;
  const rate = readRate(entry);
  if (rate) {
    capacity.cellScale = rate.cellScale;
    return rate.amount;
  }
  const own = row.isStated ? {} : parseHeader(row.id).units;
  const stated = own.scale ? own : { ...entry.units, ...(ownScale && { scale: ownScale }) };
  const scales = new Set(uses.map(({ scale }) => scale ?? own.scale));
  const isOtherCurrency = uses.some(({ currency }) => currency && (stated.currency ?? currency) !== currency);
  const scale = scales.size === 1 && !isOtherCurrency ? [...scales][0] : undefined;
  const typed = (scale ? entry.inUnits({ scale }) : entry).number(negated ? {} : AMOUNT);
  const amount = typed && Math.abs(typed);
  capacity.cellScale = (negated ? -1 : 1) * (scale && stated.scale ? scale / stated.scale : 1);
  if (!scale || !stated.scale || stated.scale === scale) return amount;
  row.converted = true;
  if (!amount || parseNumber(entry.text)?.scale) return amount;
  const converted = Number(((amount * stated.scale) / scale).toPrecision(15));
  entry.warn(
    "limit-converted",
    `${quoted(entry.text)} is in ${scaleName(stated.scale)} and the use of ${row.id} in ${scaleName(scale)}, so it is read as ${converted}.`,
  );
  return entry.within(converted, AMOUNT);
}

const SCALES = [1, 1e3, 1e6, 1e9];

/**
 * Where only the limit or only the spend states a scale, and the limit as typed would pay for no project or for all
 * of them many times over, the scale of the other side under which it pays for some.
 */
function missingScale(
  row: ResourceRow,
  uses: Units[],
  table: Table | undefined,
  needs: Needs | undefined,
): { ofUse?: number; ofLimit?: number } {
  const entry = [row.general, ...row.byPeriod.values()].find((capacity) => !capacity.entry.empty)?.entry;
  const [used, ...others] = new Set(uses.map((units) => units.scale));
  const own = (row.isStated ? undefined : parseHeader(row.id).units.scale) ?? entry?.units.scale;
  // A limit outside Resources takes the scale of its column where it states none.
  const stated =
    row.isStated && own === used && !parseHeader(entry?.label ?? "").units.scale ? undefined : own;
  if (!table || !entry || others.length > 0 || !stated === !used || (stated ?? used) === 1) return {};
  if (used && parseNumber(entry.text)?.scale) return {};
  const columns = [
    ...(needs?.uses ?? []).flatMap(({ resource, column }) => (resource === row.id ? column : [])),
    ...(needs?.runs ?? []).flatMap(({ resource, dated }) =>
      resource === row.id ? dated.map(({ column }) => column) : [],
    ),
  ];
  const spend = columns.flatMap((column) => table.figures(column).map(Math.abs)).filter(Boolean);
  const [least, all] = [spend.reduce((a, b) => Math.min(a, b), Infinity), spend.reduce((a, b) => a + b, 0)];
  const limit = Math.abs(roughNumber(entry.cell) ?? NaN);
  const limitUnder = (scale: number): number => (stated ? (limit * stated) / scale : (limit * scale) / used!);
  const isTooSmall = limit < least;
  const scale = SCALES.find(
    (each) => limitUnder(each) >= least && limitUnder(each) < all * (isTooSmall ? 100 : 1),
  );
  // In Resources, a huge figure is a common way to lift a limit.
  if (!scale || !(row.isStated ? isTooSmall || limit > 20 * all : isTooSmall && stated)) return {};
  const other = scale === 1 ? "plain units" : scaleName(scale);
  const text = stated
    ? `The limit on ${row.id} is in ${scaleName(stated)}. Are the projects' figures in ${other}?`
    : `The projects' use of ${row.id} is in ${scaleName(used!)}. Is its limit in ${other}?`;
  const role = stated ? { ofUse: scale } : { ofLimit: scale };
  const same = `No, ${stated ? "they are" : "it is"} in ${scaleName(stated ?? used!)} too`;
  return table.resolver.choose<ReturnType<typeof missingScale>>(
    { id: ["scale", entry.label], text, cells: [cellsOf(entry), table.cellsUnder(...columns)] },
    [
      {
        id: "yes",
        text: "Yes, convert the limit",
        role,
        ...(stated && isTooSmall && { certainty: "guess" }),
      },
      { id: "no", text: same, role: {} },
    ],
  ).role;
}

export function readCapacities(tables: Tables, needs: Needs[], resources: Resources): void {
  const uses = unitsOfUse(tables, needs, resources);
  for (const row of resources.rows) {
    const { ofUse, ofLimit } = missingScale(row, uses[row.index], tables.Projects, needs[0]);
    const scaled = ofUse ? [{ scale: ofUse }] : uses[row.index];
    row.unitsOfUse = scaled.find(({ scale }) => scale);
    const kinds = [...new Map(scaled.map((units) => [JSON.stringify(units), units])).values()];
    for (const capacity of [row.general, ...row.byPeriod.values()])
      capacity.amount ??= readAmount(row, capacity, kinds, ofLimit);
  }
}
