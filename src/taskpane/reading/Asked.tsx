// The parts that an open question, a guess and a kept answer have in common.
import { Button, makeStyles, tokens } from "@fluentui/react-components";
import { Fragment, type MouseEvent, type ReactNode } from "react";
import { giveAnswers } from "../../excel/answers";
import { select } from "../../excel/commands";
import { session } from "../../excel/session";
import type { Answers, Question } from "../../model/question";
import { cellsInWords } from "../../report/reading-words";
import { activity, perform, showFailure } from "../activity";
import { Card } from "../parts/Card";
import { RangeLink } from "../parts/Remarks";
import { Note } from "../parts/Section";
import { useStore } from "../use-store";

const useStyles = makeStyles({
  text: { cursor: "pointer" },
  choice: { justifyContent: "start", textAlign: "left", fontWeight: tokens.fontWeightRegular },
});

/** The button that was pressed has gone, so the keyboard goes on to the next open question, or else to Solve. */
function moveOn(panel: Element | null, wasOpen: boolean): void {
  const next = panel?.querySelector<HTMLElement>("[data-open-question] button");
  if (next) next.focus();
  else if (wasOpen) panel?.querySelector<HTMLElement>("[data-solve]")?.focus();
}

export function answerOnClick(answers: Answers, then?: () => void): (event: MouseEvent) => Promise<void> {
  return async ({ detail, currentTarget: button }) => {
    // The second click of a double click would answer whatever has taken the button's place.
    if (detail > 1) return;
    const [panel, wasOpen] = [
      button.closest("[role=tabpanel]"),
      button.closest("[data-open-question]") !== null,
    ];
    await perform("Keeping your answer…", () => giveAnswers(answers));
    then?.();
    requestAnimationFrame(() => moveOn(panel, wasOpen));
  };
}

/** A question with links to its cells, and under it whatever answers it. */
export function Asked({ question, children }: { question: Question; children: ReactNode }): ReactNode {
  const styles = useStyles();
  const { outline } = useStore(session);
  // An array that was passed to a formula is on no sheet.
  const ranges = question.ranges.filter(({ sheet }) => outline?.sheets.some(({ name }) => name === sheet));
  const [first] = ranges;
  return (
    <Card label={question.text}>
      <div>
        <div
          className={styles.text}
          onClick={() => first && select(first.sheet, first.address).catch(showFailure)}
        >
          {question.text}
        </div>
        <Note>
          {ranges.map((cells, i) => (
            <Fragment key={i}>
              {i > 0 && ", "}
              <RangeLink {...cells}>{cellsInWords(cells)}</RangeLink>
            </Fragment>
          ))}
        </Note>
      </div>
      {children}
    </Card>
  );
}

/** A button for each choice, the likeliest first. */
export function Choices({
  question,
  chosen,
  onAnswered,
}: {
  question: Question;
  chosen?: string;
  onAnswered?: () => void;
}): ReactNode {
  const styles = useStyles();
  const busy = useStore(activity).doing !== undefined;
  return question.choices.map(({ id, text }) => (
    <Button
      key={id}
      className={styles.choice}
      appearance={id === chosen ? "primary" : "secondary"}
      aria-current={id === chosen}
      disabledFocusable={busy}
      onClick={answerOnClick({ [question.id]: id }, onAnswered)}
    >
      {text}
    </Button>
  ));
}
