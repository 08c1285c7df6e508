import { Select } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { yearsOfLimit, type Limit } from "../../analysis/limits";
import { spanName, type Periods } from "../../analysis/spans";
import { periodLabel } from "../../model/calendar";
import type { Portfolio } from "../../model/portfolio";
import { periodsFrom } from "../../report/periods";
import { Row } from "../parts/Row";

const [WHOLE, RANGE] = ["All years", "Other periods…"];

/** Which periods of a limit are varied: the name to vary it by, and the controls that choose it, if there is a choice. */
export function useSpan(
  portfolio: Portfolio,
  limit: Limit,
  label = `Years of ${limit.name}`,
): { name: string; picker: ReactNode; range: ReactNode } {
  const { horizon, calendar, planFrom = 1 } = portfolio;
  const [chosen, setChosen] = useState(WHOLE);
  const [typed, setTyped] = useState<Periods>({ first: 1, last: 1 });
  // The years of a Solver sheet are limits of their own.
  const isTimed = limit.resources.length <= 1 && limit.resource?.type !== "total" && horizon > planFrom;
  const years = isTimed
    ? yearsOfLimit(portfolio, limit).map(({ periods }) => spanName(portfolio, periods!))
    : [];
  const choices = [WHOLE, ...years, ...(isTimed && limit.resource ? [RANGE] : [])];
  const choice = choices.includes(chosen) ? chosen : WHOLE;
  const first = Math.min(horizon, Math.max(planFrom, typed.first));
  const periods = { first, last: Math.min(horizon, Math.max(first, typed.last)) };
  const end = (key: keyof Periods, from: number): ReactNode => (
    <Select
      size="small"
      aria-label={`${label}: ${key} period`}
      value={periods[key]}
      onChange={(_, { value }) => setTyped({ ...periods, [key]: Number(value) })}
    >
      {periodsFrom(from, horizon).map((period) => (
        <option key={period} value={period}>
          {key === "first" ? "From" : "to"} {periodLabel(calendar, period)}
        </option>
      ))}
    </Select>
  );
  return {
    name:
      choice === WHOLE
        ? limit.name
        : `${limit.name} in ${choice === RANGE ? spanName(portfolio, periods) : choice}`,
    picker: choices.length > 1 && (
      <Select size="small" aria-label={label} value={choice} onChange={(_, { value }) => setChosen(value)}>
        {choices.map((each) => (
          <option key={each}>{each}</option>
        ))}
      </Select>
    ),
    range: choice === RANGE && (
      <Row>
        {end("first", planFrom)}
        {end("last", first)}
      </Row>
    ),
  };
}
