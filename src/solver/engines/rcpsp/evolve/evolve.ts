import type { Search } from "../../../engine/search";
import { anneal } from "../anneal/anneal";
import { setUp } from "../set-up";
import { annealSequence, suitsSequencing } from "../sequence/sequence";
import { Population } from "./population";
import { SubBudget } from "../../../search/sub-budget";
import { EVOLUTION } from "../parameters";

/** Shortens the schedule of a fixed set of projects with a genetic algorithm. */
export function evolveFinish(search: Search): void {
  const context = setUp(search);
  const tasks = context.evaluator.best.count;
  if (search.bestScore === -Infinity || tasks < 2) return anneal(context, 1);
  const population = new Population(context);
  const lifespan = EVOLUTION.childrenPerPair * tasks * tasks;

  const live = (size: number, share: number): void => {
    const life = SubBudget.upTo(search, share, lifespan);
    population.found(size);
    for (let done = 0; done < 1 && !search.spent(); done = life.progress)
      population.breed(EVOLUTION.firstSpacing * (1 - done) * -search.bestScore);
  };
  // The first of two short lives pays for compiling the code, so the second shows the true pace.
  live(EVOLUTION.first.size, EVOLUTION.first.share);
  const [firstChild, firstShare] = [search.evaluations, search.share()];
  live(EVOLUTION.first.size, firstShare + EVOLUTION.first.share);
  if (suitsSequencing(context)) annealSequence(context, lifespan);
  while (!search.spent()) {
    const pace = (search.evaluations - firstChild) / (search.share() - firstShare);
    const children = Math.min(lifespan, pace * (1 - search.share()));
    live(
      Math.max(
        EVOLUTION.first.size,
        Math.min(Math.sqrt(children) * EVOLUTION.size.perRoot, EVOLUTION.size.most),
      ),
      1,
    );
  }
}
