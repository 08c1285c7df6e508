import { Field, Link, makeStyles, Select } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { figureName } from "../../analysis/words";
import { isSound } from "../../excel/input";
import { session } from "../../excel/session";
import { choiceOf, withChoice, withPreference } from "../../model/compromise";
import type { Objective } from "../../model/portfolio";
import { differencesInWords } from "../../report/front-differences";
import { counted } from "../../report/wording";
import { activity } from "../activity";
import { Note, Section } from "../parts/Section";
import { useStore } from "../use-store";
import { FrontPlot } from "./FrontPlot";
import { Weights } from "./Weights";
import { pick, picking, WRITING } from "./picking";

const useStyles = makeStyles({ list: { margin: "4px 0", paddingLeft: "18px" } });

/** The front of the present plan. Choosing a point or moving a weight takes another of its plans, without a solve. */
export function TradeOffs(): ReactNode {
  const styles = useStyles();
  const { input, plan: made } = useStore(session);
  const { pending, before } = useStore(picking);
  const { doing } = useStore(activity);
  const [wanted, setWanted] = useState<Objective>();
  if (!isSound(input) || (doing && doing !== WRITING)) return null;
  const { portfolio, fingerprint } = input;
  const plan = pending?.input.fingerprint === fingerprint ? pending.plan : made;
  const choice = plan && choiceOf(portfolio, plan);
  if (!plan || !choice) return null;
  const { front, chosen, recommended, preference } = choice;
  if (front.length === 1)
    return (
      <Section title="Trade-offs">
        <Note>One plan was best on every objective, so there is nothing to trade.</Note>
      </Section>
    );

  const [first, ...others] = portfolio.objectives;
  const across = others.find((objective) => objective === wanted) ?? others[0];
  const choose = (index: number): void => pick(input, withChoice(plan, index));
  const earlier =
    before?.fingerprint === fingerprint ? (choiceOf(portfolio, before.plan)?.chosen ?? chosen) : chosen;
  return (
    <Section title="Trade-offs">
      <Note>
        The efficient frontier: {figureName(first)} of {counted(front.length, "plan")}. Choose a point to put
        its plan on the result sheets. The ring marks the recommended one.
      </Note>
      {others.length > 1 && (
        <Field label="Plot against" orientation="horizontal">
          <Select value={across} onChange={(_, { value }) => setWanted(value as Objective)}>
            {others.map((objective) => (
              <option key={objective}>{objective}</option>
            ))}
          </Select>
        </Field>
      )}
      <FrontPlot portfolio={portfolio} across={across} choice={choice} onChoose={choose} />
      <Weights
        objectives={portfolio.objectives}
        preference={preference}
        onChange={(changed) => pick(input, withPreference(portfolio, plan, changed))}
      />
      <Note>
        The more compensation, the more a plan is judged by its weakest objective, and the less by the
        weights.
      </Note>
      <div role="status">
        <b>Plan {chosen + 1}</b>
        {chosen === recommended && ", recommended"}
        {earlier !== chosen && (
          <>
            . Compared with plan {earlier + 1}:
            <ul className={styles.list} aria-label="Differences">
              {differencesInWords(portfolio, front[earlier], front[chosen]).map((line) => (
                <li key={line}>{line}</li>
              ))}
            </ul>
          </>
        )}
      </div>
      {earlier !== chosen && (
        <Link onClick={() => pick(input, before!.plan)}>Go back to plan {earlier + 1}</Link>
      )}
      {chosen !== recommended && earlier !== recommended && (
        <Link onClick={() => choose(recommended)}>Take the recommended plan</Link>
      )}
    </Section>
  );
}
