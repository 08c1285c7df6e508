// What the result sheets show besides the plan: units of money, which resources are budgets, and the user's own columns.
import type { Budget, MoneyUnit, Presentation, Project, Resource } from "../../model/portfolio";
import { parseWhen } from "../cells/dates";
import { parseHeader, parseUnits, scaleIn, type Units } from "../cells/headers";
import { roughNumber } from "../cells/numbers";
import { fold, isError, listed, quoted, textOf } from "../cells/text";
import { IN_RULES, meaningOf, type Column } from "../header/column";
import type { Layout } from "../layout/layout";
import { isSpend } from "../structure/quantities";
import { columnCalled } from "../structure/references";
import type { Entry } from "../table/entry";
import type { Row, Table, Tables } from "../table/table";
import { DECISION, IN_TOTAL } from "../vocabulary/labels";
import { kindOf } from "../vocabulary/quantities";
import { displaySettingOf, type DISPLAY_SETTINGS } from "../vocabulary/settings";
import { moneyUnitOf, type ResourceRow } from "./resources";

const MAX_COLUMNS = 12;
const VALUE_FIELDS = /^(?:NPV|Benefit|Annual benefit|Cash flow|Initial cost)/;
/** Figures that label a project. Any others are the user's own workings, which a new plan would contradict. */
const LABELLING = /\b(?:priority|score|rating|risk|tier|stage|gate|level|code|cent(?:re|er)|wave)\b/;
const NOT_MONEY = /\b(?:scores?|points?|rating|priority|utility)\b/;

const isYear = (name: string): boolean => parseWhen(parseHeader(name).words) !== undefined;

function unitOf({ currency, scale = 1 }: Units = {}): MoneyUnit | undefined {
  if (!currency && scale === 1) return undefined;
  return { ...(currency && { currency: currency.toUpperCase() }), ...(scale !== 1 && { scale }) };
}

/** The first scale and the first currency that any of these states. */
function firstStated(units: (Units | undefined)[]): Units {
  return {
    scale: units.find((each) => each?.scale && each.scale > 1)?.scale,
    currency: units.find((each) => each?.currency)?.currency,
  };
}

/** A limit on the total of other budgets would count their spend twice. */
function withoutTotals(budgets: Budget[]): Budget[] {
  const parts = budgets.filter(({ resource, year }) => year || !IN_TOTAL.test(fold(resource)));
  return parts.length > 0 ? parts : budgets;
}

function budgetByName(resource: string): Budget | undefined {
  if (isYear(resource)) return { resource, year: resource };
  return kindOf(parseHeader(resource)) === "money" ? { resource } : undefined;
}

function budgetsOf({ projects }: Layout, rows: ResourceRow[]): Budget[] {
  const budgets = rows.flatMap((row): Budget | [] => {
    const { id: resource, type, unitsOfUse, unitCost, interest, reinvest, name } = row;
    const quantity = projects?.stated.find(({ id }) => id === resource)?.quantity;
    if (quantity?.whens && !isSpend(quantity) && kindOf(quantity.header) !== "money") return [];
    const column =
      type === "total" && quantity?.whens && quantity.columns.find(({ index }) => index === name.column);
    if (column && name.cell === column.says)
      return { resource, year: column.header, ...(quantity.name && { of: quantity.name }) };
    const isMoney =
      kindOf(parseHeader(resource)) !== "people" &&
      (unitCost === 1 || interest || reinvest || unitsOfUse?.currency || moneyUnitOf(row).currency);
    return budgetByName(resource) ?? (isMoney ? { resource } : []);
  });
  return withoutTotals(budgets);
}

function settingCalled({ settings }: Layout, setting: keyof typeof DISPLAY_SETTINGS): Entry | undefined {
  return settings.others.find(({ name }) => displaySettingOf(name.text) === setting)?.value;
}

function readCurrency(entry: Entry | undefined): Units | undefined {
  if (!entry) return undefined;
  const units = parseUnits(fold(entry.text)) ?? scaleIn(entry.text);
  if (units?.scale) return units;
  return entry.holder.grid.recognised
    ? undefined
    : entry.warn(
        "unused-setting",
        `${quoted(entry.text)} is not understood as a unit of money, so it is not shown. Type one such as $, EUR, £k or $ millions.`,
      );
}

/** A header outranks the setting, as it is nearer to its figures. Value and spend share a unit unless each has its own. */
function unitsOf(
  layout: Layout,
  { Projects, Tasks, Benefits }: Tables,
  budgets: ResourceRow[],
): Pick<Presentation, "valueUnit" | "spendUnit"> {
  const columns = [
    ...[Projects, Tasks].flatMap((table) =>
      (table?.columns ?? []).filter((column) => VALUE_FIELDS.test(meaningOf(column) ?? "")),
    ),
    ...(Benefits?.columns ?? []),
  ];
  const value = columns.map(({ units }) => units);
  const spend = budgets.flatMap((row) => [row.unitsOfUse, moneyUnitOf(row)]);
  const general = [
    readCurrency(settingCalled(layout, "Currency")),
    { currency: layout.context.notation.currency },
  ];
  const isScore = NOT_MONEY.test(parseHeader(Projects?.value?.header ?? "").words);
  const unit = (own: (Units | undefined)[], other: (Units | undefined)[]): MoneyUnit | undefined =>
    unitOf(firstStated([...own, ...general, ...other]));
  return { valueUnit: isScore ? undefined : unit(value, spend), spendUnit: unit(spend, value) };
}

function isDescriptive(table: Table, column: Column): boolean {
  if ((meaningOf(column) ?? IN_RULES) !== IN_RULES || column.claim?.role.kind === "beside") return false;
  if (column.header === "" || DECISION.test(column.stem) || !table.hasEntries(column)) return false;
  const texts = table.texts(column).filter(Boolean);
  return (
    LABELLING.test(column.words) ||
    2 * texts.filter((text) => roughNumber(text) === undefined).length > texts.length
  );
}

function readGroupBy(entry: Entry | undefined, table: Table): Column | undefined {
  const column = entry && columnCalled(table, entry.text);
  if (column || !entry) return column;
  const headers = table.columns.filter((each) => isDescriptive(table, each)).map(({ header }) => header);
  return entry.warn(
    "unused-setting",
    `${quoted(entry.text)} is not a column of Projects, so nothing is grouped by it.${headers.length > 0 ? ` Choose ${listed(headers, "or")}.` : ""}`,
  );
}

function ownColumns(
  layout: Layout,
  table: Table,
  rows: [Project, Row][],
): Pick<Presentation, "columns" | "rows" | "groupBy"> {
  const group = readGroupBy(settingCalled(layout, "Group by"), table);
  const descriptive = table.columns.filter((column) => isDescriptive(table, column)).slice(0, MAX_COLUMNS);
  const columns = table.columns.filter((column) => column === group || descriptive.includes(column));
  if (columns.length === 0) return {};
  const cellAt = ({ cells }: Row, { index }: Column): string | number => {
    const cell = cells[index];
    return typeof cell === "number" && Number.isFinite(cell) ? cell : isError(cell) ? "" : textOf(cell);
  };
  return {
    columns: columns.map(({ header }) => header),
    rows: rows.map(([{ id, option }, row]) => ({
      id,
      ...(option !== undefined && { option }),
      cells: columns.map((column) => cellAt(row, column)),
    })),
    groupBy: group?.header,
  };
}

function withoutBlanks(presentation: Presentation): Presentation {
  return Object.fromEntries(Object.entries(presentation).filter(([, value]) => value !== undefined));
}

export function readPresentation(
  layout: Layout,
  tables: Tables,
  resources: ResourceRow[],
  rows: [Project, Row][] = [],
): Presentation {
  const budgets = budgetsOf(layout, resources);
  const budgetRows = resources.filter(({ id }) => budgets.some(({ resource }) => resource === id));
  return withoutBlanks({
    ...unitsOf(layout, tables, budgetRows),
    budgets,
    ...(tables.Projects && ownColumns(layout, tables.Projects, rows)),
  });
}

/** For a Solver model, of which only the labels are known. */
export function presentationByNames(resources: Resource[], objective: string): Presentation {
  const budgets = withoutTotals(resources.flatMap(({ id }) => budgetByName(id) ?? []));
  const [value, ...spend] = [objective, ...budgets.map(({ resource }) => resource)].map(
    (label) => parseHeader(label).units,
  );
  return withoutBlanks({
    valueUnit: unitOf(firstStated([value, ...spend])),
    spendUnit: unitOf(firstStated([...spend, value])),
    budgets,
  });
}
