import type { Demand, Project } from "../model/portfolio";
import { fold, quoted, wordFor, YES_OR_NO, type Spellings } from "./cells/text";
import { readLimits } from "./classic";
import { demandColumns, readNeeds, type DemandColumns } from "./demands";
import type { Entry } from "./entry";
import { readFigure } from "./figures";
import { headingRows, referredTo, warnOfHeading } from "./headings";
import { Names } from "./names";
import type { Tables } from "./open";
import {
  addProfile,
  profileColumns,
  type Item,
  type Profile,
  type ProfileColumns,
  type Profiles,
} from "./profiles";
import { linkProjects } from "./project-links";
import type { ResourceRow } from "./resources";
import { pairSpend } from "./spend";
import type { Row, Table } from "./table";
import { modeOf, readDuration, type Context } from "./work";

const STATUSES: Spellings<Project["status"]> = {
  optional: "option, candidate, proposed, discretionary, may, maybe, open, free, nice to have",
  must: "mandatory, required, committed, compulsory, must do, must have, forced, force in, locked, locked in, always",
  never:
    "excluded, exclude, rejected, cancelled, canceled, dropped, forbidden, force out, locked out, do not do",
};

export function newProject(id: string, status: Project["status"], entry: Entry): Project {
  const places = { row: entry.place };
  return {
    id,
    status,
    benefit: 0,
    npv: 0,
    benefits: [],
    cashProfile: [],
    requires: [],
    after: [],
    excludes: [],
    hasTasks: false,
    tasks: [],
    places,
  };
}

export interface ProjectList {
  projects: Project[];
  names: Names<Project>;
}

/** The Projects table, read in two steps, since a project's own work depends on its tasks and profiles. */
export class ProjectsTable implements ProjectList {
  projects: Project[] = [];
  readonly names = new Names<Project>("a project");
  readonly profiles: Profiles = new Map();
  /** True for a classic Solver sheet, in which nothing slides. */
  readonly fixed: boolean;
  private readonly rows = new Map<Project, Row>();
  private readonly demands: DemandColumns;
  private readonly profileColumns: ProfileColumns[];
  private readonly headings: Set<Row>;

  constructor(
    private readonly table: Table,
    private readonly context: Context,
    { Tasks, Profiles }: Tables,
  ) {
    const classic = readLimits(table, context.resources);
    this.fixed = classic.fixed;
    this.demands = demandColumns(table, context);
    this.demands.amounts.push(...classic.columns);
    const unused = context.resources.rows.filter(
      (each) => !this.demands.amounts.some(({ resource }) => resource === each),
    );
    this.profileColumns = profileColumns(
      table,
      context,
      !Tasks && !Profiles && unused.length === 1 ? unused[0] : undefined,
    );
    // "Total Capex" beside "Capex year 1" is the user's own sum.
    this.demands.amounts = this.demands.amounts.filter(({ column, resource, spread }) => {
      const isSum =
        spread &&
        !column.confirmed &&
        !/\(/.test(column.words) &&
        this.profileColumns.some(({ item }) => item === resource);
      if (isSum) Object.assign(column, { meaning: null, ignored: true });
      return !isSum;
    });
    if (!Tasks) this.pairBudget(unused, Profiles);
    this.headings = headingRows(table);
    const idOf = (row: Row): string => fold(table.at(row, "Project").text);
    const ids = new Set(table.rows.filter((row) => !this.headings.has(row)).map(idOf));
    for (const row of table.rows) {
      // A heading may be repeated, or be a project's name as well.
      if (this.headings.has(row) && ids.has(idOf(row))) warnOfHeading(table, row);
      else if (!table.isAside(row)) this.readRow(row);
      ids.add(idOf(row));
    }
    if (table.rows.length === 0)
      table.corner.error("There are no projects under the header. Add a row for each.");
  }

  /** `unnamed` are the resources that head no column, though a profile may use them. */
  private pairBudget(unnamed: ResourceRow[], profiles: Table | undefined): void {
    const { table, context } = this;
    const shaped = new Set<Item | undefined>([
      ...this.profileColumns.map(({ item }) => item),
      ...(profiles?.texts(profiles.column("Item")) ?? []).map((item) =>
        context.resources.names.findVariant(item),
      ),
    ]);
    const lasting =
      context.resources.rows.some((resource) => shaped.has(resource)) ||
      table.texts(table.column("Duration")).some((text) => !/^[01]?$/.test(text));
    const unused = unnamed.filter((resource) => !shaped.has(resource));
    this.demands.amounts.push(...pairSpend(table, unused, lasting));
  }

  private readStatus(entry: Entry): Project["status"] | undefined {
    const isFlag = !/status/i.test(entry.label);
    const flag = isFlag ? wordFor(entry.text, YES_OR_NO) : undefined;
    return flag ? (flag === "yes" ? "must" : "optional") : entry.choice(STATUSES);
  }

  private readRow(row: Row): void {
    const { table, names } = this;
    const { estimate, timeline } = this.context;
    const [entry, nameEntry] = [table.at(row, "Project"), table.at(row, "Name")];
    // NA or None may be a project's ID, though elsewhere they mean a blank.
    const id =
      entry.text === ""
        ? entry.error("This row has figures but no Project. Type its ID, or clear the row.")
        : entry.empty
          ? entry.text
          : entry.read();
    const project = newProject(id ?? "", this.readStatus(table.at(row, "Status")) ?? "optional", entry);
    const places = project.places!;
    if (table.column("Status")) places.status = table.at(row, "Status").place;
    for (const [key, field] of [
      ["benefit", "Benefit"],
      ["npv", "NPV"],
    ] as const) {
      const figure = readFigure(table, row, field, "money", estimate);
      project[key] = figure?.value ?? 0;
      if (figure?.estimate) project.estimates = { ...project.estimates, [key]: figure.estimate };
    }
    for (const [key, field] of [
      ["earliestStart", "Earliest start"],
      ["latestStart", "Latest start"],
      ["deadline", "Deadline"],
    ] as const) {
      const period = timeline.period(table.at(row, field), key === "earliestStart" ? "first" : "last");
      if (period === undefined) continue;
      project[key] = Math.max(key === "earliestStart" ? 1 : 0, period);
      places[key] = table.at(row, field).place;
    }
    this.rows.set(project, row);
    if (id === undefined) return;
    const earlier = names.withId(id);
    if (earlier)
      return entry.error(
        `${quoted(id)} is also the project in ${earlier.places!.row!.cell}. Give each project its own ID.`,
      );
    this.projects.push(project);
    names.add(id, project);
    if (!nameEntry.empty && typeof nameEntry.cell !== "object")
      names.alias((project.name = nameEntry.text), project);
    for (const column of table.columns)
      if (column.match?.field === "Project" && !column.field && !table.at(row, column).empty)
        names.alias(table.at(row, column).text, project);

    for (const { item, columns } of this.profileColumns.filter(({ columns }) => columns.length > 0))
      addProfile(this.profiles, project, item, table, row, columns, table.at(row, columns[0].column));
    const isDated = this.profileColumns.some(
      ({ fixed, item }) => fixed && this.profiles.get(project)?.has(item),
    );
    if (isDated && project.earliestStart === undefined) project.latestStart ??= 1;
  }

  /** The work of a project without tasks, as a single task. */
  private readOwnWork(project: Project, row: Row): void {
    const { table, context } = this;
    const needs = readNeeds(table, row, this.demands, context);
    const typed = readDuration(table, row, context);
    const own = this.profiles.get(project) ?? new Map<Item, Profile>();
    project.cashProfile = own.get("Cash flow")?.amounts ?? [];
    const shaped = [...own].flatMap(([item, profile]) => (item === "Cash flow" ? [] : { item, ...profile }));
    if (project.hasTasks) {
      for (const { item, amounts, entry } of shaped)
        if (amounts.some(Boolean))
          entry.error(
            `${project.id} has tasks, so its use of ${item.id} belongs on them, and not in a profile.`,
          );
      if (typed?.value || needs.demands.length > 0 || needs.crew.length > 0)
        table
          .at(row, table.key)
          .warn(
            `${project.id} has tasks, so the duration and resources in its own row are not used.`,
            "has tasks",
          );
      return;
    }
    const duration = typed ?? {
      value: shaped.reduce((longest, { amounts }) => Math.max(longest, amounts.length), 1),
    };
    const demands = new Map<number, Demand>(needs.demands.map((demand) => [demand.resource, demand]));
    for (const { item, amounts, entry } of shaped) {
      if (demands.has(item.index))
        entry.warn(
          `${project.id} has both a figure and a profile for ${item.id}. The profile is used.`,
          "both",
        );
      const length = amounts.findLastIndex(Boolean) + 1;
      if (length > duration.value) {
        const cause = duration.estimate ? "planned Duration" : "Duration";
        table
          .at(row, "Duration")
          .error(
            `${project.id} has a ${cause} of ${duration.value}, but uses ${item.id} for ${length} periods in ${entry.table.name} ${entry.place.cell}. Lengthen the one or shorten the other.`,
          );
      }
      if (length === 0) demands.delete(item.index);
      else demands.set(item.index, { resource: item.index, profile: amounts.slice(0, duration.value) });
    }
    const mode = modeOf(table, row, "1", duration, { ...needs, demands: [...demands.values()] });
    project.tasks = [{ id: project.id, predecessors: [], split: false, modes: [mode] }];
  }

  /** Drops the headings, and speaks of any other project of which nothing is said. */
  private checkHeadings(rules: Table | undefined): void {
    const { table } = this;
    const figures = table.columns.filter(
      ({ meaning, field }) => meaning !== null && field !== "Project" && field !== "Name",
    );
    const bare = [...this.rows].filter(
      ([project, row]) =>
        !project.hasTasks &&
        project.benefits.length === 0 &&
        !this.profiles.has(project) &&
        figures.every((column) => table.at(row, column).empty),
    );
    if (bare.length === 0 || bare.length === this.rows.size) return;
    const referred = referredTo(this, rules);
    const dropped = new Set<Project>();
    for (const [project, row] of bare)
      if (this.headings.has(row) && !referred.has(project.id)) {
        warnOfHeading(table, row);
        dropped.add(project);
      } else
        table
          .at(row, table.key)
          .warn(
            `${quoted(project.id)} has no figures, and is read as a project that is worth nothing and needs nothing.`,
            "bare",
          );
    this.projects = this.projects.filter((project) => !dropped.has(project));
  }

  /** To be called once tasks and profiles have been read. */
  finish(rules: Table | undefined): void {
    for (const [project, row] of this.rows) this.readOwnWork(project, row);
    linkProjects(this.table, this.rows, this, this.context.timeline, this.fixed);
    this.checkHeadings(rules);
  }
}
