// Figures with their currency and scale.
import { summedBy, type Objective } from "./objectives";
import type { MoneyUnit, Portfolio, Presentation } from "./portfolio";
import { figureInWords } from "./words";

const SCALES = [
  { scale: 1e9, short: "bn", long: "billions" },
  { scale: 1e6, short: "m", long: "millions" },
  { scale: 1e3, short: "k", long: "thousands" },
];

type Presented = Pick<Portfolio, "presentation">;

export const valueUnitOf = ({ presentation }: Presented): MoneyUnit | undefined => presentation?.valueUnit;
export const spendUnitOf = ({ presentation }: Presented): MoneyUnit | undefined => presentation?.spendUnit;

/** Of a resource or a column, where it is known to be money. */
export function unitOfTotal(portfolio: Presented, of: string | undefined): MoneyUnit | undefined {
  const isBudget = portfolio.presentation?.budgets?.some(({ resource }) => resource === of);
  return isBudget ? spendUnitOf(portfolio) : undefined;
}

export function unitOfObjective(portfolio: Presented, objective: Objective): MoneyUnit | undefined {
  return objective === "NPV" ? valueUnitOf(portfolio) : unitOfTotal(portfolio, summedBy(objective));
}

/** `$`, or `CHF ` with the space that a code needs. */
export function currencyPrefix({ currency = "" }: MoneyUnit = {}): string {
  return /[\p{L}.]$/u.test(currency) ? `${currency} ` : currency;
}

/** `k`, `m` or `bn`. */
export function scaleSuffix({ scale }: MoneyUnit = {}): string {
  return SCALES.find((each) => each.scale === scale)?.short ?? "";
}

/** `$ thousands`, `€` or `millions`; empty where nothing is known. */
export function moneyUnitInWords({ currency, scale = 1 }: MoneyUnit = {}): string {
  const size = SCALES.find((each) => each.scale === scale)?.long ?? (scale !== 1 && `× ${scale}`);
  return [currency, size].filter(Boolean).join(" ");
}

/** `NPV ($k)`. A header that states a unit already is left as it is. */
export function withUnit(header: string, unit?: MoneyUnit): string {
  const short = unit?.currency && currencyPrefix(unit) + scaleSuffix(unit);
  const words = short?.trim() || moneyUnitInWords(unit);
  return words && !/[(\p{Sc}]/u.test(header) ? `${header} (${words})` : header;
}

/** `$13.8m` for 13,812 in $ thousands: three digits, in the scale that suits. Without a unit, the figure as it was typed. */
export function moneyInWords(figure: number, unit?: MoneyUnit): string {
  if (!unit) return figureInWords(figure);
  const size = Number((Math.abs(figure) * (unit.scale ?? 1)).toPrecision(3));
  const { scale = 1, short = "" } = SCALES.find((each) => size >= each.scale) ?? {};
  const shown = size / scale;
  const decimals =
    shown >= 100 || (scale === 1 && Number.isInteger(shown)) ? 0 : shown >= 10 && short ? 1 : 2;
  return `${figure < 0 && shown >= 0.005 ? "-" : ""}${currencyPrefix(unit)}${figureInWords(shown, decimals)}${short}`;
}

export type MoneyUnits = Pick<Presentation, "valueUnit" | "spendUnit">;

/** For a result that is shown without its portfolio. Undefined where neither is known. */
export function moneyUnitsOf(portfolio: Presented): MoneyUnits | undefined {
  const [valueUnit, spendUnit] = [valueUnitOf(portfolio), spendUnitOf(portfolio)];
  return (valueUnit ?? spendUnit) && { valueUnit, spendUnit };
}

/** `Money is in $ thousands.`; empty where nothing is known. */
export function moneyUnitsInWords({ valueUnit, spendUnit }: MoneyUnits = {}): string {
  const [value, spend] = [valueUnit, spendUnit].map((unit) => moneyUnitInWords(unit));
  if (value === spend) return value && `Money is in ${value}.`;
  return [value && `NPV is in ${value}.`, spend && `Spend is in ${spend}.`].filter(Boolean).join(" ");
}
