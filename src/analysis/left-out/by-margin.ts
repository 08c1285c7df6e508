// Reasons for any portfolio. The evaluator only proposes dates and crews, and the model's own sums judge them.
import { compile } from "../../compile/compile";
import { fromSchedule } from "../../compile/schedule";
import { Evaluator } from "../../evaluate/evaluator";
import { isBuiltIn, rewardsProjects } from "../../model/objectives";
import type { PlannedProject, Schedule } from "../../model/plan";
import type { Objective, Portfolio, Project, Rule } from "../../model/portfolio";
import { ruleInWords } from "../../model/rules";
import { needsOf } from "../../model/selectable";
import { listed } from "../../model/words";
import { rangeOf, selectedProjects, type SelectedProject } from "../../model/work";
import { asOneUnit, hasInflow, withSupplyAsPlanned } from "../as-planned";
import { byId } from "../changes";
import type { Voice } from "../voice";
import { figureName } from "../words";
import { book, linesOf, nameOfShortage, numberIn } from "./by-evaluator";
import { Margin } from "./margin";
import {
  excludedBy,
  isBlock,
  MIN_GAIN,
  needing,
  NO_ROOM_FOUND,
  noRoomForTasks,
  NOT_AN_OBJECTIVE,
  noTimeFor,
  TASKS_LATE,
  overTheLimit,
} from "./phrases";
import type { Explainer, Room, Terms } from "./room";

/** Of the most that may be done of a divisible project: less than this counts as nothing. */
const SLIVER = 1e-4;
/** In finding the greatest amount that fits. */
const HALVINGS = 20;
/** A try costs this, and one for each period. Over a very long horizon, a project's later starts are not tried. */
const WORK = { ofTry: 300, maxOfProject: 2_000_000 };

export class MarginExplainer implements Explainer {
  extraWork = 0;
  private readonly chosen: Set<string>;
  /** For a project, the selected ones that exclude it. */
  private readonly rivals = new Map<string, Set<string>>();
  /** What each room that has been found stands for. */
  private readonly ways = new WeakMap<Room, SelectedProject>();
  private readonly margin: Margin;
  private readonly evaluator: Evaluator;
  /** What a project is judged on. */
  private readonly objective?: Objective;

  constructor(
    private readonly portfolio: Portfolio,
    plan: Schedule,
    private readonly voice: Voice,
    private readonly isQuick: boolean,
  ) {
    const { objectives, projects } = portfolio;
    const selected = selectedProjects(portfolio, plan);
    for (const { project } of selected) this.exclude(project);
    this.chosen = new Set(plan.projects.map(({ id }) => id));
    this.margin = new Margin(portfolio, selected);
    this.objective = objectives.find(rewardsProjects) ?? objectives.find((each) => !isBuiltIn(each));
    const problem = compile(
      withSupplyAsPlanned(portfolio, selected, [
        ...selected.map(({ project, amount }) => asOneUnit(project, amount)),
        ...projects.filter(({ id }) => !this.chosen.has(id)).map((project) => asOneUnit(project)),
      ]),
    );
    this.evaluator = new Evaluator(problem).load(fromSchedule(problem, plan));
  }

  roomFor(project: Project, { atAnyPrice = false, partners }: Terms = {}): Room | string {
    const reason = this.ruleAgainst(project, partners);
    if (reason || !this.objective) return reason ?? NOT_AN_OBJECTIVE;
    const p = numberIn(this.evaluator, project);
    if (!isBlock(project)) return this.ofTasks(project, p, atAnyPrice);
    // The evaluator does not see what a partner brings in.
    return this.ofBlock(project, p, atAnyPrice, this.isQuick && !partners && this.needsWholeUnit(project));
  }

  add(room: Room): void {
    book(this.evaluator, room);
    this.margin.book(this.ways.get(room)!, 1);
    this.chosen.add(room.project.id);
    this.exclude(room.project);
  }

  remove(room: Room): void {
    const { id, excludes } = room.project;
    this.evaluator.remove(numberIn(this.evaluator, room.project));
    this.margin.book(this.ways.get(room)!, -1);
    this.chosen.delete(id);
    for (const other of excludes) this.rivals.get(other)!.delete(id);
  }

  planned(rooms: readonly Room[]): PlannedProject[] {
    const ways = rooms.map((room) => this.ways.get(room)!);
    const booked = byId(
      linesOf(
        this.evaluator,
        ways.map(({ project }) => project),
      ),
    );
    return ways.map(({ project, amount }) => ({
      ...booked.get(project.id)!,
      ...(amount !== 1 && { amount }),
    }));
  }

  private exclude({ id, excludes }: Project): void {
    for (const other of excludes)
      this.rivals.set(other, (this.rivals.get(other) ?? new Set<string>()).add(id));
  }

  private ruleAgainst(project: Project, partners?: ReadonlySet<string>): string | undefined {
    const isIn = (id: string): boolean => id === project.id || this.chosen.has(id) || !!partners?.has(id);
    const [excluder] = this.rivals.get(project.id) ?? [];
    const rival = project.excludes.find((id) => this.chosen.has(id)) ?? excluder;
    if (rival !== undefined) return excludedBy(rival, this.voice);
    const rule = this.margin.countAgainst(project);
    if (rule) return `the rule is ${ruleInWords(rule)}`;
    const missing = [...new Set(needsOf(project))].filter((id) => !isIn(id));
    if (missing.length > 0) return needing(missing, this.voice);
    const either = project.requiresOneOf?.find((ids) => !ids.some(isIn));
    return either && `it needs ${listed(either.map(this.voice.name), "or")}, and none is selected`;
  }

  private done(project: Project, planned: PlannedProject, amount: number): SelectedProject {
    this.extraWork += WORK.ofTry + this.portfolio.horizon;
    return selectedProjects(
      { ...this.portfolio, projects: [project] },
      { projects: [{ ...planned, amount }] },
    )[0];
  }

  /** What doing it from this start costs in change costs, more than leaving it out does. */
  private chargeOn({ baselineStart, changeCost = 0 }: Project, start: number): number {
    if (this.objective !== this.portfolio.objectives[0]) return 0;
    return baselineStart === undefined ? changeCost : baselineStart === start ? -changeCost : 0;
  }

  /** The least amount that pays. Limits are linear in the amount, so if that does not fit, no more does. */
  private paying(
    project: Project,
    planned: PlannedProject,
    charge: number,
    atAnyPrice = false,
  ): SelectedProject | undefined {
    const { min, max, whole } = rangeOf(project);
    const least = min || (whole ? 1 : SLIVER * max);
    const gainOf = (added: SelectedProject): number => this.margin.gain(this.objective!, added) - charge;
    const smallest = this.done(project, planned, least);
    const low = gainOf(smallest);
    if (atAnyPrice || low > MIN_GAIN) return smallest;
    const high = max > least ? gainOf(this.done(project, planned, max)) : low;
    if (high <= MIN_GAIN) return undefined;
    const even = least + ((max - least) * (MIN_GAIN - low)) / (high - low);
    return this.done(project, planned, Math.min(max, whole ? Math.floor(even) + 1 : even + SLIVER * max));
  }

  private fits(added: SelectedProject): boolean {
    return this.margin.shortage(added) === undefined && this.margin.sumAgainst(added) === undefined;
  }

  /** The room for a way that fits, with as much of the project as fits where more of it gains more. */
  private roomOf(way: SelectedProject, start: number, charge: number): Room {
    const { project, planned } = way;
    const { max, whole } = rangeOf(project);
    const gainOf = (added: SelectedProject): number => this.margin.gain(this.objective!, added) - charge;
    let best = way;
    if (way.amount < max && gainOf(this.done(project, planned, max)) > gainOf(way))
      for (let i = 0, tooMuch = max, amount = max; i < HALVINGS && amount > best.amount; i++) {
        const more = this.done(project, planned, amount);
        if (this.fits(more)) best = more;
        else tooMuch = amount;
        amount = whole ? Math.floor((best.amount + tooMuch) / 2) : (best.amount + tooMuch) / 2;
      }
    const room = { project, start, gain: gainOf(best) };
    this.ways.set(room, best);
    return room;
  }

  /** Whether a lack that the evaluator sees for one unit, with nothing coming in, is sure to be real. */
  private needsWholeUnit(project: Project): boolean {
    const { min, whole } = rangeOf(project);
    return (
      (whole || min >= 1) && !hasInflow(project) && !this.portfolio.resources.some(({ reinvest }) => reinvest)
    );
  }

  get aim(): { gains: string; noGain: string } {
    const name = figureName(this.objective!);
    return rewardsProjects(this.objective!)
      ? { gains: `adds ${name}`, noGain: `would add no ${name}` }
      : { gains: `lowers ${name}`, noGain: `would not lower ${name}` };
  }

  /** Tries every start. */
  private ofBlock(project: Project, p: number, atAnyPrice: boolean, skipsFull: boolean): Room | string {
    const { evaluator, margin } = this;
    const { tasks, modes } = evaluator.problem;
    const task = tasks.firstOf[p];
    const mode = tasks.firstMode[task];
    const duration = modes.duration[mode];
    const window = evaluator.windowOf(p);
    const first = window.earliestStartFor(duration);
    const last = Math.min(window.latestStart, window.deadline - duration);
    if (first > last) return noTimeFor(project, this.voice);
    const [lacking, broken] = [new Set<string>(), new Set<Rule>()];
    let [paysAlways, paysUncharged] = [true, false];
    const lastWork = this.extraWork + WORK.maxOfProject;
    let best: Room | undefined;
    for (let start = first; start <= last; start++) {
      if (this.extraWork > lastWork) return best ?? NO_ROOM_FOUND;
      if (skipsFull && evaluator.shortageAt(task, mode, start)) continue;
      const span = { start: start + 1, finish: start + duration };
      const block = { id: project.id, option: project.option, ...span };
      const planned = project.hasTasks ? { ...block, tasks: [{ id: project.tasks[0].id, ...span }] } : block;
      const charge = this.chargeOn(project, span.start);
      const added = this.paying(project, planned, charge, atAnyPrice);
      if (!added) {
        paysAlways = false;
        paysUncharged ||= charge > 0 && this.paying(project, planned, 0) !== undefined;
        continue;
      }
      const short = modes.crewSize[mode] > 0 ? evaluator.shortageAt(task, mode, start) : undefined;
      const lack = short?.of === "skill" ? nameOfShortage(evaluator.problem, short) : margin.shortage(added);
      const rule = lack === undefined ? margin.sumAgainst(added) : undefined;
      if (lack !== undefined) lacking.add(lack);
      else if (rule) broken.add(rule);
      else {
        const room = this.roomOf(added, start, charge);
        if (!best || room.gain > best.gain) best = room;
      }
    }
    if (best) return best;
    const [rule] = broken;
    const obstacles = [
      ...(lacking.size > 0 ? [overTheLimit(lacking)] : []),
      ...(rule ? [`the rule is ${ruleInWords(rule)}${broken.size > 1 ? ", among others" : ""}`] : []),
    ];
    if (obstacles.length > 0)
      return `${obstacles.join(", or ")}${paysAlways ? "" : ", in the periods where it would pay"}`;
    if (paysUncharged) return "by itself it would gain no more than its Change cost";
    return this.objective === "NPV" && project.npvIfNotDone
      ? "by itself it is worth no more than its NPV if not done"
      : `by itself it ${this.aim.noGain}`;
  }

  /** Tries one schedule, so it says only what was found. */
  private ofTasks(project: Project, p: number, atAnyPrice: boolean): Room | string {
    const { evaluator, margin } = this;
    const start = evaluator.windowOf(p).earliestStart;
    const short = evaluator.addEarliest(p, start);
    if (short)
      return short === "time" ? TASKS_LATE : noRoomForTasks(nameOfShortage(evaluator.problem, short));
    const isInTime = evaluator.keepsDates(p);
    const [planned] = linesOf(evaluator, [project]);
    evaluator.remove(p);
    if (!isInTime) return TASKS_LATE;
    const charge = this.chargeOn(project, planned.start);
    const added = this.paying(project, planned, charge, atAnyPrice);
    if (!added)
      return `it ${this.aim.noGain}${charge > 0 ? ", after its Change cost," : ""} in the first room found for it`;
    const lack = margin.shortage(added);
    if (lack !== undefined) return noRoomForTasks(lack);
    const rule = margin.sumAgainst(added);
    return rule
      ? `the first room found for it breaks the rule of ${ruleInWords(rule)}`
      : this.roomOf(added, start, charge);
  }
}
