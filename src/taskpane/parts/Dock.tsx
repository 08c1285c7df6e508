import { Body1Strong, Button, makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { ChevronDown16Regular, ChevronUp16Regular } from "@fluentui/react-icons";
import { useState, type ReactNode, type Ref } from "react";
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
  head: { display: "flex", alignItems: "center", justifyContent: "space-between" },
  title: {
    margin: 0,
    display: "-webkit-box",
    WebkitBoxOrient: "vertical",
    WebkitLineClamp: 3,
    overflow: "hidden",
  },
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
  /** For what must be read before anything else is done, and so cannot be hidden. */
  tall?: boolean;
  ref?: Ref<HTMLElement>;
  children: ReactNode;
}

/** Something that awaits a decision, at the foot of every tab. Its buttons stay in view however much it says. */
export function Dock({ title, buttons, tall, ref, children }: Props): ReactNode {
  const styles = useStyles();
  const [open, setOpen] = useState(true);
  const label = open ? "Hide the details" : "Show the details";
  return (
    <section ref={ref} tabIndex={-1} className={styles.dock} aria-label={title}>
      <div className={styles.head}>
        <Body1Strong as="h2" className={styles.title}>
          {title}
        </Body1Strong>
        {!tall && (
          <Button
            size="small"
            appearance="subtle"
            icon={open ? <ChevronDown16Regular /> : <ChevronUp16Regular />}
            aria-label={label}
            title={label}
            onClick={() => setOpen(!open)}
          />
        )}
      </div>
      {open && (
        <div
          className={mergeClasses(styles.body, tall && styles.tall)}
          tabIndex={0}
          role="group"
          aria-label={`${title}: details`}
        >
          {children}
        </div>
      )}
      <Row>{buttons}</Row>
    </section>
  );
}
