import type { ReactNode } from "react";
import { hedged } from "../../analysis/better-plan";
import { difference } from "../../analysis/changes";
import type { Step, Sweep, Worth } from "../../analysis/sweep";
import { namesIn, namesListed } from "../../model/names";
import { valueOf } from "../../model/objectives";
import { hasSchedule } from "../../model/plan";
import type { Portfolio } from "../../model/portfolio";
import { bindsInWords, gainInWords } from "../../report/sweep-sheet";
import { wordsFor, type Words } from "../figures";
import { Answer } from "../parts/Answer";
import { Figures } from "../parts/Figures";
import { Notices } from "../parts/Notice";
import { Plot } from "../parts/Plot";
import { Note } from "../parts/Section";
import { useStore } from "../use-store";
import { sensitivity } from "./SensitivityForm";

const percentOf = ({ scale }: Step): number => Math.round(100 * scale);

function Curve({
  sweep: { resource, objective, figure, steps },
  inWords,
}: {
  sweep: Sweep;
  inWords: Words;
}): ReactNode {
  const points = steps
    .filter(({ plan }) => hasSchedule(plan))
    .map((step) => ({ percent: percentOf(step), value: valueOf(objective, step.plan) }));
  if (points.length < 2) return null;
  const values = points.map(({ value }) => value);
  return (
    <Plot
      label={`${figure} goes from ${inWords(values[0])} to ${inWords(values.at(-1)!)} as ${resource} rises`}
      x={{ title: "% of the present limit", min: percentOf(steps[0]), max: percentOf(steps.at(-1)!) }}
      y={{ min: Math.min(...values), max: Math.max(...values), inWords }}
    >
      {(at) => (
        <g stroke="currentColor" strokeWidth={2} fill="none">
          <polyline points={points.map(({ percent, value }) => at(percent, value)).join(" ")} />
          {points.map(({ percent, value }) => {
            const [cx, cy] = at(percent, value);
            return <circle key={percent} cx={cx} cy={cy} r={percent === 100 ? 4 : 1.5} fill="currentColor" />;
          })}
        </g>
      )}
    </Plot>
  );
}

function turnover({ changes }: Step, nameOf: (id: string) => string): ReactNode {
  const lines = Object.entries({
    In: changes?.added.map(nameOf) ?? [],
    Out: changes?.dropped.map(nameOf) ?? [],
    "Another option or amount": changes?.altered?.map(({ id }) => nameOf(id)) ?? [],
  }).flatMap(([way, names]) => (names.length > 0 ? `${way}: ${namesListed(names)}.` : []));
  return lines.length > 0 && <Note>{lines.join(" ")}</Note>;
}

/** `about $1.2m less`. */
function againstNow(
  { objective, base }: Sweep,
  { plan, certainty }: Step,
  inWords: Words,
): string | undefined {
  if (!certainty) return undefined;
  const change = difference(valueOf(objective, base), valueOf(objective, plan));
  if (change === 0) return certainty === "exact" ? "the same" : "about the same";
  return `${hedged(certainty, inWords(Math.abs(change)))} ${change < 0 ? "less" : "more"}`;
}

function shortIn(portfolio: Portfolio, worth: Worth): string {
  const when = bindsInWords(portfolio, worth);
  if (when === "in all") return "over the whole plan";
  return when.startsWith("in ") ? when : `in ${when}`;
}

export function SensitivityAnswer(): ReactNode {
  const { last } = useStore(sensitivity);
  if (!last) return null;
  const { subject, answer } = last;
  const { resource, objective, figure, steps, notes } = answer.sweep;
  const values = steps.map(({ plan }) => valueOf(objective, plan));
  const [inWords, nameOf] = [wordsFor(subject.portfolio, objective, values), namesIn(subject.portfolio)];
  const proven =
    steps.every(({ plan }) => plan.status === "optimal" || plan.status === "infeasible") &&
    answer.worth.every((each) => each.proven);
  return (
    <Answer title={`${figure} against ${resource}`} subject={subject}>
      <Curve sweep={answer.sweep} inWords={inWords} />
      <Figures
        label="Steps"
        headers={["Limit", figure, "Against now"]}
        rows={steps.map((step, i) => [
          step.scale === 1 ? <b>Now</b> : `${percentOf(step)}%`,
          hasSchedule(step.plan)
            ? inWords(values[i])
            : step.plan.status === "infeasible"
              ? "No plan"
              : "None found",
          step.scale !== 1 && againstNow(answer.sweep, step, inWords),
        ])}
        under={steps.map((step) => turnover(step, nameOf))}
      />
      <Note>Projects that come in and go out are against the row above.</Note>
      {answer.worth.length > 0 && (
        <Figures
          label="What 10% more is worth"
          headers={["10% more of", gainInWords(answer.sweep)]}
          rows={answer.worth.map((each) => [
            <>
              {each.resource}
              <Note>
                {each.binds.length > 0 ? `Binding ${shortIn(subject.portfolio, each)}` : "Not binding"}
              </Note>
            </>,
            hedged(each.certainty, inWords(each.gain)),
          ])}
        />
      )}
      <Notices notes={notes} />
      <Note>
        {proven ? "Every figure is proven best." : "These are the best plans found; not all are proven best."}
      </Note>
    </Answer>
  );
}
