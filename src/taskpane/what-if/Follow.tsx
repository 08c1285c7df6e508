import { Switch } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { session } from "../../excel/session";
import { Notice } from "../parts/Notice";
import { Note, Section } from "../parts/Section";
import { useStore } from "../use-store";
import { follow, following } from "./following";
import { OutcomeView } from "./OutcomeView";

export function Follow(): ReactNode {
  const { on, outcome } = useStore(following);
  const { echo } = useStore(session);
  return (
    <>
      <div>
        <Switch
          label="Follow my edits"
          style={{ marginLeft: -8 }}
          checked={on}
          onChange={(_, { checked }) => follow(checked)}
        />
        <Note>
          Change a limit, a benefit or a status in your tables. PPSS updates the plan and its sheets.
        </Note>
      </div>
      {on && echo && (
        <Notice intent="warning">
          The tables changed when PPSS wrote its sheets, and PPSS does not follow its own changes. Replace
          RAND(), NOW() or formulas that use its results with values.
        </Notice>
      )}
      {outcome && (
        <Section title={outcome.before ? "What changed" : "The plan"}>
          <OutcomeView outcome={outcome} />
        </Section>
      )}
    </>
  );
}
