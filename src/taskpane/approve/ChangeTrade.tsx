import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { hasBaseline } from "../../analysis/baseline";
import { changeTrade, type ChangeTrade } from "../../analysis/change-trade";
import { session } from "../../excel/session";
import { changesReport } from "../../report/changes-sheet";
import { wordsFor } from "../figures";
import { Answer } from "../parts/Answer";
import { Bar } from "../parts/Bar";
import { Figures } from "../parts/Figures";
import { Notices } from "../parts/Notice";
import { Note, Section } from "../parts/Section";
import { UsePlan } from "../parts/UsePlan";
import { Question } from "../questions";
import { useStore } from "../use-store";
import { useSettledPlan } from "./use-settled-plan";

const question = new Question<void, ChangeTrade>({
  doing: "Weighing changes against gain…",
  answer: ({ portfolio, plan }, _, options) => changeTrade(session.solve, portfolio, plan, options),
  report: changesReport,
});

export function ChangeTradeForm(): ReactNode {
  const settled = useSettledPlan();
  if (!settled || !hasBaseline(settled.input.portfolio)) return null;
  return (
    <Section title="Which changes are worth it?">
      <Button disabledFocusable={!settled.ready} onClick={() => question.ask()}>
        Weigh changes against gain
      </Button>
    </Section>
  );
}

export function ChangeTradeAnswer(): ReactNode {
  const { last } = useStore(question);
  if (!last) return null;
  const { subject, answer } = last;
  const { figure, points, verdict, notes } = answer;
  const { portfolio } = subject;
  const inWords = wordsFor(
    portfolio,
    portfolio.objectives[0],
    points.map(({ value }) => value),
  );
  return (
    <Answer title="Changes against gain" subject={subject} plans={points.map(({ plan }) => plan)} hideTitle>
      <div role="status">{verdict}</div>
      {points.length > 1 && (
        <>
          <Figures
            label="Changes against gain"
            headers={["Changes", figure, "Gain", "Plan"]}
            rows={points.map(({ changes, value, gain, share, plan }) => [
              changes,
              inWords(value),
              <>
                {inWords(gain)}
                <Bar share={share} />
              </>,
              <UsePlan subject={subject} plan={plan} name={`the plan with ${changes} changed`} />,
            ])}
          />
          <Note>Figures are before change costs. Gains are over the first row.</Note>
        </>
      )}
      <Notices notes={notes} />
    </Answer>
  );
}
