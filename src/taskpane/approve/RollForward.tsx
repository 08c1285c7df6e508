import { Button, Field, Select } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { rollTargets } from "../../analysis/roll-targets";
import { Row } from "../parts/Row";
import { Note, Section } from "../parts/Section";
import { propose } from "../revising/revising";
import { useSettledPlan } from "./use-settled-plan";

export function RollForward(): ReactNode {
  const settled = useSettledPlan();
  const [chosen, setChosen] = useState(0);
  if (!settled) return null;
  const { input, plan, ready } = settled;
  const targets = rollTargets(input.portfolio);
  if (targets.length === 0) return null;
  const { to } = targets.find((each) => each.to === chosen) ?? targets[0];
  return (
    <Section title="Roll forward">
      <Note>
        Marks the work that this plan starts before then as under way or done, and plans again with what is
        left.
      </Note>
      <Row>
        <Field label="Plan from">
          <Select value={to} onChange={(_, { value }) => setChosen(Number(value))}>
            {targets.map(({ to: period, label }) => (
              <option key={period} value={period}>
                {label === String(period) ? `Period ${period}` : label}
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
