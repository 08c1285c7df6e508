// What is counted over the runs besides their NPV.
import { growthOf } from "../../model/discount";
import { earningsOf, loadsOf, usageOf } from "../../model/measures";
import type { Portfolio } from "../../model/portfolio";
import { exceeds, type SelectedProject } from "../../model/work";
import { sumOf } from "../limits";
import { yearsOf, type Year } from "../spans";

export interface BudgetRisk {
  resource: string;
  /** Empty for a limit on the whole plan. */
  year: string;
  /** For a budget that carries over: `limit` and `planned` are up to the end of that year, with any interest. */
  cumulative?: true;
  limit: number;
  planned: number;
  /** The share of runs that go over the limit. */
  chance: number;
}

/** How often each year's limit is passed, for the resources whose use has a low or a high. */
export class Overspends {
  private readonly lines: (Omit<BudgetRisk, "chance"> & { k: number; periods: Year; over: number })[];
  private readonly earned: number[];
  private runs = 0;

  constructor(
    private readonly portfolio: Portfolio,
    selected: readonly SelectedProject[],
  ) {
    this.earned = earningsOf(portfolio, selected);
    const loads = loadsOf(portfolio, selected);
    const ranged = new Set(
      selected.flatMap(({ project }) => project.risks?.spend?.flatMap(({ resources }) => resources) ?? []),
    );
    this.lines = portfolio.resources.flatMap(({ id, type, unlimited }, k) => {
      const years = type === "total" ? [{ label: "", first: 1, last: 1 }] : yearsOf(portfolio);
      return (ranged.has(k) && !unlimited ? years : []).map((periods) => {
        const { used: planned, limit } = this.standing(k, loads[k], periods);
        return {
          resource: id,
          year: periods.label,
          ...(type === "carry over" && { cumulative: true as const }),
          limit,
          planned,
          k,
          periods,
          over: 0,
        };
      });
    });
  }

  private standing(
    k: number,
    load: readonly number[],
    { first, last }: Year,
  ): { used: number; limit: number } {
    const { resources, discounting, horizon } = this.portfolio;
    const resource = resources[k];
    // Spend that slips past the horizon still counts towards a total.
    const length = resource.type === "total" ? load.length : horizon;
    const filled = Array.from({ length }, (_, t) => load[t] ?? 0);
    const usage = usageOf(resource, filled, growthOf(discounting, resource), this.earned);
    const within = usage.slice(resource.type === "per period" ? first - 1 : last - 1, last);
    return { used: sumOf(within.map(({ used }) => used)), limit: sumOf(within.map(({ limit }) => limit)) };
  }

  add(loads: readonly number[][]): void {
    this.runs++;
    for (const line of this.lines) {
      const { used, limit } = this.standing(line.k, loads[line.k], line.periods);
      if (exceeds(used, limit)) line.over++;
    }
  }

  get budgets(): BudgetRisk[] {
    return this.lines.map(({ resource, year, cumulative, limit, planned, over }) => ({
      resource,
      year,
      ...(cumulative && { cumulative }),
      limit,
      planned,
      chance: over / this.runs,
    }));
  }
}

/** Each project's covariance with the NPV, as a share of the NPV's variance. The shares add up to 1. */
export class Drivers {
  /** Figures are taken from the first run's, so that the sums of squares keep their digits. */
  private first?: { values: ReadonlyMap<string, number>; npv: number };
  private readonly sums = new Map<string, { own: number; product: number }>();
  private readonly npv = { runs: 0, sum: 0, squares: 0 };

  add(values: ReadonlyMap<string, number>, npv: number): void {
    const first = (this.first ??= { values, npv });
    const total = npv - first.npv;
    this.npv.runs++;
    this.npv.sum += total;
    this.npv.squares += total * total;
    for (const id of new Set([...first.values.keys(), ...values.keys()])) {
      const own = (values.get(id) ?? 0) - (first.values.get(id) ?? 0);
      if (own === 0) continue;
      const sums = this.sums.get(id) ?? { own: 0, product: 0 };
      this.sums.set(id, { own: sums.own + own, product: sums.product + own * total });
    }
  }

  /** The largest first, without those under a thousandth. */
  get shares(): { id: string; share: number }[] {
    const { runs, sum, squares } = this.npv;
    const variance = squares - (sum * sum) / runs;
    if (!(variance > 1e-18 * runs * Math.max(1, this.first!.npv * this.first!.npv))) return [];
    return Array.from(this.sums, ([id, { own, product }]) => ({
      id,
      share: (product - (own * sum) / runs) / variance,
    }))
      .filter(({ share }) => share >= 0.001)
      .sort((a, b) => b.share - a.share);
  }
}
