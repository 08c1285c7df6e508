import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { useEffect, useRef, type ReactNode } from "react";
import type { Preview } from "../../excel/revisions";
import { counted } from "../../model/words";
import { addressOf, changeInWords } from "../../revise/revision";
import { cellAddress } from "../../tables/grid/address";
import { activity } from "../activity";
import { Dock } from "../parts/Dock";
import { More, useFirst } from "../parts/More";
import { Notice } from "../parts/Notice";
import { RangeLink } from "../parts/Remarks";
import { useStore } from "../use-store";
import { agree, cancel } from "./revising";

const useStyles = makeStyles({
  list: { margin: 0, padding: 0, listStyleType: "none" },
  cell: { padding: "3px 0", borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
  line: { display: "flex", justifyContent: "space-between", gap: "8px" },
  address: { flexShrink: 0, maxWidth: "50%", "& *": { fontSize: "inherit" } },
});

/** Each cell that would be typed in, with what it holds and would hold. Those that would lose a formula come first. */
export function PreviewDock({ preview }: { preview: Preview }): ReactNode {
  const styles = useStyles();
  const busy = useStore(activity).doing !== undefined;
  const { title, changes, notes } = preview;
  const formulas = changes.filter(({ wasFormula }) => wasFormula);
  const [shown, more] = useFirst([...formulas, ...changes.filter(({ wasFormula }) => !wasFormula)], 20);
  const dock = useRef<HTMLElement>(null);
  useEffect(() => {
    const opener = document.activeElement as HTMLElement | null;
    dock.current?.focus();
    return () => opener?.focus();
  }, []);
  return (
    <Dock
      ref={dock}
      title={title}
      tall
      buttons={
        <>
          <Button
            appearance="primary"
            disabledFocusable={busy}
            // The second click of a double click is no agreement.
            onClick={({ detail }: { detail: number }) => detail < 2 && void agree(preview)}
          >
            {changes.length > 0 ? `Change ${counted(changes.length, "cell")}` : "Continue"}
          </Button>
          <Button disabledFocusable={busy} onClick={cancel}>
            Cancel
          </Button>
        </>
      }
    >
      <div>
        {changes.length > 0
          ? "No cell has been changed yet. You can put them back afterwards."
          : "Your cells say so already, so none would change."}
      </div>
      {formulas.length > 0 && (
        <Notice intent="warning">This replaces {counted(formulas.length, "formula")} of yours.</Notice>
      )}
      {notes.map((note) => (
        <div key={note}>{note}</div>
      ))}
      <ul className={styles.list} aria-label="Cells to change">
        {shown.map((change) => (
          <li key={addressOf(change)} className={styles.cell}>
            <div>{change.about}</div>
            <div className={styles.line}>
              <b>{changeInWords(change)}</b>
              <span className={styles.address}>
                <RangeLink sheet={change.sheet} address={cellAddress(change.row, change.column)}>
                  {addressOf(change)}
                </RangeLink>
              </span>
            </div>
          </li>
        ))}
      </ul>
      <More {...more} />
    </Dock>
  );
}
