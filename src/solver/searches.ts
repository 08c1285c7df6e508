import { constructBlocks } from "./engines/time-indexed/construction";
import { improveBlocks, tryBlocks } from "./engines/time-indexed/improve";
import { relaxBlocks } from "./engines/time-indexed/multipliers";
import { bound } from "./engines/bounds/bound";
import { proveFront } from "./pareto/epsilon-constraint";
import { annealFront } from "./pareto/anneal/anneal";
import { annealProjects } from "./engines/local-search/anneal";
import { milp } from "./engines/milp/milp";
import { annealNetwork } from "./engines/rcpsp/anneal/anneal";
import { surveyNetwork } from "./auto/survey";
import { evolveFinish } from "./engines/rcpsp/evolve/evolve";
import { packPortfolio } from "./engines/rcpsp/weighting/pack-portfolio";
import { squeezeFinish } from "./engines/rcpsp/weighting/squeeze-finish";
import { PAPER_SEARCHES } from "./published/searches";

/** Everything that a worker can be asked to run: `(search, input) => output`, both plain data. */
export const SEARCHES = {
  annealNetwork,
  annealProjects,
  evolveFinish,
  packPortfolio,
  surveyNetwork,
  squeezeFinish,
  bound,
  constructBlocks,
  improveBlocks,
  relaxBlocks,
  tryBlocks,
  milp,
  proveFront,
  annealFront,
  ...PAPER_SEARCHES,
};

type Listed = typeof SEARCHES;

declare module "./engine/run" {
  // eslint-disable-next-line @typescript-eslint/no-empty-object-type
  interface Searches extends Listed {}
}
