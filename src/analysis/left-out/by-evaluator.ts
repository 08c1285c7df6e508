// Reasons for a portfolio that suits the evaluator, which is several times quicker than the general way.
import { finishValuesOf } from "../../compile/additive";
import { listAt } from "../../compile/lists";
import type { Problem } from "../../compile/problem";
import { fromSchedule } from "../../compile/schedule";
import { Evaluator } from "../../evaluate/evaluator";
import { brokenByToggling, membersOf } from "../../evaluate/selection";
import type { Shortage } from "../../evaluate/timetable";
import { keyOf } from "../../model/options";
import type { PlannedProject, Schedule } from "../../model/plan";
import type { Project } from "../../model/portfolio";
import { ruleInWords } from "../../model/selectable";
import type { Voice } from "../voice";
import {
  excludedBy,
  isBlock,
  MIN_GAIN,
  needing,
  noRoomForTasks,
  NOT_AN_OBJECTIVE,
  noTimeFor,
  TASKS_LATE,
  overTheLimit,
} from "./phrases";
import type { Explainer, Room, Terms } from "./room";

const NO_GAIN = "by itself it would add no NPV";

export function nameOfShortage({ portfolio, people }: Problem, { of, index }: Shortage): string {
  return of === "skill"
    ? people.skills[index]
    : (of === "person" ? portfolio.people : portfolio.resources)[index].id;
}

/** The selection rules that stand against a project's joining or leaving: the first of Rules, and the other projects in the rest. */
function rulesAgainst(
  problem: Problem,
  chosen: Uint8Array,
  project: number,
  partners?: ReadonlySet<string>,
): { rule?: string; excludes: string[]; requires: string[] } {
  const against: ReturnType<typeof rulesAgainst> = { excludes: [], requires: [] };
  for (const account of brokenByToggling(problem, chosen, project)) {
    const { source } = account;
    if (source.kind === "rule" && source.rule.kind !== "all or none")
      against.rule ??= `the rule is ${ruleInWords(source.rule)}`;
    else if (source.kind === "requires" || source.kind === "excludes")
      for (const other of membersOf(account)) {
        const { id } = problem.portfolio.projects[other];
        if (other !== project && !(source.kind === "requires" && partners?.has(id)))
          against[source.kind].push(id);
      }
  }
  return against;
}

export function numberIn({ problem }: Evaluator, project: Project): number {
  return problem.projects.numberOf.get(keyOf(project))!;
}

/** Lays a project out just as it was when its room was found. */
export function book(evaluator: Evaluator, { project, start }: Room): void {
  if (isBlock(project)) evaluator.addAt(numberIn(evaluator, project), start);
  else evaluator.addEarliest(numberIn(evaluator, project), start);
}

/** Projects that are booked, as lines of a plan. */
export function linesOf(evaluator: Evaluator, projects: readonly Project[]): PlannedProject[] {
  const chosen = new Uint8Array(evaluator.chosen.length);
  for (const project of projects) chosen[numberIn(evaluator, project)] = 1;
  return evaluator.timetable.toSchedule(chosen).projects;
}

export class EvaluatorExplainer implements Explainer {
  readonly aim = { gains: "adds NPV", noGain: "would add no NPV" };
  readonly extraWork = 0;
  private readonly evaluator: Evaluator;

  constructor(
    private readonly problem: Problem,
    plan: Schedule,
    private readonly voice: Voice,
  ) {
    this.evaluator = new Evaluator(problem).load(fromSchedule(problem, plan));
  }

  roomFor(project: Project, { atAnyPrice, partners }: Terms = {}): Room | string {
    const p = numberIn(this.evaluator, project);
    const { excludes, rule, requires } = rulesAgainst(this.problem, this.evaluator.chosen, p, partners);
    if (excludes.length > 0) return excludedBy(excludes[0], this.voice);
    if (rule || requires.length > 0) return rule ?? needing(requires, this.voice);
    if (!this.problem.portfolio.objectives.includes("NPV")) return NOT_AN_OBJECTIVE;
    const least = atAnyPrice ? -Infinity : MIN_GAIN;
    return isBlock(project) ? this.ofBlock(project, p, least) : this.ofTasks(project, p, least);
  }

  add(room: Room): void {
    book(this.evaluator, room);
  }

  remove({ project }: Room): void {
    this.evaluator.remove(numberIn(this.evaluator, project));
  }

  planned(rooms: readonly Room[]): PlannedProject[] {
    return linesOf(
      this.evaluator,
      rooms.map(({ project }) => project),
    );
  }

  /** Tries every start. */
  private ofBlock(project: Project, p: number, least: number): Room | string {
    const { evaluator, problem } = this;
    const task = problem.tasks.firstOf[p];
    const mode = problem.tasks.firstMode[task];
    const duration = problem.modes.duration[mode];
    const window = evaluator.windowOf(p);
    const [first, last] = [
      window.earliestStartFor(duration),
      Math.min(window.latestStart, window.deadline - duration),
    ];
    if (first > last) return noTimeFor(project, this.voice);
    const lacking = new Set<string>();
    let fits = false;
    let best: Room | undefined;
    for (let start = first; start <= last; start++) {
      const shortage = evaluator.shortageAt(task, mode, start);
      fits ||= !shortage;
      const gain = evaluator.valueAsBlock(p, mode, start);
      if (gain <= (best?.gain ?? least)) continue;
      if (shortage) lacking.add(nameOfShortage(problem, shortage));
      else best = { project, start, gain };
    }
    if (best) return best;
    if (lacking.size === 0) return NO_GAIN;
    return `${overTheLimit(lacking)}${fits ? " in the periods where it would pay" : ""}`;
  }

  /** Tries one schedule, so it says only what was found. */
  private ofTasks(project: Project, p: number, least: number): Room | string {
    const { evaluator } = this;
    if (least > 0 && this.neverPays(p)) return NO_GAIN;
    const start = evaluator.windowOf(p).earliestStart;
    const lack = evaluator.addEarliest(p, start);
    if (lack) return lack === "time" ? TASKS_LATE : noRoomForTasks(nameOfShortage(this.problem, lack));
    const [isInTime, gain] = [evaluator.keepsDates(p), evaluator.valueOf(p)];
    evaluator.remove(p);
    if (!isInTime) return TASKS_LATE;
    return gain > least ? { project, start, gain } : "it would add no NPV in the first room found for it";
  }

  private neverPays(p: number): boolean {
    const { additive, tasks } = this.problem;
    const { cashFlow, spend, spendFrom, synergies } = additive;
    const [first, end] = [tasks.firstMode[tasks.firstOf[p]], tasks.firstMode[tasks.firstOf[p + 1]]];
    return (
      finishValuesOf(this.problem, p).every((value) => value <= 0) &&
      cashFlow.subarray(first, end).every((cash) => cash <= 0) &&
      spend.subarray(spendFrom[first], spendFrom[end]).every((cost) => cost >= 0) &&
      listAt(synergies.ofProject, p).every((synergy) => synergies.value[synergy] <= 0)
    );
  }
}
