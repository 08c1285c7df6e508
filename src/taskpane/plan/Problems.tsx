import type { ReactNode } from "react";
import type { Input } from "../../excel/input";
import { session } from "../../excel/session";
import { errorsIn } from "../../report/reading-words";
import { counted } from "../../report/wording";
import { Fold } from "../parts/Fold";
import { Remarks } from "../parts/Remarks";
import { Section } from "../parts/Section";
import { useStore } from "../use-store";

/** A new workbook has nothing wrong with it. */
function isBlank({ source: { tables, loose = [], problems = [] } }: Input): boolean {
  return Object.keys(tables).length + loose.length + problems.length === 0;
}

export function Problems(): ReactNode {
  const { input } = useStore(session);
  if (!input || input.problems.length === 0 || isBlank(input)) return null;
  const errors = errorsIn(input.problems);
  const remarks = <Remarks remarks={input.problems} />;
  return errors.length > 0 ? (
    <Section title={`${counted(errors.length, "problem")} to fix`}>{remarks}</Section>
  ) : (
    <Fold title={counted(input.problems.length, "warning")} open>
      {remarks}
    </Fold>
  );
}
