import { Body1Strong, Label, makeStyles, Slider } from "@fluentui/react-components";
import { useId, type ReactNode } from "react";
import { limitCalled, limitsOf, type Limit } from "../../analysis/limits";
import { session } from "../../excel/session";
import type { Portfolio } from "../../model/portfolio";
import { isCount } from "../../model/rules";
import { limitInFull } from "../figures";
import { More, useFirst } from "../parts/More";
import { Note, Section } from "../parts/Section";
import { useCanAsk } from "../questions";
import { steer, trial } from "../trial/trial";
import { useStore } from "../use-store";
import { useSpan } from "./use-span";

const useStyles = makeStyles({
  limit: { display: "grid", gridTemplateColumns: "minmax(0, 1fr)", gap: "2px" },
  head: { display: "flex", alignItems: "center", gap: "8px" },
  name: { flexGrow: 1 },
  percent: { minWidth: "38px", textAlign: "right", whiteSpace: "nowrap" },
});

function LimitSlider({ portfolio, limit }: { portfolio: Portfolio; limit: Limit }): ReactNode {
  const styles = useStyles();
  const id = useId();
  const { steering, outcome } = useStore(trial);
  const ready = useCanAsk({ needsSchedule: false });
  const { name, picker, range } = useSpan(portfolio, limit);
  const scale = steering.flatMap((each) => (each.kind === "limit" && each.limit === name ? each.scale : []));
  const percent = Math.round(100 * (scale[0] ?? 1));
  const words = limitInFull(portfolio, limitCalled(outcome?.portfolio ?? portfolio, name));
  return (
    <div className={styles.limit}>
      <div className={styles.head}>
        <Label className={styles.name} htmlFor={id}>
          {limit.name}
        </Label>
        {picker}
        <Body1Strong className={styles.percent}>{percent}%</Body1Strong>
      </div>
      {range}
      <Slider
        id={id}
        size="small"
        min={50}
        max={150}
        step={5}
        value={percent}
        disabled={!ready}
        aria-valuetext={`${name} at ${percent}%: ${words}`}
        onChange={(_, { value }) => steer({ kind: "limit", limit: name, scale: value / 100 })}
      />
      <Note>{words}</Note>
    </div>
  );
}

export function Sliders(): ReactNode {
  const portfolio = useStore(session).input?.portfolio;
  // A count of 1 has no range, and its cell may be the name of a group.
  const variable = (portfolio ? limitsOf(portfolio) : []).filter(({ resource, rules }) =>
    resource
      ? !resource.unlimited && resource.capacity.some(Boolean)
      : rules.some((rule) => (isCount(rule) ? rule.value > 1 : rule.value !== 0)),
  );
  const [limits, more] = useFirst(variable, 4);
  if (!portfolio || limits.length === 0) return null;
  return (
    <Section title="Try other limits">
      <Note>Your cells stay as they are until you apply.</Note>
      {limits.map((limit) => (
        <LimitSlider key={limit.name} portfolio={portfolio} limit={limit} />
      ))}
      <More {...more} />
    </Section>
  );
}
