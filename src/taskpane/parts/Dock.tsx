import { Body1Strong, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { ReactNode, Ref } from "react";
import { Row } from "./Row";

const useStyles = makeStyles({
  dock: {
    display: "flex",
    flexDirection: "column",
    gap: "6px",
    padding: "8px 16px 10px",
    borderTop: `2px solid ${tokens.colorBrandStroke1}`,
    backgroundColor: tokens.colorNeutralBackground2,
    outlineStyle: "none",
  },
  title: { margin: 0 },
  body: {
    display: "grid",
    gap: "6px",
    maxHeight: "30vh",
    margin: "0 -16px",
    padding: "0 16px",
    overflowY: "auto",
    position: "relative",
    outlineOffset: "-2px",
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
  },
  tall: { maxHeight: "55vh" },
});

interface Props {
  title: string;
  buttons: ReactNode;
  /** For what must be read before anything else is done. */
  tall?: boolean;
  ref?: Ref<HTMLElement>;
  children: ReactNode;
}

/** Something that awaits a decision, at the foot of every tab. Its buttons stay in view however much it says. */
export function Dock({ title, buttons, tall, ref, children }: Props): ReactNode {
  const styles = useStyles();
  return (
    <section ref={ref} tabIndex={-1} className={styles.dock} aria-label={title}>
      <Body1Strong as="h2" className={styles.title}>
        {title}
      </Body1Strong>
      <div
        className={mergeClasses(styles.body, tall && styles.tall)}
        tabIndex={0}
        role="group"
        aria-label={`${title}: details`}
      >
        {children}
      </div>
      <Row>{buttons}</Row>
    </section>
  );
}
