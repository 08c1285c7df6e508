import { useMemo, type ReactNode } from "react";
import { reasonsInVoice } from "../../analysis/left-out";
import type { Appraisals } from "../../analysis/ranking/appraisal";
import { byName } from "../../analysis/voice";
import { withChoice } from "../../analysis/words";
import { session } from "../../excel/session";
import { moneyInWords, spendUnitOf } from "../../model/money";
import { isTooLargeToSearch } from "../../model/size";
import { capitalised, figureInWords } from "../../model/words";
import { Card } from "../parts/Card";
import { CellLink } from "../parts/Remarks";
import { Note } from "../parts/Section";
import type { Shown } from "../trial/use-shown";
import { useStore } from "../use-store";
import type { ProjectRow } from "./rows";
import { SteerButtons } from "./Steer";
import { WhyAnswer } from "./Why";

interface Props {
  shown: Shown;
  appraisals: Appraisals;
  row: ProjectRow;
}

function factsOf({ shown, appraisals, row: { appraisal, planned } }: Props): string[] {
  const { cost, index, rank } = appraisal;
  const { irr, payback } = appraisals.returns(appraisal);
  const facts = [
    cost !== 0 &&
      withChoice(`cost ${moneyInWords(cost, spendUnitOf(shown.portfolio))}`, planned ? {} : appraisal),
    index !== null && `profitability index ${figureInWords(index, 2)}`,
    irr !== null && `IRR ${figureInWords(100 * irr, 0)}%`,
    payback !== null && `payback ${figureInWords(payback, 1)} years`,
    rank !== null && `rank ${rank}`,
  ];
  return facts.filter((fact) => fact !== false);
}

/** What opens under a project in the list. */
export function ProjectDetails(props: Props): ReactNode {
  const { portfolio, schedule } = props.shown;
  const { id, name, records, status } = props.row;
  const own = useStore(session).input?.portfolio;
  const reason = useMemo(
    () =>
      schedule &&
      status !== "Ruled out" &&
      !isTooLargeToSearch(portfolio) &&
      reasonsInVoice(byName(portfolio), portfolio, schedule, [{ id }]).get(id),
    [portfolio, schedule, id, status],
  );
  const { row, status: cell } = records[0].places ?? {};
  const place = row ?? cell;
  const facts = factsOf(props).join(", ");
  return (
    <Card label={name}>
      <Note>
        {place ? <CellLink place={place}>{id}</CellLink> : id}
        {facts && ` · ${capitalised(facts)}.`} {reason && `Left out because ${reason}.`}
      </Note>
      {own && <SteerButtons portfolio={own} id={id} />}
      <WhyAnswer records={records} />
    </Card>
  );
}
