// Paper D, 4.2: branch and bound, for roadmap-shaped portfolios only.
import { square } from "../../../model/math";
import type { ParametersOf } from "../../../model/paper-algorithms";
import { Selection } from "../../../evaluate/selection";
import type { Search } from "../../engine/search";
import { toSchedule } from "../../../compile/schedule";
import { reaches } from "../../engine/goal";
import { selectClones } from "./clonalg";
import { combinedShares, orderByImpact } from "../genes/impact";
import { planByImpact } from "./greedy";
import { parametersFor } from "../parameters";
import { KnapsackBound } from "./bound";
import { roadmapOf, type Roadmap } from "./roadmap";
import { gapOf } from "./shape";
import { Trials } from "../search/trials";
import { PAPER_D } from "../tuning";

export function bnb(search: Search, parameters: ParametersOf<"bnb">): void {
  // 4.2.1: the first lower bound is the greedy plan.
  const trials = new Trials(search, parameters);
  planByImpact(trials);
  const builds = Math.min(PAPER_D.maxBuilds, square(search.problem.projects.count));
  const hasLowerBound = (): boolean => search.spent() || search.evaluations > builds || search.share() > 0.3;
  if (parameters["clonal start"] === "yes")
    selectClones(trials, parametersFor("clonalg", { "clonalg mutation": "major" }), hasLowerBound);
  const tree = new Tree(search, orderByImpact(trials.genome, combinedShares(search.problem)), parameters);
  search.prove(tree.upperBound(0, 0, 0));
  if (tree.branch(0, 0, 0)) search.prove(search.bestScore);
}

/** 4.2.2: each level of the tree is a year, and each branch a set of projects for that year. */
class Tree {
  private readonly roadmap: Roadmap;
  private readonly bound: KnapsackBound;
  private readonly selection: Selection;
  private readonly links: { earlier: number; gap: number }[][];
  /** The order in which projects are offered to a year: by impact, but after those that they are linked to. */
  private readonly turns: number[];
  private readonly turnOf: Int32Array;
  private readonly yearOf: Int32Array;
  /** The best value with which each set of projects has been done by the end of each year. */
  private readonly seen = new Map<string, number>();
  private readonly memory: number;

  constructor(
    private readonly search: Search,
    byImpact: Int32Array,
    parameters: ParametersOf<"bnb">,
  ) {
    const { problem } = search;
    const { count, numberOf } = problem.projects;
    this.roadmap = roadmapOf(problem);
    this.bound = new KnapsackBound(this.roadmap, problem.rules.never, parameters["tighter bound"] === "yes");
    this.selection = new Selection(problem);
    this.links = problem.portfolio.projects.map(({ after }) =>
      after.map((link) => ({ earlier: numberOf.get(link.from)!, gap: gapOf(link) })),
    );
    const turns = new Set<number>();
    const list = (project: number): void => {
      if (turns.has(project)) return;
      for (const { earlier } of this.links[project]) list(earlier);
      turns.add(project);
    };
    byImpact.forEach(list);
    this.turns = [...turns];
    this.turnOf = new Int32Array(count);
    this.turns.forEach((project, turn) => (this.turnOf[project] = turn));
    this.yearOf = new Int32Array(count);
    // Where a link spans more than a year, it matters when a project was done and not only that it was.
    const hasLongLinks = this.links.flat().some(({ gap }) => gap > 1);
    this.memory =
      hasLongLinks || parameters["dominance rule"] === "no"
        ? 0
        : Math.min(PAPER_D.maxRemembered, PAPER_D.maxRememberedCharacters / count);
  }

  /** 4.2.3. */
  upperBound(year: number, turn: number, value: number): number {
    return value + this.bound.remaining(this.selection.chosen, year, this.turnOf, turn);
  }

  /** Tries every way to go on from the projects done so far, which are worth `value`. False if the budget ran out. */
  branch(firstYear: number, firstTurn: number, value: number): boolean {
    const { search, turns, selection, bound } = this;
    if (selection.breaches === 0 && value > search.bestScore) this.handIn(value);
    for (let year = firstYear; year < search.problem.horizon; year++) {
      for (let turn = year === firstYear ? firstTurn : 0; turn < turns.length; turn++) {
        const project = turns[turn];
        if (!this.canDo(project, year)) continue;
        if (search.spent()) return false;
        search.spend();
        if (reaches(search.bestScore, this.upperBound(year, turn, value))) break;
        this.yearOf[project] = year;
        selection.toggle(project);
        bound.book(project, 1);
        if (!this.branch(year, turn + 1, value + this.roadmap.value[year][project])) return false;
        bound.book(project, -1);
        selection.toggle(project);
      }
      if (reaches(search.bestScore, this.upperBound(year + 1, 0, value)) || this.isOutdone(year, value))
        break;
    }
    return true;
  }

  private canDo(project: number, year: number): boolean {
    const { earliestStart, latestStart, deadline } = this.search.problem.projects;
    const { chosen } = this.selection;
    return (
      !chosen[project] &&
      year >= earliestStart[project] &&
      year <= Math.min(latestStart[project], deadline[project] - 1) &&
      this.links[project].every(
        ({ earlier, gap }) => chosen[earlier] && year >= this.yearOf[earlier] + gap,
      ) &&
      this.bound.fits(project, year) &&
      this.selection.admits(project)
    );
  }

  /** Whether another branch ended this year with the same projects done, for no less value. */
  private isOutdone(year: number, value: number): boolean {
    const key = `${year} ${this.selection.chosen.join("")}`;
    const known = this.seen.get(key);
    if (known !== undefined && known >= value) return true;
    if (known !== undefined || this.seen.size < this.memory) this.seen.set(key, value);
    return false;
  }

  private handIn(value: number): void {
    const { problem } = this.search;
    const chosen = this.selection.chosen.slice();
    const start = problem.tasks.project.map((project) => this.yearOf[project]);
    this.search.improve(value, () => toSchedule(problem, { chosen, start, mode: problem.tasks.firstMode }));
  }
}
