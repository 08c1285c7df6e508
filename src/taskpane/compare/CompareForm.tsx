import { Button, Checkbox, Field, Input, makeStyles } from "@fluentui/react-components";
import { useState, type FormEvent, type ReactNode } from "react";
import { termsFor, USUAL_RUNS, USUAL_SECONDS, usualAlgorithms } from "../../analysis/compare/compare";
import { MAX_RUNS } from "../../analysis/compare/trials";
import { session } from "../../excel/session";
import { ALGORITHMS } from "../../model/algorithms";
import { counted } from "../../report/wording";
import { activity } from "../activity";
import { Fold } from "../parts/Fold";
import { Note } from "../parts/Section";
import { secondsIn } from "../plan/overrides";
import { useStore } from "../use-store";
import { compareWorkbook } from "./comparing";

const MAX_SECONDS = 3600;

const useStyles = makeStyles({
  form: { display: "grid", gridTemplateColumns: "1fr 1fr", gap: "8px", alignItems: "start" },
  wide: { gridColumn: "1 / -1" },
  choices: { display: "grid", margin: "0 -8px", "& label": { paddingBlock: "6px" } },
  narrow: { minWidth: 0 },
});

function timeInWords(seconds: number): string {
  if (seconds < 120) return counted(Math.ceil(seconds), "second");
  return seconds < 7200
    ? counted(Math.round(seconds / 60), "minute")
    : counted(Math.round(seconds / 3600), "hour");
}

export function CompareForm(): ReactNode {
  const styles = useStyles();
  const { input } = useStore(session);
  const { doing } = useStore(activity);
  const [ticked, setTicked] = useState<string[]>();
  const [runsTyped, setRuns] = useState(String(USUAL_RUNS));
  const [secondsTyped, setSeconds] = useState(String(USUAL_SECONDS));
  if (!input?.portfolio) return null;

  const chosen = ticked ?? usualAlgorithms(input.portfolio);
  const [runs, seconds] = [Number(runsTyped), secondsIn(secondsTyped, MAX_SECONDS) ?? 0];
  const badRuns = !(/^\s*\d+\s*$/.test(runsTyped) && runs >= 1 && runs <= MAX_RUNS);
  const badSeconds = seconds === 0;
  const sound = chosen.length >= 2 && !badRuns && !badSeconds;

  function submit(event: FormEvent): void {
    event.preventDefault();
    if (sound && !doing) void compareWorkbook(termsFor(chosen, runs, { seconds, seed: input?.run.seed }));
  }

  return (
    <Fold title="Which algorithm suits this portfolio?">
      <Note>Each gets the same time and the same seeds. Your plan stays as it is.</Note>
      <form className={styles.form} onSubmit={submit}>
        <div className={styles.wide}>
          <div role="group" aria-label="Algorithms to compare" className={styles.choices}>
            {ALGORITHMS.map(({ name, title }) => (
              <Checkbox
                key={name}
                label={title}
                checked={chosen.includes(name)}
                onChange={(_, { checked }) =>
                  setTicked(checked ? [...chosen, name] : chosen.filter((each) => each !== name))
                }
              />
            ))}
          </div>
        </div>
        <Field label="Runs of each" validationMessage={badRuns ? `From 1 to ${MAX_RUNS}.` : undefined}>
          <Input
            className={styles.narrow}
            inputMode="numeric"
            value={runsTyped}
            onChange={(_, { value }) => setRuns(value)}
          />
        </Field>
        <Field
          label="Time per run"
          validationMessage={badSeconds ? `Above 0, up to ${MAX_SECONDS}.` : undefined}
        >
          <Input
            className={styles.narrow}
            inputMode="decimal"
            contentAfter="s"
            value={secondsTyped}
            onChange={(_, { value }) => setSeconds(value)}
          />
        </Field>
        <Button
          className={styles.wide}
          type="submit"
          appearance="primary"
          disabledFocusable={!sound || !!doing}
        >
          Compare algorithms
        </Button>
      </form>
      {chosen.length < 2 && <Note>Tick at least two algorithms.</Note>}
      {sound && <Note>This takes up to about {timeInWords(chosen.length * runs * seconds)}.</Note>}
    </Fold>
  );
}
