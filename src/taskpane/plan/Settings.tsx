import { Button, Field, Input, Select } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { isSound, type SoundInput } from "../../excel/input";
import { session } from "../../excel/session";
import { unitInWords } from "../../report/finish-words";
import { activity } from "../activity";
import { Card } from "../parts/Card";
import { Row } from "../parts/Row";
import { Note } from "../parts/Section";
import { propose } from "../revising/revising";
import { useStore } from "../use-store";
import { objectivesFor, readSettings, typedSettingsOf, type TypedSettings } from "./typed-settings";

function Form({ input }: { input: SoundInput }): ReactNode {
  const { portfolio } = input;
  const busy = useStore(activity).doing !== undefined;
  const [edits, setEdits] = useState<Partial<TypedSettings>>({});
  const typed = { ...typedSettingsOf(portfolio), ...edits };
  const { changed, faults } = readSettings(portfolio, typed);
  const ready = !busy && Object.keys(changed).length > 0 && Object.keys(faults).length === 0;
  const bind = (key: keyof TypedSettings): object => ({
    value: typed[key],
    onChange: (_: unknown, { value }: { value: string }) => setEdits({ ...edits, [key]: value }),
  });
  const hasFactors = portfolio.discounting.factors !== undefined;
  return (
    <>
      <Row>
        <Field label="Objective">
          <Select {...bind("objective")}>
            {Array.from(objectivesFor(portfolio), ([objective, title]) => (
              <option key={objective} value={objective}>
                {title}
              </option>
            ))}
          </Select>
        </Field>
      </Row>
      <Row top>
        <Field label="Horizon" validationMessage={faults.horizon}>
          <Input
            inputMode="numeric"
            contentAfter={`${unitInWords(portfolio.calendar).replace("working ", "")}s`}
            {...bind("horizon")}
          />
        </Field>
        <Field label="Discount rate" validationMessage={faults.rate}>
          <Input inputMode="decimal" contentAfter="%" disabled={hasFactors} {...bind("rate")} />
        </Field>
      </Row>
      {hasFactors && <Note>Your own discount factors stand in for a rate.</Note>}
      <Button
        disabledFocusable={!ready}
        onClick={() => void propose({ kind: "settings", ...changed }, input)}
      >
        Change the settings…
      </Button>
    </>
  );
}

/** What is being asked. It goes in the workbook's Settings, so that formulas and the command line ask the same. */
export function Settings(): ReactNode {
  const { input } = useStore(session);
  return (
    <Card label="Settings">
      {isSound(input) ? (
        <Form key={input.fingerprint} input={input} />
      ) : (
        <Note>
          Settings can be changed here once the tables have no problem to fix or question to answer.
        </Note>
      )}
    </Card>
  );
}
