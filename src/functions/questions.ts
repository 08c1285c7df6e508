// The functions that ask more of a plan than what it is. Each checks its own argument before any solve.
import { resourceIndex } from "../analysis/limits";
import { score } from "../analysis/score";
import { checkSweep, sweep } from "../analysis/sweep";
import { projectCalled, subjectCalled, why } from "../analysis/why";
import { sound, type Input } from "../excel/input";
import { session } from "../excel/session";
import type { Grid } from "../tables/grid/grid";
import { analysed } from "./analyses";
import { scalesIn, typedPlanIn } from "./own-ranges";
import { nameIn, type PassedCell } from "./ranges";
import { loadTable, scoreTable, sweepTable, type Matrix } from "./results";
import { solved } from "./solved";

export async function startOf(project: PassedCell, input: Input, signal: AbortSignal): Promise<Matrix> {
  const { id } = projectCalled(sound(input).portfolio, nameIn(project, "project"));
  const { plan } = await solved(input, signal);
  return [[plan.projects.find((each) => each.id === id)?.start ?? ""]];
}

export async function loadOf(resource: PassedCell, input: Input, signal: AbortSignal): Promise<Matrix> {
  const index = resourceIndex(sound(input).portfolio, nameIn(resource, "resource"));
  return loadTable(await solved(input, signal), index);
}

export async function reasonFor(project: PassedCell, input: Input, signal: AbortSignal): Promise<Matrix> {
  const { title } = subjectCalled(sound(input).portfolio, nameIn(project, "project"));
  const { portfolio, plan } = await solved(input, signal);
  return analysed(sound(input), plan, ["why", title], signal, async (options) => [
    [(await why(session.solve, portfolio, plan, title, options)).reason],
  ]);
}

/** It needs no plan at the present limits: more of a resource may be what makes one possible. */
export async function sweepOf(
  resource: PassedCell,
  given: Input,
  signal: AbortSignal,
  range?: Grid,
): Promise<Matrix> {
  const input = sound(given);
  const [{ portfolio }, name, scales] = [input, nameIn(resource, "resource"), scalesIn(range)];
  checkSweep(portfolio, name, scales);
  const plan = await session.plans.planFor(input, signal);
  return analysed(input, plan, ["sweep", name, scales], signal, async (options) =>
    sweepTable(await sweep(session.solve, portfolio, plan, name, scales, options), scales),
  );
}

export async function scoreOf(given: Input, signal: AbortSignal, range?: Grid): Promise<Matrix> {
  const input = sound(given);
  const typed = typedPlanIn(range, input);
  const plan = await session.plans.planFor(input, signal);
  return analysed(input, plan, ["score", typed], signal, async (options) =>
    scoreTable(await score(session.solve, input.portfolio, plan, typed, options), plan),
  );
}
