// Types what is left of work that is under way: durations, use, cash flows and lags.
import { nameOf } from "../model/names";
import type { Demand, Link, Mode, Portfolio, Project, ThreePoint } from "../model/portfolio";
import { timeUnitOf } from "../tables/cells/durations";
import { fold, wordFor } from "../tables/cells/text";
import type { Stages } from "../tables/read";
import { isRelative, likelySpend, spendColumns } from "../tables/records/risks";
import { DURATION_UNIT } from "../tables/structure/units";
import type { Needs } from "../tables/structure/uses";
import type { Entry } from "../tables/table/entry";
import type { Row, Table } from "../tables/table/table";
import type { PeriodColumn } from "../tables/time/period-columns";
import { CASH } from "../tables/vocabulary/quantities";
import { isSame, plainDemand, withoutLastZeros } from "../analysis/differences";
import type { Draft } from "./draft";
import { refusal } from "./revision";
import { pairs, rowOf } from "./project-cells";

/** A row of Projects or Tasks. */
interface Line {
  table: Table;
  row: Row;
  needs: Needs;
  subject: string;
}

/** Figures by period in one row. `skipped` of the periods lie before the work that is left. */
interface Series {
  table: Table;
  row: Row;
  columns: PeriodColumn[];
  skipped: number;
  negated?: boolean;
}

function writeSeries(draft: Draft, series: Series, amounts: readonly number[], about: string): void {
  const { table, row, columns, skipped, negated } = series;
  const periods = new Set(columns.map(({ period }) => period - skipped));
  if (amounts.some((amount, j) => amount !== 0 && !periods.has(j + 1)))
    throw refusal(
      `${about} runs past the last column that ${table.name} has for it. Add a column for the next period.`,
    );
  for (const { column, period } of columns.filter((each) => each.period > skipped)) {
    const [entry, amount] = [table.at(row, column), amounts[period - skipped - 1]];
    if (amount === undefined ? entry.empty : !amount && entry.empty) continue;
    // In a table with a row for each year, a year that has none borrows another's cell.
    if (
      entry.empty &&
      columns.some(
        (other) => other.column !== column && isSame(table.at(row, other.column).origin, entry.origin),
      )
    )
      throw refusal(`${about} needs a figure for ${column.header}, and has no row for it. Add one, with 0.`);
    // A 0 at the end of a profile would count towards the duration.
    draft.set(
      entry,
      amount === undefined ? null : (negated ? -amount : amount) + 0,
      `${about}, under ${column.header}`,
    );
  }
}

/** The rows of Profiles or Benefits that are a project's. Its ID may stand only in the first. */
function rowsOf(table: Table, { id, name, option }: Project): Row[] {
  let owner = "";
  return table.rows.filter((row) => {
    owner = fold(table.at(row, "Project").text) || owner;
    const typed = table.at(row, "Option").text;
    return (
      [id, name].some((each) => each && fold(each) === owner) &&
      (!typed || fold(typed) === fold(option ?? typed))
    );
  });
}

/** Where a project's use of a resource, or else its cash flows, stand by period. */
function seriesOf(draft: Draft, project: Project, resource: string | undefined): Series | undefined {
  const { table, row, stages } = rowOf(draft, project, "figures");
  const { runs, tables, columns } = stages.time;
  const run = runs.find(
    (each) => each.resource === resource && each.columns.some(({ column }) => !table.at(row, column).empty),
  );
  const past = (stages.records.portfolio.planFrom ?? 1) - 1;
  if (run) return { ...run, table, row, skipped: run.placement === "slides" ? 0 : past };
  const { Profiles } = tables;
  const isItem = ({ text }: Entry): boolean =>
    resource === undefined
      ? wordFor(text.replace(/\(.*/, ""), CASH) !== undefined
      : [text, text.replace(/\s*\(.*/, "")].some((each) => fold(each) === fold(resource));
  const own = Profiles && rowsOf(Profiles, project).find((each) => isItem(Profiles.at(each, "Item")));
  return own && { table: Profiles, row: own, columns: columns.Profiles, skipped: 0 };
}

/** A figure with its low and high. `typed` gives what stands for a figure in a cell. */
function writeFigure(
  draft: Draft,
  { table, row, subject }: Line,
  field: string,
  { low, likely, high }: ThreePoint,
  typed: (figure: number, entry: Entry) => string | number = (figure) => figure,
): void {
  const entry = table.at(row, field);
  draft.setField(table, row, field, typed(likely, entry), subject);
  for (const [end, figure] of Object.entries({ low, high })) {
    const other = table.at(row, `${field} ${end}`);
    const value = low === high ? null : typed(figure, other.inUnits({ ...entry.units, ...other.units }));
    if (!other.empty) draft.set(other, value, `${field} ${end} of ${subject}`);
  }
}

const exactly = (figure: number): ThreePoint => ({ low: figure, likely: figure, high: figure });

function writeDuration(draft: Draft, { time: { timeline } }: Stages, line: Line, mode: Mode): void {
  const units = line.table.column(DURATION_UNIT) && timeUnitOf(line.table.at(line.row, DURATION_UNIT).text);
  writeFigure(
    draft,
    line,
    "Duration",
    mode.estimates?.duration ?? exactly(mode.duration),
    (periods, entry) => {
      const unit = units || entry.units.time;
      return unit ? periods / timeline.periodsIn(unit) : periods;
    },
  );
}

function writeUse(
  draft: Draft,
  { table, row, needs, subject }: Line,
  resource: string,
  demand?: Demand,
): void {
  const uses = needs.uses.filter((use) => use.resource === resource);
  const amount = !demand || "profile" in demand ? 0 : "spread" in demand ? demand.spread : demand.amount;
  const chosen =
    uses.find(({ spread }) => spread === (demand !== undefined && "spread" in demand)) ?? uses[0];
  for (const use of uses) {
    const [entry, value] = [table.at(row, use.column), use === chosen ? amount : 0];
    if (value !== 0 || !entry.empty)
      draft.set(entry, (use.negated ? -value : value) + 0, `${resource} of ${subject}`);
  }
}

function writeMode(
  draft: Draft,
  now: Portfolio,
  project: Project,
  line: Line,
  wanted: Mode,
  present: Mode,
): void {
  const stages = draft.tables("work");
  const { table, row, needs, subject } = line;
  const isTimed = table.column("Duration") && !table.at(row, "Duration").empty;
  const changed = [...now.resources.entries()].flatMap(([k, { id }]) => {
    const [demand, was] = [wanted, present].map(({ demands }) =>
      demands.find(({ resource }) => resource === k),
    );
    return isSame(plainDemand(demand), plainDemand(was)) ? [] : { id, demand, was };
  });
  for (const { id, demand, was } of changed) {
    const series = was && "profile" in was ? seriesOf(draft, project, id) : undefined;
    const amounts = demand && "profile" in demand ? demand.profile : [];
    if (series) writeSeries(draft, series, amounts, `${id} of ${subject}`);
    else writeUse(draft, line, id, demand);
  }
  // Without a Duration of its own, work lasts as long as its profiles, so those go first.
  const differs = !isSame(
    [wanted.duration, wanted.estimates?.duration],
    [present.duration, present.estimates?.duration],
  );
  if (differs && (isTimed || changed.length === 0)) writeDuration(draft, stages, line, wanted);
  if (!isSame([wanted.cashFlow, wanted.estimates?.cashFlow], [present.cashFlow, present.estimates?.cashFlow]))
    writeFigure(draft, line, "Cash flow", wanted.estimates?.cashFlow ?? exactly(wanted.cashFlow));
  for (const { column, skill } of isSame(wanted.crew, present.crew) ? [] : needs.seats) {
    const count = wanted.crew.find((seats) => seats.skill === skill)?.count ?? null;
    draft.set(table.at(row, column), count, `${skill} of ${subject}`);
  }
}

function writeLinks(draft: Draft, { table, row, subject }: Line, field: string, links: Link[]): void {
  const text = links
    .map(({ from, kind, lag }) =>
      kind === "FS" && lag === 0 ? from : `${from} ${kind}${lag > 0 ? "+" : ""}${lag || ""}`,
    )
    .join(", ");
  if (table.column(field)) draft.setField(table, row, field, text, subject);
}

function writeMoney(draft: Draft, line: Line, wanted: Project, present: Project): void {
  const { table, row, subject } = line;
  const differs = (field: "cashProfile" | "benefits"): boolean =>
    !isSame(withoutLastZeros(wanted[field]), withoutLastZeros(present[field]));
  const flows = differs("cashProfile") ? seriesOf(draft, present, undefined) : undefined;
  if (flows) writeSeries(draft, flows, wanted.cashProfile, `Cash flow of ${subject}`);
  const { tables, columns } = draft.tables("benefits").time;
  const [own] = differs("benefits") && tables.Benefits ? rowsOf(tables.Benefits, present) : [];
  if (own) {
    const series = { table: tables.Benefits!, row: own, columns: columns.Benefits, skipped: 0 };
    writeSeries(draft, series, wanted.benefits, `Benefit of ${subject}`);
  }
  const outlay = draft.tables("costs").layout.projects!.outlay ?? table.column("Initial cost");
  if (outlay && present.initialCost && !wanted.initialCost)
    draft.set(table.at(row, outlay), 0, `${outlay.header} of ${subject}`);
}

/** A low and a high stay the same multiples of what is left. */
export function writeSpendRanges(draft: Draft, wanted: Portfolio, now: Portfolio): void {
  for (const [project, present] of pairs(wanted, now)) {
    if (!project.underWay || isSame(project.risks, present.risks)) continue;
    const { table, row, stages } = rowOf(draft, present, "figures");
    for (const { resources, ...ends } of spendColumns(
      table,
      stages.layout.projects!,
      stages.records.resources,
    )) {
      const range = project.risks?.spend?.find((each) => each.resources[0] === resources[0].index);
      for (const end of ["low", "high"] as const) {
        const entry = ends[end] && table.at(row, ends[end]);
        if (range && entry && !entry.empty && !isRelative(entry))
          draft.set(
            entry,
            range[end] * likelySpend(project, resources),
            `${entry.label} of ${nameOf(project)}`,
          );
      }
    }
  }
}

export function writeWork(draft: Draft, wanted: Portfolio, now: Portfolio): void {
  for (const [project, present] of pairs(wanted, now)) {
    const fields = ["tasks", "after", "cashProfile", "benefits", "initialCost"] as const;
    if (project.status === "never" || fields.every((field) => isSame(project[field], present[field])))
      continue;
    const { table, row, stages } = rowOf(draft, present, "figures");
    const { layout, time } = stages;
    const own = { table, row, needs: layout.projects!.needs, subject: nameOf(project) };
    const lineOf = (id: string, mode: Mode): Line => {
      if (!present.hasTasks) return own;
      const { Tasks } = time.tables;
      const subject = `task ${id} of ${own.subject}`;
      return {
        table: Tasks!,
        row: draft.rowAt(Tasks, mode.places?.row)!,
        needs: layout.tasks!.needs,
        subject,
      };
    };
    present.tasks.forEach(({ id, modes, predecessors }, i) => {
      const task = project.tasks[i];
      modes.forEach((mode, m) => writeMode(draft, now, present, lineOf(id, mode), task.modes[m], mode));
      if (!isSame(task.predecessors, predecessors))
        writeLinks(draft, lineOf(id, modes[0]), "Predecessors", task.predecessors);
    });
    const isFirst = now.projects.find(({ id }) => id === present.id) === present;
    if (isFirst && !isSame(project.after, present.after)) writeLinks(draft, own, "After", project.after);
    writeMoney(draft, own, project, present);
  }
}

/** Moves a project's figures by calendar year to the years in which the plan began it, so that past years show what was spent. */
export function moveToStart(draft: Draft, project: Project, start: number): void {
  const { table, row, stages } = rowOf(draft, project, "figures");
  const runs = stages.time.runs.filter(({ placement }) => placement !== "slides");
  const typed = runs.map(({ columns }) => {
    const amounts = Array<number>(Math.max(0, ...columns.map(({ period }) => period))).fill(0);
    for (const { column, period } of columns) amounts[period - 1] = table.at(row, column).number() ?? 0;
    return withoutLastZeros(amounts);
  });
  const firsts = typed.flatMap((amounts, i) =>
    amounts.length === 0 ? [] : runs[i].placement === "held" ? 1 : amounts.findIndex(Boolean) + 1,
  );
  const delay = start - Math.min(...firsts);
  runs.forEach(({ columns, resource = "Cash flow" }, i) => {
    if (!(delay > 0) || typed[i].length === 0) return;
    const amounts = [...Array<number>(delay).fill(0), ...typed[i]];
    writeSeries(draft, { table, row, columns, skipped: 0 }, amounts, `${resource} of ${nameOf(project)}`);
  });
}
