import { Caption1, makeStyles, Subtitle2, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";

const useStyles = makeStyles({
  section: { display: "flex", flexDirection: "column", gap: "8px" },
  title: { margin: 0 },
  note: {
    color: tokens.colorNeutralForeground3,
    textAlign: "inherit",
    "& .fui-Link": { fontSize: "inherit" },
  },
});

interface Props {
  title: string;
  /** For a section that speaks for itself. A screen reader still gives the title. */
  hideTitle?: boolean;
  children: ReactNode;
}

export function Section({ title, hideTitle, children }: Props): ReactNode {
  const styles = useStyles();
  return (
    <section className={styles.section} aria-label={title}>
      {!hideTitle && (
        <Subtitle2 as="h2" className={styles.title}>
          {title}
        </Subtitle2>
      )}
      {children}
    </section>
  );
}

/** Small print. */
export function Note({ children }: { children: ReactNode }): ReactNode {
  return (
    <Caption1 block className={useStyles().note}>
      {children}
    </Caption1>
  );
}
