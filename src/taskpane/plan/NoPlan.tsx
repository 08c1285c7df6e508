import type { ReactNode } from "react";
import { session } from "../../excel/session";
import type { Plan } from "../../model/plan";
import type { Portfolio } from "../../model/portfolio";
import { capitalised, verdictInWords } from "../../report/wording";
import { Notice } from "../parts/Notice";
import { CellLink, Remarks, Sentence } from "../parts/Remarks";
import { Note } from "../parts/Section";
import { useStore } from "../use-store";

/** Why there is no plan, and what would allow one. `brief` gives the conflict as plain lines. */
export function NoPlan({
  portfolio,
  plan,
  brief,
}: {
  portfolio: Portfolio;
  plan: Plan;
  brief?: boolean;
}): ReactNode {
  const { conflict = [], cure = [], notes = [] } = plan;
  const guesses = useStore(session).input?.guesses;
  const limits = cure.flatMap(({ supply, periods: [period = 1] }) => {
    const place = portfolio.resources.find(({ id }) => id === supply)?.capacityPlaces?.[period - 1];
    return place ? { supply, place } : [];
  });
  return (
    <>
      <div role="status">
        {capitalised(verdictInWords(portfolio, plan, guesses))}.
        {conflict.length > 1 && " These cannot all hold:"}
      </div>
      {brief ? (
        conflict.map((remark, i) => (
          <Note key={i}>
            <Sentence remark={remark} />
          </Note>
        ))
      ) : (
        <Remarks remarks={conflict.map((remark) => ({ ...remark, severity: "warning" }))} />
      )}
      {notes.length > 0 && (
        <Notice intent={cure.length > 0 ? "success" : "info"}>
          {notes.join(" ")}
          {limits.map(({ supply, place }) => (
            <div key={supply}>
              <CellLink place={place}>Go to the limit on {supply}</CellLink>
            </div>
          ))}
        </Notice>
      )}
    </>
  );
}
