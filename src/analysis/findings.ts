// Every plan that has been found for one input and its variants. Each is offered to every question, so that a
// difference between two answers is owed to the questions, and not to the luck of two searches.
import { measure } from "../model/measures";
import { hasSchedule, type Measures, type Plan, type Schedule } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { verify } from "../model/verify";
import { beats, betterOf, withSchedule } from "./better-plan";
import { carriedOver } from "./greedy-repair";
import { minimalPerturbation } from "./minimal-perturbation";

/** Past this many questions, those that were asked longest ago are forgotten. */
const MAX_QUESTIONS = 1000;
/** One round nearly always settles it. */
const MAX_ROUNDS = 4;

/** The plans for some variants of the input, and the one that they are measured from. */
export interface VariantPlans {
  /** The best plan known for the input as it stands. */
  base: Plan;
  /** The same, where it beats the present plan. It should then be offered to the user. */
  better?: Plan;
  /** The best known for each variant. */
  plans: Plan[];
}

/** A search that ran to its end: by which settings, and on what work budget. */
export interface Effort {
  kind: string;
  size: number;
}

interface Question {
  portfolio: Portfolio;
  plan: Plan;
  efforts: Effort[];
  /** Whether an answer to it has been given out, which a better plan would then outdate. */
  isShown?: boolean;
  /** The schedules that have been carried over to it. */
  carried: WeakSet<Schedule["projects"]>;
  /** The schedule that its plan was last kept close to, and what came of that. */
  steadied?: [earlier: Schedule["projects"], result: Schedule["projects"]];
}

/** For a project, one that it is known to equal, as when the same tables have been read again. */
const twins = new WeakMap<object, object>();

/** Variants share most of their records with the input, so this seldom looks far. */
function isEqual(a: unknown, b: unknown): boolean {
  if (a === b) return true;
  if (typeof a !== "object" || typeof b !== "object" || !a || !b) return false;
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((each, i) => isEqual(each, b[i]));
  if (twins.get(a) === b) return true;
  if (!Object.keys({ ...a, ...b }).every((key) => isEqual(Reflect.get(a, key), Reflect.get(b, key))))
    return false;
  if ("tasks" in a) twins.set(a, b);
  return true;
}

export class Findings {
  /** Rises once an analysis has made any answer better or surer, so that those who show one know to ask again. */
  revision = 0;
  private improvements = 0;
  private hasOutdated = false;
  /** The one asked longest ago first. */
  private readonly questions = new Set<Question>();

  constructor(private readonly onRevision?: () => void) {}

  /** Whether another search would add nothing: the answer is proven, or as long a search has been made. */
  isAnswered(portfolio: Portfolio, effort?: Effort): boolean {
    const question = this.find(portfolio);
    if (question?.plan.status === "optimal" || question?.plan.status === "infeasible") return true;
    return (
      !!effort && !!question?.efforts.some(({ kind, size }) => kind === effort.kind && size >= effort.size)
    );
  }

  /** Takes a result for this portfolio. The portfolio must not be changed afterwards. */
  add(portfolio: Portfolio, plan: Plan, effort?: Effort): void {
    const known = this.find(portfolio);
    const question = known ?? { portfolio, plan, efforts: [], carried: new WeakSet() };
    if (effort) question.efforts.push(effort);
    if (known) this.revise(known, betterOf(portfolio, known.plan, plan));
    else for (const other of this.questions) this.offer(question, other.plan);
    this.questions.delete(question);
    this.questions.add(question);
    this.share(plan);
  }

  /** The same for the plan that the user has before them. */
  addPresent(portfolio: Portfolio, present: Plan): void {
    this.add(portfolio, present);
    const own = this.find(portfolio)!;
    if (!own.isShown && own.plan !== present) this.hasOutdated = true;
    own.isShown = true;
  }

  /** The best plan known for a portfolio that has been asked about. */
  planFor(portfolio: Portfolio): Plan | undefined {
    return this.find(portfolio)?.plan;
  }

  /** A plan for the same portfolio that beats this one, if any is known. A compromise is the user's to choose. */
  betterThan(portfolio: Portfolio, present: Plan): Plan | undefined {
    const best = portfolio.objectives.length === 1 ? this.planFor(portfolio) : undefined;
    if (!best || !hasSchedule(best) || (hasSchedule(present) && !beats(portfolio, best, present))) return;
    return best;
  }

  /**
   * The answers as they stand, with no search, for variants that have been added. Plans are carried from each variant to
   * the input and back, so that a gain which has nothing to do with the question shows on both sides.
   */
  answers(portfolio: Portfolio, present: Plan, variants: readonly Portfolio[]): VariantPlans {
    this.addPresent(portfolio, present);
    const own = this.find(portfolio)!;
    const others = variants.map((variant) => this.find(variant)!);
    const baseOf = (): Plan =>
      portfolio.objectives.length > 1 ? present : betterOf(portfolio, present, own.plan);
    for (let round = 0, last = -1; round < MAX_ROUNDS && last !== this.improvements; round++) {
      last = this.improvements;
      for (const other of others) this.carry(other, own);
      this.steady(own, present);
      for (const other of others) this.carry(own, other);
      for (const other of others) this.steady(other, baseOf());
    }
    const plans = others.map((other) => (other === own ? baseOf() : other.plan));
    const answers = { base: baseOf(), better: this.betterThan(portfolio, present), plans };
    for (const question of [...this.questions].slice(0, -MAX_QUESTIONS)) this.questions.delete(question);
    for (const question of others) question.isShown = true;
    if (this.hasOutdated) {
      this.hasOutdated = false;
      this.revision++;
      this.onRevision?.();
    }
    return answers;
  }

  private find(portfolio: Portfolio): Question | undefined {
    for (const question of this.questions) if (isEqual(question.portfolio, portfolio)) return question;
    return undefined;
  }

  private revise(question: Question, plan: Plan): void {
    const was = question.plan;
    question.plan = plan;
    if (plan.status === was.status && !beats(question.portfolio, plan, was)) return;
    this.improvements++;
    if (question.isShown) this.hasOutdated = true;
  }

  private share(plan: Plan): void {
    for (const question of this.questions) this.offer(question, plan);
  }

  /** A plan's figures from elsewhere only tell whether it is worth checking. */
  private offer(question: Question, found: Plan): void {
    const { portfolio } = question;
    if (!hasSchedule(found) || !this.wants(question, found)) return;
    const schedule = { projects: found.projects };
    if (verify(portfolio, schedule).length === 0)
      this.take(question, { ...schedule, ...measure(portfolio, schedule) });
  }

  private wants({ portfolio, plan }: Question, found: Measures): boolean {
    return portfolio.objectives.length === 1 && (!hasSchedule(plan) || beats(portfolio, found, plan));
  }

  private take(question: Question, found: Schedule & Measures): boolean {
    if (!this.wants(question, found)) return false;
    this.revise(question, { ...withSchedule(question.portfolio, question.plan, found), warmStarted: true });
    return true;
  }

  private carry(from: Question, to: Question): void {
    const { projects } = from.plan;
    const isOpen = to.portfolio.objectives.length === 1 && !this.isAnswered(to.portfolio);
    if (from === to || !isOpen || !hasSchedule(from.plan) || to.carried.has(projects)) return;
    to.carried.add(projects);
    const changed = to.portfolio.projects.filter(
      (project, p) => !isEqual(project, from.portfolio.projects[p]),
    );
    const found = carriedOver(from.plan, to.portfolio, new Set(changed.map(({ id }) => id)));
    if (found && this.take(to, found)) this.share(to.plan);
  }

  /** Undoes the changes from an earlier plan that gain nothing. */
  private steady(question: Question, earlier: Plan): void {
    const { portfolio, plan, steadied } = question;
    if (!hasSchedule(plan) || !hasSchedule(earlier) || portfolio.objectives.length > 1) return;
    if (plan.projects === earlier.projects) return;
    if (steadied?.[0] === earlier.projects && steadied[1] === plan.projects) return;
    const found = minimalPerturbation(portfolio, plan, earlier);
    if (found !== plan) this.revise(question, withSchedule(portfolio, plan, found));
    question.steadied = [earlier.projects, found.projects];
    this.share(question.plan);
  }
}
