import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";

const useStyles = makeStyles({
  card: {
    display: "flex",
    flexDirection: "column",
    gap: "8px",
    padding: "10px 12px",
    border: `1px solid ${tokens.colorNeutralStroke2}`,
    borderRadius: tokens.borderRadiusMedium,
    backgroundColor: tokens.colorNeutralBackground2,
  },
  head: { display: "flex", justifyContent: "space-between", gap: "8px", marginBottom: "-6px" },
});

interface Props {
  label: string;
  /** With one, the label is shown too, in a line above the rest. */
  action?: ReactNode;
  children: ReactNode;
}

/** Things that belong together, set off from what is around them. */
export function Card({ label, action, children }: Props): ReactNode {
  const styles = useStyles();
  return (
    <div role="group" aria-label={label} className={styles.card}>
      {action && (
        <div className={styles.head}>
          <b>{label}</b>
          {action}
        </div>
      )}
      {children}
    </div>
  );
}
