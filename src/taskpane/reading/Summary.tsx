import { Fragment, type ReactNode } from "react";
import { session } from "../../excel/session";
import { Fold } from "../parts/Fold";
import { RangeLink } from "../parts/Remarks";
import { useStore } from "../use-store";

/** Open until the workbook has a plan, which then takes its room. */
export function Summary(): ReactNode {
  const { input, kept } = useStore(session);
  const summary = input?.summary ?? [];
  if (summary.length === 0) return null;
  return (
    <Fold title="What PPSS understood" open={!kept}>
      {summary.map((line, i) => (
        <div key={i}>
          {line.map(({ text, cells }, j) => (
            <Fragment key={j}>{cells ? <RangeLink {...cells}>{text}</RangeLink> : text}</Fragment>
          ))}
        </div>
      ))}
    </Fold>
  );
}
