import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { withChoice } from "../../analysis/words";
import type { Portfolio } from "../../model/portfolio";
import { capitalised, figureInWords } from "../../model/words";
import { whenInWords } from "../parts/ProjectChanges";
import { statusOf, type ProjectRow } from "./rows";
import { Timeline } from "./Timeline";

/** The right-hand column, which the axis above the list shares. */
export const TIMELINE_WIDTH = "36%";

const useStyles = makeStyles({
  item: { borderTop: `1px solid ${tokens.colorNeutralStroke2}` },
  row: {
    display: "grid",
    gridTemplateColumns: `minmax(0, 1fr) ${TIMELINE_WIDTH}`,
    alignItems: "center",
    columnGap: "8px",
    width: "100%",
    padding: "5px 0",
    border: "none",
    background: "none",
    color: "inherit",
    font: "inherit",
    textAlign: "left",
    cursor: "pointer",
    ":hover": { backgroundColor: tokens.colorNeutralBackground1Hover },
  },
  out: { color: tokens.colorNeutralForeground3 },
  small: { fontSize: tokens.fontSizeBase200, lineHeight: tokens.lineHeightBase200 },
  note: { color: tokens.colorNeutralForeground3 },
  figure: { textAlign: "right", fontVariantNumeric: "tabular-nums" },
  change: { color: tokens.colorBrandForeground2 },
  details: { paddingBottom: "8px" },
});

interface Props {
  portfolio: Portfolio;
  row: ProjectRow;
  /** How many the timeline shows. */
  periods: number;
  onToggle: () => void;
  /** What opens under it; absent while it is closed. */
  children?: ReactNode;
}

export function ProjectItem({ portfolio, row, periods, onToggle, children }: Props): ReactNode {
  const styles = useStyles();
  const { project, planned, npv, change, was } = row;
  const { id, name = id } = project;
  const when = planned && (periods > 1 ? capitalised(whenInWords(portfolio.calendar, planned)) : "Funded");
  const facts = [statusOf(project), when ?? (project.status !== "never" && "Left out")].filter(Boolean);
  return (
    <li className={styles.item}>
      <button
        type="button"
        className={mergeClasses(styles.row, !planned && styles.out)}
        aria-expanded={Boolean(children)}
        onClick={onToggle}
      >
        <span>{withChoice(name || id, planned)}</span>{" "}
        <span className={mergeClasses(styles.small, styles.figure)}>{npv ? figureInWords(npv) : ""}</span>{" "}
        <span className={mergeClasses(styles.small, styles.note)}>
          {change && <b className={styles.change}>{change} · </b>}
          {facts.join(" · ")}
        </span>
        {periods > 1 && (
          <Timeline
            periods={periods}
            span={planned}
            mandatory={project.status === "must"}
            was={change && was}
          />
        )}
      </button>
      {children && <div className={styles.details}>{children}</div>}
    </li>
  );
}
