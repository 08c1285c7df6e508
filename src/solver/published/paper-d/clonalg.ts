// Paper D, 5 and 6: clonal selection, with four kinds of mutation.
import { log2 } from "../../../model/math";
import type { ParametersOf } from "../../../model/paper-algorithms";
import type { Search } from "../../engine/search";
import type { Problem } from "../../../compile/problem";
import { below } from "../../../model/random";
import { mutated, pick } from "../genes/operators";
import { swapAny, swapNeighbours, type Move } from "../genes/permutations";
import { Similarity } from "../genes/similarity";
import { beats, bestFirst, bestOf, Trials, type Individual } from "../search/trials";

type Parameters = ParametersOf<"clonalg">;

export function clonalg(search: Search, parameters: Parameters): void {
  const trials = new Trials(search, parameters);
  selectClones(trials, parameters, () => search.spent());
}

export function selectClones(trials: Trials, parameters: Parameters, isOver: () => boolean): void {
  const { genome, random } = trials;
  const move = mutationOf(genome.problem, parameters);
  // Similarity is between projects, so tasks are only swapped.
  const taskMove = parameters.mutation === "minor" ? swapNeighbours : swapAny;

  /** The better an antibody's rank, the more clones it has and the less they mutate. The best replaces it, unless worse. */
  const mature = (antibody: Individual, rank: number): Individual => {
    const clones = Array.from({ length: Math.ceil(parameters.clones / (rank + 1)) }, () => {
      let { genes } = antibody;
      for (let mutations = 1 + below(random, log2(rank + 2)); mutations > 0; mutations--)
        genes = mutated(genome, genes, random, move, taskMove);
      return trials.evaluate(genes);
    });
    const best = bestOf(clones);
    return beats(antibody, best) ? antibody : best;
  };

  const survivors = Math.max(1, Math.round(parameters.population * (1 - parameters.renewal)));
  let antibodies = trials.population(parameters.population, trials.best && [trials.best]);
  while (!isOver())
    antibodies = trials.population(
      parameters.population,
      antibodies.map(mature).sort(bestFirst).slice(0, survivors),
    );
}

function mutationOf(problem: Problem, parameters: Parameters): Move {
  // 6.1 and 6.2.
  if (parameters.mutation === "minor") return swapNeighbours;
  if (parameters.mutation === "major") return swapAny;
  // 6.3 and 6.4.
  const similarity = new Similarity(problem, [
    parameters["dependants weight"],
    parameters["prerequisites weight"],
    parameters["resources weight"],
  ]);
  return moveSimilar(similarity, parameters.mutation === "mixed" ? parameters.alpha : 1);
}

/** Moves a project k to a random place, along with each project m for which α × SC(k, m) beats a random number. */
export function moveSimilar(similarity: Pick<Similarity, "coefficient">, alpha: number): Move {
  return (order, random) => {
    const k = pick(random, order);
    const [moved, others]: number[][] = [[], []];
    for (const m of order)
      (m === k || alpha * similarity.coefficient(k, m) > random() ? moved : others).push(m);
    const place = below(random, others.length + 1);
    order.set([...others.slice(0, place), ...moved, ...others.slice(place)]);
  };
}
