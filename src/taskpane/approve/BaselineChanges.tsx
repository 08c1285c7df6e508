import { useMemo, type ReactNode } from "react";
import { baselineChangeInWords, changesFromBaseline, hasBaseline } from "../../analysis/baseline";
import { namesIn } from "../../model/names";
import { counted } from "../../model/words";
import { Fold } from "../parts/Fold";
import { ProjectList } from "../parts/ProjectChanges";
import { useShown } from "../trial/use-shown";

/** How the plan that is shown departs from the approved one. */
export function BaselineChanges(): ReactNode {
  const { portfolio, schedule } = useShown() ?? {};
  const changes = useMemo(
    () => portfolio && schedule && hasBaseline(portfolio) && changesFromBaseline(portfolio, schedule),
    [portfolio, schedule],
  );
  if (!changes || !portfolio) return null;
  if (changes.length === 0) return <div>No change to the approved plan.</div>;
  const nameOf = namesIn(portfolio);
  return (
    <Fold title={`${counted(changes.length, "change")} to the approved plan`} open>
      <ProjectList
        label="Changes to the approved plan"
        lines={changes.map((change) => [nameOf(change.id), baselineChangeInWords(portfolio, change)])}
      />
    </Fold>
  );
}
