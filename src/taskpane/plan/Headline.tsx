import { Title2 } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { figureName } from "../../analysis/words";
import { session } from "../../excel/session";
import { periodLabel } from "../../model/calendar";
import { figureOf } from "../../model/objectives";
import { distinctProjects } from "../../model/options";
import { hasSchedule, type Plan } from "../../model/plan";
import type { Portfolio } from "../../model/portfolio";
import { finishGap, finishInWords, isTimed, lengthInWords } from "../../report/finish-words";
import {
  capitalised,
  changeCostsInWords,
  counted,
  figureInWords,
  hasLabels,
  verdictInWords,
} from "../../report/wording";
import { activity } from "../activity";
import { Notice } from "../parts/Notice";
import { Remarks } from "../parts/Remarks";
import { Note, Section } from "../parts/Section";
import { useStore } from "../use-store";
import { following } from "../what-if/following";
import { NoPlan } from "./NoPlan";

function Figures({ portfolio, plan }: { portfolio: Portfolio; plan: Plan }): ReactNode {
  const { objectives, projects, calendar } = portfolio;
  const period = hasLabels(calendar) ? periodLabel(calendar, plan.finish) : `period\u00a0${plan.finish}`;
  const finish = isTimed(portfolio) ? finishInWords(calendar, plan.finish) : `by ${period}`;
  return (
    <>
      {objectives.map((objective) => (
        <Title2 block key={objective}>
          {figureName(objective)}{" "}
          {objective === "Finish"
            ? lengthInWords(calendar, plan.finish)
            : figureInWords(figureOf(objective, plan))}
        </Title2>
      ))}
      <div>
        {figureInWords(plan.projects.length)} of {counted(distinctProjects(projects).length, "project")}{" "}
        selected
        {plan.finish > 0 && portfolio.horizon > 1 && `, done ${finish}`}.
        {!objectives.includes("NPV") && plan.npv !== 0 && ` NPV ${figureInWords(plan.npv)}.`}
      </div>
      {plan.changeCosts && <div>{changeCostsInWords(portfolio, plan)}</div>}
    </>
  );
}

/** The plan for the tables as they stand, which is also the one that formulas show. */
export function Headline(): ReactNode {
  const { input, plan, kept } = useStore(session);
  const { doing } = useStore(activity);
  const { busy } = useStore(following);
  const stale = !doing && !busy && kept && kept.fingerprint !== input?.fingerprint && (
    <Notice intent="warning">
      The result sheets do not match the tables as they are now. Solve to update them.
    </Notice>
  );
  if (!plan || !input?.portfolio) return stale;
  const gap = finishGap(input.portfolio, plan, input.schedule);
  return (
    <Section title="Result" hideTitle>
      {hasSchedule(plan) ? (
        <>
          <div role="status">
            <Figures portfolio={input.portfolio} plan={plan} />
            <div>{capitalised(verdictInWords(input.portfolio, plan, input.guesses))}.</div>
          </div>
          {gap && <Remarks remarks={[{ ...gap, severity: "warning" }]} />}
          {plan.notes?.map((note) => (
            <Note key={note}>{note}</Note>
          ))}
        </>
      ) : (
        <NoPlan portfolio={input.portfolio} plan={plan} />
      )}
      {stale}
    </Section>
  );
}
