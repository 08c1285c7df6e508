// Paper E, 3.5 and 3.6: the self-adaptive imperialist competitive algorithm.
import { exp } from "../../../model/math";
import type { ParametersOf } from "../../../model/paper-algorithms";
import type { Search } from "../../engine/search";
import { KEY_CROSSOVERS, type KeyCrossover } from "../genes/key-crossovers";
import { genesOf, keysOf } from "../genes/keys";
import { mutated, pick, sameGenes } from "../genes/operators";
import { relocateAny } from "../genes/permutations";
import { compete, countriesOf, crownBest, foundEmpires, type Empire } from "../search/empires";
import { fitnessOf, spin } from "../search/roulette";
import { Stagnation } from "../search/stagnation";
import { beats, bestFirst, bestOf, Trials, type Individual } from "../search/trials";
import { PAPER_E } from "../tuning";

type Parameters = ParametersOf<"saica">;

export function saica(search: Search, parameters: Parameters): void {
  const trials = new Trials(search, parameters);
  let countries = trials.population(parameters.population);
  const scores = parameters.adaptive === "yes" ? learn(search, trials, countries, parameters) : undefined;
  // Figure 5: the main phase.
  while (!search.spent()) {
    const chances = fitnessOf(countries.slice(0, parameters.imperialists)).map(exp);
    const empires = foundEmpires(countries, chances, search.random);
    const stagnation = new Stagnation(trials);
    while (!search.spent() && !stagnation.reached(countriesOf(empires))) {
      for (const empire of empires) {
        develop(trials, empire, parameters, scores);
        crownBest(empire);
      }
      const powers = totalPowers(empires, parameters.xi);
      compete(empires, powers, empires[spin(search.random, powers)]);
    }
    if (!trials.restarts()) return;
    countries = trials.population(parameters.population);
  }
}

/** Figure 4: all five crossovers get the same parents, and the best child scores for its crossover. */
function learn(search: Search, trials: Trials, countries: Individual[], parameters: Parameters): number[] {
  const tournament = (): Individual =>
    bestOf([pick(trials.random, countries), pick(trials.random, countries)]);
  // With caution each starts with a point, so that a short phase rules none out.
  const isCautious = trials.genome.adds("cautious learning");
  const scores = KEY_CROSSOVERS.map(() => Number(isCautious));
  const lastShare = isCautious ? PAPER_E.maxLearning : 1;
  for (let round = 0; round < parameters["learning rounds"] && search.share() < lastShare; round++) {
    const parents = [tournament(), tournament(), tournament()];
    const children = KEY_CROSSOVERS.map((crossover) => cross(trials, crossover, parents));
    const best = bestOf(children);
    children.forEach((child, i) => (scores[i] += Number(!beats(best, child))));
  }
  return scores;
}

/** Assimilation, crossover and revolution make new countries. The best of old and new stay as the colonies. */
function develop(trials: Trials, empire: Empire, parameters: Parameters, scores?: number[]): void {
  const { genome, random } = trials;
  const { imperialist, colonies } = empire;
  const target = keysOf(genome, imperialist.genes);
  const newcomers: Individual[] = [];
  for (const colony of colonies) {
    if (random() < parameters.assimilation) {
      const keys = keysOf(genome, colony.genes).map(
        (x, j) => x + parameters.beta * random() * (target[j] - x),
      );
      const genes = genesOf(genome, keys, colony.genes);
      if (!sameGenes(genes, colony.genes)) newcomers.push(trials.evaluate(genes));
    }
    if (scores && random() < parameters.crossover) {
      const crossover = KEY_CROSSOVERS[spin(random, scores)];
      newcomers.push(cross(trials, crossover, [colony, imperialist, pick(random, colonies)]));
    }
    if (random() < parameters.revolution)
      newcomers.push(trials.evaluate(mutated(genome, colony.genes, random, relocateAny)));
  }
  empire.colonies = [...newcomers, ...colonies].sort(bestFirst).slice(0, colonies.length);
}

function cross(trials: Trials, crossover: KeyCrossover, parents: Individual[]): Individual {
  const { genome, random } = trials;
  const [first, second, third] = parents.map(({ genes }) => keysOf(genome, genes));
  const genes = genesOf(genome, crossover([first, second, third], random), parents[0].genes);
  return parents.find((parent) => sameGenes(parent.genes, genes)) ?? trials.evaluate(genes);
}

/** The imperialist's fitness, plus ξ times the mean fitness of its colonies. */
function totalPowers(empires: Empire[], xi: number): number[] {
  const fitness = fitnessOf(countriesOf(empires));
  return empires.map(({ colonies }) => {
    const [own, ...others] = fitness.splice(0, 1 + colonies.length);
    return own + xi * others.reduce((mean, each) => mean + each / others.length, 0);
  });
}
