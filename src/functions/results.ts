// What the functions return, from a portfolio and its plan alone.
import type { Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { outcomeOf } from "../report/outcome";
import { periodsInWords } from "../report/periods";
import { crewInWords } from "../report/tasks-sheet";

export interface Solved {
  portfolio: Portfolio;
  plan: Plan;
}

/** A rectangle, with "" for a blank: Excel shows null as 0. */
export type Matrix = (string | number)[][];

/** Its NPV column adds up to the plan's. */
export function planTable({ portfolio, plan }: Solved): Matrix {
  const { projects, synergies } = outcomeOf(portfolio, plan);
  return [
    ["Project", "Selected", "Start", "Finish", "NPV"],
    ...projects.map(({ project, planned, npv }) =>
      planned ? [project.id, "Yes", planned.start, planned.finish, npv] : [project.id, "No", "", "", 0],
    ),
    ...(synergies === 0 ? [] : [["Synergies", "", "", "", synergies]]),
  ];
}

/** A project without tasks is one row. */
export function scheduleTable({ portfolio, plan }: Solved): Matrix {
  return [
    ["Project", "Task", "Mode", "Start", "Finish", "Periods worked", "Crew"],
    ...outcomeOf(portfolio, plan).selected.flatMap(({ project, work }) =>
      work.map(({ task, mode, planned, periods }) => [
        project.id,
        project.hasTasks ? task.id : "",
        task.modes.length > 1 ? (mode.id ?? "") : "",
        planned.start,
        planned.finish,
        periodsInWords(periods) || "Milestone",
        crewInWords(planned.crew),
      ]),
    ),
  ];
}
