import type { WorkingSolution } from "./working-solution";
import type { BlockModel } from "./model";
import { adaptedPenalty } from "../../search/penalty";
import { PENALTIES } from "./parameters";

/** The penalty for overloading a row is its multiplier and a weight, which rises while it is overloaded and else falls. */
export class Penalties {
  private readonly weight: Float64Array;
  private readonly unit: Float64Array;

  constructor(
    private readonly model: BlockModel,
    private readonly multipliers: Float64Array,
    private readonly solution: WorkingSolution,
  ) {
    this.unit = model.typicalUse.map((use) => model.typicalValue / use);
    this.weight = multipliers.map(() => PENALTIES.firstWeight);
    this.adjust(1, 1);
  }

  adjust(rise: number, fall: number): void {
    const { weight, unit, multipliers, solution } = this;
    for (let row = 0; row < weight.length; row++) {
      weight[row] = adaptedPenalty(weight[row], solution.excess[row] > 0, PENALTIES.weight, rise, fall);
      solution.penaltyRate[row] = multipliers[row] + PENALTIES.slope * weight[row] * unit[row];
      solution.penaltyStep[row] = PENALTIES.step * weight[row] * this.model.typicalValue;
    }
    solution.updatePenalty();
  }
}
