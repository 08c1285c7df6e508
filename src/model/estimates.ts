import type { Portfolio, ThreePoint } from "./portfolio";

/** What a three-point estimate is of, which decides the side that caution lies on. */
export type Estimated = "duration" | "money" | "cost";

/** E(x), the Me measure of paper E. It is not the triangle's mean. */
function meMeasure({ low, likely, high }: ThreePoint, x: number): number {
  return ((1 - x) / 2) * low + likely / 2 + (x / 2) * high;
}

/** The whole periods that a duration takes. What lies a rounding error above a whole number is that number. */
export function wholePeriods(duration: number): number {
  return Math.ceil(duration - 1e-9) + 0;
}

/** The one figure that is planned with. A duration has yet to be rounded up. */
export function plannedFigure(estimate: Portfolio["estimate"], of: Estimated, figure: ThreePoint): number {
  const { kind, optimism, confidence } = estimate;
  const { low, likely, high } = figure;
  if (kind === "likely" || low === high) return likely;
  if (kind === "cautious") return likely + confidence * ((of === "money" ? low : high) - likely);
  if (kind === "expected" || of === "cost")
    return meMeasure(figure, of === "money" ? optimism : 1 - optimism);
  return kind === "upper"
    ? likely + (1 - confidence) * (high - likely)
    : likely - confidence * (likely - low);
}
