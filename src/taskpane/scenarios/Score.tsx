import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { score, type Score } from "../../analysis/score";
import { readSelected, selectedBlock } from "../../excel/my-data";
import { session } from "../../excel/session";
import { hasSchedule } from "../../model/plan";
import { scoreReport } from "../../report/score-sheet";
import { readTypedPlan } from "../../tables/typed-plan";
import { Answer } from "../parts/Answer";
import { ProjectChanges } from "../parts/ProjectChanges";
import { Remarks } from "../parts/Remarks";
import { Note, Section } from "../parts/Section";
import { Question, useCanAsk } from "../questions";
import { useStore } from "../use-store";

const question = new Question<void, Score>({
  doing: "Scoring your plan…",
  async answer({ portfolio, plan, source }, _, options) {
    const typed = readTypedPlan(await readSelected(await selectedBlock()), portfolio, source.date1904);
    return score(session.solve, portfolio, plan, typed, options);
  },
  report: scoreReport,
  // The user will want to mend their plan and score it again.
  show: false,
});

export function ScoreForm(): ReactNode {
  return (
    <Section title="Score your own plan">
      <Note>
        On a spare sheet, type the headers Project and Start, and a row for each project to be done. Then
        click any cell of that list.
      </Note>
      <Button disabledFocusable={!useCanAsk({ needsSchedule: false })} onClick={() => question.ask()}>
        Score the selected plan
      </Button>
    </Section>
  );
}

export function ScoreAnswer(): ReactNode {
  const { last } = useStore(question);
  if (!last) return null;
  const { subject, answer } = last;
  return (
    <>
      <Answer title="Your plan" subject={subject}>
        <div role="status">{answer.verdict}</div>
        <Remarks remarks={answer.violations.map((remark) => ({ ...remark, severity: "warning" }))} />
        {answer.notes.map((note) => (
          <Note key={note}>{note}</Note>
        ))}
      </Answer>
      {hasSchedule(subject.plan) && (
        <Section title="From your plan to the solver's">
          <ProjectChanges portfolio={subject.portfolio} before={answer} after={subject.plan} />
        </Section>
      )}
    </>
  );
}
