import { Button, Field, Input, Link } from "@fluentui/react-components";
import { useEffect, useState, type ReactNode } from "react";
import { scenarioOf } from "../../analysis/scenarios";
import { sound } from "../../excel/input";
import { deleteScenario, loadScenarios, savedScenarios, saveScenario } from "../../excel/saved-scenarios";
import { session } from "../../excel/session";
import { InputError } from "../../model/problem";
import { decimalsFor, figureInWords } from "../../model/words";
import { activity, perform } from "../activity";
import { Figures } from "../parts/Figures";
import { Notice } from "../parts/Notice";
import { Row } from "../parts/Row";
import { Note, Section } from "../parts/Section";
import { useCanAsk } from "../questions";
import { useStore } from "../use-store";

/** What cannot be undone is asked twice. */
interface Doubt {
  verb: "Replace" | "Delete";
  name: string;
}

async function savePresent(name: string, replace: boolean): Promise<void> {
  const { portfolio } = sound(await session.refresh());
  const { plan } = session.get();
  if (!plan) throw new InputError("The tables have changed. Solve, and save again.");
  await saveScenario(scenarioOf(name, portfolio, plan), { replace });
}

export function Saved(): ReactNode {
  const { scenarios, failure } = useStore(savedScenarios);
  const { doing } = useStore(activity);
  const unread = useStore(session).failure;
  const ready = useCanAsk() && !failure;
  const [typed, setTyped] = useState("");
  const [doubt, setDoubt] = useState<Doubt>();
  useEffect(() => void loadScenarios(), [unread]);

  function save(name: string, replace = false): void {
    void perform("Saving the scenario…", () => savePresent(name, replace).then(() => setTyped("")));
  }

  function submit(): void {
    if (!ready) return;
    const taken = scenarios.find(({ name }) => name.toLowerCase() === typed.trim().toLowerCase());
    setDoubt(taken && { verb: "Replace", name: taken.name });
    if (!taken) save(typed);
  }

  function confirm({ verb, name }: Doubt): void {
    setDoubt(undefined);
    if (verb === "Replace") save(name, true);
    else void perform("Deleting the scenario…", () => deleteScenario(name));
  }

  const decimals = decimalsFor(scenarios.map(({ plan }) => plan.npv));
  return (
    <Section title="Saved plans">
      <Note>
        A scenario keeps the present plan and its limits in this workbook, whatever you change later.
      </Note>
      <Row onSubmit={submit}>
        <Field label="Scenario name">
          <Input value={typed} onChange={(_, { value }) => setTyped(value)} />
        </Field>
        <Button type="submit" appearance="primary" disabledFocusable={!ready}>
          Save
        </Button>
      </Row>
      {failure && (
        <Notice intent="error" action={{ label: "Read again", run: () => void loadScenarios() }}>
          {failure}
        </Notice>
      )}
      {scenarios.length > 0 && (
        <Figures
          label="Scenarios"
          headers={["Scenario", "NPV", ""]}
          rows={scenarios.map(({ name, plan }) => [
            name,
            figureInWords(plan.npv, decimals),
            <Link
              style={{ fontSize: "inherit" }}
              aria-label={`Delete ${name}`}
              onClick={() => setDoubt({ verb: "Delete", name })}
            >
              Delete
            </Link>,
          ])}
        />
      )}
      {doubt && (
        <>
          <Notice intent="warning">
            {doubt.verb} the saved scenario “{doubt.name}”? This cannot be undone.
          </Notice>
          <Row>
            <Button disabledFocusable={!!doing} onClick={() => confirm(doubt)}>
              {doubt.verb} it
            </Button>
            <Button onClick={() => setDoubt(undefined)}>Keep it</Button>
          </Row>
        </>
      )}
    </Section>
  );
}
