// Paper A, 3.2: simulated annealing, where a move takes one project to a new place.
import { log, pow } from "../../../model/math";
import type { ParametersOf } from "../../../model/paper-algorithms";
import type { Search } from "../../engine/search";
import { relocateAny } from "../genes/permutations";
import { Walk } from "../search/annealing";
import { Trials } from "../search/trials";
import { PAPER_A } from "../tuning";

export function sa(search: Search, parameters: ParametersOf<"sa">): void {
  const { "start temperature": start, "final temperature": final, cooling } = parameters;
  const walk = new Walk(new Trials(search, parameters), relocateAny);
  // The paper tries a fixed number of moves at each temperature. Here each gets an equal part of the budget.
  const temperatures = 1 + Math.floor(log(final / start) / log(cooling));
  while (!search.spent()) {
    const temperature = start * pow(cooling, Math.floor(search.share() * temperatures));
    walk.step(temperature / PAPER_A.typicalChange);
  }
}
