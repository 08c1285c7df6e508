import { Body1Strong, ProgressBar } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { hedged } from "../../analysis/better-plan";
import { difference } from "../../analysis/changes";
import { figureName } from "../../analysis/words";
import { session } from "../../excel/session";
import { figureOf, summedBy } from "../../model/objectives";
import type { Measures } from "../../model/plan";
import type { Objective } from "../../model/portfolio";
import { capitalised, verdictInWords } from "../../report/wording";
import { afterChangeCosts, wordsFor } from "../figures";
import { Notice } from "../parts/Notice";
import { ChangesInBrief, ProjectChanges } from "../parts/ProjectChanges";
import { Note } from "../parts/Section";
import { NoPlan } from "../plan/NoPlan";
import { useStore } from "../use-store";
import { scheduleOf, type Outcome } from "./outcome";

function Measure({
  name,
  outcome,
  after,
}: {
  name: Objective;
  outcome: Outcome;
  after: Measures;
}): ReactNode {
  const { portfolio, before, plan, certainty = plan ? "exact" : "about" } = outcome;
  const of = summedBy(name);
  // The plan before an edit of the objective has no figure for the new total.
  const isKnown = before && (of === undefined || before.totals?.[of] !== undefined);
  const [was, is] = [isKnown ? figureOf(name, before) : undefined, figureOf(name, after)];
  const change = was === undefined ? 0 : difference(was, is);
  const inWords = wordsFor(portfolio, name, [was ?? 0, is]);
  // A proof limits only the objective, and that after any change costs.
  const isBounded = name === portfolio.objectives[0] && before?.changeCosts?.cost === after.changeCosts?.cost;
  const size = hedged(
    certainty === "at least" && !isBounded ? "about" : certainty,
    inWords(Math.abs(change)),
  );
  const same = certainty === "exact" ? "The same as before." : "About the same as before.";
  return (
    <div>
      <Body1Strong>
        {figureName(name)} {inWords(is)}.
      </Body1Strong>{" "}
      {was !== undefined &&
        (change === 0 ? same : `${change > 0 ? "Up" : "Down"} ${size} from ${inWords(was)}.`)}
    </div>
  );
}

/** A new plan against the one before. `brief` names the projects that change, without their dates. */
export function OutcomeView({ outcome, brief }: { outcome: Outcome; brief?: boolean }): ReactNode {
  const { portfolio, before, plan, failure } = outcome;
  const after = scheduleOf(outcome);
  const guesses = useStore(session).input?.guesses;
  const searching = !plan && !failure;
  const measures = new Set<Objective>(portfolio.objectives);
  if (after?.npv || before?.npv) measures.add("NPV");
  const Changes = brief ? ChangesInBrief : ProjectChanges;
  return (
    <>
      <div role="status" aria-busy={searching}>
        {after &&
          [...measures].map((name) => <Measure key={name} name={name} outcome={outcome} after={after} />)}
        {after && <div>{afterChangeCosts(portfolio, after)}</div>}
        {after && plan && <Note>{capitalised(verdictInWords(portfolio, plan, guesses))}.</Note>}
        {searching && <Note>{after ? "The best so far. Still searching…" : "Solving…"}</Note>}
      </div>
      {searching && <ProgressBar aria-label="Solving" />}
      {plan && !after && <NoPlan portfolio={portfolio} plan={plan} brief={brief} />}
      {failure && <Notice intent="error">{failure}</Notice>}
      {after && before && <Changes portfolio={portfolio} before={before} after={after} />}
    </>
  );
}
