import type { Search } from "../engine/search";
import { modelSize } from "../engines/milp/size";
import { anneal } from "../engines/rcpsp/anneal/anneal";
import { setUp } from "../engines/rcpsp/set-up";
import { searchFor, type NetworkSearch } from "../engines/rcpsp/searches";

/** What `auto` needs to know of a task network. A worker finds it out, since only it knows whether its kernels load. */
export interface Survey {
  search: NetworkSearch;
  modelSize: number;
}

/** Enough for a first plan, so that a small portfolio gets to its proof at once. */
const MOVES_PER_TASK = 100;

/** Makes a first plan, and sizes the portfolio up. */
export function surveyNetwork(search: Search): Survey {
  const { problem, goal } = search;
  const context = setUp(search);
  anneal(context, 1, MOVES_PER_TASK * (problem.tasks.count + 10));
  const knowsFinish = goal.kind === "single" && goal.objective === "Finish" && search.bestScore > -Infinity;
  return {
    search: searchFor(problem, context.resources !== undefined),
    modelSize: modelSize(problem.portfolio, knowsFinish ? -search.bestScore : undefined),
  };
}
