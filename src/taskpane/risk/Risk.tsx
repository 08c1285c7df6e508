import { Button } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { risk, type Risk } from "../../analysis/risk/risk";
import { session } from "../../excel/session";
import { moneyInWords, unitOfTotal } from "../../model/money";
import { namesIn } from "../../model/names";
import type { Portfolio } from "../../model/portfolio";
import { counted } from "../../model/words";
import { budgetInWords, riskFigures, riskReport } from "../../report/risk-sheet";
import { wordsFor } from "../figures";
import { Answer } from "../parts/Answer";
import { Bar } from "../parts/Bar";
import { Figures } from "../parts/Figures";
import { Notice, Notices } from "../parts/Notice";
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

const risksIn = ({ projects }: Portfolio): string => JSON.stringify(projects.map(({ risks }) => risks));

function Share({ share }: { share: number }): ReactNode {
  return (
    <>
      {shareInWords(share)}
      <Bar share={share} />
    </>
  );
}

export function RiskForm(): ReactNode {
  return (
    <Section title="How sure are we?">
      <Note>
        PPSS carries out the plan many times, with benefits, spend and durations drawn between your low and
        high estimates, and each project’s probability of success.
      </Note>
      <Button appearance="primary" disabledFocusable={!useCanAsk()} onClick={() => question.ask()}>
        Simulate
      </Button>
    </Section>
  );
}

export function RiskAnswer(): ReactNode {
  const { last } = useStore(question);
  const now = useStore(session).input?.portfolio;
  if (!last) return null;
  const { subject, answer } = last;
  const { planned, mean, p10, p90, late, budgets, drivers, notes, runs, seed } = answer;
  const { portfolio } = subject;
  const amount = wordsFor(portfolio, "NPV", [planned, mean, p10, p90]);
  const nameOf = namesIn(portfolio);
  return (
    <Answer
      title="The range of outcomes"
      subject={subject}
      isOutdated={now && risksIn(now) !== risksIn(portfolio)}
    >
      <Notices notes={notes} />
      {p10 < p90 && (
        <div role="status">
          In 8 runs out of 10, the NPV is between {amount(p10)} and {amount(p90)}.
        </div>
      )}
      <Histogram risk={answer} inWords={amount} />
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
      {budgets.length > 0 && (
        <Figures
          label="The chance of going over each budget"
          headers={["Budget", "Chance of going over"]}
          rows={budgets.map((budget) => {
            const [used, limit] = [budget.planned, budget.limit].map((each) =>
              moneyInWords(each, unitOfTotal(portfolio, budget.resource)),
            );
            return [
              <>
                {budgetInWords(budget)}
                <Note>
                  {used} planned, of {limit}
                </Note>
              </>,
              <Share share={budget.chance} />,
            ];
          })}
        />
      )}
      {drivers.length > 0 && (
        <Figures
          first={5}
          label="The projects that drive the spread"
          headers={["Drives the spread", "Share of variance"]}
          rows={drivers.map(({ id, share }) => [nameOf(id), <Share share={share} />])}
        />
      )}
      {late.length > 0 && (
        <Figures
          label="Late projects"
          headers={["Misses its deadline or the horizon", "Runs"]}
          rows={late.map(({ id, share }) => [nameOf(id), shareInWords(share)])}
        />
      )}
      {answer.onTime < 0.5 && portfolio.estimate.kind !== "cautious" && (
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
