// What projects and tasks have in common: a duration, and links.
import { wholePeriods } from "../../model/estimates";
import { inLinkOrder } from "../../model/network";
import type { Link, Mode, Portfolio } from "../../model/portfolio";
import { timeUnitOf } from "../cells/durations";
import type { TypedLink } from "../cells/links";
import { parseNumber } from "../cells/numbers";
import { quoted } from "../cells/text";
import type { Needs, Supply } from "./demands";
import type { Entry } from "../table/entry";
import { readFigure, type Figure } from "./figures";
import { counted, LIMITS } from "../grid/limits";
import { DURATION_UNIT } from "../structure/units";
import type { Row, Table } from "../table/table";
import type { Timeline } from "../time/timeline";

/** What the rows of Projects and Tasks are read against. */
export interface Context extends Supply {
  estimate: Portfolio["estimate"];
  /** The first period that is still to be planned. */
  from: number;
}

export function readDuration(table: Table, row: Row, { timeline, estimate }: Context): Figure | undefined {
  const units = table.column(DURATION_UNIT);
  const time = units && timeUnitOf(table.at(row, units).text);
  const figure = readFigure(table, row, "Duration", "duration", estimate, (entry) =>
    timeline.duration(time ? entry.inUnits({ time }) : entry),
  );
  if (!figure) return undefined;
  const value = wholePeriods(figure.value);
  if (value - figure.value > 1e-9 && (!figure.estimate || estimate.kind === "likely")) {
    const entry = table.at(row, "Duration");
    entry.warn(
      "rounded-up",
      `Work takes whole periods, so ${quoted(entry.text)} is rounded up to ${value} ${timeline.regular ? timeline.unit : "period"}${value === 1 ? "" : "s"}.`,
    );
  }
  return { ...figure, value };
}

export function modeOf(
  table: Table,
  row: Row,
  id: string,
  duration: Figure,
  needs: Needs,
  cashFlow?: Figure,
): Mode {
  const places = { row: table.at(row, table.key).place, duration: table.at(row, "Duration").place };
  if (duration.value === 0 && needs.demands.some((demand) => "spread" in demand))
    table
      .at(row, "Duration")
      .error(
        "spread-over-nothing",
        "A total cannot be spread over a Duration of 0. Give the work a duration, or clear the amount.",
      );
  // The same portfolio, and so the same plan, whatever the order of the columns.
  needs.demands.sort((a, b) => a.resource - b.resource);
  needs.crew.sort((a, b) => (a.skill < b.skill ? -1 : 1));
  const mode: Mode = { id, duration: duration.value, cashFlow: cashFlow?.value ?? 0, ...needs, places };
  if (duration.estimate) mode.estimates = { duration: duration.estimate };
  if (cashFlow?.estimate) mode.estimates = { ...mode.estimates, cashFlow: cashFlow.estimate };
  return mode;
}

/** A lag in whole periods. One typed as a percentage is a share of `earlierLength`. */
export function lagOf(
  entry: Entry,
  { lag }: TypedLink,
  timeline: Timeline,
  earlierLength: () => number,
): number {
  if (!lag) return 0;
  const share = lag.percent ? parseNumber(lag.parts[0].amount) : undefined;
  const length = share
    ? ((entry.settle(share) ?? 0) / 100) * earlierLength()
    : (timeline.lengthOf(entry, lag.parts) ?? 0);
  if (length > LIMITS.periods)
    return (
      entry.error(
        "past-limit",
        `A lag in ${quoted(entry.text)} is past the limit of ${counted(LIMITS.periods)} periods.`,
      ) ?? 0
    );
  const whole = wholePeriods(lag.sign * length);
  if (whole - lag.sign * length > 1e-9)
    entry.warn(
      "rounded-lag",
      `Lags are whole periods, so one in ${quoted(entry.text)} is rounded up to ${whole}.`,
    );
  return whole;
}

/** Refuses each cycle of links, once, by naming its members. */
export function checkCycles<Item extends { id: string }>(
  items: Item[],
  linksOf: (item: Item) => Link[],
  entryOf: (item: Item) => Entry,
): void {
  const ordered = inLinkOrder(items, linksOf);
  if (ordered.length === items.length) return;
  const stuck = new Map(items.map((item) => [item.id, item]));
  for (const { id } of ordered) stuck.delete(id);
  const walked = new Set<Item>();
  for (const first of stuck.values()) {
    // Whatever is stuck waits for something else that is, so walking back must come round.
    const path: Item[] = [];
    let item = first;
    for (; !walked.has(item); item = stuck.get(linksOf(item).find(({ from }) => stuck.has(from))!.from)!) {
      walked.add(item);
      path.push(item);
    }
    if (!path.includes(item)) continue;
    const ids = path.slice(path.indexOf(item)).map(({ id }) => id);
    const shown = ids.length > 12 ? [...ids.slice(0, 10), `${ids.length - 11} more`, ids.at(-1)] : ids;
    entryOf(item).error(
      "circular-links",
      ids.length === 1
        ? `${item.id} cannot come after itself. Remove that link.`
        : `These links form a loop: ${[...shown, item.id].join(" after ")}. Remove one of them.`,
    );
  }
}
