// How a sentence names projects and gives figures: as the tables do, or as a committee would.
import { moneyInWords, unitOfObjective } from "../model/money";
import { namesIn, namesListed } from "../model/names";
import type { Objective, Portfolio } from "../model/portfolio";
import { figureInWords, listed } from "../model/words";

export interface Voice {
  name(id: string): string;
  /** Of names. */
  list(names: readonly string[]): string;
  figure(size: number, of: Objective): string;
}

export const BY_ID: Voice = { name: (id) => id, list: listed, figure: (size) => figureInWords(size) };

/** With currency and scale, too. */
export function byName(portfolio: Portfolio): Voice {
  return {
    name: namesIn(portfolio),
    list: namesListed,
    figure: (size, of) => moneyInWords(size, unitOfObjective(portfolio, of)),
  };
}

export function projectsIn({ name, list }: Voice, ids: readonly string[]): string {
  return list(ids.map(name));
}
