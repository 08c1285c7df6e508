// A question about the present plan, whose answer goes in the pane and on a sheet.
import type { AnalysisOptions } from "../analysis/inquiry";
import { writeSheets } from "../excel/commands";
import { isSound, sound, type SoundInput } from "../excel/input";
import { session } from "../excel/session";
import { Store } from "../excel/store";
import { hasSchedule, type Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { InputError } from "../model/problem";
import { withCaveat } from "../report/reading-words";
import type { Report, SheetNamer } from "../report/sheet";
import { activity, perform, stoppable } from "./activity";
import { useStore } from "./use-store";

/** What a question is asked of. */
export interface Subject extends SoundInput {
  plan: Plan;
}

export interface Answered<Answer> {
  subject: Subject;
  answer: Answer;
}

interface Method<Asked, Answer> {
  /** Such as "Simulating…". */
  doing: string;
  answer(subject: Subject, asked: Asked, options: AnalysisOptions): Promise<Answer>;
  report(portfolio: Portfolio, plan: Plan, answer: Answer, namer: SheetNamer): Report;
  /** False leaves the user on the sheet where they are. */
  show?: boolean;
}

/** Holds its last answer. */
export class Question<Asked, Answer> extends Store<{ last?: Answered<Answer> }> {
  constructor(private readonly method: Method<Asked, Answer>) {
    super({});
  }

  ask(asked: Asked): Promise<void> {
    const { doing, show } = this.method;
    return perform(doing, async () => {
      const input = sound(await session.refresh());
      const { plan } = session.get();
      if (!plan) throw new InputError("The tables have changed. Solve, and ask again.");
      const subject = { ...input, plan };
      this.update({ last: undefined });
      const answer = await stoppable((signal) =>
        this.method.answer(subject, asked, {
          ...input.run,
          findings: session.plans.findingsOn(input),
          signal,
          onProgress: (done) => activity.update({ done: Math.min(1, done) }),
        }),
      );
      this.update({ last: { subject, answer } });
      activity.update({ doing: "Writing the sheet…" });
      await writeSheets(
        input,
        (namer, { guesses }) => withCaveat(this.method.report(input.portfolio, plan, answer, namer), guesses),
        {
          plan,
          show,
        },
      );
    });
  }
}

/** Whether a question can be asked now. Some can be asked of tables that have no feasible plan. */
export function useCanAsk({ needsSchedule = true } = {}): boolean {
  const { input, plan } = useStore(session);
  const { doing } = useStore(activity);
  return !doing && isSound(input) && plan !== undefined && (hasSchedule(plan) || !needsSchedule);
}
