import { milp } from "./milp/milp";
import { annealNetwork } from "./network/anneal";

/** Everything that a worker can be asked to run: `(search, input) => output`, both plain data. */
export const SEARCHES = {
  annealNetwork,
  milp,
};

export type SearchName = keyof typeof SEARCHES;
