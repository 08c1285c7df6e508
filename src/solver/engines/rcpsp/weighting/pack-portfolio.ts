import type { Search } from "../../../engine/search";
import { reaches } from "../../../engine/goal";
import { anneal } from "../anneal/anneal";
import { setUp } from "../set-up";
import { Packer } from "./packer";
import { prospectsOf, valuesSchedule } from "./prospects";
import { Shortlist, type Experience } from "./shortlist";
import { PACKING } from "../parameters";

export interface Packing extends Experience {
  sweeps: number;
}

/**
 * Chooses and packs a network for NPV. It tries promising selections in turn, with longer strides after a success
 * and more effort after a failure; or, if it `refines`, works on the best plan's finishes. Gives what it has learnt.
 */
export function packPortfolio(
  search: Search,
  input: { refines: boolean; learnt?: Packing },
): Packing | undefined {
  const context = setUp(search);
  const { problem, random } = search;
  if (!context.resources || search.bestScore === -Infinity) return void anneal(context, 1);
  const isHasty = valuesSchedule(context.solution);
  const effort = isHasty ? PACKING.effort.hasty : PACKING.effort.plain;
  const learnt = input.learnt ?? {
    sweeps: effort.first,
    awkwardness: Array<number>(problem.projects.count).fill(1),
    tried: new Map(),
  };
  const packer = new Packer(context, context.resources, isHasty);
  const shortlist = new Shortlist(context, (p) => packer.weighting.hasTimeFor(p, problem.horizon), learnt);
  if (isHasty && !input.learnt) anneal(context, PACKING.annealingShare);
  while (isHasty && input.refines && !search.spent()) packer.refine(PACKING.refiningSweeps);

  const firstStride = Math.max(
    input.learnt ? PACKING.stride.least : PACKING.stride.first,
    problem.projects.count / 1000,
  );
  for (let stride = firstStride; !search.spent();) {
    const before = search.bestScore;
    const best = context.evaluator.best.chosen.slice();
    const doubt = isHasty ? PACKING.doubt : 0;
    const worth = prospectsOf(context.solution, best).worth.map(
      (each) => each * (1 + doubt * (2 * random() - 1)),
    );
    const typicalWorth =
      Math.abs(before) /
        Math.max(
          1,
          best.reduce((sum, isIn) => sum + isIn, 0),
        ) || 1;
    const gain = typicalWorth * (stride >= PACKING.stride.least ? stride : 1e-6 - doubt);
    const proposal = shortlist.propose(best, worth, gain, learnt.sweeps);
    search.spend(PACKING.proposalCost);
    if (proposal) shortlist.learn(proposal, best, learnt.sweeps, packer.attempt(proposal, learnt.sweeps));
    else if (isHasty) packer.attempt(best, learnt.sweeps);

    if (!reaches(before, search.bestScore))
      stride = Math.min(stride * PACKING.stride.growth, PACKING.stride.least * problem.projects.count);
    else if (stride >= PACKING.stride.least) stride /= PACKING.stride.shrinkage;
    else learnt.sweeps = Math.min(learnt.sweeps * effort.growth, 1e6);
  }
  return learnt;
}
