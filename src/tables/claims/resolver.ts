// The one place where rival claims are chosen between, and where a doubt becomes a question.
import type { Answers, Question, Settled } from "../../model/question";
import { doubtOf, slug, type Certainty, type Claim, type Option, type Proposal, type Topic } from "./claim";

type Chosen<Role> = Option<Role> & { certainty: Certainty };

/** Numbers the second and later of equal IDs. */
function distinct(id: string, seen: Map<string, number>): string {
  const count = (seen.get(id) ?? 0) + 1;
  seen.set(id, count);
  return count === 1 ? id : `${id}-${count}`;
}

export class Resolver {
  readonly open: Question[] = [];
  readonly guessed: Settled[] = [];
  readonly answered: Settled[] = [];
  private readonly chosen = new Map<string, Chosen<unknown>>();
  private readonly ids = new Map<string, number>();

  constructor(private readonly answers: Answers = {}) {}

  /**
   * The answer, else the surest option. Where that is only possible, or has an equal, the question is left open,
   * and the likeliest option stands in so that the rest can be read.
   */
  choose<Role>(topic: Topic | undefined, options: Option<Role>[]): Chosen<Role> {
    const ranked = options.toSorted((a, b) => doubtOf(a) - doubtOf(b));
    const chosen = topic ? this.settle(topic, ranked) : { certainty: "exact" as const, ...ranked[0] };
    // A stand-in's consequences may never come about.
    if (chosen.certainty !== "possible") chosen.report?.();
    return chosen;
  }

  /** For a topic that need not be asked about now, but may have been before. */
  hasAnswer({ id }: Topic): boolean {
    return Object.hasOwn(this.answers, id.map(slug).join("."));
  }

  /** For a topic that may come up several times, and has one answer. */
  chooseOnce<Role>(topic: Topic, options: Option<Role>[]): Chosen<Role> {
    const key = topic.id.join("\n");
    if (!this.chosen.has(key)) this.chosen.set(key, this.choose(topic, options));
    return this.chosen.get(key) as Chosen<Role>;
  }

  private settle<Role>({ id, text, cells }: Topic, ranked: Option<Role>[]): Chosen<Role> {
    const choiceIds = new Map<string, number>();
    const [{ sheet, address }] = cells;
    const question: Question = {
      id: distinct(id.map(slug).join("."), this.ids),
      cell: `${sheet}!${address.split(":")[0]}`,
      text,
      choices: ranked.map((option) => ({ id: distinct(slug(option.id), choiceIds), text: option.text })),
      ranges: cells,
    };
    const answer = Object.hasOwn(this.answers, question.id) ? this.answers[question.id] : undefined;
    const at = question.choices.findIndex((choice) => choice.id === answer);
    if (at >= 0) {
      this.answered.push({ ...question, chosen: answer! });
      return { ...ranked[at], certainty: "confirmed" };
    }
    const [first, second] = ranked;
    const isTied = second !== undefined && doubtOf(second) === doubtOf(first);
    // An answer that is no longer offered must not give way to a guess.
    const isStale = answer !== undefined && first.certainty === "guess";
    const certainty = isTied || isStale ? "possible" : (first.certainty ?? "possible");
    if (certainty === "possible") this.open.push(question);
    if (certainty === "guess") this.guessed.push({ ...question, chosen: question.choices[0].id });
    return { ...first, certainty };
  }

  /** Gives each subject to the surest proposal for it, and among equals to the first. Only those are asked about. */
  resolve<Subject, Role>(proposals: Proposal<Subject, Role>[]): Map<Subject, Claim<Role>> {
    const least = ({ options }: Proposal<Subject, Role>): number => Math.min(...options.map(doubtOf));
    const claims = new Map<Subject, Claim<Role>>();
    for (const { rule, subjects, topic, options } of proposals.toSorted((a, b) => least(a) - least(b))) {
      if (subjects.length === 0 || subjects.some((subject) => claims.has(subject))) continue;
      const { role, certainty } = this.choose(topic, options);
      for (const subject of subjects) claims.set(subject, { role, rule, certainty });
    }
    return claims;
  }

  /** Asks leave to go on without something that cannot be applied. `refuse` says what to type instead. */
  goWithout(topic: Topic, refuse: () => void): void {
    this.choose(topic, [
      { id: "yes", text: "Yes, plan without it", role: true },
      { id: "no", text: "No, tell me what to change", role: false, report: refuse },
    ]);
  }
}

/** For a choice that is made only if it matters, and must then be asked only once. */
export function once<Result>(choose: () => Result): () => Result {
  let chosen: { result: Result } | undefined;
  return () => (chosen ??= { result: choose() }).result;
}
