// What a list of projects shows besides dates and NPV, on the Plan sheet, the command line and in PPSS.SOLVE alike.
import { changesFromBaseline, hasBaseline } from "../analysis/baseline";
import { byId } from "../analysis/changes";
import { hasChangeCosts } from "../analysis/words";
import { summedBy } from "../model/objectives";
import { hasSchedule } from "../model/plan";
import { constantIn, periodsInWords, totalOf } from "../model/rules";
import { capitalised } from "../model/words";
import type { Outcome, ProjectOutcome } from "./outcome";

/** A project, or a line for what belongs to none. */
export interface PlanLine extends Partial<ProjectOutcome> {
  label: string;
  isConstant?: boolean;
}

export interface PlanColumn {
  header: string;
  cell: (line: PlanLine) => string | number | undefined;
  /** An `amount` is units or a share; a `sum` adds up to one of the plan's figures. */
  kind: "text" | "amount" | "sum";
}

function totalsOf({ portfolio }: Outcome): string[] {
  return [...new Set(portfolio.objectives.flatMap((objective) => summedBy(objective) ?? []))];
}

function constantOf({ portfolio, plan }: Outcome, of: string): number {
  return hasSchedule(plan) ? constantIn(portfolio, of) : 0;
}

/** Each project once, then the synergies and the constant part of a total, where there are any. */
export function planLinesOf(outcome: Outcome, withSynergies = outcome.synergies !== 0): PlanLine[] {
  return [
    ...outcome.projects.map((each) => ({ ...each, label: each.project.id })),
    ...(withSynergies ? [{ label: "Synergies", npv: outcome.synergies }] : []),
    ...(totalsOf(outcome).some((of) => constantOf(outcome, of))
      ? [{ label: "Constant", isConstant: true }]
      : []),
  ];
}

function baselineColumns({ portfolio, plan }: Outcome): PlanColumn[] {
  if (!hasBaseline(portfolio)) return [];
  const changes = byId(hasSchedule(plan) ? changesFromBaseline(portfolio, plan) : []);
  const change = ({ label, project }: PlanLine): string | undefined => {
    const { kind, from = 0 } = (project && changes.get(label)) ?? {};
    if (kind !== "moved") return kind && capitalised(kind);
    return `Moved from ${periodsInWords({ first: from, last: from }, portfolio.calendar)}`;
  };
  const cost = ({ project }: PlanLine): number | undefined => project && changes.get(project.id)?.cost;
  return [
    { header: "Against baseline", kind: "text", cell: change },
    ...(hasChangeCosts(portfolio) ? [{ header: "Change cost", kind: "sum", cell: cost } as const] : []),
  ];
}

/** Only those that the portfolio has a use for. */
export function planColumnsOf(outcome: Outcome): PlanColumn[] {
  const { portfolio } = outcome;
  const selected = new Map(outcome.selected.map((each) => [each.project, each]));
  const columns: PlanColumn[] = [];
  if (portfolio.projects.some(({ option }) => option !== undefined))
    columns.push({ header: "Option", kind: "text", cell: ({ planned }) => planned?.option });
  if (portfolio.projects.some(({ amounts }) => amounts))
    columns.push({
      header: "Amount",
      kind: "amount",
      cell: ({ planned }) => planned && (planned.amount ?? 1),
    });
  for (const of of totalsOf(outcome)) {
    const cell: PlanColumn["cell"] = ({ project, planned, isConstant }) =>
      isConstant ? constantOf(outcome, of) : planned && totalOf(portfolio, [selected.get(project!)!], { of });
    columns.push({ header: of, kind: "sum", cell });
  }
  return [...columns, ...baselineColumns(outcome)];
}
