import { Button, Field, Input, Link } from "@fluentui/react-components";
import { useEffect, useState, type ReactNode } from "react";
import { scenarioOf } from "../../analysis/scenarios";
import { isSound, sound } from "../../excel/input";
import { deleteScenario, loadScenarios, savedScenarios, saveScenario } from "../../excel/saved-scenarios";
import { session } from "../../excel/session";
import { InputError } from "../../model/problem";
import { figureInWords } from "../../model/words";
import { activity, perform } from "../activity";
import { wordsFor } from "../figures";
import { Figures } from "../parts/Figures";
import { Notice } from "../parts/Notice";
import { Row } from "../parts/Row";
import { Note, Section } from "../parts/Section";
import { propose } from "../revising/revising";
import { trial } from "../trial/trial";
import { useShown } from "../trial/use-shown";
import { useStore } from "../use-store";

/** What cannot be undone is asked twice. */
interface Doubt {
  verb: "Replace" | "Delete";
  name: string;
}

/** A trial is saved as it is shown, though the cells never said it. */
async function saveShown(name: string, replace: boolean): Promise<void> {
  const input = sound(await session.refresh());
  const { portfolio, plan } = trial.get().outcome ?? { portfolio: input.portfolio, plan: session.get().plan };
  if (!plan) throw new InputError("The tables have changed. Solve, and save again.");
  await saveScenario(scenarioOf(name, portfolio, plan, undefined, input.guesses.length), { replace });
}

export function Saved(): ReactNode {
  const { scenarios, failure } = useStore(savedScenarios);
  const { doing } = useStore(activity);
  const { input, failure: unread } = useStore(session);
  const { outcome } = useStore(trial);
  const { schedule, plan, tried } = useShown() ?? {};
  const ready = !doing && !failure && schedule && plan && tried === outcome;
  const [typed, setTyped] = useState("");
  const [doubt, setDoubt] = useState<Doubt>();
  useEffect(() => void loadScenarios(), [unread]);

  function save(name: string, replace = false): void {
    void perform("Saving the scenario…", () => saveShown(name, replace).then(() => setTyped("")));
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

  const npvs = scenarios.map((each) => each.plan.npv);
  const inWords = input?.portfolio ? wordsFor(input.portfolio, "NPV", npvs) : figureInWords;
  return (
    <Section title="Scenarios">
      <Note>
        Keeps {outcome ? "the trial" : "the present plan"} in this workbook, with its limits, settings and
        forced choices.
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
          headers={["Scenario", "NPV", "Actions"]}
          rows={scenarios.map((scenario, i) => [
            scenario.name,
            inWords(npvs[i]),
            <span style={{ whiteSpace: "nowrap" }}>
              <Link
                style={{ fontSize: "inherit", marginRight: 6 }}
                aria-label={`Restore ${scenario.name}`}
                disabledFocusable={!isSound(input)}
                onClick={() => isSound(input) && void propose({ kind: "restore", scenario }, input)}
              >
                Restore
              </Link>{" "}
              <Link
                style={{ fontSize: "inherit" }}
                aria-label={`Delete ${scenario.name}`}
                onClick={() => setDoubt({ verb: "Delete", name: scenario.name })}
              >
                Delete
              </Link>
            </span>,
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
