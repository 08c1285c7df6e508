import { makeStyles, mergeClasses, tokens } from "@fluentui/react-components";
import { Fragment, type ReactNode } from "react";
import { More, useFirst } from "./More";

const useStyles = makeStyles({
  table: {
    width: "100%",
    borderCollapse: "collapse",
    fontSize: tokens.fontSizeBase200,
    lineHeight: tokens.lineHeightBase200,
    fontVariantNumeric: "tabular-nums",
    "& th, & td": { padding: "4px 0 4px 8px", textAlign: "right", verticalAlign: "top" },
    "& td, & thead th": { overflowWrap: "break-word" },
    "& th": { fontWeight: tokens.fontWeightSemibold },
    "& tbody th": { fontWeight: tokens.fontWeightRegular },
    "& th:first-child": { paddingLeft: 0, textAlign: "left" },
    "& tr": { borderBottom: `1px solid ${tokens.colorNeutralStroke2}` },
    "& tr[data-continued=true]": { borderBottom: "none" },
    "& td[data-under]": { padding: "0 0 4px", textAlign: "left" },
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
  /** How many rows show before "Show more". */
  first?: number;
  /** For each row, what goes under it across the whole table. */
  under?: readonly ReactNode[];
}

export function Figures({ label, headers, rows, even, first = 9, under = [] }: Props): ReactNode {
  const styles = useStyles();
  const [shown, more] = useFirst(rows, first);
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
            <Fragment key={i}>
              <tr data-continued={Boolean(under[i])}>
                <th scope="row">{name}</th>
                {cells.map((cell, j) => (
                  <td key={j}>{cell}</td>
                ))}
              </tr>
              {under[i] && (
                <tr>
                  <td data-under colSpan={headers.length}>
                    {under[i]}
                  </td>
                </tr>
              )}
            </Fragment>
          ))}
        </tbody>
      </table>
      <More {...more} />
    </>
  );
}
