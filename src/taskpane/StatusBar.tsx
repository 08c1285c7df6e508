import { Button, makeStyles, ProgressBar, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { cellEdit } from "../excel/batch";
import { notices } from "../excel/notices";
import { session } from "../excel/session";
import { activity, showFailure } from "./activity";
import { Notice } from "./parts/Notice";
import { CellLink } from "./parts/Remarks";
import { BetterPlan } from "./plan/BetterPlan";
import { AppliedNotice } from "./revising/PutBack";
import { useStore } from "./use-store";
import { following } from "./what-if/following";

const useStyles = makeStyles({
  bar: {
    display: "grid",
    gap: "8px",
    padding: "8px 16px",
    borderTop: `1px solid ${tokens.colorNeutralStroke2}`,
    ":empty": { padding: 0, borderTop: "none" },
  },
  line: {
    display: "flex",
    alignItems: "center",
    justifyContent: "space-between",
    gap: "8px",
    minHeight: "32px",
  },
});

/** What is under way and what went wrong, in view on every tab. */
export function StatusBar(): ReactNode {
  const styles = useStyles();
  const { input, failure: unread } = useStore(session);
  const updating = useStore(following).busy ? "Updating the plan…" : undefined;
  const {
    doing = input || unread ? updating : "Reading the workbook…",
    done,
    stop,
    failure,
    place,
  } = useStore(activity);
  const { waiting } = useStore(cellEdit);
  const { all } = useStore(notices);
  return (
    <footer className={styles.bar} aria-live="polite">
      {all.map(({ id, intent, text, action }) => (
        <Notice
          key={id}
          intent={intent}
          action={action && { label: action.label, run: () => void action.run().catch(showFailure) }}
        >
          {text}
        </Notice>
      ))}
      <AppliedNotice />
      <BetterPlan />
      {waiting && (
        <Notice intent="warning">Waiting for you to finish editing a cell: press Enter or Esc.</Notice>
      )}
      {unread && (
        <Notice intent="error" action={{ label: "Try again", run: () => session.refreshQuietly() }}>
          {unread}
        </Notice>
      )}
      {failure && failure !== unread && (
        <Notice
          intent="error"
          action={{ label: "Dismiss", run: () => activity.update({ failure: undefined }) }}
        >
          {failure} {place?.cell && <CellLink place={place}>Go to the cell</CellLink>}
        </Notice>
      )}
      {doing && (
        <>
          <ProgressBar value={done} aria-label={doing} aria-live="off" />
          <div className={styles.line}>
            {doing}
            {stop && <Button onClick={stop}>Stop</Button>}
          </div>
        </>
      )}
    </footer>
  );
}
