import { Link } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { select } from "../../excel/commands";
import type { Place, Problem, Remark } from "../../model/problem";
import { showFailure } from "../activity";
import { More, useFirst } from "./More";
import { Notice } from "./Notice";

const FIRST_SHOWN = 5;

/** Selects its cell in the workbook. */
export function CellLink({ place, children }: { place: Place; children: ReactNode }): ReactNode {
  return (
    <Link inline onClick={() => select(place).catch(showFailure)}>
      {children}
    </Link>
  );
}

/** Sentences about cells, each with a link to its cell. */
export function Remarks({ remarks }: { remarks: readonly (Remark & Partial<Problem>)[] }): ReactNode {
  const [shown, more] = useFirst(remarks, FIRST_SHOWN);
  return (
    <>
      {shown.map((remark, i) => {
        const { table, sheet = table, cell, message, severity = "info" } = remark;
        return (
          <Notice key={i} intent={severity}>
            {cell ? <CellLink place={remark}>{`${sheet}!${cell}`}</CellLink> : `${table}:`} {message}
          </Notice>
        );
      })}
      <More {...more} />
    </>
  );
}
