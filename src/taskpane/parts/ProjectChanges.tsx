import { Body1Strong, makeStyles } from "@fluentui/react-components";
import type { ReactNode } from "react";
import { byId, changesBetween } from "../../analysis/changes";
import { choiceBeside, withChoice } from "../../analysis/words";
import { namesIn, namesListed } from "../../model/names";
import type { Schedule, Span } from "../../model/plan";
import type { Calendar, Portfolio } from "../../model/portfolio";
import { capitalised, figureInWords, hasLabels, spanInWords } from "../../report/wording";
import { More, useFirst } from "./More";
import { Note } from "./Section";

const useStyles = makeStyles({
  list: { margin: "2px 0 0", padding: 0, listStyleType: "none", display: "grid", gap: "2px" },
});

/** `2027 to 2028`, or `periods 1 to 2`. */
export function whenInWords(calendar: Calendar, span: Span): string {
  const numbered = !hasLabels(calendar) && span.finish >= span.start;
  return (numbered ? `period${span.finish > span.start ? "s" : ""} ` : "") + spanInWords(calendar, span);
}

type Line = [project: string, note: string];

export function ProjectList({ label, lines }: { label: string; lines: Line[] }): ReactNode {
  const styles = useStyles();
  const [shown, more] = useFirst(lines, 4);
  return (
    <div>
      <ul className={styles.list} aria-label={label}>
        {shown.map(([project, note]) => (
          <li key={project}>
            {project}
            {note && <Note>{note}</Note>}
          </li>
        ))}
      </ul>
      <More {...more} />
    </div>
  );
}

function List({ title, lines }: { title: string; lines: Line[] }): ReactNode {
  if (lines.length === 0) return null;
  return (
    <div>
      <Body1Strong>
        {title} ({lines.length})
      </Body1Strong>
      <ProjectList label={title} lines={lines} />
    </div>
  );
}

const NO_CHANGE = "No project is added, dropped or moved.";

interface Props {
  portfolio: Portfolio;
  before: Schedule & { npv: number };
  after: Schedule & { npv: number };
}

/** The projects that are added, dropped and moved from one plan to another. */
export function ProjectChanges({
  portfolio: { projects, calendar, horizon },
  before,
  after,
}: Props): ReactNode {
  const { added, dropped, moved, altered = [] } = changesBetween(before, after);
  if (added.length + dropped.length + moved.length + altered.length === 0) return <div>{NO_CHANGE}</div>;
  const [name, spans] = [namesIn({ projects }), byId(after.projects)];
  const when = (span: Span): string => whenInWords(calendar, span);
  return (
    <>
      <List
        title="Added"
        lines={added.map((id) => [
          withChoice(name(id), spans.get(id)),
          horizon > 1 ? capitalised(when(spans.get(id)!)) : "",
        ])}
      />
      <List title="Dropped" lines={dropped.map((id) => [name(id), ""])} />
      <List
        title="Moved"
        lines={moved.map(({ id, from, to }) => [name(id), `Now ${when(to)}; was ${when(from)}`])}
      />
      <List
        title="Changed"
        lines={altered.map(({ id, from, to }) => [
          name(id),
          `Now ${choiceBeside(to, from)}; was ${choiceBeside(from, to)}`,
        ])}
      />
    </>
  );
}

/** The most names in a line of `ChangesInBrief`. */
const BRIEF = 4;

/** The same in a line for each kind of change, with what is displaced first. */
export function ChangesInBrief({ portfolio, before, after }: Props): ReactNode {
  const { added, dropped, moved, altered = [] } = changesBetween(before, after);
  const name = namesIn(portfolio);
  const lines = Object.entries({
    Drops: dropped.map(name),
    Adds: added.map(name),
    Moves: moved.map(({ id }) => name(id)),
    Changes: altered.map(({ id, from, to }) => `${name(id)} to ${choiceBeside(to, from)}`),
  }).filter(([, names]) => names.length > 0);
  return (
    <div>
      {lines.length === 0 && NO_CHANGE}
      {lines.map(([verb, names]) => (
        <div key={verb}>
          <b>{verb}</b>{" "}
          {namesListed(
            names.length > BRIEF
              ? [...names.slice(0, BRIEF - 1), `${figureInWords(names.length - BRIEF + 1)} more`]
              : names,
          )}
          .
        </div>
      ))}
    </div>
  );
}
