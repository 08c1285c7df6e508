// Questions that have an answer in force: PPSS's own guesses, and the user's answers.
import { Button } from "@fluentui/react-components";
import { useState, type ReactNode } from "react";
import { keepAnswers, keeping } from "../../excel/answers";
import { session } from "../../excel/session";
import { answersOf, type Settled } from "../../model/question";
import { chosenInWords, guessesInWords } from "../../report/reading-words";
import { activity, perform } from "../activity";
import { Fold } from "../parts/Fold";
import { More, useFirst } from "../parts/More";
import { Notice } from "../parts/Notice";
import { Row } from "../parts/Row";
import { useStore } from "../use-store";
import { answerOnClick, Asked, Choices } from "./Asked";
import { useQuestions } from "./use-questions";

const FIRST_SHOWN = 5;

function Item({ question, isGuess }: { question: Settled; isGuess: boolean }): ReactNode {
  const busy = useStore(activity).doing !== undefined;
  const [changing, setChanging] = useState(false);
  return (
    <Asked question={question}>
      <div>
        {isGuess ? "Assumed" : "Your answer"}: <b>{chosenInWords(question)}</b>
      </div>
      <Row>
        {isGuess && (
          <Button size="small" disabledFocusable={busy} onClick={answerOnClick(answersOf([question]))}>
            Confirm
          </Button>
        )}
        <Button size="small" aria-expanded={changing} onClick={() => setChanging(!changing)}>
          {changing ? "Cancel" : "Change"}
        </Button>
      </Row>
      {changing && (
        <Choices question={question} chosen={question.chosen} onAnswered={() => setChanging(false)} />
      )}
    </Asked>
  );
}

/** Every guess is shown, as "Confirm all" must not confirm one unseen. */
export function Guesses(): ReactNode {
  const guesses = useStore(session).input?.guesses ?? [];
  const busy = useStore(activity).doing !== undefined;
  if (guesses.length === 0) return null;
  return (
    <Fold title={guessesInWords(guesses.length)} open>
      {guesses.map((guess) => (
        <Item key={guess.id} question={guess} isGuess />
      ))}
      {guesses.length > 1 && (
        <Button disabledFocusable={busy} onClick={answerOnClick(answersOf(guesses))}>
          Confirm all
        </Button>
      )}
    </Fold>
  );
}

export function YourAnswers(): ReactNode {
  const { kept } = useStore(session);
  const [shown, more] = useFirst(
    useQuestions((input) => input.answered),
    FIRST_SHOWN,
  );
  if (shown.length === 0) return null;
  return (
    <Fold title="Your answers" open={!kept}>
      {shown.map((question) => (
        <Item key={question.id} question={question} isGuess={false} />
      ))}
      <More {...more} />
    </Fold>
  );
}

export function UnkeptAnswers(): ReactNode {
  const { failure } = useStore(keeping);
  return (
    failure && (
      <Notice
        intent="warning"
        action={{ label: "Try again", run: () => void perform("Keeping your answers…", keepAnswers) }}
      >
        Your answers hold only until you close this workbook. {failure}
      </Notice>
    )
  );
}
