// Deb's ranking by non-domination and crowding, which all three of paper C's methods use.
import { covers, crowding, lexicographic, type Point } from "../../../model/front";

export interface Rankable {
  point: Point;
  /** 0 for a feasible plan. */
  faults: number;
}

/** Of two infeasible plans, the one with fewer faults dominates. */
export function dominates(a: Rankable, b: Rankable): boolean {
  if (a.faults > 0 || b.faults > 0) return a.faults < b.faults;
  return covers(a.point, b.point) && !covers(b.point, a.point);
}

/** The non-dominated members, then those that only they dominate, and so on. Repeats of a point may come last. */
export function fronts<Member extends Rankable>(members: readonly Member[], repeatsLast = true): Member[][] {
  const layers: Member[][] = [];
  const repeats: Member[] = [];
  // In this order nobody dominates anyone before them, so each joins the first layer where nobody dominates them.
  const sorted = members.toSorted((a, b) => a.faults - b.faults || lexicographic(a.point, b.point));
  sorted.forEach((member, i) => {
    const last = sorted[i - 1];
    if (repeatsLast && last?.faults === member.faults && lexicographic(last.point, member.point) === 0)
      return repeats.push(member);
    const layer = layers.find((each) => each.findLast((other) => dominates(other, member)) === undefined);
    return layer ? layer.push(member) : layers.push([member]);
  });
  return repeats.length > 0 ? [...layers, repeats] : layers;
}

/** The least crowded first. */
function byCrowding<Member extends Rankable>(front: readonly Member[]): Member[] {
  const room = crowding(front.map(({ point }) => point));
  return [...front.keys()].sort((a, b) => room[b] - room[a] || a - b).map((i) => front[i]);
}

/** The best `count`, by rank and then by crowding. */
export function ranked<Member extends Rankable>(
  members: readonly Member[],
  count: number,
  repeatsLast: boolean,
): Member[] {
  const best: Member[] = [];
  for (const front of fronts(members, repeatsLast)) if (best.length < count) best.push(...byCrowding(front));
  return best.slice(0, count);
}
