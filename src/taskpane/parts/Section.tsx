import { Caption1, makeStyles, Subtitle2, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";

const useStyles = makeStyles({
  section: { display: "flex", flexDirection: "column", gap: "8px" },
  title: { margin: 0 },
  note: { color: tokens.colorNeutralForeground3 },
});

export function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const styles = useStyles();
  return (
    <section className={styles.section} aria-label={title}>
      <Subtitle2 as="h2" className={styles.title}>
        {title}
      </Subtitle2>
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
