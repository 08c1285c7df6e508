import { Button, makeStyles } from "@fluentui/react-components";
import { Dismiss12Regular } from "@fluentui/react-icons";
import type { ReactNode } from "react";
import { steerInWords } from "../../analysis/steering";
import { hasSchedule } from "../../model/plan";
import { activity } from "../activity";
import { Dock } from "../parts/Dock";
import { propose } from "../revising/revising";
import { useStore } from "../use-store";
import { OutcomeView } from "../what-if/OutcomeView";
import { dropTrial, trial, unsteer } from "./trial";

const useStyles = makeStyles({
  list: { margin: 0, padding: 0, listStyleType: "none" },
  steer: { display: "flex", alignItems: "center", justifyContent: "space-between" },
});

/** What is being tried, and what it costs and displaces. */
export function TrialDock(): ReactNode {
  const styles = useStyles();
  const { input, steering, outcome } = useStore(trial);
  const busy = useStore(activity).doing !== undefined;
  if (!input || !outcome) return null;
  const { plan } = outcome;
  return (
    <Dock
      title="Trial"
      buttons={
        <>
          <Button
            appearance="primary"
            disabledFocusable={busy || !plan || !hasSchedule(plan)}
            onClick={() => void propose({ kind: "steer", steering, plan }, input)}
          >
            Apply to my cells…
          </Button>
          <Button disabledFocusable={busy} onClick={dropTrial}>
            Drop
          </Button>
        </>
      }
    >
      <ul className={styles.list} aria-label="What is tried">
        {steering.map((steer) => {
          const words = steerInWords(input.portfolio, steer);
          return (
            <li key={words} className={styles.steer}>
              {words}
              <Button
                size="small"
                appearance="subtle"
                icon={<Dismiss12Regular />}
                aria-label={`Drop ${words}`}
                title="Drop this"
                onClick={() => unsteer(steer)}
              />
            </li>
          );
        })}
      </ul>
      <OutcomeView outcome={outcome} brief />
    </Dock>
  );
}
