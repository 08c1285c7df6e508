import type { ReactNode } from "react";
import { why, type Why } from "../../analysis/why";
import { session } from "../../excel/session";
import { titleOf } from "../../model/options";
import type { Project } from "../../model/portfolio";
import { whyReport } from "../../report/why-sheet";
import { Answer } from "../parts/Answer";
import { Fold } from "../parts/Fold";
import { ProjectChanges } from "../parts/ProjectChanges";
import { Remarks } from "../parts/Remarks";
import { Note } from "../parts/Section";
import { Question } from "../questions";
import { trial } from "../trial/trial";
import { useStore } from "../use-store";

export const whyQuestion = new Question<string, Why>({
  doing: "Trying the opposite choice…",
  answer: ({ portfolio, plan }, project, options) => why(session.solve, portfolio, plan, project, options),
  report: whyReport,
  // The meeting is looking at the plan.
  show: false,
  isShared: true,
});

/** The last answer, if it is about this project. */
export function WhyAnswer({ records }: { records: readonly Project[] }): ReactNode {
  const { last } = useStore(whyQuestion);
  const { outcome } = useStore(trial);
  if (!last || !records.some((each) => [each.id, titleOf(each)].includes(last.answer.project))) return null;
  const { subject, answer } = last;
  const { selected, explanation, proven, stopped, forced, base = subject.plan, conflict = [] } = answer;
  return (
    <Answer
      title={`Why it is ${selected ? "in" : "out"}${outcome ? ", without the trial" : ""}`}
      subject={subject}
    >
      <div role="status">{explanation}</div>
      <Remarks remarks={conflict} />
      <Note>
        {proven
          ? "This is proven."
          : `This comes from a search${stopped ? " that was stopped early" : ""}, and is not proven.`}
      </Note>
      {forced && (
        <Fold title={`The plan ${selected ? "without" : "with"} it`}>
          <ProjectChanges portfolio={subject.portfolio} before={base} after={forced} />
        </Fold>
      )}
    </Answer>
  );
}
