import { Button, Field, Select } from "@fluentui/react-components";
import { useMemo, useState, type ReactNode } from "react";
import { hedged } from "../../analysis/better-plan";
import { limitsOf } from "../../analysis/limits";
import { worthByYear, yearsToVary, type WorthByYear } from "../../analysis/worth-by-year";
import { session } from "../../excel/session";
import { moneyInWords, unitOfTotal } from "../../model/money";
import { worthByYearReport } from "../../report/years-sheet";
import { limitOption, wordsFor } from "../figures";
import { Answer } from "../parts/Answer";
import { Bar } from "../parts/Bar";
import { Figures } from "../parts/Figures";
import { Notices } from "../parts/Notice";
import { Row } from "../parts/Row";
import { Note, Section } from "../parts/Section";
import { Question, useCanAsk } from "../questions";
import { useStore } from "../use-store";

const question = new Question<string, WorthByYear>({
  doing: "Trying more in each year…",
  answer: ({ portfolio, plan }, limit, options) =>
    worthByYear(session.solve, portfolio, plan, limit, options),
  report: (portfolio, _plan, answer, namer) => worthByYearReport(portfolio, answer, namer),
  isShared: true,
});

export function WorthByYearForm(): ReactNode {
  const portfolio = useStore(session).input?.portfolio;
  const ready = useCanAsk();
  const [chosen, setChosen] = useState<string>();
  const limits = useMemo(
    () =>
      (portfolio ? limitsOf(portfolio) : []).filter(
        ({ name, resource }) => !resource?.unlimited && yearsToVary(portfolio!, name).length > 0,
      ),
    [portfolio],
  );
  if (!portfolio || limits.length === 0) return null;
  const { name } = limits.find((each) => each.name === chosen) ?? limits[0];
  return (
    <Section title="When is more worth most?">
      <Row>
        <Field label="10% more of">
          <Select value={name} onChange={(_, { value }) => setChosen(value)}>
            {limits.map((limit) => (
              <option key={limit.name} value={limit.name}>
                {limitOption(portfolio, limit)}
              </option>
            ))}
          </Select>
        </Field>
        <Button disabledFocusable={!ready} onClick={() => question.ask(name)}>
          Try each year
        </Button>
      </Row>
    </Section>
  );
}

export function WorthByYearAnswer(): ReactNode {
  const { last } = useStore(question);
  if (!last) return null;
  const { subject, answer } = last;
  const { portfolio } = subject;
  const { limit, figure, years, verdict, notes } = answer;
  const inWords = wordsFor(
    portfolio,
    answer.objective,
    years.map(({ gain }) => gain),
  );
  const most = Math.max(...years.map(({ gainPerUnit }) => gainPerUnit));
  return (
    <Answer title={`More ${limit}, by year`} subject={subject} hideTitle>
      <div role="status">{verdict}</div>
      <Figures
        label="What more is worth in each year"
        headers={["Year", "Extra", `Gain in ${figure}`]}
        rows={years.map(({ year, extra, gain, gainPerUnit, certainty }) => [
          year,
          moneyInWords(extra, unitOfTotal(portfolio, limit)),
          <>
            {hedged(certainty, inWords(gain))}
            <Bar share={most > 0 ? gainPerUnit / most : 0} />
          </>,
        ])}
      />
      {most > 0 && <Note>Bars show the gain for each unit of the extra.</Note>}
      <Notices notes={notes} />
    </Answer>
  );
}
