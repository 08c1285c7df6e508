import { Button, makeStyles, Select, ToggleButton } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { startsFor, type Steer } from "../../analysis/steering";
import { titleOf } from "../../model/options";
import type { Portfolio } from "../../model/portfolio";
import { periodsFrom } from "../../report/periods";
import { whenInWords } from "../parts/ProjectChanges";
import { Row } from "../parts/Row";
import { useCanAsk } from "../questions";
import { projectOf, steer, trial, unsteer } from "../trial/trial";
import { useStore } from "../use-store";
import { whyQuestion } from "./Why";

const useStyles = makeStyles({ button: { minWidth: 0, paddingInline: "4px" } });

/** Forces a project in or out, pins its start, or asks why. `portfolio` is the tables' own, without the trial. */
export function SteerButtons({ portfolio, id }: { portfolio: Portfolio; id: string }): ReactNode {
  const styles = useStyles();
  const { steering } = useStore(trial);
  const [canSteer, canAsk] = [useCanAsk({ needsSchedule: false }), useCanAsk()];
  const tried = steering.find((each) => projectOf(portfolio, each) === id) as
    Exclude<Steer, { kind: "limit" }> | undefined;
  const [chosen, setChosen] = useState(tried?.project ?? id);
  const all = portfolio.projects.filter((each) => each.id === id);
  const records = all.filter((each) => titleOf(each) === chosen);
  const [project, subject] = records.length > 0 ? [chosen, records] : [id, all];
  const present = tried?.project === project ? tried : undefined;
  const [isIn, isOut] = [
    subject.some(({ status }) => status === "must"),
    subject.every(({ status }) => status === "never"),
  ];
  const { first, last } = startsFor(portfolio, project);
  const toggle = (kind: "in" | "out" | "free", label: string): ReactNode => (
    <ToggleButton
      size="small"
      className={styles.button}
      appearance={present?.kind === kind ? "primary" : "secondary"}
      checked={present?.kind === kind}
      disabledFocusable={!canSteer}
      onClick={() => (present?.kind === kind ? unsteer(present) : steer({ kind, project }))}
    >
      {label}
    </ToggleButton>
  );
  return (
    <>
      {all.length > 1 && (
        <Row>
          <Select
            size="small"
            aria-label="Option"
            value={project}
            onChange={(_, { value }) => setChosen(value)}
          >
            <option value={id}>Any option</option>
            {all.map((each) => (
              <option key={each.option} value={titleOf(each)}>
                {each.option}
              </option>
            ))}
          </Select>
        </Row>
      )}
      <Row>
        {(!isIn || subject.length < all.length) && toggle("in", "Force in")}
        {!isOut && toggle("out", "Force out")}
        {(isIn || isOut) && !all[0].underWay && toggle("free", "Make optional")}
        <Button
          size="small"
          className={styles.button}
          disabledFocusable={!canAsk}
          onClick={() => whyQuestion.ask(project)}
        >
          Why?
        </Button>
      </Row>
      {last > first && (
        <Row>
          <Select
            size="small"
            aria-label="Pin the start"
            disabled={!canSteer}
            value={present?.kind === "pin" ? present.start : ""}
            onChange={(_, { value }) =>
              value ? steer({ kind: "pin", project, start: Number(value) }) : unsteer(present!)
            }
          >
            <option value="">{present?.kind === "pin" ? "Unpin" : "Pin the start…"}</option>
            {periodsFrom(first, last).map((start) => (
              <option key={start} value={start}>
                Start in {whenInWords(portfolio.calendar, { start, finish: start })}
              </option>
            ))}
          </Select>
        </Row>
      )}
    </>
  );
}
