import type { Search } from "../../engine/search";
import { weighs } from "../../engine/goal";
import { hasKernels, NO_WEBASSEMBLY } from "./kernel/kernel";
import { PenalisedEvaluator } from "./evaluator";
import type { SearchContext } from "./context";
import { WorkingSolution } from "./working-solution";
import { construct } from "./construction";
import { kernelResources } from "./kernel/resources";
import { GeneralScheduler } from "./schedulers/general-scheduler";
import { KernelScheduler } from "./schedulers/kernel-scheduler";
import { workloadOf } from "./workload";

/** Sets up a search with the fastest scheduler that the portfolio allows, and builds a first solution. */
export function setUp(search: Search): SearchContext {
  const { problem, goal } = search;
  let resources = kernelResources(problem);
  if (resources && !hasKernels()) {
    search.note(NO_WEBASSEMBLY);
    resources = undefined;
  }
  // Sorting takes time for each slot, and a horizon for Finish may be many times what any good plan needs.
  const finish = search.start?.projects.reduce((last, planned) => Math.max(last, planned.finish), 0);
  const isKnown = search.startIsFeasible && goal.kind === "single" && goal.objective === "Finish";
  const length = Math.ceil(1.25 * (isKnown ? finish! : problem.horizon)) + 4;
  const scheduler = resources
    ? new KernelScheduler(problem, length, resources)
    : new GeneralScheduler(problem, length, goal);
  const solution = new WorkingSolution(problem, workloadOf(problem), scheduler, weighs(goal, "NPV"));
  const context = { search, solution, evaluator: new PenalisedEvaluator(search, solution), resources };
  construct(context);
  return context;
}
