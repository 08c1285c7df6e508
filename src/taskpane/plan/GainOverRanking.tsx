import { useMemo, type ReactNode } from "react";
import {
  gainInWords,
  gainOverRanking,
  swapsInWords,
  whyNoRanking,
  type RankingGain,
  type Swap,
} from "../../analysis/ranking/gain";
import { valueName, withChoice } from "../../analysis/words";
import { namesIn } from "../../model/names";
import type { Plan } from "../../model/plan";
import type { Portfolio } from "../../model/portfolio";
import { taskCount } from "../../model/size";
import { wordsFor } from "../figures";
import { Figures } from "../parts/Figures";
import { Fold } from "../parts/Fold";
import { Note } from "../parts/Section";
import { useShown } from "../trial/use-shown";

/** With more tasks than this, ranking would hold up the pane, and so waits until it is asked for. */
const MAX_TASKS_AT_ONCE = 200;

const SWAPS: Record<Swap["change"], string> = {
  added: "Funded here, not by the ranking",
  dropped: "Funded by the ranking, not here",
  altered: "Another option or amount",
  moved: "Other dates",
};

interface Props {
  portfolio: Portfolio;
  plan: Plan;
}

function Swaps({ portfolio, plan, known }: Props & { known?: RankingGain }): ReactNode {
  const found = useMemo(() => known ?? gainOverRanking(portfolio, plan), [portfolio, plan, known]);
  if (!found) return <div>Funding down the ranked list found no way to meet all the rules.</div>;
  const [objective] = portfolio.objectives;
  const inWords = wordsFor(portfolio, objective, [found.gain, ...found.swaps.map(({ gain }) => gain)]);
  const signed = (gain: number): string => `${gain > 0 ? "+" : ""}${inWords(gain)}`;
  const nameOf = namesIn(portfolio);
  return (
    <>
      <div>
        {gainInWords(portfolio, found)} {swapsInWords(found)}
      </div>
      {found.swaps.length > 0 && (
        <Figures
          label="Swaps against the ranking"
          headers={["Project", valueName(portfolio, objective)]}
          rows={[
            ...found.swaps.map(({ id, change, planned, gain }) => [
              <>
                {withChoice(nameOf(id), planned)}
                <Note>{SWAPS[change]}</Note>
              </>,
              signed(gain),
            ]),
            ...(found.other === 0 ? [] : [["Synergies and change costs", signed(found.other)]]),
          ]}
        />
      )}
    </>
  );
}

/** What the plan gains over funding down a list ranked by value for money, and the swaps that make the gain. */
export function GainOverRanking(): ReactNode {
  const { portfolio, schedule, plan } = useShown() ?? {};
  const known = useMemo(() => {
    return portfolio && schedule && plan && taskCount(portfolio) <= MAX_TASKS_AT_ONCE
      ? gainOverRanking(portfolio, plan)
      : undefined;
  }, [portfolio, schedule, plan]);
  if (!portfolio || !schedule || whyNoRanking(portfolio)) return null;
  const inWords = wordsFor(portfolio, portfolio.objectives[0]);
  // A list that cannot meet the rules has no figure to gain over.
  const gain = known && (known.gain !== 0 ? inWords(known.gain) : !known.ranked.borrowed && "none");
  return (
    <Fold title={`Gain over ranking${gain ? `: ${gain}` : ""}`}>
      {plan && <Swaps portfolio={portfolio} plan={plan} known={known} />}
    </Fold>
  );
}
