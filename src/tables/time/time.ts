// The calendar, and the period of every column that stands for one.
import { quoted } from "../cells/text";
import { asFigures } from "../header/column";
import type { Layout } from "../layout/layout";
import type { Run } from "../structure/uses";
import { datedColumns } from "../table/dated";
import type { Table, Tables } from "../table/table";
import { ownPeriodColumns, periodColumns, runColumns, type PeriodColumn } from "./period-columns";
import { readPeriods, readTimeline, type PeriodsTable } from "./periods";
import type { Timeline } from "./timeline";

export interface TimedRun extends Run {
  columns: PeriodColumn[];
}

export interface Time {
  tables: Tables;
  timeline: Timeline;
  /** The first period that is still to be planned. */
  from: number;
  periods: PeriodsTable;
  columns: Record<"Resources" | "Benefits" | "Profiles", PeriodColumn[]>;
  runs: TimedRun[];
}

const withPeriods = (table: Table, columns: PeriodColumn[], of = "Period"): Table =>
  table.withRoles(
    "period",
    columns.map(({ column, period }) => [column, asFigures(`${of} ${period}`)]),
  );

function profileColumns(table: Table, timeline: Timeline): PeriodColumn[] {
  const dated = datedColumns(table);
  const named = dated.find(({ when }) => when.kind !== "count")?.column;
  if (named)
    table
      .heading(named)
      .warn(
        "profile-moves",
        `A profile moves with its project, so ${quoted(named.header)} is read as the project's own first period, whenever it starts. To hold a project there, give it a Latest start.`,
      );
  return ownPeriodColumns(table, dated, timeline);
}

export function readTime(layout: Layout): Time {
  const { Resources, Benefits, Profiles, Projects, Periods } = layout.tables;
  const { timeline, periods } = readPeriods(Periods, readTimeline(layout));
  const columns = {
    Resources: Resources ? periodColumns(Resources, timeline) : [],
    Benefits: Benefits ? periodColumns(Benefits, timeline) : [],
    Profiles: Profiles ? profileColumns(Profiles, timeline) : [],
  };
  const runs = (layout.projects?.needs.runs ?? []).map((run) => ({
    ...run,
    columns: runColumns(Projects!, run, timeline),
  }));
  const planFrom = layout.settings.known["Plan from"];
  const timed = Object.values(layout.tables).map((table) =>
    table === Projects
      ? runs.reduce(
          (sofar, run) => withPeriods(sofar, run.columns, `${run.resource ?? "Cash flow"} period`),
          table,
        )
      : withPeriods(table, columns[table.name as keyof typeof columns] ?? []),
  );
  return {
    tables: Object.fromEntries(timed.map((table) => [table.name, table])),
    timeline,
    from: Math.max(1, (planFrom && timeline.period(planFrom, "first")) ?? 1),
    periods,
    columns,
    runs,
  };
}
