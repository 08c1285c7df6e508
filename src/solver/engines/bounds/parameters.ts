// How hard the quick bounds try. They hold whatever these are.

/** Work is counted in steps, so that a bound does not depend on the clock. */
export const BOUNDS = {
  /** Steps of the innermost loops, for one bound. */
  effort: 1e7,
  /** How many times the work done so far is held against a supply. */
  maxCheckpoints: 16,
  /** Of the search for multipliers, at first and after each branching. */
  rootSteps: 200,
  branchSteps: 30,
  maxBranches: 300,
};
