import { Body1, makeStyles, tokens } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { session } from "../../excel/session";
import {
  hitsInWords,
  keyInWords,
  meanInWords,
  rowNotes,
  termsInWords,
  verdictInWords,
} from "../../report/compare-wording";
import { decimalsFor } from "../../report/look";
import { Notice } from "../parts/Notice";
import { Note, Section } from "../parts/Section";
import { useStore } from "../use-store";
import { compared } from "./comparing";

const useStyles = makeStyles({
  table: {
    borderCollapse: "collapse",
    fontSize: tokens.fontSizeBase200,
    fontVariantNumeric: "tabular-nums",
    overflowWrap: "normal",
    "& th, & td": {
      padding: "4px 0 4px 6px",
      textAlign: "right",
      borderBottom: `1px solid ${tokens.colorNeutralStroke2}`,
    },
    "& th": { fontWeight: tokens.fontWeightSemibold },
    "& th:first-child": { paddingLeft: 0, textAlign: "left" },
  },
});

export function Ranking(): ReactNode {
  const styles = useStyles();
  const { comparison, fingerprint } = useStore(compared);
  const { input } = useStore(session);
  if (!comparison) return null;
  const { rows } = comparison;
  const decimals = decimalsFor(rows.map(({ mean }) => mean ?? 0));
  return (
    <Section title="Ranking">
      {fingerprint !== input?.fingerprint && (
        <Notice intent="warning">The tables have changed since this comparison.</Notice>
      )}
      <Body1>{verdictInWords(comparison)}</Body1>
      <table className={styles.table} aria-label="Algorithms, best first">
        <thead>
          <tr>
            {["Algorithm", `Mean ${rows[0].measure}`, "RPD %", "Hits"].map((header) => (
              <th key={header} scope="col">
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row.algorithm}>
              <th scope="row">{row.algorithm}</th>
              <td>{meanInWords(row.mean, null, decimals)}</td>
              <td>{meanInWords(row.rpd, row.rpdInterval, 2)}</td>
              <td>{hitsInWords(row)}</td>
            </tr>
          ))}
        </tbody>
      </table>
      {rowNotes(comparison).map((note) => (
        <Notice key={note} intent="info">
          {note}
        </Notice>
      ))}
      <Note>
        {termsInWords(comparison)} {keyInWords(comparison)[0]} The Compare sheet has the other figures, every
        run and a convergence chart.
      </Note>
    </Section>
  );
}
