import { draftBlocks } from "./blocks/draft";
import { improveBlocks } from "./blocks/improve";
import { priceBlocks } from "./blocks/prices";
import { bound } from "./bounds/bound";
import { proveFront } from "./fronts/epsilon-constraint";
import { sweepFront } from "./fronts/sweep/sweep";
import { milp } from "./milp/milp";
import { annealNetwork } from "./network/anneal/anneal";
import { surveyNetwork } from "./network/survey";
import { evolveFinish } from "./network/evolve/evolve";
import { packPortfolio } from "./network/relief/pack-portfolio";
import { squeezeFinish } from "./network/relief/squeeze-finish";
import { PAPER_SEARCHES } from "./papers/searches";

/** Everything that a worker can be asked to run: `(search, input) => output`, both plain data. */
export const SEARCHES = {
  annealNetwork,
  evolveFinish,
  packPortfolio,
  surveyNetwork,
  squeezeFinish,
  bound,
  draftBlocks,
  improveBlocks,
  priceBlocks,
  milp,
  proveFront,
  sweepFront,
  ...PAPER_SEARCHES,
};

export type SearchName = keyof typeof SEARCHES;
