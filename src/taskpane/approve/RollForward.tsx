import { Button, Field, Select } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { periodsFrom } from "../../report/periods";
import { capitalised } from "../../model/words";
import { whenInWords } from "../parts/ProjectChanges";
import { Row } from "../parts/Row";
import { Note, Section } from "../parts/Section";
import { propose } from "../revising/revising";
import { useSettledPlan } from "./use-settled-plan";

export function RollForward(): ReactNode {
  const settled = useSettledPlan();
  const [chosen, setChosen] = useState(0);
  if (!settled) return null;
  const { input, plan, ready } = settled;
  const { horizon, calendar, planFrom = 1 } = input.portfolio;
  if (horizon <= planFrom) return null;
  const to = chosen > planFrom && chosen <= horizon ? chosen : planFrom + 1;
  return (
    <Section title="Roll forward">
      <Note>
        Marks the work that this plan starts before then as under way or done, and plans again with what is
        left.
      </Note>
      <Row>
        <Field label="Plan from">
          <Select value={to} onChange={(_, { value }) => setChosen(Number(value))}>
            {periodsFrom(planFrom + 1, horizon).map((period) => (
              <option key={period} value={period}>
                {capitalised(whenInWords(calendar, { start: period, finish: period }))}
              </option>
            ))}
          </Select>
        </Field>
        <Button disabledFocusable={!ready} onClick={() => void propose({ kind: "roll", plan, to }, input)}>
          Roll forward…
        </Button>
      </Row>
    </Section>
  );
}
