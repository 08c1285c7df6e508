// Why each project is left out, from the plan as it stands and without a solve. Every reason is a fact
// about this plan; what it would cost to make room is a question for `why`.
import { isTooLargeToSearch } from "../../model/size";
import type { Schedule } from "../../model/plan";
import type { Portfolio, Project } from "../../model/portfolio";
import { byId } from "../changes";
import { BY_ID, type Voice } from "../voice";
import { Outsiders } from "./outsiders";
import { NO_ROOM_FOUND } from "./phrases";

/** About ten seconds. */
const MAX_WORK = 100_000_000;

/** A clause that follows "because", by ID, for each of `projects` that a feasible plan leaves out. */
export function reasonsLeftOut(
  portfolio: Portfolio,
  plan: Schedule,
  projects: readonly Pick<Project, "id">[] = portfolio.projects,
): Map<string, string> {
  return reasonsInVoice(BY_ID, portfolio, plan, projects);
}

/** The same, where other projects may go by their names. */
export function reasonsInVoice(
  voice: Voice,
  portfolio: Portfolio,
  plan: Schedule,
  projects: readonly Pick<Project, "id">[] = portfolio.projects,
): Map<string, string> {
  const selected = byId(plan.projects);
  const out = [...byId(projects).keys()].filter((id) => !selected.has(id));
  if (out.length === 0) return new Map();
  if (isTooLargeToSearch(portfolio)) return new Map(out.map((id) => [id, NO_ROOM_FOUND]));
  const outsiders = new Outsiders(portfolio, plan, { voice });
  const reasonFor = (id: string): string =>
    outsiders.explainer.extraWork > MAX_WORK ? NO_ROOM_FOUND : outsiders.reasonFor(id);
  return new Map(out.map((id) => [id, reasonFor(id)]));
}
