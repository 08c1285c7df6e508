import { pow } from "../../../model/math";
import type { Search } from "../../engine/search";
import { below, type Random } from "../../../model/random";
import { coreOf, type Core } from "./core";
import { Penalties } from "./penalties";
import type { BestSolution } from "./best-solution";
import type { WorkingSolution } from "./working-solution";
import type { BlockModel } from "./model";
import type { Multipliers } from "./multipliers";
import type { SubBudget } from "../../search/sub-budget";
import { acceptanceThreshold, geometric } from "../../search/annealing";
import { ANNEALING, PENALTIES } from "./parameters";

/** In setting up the core. */
const ENTRIES_PER_EVALUATION = 20;

/**
 * Simulated annealing on value less penalties. A move takes a pattern, mostly from the core. Where that overloads a
 * row by too much to be accepted, it goes on to move a project or two out of the way.
 */
export class Annealer {
  private readonly core: Core;
  private readonly random: Random;

  /** `heat` is about what a good plan gives up, against the bound, for each row that binds. */
  constructor(
    private readonly model: BlockModel,
    private readonly search: Search,
    private readonly multipliers: Multipliers,
    private readonly solution: WorkingSolution,
    private readonly heat: number,
  ) {
    this.core = coreOf(model, multipliers.reducedCost, ANNEALING.reach * heat);
    this.random = search.random;
    search.spend(Math.ceil((this.core.onRow.items.length + model.patterns.count) / ENTRIES_PER_EVALUATION));
  }

  /** Cools from the patterns of least reduced cost, and offers the incumbent each feasible plan on the way. */
  run(budget: SubBudget, incumbent: BestSolution): void {
    const { solution, core } = this;
    solution.approach(solution.taken.map((_, p) => core.ofProject.items[core.ofProject.from[p]]));
    incumbent.offer(solution);
    const penalties = new Penalties(this.model, this.multipliers.rows, solution);
    const rows = 1 + this.multipliers.rows.filter((cost) => cost > 0).length;
    const leastRise = PENALTIES.rise / Math.sqrt(solution.taken.length);
    for (let batch = 1, before = 0, lastFeasible = 0; !budget.over; batch++) {
      const { progress } = budget;
      const temperature =
        this.heat * geometric(ANNEALING.firstTemperature, ANNEALING.lastTemperature, progress);
      for (let draw = 0; draw < ANNEALING.batch; draw++)
        if (this.tryMove(temperature)) incumbent.offer(solution);
      this.search.spend(solution.takeWork() + ANNEALING.batch / 20);

      const rise = 1 + Math.min(0.3, Math.max(leastRise, PENALTIES.wholeRise * (progress - before)));
      const overloads = geometric(PENALTIES.firstOverloads, PENALTIES.lastOverloads, progress);
      const leniency = Math.min(PENALTIES.maxLeniency, overloads / rows);
      if (solution.feasible) lastFeasible = progress;
      if (progress > PENALTIES.lastCall && progress - lastFeasible > PENALTIES.patience)
        penalties.adjust(rise * rise, 1);
      else penalties.adjust(rise, pow(rise, leniency));
      before = progress;
      // Rounding errors add up, and would in the end overload a row that is exactly full.
      if (batch % ANNEALING.batchesPerRecount === 0) solution.load(solution.taken);
    }
  }

  private tryMove(temperature: number): boolean {
    const { solution, random } = this;
    const pattern = this.core.draws[below(random, this.core.draws.length)];
    if (solution.taken[this.model.patterns.project[pattern]] === pattern) return false;
    const threshold = solution.score + acceptanceThreshold(temperature, 1 - random());
    const hopeless = threshold - ANNEALING.hope * this.model.typicalValue;
    solution.move(pattern);
    for (
      let i = 0;
      i < ANNEALING.maxEvictions && solution.score < threshold && solution.score > hopeless;
      i++
    )
      if (!this.evictFor(pattern)) break;
    const isAccepted = solution.score >= threshold;
    if (isAccepted) solution.keep();
    else solution.undo();
    return isAccepted;
  }

  /** The row on which a pattern incurs the most penalty, or −1. */
  private dearestRow(pattern: number): number {
    const { uses } = this.model;
    const { excess, penaltyRate } = this.solution;
    let [dearest, most] = [-1, 0];
    for (let e = uses.begin(pattern); e < uses.end[pattern]; e++) {
      const row = uses.rows[e];
      const penalty = penaltyRate[row] * Math.min(excess[row], uses.amounts[e]);
      if (penalty > most) {
        dearest = row;
        most = penalty;
      }
    }
    return dearest;
  }

  /** Makes the best move of a few projects that share the pattern's dearest row, if any of them gains. */
  private evictFor(pattern: number): boolean {
    const { solution } = this;
    const { onRow, ofProject } = this.core;
    const { project, value } = this.model.patterns;
    const row = this.dearestRow(pattern);
    if (row < 0) return false;
    const sharers = onRow.from[row + 1] - onRow.from[row];
    let [best, bestGain, tried] = [-1, 0, 0];
    for (
      let looks = Math.min(sharers, ANNEALING.neighboursTried * ANNEALING.looksPerNeighbour);
      looks > 0;
      looks--
    ) {
      const held = onRow.items[onRow.from[row] + below(this.random, sharers)];
      const p = project[held];
      if (solution.taken[p] !== held || p === project[pattern]) continue;
      const first = solution.firstFree(p);
      const last = solution.lastFree(p);
      if (first === last) continue;
      const penalty = solution.penalty;
      solution.shift(held, -1);
      const saving = penalty - solution.penalty - value[held];
      // Where amounts are signed, a pattern may take some of the penalty off.
      const relief = this.model.isSigned ? solution.penalty : 0;
      for (let i = ofProject.from[p]; i < ofProject.from[p + 1]; i++) {
        const other = ofProject.items[i];
        const hope = saving + value[other];
        if (other === held || other < first || other > last || hope + relief <= bestGain) continue;
        const gain = hope - solution.penaltyFor(other, hope - bestGain);
        if (gain > bestGain) {
          best = other;
          bestGain = gain;
        }
      }
      solution.shift(held, 1);
      if (++tried === ANNEALING.neighboursTried) break;
    }
    if (best >= 0) solution.put(best);
    return best >= 0;
  }
}
