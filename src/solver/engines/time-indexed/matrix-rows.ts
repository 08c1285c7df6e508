import { sidesOf, type Account } from "../../../compile/accounts";
import type { Problem } from "../../../compile/problem";
import { withTolerance } from "../../../evaluate/capacity";
import { Ledger, type Entries } from "../../../evaluate/ledger";
import { square } from "../../../model/math";
import { durationsOf, OUT, outPattern, type Patterns } from "./patterns";
import type { Pricing, Rows, Uses } from "./rows";

/** Every pattern's entries, written out. */
class Matrix implements Uses, Pricing {
  readonly rows: Int32Array;
  readonly amounts: Float64Array;
  readonly end: Int32Array;
  readonly cells: number;
  private readonly from: Int32Array;
  private multipliers: Float64Array = new Float64Array();

  /** `numberOf` gives each row's new number, or −1 to drop it. */
  constructor(
    private readonly patterns: Patterns,
    columns: Entries[],
    numberOf: Int32Array,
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

/** For a link whose gap hangs on the options, a row for each time: the later edge has come only if the earlier had. */
function addLinkRows(problem: Problem, patterns: Patterns, columns: Entries[], capacity: number[]): void {
  const { from, other, fromFinish, toFinish, lag } = problem.projects.setLinks.predecessors;
  const varies = (p: number): boolean => new Set(durationsOf(problem, p)).size > 1;
  const enter = (p: number, isFinish: number, by: number, amount: number): void => {
    for (let pattern = patterns.first[p]; pattern < outPattern(patterns, p); pattern++) {
      if (patterns.start[pattern] + isFinish * problem.modes.duration[patterns.option[pattern]] > by)
        continue;
      columns[pattern].rows.push(capacity.length);
      columns[pattern].amounts.push(amount);
    }
  };
  for (let p = 0; p + 1 < from.length; p++)
    for (let i = from[p]; i < from[p + 1]; i++) {
      if (!(fromFinish[i] && varies(other[i])) && !(toFinish[i] && varies(p))) continue;
      for (let time = 0; time <= problem.horizon; time++) {
        enter(p, toFinish[i], time, 1);
        enter(other[i], fromFinish[i], time - lag[i], -1);
        capacity.push(withTolerance(0));
      }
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

/** For any options, amounts and accounts. */
export function matrixRows(problem: Problem, patterns: Patterns): Rows {
  const ledger = new Ledger(problem, accountsAsRows(problem));
  const columns = Array.from(patterns.start, (start, pattern): Entries => {
    const mode = patterns.option[pattern];
    if (start === OUT) return { rows: [], amounts: [] };
    return ledger.entriesOf(mode, patterns.amount[pattern], start + problem.modes.duration[mode], [
      { mode, start },
    ]);
  });
  const capacity = [...ledger.capacity];
  addLinkRows(problem, patterns, columns, capacity);
  const { most, least, sums, squares } = surveyOf(patterns, columns, capacity.length);
  const kept = [...capacity.keys()].filter((row) => most[row] > capacity[row]);
  const numberOf = new Int32Array(capacity.length).fill(-1);
  kept.forEach((row, i) => (numberOf[row] = i));
  const matrix = new Matrix(patterns, columns, numberOf);
  return {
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
