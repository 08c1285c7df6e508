import type { Search } from "../../engine/search";
import type { KernelResources } from "./kernel/resources";
import type { PenalisedEvaluator } from "./evaluator";
import type { WorkingSolution } from "./working-solution";

/** What every search of a task network works with. */
export interface SearchContext {
  search: Search;
  solution: WorkingSolution;
  evaluator: PenalisedEvaluator;
  /** Present where the WebAssembly kernels can take the portfolio. */
  resources?: KernelResources;
}
