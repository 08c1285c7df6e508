// What each row of the list of projects says.
import { changesFromBaseline } from "../../analysis/baseline";
import { byId, changesBetween } from "../../analysis/changes";
import { valueObjectiveOf } from "../../analysis/headline";
import type { Support } from "../../analysis/ranking/alternatives";
import type { Appraisals, Appraisal } from "../../analysis/ranking/appraisal";
import { totalOf } from "../../model/rules";
import { summedBy } from "../../model/objectives";
import { keyOf, optionsById } from "../../model/options";
import type { Measures, PlannedProject, Schedule, Span } from "../../model/plan";
import type { Portfolio, Project } from "../../model/portfolio";
import { capitalised } from "../../model/words";
import { selectedProjects } from "../../model/work";
import { flowsOf } from "../../analysis/spend";
import { presentValue } from "../../model/cash-flows";

export interface ProjectRow {
  id: string;
  /** Its ID, where it has no other. */
  name: string;
  /** One for each of its options. */
  records: Project[];
  /** What the user's table settles about it. */
  status?: "Under way" | "Mandatory" | "Ruled out";
  /** Absent for a project that is left out. */
  planned?: PlannedProject;
  /** Its part of the headline's figure as it is planned, or else at its earliest start. */
  value: number;
  appraisal: Appraisal;
  /** Such as `Moved`, against the plan before a trial or else the approved one; and where it was in that plan. */
  change?: { kind: string; was?: Span };
  /** Whether it is in all, some or none of the alternatives, once they have been found. */
  support?: Support;
  /** The cells of the user's own descriptive columns. */
  details: readonly (string | number)[];
}

type Measured = Schedule & Measures;

function statusOf(records: readonly Project[]): ProjectRow["status"] {
  if (records.some(({ underWay }) => underWay)) return "Under way";
  if (records.some(({ status }) => status === "must")) return "Mandatory";
  return records.every(({ status }) => status === "never") ? "Ruled out" : undefined;
}

function changesOf(
  portfolio: Portfolio,
  plan: Measured,
  before?: Measured,
): Map<string, ProjectRow["change"]> {
  if (!before) {
    const spans = byId(plan.projects);
    return new Map(
      changesFromBaseline(portfolio, plan).map(({ id, kind, from, to }) => {
        const was = from && to ? { start: from, finish: spans.get(id)!.finish + from - to } : undefined;
        return [id, { kind: capitalised(kind), was }];
      }),
    );
  }
  const { added, dropped, moved, altered = [] } = changesBetween(before, plan);
  const kinds = {
    Added: added,
    Dropped: dropped,
    Moved: moved.map(({ id }) => id),
    Changed: altered.map(({ id }) => id),
  };
  const spans = byId(before.projects);
  return new Map(
    Object.entries(kinds).flatMap(([kind, ids]) => ids.map((id) => [id, { kind, was: spans.get(id) }])),
  );
}

/** In the order of the user's table. */
export function rowsOf(
  portfolio: Portfolio,
  appraisals: Appraisals,
  { plan, before, support }: { plan?: Measured; before?: Measured; support?: Record<string, Support> } = {},
): ProjectRow[] {
  const of = summedBy(valueObjectiveOf(portfolio));
  const selected = new Map(
    selectedProjects(portfolio, plan ?? { projects: [] }).map((each) => [each.project.id, each]),
  );
  const changes = plan && changesOf(portfolio, plan, before);
  const details = new Map(portfolio.presentation?.rows?.map((row) => [keyOf(row), row.cells]));
  return Array.from(optionsById(portfolio.projects), ([id, records]) => {
    const [appraisal, chosen] = [appraisals.of(id), selected.get(id)];
    const planned =
      chosen && (of ? totalOf(portfolio, [chosen], { of }) : presentValue(flowsOf(portfolio, chosen)));
    return {
      id,
      name: records[0].name || id,
      records,
      status: statusOf(records),
      planned: chosen?.planned,
      value: planned ?? (of ? Math.abs(appraisal.value) : appraisal.npv),
      appraisal,
      change: changes?.get(id),
      support: support?.[id],
      details: details.get(keyOf(appraisal)) ?? [],
    };
  });
}
