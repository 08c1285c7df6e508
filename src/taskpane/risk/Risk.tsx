import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { byId } from "../../analysis/changes";
import { risk, type Risk } from "../../analysis/risk/risk";
import { counted, decimalsFor, figureInWords } from "../../model/words";
import { riskFigures, riskReport } from "../../report/risk-sheet";
import { Answer } from "../parts/Answer";
import { Figures } from "../parts/Figures";
import { Notice } from "../parts/Notice";
import { projectInWords } from "../parts/ProjectChanges";
import { Note, Section } from "../parts/Section";
import { Question, useCanAsk } from "../questions";
import { useStore } from "../use-store";
import { Histogram } from "./Histogram";

const question = new Question<void, Risk>({
  doing: "Simulating…",
  answer: ({ portfolio, plan }, _, { seed, signal, onProgress }) =>
    risk(portfolio, plan, { seed, signal, onProgress }),
  report: (_portfolio, _plan, answer, namer) => riskReport(answer, namer),
});

/** Only all and none are shown as 100% and 0%. */
function shareInWords(share: number): string {
  if (share > 0 && share < 0.001) return "under 0.1%";
  return share > 0.999 && share < 1 ? "over 99.9%" : `${Number((100 * share).toFixed(1))}%`;
}

export function RiskForm(): ReactNode {
  return (
    <Section title="How sure are we?">
      <Note>
        PPSS carries out the plan many times, with benefits and durations drawn between your low and high
        estimates.
      </Note>
      <Button appearance="primary" disabledFocusable={!useCanAsk()} onClick={() => question.ask()}>
        Simulate
      </Button>
    </Section>
  );
}

export function RiskAnswer(): ReactNode {
  const { last } = useStore(question);
  if (!last) return null;
  const { subject, answer } = last;
  const { planned, mean, p10, p90, late, notes, runs, seed } = answer;
  const amount = (figure: number): string => figureInWords(figure, decimalsFor([planned, mean, p10, p90]));
  const projects = byId(subject.portfolio.projects);
  return (
    <Answer title="The range of outcomes" subject={subject}>
      {notes.map((note) => (
        <Notice key={note} intent="info">
          {note}
        </Notice>
      ))}
      {p10 < p90 && (
        <div role="status">
          In 8 runs out of 10, the NPV is between {amount(p10)} and {amount(p90)}.
        </div>
      )}
      <Histogram {...answer} />
      <Figures
        label="Risk figures"
        headers={["Figure", "Value"]}
        rows={riskFigures(answer).map(({ label, value, meaning, isShare }) => [
          <>
            <b>{label}</b>
            <Note>{meaning}</Note>
          </>,
          isShare ? shareInWords(value) : amount(value),
        ])}
      />
      {late.length > 0 && (
        <Figures
          label="Late projects"
          headers={["Misses its deadline or the horizon", "Runs"]}
          rows={late.map(({ id, share }) => [projectInWords(projects.get(id)!), shareInWords(share)])}
        />
      )}
      {answer.onTime < 0.5 && subject.portfolio.estimate.kind !== "cautious" && (
        <Notice intent="info">
          Work that is planned to end just in time is late after any slip. To plan with room to spare, set
          Estimate to cautious in Settings.
        </Notice>
      )}
      <Note>
        {counted(runs, "run")}, seed {seed}.
      </Note>
    </Answer>
  );
}
