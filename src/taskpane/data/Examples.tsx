import { Button, Radio, RadioGroup } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { EXAMPLES } from "../../examples/index";
import { insertExample } from "../../excel/insert-example";
import { activity, perform } from "../activity";
import { Note, Section } from "../parts/Section";
import { useStore } from "../use-store";

export function ExamplePicker(): ReactNode {
  const [chosen, setChosen] = useState(0);
  const { doing } = useStore(activity);
  return (
    <>
      <RadioGroup
        aria-label="Example"
        value={String(chosen)}
        onChange={(_, { value }) => setChosen(Number(value))}
      >
        {EXAMPLES.map(({ title, description }, i) => (
          <Radio
            key={title}
            value={String(i)}
            label={
              <>
                {title}
                <Note>{description}</Note>
              </>
            }
          />
        ))}
      </RadioGroup>
      <Button
        appearance="primary"
        disabledFocusable={doing !== undefined}
        onClick={() => perform("Inserting the example…", () => insertExample(EXAMPLES[chosen]))}
      >
        Insert example
      </Button>
    </>
  );
}

export function Examples(): ReactNode {
  return (
    <Section title="Examples">
      <Note>An example goes on new sheets, in a workbook that has no PPSS tables yet.</Note>
      <ExamplePicker />
    </Section>
  );
}
