// What the annealing searches share (Kirkpatrick, Gelatt and Vecchi, 1983).
import { log, pow } from "../../model/math";

/** Geometric cooling: `first` at a progress of 0, `last` at 1, and a steady ratio in between. */
export function geometric(first: number, last: number, progress: number): number {
  return first * pow(last / first, progress);
}

/**
 * The Metropolis rule as a threshold, given a uniform draw: a move is accepted if it gains at least this, which is
 * never above 0. So a loss passes with the chance exp(−loss / temperature), and can be judged before it is fully known.
 */
export function acceptanceThreshold(temperature: number, uniform: number): number {
  return temperature * log(uniform);
}
