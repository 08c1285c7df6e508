import { Button, makeStyles, ToggleButton } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { isSound } from "../../excel/input";
import { session } from "../../excel/session";
import { activity } from "../activity";
import { useStore } from "../use-store";
import { Advanced } from "./Advanced";
import { faultsIn, overrides, settingsOf } from "./overrides";
import { solveWorkbook } from "./search";
import { Settings } from "./Settings";

const PANELS = { Settings, Advanced };
type Panel = keyof typeof PANELS;

const useStyles = makeStyles({
  stack: { display: "flex", flexDirection: "column", gap: "8px" },
  bar: { display: "flex", gap: "6px" },
  solve: { flexGrow: 1, minWidth: 0 },
  toggle: { minWidth: 0, paddingInline: "8px", fontWeight: "normal" },
});

/** Solve, and beside it the buttons that open what it is run with. */
export function SolveBar(): ReactNode {
  const styles = useStyles();
  const { input } = useStore(session);
  const { doing } = useStore(activity);
  const typed = useStore(overrides);
  const [chosen, setChosen] = useState<Panel>();
  if (!input || input.tables.length === 0) return null;
  const isMistyped = Object.keys(faultsIn(typed)).length > 0;
  // What stops Solve must stay in sight.
  const open = isMistyped ? "Advanced" : chosen;
  const Open = open && PANELS[open];
  return (
    <div className={styles.stack}>
      <div className={styles.bar}>
        <Button
          data-solve
          className={styles.solve}
          appearance="primary"
          disabledFocusable={!isSound(input) || isMistyped || !!doing}
          onClick={() => void solveWorkbook(settingsOf(typed))}
        >
          Solve
        </Button>
        {(Object.keys(PANELS) as Panel[]).map((panel) => (
          <ToggleButton
            key={panel}
            className={styles.toggle}
            checked={open === panel}
            onClick={() => setChosen(open === panel ? undefined : panel)}
          >
            {panel}
          </ToggleButton>
        ))}
      </div>
      {Open && <Open />}
    </div>
  );
}
