import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { CSSProperties, ReactNode } from "react";
import type { Periods } from "../../analysis/spans";
import type { Span } from "../../model/plan";

/** More periods than this are too narrow to rule. */
const MAX_RULED = 16;
const FORCED = "@media (forced-colors: active)";

const useStyles = makeStyles({
  track: { position: "relative", display: "flex", gap: "1px", height: "10px", forcedColorAdjust: "none" },
  period: {
    flexGrow: 1,
    backgroundColor: tokens.colorNeutralStroke3,
    [FORCED]: { backgroundColor: "Canvas", borderBottom: "1px solid CanvasText" },
  },
  bar: { position: "absolute", insetBlock: 0, minWidth: "3px", boxSizing: "border-box", borderRadius: "2px" },
  funded: { backgroundColor: tokens.colorBrandForeground1, [FORCED]: { backgroundColor: "Highlight" } },
  mandatory: { backgroundColor: tokens.colorNeutralForeground3, [FORCED]: { backgroundColor: "CanvasText" } },
  was: { border: `1px dashed ${tokens.colorNeutralForeground1}` },
});

interface Props {
  periods: Periods;
  span?: Span;
  mandatory: boolean;
  /** Where the project was before, drawn as an outline. */
  was?: Span;
}

/** When a project runs. The row says the same in words. */
export function Timeline({ periods: { first, last }, span, mandatory, was }: Props): ReactNode {
  const periods = last - first + 1;
  const styles = useStyles();
  const at = ({ start, finish }: Span): CSSProperties => ({
    left: `min(${(100 * Math.max(0, start - first)) / periods}%, 100% - 3px)`,
    width: `${(100 * (Math.min(finish, last) - Math.max(first, start) + 1)) / periods}%`,
  });
  return (
    <span className={styles.track} aria-hidden>
      {Array.from({ length: periods > MAX_RULED ? 1 : periods }, (_, t) => (
        <span key={t} className={styles.period} />
      ))}
      {span && (
        <span
          className={mergeClasses(styles.bar, mandatory ? styles.mandatory : styles.funded)}
          style={at(span)}
        />
      )}
      {was && (was.start !== span?.start || was.finish !== span.finish) && (
        <span className={mergeClasses(styles.bar, styles.was)} style={at(was)} />
      )}
    </span>
  );
}
