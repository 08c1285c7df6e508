import { draftBlocks } from "./blocks/draft";
import { improveBlocks } from "./blocks/improve";
import { priceBlocks } from "./blocks/prices";
import { bound } from "./bounds/bound";
import { milp } from "./milp/milp";
import { annealNetwork } from "./network/anneal";
import { PAPER_SEARCHES } from "./papers/searches";

/** Everything that a worker can be asked to run: `(search, input) => output`, both plain data. */
export const SEARCHES = {
  annealNetwork,
  bound,
  draftBlocks,
  improveBlocks,
  priceBlocks,
  milp,
  ...PAPER_SEARCHES,
};

export type SearchName = keyof typeof SEARCHES;
