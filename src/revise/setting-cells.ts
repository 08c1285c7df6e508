// Types settings: in their own cells, else in new rows of Settings, else on a new sheet.
import type { Portfolio } from "../model/portfolio";
import type { Stages } from "../tables/read";
import type { Entry } from "../tables/table/entry";
import type { Table } from "../tables/table/table";
import { settingOf, type SettingName } from "../tables/vocabulary/settings";
import { isSame } from "../analysis/differences";
import type { Draft, Value } from "./draft";
import { refusal } from "./revision";
import { hasSheet } from "./edited-source";

export type SettingValues = Partial<Record<SettingName, Value>>;

/** A figure within a sentence or a header has no cell to itself. */
function ownCell(draft: Draft, { layout }: Stages, name: SettingName): Entry | undefined {
  const { Settings } = layout.tables;
  const entry = layout.settings.known[name] ?? (name === "Discount rate" ? layout.setting(name) : undefined);
  if (entry && isSame(draft.cellAt(entry.origin), entry.cell)) return entry;
  const blank = Settings?.rows.find((row) => settingOf(Settings.at(row, "Setting").text) === name);
  return blank && Settings!.at(blank, "Value");
}

/** A block of assumptions among the projects would run into what stands under it. */
function hasRoom({ grid }: Table, { layout }: Stages): boolean {
  return !grid.recognised || grid.sheet !== layout.tables.Projects?.grid.sheet;
}

export function writeSettings(draft: Draft, values: SettingValues): void {
  let added = 0;
  for (const [name, value] of Object.entries(values) as [SettingName, Value | undefined][]) {
    if (value === undefined) continue;
    const stages = draft.tables(`the ${name}`);
    const { Settings } = stages.layout.tables;
    const entry = ownCell(draft, stages, name);
    const isRate = name === "Discount rate";
    const shownAs = isRate ? "percent" : name === "Plan from" ? "period" : undefined;
    const look = { numberFormat: isRate ? "0.0#%" : "General", shownAs } as const;
    if (entry && isRate && entry.units.percent && Math.abs(Number(entry.cell)) >= 1)
      draft.set(entry, 100 * Number(value), name);
    else if (entry) draft.set(entry, value, name, { shownAs });
    else if (Settings && hasRoom(Settings, stages)) {
      const last = Settings.rows.at(-1);
      const [left, right] = ["Setting", "Value"].map(
        (field) => (last ? Settings.at(last, field) : Settings.heading(Settings.column(field)!)).origin,
      );
      const row = left.row + ++added;
      draft.put({ ...left, row }, name, "A new row of Settings", { extends: "down" });
      draft.put({ ...right, row }, value, name, { extends: "down", ...look });
    } else {
      if (added === 0 && hasSheet(draft.source, "Settings"))
        throw refusal(`the sheet Settings has no columns Setting and Value in which to type the ${name}.`);
      const at = (row: number, column: number): Entry["origin"] => ({ sheet: "Settings", row, column });
      draft.put(at(0, 0), "Setting", "A new sheet", { isHeader: true });
      draft.put(at(0, 1), "Value", "A new sheet", { isHeader: true });
      draft.put(at(++added, 0), name, "A new row of Settings");
      draft.put(at(added, 1), value, name, look);
    }
  }
}

function settingsOf(portfolio: Portfolio): SettingValues {
  const { horizon, objectives, weights, compensation, discounting, estimate } = portfolio;
  return {
    Horizon: horizon,
    Objective: objectives.join(", "),
    "Discount rate": discounting.rate,
    Discounting: discounting.convention,
    Estimate: estimate.kind,
    Optimism: estimate.optimism,
    Confidence: estimate.confidence,
    Compensation: compensation,
    ...(objectives.length > 1 && { Weights: weights.join("; ") }),
  };
}

/** The settings in which the tables differ from `wanted`. */
export function writeDifferingSettings(draft: Draft, wanted: Portfolio, now: Portfolio): void {
  const present = settingsOf(now);
  const differing = Object.entries(settingsOf(draft.withRateAsRead(wanted))).filter(
    ([name, value]) => !isSame(value, present[name as SettingName]),
  );
  const { planFrom } = wanted;
  writeSettings(draft, {
    ...(planFrom && planFrom !== now.planFrom && { "Plan from": draft.periodValue(planFrom) }),
    ...Object.fromEntries(differing),
  });
}
