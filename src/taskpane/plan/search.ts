// The Solve button's work, and the trail that it leaves for the plot.
import type { SteadyOptions } from "../../analysis/steady";
import { keepAnswers } from "../../excel/answers";
import { makePlan, pricesFor, writePlan } from "../../excel/commands";
import { isSound, type SoundInput } from "../../excel/input";
import { session } from "../../excel/session";
import { Store } from "../../excel/store";
import { valueOf } from "../../model/objectives";
import type { Measures, Plan } from "../../model/plan";
import type { Objective } from "../../model/portfolio";
import { activity, perform, stoppable } from "../activity";
import { forgetPicks } from "../front/picking";
import { takeOver } from "../what-if/following";

const WRITING = "Writing the result sheets…";

export interface Search {
  /** Of the input that was searched. */
  fingerprint?: string;
  objective: Objective;
  seconds: number;
  /** Each time that the best plan changed. */
  steps: { seconds: number; value: number }[];
}

export const search = new Store<Search>({ objective: "NPV", seconds: 0, steps: [] });

function record(seconds: number, best: Measures | undefined): void {
  const { objective, steps } = search.get();
  const value = best && valueOf(objective, best);
  const changed = value !== undefined && value !== steps.at(-1)?.value;
  search.update({ seconds, steps: changed ? [...steps, { seconds, value }] : steps });
}

/** Resolves with nothing where an edit that is being followed has overtaken the solve. */
export async function solveAndWrite(
  input: SoundInput,
  settings: SteadyOptions,
  { show = true } = {},
): Promise<Plan | undefined> {
  forgetPicks();
  activity.update({ doing: "Solving…" });
  search.update({
    fingerprint: input.fingerprint,
    objective: input.portfolio.objectives[0],
    seconds: 0,
    steps: [],
  });
  const overtaken = takeOver();
  const plan = await stoppable(
    (signal) =>
      makePlan(input, {
        ...settings,
        signal,
        onProgress: ({ seconds, done, best }) => {
          activity.update({ done: Math.min(1, done) });
          // The empty plan that a search may start from would flatten the plot.
          record(seconds, best?.projects.length ? best : undefined);
        },
      }),
    overtaken,
  );
  if (overtaken.aborted) return undefined;
  if (plan.status === "unknown")
    throw new Error(
      "No plan was found in that time, so nothing was written. Allow more Seconds under Advanced, or loosen a limit.",
    );
  // A front begins with the best plan on the first objective, which is the one plotted.
  if (plan.status !== "infeasible") record(plan.seconds, plan.front?.[0] ?? plan);
  activity.update({ doing: "Pricing the projects left out…" });
  await stoppable((signal) => pricesFor(input, plan, signal), overtaken);
  if (overtaken.aborted) return undefined;
  activity.update({ doing: WRITING });
  await writePlan(input, plan, { show });
  return plan;
}

export function solveWorkbook(settings: SteadyOptions): Promise<void> {
  return perform("Solving…", async () => {
    // The workbook may have been unprotected since they were given.
    await keepAnswers();
    const input = await session.refresh();
    if (!isSound(input))
      throw new Error(
        `Nothing was solved. ${input.questions.length > 0 ? "Answer the questions" : "Fix the problems that are listed"} first.`,
      );
    await solveAndWrite(input, settings);
  });
}

/** Makes a plan that a question found the workbook's own. */
export function adopt(input: SoundInput, plan: Plan): Promise<void> {
  return perform(WRITING, () => writePlan(input, plan, { show: false }));
}
