import { Button, Field, Input } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { suggestedChangeCost } from "../../analysis/baseline";
import { figureName, hasChangeCosts } from "../../analysis/words";
import { moneyUnitInWords, unitOfObjective } from "../../model/money";
import { Row } from "../parts/Row";
import { Note, Section } from "../parts/Section";
import { figureIn } from "../plan/typed-settings";
import { propose } from "../revising/revising";
import { useSettledPlan } from "./use-settled-plan";

export function Approve(): ReactNode {
  const settled = useSettledPlan();
  const [typed, setTyped] = useState("");
  if (!settled) return null;
  const { input, plan, ready } = settled;
  const { portfolio } = input;
  const [objective] = portfolio.objectives;
  const changeCost = figureIn(typed);
  const isMistyped = typed.trim() !== "" && changeCost === undefined;
  const unit = moneyUnitInWords(unitOfObjective(portfolio, objective));
  return (
    <Section title="Approve this plan">
      <Note>
        The approved plan is the baseline. Later solves list what they change, and add, drop or move a project
        only for more {figureName(objective)} than the change cost.
      </Note>
      <Row top>
        <Field
          label={`Change cost${unit && ` (${unit})`}`}
          validationMessage={isMistyped ? "A figure of 0 or more, such as 1500." : undefined}
        >
          <Input
            inputMode="decimal"
            placeholder={
              hasChangeCosts(portfolio) ? "As in your tables" : String(suggestedChangeCost(portfolio, plan))
            }
            value={typed}
            onChange={(_, { value }) => setTyped(value)}
          />
        </Field>
      </Row>
      <Button
        appearance="primary"
        disabledFocusable={!ready || isMistyped}
        onClick={() => void propose({ kind: "approve", plan, changeCost }, input)}
      >
        Approve…
      </Button>
    </Section>
  );
}
