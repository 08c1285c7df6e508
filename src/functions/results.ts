// What the functions return, from a portfolio and its plan alone.
import { changesBetween, difference } from "../analysis/changes";
import type { Score } from "../analysis/score";
import type { Sweep } from "../analysis/sweep";
import { periodLabel } from "../model/calendar";
import { loadsOf } from "../model/measures";
import { hasSchedule, type Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { describeRemark } from "../model/problem";
import { selectedProjects } from "../model/work";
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

/** A `total` resource is all granted in period 1. What is left of it, or of one that carries over, adds up. */
export function loadTable({ portfolio, plan }: Solved, resource: number): Matrix {
  const { type, capacity } = portfolio.resources[resource];
  let [used, granted] = [0, 0];
  return [
    ["Period", "Label", "Load", "Capacity", "Left"],
    ...loadsOf(portfolio, selectedProjects(portfolio, plan))[resource].map((load, t) => {
      const added = type === "total" && t > 0 ? 0 : capacity[t];
      [used, granted] = type === "per period" ? [load, added] : [used + load, granted + added];
      return [t + 1, periodLabel(portfolio.calendar, t + 1), load, added, difference(used, granted)];
    }),
  ];
}

function padded(rows: Matrix): Matrix {
  return rows.map((row) => rows[0].map((_, column) => row[column] ?? ""));
}

/** A row for each scale in the order given, so that it lines up with the user's own list. All compare with scale 1. */
export function sweepTable({ base, steps, notes }: Sweep, scales: readonly number[]): Matrix {
  const rowOf = (scale: number): Matrix[number] => {
    const { plan } = steps.find((step) => step.scale === scale)!;
    if (!hasSchedule(plan)) return [scale, plan.status === "infeasible" ? "No plan" : "None found"];
    const row = [scale, plan.npv, "", plan.finish];
    if (!hasSchedule(base)) return row;
    const { npvChange, added, dropped } = changesBetween(base, plan);
    return [...row.with(2, npvChange), added.join(", "), dropped.join(", ")];
  };
  return padded([
    ["Scale", "NPV", "Change", "Finish", "Added", "Dropped"],
    ...scales.map(rowOf),
    ...notes.map((note) => [note]),
  ]);
}

export function scoreTable({ npv, gain, violations, notes }: Score, solvers: Plan): Matrix {
  return [
    ["NPV", npv],
    ["Solver's NPV", gain === null ? "No plan" : solvers.npv],
    ["Solver's gain", gain ?? ""],
    ["Violations", violations.length],
    ...violations.map((violation) => ["Violation", describeRemark(violation)]),
    ...notes.map((note) => ["Note", note]),
  ];
}
