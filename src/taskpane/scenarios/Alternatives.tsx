import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { alternatives, alternativesInWords, type Alternatives } from "../../analysis/ranking/alternatives";
import { valueName } from "../../analysis/words";
import { session } from "../../excel/session";
import { valueOf } from "../../model/objectives";
import { alternativesReport } from "../../report/alternatives-sheet";
import { wordsFor } from "../figures";
import { Answer } from "../parts/Answer";
import { Card } from "../parts/Card";
import { ChangesInBrief } from "../parts/ProjectChanges";
import { Note, Section } from "../parts/Section";
import { UsePlan } from "../parts/UsePlan";
import { Question, useCanAsk } from "../questions";
import { useStore } from "../use-store";

export const alternativesQuestion = new Question<void, Alternatives>({
  doing: "Looking for other plans…",
  answer: ({ portfolio, plan }, _, options) => alternatives(session.solve, portfolio, plan, options),
  report: alternativesReport,
  show: false,
});

export function AlternativesForm(): ReactNode {
  const ready = useCanAsk();
  // With several objectives, the efficient frontier holds the alternatives.
  if (useStore(session).input?.portfolio?.objectives.length !== 1) return null;
  return (
    <Section title="Which plans are nearly as good?">
      <Note>Up to five clearly different plans within 1% of the best.</Note>
      <Button disabledFocusable={!ready} onClick={() => alternativesQuestion.ask()}>
        Find alternatives
      </Button>
    </Section>
  );
}

export function AlternativesAnswer(): ReactNode {
  const { last } = useStore(alternativesQuestion);
  if (!last) return null;
  const { subject, answer } = last;
  const { portfolio } = subject;
  const [objective] = portfolio.objectives;
  const plans = [subject.plan, ...answer.plans.map(({ plan }) => plan)];
  const values = plans.map((plan) => valueOf(objective, plan));
  const inWords = wordsFor(portfolio, objective, values);
  const against = (value: number): string =>
    value === values[0]
      ? "The same"
      : `${inWords(Math.abs(value - values[0]))} ${value < values[0] ? "less" : "more"}`;
  return (
    <Answer title="Alternatives" subject={subject} plans={plans} hideTitle>
      <div role="status">{alternativesInWords(portfolio, answer)}</div>
      {plans.length > 1 && (
        <>
          {plans.map((plan, i) => {
            const name = i === 0 ? "The first plan" : `Alternative ${i}`;
            return (
              <Card
                key={i}
                label={name}
                action={<UsePlan subject={subject} plan={plan} name={name.toLowerCase()} />}
              >
                <Note>
                  {i === 0
                    ? `${valueName(portfolio, objective)} ${inWords(values[0])}.`
                    : `${against(values[i])} ${valueName(portfolio, objective)}.`}
                  {i > 0 && <ChangesInBrief portfolio={portfolio} before={subject.plan} after={plan} />}
                </Note>
              </Card>
            );
          })}
          <Note>The list on the Plan tab marks each project, and can show those in all, some or none.</Note>
        </>
      )}
    </Answer>
  );
}
