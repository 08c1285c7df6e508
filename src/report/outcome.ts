import { Review } from "../analysis/summary/review";
import { cashFlows, type CashFlow } from "../model/cash-flows";
import { distinctProjects } from "../model/options";
import { hasSchedule, type Plan, type PlannedProject } from "../model/plan";
import type { Portfolio, Project } from "../model/portfolio";
import { selectedProjects, type SelectedProject } from "../model/work";

export interface ProjectOutcome {
  /** Of a project with options, the one that is chosen, or else the first. */
  project: Project;
  /** Absent for a project that is left out. */
  planned?: PlannedProject;
  /** Its own share of the NPV, without synergies. Left out, that is its NPV if not done. */
  npv: number;
}

/** A plan joined to its portfolio, with every list in the order of the input. */
export interface Outcome {
  portfolio: Portfolio;
  plan: Plan;
  projects: ProjectOutcome[];
  selected: SelectedProject[];
  flows: CashFlow[];
  /** The part of the NPV that belongs to no one project. */
  synergies: number;
  review: Review;
}

export function outcomeOf(portfolio: Portfolio, plan: Plan): Outcome {
  const planned = new Map(plan.projects.map((each) => [each.id, each]));
  const inOrder = distinctProjects(portfolio.projects).flatMap(({ id }) => planned.get(id) ?? []);
  const selected = selectedProjects(portfolio, { projects: inOrder });
  const flows = hasSchedule(plan) ? cashFlows(portfolio, selected) : [];
  const npvs = new Map<string, number>();
  let synergies = 0;
  for (const { source, project, amount, factor } of flows)
    if (source === "Synergy") synergies += amount * factor;
    else npvs.set(project, (npvs.get(project) ?? 0) + amount * factor);
  const chosen = new Map(selected.map(({ project }) => [project.id, project]));
  const projects = distinctProjects(portfolio.projects).map((project) => ({
    project: chosen.get(project.id) ?? project,
    planned: planned.get(project.id),
    npv: npvs.get(project.id) ?? 0,
  }));
  return { portfolio, plan, projects, selected, flows, synergies, review: new Review(portfolio, plan) };
}
