import type { ReactNode } from "react";
import { session } from "../../excel/session";
import type { Schedule } from "../../model/plan";
import { caveatOn } from "../../report/reading-words";
import type { Subject } from "../questions";
import { useStore } from "../use-store";
import { isSamePlan } from "../what-if/outcome";
import { Notice } from "./Notice";
import { Note, Section } from "./Section";

interface Props {
  title: string;
  hideTitle?: boolean;
  subject: Subject;
  /** Other plans of which the answer holds just as well. */
  plans?: readonly Schedule[];
  /** For an answer that rests on cells which no plan does. */
  isOutdated?: boolean;
  children: ReactNode;
}

/** An answer to a question, which says when it is out of date. */
export function Answer({ title, hideTitle, subject, plans = [], isOutdated, children }: Props): ReactNode {
  const { input, plan } = useStore(session);
  const changed =
    isOutdated || input?.fingerprint !== subject.fingerprint
      ? "tables have"
      : plan && ![subject.plan, ...plans].some((each) => isSamePlan(plan, each)) && "plan has";
  return (
    <Section title={title} hideTitle={hideTitle}>
      {changed && <Notice intent="warning">The {changed} changed since this answer. Ask again.</Notice>}
      {children}
      {input && input.guesses.length > 0 && <Note>{caveatOn(input.guesses)}</Note>}
    </Section>
  );
}
