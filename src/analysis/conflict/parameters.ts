// How hard the diagnosis of a portfolio with no plan tries. What it reports is true whatever these are.

/** The feasibility oracle. Sizes and costs are in tasks times periods. */
export const ORACLE = {
  /** Of a default solve, for each question. */
  effort: 0.1,
  /** Up to here the exact model is the quicker to answer. */
  small: 4000,
  /** For all the questions of one diagnosis. */
  allowance: 120_000,
  /** What an answer costs at least, and what a failure to answer adds. */
  minCost: 1000,
  failureCost: 15_000,
};

/** The deletion filter. */
export const FILTER = {
  /** Tasks looked at, over all the tries that need no solver. */
  plainAllowance: 40_000,
  /** With more tasks than this in the musts, it starts from the few that a plain proof points to. */
  largeTasks: 5000,
  /** Of those tries, how many are made even where no time is left. */
  minTries: 8,
  /** Where a plain proof needs more conditions than this, solving would not make the list short either. */
  maxToRefine: 40,
};

/** The search for the least extra capacity. */
export const CURE = {
  /** For each resource. */
  maxTries: 30,
  /** For each skill. */
  maxHires: 5,
  /** "Least" means that a ten-thousandth less is proven too little. */
  precision: 1e-4,
};
