import type { Search } from "../engine/search";

/** A part of a job: a share of what is left of its budget, and at most so many evaluations. */
export class SubBudget {
  private readonly firstShare: number;
  private readonly shares: number;
  private readonly firstEvaluation: number;

  constructor(
    readonly search: Search,
    share: number,
    private readonly evaluations = Infinity,
  ) {
    this.firstShare = search.share();
    this.shares = share * (1 - this.firstShare);
    this.firstEvaluation = search.evaluations;
  }

  /** One that lasts until a share of the job's whole budget is spent. */
  static upTo(search: Search, share: number, evaluations: number): SubBudget {
    const spent = search.share();
    return new SubBudget(search, spent < share ? (share - spent) / (1 - spent) : 0, evaluations);
  }

  /** From 0 to 1, or a little more. */
  get progress(): number {
    const { search } = this;
    return Math.max(
      this.shares > 0 ? (search.share() - this.firstShare) / this.shares : 1,
      (search.evaluations - this.firstEvaluation) / this.evaluations,
    );
  }

  /** About how many more evaluations bring it to a progress, at the pace so far. */
  evaluationsUpTo(progress: number): number {
    const { search } = this;
    const inAll = search.left().evaluations + search.evaluations;
    const perShare = inAll < Infinity ? inAll : (search.evaluations + 1) / search.share();
    return Math.max(0, progress - this.progress) * Math.min(this.evaluations, this.shares * perShare) || 0;
  }

  get over(): boolean {
    return this.search.spent() || this.progress >= 1;
  }
}
