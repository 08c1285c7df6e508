import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { decimalsFor } from "../../report/look";
import { figureInWords } from "../../report/wording";
import type { Words } from "../figures";

const WIDTH = 288;
const MARGIN = { top: 8, right: 8, bottom: 20 };
const CHARACTER_WIDTH = 6.5;

const useStyles = makeStyles({
  plot: {
    width: "100%",
    maxWidth: "420px",
    color: tokens.colorBrandForeground1,
    "& text": { fill: tokens.colorNeutralForeground3, fontSize: "11px" },
    "& .guide": { stroke: tokens.colorNeutralForeground1, strokeWidth: 1.5, strokeDasharray: "4 3" },
    "@media (forced-colors: active)": {
      color: "Highlight",
      "& text": { fill: "CanvasText" },
      "& .guide": { stroke: "CanvasText" },
    },
  },
  axes: {
    fill: "none",
    stroke: tokens.colorNeutralStroke1,
    "@media (forced-colors: active)": { stroke: "CanvasText" },
  },
});

export interface Scale {
  title: string;
  min: number;
  max: number;
  /** For the labels at its ends. */
  inWords?: Words;
}

interface Props {
  /** What the plot shows, for a screen reader. */
  label: string;
  x: Scale;
  y: Omit<Scale, "title"> & { unit?: string };
  /** Set where the marks are options to choose from. */
  role?: "img" | "radiogroup";
  height?: number;
  /** Draws the marks, in `currentColor` or as a dashed `guide`, given where a point falls. */
  children: (at: (x: number, y: number) => [number, number]) => ReactNode;
}

/** A pair of axes, labelled at their ends. */
export function Plot({ label, x, y, role = "img", height = 132, children }: Props): ReactNode {
  const styles = useStyles();
  const [low, high] = [y.min, y.max].map(
    (end) => y.inWords?.(end) ?? figureInWords(end, decimalsFor([y.min, y.max])) + (y.unit ?? ""),
  );
  const left = 8 + CHARACTER_WIDTH * Math.max(low.length, high.length);
  const [right, top, bottom] = [WIDTH - MARGIN.right, MARGIN.top, height - MARGIN.bottom];
  const share = (value: number, { min, max }: Props["y"]): number =>
    max > min ? (value - min) / (max - min) : 1;
  const at = (across: number, up: number): [number, number] => [
    left + share(across, x) * (right - left),
    bottom - 4 - share(up, y) * (bottom - 4 - top),
  ];
  return (
    <svg className={styles.plot} viewBox={`0 0 ${WIDTH} ${height}`} role={role} aria-label={label}>
      <path className={styles.axes} d={`M${left},${top}V${bottom}H${right}`} />
      <text x={left - 6} y={top + 4} textAnchor="end">
        {high}
      </text>
      {low !== high && (
        <text x={left - 6} y={bottom} textAnchor="end">
          {low}
        </text>
      )}
      <text x={left} y={height - 4}>
        {x.inWords?.(x.min) ?? figureInWords(x.min)}
      </text>
      <text x={(left + right) / 2} y={height - 4} textAnchor="middle">
        {x.title}
      </text>
      <text x={right} y={height - 4} textAnchor="end">
        {x.inWords?.(x.max) ?? figureInWords(x.max, Number.isInteger(x.max) ? 0 : 1)}
      </text>
      {children(at)}
    </svg>
  );
}
