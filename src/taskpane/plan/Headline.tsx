import { Badge, makeStyles, Title2, tokens } from "@fluentui/react-components";
import { useMemo, type ReactNode } from "react";
import { headlineInWords, headlineOf } from "../../analysis/headline";
import { figureName } from "../../analysis/words";
import { session } from "../../excel/session";
import { periodLabel } from "../../model/calendar";
import { figureOf } from "../../model/objectives";
import type { Measures, Schedule } from "../../model/plan";
import type { Portfolio } from "../../model/portfolio";
import { finishGap, finishInWords, isTimed } from "../../report/finish-words";
import { capitalised, hasLabels, verdictInWords } from "../../report/wording";
import { activity } from "../activity";
import { afterChangeCosts, wordsFor } from "../figures";
import { Notice } from "../parts/Notice";
import { Remarks } from "../parts/Remarks";
import { Note, Section } from "../parts/Section";
import { trial } from "../trial/trial";
import { useShown } from "../trial/use-shown";
import { useStore } from "../use-store";
import { following } from "../what-if/following";
import { NoPlan } from "./NoPlan";

const useStyles = makeStyles({
  top: { display: "flex", alignItems: "center", justifyContent: "space-between", columnGap: "8px" },
  badge: { flexShrink: 0 },
  tiles: {
    display: "flex",
    flexWrap: "wrap",
    justifyContent: "space-between",
    gap: "4px 12px",
    maxWidth: "400px",
    margin: "4px 0 6px",
    color: tokens.colorNeutralForeground3,
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    "& dd": { margin: 0 },
  },
  figure: {
    color: tokens.colorNeutralForeground1,
    fontSize: tokens.fontSizeBase400,
    lineHeight: tokens.lineHeightBase400,
    fontWeight: tokens.fontWeightSemibold,
  },
});

function doneInWords(portfolio: Portfolio, finish: number): string {
  const { calendar, horizon } = portfolio;
  if (finish === 0 || horizon === 1) return "";
  const period = hasLabels(calendar) ? periodLabel(calendar, finish) : `period\u00a0${finish}`;
  return `Done ${isTimed(portfolio) ? finishInWords(calendar, finish) : `by ${period}`}.`;
}

function Figures({
  portfolio,
  plan,
  isTrial,
}: {
  portfolio: Portfolio;
  plan: Schedule & Measures;
  isTrial: boolean;
}): ReactNode {
  const styles = useStyles();
  const { objectives } = portfolio;
  const [, ...tiles] = useMemo(() => headlineInWords(headlineOf(portfolio, plan)), [portfolio, plan]);
  const npv = { label: "NPV", text: wordsFor(portfolio, "NPV")(plan.npv), note: undefined };
  return (
    <>
      <div className={styles.top}>
        <div>
          {objectives.map((objective) => (
            <Title2 block key={objective}>
              {figureName(objective)} {wordsFor(portfolio, objective)(figureOf(objective, plan))}
            </Title2>
          ))}
        </div>
        {isTrial && <Badge className={styles.badge}>Trial</Badge>}
      </div>
      <dl className={styles.tiles}>
        {[...(objectives.includes("NPV") || plan.npv === 0 ? [] : [npv]), ...tiles].map(
          ({ label, text, note }) => (
            <div key={label}>
              <dt>{label}</dt>
              <dd>
                <div className={styles.figure}>{text}</div>
                {note}
              </dd>
            </div>
          ),
        )}
      </dl>
    </>
  );
}

/** The plan for the tables as they stand, which is also the one that formulas show; or else that of a trial. */
export function Headline(): ReactNode {
  const { input, kept } = useStore(session);
  const { doing } = useStore(activity);
  const { busy } = useStore(following);
  const { portfolio, schedule, plan, tried } = useShown() ?? {};
  const isTrialLost = useStore(trial).outcome?.plan !== undefined && !tried;
  const stale = !doing && !busy && kept && kept.fingerprint !== input?.fingerprint && (
    <Notice intent="warning">
      The result sheets do not match the tables as they are now. Solve to update them.
    </Notice>
  );
  if (!input || !portfolio || !(schedule || plan)) return stale;
  const gap = plan && finishGap(portfolio, plan, input.schedule);
  return (
    <Section title="Result" hideTitle>
      {isTrialLost && (
        <Notice intent="info">The trial has no plan. This is the result for your cells.</Notice>
      )}
      {schedule ? (
        <>
          <div role="status">
            <Figures portfolio={portfolio} plan={schedule} isTrial={tried !== undefined} />
            <span>
              {plan ? `${capitalised(verdictInWords(portfolio, plan, input.guesses))}.` : "Still searching…"}
            </span>{" "}
            {doneInWords(portfolio, schedule.finish)}
            <div>{afterChangeCosts(portfolio, schedule)}</div>
          </div>
          {gap && <Remarks remarks={[{ ...gap, severity: "warning" }]} />}
          {plan?.notes?.map((note) => (
            <Note key={note}>{note}</Note>
          ))}
        </>
      ) : (
        <NoPlan portfolio={portfolio} plan={plan!} />
      )}
      {stale}
    </Section>
  );
}
