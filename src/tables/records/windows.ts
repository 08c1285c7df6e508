// When a project may start and must finish.
import type { Project } from "../../model/portfolio";
import { parseWhen } from "../cells/dates";
import { FIXED_START } from "../layout/dates";
import { yesOrNo } from "../structure/statuses";
import type { Entry } from "../table/entry";
import type { Row, Table } from "../table/table";
import type { Timeline } from "../time/timeline";
import type { Item, Profile } from "./profiles";

export type Window = Pick<Project, "earliestStart" | "latestStart" | "deadline" | "npvPeriod" | "places">;

export interface Circumstances {
  timeline: Timeline;
  /** The first period that is still to be planned. */
  from: number;
  /** True for a classic Solver sheet, which has no periods for a project to move between. */
  fixed: boolean;
  /** The Max delay of a project that has none of its own. */
  defaultDelay: () => Entry | undefined;
}

const FIELDS = {
  earliestStart: "Earliest start",
  latestStart: "Latest start",
  deadline: "Deadline",
} as const;

function typedWindow(table: Table, row: Row, { timeline, fixed }: Circumstances): Window {
  const window: Window = { places: {} };
  for (const [key, field] of Object.entries(FIELDS) as [keyof typeof FIELDS, string][]) {
    const typed = table.at(row, field);
    if (typed.text === "") continue;
    if (fixed && timeline.start === undefined && (parseWhen(typed.cell)?.kind ?? "count") !== "count") {
      typed.warn(
        "fixed-years",
        `The years of this sheet are fixed, so the date under ${typed.label} is not used.`,
      );
      continue;
    }
    const period = timeline.period(typed, key === "earliestStart" ? "first" : "last", key !== "latestStart");
    if (period === undefined) continue;
    window[key] = Math.max(key === "earliestStart" ? 1 : 0, period);
    window.places![key] = typed.place;
  }
  return window;
}

/** In whole periods. Under a header such as `Can slip?`, yes is the setting's delay, or any. */
function delayOf(
  table: Table,
  row: Row,
  { timeline, defaultDelay }: Circumstances,
): { periods: number; entry: Entry } | undefined {
  const own = table.at(row, "Max delay");
  const flag = /\d/.test(own.text) ? undefined : /^fixed$/i.test(own.text) ? "no" : yesOrNo(own.text);
  if (flag === "no") return { periods: 0, entry: own };
  const entry = own.empty || flag ? defaultDelay() : own;
  if (!entry) return flag && { periods: Infinity, entry: own };
  return { periods: Math.floor((timeline.duration(entry) ?? 0) + 1e-9), entry };
}

/** Spend by calendar year runs from its first to its last period that is not 0. */
function calendarSpan(
  profiles: ReadonlyMap<Item, Profile>,
): { first: number; last: number; entry: Entry } | undefined {
  const dated = [...profiles].filter(
    ([, { isByCalendar, amounts }]) => isByCalendar && amounts.some(Boolean),
  );
  const spend = dated.filter(([item]) => item !== "Cash flow").map(([, profile]) => profile);
  if (spend.length === 0) return undefined;
  const first = Math.min(...dated.map(([, { amounts }]) => amounts.findIndex(Boolean) + 1));
  return {
    first,
    last: Math.max(...spend.map(({ amounts }) => amounts.findLastIndex(Boolean) + 1)),
    entry: spend[0].entry,
  };
}

export interface Placed {
  window: Window;
  /** Counted from the project's own start. */
  profiles: ReadonlyMap<Item, Profile>;
}

/** `isHeld` is true where the row has figures in a run that begins in period 1 for all. */
export function placeProject(
  table: Table,
  row: Row,
  typedProfiles: ReadonlyMap<Item, Profile>,
  { underWay, isHeld }: { underWay?: Entry; isHeld: boolean },
  circumstances: Circumstances,
): Placed {
  const typed = typedWindow(table, row, circumstances);
  const span = calendarSpan(typedProfiles);
  const fixedStart = table.at(row, FIXED_START);
  const planned = underWay
    ? circumstances.from
    : (span?.first ?? (fixedStart.empty ? undefined : circumstances.timeline.period(fixedStart, "first")));
  const start = planned === undefined ? undefined : Math.max(1, planned);
  const shifted = ([item, profile]: [Item, Profile]): [Item, Profile] =>
    (span || underWay) && profile.isByCalendar
      ? [
          item,
          {
            ...profile,
            amounts: profile.amounts.slice(start! - 1, item === "Cash flow" ? undefined : span?.last),
          },
        ]
      : [item, profile];
  const profiles = new Map([...typedProfiles].map(shifted));
  if (underWay) {
    const places = {
      latestStart: underWay.place,
      ...(typed.deadline !== undefined && { deadline: typed.places!.deadline }),
    };
    const { from } = circumstances;
    const delay = table.at(row, "Delay so far").number({ min: 0, max: from - 1, whole: true });
    return {
      window: {
        ...(typed.deadline !== undefined && { deadline: typed.deadline }),
        ...(delay && { npvPeriod: from - delay }),
        latestStart: 1,
        places,
      },
      profiles,
    };
  }

  const window = { ...typed, places: { ...typed.places } };
  const base = start ?? (isHeld ? 1 : undefined);
  if (start !== undefined && start > 1) window.npvPeriod = start;
  if (start !== undefined && start > (typed.earliestStart ?? 1)) {
    window.earliestStart = start;
    window.places.earliestStart = (span?.entry ?? fixedStart).place;
  }
  const delay = circumstances.fixed ? undefined : delayOf(table, row, circumstances);
  // An Earliest start past the typed years, or a Latest start, says that the spend may move.
  const mayMove = typed.latestStart !== undefined || (typed.earliestStart ?? 0) > (start ?? 0);
  const latest = delay
    ? Math.max(window.earliestStart ?? 1, (base ?? window.earliestStart ?? 1) + delay.periods)
    : mayMove
      ? undefined
      : base;
  if (latest !== undefined && latest < (typed.latestStart ?? Infinity)) {
    window.latestStart = latest;
    if (delay || latest > 1) window.places.latestStart = (delay?.entry ?? span?.entry ?? fixedStart).place;
  }
  return { window, profiles };
}
