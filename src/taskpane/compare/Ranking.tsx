import { Body1 } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { session } from "../../excel/session";
import { ALGORITHMS } from "../../model/algorithms";
import {
  hitsInWords,
  keyInWords,
  meanInWords,
  rowNotes,
  termsInWords,
  verdictInWords,
} from "../../report/compare-wording";
import { decimalsFor } from "../../report/look";
import { Figures } from "../parts/Figures";
import { Notice } from "../parts/Notice";
import { Note, Section } from "../parts/Section";
import { useStore } from "../use-store";
import { compared } from "./comparing";

export function Ranking(): ReactNode {
  const { comparison, fingerprint } = useStore(compared);
  const { input } = useStore(session);
  if (!comparison) return null;
  const { rows } = comparison;
  const decimals = decimalsFor(rows.map(({ mean }) => mean ?? 0));
  return (
    <Section title="The algorithms compared">
      {fingerprint !== input?.fingerprint && (
        <Notice intent="warning">The tables have changed since this comparison.</Notice>
      )}
      <Body1>{verdictInWords(comparison)}</Body1>
      <Figures
        label="Algorithms, best first"
        headers={["Algorithm", `Mean ${rows[0].measure}`, "RPD %", "Hits"]}
        rows={rows.map((row) => [
          <>
            {ALGORITHMS.find(({ name }) => name === row.algorithm)?.title}
            <Note>{row.algorithm}</Note>
          </>,
          meanInWords(row.mean, null, decimals),
          meanInWords(row.rpd, row.rpdInterval, 2),
          hitsInWords(row),
        ])}
      />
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
