import { Button, Field, Select } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { drawScenarios, savedScenarios } from "../../excel/saved-scenarios";
import { session } from "../../excel/session";
import { spendUnitOf, valueUnitOf, withUnit } from "../../model/money";
import { decimalsFor, figureInWords } from "../../model/words";
import { sideBySide, type ScenarioLine } from "../../report/scenarios-sheet";
import { perform } from "../activity";
import { Figures } from "../parts/Figures";
import { Row } from "../parts/Row";
import { Note, Section } from "../parts/Section";
import { useStore } from "../use-store";

/** The pane has room for two. At first they are the oldest and the newest. */
export function SideBySide(): ReactNode {
  const { scenarios } = useStore(savedScenarios);
  const [chosen, setChosen] = useState<string[]>(["", ""]);
  const portfolio = useStore(session).input?.portfolio ?? {};
  if (scenarios.length < 2) return null;
  const pair = chosen.map((name, j) => scenarios.find((each) => each.name === name) ?? scenarios.at(-j)!);
  const { figures, spend, limits, differing, shared } = sideBySide(pair);
  const decimals = decimalsFor(pair.map(({ plan }) => plan.npv));
  const inWords = (cell: string | number): string =>
    typeof cell === "string" ? cell : figureInWords(cell, Number.isInteger(cell) ? 0 : decimals);
  const block = (title: string, lines: ScenarioLine[]): ReactNode =>
    lines.length > 0 && (
      <Figures
        even
        label={title}
        headers={[title, ...pair.map(({ name }) => name)]}
        rows={lines.map(({ label, cells }) => [label, ...cells.map(inWords)])}
      />
    );
  return (
    <Section title="Side by side">
      {scenarios.length > 2 && (
        <Row>
          {["First", "Second"].map((label, j) => (
            <Field key={label} label={label}>
              <Select value={pair[j].name} onChange={(_, { value }) => setChosen(chosen.with(j, value))}>
                {scenarios.map(({ name }) => (
                  <option key={name}>{name}</option>
                ))}
              </Select>
            </Field>
          ))}
        </Row>
      )}
      {block(
        "Result",
        figures.with(0, { ...figures[0], label: withUnit(figures[0].label, valueUnitOf(portfolio)) }),
      )}
      {block(
        "Limits that differ",
        limits.filter(({ cells: [a, b] }) => a !== b),
      )}
      {block(withUnit("Spend", spendUnitOf(portfolio)), spend)}
      {block("Projects that differ", differing)}
      <Note>Projects alike in both: {figureInWords(shared.length)}.</Note>
      <Button onClick={() => perform("Writing the sheet…", drawScenarios)}>Show all on a sheet</Button>
    </Section>
  );
}
