// The edits so far, and what the reader makes of the tables with them.
import { periodLabel } from "../model/calendar";
import type { Portfolio } from "../model/portfolio";
import { describeRemark, InputError, type Place } from "../model/problem";
import type { Answers } from "../model/question";
import { withAnswers } from "../report/kept-answers";
import { errorsIn } from "../report/reading-words";
import { isBlank } from "../tables/cells/text";
import { originOf, type Cell, type Origin, type Source } from "../tables/grid/grid";
import { readInStages, type Stages } from "../tables/read";
import type { Reading } from "../tables/reading";
import type { Entry } from "../tables/table/entry";
import type { Row, Table } from "../tables/table/table";
import { differences, isSame } from "../analysis/differences";
import { cellIn, editedSource } from "./edited-source";
import { addressOf, refusal, type CellChange } from "./revision";

export type Value = CellChange["value"];
type Details = Pick<CellChange, "numberFormat" | "extends" | "unlessFormula" | "isHeader" | "shownAs">;

/** An answer may bring up another question. */
const MOST_QUESTIONS = 12;

export class Draft {
  answers: Answers = {};
  reading!: Reading;
  /** What the tables meant before any edit. */
  readonly first: Portfolio;
  /** Absent where the portfolio is a Solver model's, or the tables can no longer be made out. */
  private stages?: Stages;
  private readonly made = new Map<string, CellChange>();
  private isDirty = false;
  private readonly newColumns = new Map<Table, string[]>();
  private readonly rowsByPlace = new WeakMap<Table, Map<string, Row>>();

  constructor(
    private readonly original: Source,
    private readonly objective?: string,
  ) {
    this.read();
    const { portfolio, problems, questions } = this.reading;
    if (!portfolio)
      throw new InputError(
        "No cell was changed, as the tables have an error or an open question.",
        problems,
        questions,
      );
    this.first = portfolio;
  }

  get changes(): CellChange[] {
    return [...this.made.values()];
  }

  get source(): Source {
    return withAnswers(editedSource(this.original, this.changes), this.answers);
  }

  /** Also while the tables hold errors, as they may between two steps. */
  get portfolio(): Portfolio | undefined {
    return this.reading.portfolio ?? this.stages?.records.portfolio;
  }

  /** Refuses tables that hold an error or leave a question open. */
  get sound(): Portfolio {
    const { portfolio, problems, questions } = this.reading;
    if (portfolio) return portfolio;
    const [error] = errorsIn(problems);
    throw refusal(
      error
        ? `the tables would then have an error. ${describeRemark(error)}`
        : `the tables would then leave a question open: ${questions[0].text}`,
    );
  }

  get hasTables(): boolean {
    return this.stages !== undefined;
  }

  /** `what` is the thing that needs them. */
  tables(what: string): Stages {
    if (this.stages) return this.stages;
    throw refusal(
      `a Solver model has no cell for ${what}. Set it in Data > Solver, or give PPSS a table of the projects.`,
    );
  }

  /**
   * A discount rate outside Settings is read only while it could change the plan, so other edits may bring it in or out.
   * That is no reason to type over it.
   */
  withRateAsRead(wanted: Portfolio): Portfolio {
    const { layout, records } = this.stages ?? {};
    if (!layout || !records || layout.settings.known["Discount rate"]) return wanted;
    const { rate } = records.portfolio.discounting;
    if (rate === wanted.discounting.rate) return wanted;
    const isLeft = records.rate
      ? wanted.discounting.rate === 0
      : layout.setting("Discount rate") !== undefined;
    return isLeft ? { ...wanted, discounting: { ...wanted.discounting, rate } } : wanted;
  }

  private read(): void {
    ({ reading: this.reading, stages: this.stages } = readInStages(this.source, {
      objective: this.objective,
    }));
    this.newColumns.clear();
  }

  /**
   * Reads the tables again, if they have changed, and says whether they had. New cells can make the reader ask about what it
   * took for granted before. Each such question gets the answer that comes nearest to `wanted`, or is least by it.
   */
  reread(wanted: Portfolio | ((got: Portfolio) => number)): boolean {
    const distanceOf =
      typeof wanted === "function" ? wanted : (got: Portfolio) => differences(wanted, got).length;
    if (!this.isDirty) return false;
    this.isDirty = false;
    this.read();
    for (let asked = 0; asked < MOST_QUESTIONS && this.reading.questions.length > 0; asked++) {
      const [{ id, choices }] = this.reading.questions;
      const before = this.answers;
      const distances = choices.map((choice) => {
        this.answers = { ...before, [id]: choice.id };
        this.read();
        const errors = errorsIn(this.reading.problems).length;
        return this.portfolio ? errors + distanceOf(this.portfolio) : Infinity;
      });
      this.answers = { ...before, [id]: choices[distances.indexOf(Math.min(...distances))].id };
      this.read();
    }
    return true;
  }

  cellAt(origin: Origin): Cell {
    const change = this.made.get(addressOf(origin));
    return change ? change.value : cellIn(this.original, origin);
  }

  put({ sheet, row, column }: Origin, value: Value, about: string, details: Details = {}): void {
    const origin = { sheet, row, column };
    if (isSame(this.cellAt(origin), value)) return;
    const [address, was] = [addressOf(origin), cellIn(this.original, origin)];
    const earlier = this.made.get(address);
    if ((details.extends ?? earlier?.extends) && !isBlank(was))
      throw refusal(
        `${address}, which is needed for ${about}, is in use. Insert an empty row or column there.`,
      );
    const plain = typeof value === "number" ? Number(value.toPrecision(15)) : value;
    if (isSame(was, plain)) this.made.delete(address);
    else this.made.set(address, { ...earlier, ...origin, ...details, value: plain, was, about });
    this.isDirty = true;
  }

  set(entry: Entry, value: Value, about: string, details?: Details): void {
    this.put(entry.origin, value, about, details);
  }

  /** Under the column of a field, which is added where the table has none. */
  setField(table: Table, row: Row, field: string, value: Value, subject: string, look?: Details): void {
    if (table.column(field)) this.set(table.at(row, field), value, `${field} of ${subject}`, look);
    else this.setNew(table, row, field, value, `${field} of ${subject}`, look);
  }

  /** Under a new column, after the table's last. */
  setNew(table: Table, row: Row, header: string, value: Value, about: string, look?: Details): void {
    if (value === null) return;
    const { grid, key, columns } = table;
    const axis = grid.sideways ? "row" : "column";
    const headerRow = Math.max(table.header.row, table.header.firstRow - 1);
    const corner = originOf(grid, headerRow, key.index);
    const headers = this.newColumns.get(table) ?? [];
    if (!headers.includes(header)) this.newColumns.set(table, [...headers, header]);
    const last = columns
      .filter(({ claim }) => claim?.role.kind !== "beside")
      .map(({ index }) => originOf(grid, headerRow, index))
      .reduce((most, each) => (each.sheet === corner.sheet ? Math.max(most, each[axis]) : most), 0);
    const at = { [axis]: last + 1 + this.newColumns.get(table)!.indexOf(header) };
    const details = { extends: grid.sideways ? "down" : "right", numberFormat: "General" } as const;
    this.put({ ...corner, ...at }, header, `A new ${axis} of ${table.name}`, { ...details, isHeader: true });
    this.put({ ...table.at(row, key).origin, ...at }, value, about, { ...details, ...look });
  }

  /** The row whose key cell is at a place. */
  rowAt(table: Table | undefined, place: Place | undefined): Row | undefined {
    if (!table || !place) return undefined;
    const textOf = ({ sheet, cell }: Place): string => `${sheet}!${cell}`;
    if (!this.rowsByPlace.has(table))
      this.rowsByPlace.set(
        table,
        new Map(table.rows.map((row) => [textOf(table.at(row, table.key).place), row])),
      );
    return this.rowsByPlace.get(table)!.get(textOf(place));
  }

  /** A period by its label, where the reader takes that back, and else by its number. */
  periodValue(period: number): string | number {
    const { time, records, layout } = this.tables("a period");
    const label = periodLabel(records.portfolio.calendar, period);
    const entry = Object.values(layout.tables)[0].corner.holding(label).inUnits({});
    if (time.timeline.period(entry, "first") !== period) return period;
    return /^\d+$/.test(label) ? Number(label) : label;
  }
}
