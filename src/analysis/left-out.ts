// Why each project is left out, from the plan as it stands and without a solve. Every reason is a fact
// about this plan; what it would cost to make room is a question for `why`.
import { finishFlows, presentValue } from "../model/cash-flows";
import type { PlannedProject, Schedule } from "../model/plan";
import type { Portfolio, Project } from "../model/portfolio";
import { neverSelectable } from "../model/selectable";
import { selectedProjects, type SelectedProject } from "../model/work";
import { listed } from "../model/words";
import { byId } from "./changes";
import { Ledger } from "./ledger";
import { keepsLink, layOut, projectOf, staff, workFrom } from "./placing";
import { keepsRule, needsOf, ruleInWords, Ties } from "./ties";

const COULD_BE_ADDED = "the search missed it, though it fits and adds NPV";
const NO_GAIN = "by itself it would add no NPV";

/** The proofs of `neverSelectable`, as clauses. */
export function impossibilities(portfolio: Portfolio): Map<string, string> {
  return new Map(
    [...neverSelectable(portfolio)].map(([id, { message }]) => [
      id,
      message.slice(message.indexOf(": ", id.length) + 2, -1),
    ]),
  );
}

class Bystander {
  private readonly spans: Map<string, PlannedProject>;
  private readonly ties: Ties;
  private readonly ledger: Ledger;
  private readonly impossible: Map<string, string>;

  constructor(
    private readonly portfolio: Portfolio,
    plan: Schedule,
  ) {
    this.spans = byId(plan.projects);
    this.ties = new Ties(portfolio);
    this.ledger = new Ledger(portfolio);
    this.impossible = impossibilities(portfolio);
    for (const { work } of selectedProjects(portfolio, plan)) for (const each of work) this.ledger.book(each);
  }

  reasonFor(project: Project): string {
    if (project.status === "never") return "it is marked never";
    const reason = this.impossible.get(project.id) ?? this.tieAgainst(project);
    if (reason) return reason;
    if (!this.portfolio.objectives.includes("NPV")) return "it is not a must, and NPV is not an objective";
    const [{ modes, split }] = project.tasks;
    return project.tasks.length === 1 && modes.length === 1 && !split
      ? this.ofBlock(project)
      : this.ofTasks(project);
  }

  private tieAgainst(project: Project): string | undefined {
    const has = (id: string): boolean => this.spans.has(id);
    const { rivals, rules } = this.ties.of(project.id);
    const rival = rivals.find(has);
    if (rival !== undefined) return `it cannot go with ${rival}, which is selected`;
    const rule = rules.find((each) => !keepsRule(each, (id) => id === project.id || has(id)));
    if (rule) return `the rule is ${ruleInWords(rule)}`;
    const missing = [...new Set(needsOf(project))].filter((id) => id !== project.id && !has(id));
    if (missing.length === 0) return undefined;
    return `it needs ${listed(missing)}, which ${missing.length > 1 ? "are" : "is"} left out`;
  }

  private keepsDates({ project, planned }: SelectedProject): boolean {
    const { latestStart = Infinity, after } = project;
    return (
      planned.start <= latestStart &&
      planned.finish <= this.lastFinish(project) &&
      after.every((link) => keepsLink(link, this.spans.get(link.from)!, planned))
    );
  }

  private lastFinish({ deadline = Infinity }: Project): number {
    return Math.min(deadline, this.portfolio.horizon);
  }

  private pays(selected: SelectedProject): boolean {
    return this.ties.valueOf(selected, (id) => this.spans.get(id)) > 1e-9;
  }

  private get fitsAndPays(): string {
    return this.portfolio.objectives.length > 1
      ? "it fits, but the compromise leaves it out"
      : COULD_BE_ADDED;
  }

  private noRoomAfter({ after }: Project): string {
    const earlier = listed(after.map(({ from }) => from));
    return earlier ? `there is no time for it after ${earlier}` : "there is no time for it within its dates";
  }

  /** Tries every start. */
  private ofBlock(project: Project): string {
    const [task] = project.tasks;
    const [mode] = task.modes;
    const lacking = new Set<string>();
    let [hasTime, fits, pays] = [false, false, false];
    const lastStart = this.lastFinish(project) - mode.duration + 1;
    for (let start = Math.max(1, project.earliestStart ?? 1); start <= lastStart; start++) {
      const selected = projectOf(project, [workFrom(task, mode, start)]);
      if (!this.keepsDates(selected)) continue;
      hasTime = true;
      const shortage = staff(this.ledger, selected.work[0]);
      fits ||= !shortage;
      if ((shortage && lacking.has(shortage.supply)) || !this.pays(selected)) continue;
      if (!shortage) return this.fitsAndPays;
      pays = true;
      lacking.add(shortage.supply);
    }
    if (!hasTime) return this.noRoomAfter(project);
    if (!pays) return NO_GAIN;
    return `too little ${listed([...lacking], "or")} is left${fits ? " in the periods where it would pay" : ""}`;
  }

  /** Tries one layout, so it says only what was found. */
  private ofTasks(project: Project): string {
    if (this.neverPays(project)) return NO_GAIN;
    const start = project.after.reduce(
      (first, link) => {
        const earlier = this.spans.get(link.from)!;
        if (link.kind[1] === "F") return first;
        return Math.max(first, (link.kind[0] === "S" ? earlier.start : earlier.finish + 1) + link.lag);
      },
      Math.max(1, project.earliestStart ?? 1),
    );
    const layout = layOut(this.ledger, project, start, this.lastFinish(project), false);
    for (const work of layout.work) this.ledger.book(work, -1);
    if (layout.shortage)
      return `no room was found for its tasks, with so little ${layout.shortage.supply} left`;
    if (!this.keepsDates(layout)) return "no way was found to fit its tasks around the others in time";
    return this.pays(layout) ? this.fitsAndPays : "it would add no NPV in the first room found for it";
  }

  private neverPays(project: Project): boolean {
    const { portfolio } = this;
    const earnsOtherwise =
      project.tasks.some(({ modes }) => modes.some(({ cashFlow }) => cashFlow > 0)) ||
      portfolio.resources.some(({ unitCost }) => unitCost < 0) ||
      this.ties.of(project.id).rules.some(({ kind, value }) => kind === "synergy" && value > 0);
    for (let finish = 0; finish <= portfolio.horizon && !earnsOtherwise; finish++)
      if (presentValue(finishFlows(portfolio, project, finish)) > 0) return false;
    return !earnsOtherwise;
  }
}

/** A clause that follows "because", for each of `projects` that a feasible plan leaves out. */
export function reasonsLeftOut(
  portfolio: Portfolio,
  plan: Schedule,
  projects = portfolio.projects,
): Map<string, string> {
  const selected = byId(plan.projects);
  const out = projects.filter(({ id }) => !selected.has(id));
  if (out.length === 0) return new Map();
  const bystander = new Bystander(portfolio, plan);
  return new Map(out.map((project) => [project.id, bystander.reasonFor(project)]));
}
