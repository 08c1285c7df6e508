import { makeStyles, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";

const useStyles = makeStyles({
  bar: {
    height: "4px",
    marginTop: "2px",
    marginLeft: "auto",
    borderRadius: "2px",
    backgroundColor: tokens.colorBrandForeground1,
    forcedColorAdjust: "none",
  },
});

/** Under a figure in a table: its size against the largest. */
export function Bar({ share }: { share: number }): ReactNode {
  return (
    <div
      aria-hidden
      className={useStyles().bar}
      style={{ width: `${100 * Math.max(0, Math.min(1, share))}%` }}
    />
  );
}
