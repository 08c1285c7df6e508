import { exp } from "../../../../model/math";
import type { Search } from "../../../engine/search";
import type { SearchContext } from "../context";
import { setUp } from "../set-up";
import { SavedSolution } from "../working-solution";
import { Moves } from "./moves";
import { SubBudget } from "../../../search/sub-budget";
import { acceptanceThreshold, geometric } from "../../../search/annealing";
import { adaptedPenalty } from "../../../search/penalty";
import { ANNEALING } from "../parameters";

/** Makes a move and builds it. Justifying tightens a schedule but undoes some good moves, so it is sometimes left out. */
function tryMove({ solution, evaluator, search }: SearchContext, moves: Moves, current: SavedSolution): void {
  solution.restore(current);
  moves.makeOne();
  solution.build();
  if (
    search.random() < (moves.delays ? ANNEALING.justifyChance.withDelays : ANNEALING.justifyChance.otherwise)
  )
    solution.justify();
  evaluator.evaluate();
}

function typicalChange(
  context: SearchContext,
  moves: Moves,
  current: SavedSolution,
  isOver: () => boolean,
): number {
  const { evaluator } = context;
  const { score } = evaluator;
  let [sum, count] = [0, 0];
  for (let i = 0; i < ANNEALING.calibrationMoves && !isOver(); i++) {
    tryMove(context, moves, current);
    sum += Math.abs(evaluator.score - score);
    count += Number(evaluator.score !== score);
  }
  return count > 0 ? sum / count : 1e-3 * Math.abs(score) || 1;
}

/**
 * Anneals over the selection, task priorities, modes, crews and delays together, until `share` of the budget is spent
 * or so many `evaluations`. A solution that overruns is penalised, not refused:
 * the penalty rises while solutions overrun, and falls while they do not.
 */
export function anneal(context: SearchContext, share: number, evaluations = Infinity): void {
  const { search, solution, evaluator } = context;
  const { random, problem } = search;
  const current = new SavedSolution(solution);
  const moves = new Moves(solution, current, random);
  let { score, violation } = evaluator;
  const last = search.evaluations + evaluations;
  const isOver = (): boolean => search.spent() || search.share() >= share || search.evaluations >= last;
  const unit = typicalChange(context, moves, current, isOver);

  // Cycles start short and double, so a small portfolio gets many fresh starts and a large one a single long descent.
  for (
    let length = ANNEALING.movesPerTask.first * (problem.tasks.count + 10);
    !isOver();
    length = Math.min(2 * length, ANNEALING.movesPerTask.max * (problem.tasks.count + 10))
  ) {
    const cycle = SubBudget.upTo(search, share, length);
    let [progress, penalty, isRefining] = [0, 0.1, false];
    while (progress < 1 && !isOver()) {
      const before = progress;
      progress = cycle.progress;
      const hasPlan = search.bestScore > -Infinity;
      penalty = adaptedPenalty(
        penalty,
        violation > 0,
        ANNEALING.penalty,
        exp(ANNEALING.penaltySwing * (progress - before)),
      );
      if (!hasPlan || isRefining) penalty = Math.max(penalty, 1);
      if (hasPlan && !isRefining && progress >= ANNEALING.refiningFrom) {
        isRefining = true;
        solution.resume(evaluator.best);
        evaluator.evaluate();
        solution.save(current);
        ({ score, violation } = evaluator);
      }

      tryMove(context, moves, current);
      const gain = (evaluator.score - score) / unit - penalty * (evaluator.violation - violation);
      // Until there is a plan, the heat must be enough to get over a period of overrun.
      const temperature =
        geometric(ANNEALING.firstTemperature, ANNEALING.lastTemperature, progress) *
        (hasPlan ? 1 : 3 * penalty);
      if (gain < acceptanceThreshold(temperature, random())) continue;
      solution.save(current);
      ({ score, violation } = evaluator);
    }
  }
}

/** The search that takes any portfolio and any goal. */
export function annealNetwork(search: Search): void {
  anneal(setUp(search), 1);
}
