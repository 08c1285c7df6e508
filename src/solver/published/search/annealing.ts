import { exp } from "../../../model/math";
import { mutated } from "../genes/operators";
import type { Move } from "../genes/permutations";
import type { Individual, Trials } from "./trials";
import { SEARCH } from "../tuning";

/** A walk from neighbour to neighbour, shared by papers A and B. */
export class Walk {
  current: Individual;
  /** By how much a move typically changes the score, so that temperatures suit any scale of money. */
  private readonly typicalChange: number;

  constructor(
    private readonly trials: Trials,
    private readonly move: Move,
  ) {
    this.current = trials.population(1)[0];
    const changes = Array.from({ length: SEARCH.sampleMoves }, () => this.neighbour())
      .map(({ score }) => Math.abs(score - this.current.score))
      .filter((change) => change > 1e-9 * Math.abs(this.current.score));
    const mean = changes.reduce((sum, change) => sum + change, 0) / changes.length;
    this.typicalChange = mean || Math.abs(this.current.score) / 100 || 1;
  }

  /** Takes a neighbour that is no worse, and a worse one with the chance exp(−loss / heat). Heat is in typical changes. */
  step(heat: number): void {
    const { current } = this;
    const next = this.neighbour();
    if (next.faults > 0 && current.faults === 0) return;
    const loss =
      current.faults > 0 ? next.faults - current.faults : (current.score - next.score) / this.typicalChange;
    if (loss <= 0 || this.trials.random() < exp(-loss / heat)) this.current = next;
  }

  private neighbour(): Individual {
    const { trials } = this;
    return trials.evaluate(mutated(trials.genome, this.current.genes, trials.random, this.move));
  }
}
