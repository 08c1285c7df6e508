// Paper E, 3.4: bee colony optimisation. A flight builds solutions decision by decision. What a bee has not yet
// decided follows a guide, the best solution so far or a random one, so a partial solution can be built and valued.
import { pow } from "../../../model/math";
import type { ParametersOf } from "../../../model/paper-algorithms";
import type { Search } from "../../engine/search";
import { shuffle, type Random } from "../../../model/random";
import { copyOf, type Genes } from "../genes/genome";
import { pick, rechoose, sameGenes } from "../genes/operators";
import { relocate } from "../genes/permutations";
import { fitnessOf, spin } from "../search/roulette";
import { Stagnation } from "../search/stagnation";
import { bestOf, Trials, type Individual } from "../search/trials";
import { PAPER_E } from "../tuning";

/** Makes one constructive move. */
type Decision = (genes: Genes) => void;

export function bco(search: Search, parameters: ParametersOf<"bco">): void {
  const { bees, moves } = parameters;
  const trials = new Trials(search, parameters);
  do {
    let guide = bestOf(trials.population(bees));
    const stagnation = new Stagnation(trials);
    while (!search.spent() && !stagnation.reached([guide])) {
      const decisions = decisionsOfFlight(trials);
      let hive = Array<Individual>(bees).fill(
        trials.genome.adds("guided flights") ? guide : trials.newcomer(),
      );
      while (decisions.length > 0 && !search.spent()) {
        const next = decisions.splice(0, moves);
        hive = hive.map((bee) => forwardPass(trials, bee, next));
        guide = bestOf([...hive, guide]);
        hive = backwardPass(hive, search.random);
      }
    }
  } while (trials.restarts());
}

function forwardPass(trials: Trials, bee: Individual, decisions: Decision[]): Individual {
  const genes = copyOf(bee.genes);
  for (const decide of decisions) decide(genes);
  return sameGenes(genes, bee.genes) ? bee : trials.evaluate(genes);
}

/** The better a bee's solution, the likelier it is to stay with it and recruit. The others follow a recruiter. */
function backwardPass(hive: Individual[], random: Random): Individual[] {
  const fitness = fitnessOf(hive);
  const isLoyal = fitness.map((each) => random() < each);
  const recruiters = hive.filter((_, i) => isLoyal[i]);
  const appeal = fitness.filter((_, i) => isLoyal[i]);
  return hive.map((bee, i) => (isLoyal[i] ? bee : recruiters[spin(random, appeal)]));
}

/** Each place in the order of projects, then each place among one project's tasks, then that project's choices. */
function decisionsOfFlight({ genome, random }: Trials): Decision[] {
  const placesOf = (count: number, orderIn: (genes: Genes) => Int32Array): Decision[] => {
    // A candidate's appeal falls with how far down the guide has it.
    const appeal = Array.from({ length: count }, (_, distance) => pow(distance + 1, -2.5));
    return Array.from({ length: count - 1 }, (_, place) => (genes) => {
      relocate(orderIn(genes), place + spin(random, appeal.slice(0, count - place)), place);
    });
  };
  const { projects, tasks } = genome.problem;
  const network = genome.networks.length > 0 ? pick(random, genome.networks) : undefined;
  const taskPlaces =
    network === undefined
      ? []
      : placesOf(tasks.firstOf[network + 1] - tasks.firstOf[network], (genes) =>
          genome.tasksOf(genes, network),
        );
  const choices = genome.open.filter((choice) => {
    const project = genome.projectOfChoice(choice);
    return project === network || !genome.networks.includes(project);
  });
  return [
    ...placesOf(projects.count, ({ order }) => order),
    ...taskPlaces,
    ...Array.from(shuffle(random, choices), (choice): Decision => (genes) => {
      if (random() < PAPER_E.daring) rechoose(genome, genes, choice, random);
    }),
  ];
}
