// What the functions return, from a portfolio and its plan alone.
import { alteredInWords, changesBetween } from "../analysis/changes";
import { balancesOf } from "../analysis/balances";
import type { Score } from "../analysis/score";
import type { Sweep } from "../analysis/sweep";
import { periodLabel } from "../model/calendar";
import { isBuiltIn, valueOf } from "../model/objectives";
import { hasSchedule, type Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { describeRemark } from "../model/problem";
import { selectedProjects } from "../model/work";
import { outcomeOf } from "../report/outcome";
import { periodsInWords } from "../report/periods";
import { planColumnsOf, planLinesOf } from "../report/plan-columns";
import { crewInWords } from "../report/tasks-sheet";

export interface Solved {
  portfolio: Portfolio;
  plan: Plan;
}

/** A rectangle, with "" for a blank: Excel shows null as 0. */
export type Matrix = (string | number)[][];

/** Its NPV column adds up to the plan's. */
export function planTable({ portfolio, plan }: Solved): Matrix {
  const outcome = outcomeOf(portfolio, plan);
  const further = planColumnsOf(outcome);
  return [
    ["Project", "Selected", "Start", "Finish", "NPV", ...further.map(({ header }) => header)],
    ...planLinesOf(outcome).map((line) => {
      const { label, project, planned, npv = 0 } = line;
      const when = planned ? ["Yes", planned.start, planned.finish] : [project ? "No" : "", "", ""];
      return [label, ...when, npv, ...further.map(({ cell }) => cell(line) ?? "")];
    }),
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

/** A `total` resource is all granted in period 1. Capacity includes interest and reinvested earnings. */
export function loadTable({ portfolio, plan }: Solved, resource: number): Matrix {
  const { load, capacity, interest, reinvested, left } = balancesOf(
    portfolio,
    selectedProjects(portfolio, plan),
  )[resource];
  return [
    ["Period", "Label", "Load", "Capacity", "Left"],
    ...load.map((used, t) => [
      t + 1,
      periodLabel(portfolio.calendar, t + 1),
      used,
      capacity[t] + interest[t] + reinvested[t],
      left[t],
    ]),
  ];
}

function padded(rows: Matrix): Matrix {
  return rows.map((row) => rows[0].map((_, column) => row[column] ?? ""));
}

/** A row for each scale in the order given, so that it lines up with the user's own list. All compare with scale 1. */
export function sweepTable(
  { objective, figure, base, steps, notes }: Sweep,
  scales: readonly number[],
): Matrix {
  const hasFigure = figure !== objective || !isBuiltIn(objective);
  const alters = hasSchedule(base) && steps.some(({ plan }) => changesBetween(base, plan).altered);
  const isUnsure = steps.some(({ certainty = "exact" }) => certainty !== "exact");
  const rowOf = (scale: number): Matrix[number] => {
    const { plan, certainty = "" } = steps.find((step) => step.scale === scale)!;
    if (!hasSchedule(plan)) return [scale, plan.status === "infeasible" ? "No plan" : "None found"];
    const changes = hasSchedule(base) ? changesBetween(base, plan) : undefined;
    const lists = [
      changes?.added ?? [],
      changes?.dropped ?? [],
      ...(alters ? [alteredInWords(changes!)] : []),
    ];
    return [
      ...[scale, plan.npv, changes?.npvChange ?? "", plan.finish],
      ...lists.map((ids) => ids.join(", ")),
      ...(hasFigure ? [valueOf(objective, plan)] : []),
      ...(isUnsure ? [certainty] : []),
    ];
  };
  return padded([
    [
      "Scale",
      "NPV",
      "Change",
      "Finish",
      "Added",
      "Dropped",
      ...(alters ? ["Changed"] : []),
      ...(hasFigure ? [figure] : []),
      ...(isUnsure ? [`Change in ${figure} is`] : []),
    ],
    ...scales.map(rowOf),
    ...notes.map((note) => [note]),
  ]);
}

export function scoreTable(
  { npv, gain, totals = {}, changeCosts, violations, notes }: Score,
  solvers: Plan,
): Matrix {
  return [
    ["NPV", npv],
    ["Solver's NPV", gain === null ? "No plan" : solvers.npv],
    ["Solver's gain", gain ?? ""],
    ["Violations", violations.length],
    ...Object.entries(totals).flatMap(([name, total]) => [
      [name, total],
      [`Solver's ${name}`, solvers.totals?.[name] ?? "No plan"],
    ]),
    ...(changeCosts
      ? [
          ["Change costs", changeCosts.cost],
          ["Solver's change costs", solvers.changeCosts?.cost ?? "No plan"],
        ]
      : []),
    ...violations.map((violation) => ["Violation", describeRemark(violation)]),
    ...notes.map((note) => ["Note", note]),
  ];
}
