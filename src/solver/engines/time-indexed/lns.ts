import type { Search } from "../../engine/search";
import { below } from "../../../model/random";
import type { BestSolution } from "./best-solution";
import type { WorkingSolution } from "./working-solution";
import type { BlockModel } from "./model";
import { OUT } from "./patterns";
import type { Multipliers } from "./multipliers";
import { SubBudget } from "../../search/sub-budget";
import type { Opening } from "./submodel";
import { PseudoCosts, Tree } from "./tree";
import { LNS } from "./parameters";

/** How patterns are picked: each by its reduced cost, the same within a window of time, or project by project. */
const KINDS = ["patterns", "window", "projects"] as const;
type Kind = (typeof KINDS)[number];

/** Large-neighbourhood search: opens some patterns beside a plan's own, and lets the tree find the best among them. */
export class LargeNeighbourhoodSearch {
  private readonly pseudoCosts: PseudoCosts;
  /** How many patterns each kind opens. It grows while the trees finish, and shrinks when they do not. */
  private readonly sizes: Record<Kind, number> = {
    patterns: LNS.firstSize,
    window: LNS.firstSize,
    projects: LNS.firstSize,
  };
  private readonly candidates: number[] = [];

  constructor(
    private readonly model: BlockModel,
    private readonly search: Search,
    private readonly multipliers: Multipliers,
    private readonly solution: WorkingSolution,
  ) {
    const { reducedCost } = multipliers;
    const most =
      reducedCost.toSorted()[Math.min(reducedCost.length - 1, solution.taken.length + LNS.maxCandidates)];
    reducedCost.forEach((each, pattern) => each <= most && this.candidates.push(pattern));
    this.pseudoCosts = new PseudoCosts(model);
  }

  /** Improves the incumbent, which must have a plan. The patterns of a `rival` plan are the first to be opened. */
  run(budget: SubBudget, incumbent: BestSolution, rival?: Int32Array): void {
    const { search, solution, sizes } = this;
    let loaded = NaN;
    while (!budget.over) {
      if (loaded !== incumbent.value) solution.load(incumbent.taken);
      loaded = incumbent.value;
      const kind = KINDS[below(search.random, KINDS.length)];
      const ranked = this.rank(
        kind,
        this.multipliers.bound - incumbent.floor,
        search.random() < 0.5 ? rival : undefined,
      );
      const tree = new Tree(
        this.model,
        search,
        solution,
        incumbent,
        this.pseudoCosts,
        this.open(ranked, sizes[kind]),
      );
      const effort = new SubBudget(search, 1, LNS.effort);
      sizes[kind] = tree.explore(() => effort.over)
        ? Math.min(LNS.maxSize, sizes[kind] * 1.05 + 1)
        : Math.max(LNS.firstSize / 4, sizes[kind] / 1.1);
    }
  }

  /** Patterns that could be in a better plan, the likeliest first, with some luck in it. */
  private rank(kind: Kind, margin: number, rival?: Int32Array): number[] {
    const { patterns, problem, typicalValue } = this.model;
    const { reducedCost } = this.multipliers;
    const { random } = this.search;
    const { taken } = this.solution;
    const [middle, halfWidth] = [random() * problem.horizon, 1 + (random() * problem.horizon) / 4];
    const isInWindow = (pattern: number): boolean =>
      patterns.start[pattern] === OUT ||
      (patterns.start[pattern] <= middle + halfWidth && patterns.finish[pattern] >= middle - halfWidth);
    const luck = Float64Array.from(taken, () => random());
    const ranked: { pattern: number; key: number }[] = [];
    for (const pattern of this.candidates) {
      const p = patterns.project[pattern];
      if (pattern === taken[p] || reducedCost[pattern] > margin) continue;
      if (kind === "window" && !(isInWindow(pattern) && isInWindow(taken[p]))) continue;
      const loss = Math.max(0, reducedCost[pattern] - reducedCost[taken[p]]) + LNS.slight * typicalValue;
      const key = kind === "projects" ? Math.sqrt(loss) * luck[p] : loss * random();
      ranked.push({ pattern, key: rival?.[p] === pattern ? key / 100 : key });
    }
    this.search.spend(
      this.solution.takeWork() + 20 + Math.ceil(this.candidates.length / 20 + ranked.length / 3),
    );
    return ranked.sort((a, b) => a.key - b.key).map(({ pattern }) => pattern);
  }

  /** Opens the first patterns, each with those that its precedences call for. */
  private open(ranked: number[], size: number): Opening[] {
    const { solution } = this;
    const { project } = this.model.patterns;
    const openings = new Map<number, Set<number>>();
    let opened = 0;
    for (const pattern of ranked) {
      if (opened >= size) break;
      solution.move(pattern);
      for (const held of solution.givenUp()) {
        const p = project[held];
        const opening = openings.get(p) ?? new Set([held]);
        if (!opening.has(solution.taken[p])) opened++;
        openings.set(p, opening.add(solution.taken[p]));
      }
      solution.undo();
    }
    return [...openings.values()].map((opening) => [...opening].sort((a, b) => a - b));
  }
}
