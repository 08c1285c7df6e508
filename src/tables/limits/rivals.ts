// Chooses among the figures that may limit one quantity.
import { fold, quoted } from "../cells/text";
import type { Certainty, Option } from "../claims/claim";
import { idOf, inWords, isSpend, type Quantity } from "../structure/quantities";
import { cellsOf } from "../table/entry";
import type { Table } from "../table/table";
import { EACH_PERIOD, IN_TOTAL } from "../vocabulary/labels";
import { distinctiveWords, kindOf } from "../vocabulary/quantities";
import { FIT, isSamePeriod } from "./fit";
import { isWorded, speaksOfLimit } from "./lines";
import { amountOf, type Offer } from "./offers";

export interface Limit extends Offer {
  quantity: Quantity;
}

export const MAX_CHOICES = 6;

export const isDated = ({ figures }: Offer): boolean => figures[0].when !== undefined;
export const cellsOfOffer = ({ line, figures }: Offer): ReturnType<typeof cellsOf> =>
  cellsOf(line.label, ...figures.map(({ entry }) => entry));

function labelOf({ line: { label } }: Offer): string {
  return `${quoted(label.text)} in ${label.place.sheet}!${label.place.cell}`;
}

/** Just under what its figures add up to, as they may be rounded. */
export const sumOf = ({ figures }: Offer): number =>
  figures.reduce((sum, figure) => sum + amountOf(figure), 0) * (1 - 1e-9);

function certaintyOf(
  { line, header, fits, quantity, isPlaced, figures }: Limit,
  isOnlyOne: boolean,
): Certainty {
  const fit = fits.get(quantity)!;
  if (line.standing === "row")
    return distinctiveWords(header).every((word) => word === "capex") || line.label.text === ""
      ? "exact"
      : "guess";
  const mayBeYear =
    figures.length === 1 &&
    !figures[0].when &&
    /^20[1-4]\d$/.test(figures[0].entry.text) &&
    !/000|[05]0$/.test(figures[0].entry.text);
  // Years over a limit, and none over the spend, may be another plan's.
  const isUndatedSpend =
    figures[0].when !== undefined && !quantity.whens && isSpend(quantity) && fit < FIT.SAME_NAME;
  if (
    (line.standing === "other" &&
      !(
        (fit >= FIT.SAME_NAME || (fit >= FIT.KIND && figures[0].when && quantity.whens)) &&
        isWorded(line)
      )) ||
    line.standing === "past" ||
    !speaksOfLimit(line) ||
    mayBeYear ||
    isUndatedSpend
  )
    return "possible";
  if (!isWorded(line)) return fit >= FIT.SHARED_WORD && !isPlaced ? "guess" : "possible";
  const isSettled =
    (fit >= FIT.SAME_NAME && kindOf(header) !== "people" && line.standing !== "other") ||
    (isOnlyOne && line.standing === "own");
  return isSettled ? "exact" : "guess";
}

function areAlike(a: Offer, b: Offer): boolean {
  const [own, other] = [a, b].map(({ figures }) =>
    figures
      .map((figure) => (Number.isNaN(amountOf(figure)) ? fold(figure.entry.text) : amountOf(figure)))
      .join(),
  );
  return (
    own === other ||
    a.figures.map(({ entry }) => entry.text).join() === b.figures.map(({ entry }) => entry.text).join()
  );
}

/** `Year 1 budget` and `Year 2 budget` are one limit. */
function merged(limits: Limit[]): Limit[] {
  const all: Limit[] = [];
  for (const limit of limits) {
    const isApart = (other: Limit): boolean =>
      isDated(other) &&
      other.line.standing === limit.line.standing &&
      other.figures.every((a) => limit.figures.every((b) => !isSamePeriod(a.when!, b.when!)));
    const at = isDated(limit) ? all.findIndex(isApart) : -1;
    if (at < 0) all.push(limit);
    else all[at] = { ...all[at], figures: [...all[at].figures, ...limit.figures] };
  }
  return all;
}

/** One of several figures for the same thing, or none. */
export function contest(table: Table, rivals: Limit[], isOnlyOne: boolean, which: string): Limit | undefined {
  const order = (limit: Limit): number =>
    ["exact", "guess", "possible"].indexOf(certaintyOf(limit, isOnlyOne)) * 2 +
    Number(!/available|\bnet\b/i.test(limit.line.label.text) && limit.line.standing !== "row");
  const distinct = merged(rivals)
    .sort((a, b) => order(a) - order(b))
    .filter((limit, j, all) => !all.slice(0, j).some((other) => areAlike(other, limit)));
  const current = distinct.filter(({ line }) => line.standing !== "past");
  const shown = (current.length > 0 ? current : distinct).slice(0, MAX_CHOICES);
  if (shown.length === 0) return undefined;
  const [{ quantity }] = shown;
  const isContested = shown.filter((limit) => certaintyOf(limit, isOnlyOne) !== "possible").length > 1;
  const hasDoubt = shown.slice(1).some(({ line }) => isWorded(line));
  const certainty = isContested ? "possible" : certaintyOf(shown[0], isOnlyOne);
  const options = shown.map((limit, j): Option<Limit | undefined> => ({
    id: shown.length > 1 ? limit.line.label.text : "yes",
    text: shown.length > 1 ? labelOf(limit) : "Yes",
    role: limit,
    ...(j === 0 && { certainty: certainty === "exact" && hasDoubt ? "guess" : certainty }),
  }));
  const none = {
    id: "no",
    text: shown.length > 1 ? "None of these" : "No, leave it unused",
    role: undefined,
  };
  const text =
    shown.length > 1
      ? `Which is the limit on ${inWords(quantity)}?`
      : `Does ${quoted(shown[0].line.label.text)} limit ${inWords(quantity)}?`;
  const topic = {
    id: [which, idOf(quantity)],
    text,
    cells: [...shown.map(cellsOfOffer), table.cellsUnder(...quantity.columns)],
  };
  return table.resolver.choose(topic, current.length > 0 ? [...options, none] : [none, ...options]).role;
}

/** The limits on one quantity: by period, or in total, or both. */
export function limitsOn(table: Table, rivals: Limit[], isOnlyOne: boolean): Limit[] {
  const isEach = (limit: Limit): boolean => isDated(limit) || EACH_PERIOD.test(limit.header.words);
  const byPeriod = contest(table, rivals.filter(isEach), isOnlyOne, "limit");
  const amounts = byPeriod?.figures.map(amountOf) ?? [];

  // A total that the periods add up to says nothing more, and nor does one of their own figures.
  const isImplied = (limit: Limit): boolean =>
    byPeriod !== undefined &&
    (amounts.includes(amountOf(limit.figures[0])) ||
      (isDated(byPeriod) && amountOf(limit.figures[0]) >= sumOf(byPeriod)) ||
      !speaksOfLimit(limit.line) ||
      limit.line.standing === "past");
  const flat = rivals.filter((limit) => !isEach(limit) && !isImplied(limit));
  const isSecond = byPeriod !== undefined;
  const doubtful = flat.map((limit) =>
    isSecond && !IN_TOTAL.test(limit.header.words)
      ? { ...limit, line: { ...limit.line, standing: "other" as const, context: "" } }
      : limit,
  );
  return [
    byPeriod ?? [],
    contest(table, doubtful, isOnlyOne, isSecond ? "total limit" : "limit") ?? [],
  ].flat();
}
