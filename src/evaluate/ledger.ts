import { carryOf, type Account, type ModePosting } from "../compile/accounts";
import type { Problem } from "../compile/problem";
import { rangeOf } from "../model/work";
import { withTolerance } from "./capacity";

/** The share of all that could be posted to an account that may be floating-point error in its sum. */
const NOISE = 4e-15;

/** What a project puts on each row. No row comes twice. */
export interface Entries {
  rows: number[];
  amounts: number[];
}

/** A task as it is placed. Split work lists its slots. */
export interface PlacedTask {
  mode: number;
  start: number;
  slots?: ArrayLike<number>;
}

/** What a project's entries cost at given multipliers, by what they hang on. The last two are for one unit. */
export interface Prices {
  ofProject(project: number): number;
  ofWork(mode: number, start: number): number;
  ofFinish(project: number, finish: number): number;
}

type Post = (account: number, slot: number, amount: number) => void;

/** Any accounts as rows that each say load ≤ capacity. A floor is written negated. */
export class Ledger {
  readonly capacity: number[] = [];
  /** For each account and slot: the row of its cap and of its floor, or −1. */
  readonly capRows: Int32Array[];
  readonly floorRows: Int32Array[];
  private readonly ofProject: { account: number; amount: number }[][];
  private readonly ofMode: { account: number; posting: ModePosting }[][];
  private readonly earning: number[];
  /** What the project in hand posts to each account in each slot, and the first and last such slot. */
  private readonly posted: Float64Array[];
  private readonly first: Int32Array;
  private readonly last: Int32Array;
  private readonly touched: number[] = [];

  constructor(
    private readonly problem: Problem,
    private readonly accounts: readonly Account[],
  ) {
    this.ofProject = problem.portfolio.projects.map(() => []);
    this.ofMode = problem.modes.records.map(() => []);
    accounts.forEach(({ postings }, account) => {
      for (const posting of postings)
        if ("project" in posting) this.ofProject[posting.project].push({ account, amount: posting.amount });
        else this.ofMode[posting.mode].push({ account, posting });
    });
    const rowsFor = (account: Account, limits: Float64Array, sign: number): Int32Array => {
      const noise = NOISE * this.sizeOf(account);
      return Int32Array.from(limits, (limit) =>
        sign * limit < Infinity ? this.capacity.push(withTolerance(sign * limit) + noise) - 1 : -1,
      );
    };
    this.capRows = accounts.map((account) => rowsFor(account, account.max, 1));
    this.floorRows = accounts.map((account) => rowsFor(account, account.min, -1));
    this.earning = [...accounts.keys()].filter((account) => accounts[account].income);
    this.posted = accounts.map(({ max }) => new Float64Array(max.length));
    this.first = new Int32Array(accounts.length).fill(-1);
    this.last = new Int32Array(accounts.length);
  }

  entriesOf(project: number, units: number, finish: number, tasks: readonly PlacedTask[]): Entries {
    for (const { account, amount } of this.ofProject[project]) this.post(account, 0, amount);
    for (const task of tasks) this.postWork(task, units, this.post);
    this.postIncome(project, finish, units, this.post);
    const entries: Entries = { rows: [], amounts: [] };
    for (const account of this.touched) this.close(account, entries);
    this.touched.length = 0;
    return entries;
  }

  /** `multipliers` has the cost of a unit on each row. */
  pricesAt(multipliers: Float64Array): Prices {
    const perUnit = this.accounts.map((account, a) => {
      const costs = new Float64Array(account.max.length);
      for (let slot = costs.length - 1, cost = 0; slot >= (account.firstSlot ?? 0); slot--) {
        const [cap, floor] = [this.capRows[a][slot], this.floorRows[a][slot]];
        cost =
          carryOf(account) * cost + (cap < 0 ? 0 : multipliers[cap]) - (floor < 0 ? 0 : multipliers[floor]);
        costs[slot] = cost;
      }
      return costs;
    });
    const costOf = (postAll: (post: Post) => void): number => {
      let cost = 0;
      postAll((account, slot, amount) => (cost += amount * (perUnit[account][slot] ?? 0)));
      return cost;
    };
    return {
      ofProject: (project) =>
        this.ofProject[project].reduce((cost, { account, amount }) => cost + amount * perUnit[account][0], 0),
      ofWork: (mode, start) => costOf((post) => this.postWork({ mode, start }, 1, post)),
      ofFinish: (project, finish) => costOf((post) => this.postIncome(project, finish, 1, post)),
    };
  }

  private sizeOf({ postings }: Account): number {
    const { portfolio, modes } = this.problem;
    return postings.reduce((size, posting) => {
      if ("project" in posting) return size + Math.abs(posting.amount);
      const amounts = "profile" in posting ? posting.profile : [posting.amount];
      const { max } = rangeOf(portfolio.projects[modes.project[posting.mode]]);
      return amounts.reduce((sum, amount) => sum + max * Math.abs(amount), size);
    }, 0);
  }

  private postWork({ mode, start, slots }: PlacedTask, units: number, post: Post): void {
    for (const { account, posting } of this.ofMode[mode]) {
      const isTotal = this.accounts[account].shape === "total";
      const count =
        "profile" in posting ? posting.profile.length : isTotal ? 1 : this.problem.modes.duration[mode];
      for (let j = 0; j < count; j++) {
        const slot = isTotal ? 0 : slots ? slots[j] : start + j;
        post(account, slot, units * ("profile" in posting ? posting.profile[j] : posting.amount));
      }
    }
  }

  private postIncome(project: number, finish: number, units: number, post: Post): void {
    for (const account of this.earning)
      this.accounts[account].income!(project, finish, (slot, amount) => post(account, slot, units * amount));
  }

  private readonly post: Post = (account, slot, amount) => {
    const { first, last } = this;
    if (slot < (this.accounts[account].firstSlot ?? 0)) return;
    if (first[account] < 0) {
      this.touched.push(account);
      first[account] = last[account] = slot;
    } else if (slot < first[account]) first[account] = slot;
    else if (slot > last[account]) last[account] = slot;
    this.posted[account][slot] += amount;
  };

  /** Turns what was posted to an account into entries, and clears it. */
  private close(account: number, { rows, amounts }: Entries): void {
    const [posted, caps, floors] = [this.posted[account], this.capRows[account], this.floorRows[account]];
    const carry = carryOf(this.accounts[account]);
    const end = carry > 0 ? posted.length : this.last[account] + 1;
    for (let slot = this.first[account], sum = 0; slot < end; slot++) {
      sum = carry * sum + posted[slot];
      posted[slot] = 0;
      if (sum === 0) continue;
      if (caps[slot] >= 0) amounts[rows.push(caps[slot]) - 1] = sum;
      if (floors[slot] >= 0) amounts[rows.push(floors[slot]) - 1] = -sum;
    }
    this.first[account] = -1;
  }
}
