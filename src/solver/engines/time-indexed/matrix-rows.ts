import { sidesOf, type Account } from "../../../compile/accounts";
import type { Problem } from "../../../compile/problem";
import { withTolerance } from "../../../evaluate/capacity";
import { skillAccounts } from "../../../compile/skills";
import { Ledger, type Entries, type Prices } from "../../../evaluate/ledger";
import { square } from "../../../model/math";
import { OUT, outPattern, wayAt, type Patterns } from "./patterns";
import type { Pricing, Rows, Uses } from "./rows";
import type { Threshold } from "./timing";
import { durationsOf, workOf } from "./ways";

/** A row which says that the later threshold is passed only if the earlier is. */
type LinkRow = [later: Threshold, earlier: Threshold];

/** Every pattern's entries, written out. */
export class Matrix implements Uses, Pricing {
  readonly rows: Int32Array;
  readonly amounts: Float64Array;
  readonly end: Int32Array;
  readonly cells: number;
  private readonly from: Int32Array;
  private multipliers: Float64Array = new Float64Array();

  /** `numberOf` gives the new number of each of the ledger's rows and then of each link row, or −1 to drop it. */
  constructor(
    private readonly patterns: Patterns,
    columns: Entries[],
    private readonly numberOf: Int32Array,
    private readonly ledger: Ledger,
    private readonly links: LinkRow[],
  ) {
    const size = columns.reduce(
      (sum, { rows }) => rows.reduce((n, row) => n + Number(numberOf[row] >= 0), sum),
      0,
    );
    [this.rows, this.amounts, this.from] = [
      new Int32Array(size),
      new Float64Array(size),
      new Int32Array(columns.length + 1),
    ];
    let at = 0;
    columns.forEach(({ rows, amounts }, pattern) => {
      for (const sign of [-1, 1])
        for (let e = 0; e < rows.length; e++) {
          if (numberOf[rows[e]] < 0 || Math.sign(amounts[e]) !== sign) continue;
          this.rows[at] = numberOf[rows[e]];
          this.amounts[at++] = amounts[e];
        }
      this.from[pattern + 1] = at;
    });
    this.end = this.from.subarray(1);
    this.cells = size / 2 + 8 * columns.length;
  }

  begin(pattern: number): number {
    return this.from[pattern];
  }

  /** The multipliers of all rows, with 0 for those that were dropped. Any pool has the same rows. */
  ofAllRows(multipliers: Float64Array): Float64Array {
    return Float64Array.from(this.numberOf, (row) => (row < 0 ? 0 : multipliers[row]));
  }

  /** The reverse, written into `multipliers`. */
  takeFromAllRows(all: Float64Array, multipliers: Float64Array): void {
    this.numberOf.forEach((row, i) => row >= 0 && (multipliers[row] = all[i]));
  }

  pricesAt(multipliers: Float64Array): Prices {
    return this.ledger.pricesAt(this.ofAllRows(multipliers));
  }

  chargeLinks(multipliers: Float64Array, charge: (threshold: Threshold, cost: number) => void): void {
    const costs = this.ofAllRows(multipliers).subarray(this.ledger.capacity.length);
    this.links.forEach(([later, earlier], i) => {
      charge(later, costs[i]);
      charge(earlier, -costs[i]);
    });
  }

  price(multipliers: Float64Array): void {
    this.multipliers = multipliers;
  }

  fixedCost(): number {
    return 0;
  }

  charge(p: number, gain: Float64Array): void {
    const { rows, amounts, from, multipliers } = this;
    const { first } = this.patterns;
    for (let pattern = first[p]; pattern < first[p + 1] - 1; pattern++) {
      let cost = 0;
      for (let e = from[pattern]; e < from[pattern + 1]; e++) cost += amounts[e] * multipliers[rows[e]];
      gain[pattern] -= cost;
    }
  }

  takeUses(by: Float64Array, slack: Float64Array): void {
    const { rows, amounts, from } = this;
    const { start, count } = this.patterns;
    for (let pattern = 0, before = 0; pattern < count; pattern++) {
      const share = by[pattern] - before;
      before = start[pattern] === OUT ? 0 : by[pattern];
      if (share !== 0)
        for (let e = from[pattern]; e < from[pattern + 1]; e++) slack[rows[e]] -= share * amounts[e];
    }
  }
}

/** The accounts that the choice of one pattern and the precedences do not keep. */
function accountsAsRows({ accounts, projects: { choiceSets } }: Problem): Account[] {
  return accounts.filter((account) => {
    const { source } = account;
    if (source.kind === "requires")
      return new Set(sidesOf(account).needed.map((p) => choiceSets.of[p])).size > 1;
    return source.kind !== "options" && !(source.kind === "rule" && source.rule.kind === "all or none");
  });
}

/** For a link whose gap hangs on the ways taken, a row for each time. */
function linkRowsOf(problem: Problem): LinkRow[] {
  const { from, other, fromFinish, toFinish, lag } = problem.projects.setLinks.predecessors;
  const varies = (p: number): boolean => new Set(durationsOf(problem, p)).size > 1;
  const rows: LinkRow[] = [];
  for (let p = 0; p + 1 < from.length; p++)
    for (let i = from[p]; i < from[p + 1]; i++) {
      if (!(fromFinish[i] && varies(other[i])) && !(toFinish[i] && varies(p))) continue;
      for (let time = 0; time <= problem.horizon; time++)
        rows.push([
          { project: p, isFinish: toFinish[i], time },
          { project: other[i], isFinish: fromFinish[i], time: time - lag[i] },
        ]);
    }
  return rows;
}

function enter(
  patterns: Patterns,
  columns: Entries[],
  row: number,
  threshold: Threshold,
  amount: number,
): void {
  const { project, isFinish, time } = threshold;
  for (let pattern = patterns.first[project]; pattern < outPattern(patterns, project); pattern++) {
    if ((isFinish ? patterns.finish : patterns.start)[pattern] > time) continue;
    columns[pattern].rows.push(row);
    columns[pattern].amounts.push(amount);
  }
}

/** For each row, over all projects: the most and the least that can be put on it, and the sums of the mean amounts and squares. */
function surveyOf(
  { first }: Patterns,
  columns: Entries[],
  count: number,
): Record<"most" | "least" | "sums" | "squares", Float64Array> {
  const [most, least, sums, squares, high, low] = Array.from({ length: 6 }, () => new Float64Array(count));
  for (let p = 0; p + 1 < first.length; p++) {
    const own = columns.slice(first[p], first[p + 1] - 1);
    for (const { rows, amounts } of own)
      rows.forEach((row, e) => {
        high[row] = Math.max(high[row], amounts[e]);
        low[row] = Math.min(low[row], amounts[e]);
        sums[row] += Math.abs(amounts[e]) / own.length;
        squares[row] += square(amounts[e]) / own.length;
      });
    for (const { rows } of own)
      for (const row of rows) {
        most[row] += high[row];
        least[row] += low[row];
        high[row] = low[row] = 0;
      }
  }
  return { most, least, sums, squares };
}

/** For any ways and accounts. */
export function matrixRows(problem: Problem, patterns: Patterns): Rows & { matrix: Matrix } {
  const ledger = new Ledger(problem, [...accountsAsRows(problem), ...skillAccounts(problem)]);
  const columns = Array.from(patterns.start, (start, pattern): Entries => {
    if (start === OUT) return { rows: [], amounts: [] };
    const way = wayAt(patterns, pattern);
    return ledger.entriesOf(way.option, way.amount, way.finish, workOf(problem, way));
  });
  const capacity = [...ledger.capacity];
  const links = linkRowsOf(problem);
  for (const [later, earlier] of links) {
    enter(patterns, columns, capacity.length, later, 1);
    enter(patterns, columns, capacity.length, earlier, -1);
    capacity.push(withTolerance(0));
  }
  const { most, least, sums, squares } = surveyOf(patterns, columns, capacity.length);
  const kept = [...capacity.keys()].filter((row) => most[row] > capacity[row]);
  const numberOf = new Int32Array(capacity.length).fill(-1);
  kept.forEach((row, i) => (numberOf[row] = i));
  const matrix = new Matrix(patterns, columns, numberOf, ledger, links);
  return {
    matrix,
    constraints: { count: kept.length, capacity: Float64Array.from(kept, (row) => capacity[row]) },
    uses: matrix,
    pricing: matrix,
    typicalUse: Float64Array.from(kept, (row) => squares[row] / sums[row] || 1),
    rowSpread: Float64Array.from(kept, (row) => Math.sqrt(squares[row]) || 1),
    mixedRows: kept.filter((row) => most[row] > 0 && least[row] < 0).map((row) => numberOf[row]),
    relieves: (p) =>
      matrix.amounts
        .subarray(matrix.begin(patterns.first[p]), matrix.begin(patterns.first[p + 1]))
        .some((amount) => amount < 0),
  };
}
