import { Link } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { select } from "../../excel/commands";
import type { Place, Problem, Remark } from "../../model/problem";
import { showFailure } from "../activity";
import { More, useFirst } from "./More";
import { Notice } from "./Notice";

const FIRST_SHOWN = 5;

/** Selects its cells in the workbook. */
export function RangeLink({
  sheet,
  address,
  children,
}: {
  sheet: string;
  address: string | null;
  children: ReactNode;
}): ReactNode {
  return (
    <Link
      inline
      as="span"
      title={address ? `${sheet}!${address}` : sheet}
      onClick={() => select(sheet, address).catch(showFailure)}
    >
      {children}
    </Link>
  );
}

export function CellLink({ place, children }: { place: Place; children: ReactNode }): ReactNode {
  const { table, sheet = table, cell } = place;
  return (
    <RangeLink sheet={sheet} address={cell}>
      {children}
    </RangeLink>
  );
}

export function Sentence({ remark }: { remark: Remark }): ReactNode {
  const { table, sheet = table, cell, message } = remark;
  return (
    <>
      {cell ? <CellLink place={remark}>{`${sheet}!${cell}`}</CellLink> : `${table}:`} {message}
    </>
  );
}

/** The others of a problem's kind, on request. */
function Others({ remarks }: { remarks: readonly Remark[] }): ReactNode {
  const [shown, more] = useFirst(remarks, 0);
  return (
    <>
      {shown.map((remark, i) => (
        <p key={i}>
          <Sentence remark={remark} />
        </p>
      ))}{" "}
      <More {...more} />
    </>
  );
}

/** Sentences about cells, each with a link to its cell. */
export function Remarks({ remarks }: { remarks: readonly (Remark & Partial<Problem>)[] }): ReactNode {
  const [shown, more] = useFirst(remarks, FIRST_SHOWN);
  return (
    <>
      {shown.map((remark, i) => (
        <Notice key={i} intent={remark.severity ?? "info"}>
          <Sentence remark={remark} />
          {remark.more && <Others remarks={remark.more} />}
        </Notice>
      ))}
      <More {...more} />
    </>
  );
}
