import { InputError } from "../../model/problem";
import type { Algorithm } from "../algorithm";
import { modelSize } from "./size";
import { USUAL_PACE } from "./work-meter";

/** Past this many entries the model takes seconds and hundreds of megabytes to build, and is out of HiGHS's reach. */
export const LARGEST_MODEL = 2_000_000;

const USE_AUTO = 'Use the algorithm "auto"';

export const exact: Algorithm = {
  defaultEvaluations: () => 4 * USUAL_PACE,
  async conduct(run) {
    const size = modelSize(run.portfolio);
    if (size > LARGEST_MODEL)
      throw new InputError(
        `This portfolio is too large for "exact": its model would have about ${size.toLocaleString("en-GB")} ` +
          `entries, and the limit is ${LARGEST_MODEL.toLocaleString("en-GB")}. ` +
          `${USE_AUTO}, which takes any size and says how close to the best its plan is.`,
      );
    const [output] = await run.round([{ search: "milp", input: {} }]);
    if (output?.status === "unavailable")
      throw new InputError(
        `"exact" needs WebAssembly, which could not be loaded here (${output.reason}). ` +
          `${USE_AUTO}, which works without it.`,
      );
    if (!run.standing.proven && !run.stopped)
      run.notes.add(`"exact" did not finish within its limit. Allow it more Seconds, or use "auto".`);
  },
};
