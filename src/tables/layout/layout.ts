// What every cell is for. The stages run here, each on what the one before it made.
import { parseHeader } from "../cells/headers";
import { splitList, withoutUnits } from "../cells/links";
import { fold, isBlank } from "../cells/text";
import type { Problems } from "../claims/problems";
import { once, type Resolver } from "../claims/resolver";
import { cornerOf, type Grid, type Source } from "../grid/grid";
import { gridBelow } from "../limits/lines";
import { withTotalCap } from "../limits/rules";
import { GLANCE } from "../locate/catalogue";
import { locate } from "../locate/locate";
import type { Spare } from "../locate/spares";
import { leftovers, withoutNeighbours } from "../structure/apart";
import { openCompanions } from "../structure/companions";
import { checkEdges } from "../structure/edges";
import { withOptions, withOtherIds } from "../structure/keys";
import { withLinkColumns } from "../structure/link-columns";
import { mentionsIn } from "../structure/mentions";
import { hasTooManyRows, isVast, openTables } from "../structure/open";
import { withProjectRows } from "../structure/project-rows";
import { columnCalled, namesReferredTo } from "../structure/references";
import { withRiskColumns } from "../structure/risk-columns";
import { withTotals } from "../structure/rows";
import {
  besideSettings,
  chooseStray,
  settingEntries,
  straySettings,
  type SettingEntries,
} from "../structure/settings";
import { statedLinks, type StatedLink } from "../structure/stated-links";
import { withStatuses, type StatusSource } from "../structure/statuses";
import { withPeriodColumn, withUnitColumn } from "../structure/units";
import { suppliesIn, type Supplies } from "../structure/uses";
import type { Entry } from "../table/entry";
import type { ReadContext, Table, Tables } from "../table/table";
import { STRAY_SETTINGS, type StraySetting } from "../vocabulary/settings";
import { layOutProjects, type ProjectsLayout } from "./projects";
import { layOutTasks, type TasksLayout } from "./tasks";

export interface Layout {
  tables: Tables;
  context: ReadContext;
  settings: SettingEntries;
  /** False where a table is missing or could not be opened, so that the rest would be blamed for all that refers to it. */
  isWhole: boolean;
  /** A setting's cell, in Settings or elsewhere. It may ask, so it is called only where the setting could change the plan. */
  setting: (name: StraySetting) => Entry | undefined;
  projects?: ProjectsLayout & { statuses: StatusSource[]; links: StatedLink[] };
  tasks?: TasksLayout;
}

/** With the records of each table told from its other rows. */
function withRecords(opened: Tables): Tables {
  const entries = Object.values(opened).map(
    (table) => [table.name, table.name === "Projects" ? withoutNeighbours(table) : table] as const,
  );
  const tables: Tables = Object.fromEntries(entries);
  const projects =
    tables.Projects && withOtherIds(withOptions(withProjectRows(tables.Projects, mentionsIn(tables))));
  const ids = once(() => new Set(projects?.texts(projects.key).map(fold)));
  const sorted = entries.map(([name, table]) =>
    name === "Projects" ? projects! : withTotals(table, (id) => ids().has(fold(id))),
  );
  return Object.fromEntries(sorted.map((table) => [table.name, withPeriodColumn(withUnitColumn(table))]));
}

function refuseNoProjects({ loose = [] }: Source, problems: Problems): void {
  const filled = loose.find(({ rows }) => rows.some((cells) => !cells.every(isBlank)));
  const naming = filled?.separator ? "" : " Call its sheet Projects, or name its cells PPSS_Projects.";
  problems.error(
    filled ? cornerOf("Projects", filled) : { table: "Projects", cell: null },
    "no-projects",
    `No Projects table was found.${naming} It needs a header row, such as Project, NPV, Capex, and a row for each project. A task list needs the headers Task, Duration and Predecessors.`,
  );
}

/** The resources that tasks and profiles use. */
function usedApart(
  { Profiles }: Tables,
  tasks: TasksLayout | undefined,
  { resources }: Supplies,
  all: string[],
): Set<string> {
  if (tasks?.isAssignedApart) return new Set(all);
  const listed = new Set(tasks?.table.texts(tasks.table.column("Resource names")));
  const names = [
    ...(Profiles?.texts(Profiles.column("Item")) ?? []),
    ...[...listed].flatMap((text) => splitList(text).map(withoutUnits)),
  ];
  return new Set([
    ...(tasks?.needs.uses ?? []).map(({ resource }) => resource),
    ...[...new Set(names)].flatMap((name) => resources.findVariant(name) ?? []),
  ]);
}

/** `objective` stands in for the Objective setting. */
export function layOut(source: Source, problems: Problems, resolver: Resolver, objective?: string): Layout {
  const isSmall = !source.tables.Projects || !isVast("Projects", source.tables.Projects, problems);
  const located = isSmall ? locate(source, { problems, resolver }) : { grids: {}, spares: [] };
  const isFound = problems.errorCount === 0;
  const {
    tables: opened,
    context,
    isWhole: areOpen,
  } = openTables(located.grids, { problems, resolver }, source.date1904 ?? false);
  const tables = withRecords(opened);
  const areSmall = !Object.values(tables).some(hasTooManyRows);
  for (const table of Object.values(tables)) checkEdges(table);
  const hasWork = Boolean(tables.Projects ?? tables.Tasks?.rows.length);
  if (problems.errorCount === 0 && !hasWork) refuseNoProjects(source, problems);

  const settings = settingEntries(tables.Settings);
  const { Projects, Tasks, Settings, Resources, People } = tables;
  const own = (grid: Grid): Spare => ({ grid, standing: "own" });
  const spares = [
    ...(Projects ? [leftovers(Projects), ...gridBelow(Projects.grid)].map(own) : []),
    ...(Settings
      ? [
          {
            grid: besideSettings(Settings, settings),
            standing: Settings.grid.sheet === Projects?.grid.sheet ? "own" : "input",
          } as const,
        ]
      : []),
    ...located.spares.map((spare) => ({
      ...spare,
      grid: { ...spare.grid, rows: spare.grid.rows.slice(0, GLANCE.rows) },
    })),
  ];
  const strays = straySettings(spares, Projects, context);
  const hasOwnSettings = Settings !== undefined && !Settings.grid.recognised;
  const choices = Object.fromEntries(
    (Object.keys(STRAY_SETTINGS) as StraySetting[]).map((name) => [
      name,
      once(
        () =>
          (name !== "Life" && settings.known[name]) || chooseStray(name, strays, hasOwnSettings, resolver),
      ),
    ]),
  );
  const setting = (name: StraySetting): Entry | undefined => choices[name]();
  if (!(isFound && areOpen && areSmall && hasWork))
    return { tables, context, settings, setting, isWhole: false };

  const supplies = suppliesIn(Resources, People);
  const isNamedIn = (table: Table | undefined, id: string): boolean =>
    table?.columns.some(({ words }) => ` ${words} `.includes(` ${parseHeader(id).words} `)) ?? false;
  const profiled = usedApart(tables, undefined, supplies, []);
  const tasks =
    Tasks &&
    layOutTasks(Tasks, openCompanions(Tasks, source), Resources, supplies, {
      spares,
      usedByProjects: (id) => profiled.has(id) || isNamedIn(Projects, id),
    });
  const aim = objective ?? settings.known.Objective?.text ?? "";
  const names = namesReferredTo(tables.Rules, aim);
  const referred = new Set(names.flatMap((name) => (Projects && columnCalled(Projects, name)?.index) ?? []));
  const resourceNames = Resources?.texts(Resources.column("Resource")) ?? [];
  const statuses = Projects && withStatuses(withRiskColumns(Projects, referred, resourceNames), referred);
  const laidOut =
    statuses &&
    layOutProjects(withLinkColumns(statuses.table), {
      tables,
      supplies,
      spares,
      usedElsewhere: usedApart(tables, tasks, supplies, resourceNames),
      hasHorizon:
        (settings.known.Horizon !== undefined && settings.known.Horizon.text !== "1") ||
        Boolean(tables.Periods?.rows.length),
      hasRate:
        settings.known["Discount rate"] !== undefined ||
        strays.some((stray) => stray.setting === "Discount rate"),
      isRolled: settings.known["Plan from"] !== undefined,
      needsValue: /^$|npv|value/i.test(aim) && !/^(?:most|least) (?!npv)[^,]*$/i.test(aim),
      isReferred: ({ columns, header, whens }) =>
        columns.some(({ index }) => referred.has(index)) ||
        (whens !== undefined &&
          names.some((name) => ` ${header.words} `.includes(` ${parseHeader(name).words} `))),
      referred,
      mayBeDelayed: () => !/^0\b/.test(setting("Max delay")?.text ?? "0"),
    });
  const final = {
    ...tables,
    ...(Resources && { Resources: withTotalCap(Resources) }),
    ...(laidOut && { Projects: laidOut.table }),
    ...(tasks && { Tasks: tasks.table }),
  };
  const projects = laidOut && { ...laidOut, statuses: statuses.sources, links: statedLinks(final, spares) };
  return { tables: final, context, settings, setting, isWhole: true, projects, tasks };
}
