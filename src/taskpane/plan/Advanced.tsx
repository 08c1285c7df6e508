import { Button, Field, Input, Select } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { session } from "../../excel/session";
import { ALGORITHMS } from "../../model/algorithms";
import { DEFAULT_SEED } from "../../model/run";
import { runInWords } from "../../report/wording";
import { activity } from "../activity";
import { CompareForm } from "../compare/CompareForm";
import { Ranking } from "../compare/Ranking";
import { Card } from "../parts/Card";
import { Row } from "../parts/Row";
import { Note } from "../parts/Section";
import { useStore } from "../use-store";
import { faultsIn, overrides, settingsOf } from "./overrides";
import { solveWorkbook } from "./search";
import { SearchPlot } from "./SearchPlot";

/** How the search is run, and how it went. */
export function Advanced(): ReactNode {
  const { input, plan, kept } = useStore(session);
  const { doing } = useStore(activity);
  const typed = useStore(overrides);
  const faults = faultsIn(typed);
  const run = input?.run ?? {};
  return (
    <Card label="Advanced">
      <Row>
        <Field label="Algorithm">
          <Select
            value={typed.algorithm ?? run.algorithm ?? "auto"}
            onChange={(_, { value }) => overrides.update({ algorithm: value })}
          >
            {ALGORITHMS.map(({ name, title }) => (
              <option key={name} value={name}>
                {title}
              </option>
            ))}
          </Select>
        </Field>
      </Row>
      <Row top>
        <Field label="Seconds" validationMessage={faults.seconds}>
          <Input
            inputMode="decimal"
            placeholder={String(run.seconds ?? "Automatic")}
            value={typed.seconds}
            onChange={(_, { value }) => overrides.update({ seconds: value })}
          />
        </Field>
        <Field label="Seed" validationMessage={faults.seed}>
          <Input
            inputMode="numeric"
            placeholder={String(run.seed ?? DEFAULT_SEED)}
            value={typed.seed}
            onChange={(_, { value }) => overrides.update({ seed: value })}
          />
        </Field>
      </Row>
      {(plan || kept) && (
        <>
          <Button
            disabledFocusable={!input?.portfolio || !!doing || Object.keys(faults).length > 0}
            onClick={() => void solveWorkbook({ ...settingsOf(typed), afresh: true })}
          >
            Start afresh
          </Button>
          <Note>Solve starts from the last plan, so that little moves. This searches without it.</Note>
        </>
      )}
      {plan && <Note>{runInWords(plan)}</Note>}
      <SearchPlot />
      <CompareForm />
      <Ranking />
    </Card>
  );
}
