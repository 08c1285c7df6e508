import { makeStyles, mergeClasses } from "@fluentui/react-components";
import type { ReactNode } from "react";

const useStyles = makeStyles({
  row: {
    display: "flex",
    gap: "8px",
    alignItems: "end",
    "& > *": { minWidth: 0, flexGrow: 1, flexBasis: 0 },
    "& > button": { flexBasis: "auto" },
    "& > div + button": { flexGrow: 0 },
    "& .fui-Select, & .fui-Input": { minWidth: 0 },
    "& .fui-Input__contentAfter": { whiteSpace: "nowrap" },
    "& select": { minWidth: 0, width: "100%", textOverflow: "ellipsis" },
  },
  top: { alignItems: "start" },
});

interface Props {
  onSubmit?: () => void;
  /** For fields that may grow a message underneath. */
  top?: boolean;
  children: ReactNode;
}

/** Controls side by side. With `onSubmit` it is a form, so that Enter works. */
export function Row({ onSubmit, top, children }: Props): ReactNode {
  const styles = useStyles();
  return (
    <form
      className={mergeClasses(styles.row, top && styles.top)}
      onSubmit={(event) => {
        event.preventDefault();
        onSubmit?.();
      }}
    >
      {children}
    </form>
  );
}
