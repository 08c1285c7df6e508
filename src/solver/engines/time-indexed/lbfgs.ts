import { pow } from "../../../model/math";

const MEMORY = 8;
const MAX_HALVINGS = 12;

/** Gives a smooth convex function's value at a point, and writes its gradient. */
export type Smooth = (point: Float64Array, gradient: Float64Array) => number;

function dot(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let i = 0; i < a.length; i++) sum += a[i] * b[i];
  return sum;
}

function addMultiple(to: Float64Array, factor: number, from: Float64Array): void {
  for (let i = 0; i < to.length; i++) to[i] += factor * from[i];
}

/** Minimises over points with no negative coordinate, by projected L-BFGS (Nocedal, 1980). */
export class Lbfgs {
  private value: number;
  private readonly gradient: Float64Array;
  private readonly direction: Float64Array;
  private readonly history: { step: Float64Array; change: Float64Array; curvature: number }[] = [];
  private spare?: { step: Float64Array; change: Float64Array };

  /** `point` is changed in place. `reach` guesses the inverse of each coordinate's curvature. */
  constructor(
    private readonly evaluate: Smooth,
    private readonly point: Float64Array,
    private readonly reach: Float64Array,
  ) {
    this.gradient = new Float64Array(point.length);
    this.direction = new Float64Array(point.length);
    this.value = evaluate(point, this.gradient);
  }

  /** Takes one step, and gives how much the value fell: 0 where no step helps. */
  step(): number {
    const { point, gradient, direction, history } = this;
    this.aim();
    const { step, change } = (this.spare ??= { step: point.slice(), change: point.slice() });
    for (let halvings = 0; halvings < MAX_HALVINGS; halvings++) {
      const length = pow(0.35, halvings);
      for (let i = 0; i < point.length; i++) step[i] = Math.max(0, point[i] - length * direction[i]);
      const fall = this.value - this.evaluate(step, change);
      if (!(fall > 0)) continue;
      this.value -= fall;
      for (let i = 0; i < point.length; i++) {
        const [reached, slope] = [step[i], change[i]];
        step[i] -= point[i];
        // A coordinate that rests at 0 says nothing of the curvature among those that move.
        change[i] = step[i] === 0 ? 0 : slope - gradient[i];
        point[i] = reached;
        gradient[i] = slope;
      }
      const curvature = dot(step, change);
      if (curvature > 0) {
        history.push({ step, change, curvature });
        this.spare = history.length > MEMORY ? history.shift() : undefined;
      }
      return fall;
    }
    return history.splice(0).length > 0 ? this.step() : 0;
  }

  private aim(): void {
    const { direction, history, reach } = this;
    direction.set(this.gradient);
    this.holdResting();
    const weights = history.toReversed().map(({ step, change, curvature }) => {
      const weight = dot(step, direction) / curvature;
      addMultiple(direction, -weight, change);
      return weight;
    });
    this.holdResting();
    let scale = 1;
    if (history.length > 0) {
      const { change, curvature } = history.at(-1)!;
      let stiffness = 0;
      for (let i = 0; i < reach.length; i++) stiffness += change[i] * change[i] * reach[i];
      scale = curvature / stiffness;
    }
    for (let i = 0; i < reach.length; i++) direction[i] *= scale * reach[i];
    for (const { step, change, curvature } of history)
      addMultiple(direction, weights.pop()! - dot(change, direction) / curvature, step);
    this.holdResting();
  }

  private holdResting(): void {
    const { point, gradient, direction } = this;
    for (let i = 0; i < point.length; i++) if (point[i] === 0 && gradient[i] >= 0) direction[i] = 0;
  }
}
