import type { Measures, Schedule } from "../../../model/plan";
import type { Search } from "../../engine/search";
import { fromSchedule } from "../../../compile/schedule";
import { Moves } from "../../engines/rcpsp/anneal/moves";
import type { SearchContext } from "../../engines/rcpsp/context";
import { setUp } from "../../engines/rcpsp/set-up";
import { SavedSolution } from "../../engines/rcpsp/working-solution";
import type { Walk } from "./walk";
import { ANNEALING } from "../parameters";

/** The moves of the search for a single objective, which take any portfolio. */
export class NetworkWalk implements Walk {
  readonly measures: Measures;
  private readonly context: SearchContext;
  private readonly current: SavedSolution;
  private readonly moves: Moves;

  constructor(search: Search) {
    this.context = setUp(search);
    this.measures = this.context.evaluator.measures;
    this.current = new SavedSolution(this.context.solution);
    this.moves = new Moves(this.context.solution, this.current, search.random);
  }

  standOn(schedule: Schedule): void {
    const { solution, evaluator } = this.context;
    const { chosen, mode, start } = fromSchedule(solution.problem, schedule);
    solution.reset(chosen, start, mode);
    solution.pin(start, solution.workload.mayWait);
    solution.build();
    evaluator.evaluate();
  }

  propose(): void {
    const { solution, evaluator, search } = this.context;
    solution.restore(this.current);
    this.moves.makeOne();
    solution.build();
    if (search.random() < ANNEALING.justifyChance) solution.justify();
    evaluator.evaluate();
  }

  violation(): number {
    return this.context.evaluator.violation;
  }

  keep(): void {
    this.context.solution.save(this.current);
  }

  /** The next proposal starts from what was last kept. */
  undo(): void {}

  freeze(): () => Schedule {
    const { scheduler, selection } = this.context.solution;
    return scheduler.snapshot(selection.chosen);
  }
}
