import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { More, useFirst } from "./More";

const useStyles = makeStyles({
  table: {
    width: "100%",
    borderCollapse: "collapse",
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    fontVariantNumeric: "tabular-nums",
    "& th, & td": { padding: "4px 0 4px 8px", textAlign: "right", verticalAlign: "top" },
    "& td": { overflowWrap: "break-word" },
    "& th": { fontWeight: tokens.fontWeightSemibold },
    "& tbody th": { fontWeight: tokens.fontWeightRegular },
    "& th:first-child": { paddingLeft: 0, textAlign: "left" },
    "& tr": { borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
  },
  even: { tableLayout: "fixed" },
});

interface Props {
  label: string;
  headers: readonly string[];
  /** The first cell of each names it. */
  rows: readonly (readonly ReactNode[])[];
  /** Makes the columns equally wide, so that tables under one another line up. */
  even?: boolean;
}

export function Figures({ label, headers, rows, even }: Props): ReactNode {
  const styles = useStyles();
  const [shown, more] = useFirst(rows, 9);
  return (
    <>
      <table className={mergeClasses(styles.table, even && styles.even)} aria-label={label}>
        <thead>
          <tr>
            {headers.map((header, j) => (
              <th key={j} scope="col">
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {shown.map(([name, ...cells], i) => (
            <tr key={i}>
              <th scope="row">{name}</th>
              {cells.map((cell, j) => (
                <td key={j}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      <More {...more} />
    </>
  );
}
