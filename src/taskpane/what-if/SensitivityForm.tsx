import { Button, Field, Select } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { limitsOf, type Limit } from "../../analysis/limits";
import { sweepWithWorth, type Sweep, type Worth } from "../../analysis/sweep";
import { session } from "../../excel/session";
import type { Portfolio } from "../../model/portfolio";
import { sweepReport } from "../../report/sweep-sheet";
import { limitOption } from "../figures";
import { Row } from "../parts/Row";
import { Note, Section } from "../parts/Section";
import { Question, useCanAsk } from "../questions";
import { useStore } from "../use-store";
import { useSpan } from "./use-span";

/** Nine steps each, with the present limit in the middle. */
const STEP_PERCENTS = [5, 10, 20];
const STEPS_EACH_WAY = 4;

export const sensitivity = new Question<{ limit: string; step: number }, { sweep: Sweep; worth: Worth[] }>({
  doing: "Solving for each limit…",
  answer({ portfolio, plan }, { limit, step }, options) {
    const scales = Array.from(
      { length: 2 * STEPS_EACH_WAY + 1 },
      (_, i) => (100 + (i - STEPS_EACH_WAY) * step) / 100,
    );
    return sweepWithWorth(session.solve, portfolio, plan, limit, scales, options);
  },
  report: (portfolio, _, { sweep, worth }, namer) => sweepReport(portfolio, sweep, worth, namer),
  isShared: true,
});

function Form({ portfolio, limits }: { portfolio: Portfolio; limits: Limit[] }): ReactNode {
  const ready = useCanAsk({ needsSchedule: false });
  const [chosen, setChosen] = useState<string>();
  const [step, setStep] = useState(STEP_PERCENTS[0]);
  const limit = limits.find(({ name }) => name === chosen) ?? limits[0];
  const { name, picker, range } = useSpan(portfolio, limit, "Years to vary");
  return (
    <Section title="Sensitivity">
      <Note>Solves for a range of one limit, and values 10% more of each resource.</Note>
      <Row>
        <Field label="Limit" size="small">
          <Select value={limit.name} onChange={(_, { value }) => setChosen(value)}>
            {limits.map((each) => (
              <option key={each.name} value={each.name}>
                {limitOption(portfolio, each)}
              </option>
            ))}
          </Select>
        </Field>
        {picker}
        <Field label="Range" size="small">
          <Select value={step} onChange={(_, { value }) => setStep(Number(value))}>
            {STEP_PERCENTS.map((each) => (
              <option key={each} value={each}>
                ± {each * STEPS_EACH_WAY}%
              </option>
            ))}
          </Select>
        </Field>
      </Row>
      {range}
      <Button disabledFocusable={!ready} onClick={() => sensitivity.ask({ limit: name, step })}>
        Show the sensitivity
      </Button>
    </Section>
  );
}

export function SensitivityForm(): ReactNode {
  const portfolio = useStore(session).input?.portfolio;
  const limits = (portfolio ? limitsOf(portfolio) : []).filter(({ resource }) => !resource?.unlimited);
  return portfolio && limits.length > 0 && <Form portfolio={portfolio} limits={limits} />;
}
