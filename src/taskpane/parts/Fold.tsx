import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { ChevronDown16Regular, ChevronRight16Regular } from "@fluentui/react-icons";
import { useState, type ReactNode } from "react";

const useStyles = makeStyles({
  section: { display: "flex", flexDirection: "column", gap: "8px", marginTop: "-4px" },
  closed: { marginBottom: "-4px" },
  title: { margin: 0, font: "inherit" },
  toggle: {
    display: "flex",
    gap: "4px",
    width: "100%",
    padding: "2px 0",
    border: "none",
    background: "none",
    color: "inherit",
    font: "inherit",
    fontWeight: tokens.fontWeightSemibold,
    textAlign: "left",
    cursor: "pointer",
    "& svg": { flexShrink: 0, marginTop: "2px" },
  },
});

interface Props {
  title: string;
  /** Holds until the user opens or closes it. */
  open?: boolean;
  children: ReactNode;
}

/** A section that closes to its title. */
export function Fold({ title, open: atFirst = false, children }: Props): ReactNode {
  const styles = useStyles();
  const [chosen, setChosen] = useState<boolean>();
  const open = chosen ?? atFirst;
  return (
    <section className={mergeClasses(styles.section, !open && styles.closed)} aria-label={title}>
      <h2 className={styles.title}>
        <button type="button" className={styles.toggle} aria-expanded={open} onClick={() => setChosen(!open)}>
          {open ? <ChevronDown16Regular /> : <ChevronRight16Regular />}
          {title}
        </button>
      </h2>
      {open && children}
    </section>
  );
}
