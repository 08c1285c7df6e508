// A question about the present plan, whose answer goes in the pane and perhaps on a sheet.
import type { AnalysisOptions } from "../analysis/inquiry";
import { writeSheets } from "../excel/commands";
import { isSound, sound, type SoundInput } from "../excel/input";
import { session } from "../excel/session";
import { Store } from "../excel/store";
import { hasSchedule, type Plan } from "../model/plan";
import type { Portfolio } from "../model/portfolio";
import { asAnswer } from "../report/analysis-parts";
import type { Report, SheetNamer } from "../report/sheet";
import { activity, perform, showFailure, stoppable } from "./activity";
import { solveAndWrite } from "./plan/search";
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
  report?: (portfolio: Portfolio, plan: Plan, answer: Answer, namer: SheetNamer) => Report;
  /** False leaves the user on the sheet where they are. */
  show?: boolean;
  /** True where the answer is made of the input's findings, so that it can be given again without a search. */
  isShared?: boolean;
}

/** Holds its last answer. */
export class Question<Asked, Answer> extends Store<{ last?: Answered<Answer> }> {
  /** What it takes to bring the last answer up to date, and what had been found when it was given. */
  private again?: { asked: Asked; revision: number };

  constructor(private readonly method: Method<Asked, Answer>) {
    super({});
    if (method.isShared) session.subscribe(() => void this.catchUp().catch(showFailure));
  }

  ask(asked: Asked): Promise<void> {
    const { doing, show, report } = this.method;
    return perform(doing, async () => {
      const input = sound(await session.refresh());
      const plan = session.get().plan ?? (await solveAndWrite(input, {}, { show: false }));
      if (!plan) return;
      const subject = { ...input, plan };
      this.again = undefined;
      this.update({ last: undefined });
      activity.update({ doing });
      const answer = await stoppable(async (signal) => {
        const onProgress = (done: number): void => activity.update({ done: Math.min(1, done) });
        const given = await this.answer(subject, asked, { signal, onProgress });
        // A timed or stopped search would be run anew.
        if (!signal.aborted && input.run.seconds === undefined)
          this.again = { asked, revision: session.plans.revision };
        return given;
      });
      this.update({ last: { subject, answer } });
      if (!report) return;
      activity.update({ doing: "Writing the sheet…" });
      await writeSheets(
        input,
        (namer, { portfolio, guesses }) =>
          asAnswer(report(portfolio, plan, answer, namer), portfolio, guesses),
        { plan, show },
      );
    });
  }

  private answer(subject: Subject, asked: Asked, options?: AnalysisOptions): Promise<Answer> {
    const findings = session.plans.findingsOn(subject);
    return this.method.answer(subject, asked, { ...subject.run, findings, ...options });
  }

  /** Takes in what later questions have found, so that two answers in the pane do not disagree. */
  private async catchUp(): Promise<void> {
    const [{ last }, { again }, { revision }] = [this.get(), this, session.plans];
    if (!last || !again || again.revision === revision) return;
    if (last.subject.fingerprint !== session.get().input?.fingerprint) return;
    again.revision = revision;
    const answer = await this.answer(last.subject, again.asked);
    if (this.again === again) this.update({ last: { ...last, answer } });
  }
}

/** Whether a question can be asked now. With no plan yet, it solves first. Some can be asked of tables that allow none. */
export function useCanAsk({ needsSchedule = true } = {}): boolean {
  const { input, plan } = useStore(session);
  const { doing } = useStore(activity);
  return !doing && isSound(input) && (!plan || hasSchedule(plan) || !needsSchedule);
}
