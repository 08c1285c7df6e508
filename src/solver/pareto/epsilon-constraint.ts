// The ε-constraint method, for any number of objectives: one is maximised while the others must beat a floor each.
import { Front, pointOf, type Point } from "../../model/front";
import { measure } from "../../model/measures";
import { isBuiltIn, senseOf, type BuiltInObjective } from "../../model/objectives";
import type { Objective } from "../../model/portfolio";
import { boundOn } from "../engines/bounds/bound";
import type { Found } from "../engine/archive";
import type { Search } from "../engine/search";
import { objectivesOf, reaches } from "../engine/goal";
import { admit } from "../engine/incumbent";
import { toleranceOf } from "../engines/milp/amounts";
import type { Limits } from "../engines/milp/formulation";
import { milp } from "../engines/milp/milp";

/** The first of these is maximised. A limit on a later one is the cheaper to state. */
const PRIORITY: Record<BuiltInObjective, number> = { NPV: 0, "People cost": 2, Variation: 3, Finish: 4 };
const priorityOf = (objective: Objective): number => (isBuiltIn(objective) ? PRIORITY[objective] : 1);
/** A limit is this many tolerances past a floor: one since a limit is met within it, and one to beat the floor. */
const STEP = 2.01;

export type FrontProof =
  { status: "whole"; plans: Found[] } | { status: "unfinished" } | { status: "unavailable"; reason: string };

const isAbove = (point: Point, floors: Point): boolean => point.every((each, j) => !reaches(floors[j], each));
const liesWithin = (zone: Point, other: Point): boolean => zone.every((floor, j) => floor >= other[j]);

/**
 * Where an undominated plan may still be. Each zone is all that lies strictly above its floors, and together they
 * hold every point that no known plan covers. With two objectives they are the steps between neighbouring plans.
 */
class Zones {
  open: Point[];
  private readonly empty: Point[] = [];

  constructor(objectives: number) {
    this.open = [Array<number>(objectives).fill(-Infinity)];
  }

  /** A plan splits each zone that it is in: a better one must beat it on some objective. */
  split(point: Point): void {
    const parts = this.open
      .filter((zone) => isAbove(point, zone))
      .flatMap((zone) => point.map((figure, j) => zone.with(j, figure)));
    const open = this.open.filter((zone) => !isAbove(point, zone));
    parts.forEach((part, i) => {
      const holds = (other: Point): boolean => liesWithin(part, other);
      if (!open.some(holds) && !this.empty.some(holds) && !parts.slice(i + 1).some(holds)) open.push(part);
    });
    this.open = open;
  }

  /** Records that no plan lies above these floors. */
  close(floors: Point): void {
    this.empty.push(floors);
    this.open = this.open.filter((zone) => !liesWithin(zone, floors));
  }
}

/** Finds the rest of the front, given some feasible plans, and proves that nothing is missing from it. */
export async function proveFront(
  search: Search,
  { known, pace }: { known: Found[]; pace?: number },
): Promise<FrontProof> {
  const { problem } = search;
  const objectives = objectivesOf(search.goal).toSorted((a, b) => priorityOf(a) - priorityOf(b));
  const front = new Front<Found>();
  const zones = new Zones(objectives.length);
  const take = (plan: Found): void => {
    const point = pointOf(objectives, plan);
    front.add(point, plan);
    zones.split(point);
    search.archive?.consider(plan, () => () => plan);
  };
  objectives.forEach((objective, j) =>
    zones.close(objectives.map((_, k) => (k === j ? boundOn(problem, objective) : -Infinity))),
  );
  // A search's own figures are not enough to close a zone on.
  for (const plan of known) {
    const candidate = admit(problem.portfolio, search.goal, plan);
    if (typeof candidate === "object") take(candidate.plan);
  }

  while (zones.open.length > 0) {
    if (search.spent()) return { status: "unfinished" };
    const floors = zones.open[0];
    const limits: Limits = {};
    objectives.forEach((objective, j) => {
      if (j === 0 || floors[j] === -Infinity) return;
      limits[objective] = senseOf(objective) * (floors[j] + STEP * toleranceOf(floors[j]));
    });
    const within = front.items.filter((_, i) => isAbove(front.points[i], floors.with(0, -Infinity)));
    const score = (plan: Found): number => pointOf(objectives, plan)[0];
    const start = within.sort((a, b) => score(b) - score(a))[0];
    const answer = await milp(search, { objective: objectives[0], limits, pace, start });
    if (answer.status === "unavailable") return answer;
    const plan = answer.schedule && { ...measure(problem.portfolio, answer.schedule), ...answer.schedule };
    if (plan) take(plan);
    if (answer.status === "unfinished") return { status: "unfinished" };
    zones.close(floors.with(0, plan ? score(plan) : -Infinity));
    // A plan that beats the floor by no more than rounding has split nothing.
    if (zones.open.includes(floors)) zones.close(floors);
  }
  return { status: "whole", plans: front.items };
}
