// Paper C's three measures of a front (section 4.1).
import { square } from "../../model/math";
import { lexicographic } from "../../model/front";
import { meanOf } from "./statistics";

/** A plan's objectives, each turned so that less is better. */
export type Costs = readonly number[];

const inOrder = (a: Costs, b: Costs): number => lexicographic(b, a);

/** Cuts the volume into slabs along its last axis. The points are in order of their first. */
function volumeOf(points: readonly Costs[], corner: Costs, axes: number): number {
  let volume = 0;
  if (axes === 2) {
    let ceiling = corner[1];
    for (const [x, y] of points) {
      volume += (corner[0] - x) * Math.max(0, ceiling - y);
      ceiling = Math.min(ceiling, y);
    }
    return volume;
  }
  const axis = axes - 1;
  const cuts = [...new Set(points.map((point) => point[axis]))].sort((a, b) => a - b);
  cuts.forEach((cut, i) => {
    const below = points.filter((point) => point[axis] <= cut);
    volume += ((cuts[i + 1] ?? corner[axis]) - cut) * volumeOf(below, corner, axis);
  });
  return volume;
}

/** The volume between the front and a corner that is worse in each of two or more objectives. More is better. */
export function hypervolume(front: readonly Costs[], corner: Costs): number {
  const inside = front.filter((point) => point.every((figure, i) => figure < corner[i]));
  return volumeOf(inside.sort(inOrder), corner, corner.length);
}

/** The least gain in every objective with which the front would match or beat each target. Less is better. */
export function epsilon(front: readonly Costs[], targets: readonly Costs[]): number {
  const shortfall = (point: Costs, target: Costs): number =>
    point.reduce((most, figure, i) => Math.max(most, figure - target[i]), -Infinity);
  const nearest = (target: Costs): number =>
    front.reduce((least, point) => Math.min(least, shortfall(point, target)), Infinity);
  return targets.reduce((most, target) => Math.max(most, nearest(target)), -Infinity);
}

/** Equation 22: how far the gaps between neighbours differ from their mean, as a share of it. It takes two gaps. */
export function spacing(front: readonly Costs[]): number | null {
  const points = front.toSorted(inOrder);
  const gaps = points
    .slice(1)
    .map((point, l) => Math.sqrt(point.reduce((sum, figure, i) => sum + square(figure - points[l][i]), 0)))
    .filter((gap) => gap > 0);
  if (gaps.length < 2) return null;
  const usual = meanOf(gaps);
  return meanOf(gaps.map((gap) => Math.abs(gap - usual))) / usual;
}
