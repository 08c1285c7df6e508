import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import type { Periods } from "../../analysis/spans";
import type { Steer } from "../../analysis/steering";
import { withChoice } from "../../analysis/words";
import type { Calendar } from "../../model/portfolio";
import { capitalised } from "../../model/words";
import { whenInWords } from "../parts/ProjectChanges";
import type { ProjectRow } from "./rows";
import { Timeline } from "./Timeline";
import { SUPPORT } from "./views";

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

const STEERS: Partial<Record<Steer["kind"], string>> = {
  in: "Forced in",
  out: "Forced out",
  pin: "Pinned",
  free: "Made optional",
};

interface Props {
  row: ProjectRow;
  calendar: Calendar;
  /** The periods that the timeline shows. Absent where there is none. */
  timeline?: Periods;
  hasPlan: boolean;
  value?: string;
  /** What the trial says of it. */
  steer?: Steer["kind"];
  onToggle: () => void;
  /** What opens under it; absent while it is closed. */
  children?: ReactNode;
}

export function ProjectItem({
  row,
  calendar,
  timeline,
  hasPlan,
  value,
  steer,
  onToggle,
  children,
}: Props): ReactNode {
  const styles = useStyles();
  const { name, status, planned, change, support } = row;
  const mark = steer ? STEERS[steer] : change?.kind;
  const when = planned && (timeline ? capitalised(whenInWords(calendar, planned)) : "Funded");
  const isSaid = status === "Ruled out" || mark === "Dropped";
  const facts = [
    !steer && status,
    when ?? (hasPlan && !isSaid && "Left out"),
    support && !status && SUPPORT[support],
  ]
    .filter(Boolean)
    .join(" · ");
  return (
    <li className={styles.item}>
      <button
        type="button"
        className={mergeClasses(styles.row, hasPlan && !planned && styles.out)}
        aria-expanded={Boolean(children)}
        onClick={({ currentTarget: { parentElement } }) => {
          onToggle();
          requestAnimationFrame(() => parentElement?.scrollIntoView({ block: "nearest" }));
        }}
      >
        <span>{withChoice(name, planned ?? { amount: row.appraisal.amount })}</span>{" "}
        <span className={mergeClasses(styles.small, styles.figure)}>{value}</span>{" "}
        <span className={mergeClasses(styles.small, styles.note)}>
          {mark && <b className={styles.change}>{mark}</b>}
          {mark && facts && " · "}
          {facts}
        </span>
        {timeline && (
          <Timeline periods={timeline} span={planned} mandatory={status !== undefined} was={change?.was} />
        )}
      </button>
      {children && <div className={styles.details}>{children}</div>}
    </li>
  );
}
