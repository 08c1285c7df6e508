// What `auto`'s engines share.
import { pow } from "../../model/math";
import type { Limit, Order, Run } from "../engine/run";
import type { MilpInput, MilpOutput } from "../engines/milp/milp";
import { NO_WEBASSEMBLY } from "../engines/rcpsp/kernel/kernel";

/** About how many seconds of one core a default budget stands for. */
const DEFAULT_CORE_SECONDS = 8;

export function onEveryStream(run: Run, order: Order): Order[] {
  return Array<Order>(run.streams).fill(order);
}

/** The share of the budget at which this part of what is left will have been spent. */
export function after(run: Run, part: number): number {
  return run.share + part * (1 - run.share);
}

/**
 * The `usual` budget, as the proof of a small model reckons its work against it. A proof that is cut short is of no
 * use, so a smaller budget buys more of it for each evaluation: a hundredth of the default gives a third of the work.
 */
export function budgetForProof(limit: Limit, usual: number): number {
  return "evaluations" in limit ? usual * pow(Math.min(1, limit.evaluations / usual), 0.75) : usual;
}

/** Gives HiGHS one stream, beside some other searches in case it does not finish. `budget` is the engine's default. */
export async function tryMilp(
  run: Run,
  budget: number,
  others: Order[],
  upTo: number,
  input: MilpInput = {},
): Promise<MilpOutput | undefined> {
  const pace = "evaluations" in run.limit ? budget / DEFAULT_CORE_SECONDS : undefined;
  const [output] = await run.round([{ search: "milp", input: { ...input, pace } }, ...others], upTo);
  if (output?.status === "unavailable") run.notes.add(NO_WEBASSEMBLY);
  return output;
}
